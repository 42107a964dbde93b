test_that("every option is checked", {
  bad <- list(
    nodes = 4, threads = 0, inference = "exact", degree = 1, penalty = 0,
    draw_degree = 17, tolerance = 0, max_steps = 0.5, precision = "half",
    memory_limit = -1, seed = NA
  )
  expect_setequal(names(bad), names(pairkern_control()))
  for (name in names(bad)) {
    expect_refusal(do.call(pairkern_control, bad[name]), "argument", name)
  }
  expect_refusal(pairkern_control(degre = 8), "unused_argument", "degre")
  edited <- pairkern_control()
  edited$nodes <- -1
  expect_refusal(pairkern(small_tree(), control = edited), "argument", "nodes")
})

test_that("the degree and the penalty shape the kernel", {
  matches <- seeded_league(1, 60, 12)
  fits <- lapply(c(1, 1e4), function(penalty) {
    fit_bp(matches, "chebyshev", options = list(degree = 6, penalty = penalty))
  })
  expect_length(coef(fits[[1]]), choose(6, 2))
  expect_lt(sum(coef(fits[[2]])^2), sum(coef(fits[[1]])^2))
  expect_lt(evidence_of(fits[[2]]), evidence_of(fits[[1]]))
})

test_that("nodes are as asked, or enough for the kernel's degree", {
  withr::local_seed(1)
  matches <- simulate_matches(kernel_bradley_terry(), 20, 6)
  kernel <- chebyshev_kernel(40, 1, base = 1)
  nodes <- function(...) {
    control <- pairkern_control(inference = "bp", ...)
    nrow(pairkern(matches, kernel, control = control)$posterior$masses)
  }
  expect_equal(c(nodes(), nodes(nodes = 50)), c(64, 50))
})
