for (version in seq_len(format_version)) {
  test_that(paste("what was saved in format", version, "opens whole"), {
    path <- test_path("fixtures", sprintf("format-%d.rds", version))
    later <- Sys.glob(sub(".rds", "-*.rds", path, fixed = TRUE))
    for (saved in do.call(c, lapply(c(path, later), readRDS))) {
      fit <- saved$fit
      table <- as.list(skills(fit))
      expect_equal(table[names(saved$skills)], saved$skills, tolerance = 1e-6)
      expect_equal(predict(fit)$p_win, saved$p_win, tolerance = 1e-6)
      expect_equal(coef(fit)[names(saved$coef)], saved$coef[names(saved$coef)])
      expect_equal(as.numeric(logLik(fit)), saved$log_evidence)
      chances <- win_probability(saved$kernel, 0:10 / 10, 0.35)
      expect_equal(chances, saved$chances)
      expect_output(print(summary(fit)), "pairkern fit")
      expect_gt(nobs(update(fit, fit$matches, relearn = FALSE)), nobs(fit))
      bp <- pairkern_control(inference = "bp")
      expect_equal(nobs(update(fit, control = bp, styles = 0)), nobs(fit))
      expect_equal(nrow(rank_intervals(fit)), length(table$player))
    }
  })
}

test_that("every reader and plot serves a fit in an earlier format", {
  skip_unless_slow()
  withr::local_seed(1)
  saved <- function(file, kinds) {
    lapply(readRDS(test_path("fixtures", file))[kinds], `[[`, "fit")
  }
  fits <- c(
    saved("format-1.rds", c("sampled", "drift")),
    saved("format-2.rds", c("thurstone", "averaged", "blended")),
    saved("format-2-terms.rds", "terms_averaged")
  )
  for (fit in fits) {
    # A band needs a learned kernel, and with drift one that is averaged over.
    moves <- !is.null(fit$periods)
    refused <- c(
      "skill_history()"[!moves],
      "plot_kernel(bootstrap = )"[moves || !fit$free[["kernel"]]]
    )
    expect_identical(names(which(!answers(fit))), refused)
    expect_drawable(plot_skills(fit))
    expect_drawable(plot_density(fit))
    expect_drawable(plot_kernel(fit))
  }
  expect_drawable(plot_skills(fits[3:4], scale = "elo"))
})
