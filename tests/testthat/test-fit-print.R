test_that("a fit and its summary keep their wording", {
  fit <- shown_fit(
    "bradley_terry",
    drift = 0.2,
    league = list(draws = 0.2, advantage = 0.5, drift = 0.2, years = 2)
  )
  dense <- shown_fit(players = 4, each = 100)
  expect_snapshot({
    cat_wording(fit)
    cat_wording(summary(fit, n = 2))
    cat_wording(summary(dense))
  })
})

test_that("the table leads, in ratings and percentiles", {
  # One win under b = (1 + x - y) / 2 gives the density x + 1 / 2.
  fit <- pairkern(
    data.frame(winner = "Ash", loser = "Elm"), function(x, y) (1 + x - y) / 2
  )
  expect_match(printed(fit), "2 players, 1 match ")
  expect_match(printed(summary(fit)), "Log evidence -0.7; converged")
  expect_match(printed(fit), "1 Ash 15.. .* 58.3 1-0 2 Elm 14.. .* 41.7 0-1 K")
  expect_match(printed(fit, n = 1), "and 1 more")
  expect_no_match(printed(fit, n = 0), "Ash")
  expect_output(expect_invisible(print(fit)))
})

test_that("the treatment of draws and separate groups are stated", {
  matches <- data.frame(
    player1 = c("a", "a", "b", "d"), player2 = c("b", "c", "c", "e"),
    result = c(1, 0.5, 0, 1), weight = c(1, 2, 4, 1)
  )
  text <- function(draws) {
    fit <- suppressMessages(pairkern(matches, kernel_thurstone(1), draws))
    printed(summary(fit))
  }
  expect_match(text("drop"), "6 matches .* 2 \\(25%\\), dropped")
  expect_match(text("half"), "8 matches .* 2 \\(25%\\), each counted as half")
  expect_match(text("model"), "2 \\(25%\\), modelled. Equals draw")
  expect_match(text("model"), "2 groups never met; the largest has 3 players")
})

test_that("the choice of \"auto\" is shown", {
  control <- pairkern_control(degree = 6, inference = "bp")
  fit <- shown_fit("auto", control = control)
  expect_match(printed(fit), "chosen by \"auto\"")
  lines <- capture.output(summary(fit))
  chosen <- grep("<- chosen", lines, value = TRUE)
  expect_length(chosen, 1)
  expect_match(chosen, sprintf("%.4f", min(fit$choice$log_loss)), fixed = TRUE)
})

test_that("odd names stay text", {
  skip_if_not(l10n_info()[["UTF-8"]])
  lines <- capture.output(ladder_fit(awkward_names))
  for (name in awkward_names[1:4]) {
    expect_match(lines, name, fixed = TRUE, all = FALSE)
  }
  expect_lte(max(nchar(lines, "width")), 80)
})

test_that("options print one to a line", {
  control <- pairkern_control(nodes = 64)
  expect_length(capture.output(control), length(control) + 1)
  expect_match(printed(control), "nodes 64 threads chosen for you")
})

test_that("hundreds of judges make nothing longer", {
  skip_on_cran()
  votes <- seeded_league(1, 6, 300, judge = c(n = 300))
  fit <- pairkern(votes, "bradley_terry", judge = "judge")
  expect_gt(nrow(judges(fit)), 250)
  expect_lte(length(coef(fit)), 5)
  expect_lte(length(capture.output(summary(fit))), 25)
  expect_lte(length(capture.output(fit)), 14)
})
