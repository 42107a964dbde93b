test_that("Fejer's rule integrates polynomials below its size exactly", {
  for (size in c(8, 9, 32, 65)) {
    grid <- cpp_grid(size, 0, 0)
    powers <- seq_len(size) - 1
    expect_within(grid$nodes, first_kind_nodes(size), 1e-14)
    expect_within(
      colSums(grid$weights * outer(grid$nodes, powers, `^`)), 1 / (powers + 1),
      1e-13
    )
  }
})

test_that("the transform takes values to plain coefficients", {
  for (size in c(8, 13, 32)) {
    grid <- cpp_grid(size, 0, 0)
    expect_within(
      grid$transform %*% chebyshev_terms(grid$nodes, size), diag(size), 1e-12
    )
  }
})

test_that("a focused grid integrates a peak that the plain one misses", {
  peak <- function(grid) sum(grid$weights * dnorm(grid$nodes, 0.5, 0.004))
  focused <- cpp_grid(32, 0.5, 0.005)
  expect_false(is.unsorted(c(0, focused$nodes, 1), strictly = TRUE))
  expect_within(peak(focused), 1, 1e-3)
  expect_within(sum(focused$weights), 1, 1e-2)
  expect_gt(abs(peak(cpp_grid(32, 0, 0)) - 1), 0.5)
})

test_that("a Chebyshev kernel is its expansion, anywhere", {
  withr::local_seed(1)
  kernel <- chebyshev_kernel(7, 1, base = 0.3)
  random <- matrix(rnorm(49, sd = 0.2), 7)
  kernel$parameters <- random - t(random)
  x <- runif(50)
  y <- runif(50)
  odds <- 0.3 * (qlogis(x) - qlogis(y)) + rowSums(
    chebyshev_terms(x, 7) %*% kernel$parameters * chebyshev_terms(y, 7)
  )
  expect_within(win_probability(kernel, x, y), plogis(odds), 1e-12)
})

test_that("the learned kernel has the monotone form at the nodes", {
  step <- function(x, y) 0.5 + 0.3 * sign(x - y)
  kernel <- fitted_kernel(
    fit_bp(seeded_league(1, 150, 20, kernel = step), "chebyshev")
  )
  basis <- chebyshev_terms(first_kind_nodes(32), 32)
  f <- basis %*% kernel$parameters %*% t(basis)
  expect_within(f, -t(f), 1e-10)
  expect_gte(min(f[lower.tri(f)]), -1e-10)
  # g^8 is the mixed difference of f^8, and cannot be negative.
  power <- (f * lower.tri(f))^8
  g8 <- power[-1, -32] - power[-32, -32] - power[-1, -1] + power[-32, -1]
  expect_gte(min((g8 + 1e-8 * power[-1, -32])[lower.tri(g8)]), -1e-40)
})

test_that("a general optimiser over g cannot beat the learned kernel", {
  skip_on_cran()
  degree <- 4
  matches <- seeded_league(3, 60, 12, kernel = logistic_kernel(6))
  options <- list(degree = degree, nodes = 32)
  fit <- fit_bp(matches, "chebyshev", options = options)
  inverse <- solve(chebyshev_terms(first_kind_nodes(degree), degree))
  cells <- which(lower.tri(inverse), arr.ind = TRUE)
  inside <- outer(cells[, 1], cells[, 1], `>=`) &
    outer(cells[, 2], cells[, 2], `<=`)
  squares <- outer((seq_len(degree) - 1)^2, (seq_len(degree) - 1)^2, `+`)
  penalty <- function(coefficients) -sum((squares * coefficients)^2) / 64
  games <- fit$games
  objective <- function(g) {
    f <- matrix(0, degree, degree)
    f[cells] <- (inside %*% g^8)^(1 / 8)
    kernel <- chebyshev_kernel(degree, 1)
    kernel$parameters <- inverse %*% (f - t(f)) %*% t(inverse)
    result <- run_engine(games, held_fixed(kernel), fit$arguments$control)
    result$statistics$log_evidence + penalty(kernel$parameters)
  }
  best <- optim(
    cells[, 1] - cells[, 2], objective,
    method = "BFGS", control = list(fnscale = -1, maxit = 25)
  )
  expect_equal(
    glance(fit)$objective, evidence_of(fit) + penalty(fit$kernel$parameters)
  )
  expect_gte(glance(fit)$objective, best$value - 0.05)
  expect_lte(glance(fit)$objective, best$value + 0.5)
})
