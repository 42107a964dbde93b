# Suggestions between teams. Players are positions in the ranking, and `splits`
# a matrix with a row for each match: one side's players and then the other's.

count_splits <- function(size, team_size) {
  choose(size, 2 * team_size) * choose(2 * team_size - 1, team_size)
}

suggest_teams <- function(fit, n, players, team_size, goal) {
  size <- length(players)
  weigh <- function(splits) {
    chances <- neutral_forecast(fit, split_table(splits, players))
    worth <- if (goal == "fair") fairness(chances) else chances[, "information"]
    vctrs::data_frame(
      splits = splits, worth = unname(worth),
      lead = unname(chances[, "p_win"] - chances[, "p_loss"])
    )
  }
  # A forecast holds the draws of every member of every distinct team.
  work <- max(
    count_splits(size, team_size), team_size * choose(size, team_size)
  )
  splits <- if (work <= choose(policy("searched_in_full"), 2)) {
    spread_splits(size, n, weigh(all_splits(size, team_size)))
  } else {
    search <- split_search(fit, players, team_size, goal, weigh)
    with_own_seed(
      fit$arguments$control$seed, spread_splits(size, n, NULL, search)
    )
  }
  sides <- split_table(splits, players)
  chances <- neutral_forecast(fit, sides)
  tibble::tibble(
    sides[c("player1", "player2")],
    information = unname(chances[, "information"]),
    p_win = unname(chances[, "p_win"]), sides[member_columns]
  )
}

split_table <- function(splits, players) {
  first <- seq_len(ncol(splits) / 2)
  members <- lapply(list(first, -first), function(seats) {
    side <- splits[, seats, drop = FALSE]
    chop(players[side], c(row(side)))
  })
  tibble::tibble(
    player1 = side_names(members[[1]]), player2 = side_names(members[[2]]),
    members1 = members[[1]], members2 = members[[2]]
  )
}

# Each side is in rising order, and the first has the first player.
all_splits <- function(size, team_size) {
  playing <- t(utils::combn(size, 2 * team_size))
  seats <- seq_len(2 * team_size)
  second <- utils::combn(seats[-1], team_size, simplify = FALSE)
  do.call(rbind, lapply(second, function(other) {
    playing[, c(seats[-other], other), drop = FALSE]
  }))
}

# Each in turn is the best that is `known` among the least used players. With a
# `search`, more become known before each choice.
spread_splits <- function(size, n, known, search = NULL) {
  uses <- integer(size)
  chosen <- turns <- integer(n)
  cli::cli_progress_bar("Choosing teams", total = n)
  for (i in seq_len(n)) {
    if (!is.null(search)) known <- search(uses, known, chosen[seq_len(i - 1)])
    turn <- split_turns(known$splits, uses, chosen)
    open <- which(turn == min(turn))
    chosen[i] <- open[which.max(known$worth[open])]
    turns[i] <- min(turn)
    uses <- uses + tabulate(known$splits[chosen[i], ], size)
    cli::cli_progress_update()
  }
  # A later search may have bettered an earlier one.
  sorted <- if (ncol(known$splits) == size) {
    order(-known$worth)[seq_len(n)]
  } else {
    chosen[order(turns, -known$worth[chosen])]
  }
  known$splits[sorted, , drop = FALSE]
}

# How often each one's players have played, or Inf if it is `chosen` already.
split_turns <- function(splits, uses, chosen) {
  replace(rowSums(matrix(uses[splits], nrow(splits))), chosen, Inf)
}
