pgn_game <- function(white, black, result, moves = paste("1. e4", result)) {
  tags <- c(White = white, Black = black, Result = result)
  c(sprintf("[%s \"%s\"]", names(tags), tags), "", moves, "")
}

test_that("each game is a row and each tag a column", {
  matches <- read_matches(sample_file("club.pgn"))
  expect_games(matches, "Heron>Wren", "Wren=Finch", "Finch<Heron")
  expect_identical(format(matches$date[3]), "2024-05-21")
  expect_identical(matches$advantage, c(1, 1, 1))
  expect_identical(matches$Event[1], "Invented club night")
})

test_that("comments and escapes mislead nothing", {
  moves <- c("1. e4 {as in", "[White \"X\"] 0-1} e5 ; {", "(1... c5 $1) 1-0")
  lines <- c(
    "% exported", pgn_game("A \\\"Ace\\\" [2]", "B; {", "1-0", moves),
    pgn_game("B", "C", "*"), pgn_game("C", "D", "0-1", "")
  )
  expect_games(
    with_message(read_input(lines, ext = ".txt"), "set_aside"),
    "A \"Ace\" [2]>B; {", "C<D"
  )
})

test_that("games need neither moves nor a Result tag", {
  bare <- c(pgn_game("A", "B", "1-0", ""), pgn_game("C", "D", "0-1", ""))
  expect_games(read_input(bare), "A>B", "C<D")
  expect_games(read_input(pgn_game("A", "B", "0-1")[-3]), "A<B")
})

test_that("damaged games are refused, with their place", {
  game <- pgn_game("A", "B", "1-0")
  expect_refusal(read_input(c(game, game[-2])), "parse", "Line 7.*Black")
  expect_refusal(read_input(c(game, "[White \"A")), "parse", "Line 7")
  expect_refusal(read_input(c(game, "{ open", game)), "parse", "Line 7")
  expect_refusal(read_input(c(game[1:2], game[-1])), "parse", "Line 3")
  expect_refusal(read_input(c(game, "1. d4 0-1")), "parse", "Line 7")
  expect_refusal(read_input(pgn_game("?", "B", "1-0")), "no_matches", "unknown")
  expect_refusal(
    read_input(pgn_game("A", "B", "1-0", "1. e4 0-1")), "ambiguous_result"
  )
})

test_that("tags stay as written, and a comment may hold a brace", {
  matches <- with_message(class = "partial_date", read_input(c(
    "[Site \"Treeton [\\\"old\\\"] hall\"]", "[Date \"1992.11.??\"]",
    "[UTCDate \"????.??.??\"]", "[Round \"3.10\"]",
    pgn_game("A", "B", "1-0", "1. e4 {a sad :-{ move} e5 1-0"),
    "[Site \"The \"new\" hall\"]", "[Date \"1992.11.??\"]",
    "[UTCDate \"1992.11.20\"]", "[Round \"3.2\"]", pgn_game("C", "D", "1/2-1/2")
  )))
  expect_games(matches, "A>B", "C=D")
  sites <- c("Treeton [\"old\"] hall", "The \"new\" hall")
  expect_identical(matches$Site, sites)
  expect_identical(matches$Round, c("3.10", "3.2"))
  expect_identical(format(matches$date), c("1992-11-01", "1992-11-20"))
})

test_that("a comment that is never closed swallows no game", {
  lines <- c(
    pgn_game("A", "B", "1-0", "1. e4 { open 1-0"),
    pgn_game("C", "D", "1-0", "1. e4 {closed} 1-0")
  )
  expect_refusal(read_input(lines), "parse", "Line 5")
})

test_that("a tag may run over two lines", {
  lines <- c("[Event \"Spring", "  open\"]", pgn_game("A", "B", "1-0"))
  expect_identical(read_input(lines)$Event, "Spring open")
})

test_that("a game that nobody played is set aside, and a loss on time is not", {
  game <- function(white, ending, moves = "1-0") {
    tag <- sprintf("[Termination \"%s\"]", ending)
    c(tag, pgn_game(white, "Z", "1-0", moves))
  }
  lines <- c(
    game("A", "A siegt auf Zeit", "1. e4 1-0"), game("B", "B siegt auf Zeit"),
    game("C", "kampflos"), game("D", "Time forfeit"), game("E", "forfeit")
  )
  matches <- with_message(read_input(lines), "set_aside")
  expect_games(matches, "A>Z", "B>Z", "D>Z")
})
