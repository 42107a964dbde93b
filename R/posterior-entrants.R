# The entrants of a contest or a bracket. They are held as games, in which each
# entrant is both `first` and `second` and has their own covariates, with their
# `names`.

# `sides` are names or line-ups, and `table` has any columns of theirs.
read_entrants <- function(fit, sides, date, arg, table = NULL,
                          call = rlang::caller_env()) {
  members <- entrant_members(fit, sides, arg, call)
  day <- check_as_of(fit, date, call)
  check_players(fit, unlist(members), day, call)
  check_once_each(unlist(members), arg, call)
  report_unseen_teams(fit, lengths(members), length(members[[1]]))
  names <- side_names(members)
  entrants <- number_sides(list(
    player1 = names, player2 = names, members1 = members, members2 = members
  ))
  # Against nobody, the gap in size is an entrant's own size.
  alone <- list(
    player1 = names, members1 = members, members2 = lapply(members, `[`, 0)
  )
  table <- table %||% data.frame(player = names)
  c(
    entrants, fixture_columns(fit, table, alone, call, "entrants"),
    list(names = names, day = rep(day, length(names)))
  )
}

# A list of the players of each.
entrant_members <- function(fit, sides, arg, call) {
  if (length(sides) < 2 || length(sides) > most_entrants) {
    abort_input(
      "{.arg {arg}} needs from 2 to {format_count(most_entrants)} entrants, and
       has {format_count(length(sides))}.", "argument", call
    )
  }
  if (!is.list(sides)) {
    names <- as_player_names(sides, arg, call)
    teams <- !is.null(fit$games[["lineups"]])
    return(if (teams) split_sides(names, fit$games$players) else as.list(names))
  }
  if (any(lengths(sides) == 0)) {
    abort_input("{.arg {arg}} has a line-up of nobody.", "argument", call)
  }
  members <- unname(lapply(sides, as_player_names, arg, call))
  if (is.null(fit$games[["lineups"]])) {
    return(members)
  }
  lapply(members, function(x) unlist(split_sides(x, fit$games$players)))
}

# The odds of all their pairs are held at once.
most_entrants <- 2048

check_sides <- function(x, arg, call = rlang::caller_env()) {
  if (!vctrs::vec_is(x) || length(dim(x)) > 1) {
    abort_argument(x, "a vector of names or a list of line-ups", arg, call)
  }
}

check_once_each <- function(names, arg, call) {
  twice <- unique(names[duplicated(names)])
  if (length(twice) > 0) {
    abort_input(
      "{.arg {arg}} has {.val {twice}} more than once.", "argument", call,
      "Each player can take part only once."
    )
  }
}

# As future_draws() gives them, but `skills(rows)` has a column per entrant.
entrant_draws <- function(fit, entrants, n) {
  futures <- future_draws(fit, n, entrants)
  list(
    draws = futures$draws, rows = futures$rows,
    skills = function(rows) futures$skills(rows)[, futures$first, drop = FALSE]
  )
}

# Calls `fun` in each of `n` random draws, with a matrix of the log odds that
# the row's entrant beats the column's in a decided game. Those who play
# `together` do so at one time, and otherwise in games of their own.
map_pairings <- function(fit, entrants, n, fun, together = FALSE) {
  size <- length(entrants$names)
  first <- sequence(seq_len(size - 1))
  second <- rep(2:size, seq_len(size - 1))
  games <- slice_games(entrants, first)
  games$second <- entrants$first[second]
  if (!is.null(games[["covariates"]])) {
    games$covariates <- games$covariates -
      entrants$covariates[second, , drop = FALSE]
  }
  offsets <- if (together) {
    shared_offsets(fit, games)
  } else {
    fixture_offsets(fit, games, played = TRUE)
  }
  futures <- entrant_draws(fit, entrants, n)
  futures[c("first", "second")] <- list(first, second)
  above <- first + size * (second - 1L)
  below <- second + size * (first - 1L)
  map_odds(fit, futures, games, offsets = offsets, function(odds) {
    table <- matrix(0, size, size)
    table[above] <- odds$win
    table[below] <- -odds$win
    fun(table)
  })
}

# All the games have one judge and one context, known or not, and no sides.
shared_offsets <- function(fit, games) {
  columns <- unique(unlist(lapply(fit$kernel[["offsets"]], `[[`, "column")))
  labels <- matrix(
    any_context, length(games$first), length(columns),
    dimnames = list(NULL, columns)
  )
  for (column in intersect(colnames(games[["labels"]]), columns)) {
    labels[, column] <- fill_na(games$labels[, column], labels[, column])
  }
  games$labels <- labels
  offsets <- fixture_offsets(fit, games, played = TRUE)
  for (k in seq_along(offsets)) {
    if (offset_channels[offsets[[k]]$channel] == "lean") {
      offsets[[k]]$weight[] <- 0
    }
  }
  offsets
}
