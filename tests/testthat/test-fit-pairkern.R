test_that("names, row order, sides and weights do not change a fit", {
  for (seed in 1:3) {
    withr::local_seed(seed)
    matches <- seeded_league(seed, 30, 8, draws = 0.2, advantage = 0.3)
    matches$weight <- sample(3, nrow(matches), TRUE)
    fit <- fit_bp(matches, "bradley_terry")
    rows <- sample(rep(seq_len(nrow(matches)), matches$weight))
    other <- matches[rows, ]
    other$weight <- 1
    other <- swap_sides(other, runif(nrow(other)) < 0.5)
    expect_equal(skills(fit_bp(other, "bradley_terry")), skills(fit))
    alias <- stats::setNames(paste0("x", sample(30)), names(by_player(fit)))
    other$player1 <- unname(alias[other$player1])
    other$player2 <- unname(alias[other$player2])
    renamed <- fit_bp(other, fitted_kernel(fit))
    expect_within(by_player(renamed)[alias], by_player(fit), 1e-5)
    expect_within(evidence_of(renamed), evidence_of(fit), 1e-5)
  }
})

test_that("one match and an undefeated player are ranked by every family", {
  skip_on_cran()
  league <- rbind(small_loops(), results_of(paste("Top", LETTERS[1:4]), 1, 5))
  for (family in kernel_families) {
    one <- skills(pairkern(results_of("A B"), family))
    expect_true(all(0 < one$lower & one$lower < one$upper & one$upper < 1))
    expect_gte(one$mean[one$player == "A"], 0.5 - 1e-6, label = family)
    top <- skills(pairkern(league, family))[1, ]
    expect_equal(top$player, "Top", label = family)
    expect_true(top$mean < 1 && top$sd > 0, label = family)
  }
})

test_that("groups that never met are reported and independent", {
  matches <- rbind(small_tree(), results_of("X Y"))
  fit <- with_message(pairkern(matches, logistic_kernel()), "groups")
  table <- tidy(fit)
  expect_setequal(
    lapply(unname(split(table$term, table$group)), sort),
    list(LETTERS[1:4], c("X", "Y"))
  )
  expect_within(by_player(fit)[1:4], brute_force(small_tree())$mean, 1e-6)
})

test_that("a million wins for one pair give finite, sensible results", {
  matches <- results_of(c("A B", "B C"), weight = c(1e6, 1))
  for (kernel in list(logistic_kernel(), "bradley_terry", "chebyshev")) {
    fit <- pairkern(matches, kernel)
    expect_true(is.finite(evidence_of(fit)))
    expect_true(all(is.finite(as.matrix(skills(fit)[-1]))))
    expect_gt(by_player(fit)[["A"]], by_player(fit)[["B"]])
    expect_gt(predict(fit, matches)$p_win[1], 0.97)
  }
})

test_that("a player with 50,000 opponents is placed by their record", {
  skip_on_cran()
  matches <- results_of(paste("hub", 1:50000), rep(c(1, 1, 1, 0), 12500))
  share <- function(x) log((1 + exp(4 * x)) / (1 + exp(4 * (x - 1)))) / 4
  skill <- uniroot(function(x) share(x) - 0.75, 0:1, tol = 1e-8)$root
  fit <- pairkern(matches, logistic_kernel())
  expect_within(by_player(fit)[["hub"]], skill, 1e-3)
  expect_true(is.finite(evidence_of(fit)))
})

test_that("empty, nameless and negative input is refused", {
  expect_error(pairkern(small_tree()[0, ]), class = "pairkern_error")
  nameless <- small_tree()
  nameless$player2[3] <- NA
  expect_error(pairkern(nameless), "3", class = "pairkern_error")
  expect_error(pairkern(results_of("A B", 1, -1)), class = "pairkern_error")
  expect_error(pairkern(results_of("A B", 1, 0)), class = "pairkern_error")
})

test_that("a fit neither uses nor changes R's random numbers", {
  matches <- seeded_league(1, 10, 10)
  control <- pairkern_control(inference = "sampler", degree = 8)
  for (family in c("neural", "auto")) {
    withr::local_seed(1)
    before <- .Random.seed
    fit <- pairkern(matches, family, control = control)
    expect_identical(.Random.seed, before)
    set.seed(2)
    expect_identical(pairkern(matches, family, control = control), fit)
  }
})

test_that("a fit beyond the memory limit is refused with its size", {
  matches <- seeded_league(1, 1000, 10)
  error <- expect_refusal(
    fit_bp(matches, options = list(memory_limit = 1e-4)), "too_large", "GB"
  )
  # The messages alone: two for each pair, of 32 doubles.
  expect_gt(error$bytes, 4900 * 2 * 32 * 8)
})

test_that("learning that is cut short says so", {
  expect_warning(
    fit <- fit_bp(seeded_league(1), "chebyshev", options = list(max_steps = 1)),
    class = "pairkern_warning_not_converged"
  )
  expect_false(glance(fit)$converged)
})

test_that("results like coin tosses keep their order, with a caution", {
  matches <- data.frame(winner = c("b", "b", "a"), loser = c("a", "a", "b"))
  for (family in c("chebyshev", "bradley_terry", "neural")) {
    fit <- pairkern(matches, family)
    expect_equal(skills(fit)$player, c("b", "a"))
  }
  fit <- fit_bp(matches, "chebyshev")
  expect_equal(skills(fit)$rank, 1:2)
  expect_match(summary(fit)$cautions, "flat", all = FALSE)
})

test_that("a fixed kernel keeps its advantage on neutral matches", {
  skip_on_cran()
  withr::local_seed(1)
  sided <- simulate_matches(kernel_bradley_terry(), 200, 10, advantage = 0.5)
  kernel <- fitted_kernel(pairkern(sided, "bradley_terry"))
  fixtures <- data.frame(player1 = "P001", player2 = "P002", advantage = 1:-1)
  chances <- predict(pairkern(sided[1:4], kernel), fixtures)$p_win
  expect_true(all(diff(chances) < 0))
  expect_message(
    predict(pairkern(sided[1:4], "bradley_terry"), fixtures),
    class = "pairkern_message_neutral"
  )
  expect_error(
    update(pairkern(sided, kernel), relearn = TRUE),
    class = "pairkern_error_argument"
  )
})

test_that("no progress bar outlives its fit", {
  before <- cli::cli_progress_num()
  fit <- function() {
    progress <- engine_progress()
    (function() progress("Working"))()
    cli::cli_progress_num()
  }
  expect_equal(fit(), before + 1)
  pairkern(seeded_league(1, 300, 20))
  expect_equal(cli::cli_progress_num(), before)
})
