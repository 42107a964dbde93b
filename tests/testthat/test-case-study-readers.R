basketball_lines <- c(
  "date,season,home,away,home_points,away_points",
  "2015-11-01,2015,Owls,Foxes,90,100",
  "2016-11-01,2016,Owls,Foxes,99,98"
)

test_that("basketball has a player per season, or per team with advantage", {
  local_study_host(list("tables/basketball.csv" = basketball_lines))
  seasons <- quiet_study("basketball")
  expect_identical(seasons$player1, c("Owls 2015", "Owls 2016"))
  expect_equal(seasons$result, c(0, 1))
  expect_false("advantage" %in% names(as_matches(as.data.frame(seasons))))
  teams <- quiet_study("basketball_teams")
  expect_identical(teams$player2, c("Foxes", "Foxes"))
  expect_equal(teams$advantage, c(1, 1))
})

test_that("football keeps one decade, with draws and neutral venues", {
  local_study_host(list("tables/international_football.csv" = c(
    "date,home_team,away_team,home_score,away_score,tournament,neutral",
    "2009-12-31,A,B,1,0,Cup,FALSE",
    "2010-01-01,A,B,2,2,Cup,TRUE",
    "2019-12-31,B,C,0,1,Cup,FALSE",
    "2030-01-01,A,C,NA,NA,Cup,FALSE"
  )))
  football <- quiet_study("international_football")
  expect_equal(football$result, c(0.5, 0))
  expect_equal(football$advantage, c(0, 1))
})

test_that("a table in another layout is a clear error", {
  local_study_host(list(
    "tables/online_chess_gm.csv" = c("date,white,result", "2023-01-03,a,1-0"),
    "tables/basketball.csv" = sub("99", "lots", basketball_lines)
  ))
  expect_error(quiet_study("online_chess_gm"), "lacks the column black")
  expect_error(
    quiet_study("basketball"), "Line 3 has \"lots\"",
    class = "pairkern_error_study_file"
  )
})
