test_that("the engine knows every term and family that R does", {
  matches <- seeded_league(1, 8, 6, draws = 0.3, advantage = 1, drift = 1)
  fit <- fit_bp(matches, "thurstone", drift = TRUE)
  recipes <- engine_model(fit$kernel, fit$free, fit$periods)
  expect_named(recipes, c("kernel", "draws", "advantage", "drift", "entrants"))
  expect_equal(
    unlist(lapply(recipes, `[[`, "free"), use.names = FALSE), names(fit$free)
  )
  for (family in setdiff(kernel_families, "auto")) {
    first <- the$families[[family]]$first(pairkern_control())
    expect_equal(win_probability(first, 0.3, 0.3), 0.5)
  }
  expect_error(policy("none"), "no such threshold")
})
