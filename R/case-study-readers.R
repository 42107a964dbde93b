# Turning each case study's file into matches. The sides are renamed player1
# and player2, so that an advantage is modelled only where a reader gives one.

# `types` has a readr type letter for each column that the table must have.
read_study_table <- function(path, types) {
  table <- suppressWarnings(readr::read_csv(
    path,
    col_types = do.call(readr::cols, as.list(types)), progress = FALSE,
    lazy = FALSE
  ))
  absent <- setdiff(names(types), names(table))
  faults <- readr::problems(table)
  if (length(absent) > 0 || nrow(faults) > 0) {
    abort_input(
      "{.file {path}} is not laid out as {.code ?case_study_data} describes.",
      "study_file", call = NULL,
      x = if (length(absent) > 0) {
        "It lacks the column{?s} {.field {absent}}."
      } else {
        "Line {faults$row[1]} has {.val {faults$actual[1]}} in place of
         {faults$expected[1]}."
      }
    )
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
