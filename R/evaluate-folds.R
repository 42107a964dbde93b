# Folds are a matrix with a row per game and a column per fold: the weight that
# the fold holds out.

# A row that counts several matches is spread over the folds as those matches
# would be, so a win matrix and its list of matches are treated alike.
random_folds <- function(weight, count) {
  held <- matrix(0, length(weight), count)
  rows <- seq_along(weight)
  runs <- weight > 1 & weight %% 1 == 0
  dealt <- rep_len(seq_len(count), length(rows))[sample.int(length(rows))]
  held[cbind(rows, dealt)] <- weight
  left <- weight[runs]
  for (fold in seq_len(count)) {
    share <- 1 / (count - fold + 1)
    held[runs, fold] <- stats::rbinom(length(left), left, share)
    left <- left - held[runs, fold]
  }
  held
}

# The pairs of one contest stay together, and its copies are dealt like matches.
game_folds <- function(games, count) {
  if (is.null(games[["contest"]])) {
    return(random_folds(games$weight, count))
  }
  contest <- vctrs::vec_group_id(games$contest)
  copies <- count_copies(games)[!duplicated(contest)]
  (random_folds(copies, count) / copies)[contest, , drop = FALSE] * games$weight
}

labelled_folds <- function(weight, labels) {
  outer(labels, unique(labels), `==`) * weight
}

# A fold's games to fit, and the rows and weights to score them on.
split_fold <- function(games, held) {
  games$weight <- games$weight - held
  rows <- which(held > 0)
  list(
    training = subset_games(games, games$weight > 0), rows = rows,
    weight = held[rows]
  )
}

# Minus the log chance that a fit gives to the results of some rows.
game_losses <- function(fit, games, rows) {
  chances <- forecast(fit, game_fixtures(games, rows))
  result <- games$result[rows]
  losses <- -log(pmax(chances[, 1:3, drop = FALSE], 1e-300))
  ifelse(result == 0.5 & !games$split_draws,
    losses[, "p_draw"],
    result * losses[, "p_win"] + (1 - result) * losses[, "p_loss"]
  )
}

# Folds that hold out some games but not all.
usable_folds <- function(folds) {
  held <- colSums(folds)
  which(held > 0 & held < sum(held))
}

# Every fold must model draws if any game is drawn, or it would call one
# impossible.
expecting_draws <- function(specification, games) {
  specification$expect_draws <- any(games$result == 0.5 & games$weight > 0) ||
    isTRUE(specification$expect_draws)
  specification
}
