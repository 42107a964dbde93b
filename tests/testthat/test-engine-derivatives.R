# Counts of all nine outcomes, three results at three venues, on `size` nodes.
random_counts <- function(size) {
  replicate(9, matrix(rexp(size^2), size), simplify = FALSE)
}

# One part's M-step as a function of its state, amid draws and advantage.
m_step <- function(part, kernel, counts) {
  kernel$draw <- kernel$draw %||% matrix(c(-0.5, 0.2, 0.2, 0.1), 2)
  kernel$advantage <- 0.4
  function(state) cpp_m_step(part, engine_model(kernel), counts, state)
}

expect_gradient <- function(step, state, which = seq_along(state), ...) {
  slopes <- differences(function(at) step(at)$value, state, which, ...)
  expect_within(step(state)$gradient[which], slopes, 1e-6 * max(abs(slopes)))
}

# The engine fills only the lower triangle.
expect_curvature <- function(step, state) {
  bends <- as.matrix(-differences(function(at) step(at)$gradient, state))
  lower <- lower.tri(bends, diag = TRUE)
  expect_within(
    step(state)$curvature[lower], bends[lower], 1e-6 * max(abs(bends))
  )
}

# f(m, k) for m > k, by distance from the diagonal, strictly within its bounds.
monotone_state <- function(degree) {
  gap <- rep(seq_len(degree - 1), rev(seq_len(degree - 1)))
  0.2 * 1.6^gap * runif(length(gap), 0.97, 1.03)
}

test_that("the Chebyshev M-step has exact derivatives within the bounds", {
  withr::local_seed(1)
  for (base in c(0, 0.5)) {
    kernel <- chebyshev_kernel(6, 2, base)
    step <- m_step("chebyshev", kernel, random_counts(6))
    expect_gradient(step, monotone_state(6))
    expect_curvature(step, monotone_state(6))
    finer <- m_step("chebyshev", kernel, random_counts(11))
    expect_gradient(finer, monotone_state(6))
  }
})

test_that("the Chebyshev M-step has an exact gradient outside the bounds", {
  withr::local_seed(2)
  step <- m_step("chebyshev", chebyshev_kernel(6, 1), random_counts(6))
  for (trial in 1:5) expect_gradient(step, rnorm(15, 1), by = 1e-6)
})

test_that("the parametric M-steps have the model's value and its gradient", {
  withr::local_seed(3)
  counts <- random_counts(8)
  kernels <- list(
    kernel_bradley_terry(0.7), kernel_thurstone(0.7),
    kernel_luck_depth(0.2, 0.7)
  )
  for (kernel in kernels) {
    state <- c(log(0.7), qlogis(0.2))[seq_along(kernel$parameters)]
    expect_gradient(m_step("parametric", kernel, counts), state)
  }
  model <- outcome_model(
    function(x, y) 0.7 * (qlogis(x) - qlogis(y)), function(x, y) -1, 0.4
  )
  at <- expand.grid(x = first_kind_nodes(8), y = first_kind_nodes(8))
  logs <- lapply(c(0, 1, -1), function(venue) {
    log(model(at$x, at$y, venue))[, c(1, 3, 2)]
  })
  kernels[[1]]$draw <- matrix(-1)
  expect_equal(
    m_step("parametric", kernels[[1]], counts)(log(0.7))$value,
    sum(unlist(logs) * unlist(counts))
  )
})

test_that("the draw surface and the advantage have exact derivatives", {
  withr::local_seed(4)
  counts <- random_counts(9)
  kernel <- kernel_thurstone(0.6)
  for (terms in c(1, 4)) {
    kernel$draw <- matrix(0, terms, terms)
    state <- rnorm(terms^2, sd = 0.3)
    expect_gradient(m_step("draw", kernel, counts), state)
    expect_curvature(m_step("draw", kernel, counts), state)
  }
  for (shift in c(-1, 0.3)) {
    expect_gradient(m_step("advantage", kernel, counts), shift)
    expect_curvature(m_step("advantage", kernel, counts), shift)
  }
})

test_that("backpropagation is exact on every instruction set", {
  withr::local_seed(5)
  sets <- cpp_instruction_sets()
  withr::defer(cpp_select_instruction_set(sets[length(sets)]))
  size <- (2 + 1) * 64 + (64 + 1) * 64 + 64
  weights <- rnorm(size, sd = 0.3)
  step <- m_step("neural", kernel_bradley_terry(), random_counts(7))
  first <- step(weights)
  which <- c(sample(192, 30), sample(size, 40), size - sample(0:127, 30))
  for (set in sets) {
    cpp_select_instruction_set(set)
    expect_equal(step(weights), first, tolerance = 1e-10)
    expect_gradient(step, weights, which, by = 1e-6)
  }
})

test_that("Adam takes the steps of its published formula", {
  withr::local_seed(6)
  start <- rnorm(5)
  gradients <- matrix(rnorm(100), 5) * 10^c(-8, -3, 0, 0, 3)
  weights <- start
  m <- v <- 0
  for (t in 1:20) {
    m <- 0.9 * m + 0.1 * gradients[, t]
    v <- 0.999 * v + 0.001 * gradients[, t]^2
    weights <- weights -
      0.001 * m / (1 - 0.9^t) / (sqrt(v / (1 - 0.999^t)) + 1e-8)
  }
  expect_within(cpp_adam(start, gradients), weights, 1e-13)
})
