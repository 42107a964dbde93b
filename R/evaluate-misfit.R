#' @rdname judges
#' @order 2
#' @export
misfit <- function(fit, by = NULL) {
  fit <- check_fit(fit)
  games <- fit$games
  rows <- seq_along(games$result)
  if (is.null(by)) {
    keys <- games$players
    seats <- appearances(games)
    group <- seats$player
    rows <- seats$game
  } else {
    check_string(by)
    check_choice(by, names(Filter(is_plain, fit$matches)))
    values <- fit$matches[[by]][rows_used(fit$matches, fit$arguments)]
    keys <- vctrs::vec_unique(values)
    group <- vctrs::vec_match(values, keys)
  }
  fixtures <- game_fixtures(games, seq_along(games$result))
  # Offsets that a few results have set would explain those results away.
  if (!is.null(games[["labels"]])) fixtures$labels[] <- NA
  chances <- forecast(fit, fixtures)
  if (games$split_draws) chances <- with_draws(chances, games)
  chances <- chances[rows, c("p_win", "p_draw", "p_loss"), drop = FALSE]
  weight <- games$weight[rows]
  total <- function(x, some = TRUE) {
    cpp_totals(group[some], weight[some] * x, length(keys))
  }
  table <- mean_squares(games$result[rows], chances, group, total)
  table <- c(stats::setNames(list(keys), by %||% "player"), table)
  names(table) <- rev(make.unique(rev(names(table)), "_"))
  table <- tibble::as_tibble(table)
  table[order(table$p_value, -table$infit), ]
}

# A fit that halves draws gives only the expected results. Draws vary less than
# wins and losses do, so they are put back: as many as occurred, most between
# equals.
with_draws <- function(chances, games) {
  p <- chances[, "p_win"]
  even <- sqrt(p * (1 - p))
  rate <- sum(games$weight[games$result == 0.5]) / sum(games$weight * even)
  drawn <- pmin(rate * even, 1.9 * pmin(p, 1 - p))
  cbind(p_win = p - drawn / 2, p_draw = drawn, p_loss = 1 - p - drawn / 2)
}

# `total(x, some)` sums x over each group's matches, or over some of them.
mean_squares <- function(result, chances, group, total) {
  expected <- chances[, 1] + chances[, 2] / 2
  squares <- outer(expected, c(1, 0.5, 0), `-`)^2
  variance <- pmax(rowSums(chances * squares), 1e-12)
  observed <- (result - expected)^2
  n <- total(rep(1, length(result)))
  table <- list(
    infit = total(observed) / total(variance),
    outfit = total(observed / variance) / n,
    p_value = upper_tail(total(observed), squares, chances, group, total)
  )
  c(list(n = n), lapply(table, replace, n == 0, NA))
}

# The chance that each group's sum reaches `observed`, where each match takes a
# value from its row of `values` with these `chances`. It is Barndorff-Nielsen's
# approximation, under Chernoff's bound, which is exact at the largest sum.
upper_tail <- function(observed, values, chances, group, total) {
  logs <- log(chances)
  # For the `open` groups alone, since most need only a few steps.
  cumulants <- function(tilt, open) {
    some <- which(open[group])
    own <- values[some, , drop = FALSE]
    powers <- logs[some, , drop = FALSE] + tilt[group[some]] * own
    top <- pmax(powers[, 1], powers[, 2], powers[, 3])
    weights <- exp(powers - top)
    by_row <- function(x) c(x %*% rep(1, 3))
    sum <- by_row(weights)
    mean <- by_row(weights * own) / sum
    list(
      value = total(top + log(sum), some), slope = total(mean, some),
      bend = total(by_row(weights * (own - mean)^2) / sum, some)
    )
  }
  # Newton's method, in steps short enough not to leap over the root for good.
  tilt <- numeric(length(observed))
  reach <- tilt + 2
  last <- tilt
  at <- cumulants(tilt, rep(TRUE, length(tilt)))
  for (step in 1:60) {
    excess <- observed - at$slope
    open <- abs(excess) > 1e-3 * sqrt(at$bend) + 1e-9
    if (!any(open)) break
    reach <- reach * ifelse(excess * last < 0, 0.4, 1.5)
    last <- excess
    tilt <- tilt + open * pmin(pmax(excess / (at$bend + 1e-12), -reach), reach)
    at <- Map(
      function(new, old) ifelse(open, new, old), cumulants(tilt, open), at
    )
  }
  root <- sign(tilt) * sqrt(2 * pmax(0, tilt * observed - at$value))
  shift <- log(abs(tilt) * sqrt(at$bend) / abs(root)) / root
  tail <- stats::pnorm(-root - ifelse(abs(root) > 0.1, shift, 0))
  bound <- exp(-root^2 / 2)
  tail <- ifelse(root > 0, pmin(tail, bound), pmax(tail, 1 - bound))
  # At the least sum there is, or where no other can occur.
  replace(tail, tilt <= 0 & at$bend < 1e-5, 1)
}
