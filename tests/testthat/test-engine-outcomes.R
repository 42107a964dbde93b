test_that("the outcome law is the documented one, at any odds", {
  at <- expand.grid(win = c(-30, -1, 0, 2, 30), draw = c(-Inf, -3, 0, 4, 40))
  truth <- outcome_model(function(x, y) x, function(x, y) y)(at$win, at$draw)
  found <- outcome_chances(at)
  expect_within(cbind(found$win, found$draw, found$loss), truth, 1e-14)
  sure <- outcome_chances(list(win = c(Inf, -Inf, 0), draw = c(0, 0, Inf)))
  expect_equal(unname(do.call(cbind, sure)), diag(3))
})

test_that("the sampler's copy of the law agrees, on every instruction set", {
  withr::local_seed(1)
  sets <- cpp_instruction_sets()
  withr::defer(cpp_select_instruction_set(sets[length(sets)]))
  for (set in sets) {
    cpp_select_instruction_set(set)
    win <- rnorm(16) * c(1, 20)
    draw <- rnorm(16, sd = 3)
    counts <- matrix(rexp(48), 16)
    expect_equal(
      cpp_vector_law(win, draw, counts),
      sum(counts * cpp_log_chances(win, draw))
    )
    counts[, 3] <- 0
    expect_equal(
      cpp_vector_law(win, NULL, counts),
      sum(counts * cpp_log_chances(win, draw - Inf))
    )
  }
})
