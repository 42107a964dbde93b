hostile <- c(
  "<img src=x onerror=alert(1)>", "</script><script>alert(2)</script>",
  "\"><svg onload=alert(3)>", "<!-- &amp; ' {x}", "Zo\u00eb \u674e\u5a1c",
  paste0(strrep("long", 40), "</td>")
)

test_that("in a browser, the table sorts, names are text and nothing loads", {
  skip_if_not(l10n_info()[["UTF-8"]])
  votes <- seeded_league(1, 6, 20, drift = 0.1)
  name <- function(x) hostile[as.integer(factor(x, sprintf("P%d", 1:6)))]
  votes <- data.frame(
    player1 = name(votes$player1), player2 = name(votes$player2),
    result = votes$result, date = votes$date, judge = hostile[1:3],
    court = rep(hostile[1:2], each = 30)
  )
  fit <- suppressMessages(
    pairkern(votes, "thurstone", drift = 0.1, context = "court")
  )
  arguments <- list(
    fit, anchor = setNames(0, hostile[1]), context = hostile[2], active = Inf
  )
  board <- do.call(leaderboard, arguments)
  path <- do.call(local_report, c(arguments, title = hostile[2]))
  found <- in_browser(path, width = 500)
  expect_length(found$errors, 0)
  expect_length(found$requests, 0)
  expect_identical(found$title, hostile[2])
  expect_identical(found$first, board$player)
  expect_setequal(found$first, hostile)
  expect_setequal(found$judges, hostile[1:3])
  expect_equal(as.double(found$won), sort(board$wins, decreasing = TRUE))
  expect_equal(as.double(found$reversed), sort(board$wins))
  expect_identical(found$named[5:6], hostile[6:5])
  expect_identical(found$ranked, board$player)
  expect_identical(found$pictures > 0, c(TRUE, TRUE))
  expect_equal(found$overflow, 0)
})

test_that("10,000 players are shortened, and sorted and searched in full", {
  skip_unless_slow()
  fit <- fit_bp(seeded_league(1, 10000, 6))
  board <- leaderboard(fit)
  path <- local_report(fit)
  expect_lt(file.size(path), 5e6)
  found <- in_browser(path)
  expect_length(found$errors, 0)
  expect_identical(found$first, board$player[1:100])
  expect_identical(found$named, sprintf("P%05d", 1:100))
  expect_equal(found$more, 1000)
  expect_identical(found$searched, board$player[10000])
})

test_that("the browser would notice a request or an error", {
  path <- local_report(fit_bp(small_tree()))
  faults <- "<img src=\"missing.png\"><script>fault()</script></body>"
  writeLines(sub("</body>", faults, read_page(path)), path, useBytes = TRUE)
  found <- in_browser(path)
  expect_gt(length(found$requests), 0)
  expect_match(found$errors, "fault", all = FALSE)
})
