test_that("the sampler refuses a count that makes no sense", {
  fit <- fit_bp(small_tree())
  sound <- list(
    chains = 4, kept = 5, thin = 1, seed = 1, warm_up = 5, threads = 1
  )
  for (name in names(sound)) {
    for (value in list(NA, NaN, -1, 0.5, 1e12, Inf)) {
      expect_error(cpp_sample(
        engine_model(fit$kernel), fit$posterior, engine_games(fit$games),
        replace(sound, name, value), NULL
      ), name)
    }
  }
})

test_that("the fit refuses sizes and positions that make no sense", {
  fit <- fit_bp(small_tree())
  run <- function(games = fit$games, ...) {
    run_engine(games, held_fixed(fit$kernel), pairkern_control(), ...)
  }
  for (value in list(NA, 0, -1, 1e12)) {
    expect_error(run(threads = value), "threads")
    expect_error(run(nodes = value), "nodes")
    expect_error(run(steps = value), "steps")
  }
  for (value in c(NA, 0L, 5L)) {
    games <- fit$games
    games$first[1] <- value
    expect_error(run(games), "positions")
    expect_error(cpp_totals(value, 1, 4), "positions")
  }
  expect_error(run(replace(fit$games, "weight", 1)), "length")
})

test_that("a damaged fit gives an error, not a crash", {
  fit <- fit_bp(seeded_league(1, 8, 6, drift = 1), "chebyshev", drift = 1)
  damages <- list(
    list(posterior = list(grid = 9L)),
    list(posterior = list(masses = matrix(1))),
    list(posterior = list(likelihoods = matrix(1))),
    list(posterior = list(foci = matrix(0, 2, 0))),
    list(periods = list(last = rep(1L, 8))),
    list(periods = list(time = NA * fit$periods$time)),
    list(kernel = list(parameters = matrix(0, 2, 3))),
    list(kernel = list(drift = list(rate = Inf)))
  )
  for (damage in damages) expect_error(predict(modifyList(fit, damage)))
})
