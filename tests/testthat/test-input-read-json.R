read_json_input <- function(lines, ...) {
  read_input(gsub("'", "\"", lines), ..., ext = ".txt")
}

test_that("records, lines, columns and rows give the same matches", {
  one <- "{'winner': 'A [', 'loser': 7}"
  two <- "{'loser': '007', 'winner': 'NA'}"
  forms <- list(
    c("[", one, ",", two, "]"), c(one, "", two),
    c("{'v': [{'x': 1}], 'data': {'games': [", one, ",", two, "]}}"),
    c("{'g1':", one, ", 'g2':", two, "}"),
    "{'winner': ['A [', 'NA'], 'loser': [7, '007']}",
    "{'winner': {'0': 'A [', '1': 'NA'}, 'loser': {'0': 7, '1': '007'}}",
    "{'columns': ['winner', 'loser'], 'data': [['A [', 7], ['NA', '007']]}",
    "[['winner', 'loser'], ['A [', 7], ['NA', '007']]"
  )
  for (lines in forms) expect_games(read_json_input(lines), "A [>7", "NA>007")
  expect_games(read_json_input(one), "A [>7")
})

test_that("an arena's log is read with its nested fields", {
  matches <- read_matches(sample_file("arena.jsonl"))
  expect_identical(matches$result, c(1, 0.5, 0, 0.5))
  expect_identical(format(matches$date[1]), "2024-01-02")
  expect_identical(matches$judge.language, c("en", "fr", "en", NA))
  matches <- read_json_input(
    "{'winner': {'name': 'A'}, 'loser': {'name': 'B'}, 'x': [1, 2], 'y': NaN}"
  )
  expect_games(matches, "A>B")
  expect_identical(matches$x, list(list(1L, 2L)))
})

test_that("long ids keep their digits", {
  expect_games(
    read_json_input("{'winner': 12345678901234567891, 'loser': 3000000000}"),
    "12345678901234567891>3000000000"
  )
})

test_that("damaged and deep JSON is refused", {
  one <- "{'winner': 'A', 'loser': 'B'}"
  expect_refusal(read_json_input(c(one, "{'winner': 1")), "parse", "Line 2")
  expect_refusal(read_json_input(c(one, "{'winner")), "parse", "Line 2")
  expect_refusal(read_json_input(c(one, "[1]")), "parse", "Record 2")
  expect_refusal(read_json_input("{'winner' 'A'}"), "file", "JSON")
  expect_refusal(read_json_input(sub("loser", "winner", one)), "parse", "twice")
  expect_refusal(read_json_input(sub("'B'", "null", one)), "missing_name")
  expect_refusal(read_json_input("[]"), "no_matches")
  expect_refusal(read_json_input(strrep("[", 1e5)), "limit", "100")
})

test_that("pandas's infinities and times are read", {
  matches <- with_message(class = "unix_unit", read_json_input(sprintf(
    "{'winner': 'Infinity', 'loser': 'B', 'date': %s, 'odds': %s}",
    c("777600000", "315532800000", "1704067200000", "0"),
    c("Infinity", "NaN", "1.5", "-Infinity")
  )))
  expect_identical(matches$player1[1], "Infinity")
  expect_identical(matches$odds, c(Inf, NA, 1.5, -Inf))
  expect_identical(
    format(matches$date),
    c("1970-01-10", "1980-01-01", "2024-01-01", "1970-01-01")
  )
})

test_that("a score may be an array, and that at full time decides", {
  games <- function(...) {
    lines <- sprintf("{'team1': 'A', 'team2': 'B', 'score': %s}", c(...))
    with_message(read_json_input(lines), "set_aside")
  }
  matches <- games(
    "{'ht': [1, 0], 'ft': [1, 3]}", "{'ft': [1, 1], 'p': [4, 3]}", "{}",
    "[2, 0]"
  )
  expect_games(matches, "A<B", "A=B", "A>B")
  expect_equal(matches$score2, c(3, 1, 0))
  expect_identical(set_aside(matches)$row, 3L)
  expect_games(games("[0, 3]", "[]", "null", "[null, null]"), "A<B")
  expect_games(games("{'fullTime': [0, 3]}", "null", "{'ht': [1, 0]}"), "A<B")
  decided <- "{'home': 'A', 'away': 'B', 'winner': 'B', 'score': [1, 1]}"
  expect_games(read_json_input(decided), "A<B")
})

test_that("one of several arrays is read as the error says", {
  games <- data.frame(winner = "A", loser = "B")
  path <- input_file(jsonlite::toJSON(list(may = games, june = games)))
  expect_refusal(read_matches(path), "ambiguous_format", "fromJSON")
  expect_games(as_matches(jsonlite::fromJSON(path)$june), "A>B")
})

test_that("games inside rounds, and players inside games, get rows", {
  rounds <- "{'rounds': [{'n0': 1, 'games': [{'winner': 'A', 'loser': 'B'}]},
    {'n0': 2, 'games': [{'winner': 'B', 'loser': 'C'}]}]}"
  expect_games(read_json_input(rounds), "A>B", "B>C")
  games <- sprintf(
    "{'players': [{'name': 'A', 'score': %d}, {'name': 'B', 'score': 5}]}", 4:5
  )
  expect_games(suppressMessages(read_json_input(games)), "B>A", "A=B")
})
