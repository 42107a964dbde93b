test_that("margins agree with brute force", {
  expect_brute_force("margin")
})

test_that("their law is learned, and the kernel stays the chance of winning", {
  truth <- kernel_thurstone(0.8)
  matches <- seeded_league(1, 600, 20, kernel = truth, margin = 0.3)
  fit <- pairkern(matches, "thurstone", margin = TRUE)
  expect_within(coef(fit)[["scale"]], 0.8, 0.07)
  expect_within(fit$kernel$margin$slope, 0.3 * 0:4, 0.15)
  expect_within(fit$kernel$margin$base, -0.3 * 0:4, 0.15)
  error <- function(fit) mean((by_player(fit) - attr(matches, "skills"))^2)
  expect_lt(error(fit), 0.7 * error(pairkern(matches, "thurstone")))
  expect_match(printed(summary(fit)), "5 levels of margin")
  plot <- autoplot(fit, "margin")
  expect_drawable(plot)
  widest <- plot$data$probability[plot$data$margin == "5 or more"]
  expect_true(all(diff(widest) > 0))
})

test_that("noise changes next to nothing", {
  matches <- seeded_league(1, 300, 16, margin = 0)
  with <- fit_bp(matches, "thurstone", margin = TRUE)
  expect_within(by_player(with), by_player(fit_bp(matches, "thurstone")), 0.03)
})

test_that("levels come from the data", {
  levels_of <- function(size) {
    matches <- results_of(rep_len(c("A B", "B A"), length(size)), size = size)
    fit_bp(matches, margin = "size")$kernel$margin$levels
  }
  goals <- rep(c(1, -2, 3, 4, 5, 9), c(200, 120, 60, 20, 10, 6))
  expect_identical(levels_of(goals), c("1", "2", "3", "4", "5 or more"))
  expect_identical(levels_of(1:600)[c(1, 6)], c("1 to 100", "501 or more"))
  words <- ordered(rep(c("{a}", "far"), 9), c("{a}", "unused", "far"))
  expect_identical(levels_of(words), c("{a}", "far"))
  same <- results_of(c("A B", "B C"), size = 2)
  fit <- with_message(
    pairkern(same, logistic_kernel(), margin = "size"), "idle_terms"
  )
  expect_equal(by_player(fit), by_player(pairkern(same, logistic_kernel())))
  expect_null(
    fit_bp(transform(same, size = NA_real_), margin = "size")$kernel$margin
  )
  held <- fitted_kernel(fixed_terms_fit("margin", "bp"))
  expect_refusal(fit_bp(same, held, margin = "weight"), "argument", "size")
})

test_that("a margin's chances sum to the result's, and it is never read", {
  fit <- fixed_terms_fit("margin", "bp")
  fixtures <- term_matches()
  sizes <- predict(fit, fixtures, margin = TRUE)
  totals <- tapply(sizes$probability, list(sizes$fixture, -sizes$result), sum)
  expect_equal(unname(totals), chances_of(predict(fit, fixtures)))
  fixtures$size <- rev(fixtures$size)
  expect_identical(predict(fit, fixtures, margin = TRUE), sizes)
  expect_refusal(predict(fit_bp(fixtures), margin = TRUE), "no_margin")
  expect_refusal(autoplot(fit_bp(fixtures), "margin"), "no_margin")
})

test_that("simulate() draws margins as predict() forecasts them", {
  skip_unless_slow()
  matches <- seeded_league(1, 6, 60, margin = 0.5, draws = 0.2)
  fit <- suppressMessages(pairkern(matches, "bradley_terry", margin = TRUE))
  fixture <- results_of(paste(skills(fit)$player[c(1, 6)], collapse = " "))[1:2]
  games <- simulate(fit, 12000, seed = 1, newdata = fixture)
  expect_s3_class(games$margin, "ordered")
  expect_identical(is.na(games$margin), games$result == 0.5)
  found <- rev(table(games$margin[games$result == 1])) / 12000
  expected <- predict(fit, fixture, margin = TRUE)$probability
  expect_within(c(found), expected[seq_along(found)], 0.025)
  replay <- simulate(fit, seed = 1)
  expect_equal(sum(replay$weight), sum(matches$weight))
  expect_match(printed(fit_bp(replay, margin = "margin")), "margins")
})
