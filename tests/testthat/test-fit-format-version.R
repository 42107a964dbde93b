test_that("fits survive saveRDS()", {
  path <- withr::local_tempfile()
  matches <- seeded_league(1, 20, 8, drift = 0.3, draws = 0.2, advantage = 0.3)
  for (family in c("chebyshev", "neural", "luck_depth")) {
    fit <- fit_bp(matches, family, drift = 0.3)
    saveRDS(fit, path)
    expect_identical(readRDS(path), fit)
    expect_identical(predict(readRDS(path)), predict(fit))
  }
})

test_that("a fit of a function kernel works in a fresh process", {
  skip_on_cran()
  skip_unless_installed()
  path <- withr::local_tempfile()
  run <- function(code) {
    script <- withr::local_tempfile(lines = c(
      deparse(call(".libPaths", .libPaths())), "library(pairkern)",
      deparse(call("<-", quote(path), path)), deparse(code)
    ))
    withr::local_envvar(R_TESTS = "")
    system2(file.path(R.home("bin"), "Rscript"), shQuote(script))
  }
  saveRDS(small_tree(), path)
  expect_equal(run(quote({
    slope <- 4
    link <- function(gap) plogis(slope * gap)
    saveRDS(pairkern(readRDS(path), function(x, y) link(x - y)), path)
  })), 0)
  expect_equal(run(quote(saveRDS(predict(readRDS(path)), path))), 0)
  expect_equal(readRDS(path), predict(fit_bp(small_tree())))
})

test_that("newer and damaged objects are refused", {
  fit <- fit_bp(small_tree())
  fit$format <- format_version + 1
  expect_refusal(skills(fit), "format", "newer")
  kernel <- kernel_thurstone()
  kernel$format <- NULL
  expect_refusal(win_probability(kernel, 0, 1), "format", "damaged")
})

test_that("a fit that has lost a part says which", {
  for (fit in list(fit_bp(small_tree()), pairkern(small_tree()))) {
    paths <- c(
      as.list(names(Filter(Negate(is.null), fit))),
      list(c("games", "players"), c("kernel", "family"), c("plan", "engine"))
    )
    for (path in paths) {
      damaged <- fit
      damaged[[path]] <- NULL
      expect_refusal(skills(damaged), "format", paste0("no .*", rev(path)[1]))
    }
  }
})
