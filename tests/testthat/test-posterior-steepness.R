slope_of <- function(x, kernel) {
  sums <- sort(rowSums(outer(x, x, kernel)))
  cov(sums, seq_along(sums)) / var(seq_along(sums))
}

test_that("steepness is the exact posterior mean of the slope", {
  exact <- brute_force(small_loops(), size = 6)
  slopes <- apply(exact$x, 1, slope_of, function(x, y) plogis(4 * (x - y)))
  found <- steepness(pairkern(small_loops(), logistic_kernel()))
  expect_named(found, c("estimate", "lower", "upper"))
  expect_within(found$estimate, sum(slopes * exact$mass), 0.015)
})

test_that("it runs from 0 among equals to 1 in a strict order", {
  pairs <- apply(utils::combn(LETTERS[1:6], 2), 2, paste, collapse = " ")
  expect_gt(steepness(pairkern(results_of(pairs, 1, 100)))$lower, 0.97)
  even <- results_of(rep(pairs, 2), rep(0:1, each = 15), 500)
  expect_lt(steepness(pairkern(even))$upper, 0.05)
})

test_that("pairs that never met do not lower it", {
  truth <- function(x, y) plogis(8 * (x - y))
  errors <- vapply(1:3, function(seed) {
    matches <- seeded_league(seed, 20, 76, kernel = truth)
    pair <- paste(
      pmin(matches$player1, matches$player2),
      pmax(matches$player1, matches$player2)
    )
    met <- withr::with_seed(seed, sample(unique(pair), 57))
    steepness(pairkern(matches[pair %in% met, ]))$estimate -
      slope_of(attr(matches, "skills"), truth)
  }, 0)
  expect_within(mean(errors), 0, 0.05)
})

test_that("a large fit allows for its kernel having been learned", {
  skip_unless_slow()
  truth <- function(x, y) pnorm(0.7 * (qnorm(x) - qnorm(y)))
  scores <- vapply(1:12, function(seed) {
    matches <- seeded_league(seed, 600, 8, kernel = truth)
    found <- steepness(pairkern(matches, "thurstone"), 2 * pnorm(1) - 1)
    (found$estimate - slope_of(attr(matches, "skills"), truth)) /
      (found$upper - found$estimate)
  }, 0)
  expect_within(sqrt(mean(scores^2)), 1, 0.4)
})

test_that("it needs two players", {
  expect_refusal(steepness(fit_bp(small_tree()), players = "A"), "argument")
})
