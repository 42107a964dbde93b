band <- function(..., seed = 1) {
  withr::with_seed(seed, plot_kernel(..., bootstrap = 10))
}

test_that("a band surrounds only the fits that learned their kernel", {
  skip_on_cran()
  fit <- shown_fit("bradley_terry")
  plot <- band(fit = fit, truth = kernel_bradley_terry(1))
  data <- split(plot$data, plot$data$kernel)
  expect_true(all(is.na(data$truth$lower)))
  expect_true(all(data$fit$lower <= data$fit$probability))
  expect_true(all(data$fit$upper >= data$fit$probability))
  expect_drawable(plot)
})

test_that("a band's width is the spread of fits to new leagues", {
  skip_on_cran()
  withr::local_seed(1)
  control <- pairkern_control(inference = "bp")
  fits <- replicate(40, simplify = FALSE, pairkern(
    simulate_matches(kernel_bradley_terry(1), 100, 10), "bradley_terry",
    control = control
  ))
  data <- plot_kernel(fits[[1]], opponents = 0.5, bootstrap = 60)$data[200, ]
  spread <- sd(vapply(fits, win_probability, 0, data$x, data$y))
  ratio <- (data$upper - data$lower) / (2 * qnorm(0.95) * spread)
  expect_lt(abs(log(ratio)), log(1.5))
})

test_that("set.seed() reproduces a band, under any plan", {
  fit <- shown_fit("bradley_terry",
    control = pairkern_control(inference = "bp", degree = 6),
    players = 40, league = list(draws = 0.2)
  )
  first <- band(fit, surface = "draw")$data
  expect_identical(band(fit, surface = "draw")$data, first)
  expect_false(identical(band(fit, surface = "draw", seed = 2)$data, first))

  skip_on_cran()
  skip_if_not_installed("future")
  skip_if_not(future::supportsMulticore())
  before <- future::plan(future::multicore, workers = 2)
  withr::defer(future::plan(before))
  expect_identical(band(fit, surface = "draw")$data, first)
})

test_that("a band that cannot be made is refused", {
  fit <- shown_fit()
  expect_refusal(band(fit), "not_learned")
  expect_refusal(band(fitted_kernel(fit)), "not_learned")
  moving <- fit_bp(seeded_league(1, drift = 0.2), "thurstone", drift = 0.2)
  expect_refusal(band(moving), "drift")
  expect_refusal(plot_kernel(fit, bootstrap = 3), "argument", "at least 10")
  expect_refusal(plot_kernel(fit, bootstrap = TRUE), "argument")
  expect_refusal(plot_kernel(fit, level = 0.5), "unused_argument")
})
