# Turning each case study's file into matches. The sides are renamed player1
# and player2, so that an advantage is modelled only where a reader gives one.

# `types` has a letter for each column that the table must have: D for dates, i
# and d for numbers, l for flags, and c for text.
read_study_table <- function(path, types) {
  table <- utils::read.csv(path,
    colClasses = "character", na.strings = c("", "NA"), strip.white = TRUE,
    check.names = FALSE, encoding = "UTF-8"
  )
  names(table) <- clean_text(names(table))
  refuse <- function(problem) {
    abort_input(
      "{.file {path}} is not laid out as {.code ?case_study_data} describes.",
      "study_file",
      x = problem
    )
  }
  absent <- setdiff(names(types), names(table))
  if (length(absent) > 0) refuse("It lacks the column{?s} {.field {absent}}.")
  readers <- list(
    D = function(text) as.Date(chartr("/", "-", text), "%Y-%m-%d"),
    c = identity,
    i = function(text) strtoi(text, 10), d = plain_numbers,
    l = function(text) replace(parse_flags(text), is.na(text), NA)
  )
  for (name in names(types)) {
    text <- table[[name]]
    table[[name]] <- readers[[types[[name]]]](text)
    row <- which(is.na(table[[name]]) & !is.na(text))[1]
    if (!is.na(row)) refuse("Line {row + 1} has {.val {text[row]}} as {name}.")
  }
  table
}

read_study_teams <- function(path) {
  games <- read_study_table(path, c(
    date = "D", season = "i", home = "c", away = "c",
    home_points = "d", away_points = "d"
  ))
  as_matches(tibble::tibble(
    player1 = games$home, player2 = games$away,
    result = result_of_scores(games$home_points, games$away_points),
    date = games$date, advantage = 1, season = games$season,
    points1 = games$home_points, points2 = games$away_points
  ))
}

read_study_team_seasons <- function(path) {
  matches <- read_study_teams(path)
  matches$player1 <- paste(matches$player1, matches$season)
  matches$player2 <- paste(matches$player2, matches$season)
  matches$advantage <- NULL
  matches
}

read_study_chess <- function(path) {
  games <- read_study_table(
    path, c(date = "D", white = "c", black = "c", result = "c")
  )
  as_matches(
    tibble::tibble(
      player1 = games$white, player2 = games$black, result = games$result,
      date = games$date
    ),
    codes = c(win = "1-0", loss = "0-1", draw = "1/2-1/2")
  )
}

read_study_football <- function(path) {
  games <- read_study_table(path, c(
    date = "D", home_team = "c", away_team = "c", home_score = "d",
    away_score = "d", tournament = "c", neutral = "l"
  ))
  games <- games[format(games$date, "%Y") %in% c(2010:2019, NA), ]
  as_matches(tibble::tibble(
    player1 = games$home_team, player2 = games$away_team,
    result = result_of_scores(games$home_score, games$away_score),
    date = games$date, advantage = 1 - games$neutral,
    goals1 = games$home_score, goals2 = games$away_score,
    tournament = games$tournament
  ))
}
