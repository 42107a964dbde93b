test_that("the eleven data sets have the reference's players and matches", {
  data_path()
  reference <- list(
    dogs = c(27, 1143), mice = c(30, 1230), monkeys = c(41, 2979),
    baboons = c(53, 4464), cs_depts = c(205, 4033),
    business_depts = c(112, 7353), tennis = c(390, 5121), chess = c(917, 7007),
    soccer = c(2204, 7438), basketball = c(240, 9363),
    online_chess_gm = c(480, 9070)
  )
  for (name in names(reference)) {
    matches <- quiet_study(name)
    expect_s3_class(matches, "pairkern_matches")
    expect_false("advantage" %in% names(matches))
    decided <- matches[matches$result != 0.5, ]
    players <- unique(c(decided$player1, decided$player2))
    expect_equal(c(length(players), nrow(decided)), reference[[name]])
  }
})

test_that("draws and neutral venues are kept", {
  data_path()
  expect_equal(sum(quiet_study("online_chess_gm")$result == 0.5), 1653)
  expect_equal(sum(quiet_study("international_football")$advantage == 0), 2840)
})

test_that("chance loses the reference's 4.0% on tennis in 2023 and 2024", {
  data_path()
  tennis <- quiet_study("tennis", seasons = 2023:2024)
  tennis$p_win <- 0.5
  bets <- suppressMessages(simulate_bets(tennis, "PSW", "PSL"))
  expect_equal(bets$bets[2], 5382)
  expect_equal(round(bets$return[2], 3), -0.04)
})

test_that("the name and the seasons are checked", {
  local_study_host()
  expect_error(case_study_data("cats"), "dogs")
  for (bad in list(2018, c(2021, 2021), "2021", NA, 2021.5, numeric())) {
    expect_error(
      case_study_data("tennis", bad),
      class = "pairkern_error_argument"
    )
  }
  expect_error(
    case_study_data("dogs", 2021),
    class = "pairkern_error_unused_argument"
  )
  expect_error(quiet_study("tennis", 2019), "tennis/2019.xlsx")
})
