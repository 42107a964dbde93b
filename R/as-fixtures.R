# Pairs of players without results, every row kept: a tibble with player1,
# player2 and, where the input has them, advantage and date.
as_fixtures <- function(x, call = rlang::caller_env()) {
  if (is.matrix(x) && !is.null(colnames(x))) x <- as.data.frame(x)
  check_class(x, "data.frame", "a data frame of pairs of players",
    arg = "newdata", call = call
  )
  options <- list()
  if (inherits(x, "pairkern_matches")) {
    options[setdiff(c("date", "advantage"), names(x))] <- FALSE
  }
  x <- plain_table(x)
  sides <- fixture_sides(names(x), call)
  players <- index_players(x, sides$columns, call)
  for (side in 1:2) {
    check_named(players$cells[[side]], sides$columns[side], call)
  }
  columns <- list(
    player1 = players$names[players$first],
    player2 = players$names[players$second],
    advantage = find_advantage(x, sides, players, options, call)$values,
    date = find_date(x, options, sides$columns, call)$values
  )
  tibble::new_tibble(Filter(Negate(is.null), columns), nrow = nrow(x))
}

fixture_sides <- function(names, call) {
  sides <- usual_sides(names, call)
  if (is.null(sides)) sides <- winner_sides(names, list(), call)
  if (is.null(sides)) {
    abort_pairkern(
      c(
        "Cannot tell which columns hold the players.",
        i = if (length(names) > 0) "The columns are {.val {shorten(names)}}.",
        i = "Call them {.field player1} and {.field player2}."
      ),
      "columns",
      call = call
    )
  }
  sides
}
