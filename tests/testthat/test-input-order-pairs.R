race <- function(place, player = paste0("P", seq_along(place)), name = "r") {
  data.frame(race = name, player = player, place = place)
}

test_that("weights are those worked by hand", {
  weight <- function(place) unique(as_matches(race(place))$weight)
  expect_equal(weight(1:5), 3 / 6)
  expect_equal(weight(c(1, NA, NA, NA, NA)), 2 / 5)
  expect_equal(weight(rep(1, 4)), 3 / 5)
  expect_equal(weight(c(1, 2, 2, 4)), 2 * 5 / 18)
  for (two in list(1:2, c(1, 1), c(1, NA))) expect_identical(weight(two), 1)
})

test_that("random contests agree with a loop over their pairs", {
  withr::local_seed(1)
  races <- lapply(1:40, function(i) {
    place <- c(2, sample(c(1:5, NA, NA), sample(7, 1), replace = TRUE))
    race(place, name = paste0("r", i))
  })
  truth <- do.call(rbind, lapply(races, function(x) {
    rank <- rank(replace(x$place, is.na(x$place), 99))
    pairs <- matrix(order(rank)[utils::combn(nrow(x), 2)], 2)
    pairs <- pairs[, !is.na(x$place[pairs[1, ]]), drop = FALSE]
    beats <- outer(rank, rank, "<")
    w <- 2 * sum(beats) / sum((rowSums(beats) - colSums(beats))^2)
    data.frame(
      player1 = x$player[pairs[1, ]], player2 = x$player[pairs[2, ]],
      result = ifelse(beats[t(pairs)], 1, 0.5),
      weight = if (is.nan(w)) 3 / (nrow(x) + 1) else min(w, 1),
      contest = x$race[1], place1 = rank[pairs[1, ]], place2 = rank[pairs[2, ]],
      field = nrow(x)
    )
  }))
  expect_equal(as.data.frame(as_matches(do.call(rbind, races))), truth)
})

test_that("a large field keeps evenly spread pairs, and its order", {
  withr::local_seed(1)
  met <- function(x) {
    sort(paste(pmin(x$player1, x$player2), pmax(x$player1, x$player2)))
  }
  x <- race(sample(200))
  seed <- .Random.seed
  matches <- as_matches(x)
  expect_identical(.Random.seed, seed)
  expect_true(all(table(c(matches$player1, matches$player2)) == 40))
  expect_identical(anyDuplicated(met(matches)), 0L)
  expect_equal(matches$place1, x$place[match(matches$player1, x$player)])
  expect_true(all(matches$place1 < matches$place2))
  expect_within(matches$weight, 3 / 40, 0.001)
  expect_identical(met(as_matches(x[200:1, ])), met(matches))
  all_gaps <- c(dist(1:200))
  expect_within(
    quantile(matches$place2 - matches$place1), quantile(all_gaps), 3
  )
  finish <- x$place[match(skills(fit_bp(matches))$player, x$player)]
  expect_lte(max(abs(finish - 1:200)), 3)
  expect_identical(nrow(as_matches(race(1:41))), 820L)
  expect_identical(nrow(as_matches(race(1:42))), 840L)
})

test_that("a large field with few finishers still keeps its share", {
  matches <- as_matches(race(c(1:30, rep(NA, 470))))
  expect_equal(nrow(matches), 20 * 500, tolerance = 0.02)
  expect_lte(max(matches$place1), 30)
  expect_identical(anyDuplicated(matches[1:2]), 0L)
})
