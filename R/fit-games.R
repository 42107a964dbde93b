# Games are matches as the engine takes them: players as positions in the
# sorted `players`, teams as in fit-lineups.R, and times as in fit-clock.R.

as_games <- function(matches, specification, used = TRUE,
                     call = rlang::caller_env()) {
  clock <- specification$clock
  further <- c(
    list(day = match_days(matches, clock)),
    ask_terms("read", matches, specification, call)
  )
  if (!all(used)) {
    matches <- matches[used, ]
    further <- slice_games(further, used)
  }
  if (!is.null(clock)) {
    span <- diff(range(further$day)) + 1
    clock$year <- span / 3
    clock$tick <- span %/% policy("most_ticks")
  }
  named <- number_sides(matches, attr(matches, "idle_players"))
  c(further, named, list(
    result = as.double(matches$result), weight = as.double(matches$weight),
    advantage = if (specification$advantage) as.double(matches[["advantage"]]),
    clock = clock, split_draws = specification$draws != "model"
  ))
}

# Those that are known before a match is played, and all of them.
fixture_fields <- c(
  "advantage", "day", "covariates", "format", "context", "labels"
)
game_columns <- c(
  "first", "second", "result", "weight", "size", "level", "contest",
  "unit", "leanings", "places", "field", fixture_fields
)

# Some rows, with the players numbered as before.
slice_games <- function(games, rows) {
  held <- intersect(game_columns, names(games))
  games[held] <- lapply(games[held], function(column) {
    if (is.matrix(column)) column[rows, , drop = FALSE] else column[rows]
  })
  games
}

# Some rows, among only the players who appear in them.
subset_games <- function(games, rows) {
  games <- slice_games(games, rows)
  present <- tabulate(appearances(games)$player, length(games$players)) > 0
  position <- cumsum(present)
  games$players <- games$players[present]
  if (!is.null(games[["lineups"]])) {
    used <- tabulate(c(games$first, games$second), length(games$lineups$size))
    kept <- members_of(games$lineups, which(used > 0))
    games$lineups <- list(
      size = games$lineups$size[used > 0], player = position[kept$player]
    )
    position <- cumsum(used > 0)
  }
  games$first <- position[games$first]
  games$second <- position[games$second]
  games
}

# The pairs of some rows, as forecast() takes them.
game_fixtures <- function(games, rows) {
  games <- slice_games(games, rows)
  c(lineup_columns(games), games[intersect(fixture_fields, names(games))])
}

# By player, the sum of a value for each first side and one for each second.
player_totals <- function(games, first, second) {
  total <- function(ends, values) {
    lineups <- games[["lineups"]]
    sums <- cpp_totals(ends, values, length(lineups$size %||% games$players))
    if (is.null(lineups)) {
      return(sums)
    }
    cpp_totals(lineups$player, rep(sums, lineups$size), length(games$players))
  }
  total(games$first, first) + total(games$second, second)
}

player_records <- function(games) {
  with_result <- function(value) games$weight * (games$result == value)
  won <- with_result(1)
  lost <- with_result(0)
  drawn <- with_result(0.5)
  list(
    wins = player_totals(games, won, lost),
    losses = player_totals(games, lost, won),
    draws = player_totals(games, drawn, drawn)
  )
}
