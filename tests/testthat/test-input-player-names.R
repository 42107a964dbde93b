test_that("names are trimmed and composed, and otherwise stay as typed", {
  x <- c(" A  b\u00a0", "Pen\u0303a", "007", "NA", "\ufeffx\u200b", "a\u00a0b")
  expect_identical(
    as_player_names(x, "x"), c("A  b", "Pe\u00f1a", "007", "NA", "x", "a b")
  )
  latin1 <- iconv("Pe\u00f1a", "UTF-8", "latin1")
  expect_identical(Encoding(as_player_names(latin1, "x")), "UTF-8")
  expect_identical(as_player_names(character(), "x"), character())
})

test_that("numbers keep all their digits, or are refused", {
  expect_identical(
    as_player_names(c(1e5, 123456789012345, 1.5, -0), "x"),
    c("100000", "123456789012345", "1.5", "0")
  )
  expect_identical(as_player_names(100000L, "x"), "100000")
  expect_refusal(as_player_names(c(1, 2^60), "x"), "name", "Row 2")
  expect_refusal(as_player_names(strrep("a", 2001), "x"), "limit")
  expect_refusal(as_player_names(c(1, NaN), "x"), "missing_name", "Row 2")
})

test_that("factors are read by their labels", {
  x <- data.frame(
    winner = factor(c("B", "C"), c("unused", "C", "B")),
    loser = factor(c("A", "B"))
  )
  expect_games(as_matches(x), "B>A", "C>B")
})

test_that("unmarked UTF-8 is understood in the C locale", {
  unmarked <- rawToChar(charToRaw("Pen\u0303a"))
  withr::local_locale(c(LC_CTYPE = "C"))
  expect_identical(as_player_names(unmarked, "x"), "Pe\u00f1a")
})

test_that("bytes that are not text are refused", {
  skip_if_not(l10n_info()$`UTF-8`)
  broken <- rawToChar(as.raw(c(0x50, 0xf1, 0x61)))
  expect_refusal(as_player_names(c("A", broken), "x"), "encoding", "Row 2")
})
