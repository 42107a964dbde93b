
test_that("a sampled history has each day's own mean", {
  matches <- results_of(
    c("A B", "B A"),
    weight = 12, date = as.Date(c("2020-01-01", "2022-01-01"))
  )
  control <- pairkern_control(inference = "sampler", seed = 1)
  fit <- pairkern(matches, logistic_kernel(), drift = 1, control = control)
  history <- skill_history(fit, "A")
  each <- sapply(as.list(history$date), function(x) by_player(fit, date = x))
  expect_equal(history$mean, each["A", ])
  expect_lt(diff(history$mean), -0.4)
})
