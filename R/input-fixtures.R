# Pairs of players without results, every row kept: a tibble with player1,
# player2 and, where the input has them, advantage, date and the members.
as_fixtures <- function(x, call = rlang::caller_env()) {
  if (is.matrix(x) && !is.null(colnames(x))) x <- as.data.frame(x)
  check_class(x, "data.frame", "a data frame of pairs of players",
    arg = "newdata", call = call
  )
  options <- list(fixtures = TRUE)
  if (inherits(x, "pairkern_matches")) {
    options[setdiff(c("date", "advantage"), names(x))] <- FALSE
  }
  tryCatch(
    with_call(call, fixture_table(plain_table(x), options)),
    pairkern_error = function(error) {
      # The arguments of as_matches() are no remedy here.
      error$body <- c(
        error$body[!grepl("`[a-z_]+[12]?(`| = )", error$body)],
        i = "Fixtures are read by their columns' names: player1 and player2, or
             team1_player1 and so on, and perhaps advantage and date (of class
             Date). Correct, rename or remove the column."
      )
      stop(error)
    }
  )
}

fixture_sides <- function(x, options) {
  usual_sides(names(x)) %||% winner_sides(names(x), list()) %||%
    abort_input(
      "Cannot tell which columns hold the players.", "columns",
      i = if (length(x) > 0) "The columns are {.val {shorten(names(x))}}.",
      i = if (has_order_columns(names(x))) {
        "For the pairs of finishing orders, first use {.fn as_matches}."
      }
    )
}

fixture_table <- function(x, options) {
  read <- read_sides(x, options, fixture_sides)
  x <- read$x
  sides <- read$sides
  players <- read$players
  if (is.null(read$spent) && !has_own_columns(names(x))) {
    check_two_sides(x, sides, players)
  }
  check_named(players$first, sides$columns[1])
  check_named(players$second, sides$columns[2])
  columns <- list(
    player1 = players$names[players$first],
    player2 = players$names[players$second],
    advantage = find_advantage(x, sides, players, options)$values,
    date = find_date(x, options, sides$columns)$values
  )
  columns <- c(Filter(Negate(is.null), columns), read$members)
  tibble::new_tibble(columns, nrow = nrow(x))
}
