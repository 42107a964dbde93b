# Tiers of a table that is sorted best first. `beaten(rows)` gives the first of
# some rows that is surely below an earlier one of them, or NA.

find_tiers <- function(rank, beaten) {
  size <- length(rank)
  starts <- logical(size)
  start <- 1
  while (!is.na(start)) {
    starts[start] <- TRUE
    start <- beaten(start:size)
  }
  # Those who share a rank share a tier.
  tier <- cumsum(starts)[match(rank, rank)]
  match(tier, unique(tier))
}

beaten_in_draws <- function(draws, sure) {
  function(rows) {
    Find(function(row) {
      earlier <- draws[, rows[rows < row], drop = FALSE]
      max(colMeans(earlier > draws[, row])) >= sure
    }, rows[-1], nomatch = NA)
  }
}

# In a large field players are all but independent, so the margins of their
# `places` (best, median and worst) add in squares, as normal scores. Only those
# who are better known than all before them can be the first to beat anyone.
beaten_by_places <- function(places) {
  scores <- stats::qnorm((places[, 1:3] - 0.5) / nrow(places))
  up <- (scores[, 2] - scores[, 1])^2
  down <- (scores[, 3] - scores[, 2])^2
  function(rows) {
    first <- NA
    for (leader in rows[!duplicated(cummin(down[rows]))]) {
      later <- rows[rows > leader]
      if (length(later) == 0) break
      gaps <- scores[later, 2] - scores[leader, 2]
      found <- later[gaps > sqrt(down[leader] + up[later])][1]
      if (!is.na(found)) {
        first <- found
        rows <- rows[rows < first]
      }
    }
    first
  }
}
