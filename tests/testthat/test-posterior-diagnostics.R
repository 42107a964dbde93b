test_that("diagnostics agree with the posterior package", {
  skip_if_not_installed("posterior")
  withr::local_seed(1)
  for (length in c(500, 501)) {
    draws <- sapply(c(0, 0.5, 0.9), function(memory) {
      replicate(4, stats::filter(rnorm(length), memory, "recursive"))
    })
    chains <- lapply(1:3, function(i) matrix(draws[, i], length))
    found <- chain_diagnostics(draws)
    rhat <- function(x) posterior::rhat_basic(posterior::z_scale(x))
    expect_equal(found$rhat, sapply(chains, rhat), tolerance = 1e-5)
    expect_within(found$ess / sapply(chains, posterior::ess_bulk), 1, 0.05)
  }
})

test_that("chains that disagree or stand still are reported", {
  withr::local_seed(2)
  noise <- rnorm(400)
  expect_silent(warn_unmixed(chain_diagnostics(cbind(noise))))
  for (draws in list(noise + rep(c(0, 0, 0, 9), each = 100), rep(0.5, 400))) {
    expect_warning(
      warn_unmixed(chain_diagnostics(cbind(noise, draws))),
      class = "pairkern_warning_not_mixed"
    )
  }
})

test_that("sound chains of very many players are not said to disagree", {
  withr::local_seed(1)
  draws <- apply(matrix(rnorm(100 * 3000), 100), 2, stats::filter, 0.3, "rec")
  expect_silent(warn_unmixed(chain_diagnostics(draws)))
})

test_that("chains too short to judge give no verdict", {
  found <- chain_diagnostics(matrix(1:16 / 17, 8))
  expect_equal(found$rhat, c(NA_real_, NA_real_))
  expect_silent(warn_unmixed(found))
})

test_that("chains that mix poorly go on, and are owned up to if they must", {
  skip_on_cran()
  fit <- pairkern(ladder_league(16, 30, 1))
  part <- main_part(fit)
  draw <- function(thin) {
    chains <- local_chains(fit, part, 1)
    draw_sample(fit, part, chains, 100, thin)$diagnostics
  }
  expect_lt(min(draw(thin = 1)$ess), 100)
  expect_gte(min(draw(thin = NULL)$ess), 100)
  fit$sample$diagnostics$rhat[1] <- 1.5
  expect_match(printed(summary(fit)), "not converged.*chains disagree")
})

test_that("few draws are owned up to, unless few were asked for", {
  withr::local_seed(1)
  few <- chain_diagnostics(matrix(stats::filter(rnorm(96), 0.5, "rec")))
  expect_warning(
    warn_unmixed(structure(few, wanted = wanted_worth(NULL))), "worth"
  )
  expect_silent(warn_unmixed(structure(few, wanted = wanted_worth(24))))
})
