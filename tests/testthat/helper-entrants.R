# A fit of so many games that its ratings are all but known.
sure_fit <- function(strengths) {
  pairs <- utils::combn(names(strengths), 2)
  chance <- plogis(strengths[pairs[1, ]] - strengths[pairs[2, ]])
  suppressMessages(pairkern(data.frame(
    player1 = pairs[1, ], player2 = pairs[2, ],
    wins1 = round(1e5 * unname(chance)), wins2 = round(1e5 * unname(1 - chance))
  ), "bradley_terry"))
}

# Log odds that follow no order.
random_odds <- function(size, sd = 2) {
  odds <- matrix(rnorm(size^2, sd = sd), size)
  odds - t(odds)
}

# A row for each of `players`, from a contest or a bracket.
chance_matrix <- function(table, players) {
  unname(tapply(table$probability, table[1:2], sum)[players, , drop = FALSE])
}

decided_chance <- function(fit, ...) {
  chances <- suppressMessages(predict(fit, tibble::tibble(...)))
  chances$p_win / (chances$p_win + chances$p_loss)
}
