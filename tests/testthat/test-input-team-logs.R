team_log <- text_table(
  "Date,Venue,Result,GF,GA,Opponent,Team",
  "2024-03-02,Home,W,2,0,Elm Utd,Ash Town",
  "2024-03-02,Away,L,0,2,Ash Town,Elm United",
  "2024-03-09,Home,D,1,1,Oak City,Elm United",
  "2024-03-09,Away,D,1,1,Elm Utd,Oak City",
  "2024-03-16,Home,L,0,1,Ash Town,Oak City",
  "2024-03-16,Away,W,1,0,Oak City,Ash Town"
)

test_that("a log's warning leads to each game once, however teams are spelt", {
  games <- c("Ash Town>Elm United", "Elm United=Oak City", "Ash Town>Oak City")
  expect_identical(mended_log(team_log)$advantage, c(1, 1, -1))
  logs <- list(
    team_log, team_log[-1],
    transform(team_log, Opponent = c("Elm United", Opponent[-1])),
    transform(team_log, Opponent = toupper(substr(Opponent, 1, 3))),
    transform(team_log, Opponent = sub("Elm Utd", "{Elm}", Opponent)),
    transform(team_log, Opponent = sub("Utd", "United", Opponent))
  )
  for (log in logs) expect_games(mended_log(log), games)
  names(team_log)[6:7] <- c("Gegner", "Verein")
  expect_games(
    mended_log(team_log, player1 = "Verein", player2 = "Gegner"), games
  )
})

test_that("a season's logs are told from a list of its games", {
  withr::local_seed(1)
  teams <- paste("Team", LETTERS[1:12])
  pairs <- matrix(replicate(20, sample(teams)), 2)
  once <- data.frame(
    date = as.Date("2024-01-01") + rep(1:20, each = 6), team = pairs[1, ],
    opponent = pairs[2, ], result = sample(c("W", "L", "D"), 120, TRUE)
  )
  expect_silent(as_matches(once))
  expect_silent(as_matches(once[-1]))
  twice <- rbind(once, transform(
    once,
    team = opponent, opponent = team, result = chartr("WL", "LW", result)
  ))
  twice$opponent <- sub("Team ([A-E])", "\\1 FC", twice$opponent)
  expect_identical(nrow(mended_log(twice)), 120L)
  some <- teams[6:8]
  expect_identical(
    nrow(mended_log(twice[twice$team %in% some, ])),
    sum(once$team %in% some | once$opponent %in% some)
  )
})
