suggestion_fit <- function(players, matches_per_player, ...) {
  kernel <- kernel_bradley_terry(1)
  matches <- simulate_matches(kernel, players, matches_per_player, ...)
  suppressMessages(pairkern(
    matches, kernel,
    drift = list(...)$drift %||% FALSE,
    control = pairkern_control(inference = "bp")
  ))
}

pair_worth <- function(fit, pairs) {
  table <- skills(fit)
  variance <- function(player) table$sd[match(player, table$player)]^2
  pairs$information * (variance(pairs$player1) + variance(pairs$player2))
}

# The best pair, then the best of those that share no player with it, and so on.
brute_suggestions <- function(fit, n) {
  pairs <- utils::combn(fit$games$players, 2)
  fixtures <- list(player1 = pairs[1, ], player2 = pairs[2, ])
  fixtures$information <- forecast(fit, fixtures)[, "information"]
  worth <- pair_worth(fit, fixtures)
  best <- numeric(n)
  for (i in seq_len(n)) {
    best[i] <- max(worth)
    used <- pairs[, which.max(worth)]
    worth[pairs[1, ] %in% used | pairs[2, ] %in% used] <- -Inf
  }
  best
}

test_that("small leagues agree with brute force over all pairs", {
  withr::local_seed(1)
  fits <- list(
    suggestion_fit(20, 8),
    suggestion_fit(20, 20, draws = 0.3, advantage = 0.5),
    suggestion_fit(20, 10, drift = 1)
  )
  for (fit in fits) {
    pairs <- suggest_matches(fit)
    expect_named(pairs, c("player1", "player2", "information", "p_win"))
    expect_equal(pairs$p_win, predict(fit, pairs)$p_win)
    best <- brute_suggestions(fit, 10)
    expect_equal(sort(pair_worth(fit, pairs)), rev(best), tolerance = 1e-6)
    expect_false(is.unsorted(-pairs$information))
  }
})

test_that("information is the mutual information of result and skills", {
  chance <- function(x, y) plogis(5 * (x - y))
  fit <- pairkern(data.frame(winner = "a", loser = "b"), chance)
  x <- (1:500 - 0.5) / 500
  win <- outer(x, x, chance)
  posterior <- win / sum(win)
  entropy <- function(p) -p * log(p) - (1 - p) * log(1 - p)
  expected <- entropy(sum(posterior * win)) - sum(posterior * entropy(win))
  expect_equal(
    suggest_matches(fit, 1)[1:3],
    tibble::tibble(player1 = "a", player2 = "b", information = expected),
    tolerance = 1e-4
  )
})

test_that("the search of a larger league loses next to nothing", {
  withr::local_seed(1)
  fit <- suggestion_fit(450, 6)
  best <- cumsum(brute_suggestions(fit, 150))
  for (n in c(10, 150)) {
    expect_gt(sum(pair_worth(fit, suggest_matches(fit, n))), 0.99 * best[n])
  }
})

test_that("the pairs weighed grow with the players, not their square", {
  withr::local_seed(1)
  weighed <- 0
  pairs <- spread_pairs(30000, 1000, function(pairs) {
    weighed <<- weighed + nrow(pairs)
    runif(nrow(pairs))
  })
  expect_length(unique(c(pairs$first, pairs$second)), 2000)
  expect_lt(weighed, 10 * 30000)
})

test_that("all players come before any comes twice, and no pair comes twice", {
  withr::local_seed(1)
  for (players in c(3, 6, 9, 205)) {
    n <- min(choose(players, 2), 250)
    pairs <- suggest_matches(suggestion_fit(players, 4), n)
    expect_equal(nrow(pairs), n)
    expect_true(all(pairs$player1 != pairs$player2))
    ends <- rbind(pairs$player1, pairs$player2)
    expect_equal(anyDuplicated(t(apply(ends, 2, sort))), 0)
    expect_equal(anyDuplicated(c(ends[, seq_len(players %/% 2)])), 0)
    expect_length(unique(c(ends[, seq_len(ceiling(players / 2))])), players)
  }
})

test_that("asking for more than there are gives every pair, and says so", {
  withr::local_seed(1)
  fit <- suggestion_fit(4, 4)
  expect_equal(nrow(with_message(suggest_matches(fit), "few_pairs")), 6)
})

test_that("suggestions neither use nor change the random numbers", {
  withr::local_seed(1)
  fit <- suggestion_fit(30, 4)
  state <- .Random.seed
  expect_identical(suggest_matches(fit), suggest_matches(fit))
  expect_identical(.Random.seed, state)
})

test_that("following suggestions ranks better than as many random pairings", {
  skip_on_cran()
  source(
    system.file("studies", "suggestions.R", package = "pairkern"),
    local = TRUE
  )
  withr::local_seed(1)
  setting <- suggestion_settings()[["logistic 7"]]
  gains <- suppressMessages(replicate(4, {
    skills <- stats::setNames(runif(100), paste("Item", 1:100))
    follow_suggestions(setting, skills, seq(100, 800, by = 50))[15] -
      rank_correlation(random_fit(setting, skills, 800), skills)
  }))
  expect_gt(mean(gains), 0)
})

test_that("bad arguments are refused", {
  withr::local_seed(1)
  fit <- suggestion_fit(4, 4)
  expect_refusal(suggest_matches(fit$matches), "argument", "fit")
  for (n in list(0, 1.5, NA, "3", 1:2)) {
    expect_refusal(suggest_matches(fit, n), "argument", "`n`")
  }
})

test_that("only those present are paired, in whatever order they are given", {
  withr::local_seed(1)
  fit <- suggestion_fit(20, 4)
  here <- sample(fit$games$players, 6)
  pairs <- suggest_matches(fit, 3, here)
  expect_setequal(c(pairs$player1, pairs$player2), here)
  expect_identical(suggest_matches(fit, 3, factor(rev(here))), pairs)
})

test_that("the fairest pair of a large league may be anywhere in it", {
  withr::local_seed(1)
  fit <- suggestion_fit(260, 6)
  pairs <- utils::combn(fit$games$players, 2)
  all <- predict(fit, data.frame(player1 = pairs[1, ], player2 = pairs[2, ]))
  gaps <- abs(suggest_matches(fit, goal = "fair")$p_win - 0.5)
  expect_false(is.unsorted(gaps))
  expect_lt(gaps[1], min(abs(all$p_win - 0.5)) + 1e-5)
})
