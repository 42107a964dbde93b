input_path <- function(name) test_path("fixtures", "inputs", name)
read_shared <- function(name, ...) {
  suppressMessages(read_matches(input_path(name), ...))
}

test_that("tables that hide their results are read unaided", {
  right <- list(
    `count-called-wins.csv` = c(
      "Ash>Elm*5", "Elm>Ash", "Ash>Oak*4", "Oak>Ash", "Elm>Oak*3", "Oak>Elm*2"
    ),
    `mirrored-counts.csv` = c(
      "Ash>Elm*3", "Ash<Elm", "Ash>Oak*4", "Ash<Oak*2", "Elm>Oak*2", "Elm<Oak"
    ),
    `named-bye.csv` = c("Ash>Elm", "Oak<Yew", "Yew=Ash", "Fir<Oak"),
    `swiss-points-and-byes.csv` = c("Ash<Elm", "Oak>Yew", "Fir=Box"),
    `unplayed-forfeit.pgn` = "Ash>Elm", `extra-tags.pgn` = "Ash>Elm",
    `unknown-player.pgn` = c("Ash>Elm", "Oak<Elm"),
    `crews.csv` = c("Ash & Yew>Elm & Oak", "Elm & Yew>Ash & Oak"),
    `team-in-one-cell.csv` = c(
      "Ash & Elm>Oak & Yew", "Ash & Oak>Elm & Yew", "Elm & Oak>Ash & Yew",
      "Elm & Ash>Yew & Oak"
    ),
    `no-partner-word.csv` = c(
      "Ash & Elm>Oak & Yew", "Ash>Oak & Yew", "Elm & Oak<Yew"
    ),
    `one-team-game.jsonl` = "Ash & Elm>Oak & Yew",
    `hash-name.csv` = c("# 1 Ash>Elm", "Elm>Oak", "Oak>Yew", "Yew>Elm"),
    `rank-per-side.csv` = c("Ash>Elm", "Oak<Yew", "Ash=Yew", "Elm>Oak"),
    `is-first-chosen.csv` = c("Ash>Elm", "Elm<Oak", "Oak<Ash"),
    `nested-ids.json` = c("7<8", "8>9", "9>7"),
    `starts-like-bzip.csv` = c("BZhang>Elm", "Elm>Oak", "Oak>Yew")
  )
  for (name in names(right)) {
    expect_games(expect_warning(read_shared(name), NA), right[[name]])
  }
  votes <- read_shared("both-bad.csv")
  expect_identical(votes$weight[votes$result == 0.5], c(7, 8, 3))
})

test_that("contests among several are read unaided", {
  orders <- function(matches) {
    unname(vapply(split(matches, matches$contest), function(x) {
      toString(unique(c(x$player1, x$player2)))
    }, ""))
  }
  expect_identical(
    orders(read_shared("podium.csv")),
    c("Ash, Elm, Oak, Yew", "Ash, Oak, Elm", "Elm, Ash, Yew, Oak")
  )
  expect_identical(
    orders(read_shared("score-sheet.csv")), c("Ash, Oak, Elm", "Ash, Elm, Yew")
  )
  expect_identical(nrow(read_shared("best-worst.csv")), 10L)
  expect_warning(
    points <- read_shared("score-column-per-player.csv"),
    class = "pairkern_warning_points"
  )
  expect_identical(substr(orders(points), 1, 3), rep("Ash", 4))
})

test_that("each call of an error gives the first result that it shows", {
  for (name in c("signed-score.csv", "rank-against-winner.csv")) {
    error <- expect_refusal(read_shared(name), "ambiguous_result")
    lines <- grep("read_matches", error$body, value = TRUE)
    expect_length(lines, 2)
    for (at in 1:2) {
      matches <- suppressMessages(eval(str2lang(error$calls[at])))
      winner <- matches[[2 - matches$result[1]]][1]
      expect_match(lines[[at]], paste0("^", winner))
    }
  }
})

test_that("signed scores keep their sizes, by either kind of codes", {
  signs <- c(win = ">0", loss = "<0")
  for (codes in list(signs, list(win = 1:3, draw = 0, loss = -3:-1))) {
    matches <- read_shared("signed-score.csv", codes = codes)
    expect_identical(matches$result, c(1, 0, 0.5, 1, 0, 0))
    sizes <- read_margins(matches, TRUE, NULL)$size
    expect_identical(sizes, c(3, 2, NA, 1, 1, 3))
  }
})

test_that("the message gives the reading and the columns left over", {
  x <- text_table("Heim,Gast,Ergebnis,Wetter", "A,B,2:1,{x}", "B,C,0:1,y")
  message <- expect_message(matches <- as_matches(x), "A beat B")
  expect_identical(message$unused, "Wetter")
  expect_identical(matches$advantage, c(1, 1))
  expect_identical(do.call(as_matches, c(list(x), message$reading)), matches)
})

test_that("a league in disguise is read or asked about, and never changed", {
  skip_unless_slow()
  languages <- c("en", "de", "es", "hu", "none")
  slow <- Sys.getenv("PAIRKERN_SLOW") == "true"
  for (at in seq_along(shapes)) {
    for (language in if (slow) languages else languages[at %% 5 + 1]) {
      withr::local_seed(10 * at + match(language, languages))
      case <- shapes[[at]]()
      fate <- fate_of(disguise(case[[1]], language), case[[2]])
      expect_false(fate == "wrong", info = paste(names(shapes)[at], language))
    }
  }
})

test_that("both players in one column are split", {
  lines <- c(
    "EVENT,BOUT,OUTCOME", "1,Ann vs. Bo,W/L", "1,Cy vs. Di,L/W",
    "2,Ann vs. Di,D/D", "2,Bo vs. Cy,NC/NC"
  )
  matches <- suppressMessages(read_input(lines))
  expect_games(matches, "Ann>Bo", "Cy<Di", "Ann=Di")
  expect_refusal(as_matches(data.frame(x = "A v B", y = 1)), "columns")
})
