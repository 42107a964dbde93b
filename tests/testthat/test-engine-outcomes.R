test_that("the outcome law is the documented one, at any odds", {
  at <- expand.grid(win = c(-30, -1, 0, 2, 30), draw = c(-Inf, -3, 0, 4, 40))
  truth <- outcome_model(function(x, y) x, function(x, y) y)(at$win, at$draw)
  found <- outcome_chances(at)
  expect_within(cbind(found$win, found$draw, found$loss), truth, 1e-14)
  sure <- outcome_chances(list(win = c(Inf, -Inf, 0), draw = c(0, 0, Inf)))
  expect_equal(unname(do.call(cbind, sure)), diag(3))
})
