test_that("the sampler refuses a count that makes no sense", {
  fit <- fit_bp(small_tree())
  start <- function(...) {
    options <- modifyList(list(chains = 4, seed = 1, threads = 1), list(...))
    cpp_start_chains(
      engine_model(fit$kernel), engine_games(fit$games), NULL, options, NULL
    )$chains
  }
  chains <- start()
  for (value in list(NA, NaN, -1, 0.5, 1e12, Inf)) {
    expect_error(start(chains = value), "chains")
    expect_error(start(seed = value), "seed")
    expect_error(start(threads = value), "threads")
    expect_error(cpp_warm_chains(chains, value, 1, NULL), "iterations")
    expect_error(cpp_draw_chains(chains, value, 1, 1, NULL), "kept")
    expect_error(cpp_draw_chains(chains, 1, value, 1, NULL), "thin")
  }
  cpp_end_chains(chains)
  expect_error(cpp_draw_chains(chains, 1, 1, 1, NULL), "pointer")
  expect_error(cpp_draw_chains(fit, 1, 1, 1, NULL), "expected chains")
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
