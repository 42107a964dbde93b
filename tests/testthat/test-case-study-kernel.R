# The log evidence that an independent implementation reached on each data set.
reference_evidence <- c(
  dogs = -424.1, mice = -560.5, monkeys = -976.4, baboons = -912.8,
  cs_depts = -1540.1, business_depts = -2790.1, tennis = -3251.6,
  chess = -4597.5, soccer = -4796.1, basketball = -6025.6,
  online_chess_gm = -5501.7
)

test_that("every shipped kernel is the paper's model, and is credited", {
  withr::local_seed(1)
  x <- runif(200)
  y <- runif(200)
  for (name in names(reference_evidence)) {
    kernel <- case_study_kernel(name)
    expect_s3_class(kernel, "pairkern_kernel")
    expect_lte(kernel$format, format_version)
    expect_equal(kernel$family, "chebyshev")
    expect_null(c(kernel$draw, kernel$advantage, kernel$drift))
    expect_equal(win_probability(kernel, x, y) + win_probability(kernel, y, x),
      rep(1, 200)
    )
    expect_gt(win_probability(kernel, 0.9, 0.1), 0.7)
    expect_type(attr(kernel, "source"), "character")
  }
  expect_match(attr(case_study_kernel("online_chess_gm"), "source"), "2023")
})

test_that("each kernel explains its own data as well as the reference does", {
  withr::local_envvar(PAIRKERN_DATA = data_path())
  for (name in names(reference_evidence)) {
    fit <- suppressMessages(pairkern(
      case_study_data(name), case_study_kernel(name),
      draws = "drop", control = pairkern_control(inference = "bp")
    ))
    gap <- as.numeric(logLik(fit)) - reference_evidence[[name]]
    expect_lt(abs(gap), 1, label = name)
  }
})

test_that("a borrowed kernel is held fixed and ranks a handful of matches", {
  matches <- data.frame(winner = c("A", "A", "B"), loser = c("B", "C", "C"))
  fits <- lapply(c("baboons", "tennis"), function(name) {
    kernel <- case_study_kernel(name)
    fit <- pairkern(matches, kernel)
    expect_equal(skills(fit)$player, c("A", "B", "C"))
    expect_equal(kernel_distance(fit, kernel), 0)
    fit
  })
  # The same wins say more in a pecking order than in a game.
  rematch <- data.frame(player1 = "A", player2 = "C")
  expect_gt(
    predict(fits[[1]], rematch)$p_win, predict(fits[[2]], rematch)$p_win
  )
})

test_that("a bad name is refused, with the names there are", {
  expect_error(case_study_kernel("cats"), "baboons", class = "pairkern_error")
  bad <- list(
    "basketball_teams", NA_character_, 1, NULL, names(reference_evidence)
  )
  for (name in bad) {
    expect_error(case_study_kernel(name), class = "pairkern_error")
  }
  expect_error(case_study_kernel(), class = "pairkern_error")
})
