density_of <- function(fit, scores, change = NULL, jumped = integer(),
                       part = sample_part(fit, TRUE)) {
  cpp_latent_density(
    part_model(part, fit$periods, fit$layout),
    engine_games(fit$games, fit$periods, fit$kernel, fit$layout),
    scores, jumped, change
  )
}

test_that("the likelihood is the documented one, on every instruction set", {
  withr::local_seed(1)
  matches <- seeded_league(1, 9, 12, draws = 0.3, advantage = 0.4)
  matches$weight <- rexp(nrow(matches))
  sets <- cpp_instruction_sets()
  withr::defer(cpp_select_instruction_set(sets[length(sets)]))
  fit <- fit_bp(matches, "luck_depth")
  for (set in sets) {
    for (depth in c(0.3, 40)) {
      cpp_select_instruction_set(set)
      part <- sample_part(fit, TRUE)
      part$changes$kernel$values <- list(depth = depth, luck = 0.1)
      z <- setNames(rnorm(9), fit$games$players)
      model <- outcome_model(
        function(x, y) qlogis(0.05 + 0.9 * plogis(depth * (x - y))),
        function(x, y) c(fit$kernel$draw), fit$kernel$advantage
      )
      chances <- with(matches, model(z[player1], z[player2], advantage))
      seen <- chances[cbind(seq_len(nrow(matches)), 3 - 2 * matches$result)]
      expect_equal(
        density_of(fit, z, part = part)$log_likelihood,
        sum(matches$weight * log(seen))
      )
    }
  }
})

test_that("the gradient is that of the density, with every term", {
  withr::local_seed(1)
  rough <- pairkern_control(inference = "bp", max_steps = 2)
  cases <- list(
    list("chebyshev", character()), list("luck_depth", "draws"),
    list("thurstone", c("drift", "traits")), list("neural", "advantage"),
    list("chebyshev", setdiff(every_term, c("teams", "orders", "styles"))),
    list("bradley_terry", setdiff(every_term, "styles"))
  )
  for (case in cases) {
    fit <- suppressWarnings(fit_with(case[[2]], case[[1]], control = rough))
    fit$statistics <- NULL
    scores <- rnorm(count_scores(fit), sd = 0.5)
    follows <- which(duplicated(fit$periods$player))
    at <- function(change) density_of(fit, scores, change, head(follows, 2))
    point <- rnorm(length(at(NULL)$gradient), sd = 0.05)
    expect_within(at(NULL)$scores, scores, 1e-8)
    checked <- c(sample(length(scores), 4), length(scores):length(point))
    slopes <- vapply(checked, function(k) {
      step <- 1e-6 * (seq_along(point) == k)
      (at(point + step)$value - at(point - step)$value) / 2e-6
    }, 0)
    errors <- at(point)$gradient[checked] - slopes
    expect_within(errors / (1 + abs(slopes)), 0, 1e-3)
  }
})

test_that("many rows to a pair give the effects that a regression gives", {
  skip_on_cran()
  matches <- seeded_league(1, 6, 10000,
    kernel = kernel_bradley_terry(0.5), covariates = c(a = 0.25, b = -0.1)
  )
  matches$b <- matches$b + matches$a + (matches$player1 == "P1")
  fit <- pairkern(matches, "bradley_terry", covariates = c("a", "b"))
  players <- fit$games$players[-1]
  sides <- outer(matches$player1, players, `==`) -
    outer(matches$player2, players, `==`)
  peer <- glm(result ~ 0 + a + b + sides, binomial, matches)
  errors <- sqrt(diag(vcov(peer)))[1:2]
  expect_within((coef(fit)[c("a", "b")] - coef(peer)[1:2]) / errors, 0, 0.25)
  expect_within(sqrt(diag(vcov(fit))) / errors, 1, 0.2)
})

test_that("each term passes simulation-based calibration", {
  skip_unless_slow()
  source(system.file("studies", "calibration.R", package = "pairkern"), TRUE)
  found <- calibration_study(leagues = 100)
  expect_gt(min(found$p_value), 0.01 / nrow(found))
  expect_true(all(c("scale", "luck", "jumps", "ratio") %in% found$quantity))
})
