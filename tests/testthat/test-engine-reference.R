# Values from an independent implementation of the paper.
reference_fits <- data.frame(
  data = c(
    "dogs", "mice", "monkeys", "baboons", "cs_depts", "business_depts",
    "tennis", "chess", "soccer", "basketball", "online_chess_gm"
  ),
  matches = c(1143, 1230, 2979, 4464, 4033, 7353, 5121, 7007, 7438, 9363, 9070),
  objective = c(
    -430.5, -565.6, -992.3, -929.9, -1546.0, -2797.2, -3255.8, -4601.3,
    -4797.3, -6027.8, -5504.6
  )
)

test_that("tennis under a fixed kernel has the reference posterior", {
  fit <- fit_bp(reference_matches("tennis"))
  expect_equal(glance(fit)$players, 390)
  expect_within(evidence_of(fit), -3303.603, 0.01)
  players <- c("Agamenone F.", "Albot R.", "Djokovic N.", "Ruud C.")
  expect_within(
    by_player(fit)[players], c(0.69532, 0.448972, 0.98842, 0.948951), 1e-4
  )
  expect_within(
    by_player(fit, "sd")[players], c(0.190426, 0.090681, 0.011159, 0.03494),
    1e-4
  )
})

test_that("the default fit reaches the reference objective on every set", {
  skip_unless_slow()
  for (i in seq_len(nrow(reference_fits))) {
    name <- reference_fits$data[i]
    matches <- reference_matches(name)
    expect_warning(fit <- suppressMessages(pairkern(matches)), NA, label = name)
    expect_equal(nobs(fit), reference_fits$matches[i], label = name)
    expect_true(glance(fit)$converged, label = name)
    expect_gte(
      glance(fit)$objective, reference_fits$objective[i] - 2,
      label = name
    )
  }
})

test_that("held-out losses are no worse than the reference", {
  skip_on_cran()
  losses <- list(
    dogs = c(0.3330, 0.3726),
    tennis = c(0.6263, 0.6225)
  )
  for (name in names(losses)) {
    matches <- reference_matches(name)
    kernels <- c("chebyshev", "bradley_terry")
    folds <- seq_len(nrow(matches)) %% 5
    loss <- compare_kernels(matches, kernels, folds)$log_loss
    expect_lte(max(loss - losses[[name]]), 0.002, label = name)
  }
})

test_that("auto leaves Bradley-Terry for dogs, whom it predicts worse", {
  skip_on_cran()
  choice <- fit_bp(reference_matches("dogs"), "auto")$choice
  # In the reference, the flexible kernel's loss is lower by 0.04.
  expect_lt(choice$log_loss[choice$chosen], choice$log_loss[1] - 0.03)
})

test_that("the 2024 top ten are the paper's", {
  kernel <- fitted_kernel(fit_bp(reference_matches("tennis"), "chebyshev"))
  season <- reference_matches("tennis", seasons = 2024)
  top <- skills(suppressMessages(pairkern(season, kernel)))[1:10, ]
  expect_equal(top$player, c(
    "Sinner J.", "Alcaraz C.", "Zverev A.", "Medvedev D.", "Djokovic N.",
    "De Minaur A.", "Fritz T.", "Dimitrov G.", "Paul T.", "Hurkacz H."
  ))
  paper <- c(99.7, 98.5, 97.6, 97.1, 96.7, 96.2, 95.2, 94.8, 93.8, 93.3)
  expect_within(100 * top$mean, paper, 0.5)
})

test_that("the tennis backtest has the reference log loss", {
  skip_on_cran()
  forecasts <- backtest(
    reference_matches("tennis", seasons = 2021:2024), "2023-01-01"
  )
  priced <- which(forecasts$PSW > 1 & forecasts$PSL > 1)
  expect_length(priced, 5382)
  expect_within(-mean(log(forecasts$p_win[priced])), 0.6373, 0.002)
})

test_that("standard deviations on the animal data are a long run's", {
  skip_unless_slow()
  withr::local_seed(1)
  for (name in c("dogs", "mice", "monkeys", "baboons")) {
    fit <- suppressMessages(pairkern(reference_matches(name)))
    long <- apply(sample_skills(fit, 4000, thin = 12), 2, sd)
    ratio <- by_player(fit, "sd")[names(long)] / long
    expect_lte(sum(abs(ratio - 1) > 0.1), 1, label = name)
  }
})
