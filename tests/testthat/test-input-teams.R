doubles <- function() {
  data.frame(
    w1 = c("Ann", "Cy"), w2 = c("Bo", NA),
    l1 = c("Cy", "Di"), l2 = c("Di", "Bo")
  )
}
doubles_games <- c("Ann & Bo>Cy & Di", "Cy>Di & Bo")

test_that("sides are named by their members, and may differ in size", {
  matches <- expect_silent(as_matches(doubles()))
  expect_named(matches, c(match_columns[1:4], "members1", "members2"))
  expect_games(matches, doubles_games)
  expect_identical(matches$members1, list(c("Ann", "Bo"), "Cy"))
  expect_identical(matches$members2, list(c("Cy", "Di"), c("Di", "Bo")))
  expect_true(is_valid_matches(matches))
  sides <- list(c("A", "B"), NULL, "C")
  expect_identical(side_names(sides), c("A & B", NA, "C"))
  lines <- c("w1,w2,l1,l2", "Ann,Bo,Cy,Di", "Cy,NA,Di,Bo")
  expect_identical(with_message(read_input(lines), "columns"), matches)
})

test_that("a word for nobody is no member, in whichever column", {
  x <- data.frame(a = c("none", "Solo"), b = "Bo", c = "Cy", d = c("--", "Di"))
  matches <- with_message(
    as_matches(x, winner = c("a", "b"), loser = c("c", "d")), "columns"
  )
  expect_games(matches, "Bo>Cy", "Solo & Bo>Cy & Di")
})

test_that("a side may be a list of names, factors or ids", {
  x <- tibble::tibble(
    winner = list(c(" Ann", "Bo"), factor("Cy")), loser = list(1e5, c(2, NA))
  )
  expect_games(as_matches(x), "Ann & Bo>100000", "Cy>2")
  x$loser[[1]] <- list(list("a"))
  expect_refusal(as_matches(x), "column_type")
  x <- tibble::tibble(members1 = list(1:2), members2 = list(3), result = 0)
  expect_games(as_matches(x), "1 & 2<3")
})

test_that("a side may be an array in JSON", {
  json <- '[{"winners": ["A", "B"], "losers": ["C", null]}]'
  expect_games(read_input(json, ext = ".json"), "A & B>C")
})

test_that("sides of one give the ordinary table", {
  x <- data.frame(w1 = c("A & B", "C"), w2 = NA, l1 = "C", l2 = "")
  plain <- suppressMessages(as_matches(data.frame(winner = x$w1, loser = "C")))
  matches <- with_message(as_matches(x), "set_aside")
  expect_identical(matches, plain, ignore_attr = "set_aside")
})

test_that("a player takes one place in a match, and a side needs a player", {
  x <- doubles()
  x$w2[2] <- "Bo"
  expect_refusal(as_matches(x), "repeated_player", "Row 2.*Bo.*both sides")
  x[2, 1:2] <- "{Cy}"
  expect_refusal(as_matches(x), "repeated_player", "Row 2.*\\{Cy\\}.*twice")
  x[2, 1:2] <- NA
  expect_refusal(as_matches(x), "missing_name", "Row 2")
})

test_that("edited tables are mended, or refused where they disagree", {
  matches <- as_matches(doubles())
  single <- as_matches(data.frame(winner = "T & T", loser = "Ann"))
  bound <- as_matches(vctrs::vec_rbind(matches, single))
  expect_identical(bound$members1[[3]], "T & T")
  expect_true(is_valid_matches(bound))
  expect_identical(as_matches(bound[3, ]), single)
  expect_identical(as_matches(matches[-(1:2)]), matches)
  expect_refusal(as_matches(matches[-6]), "members", "no members2")
  matches$player1[2] <- "Eve"
  expect_refusal(as_matches(matches), "members", "Row 2")
})

test_that("teams survive a file, and stack with single players", {
  matches <- as_matches(doubles())
  for (write in list(
    function(x) "", as.character, side_names,
    function(x) vapply(x, paste, "", collapse = "|")
  )) {
    flat <- as.data.frame(matches)
    flat[member_columns] <- lapply(flat[member_columns], write)
    lines <- utils::capture.output(utils::write.csv(flat, row.names = FALSE))
    expect_identical(suppressMessages(read_input(lines)), matches)
  }
  both <- read_matches(c(
    input_file("winner,loser,note", "T & T,Ann,x"), input_file(lines)
  ))
  expect_identical(both$members1, c(list("T & T"), matches$members1))
  expect_identical(names(both)[5:7], c(member_columns, "note"))
})

test_that("twins and merges are about members", {
  x <- doubles()
  x$l2[2] <- "BO"
  x$weight <- 2:1
  matches <- with_message(as_matches(x), "twins")
  expect_equal(unlist(likely_twins(matches)), c("BO", "Bo", 1, 2),
    ignore_attr = TRUE
  )
  merged <- merge_players(matches)
  expect_identical(merged$player2[2], "Di & Bo")
  expect_identical(merged$members2[[2]], c("Di", "Bo"))
  expect_refusal(merge_players(merged, c(Ann = "Di")), "repeated_player")
})

test_that("fixtures have line-ups in the same forms", {
  matches <- as_matches(doubles())
  fixtures <- as_fixtures(doubles())
  expect_identical(as.list(fixtures), as.list(matches)[-(3:4)])
  expect_identical(as_fixtures(matches), fixtures)
  expect_identical(as_fixtures(fixtures[3:4]), fixtures)
  expect_identical(nrow(as_fixtures(fixtures[0, ])), 0L)
  expect_named(as_fixtures(fixtures[1:2]), c("player1", "player2"))
})

test_that("random line-ups are read as a loop over the rows reads them", {
  withr::local_seed(1)
  cells <- t(replicate(60, sample(LETTERS, 7)))
  cells[, -c(2, 5)][stats::runif(300) < 0.4] <- NA
  matches <- as_matches(as.data.frame(cells),
    winner = paste0("V", 1:4), loser = paste0("V", 7:5)
  )
  side <- function(at) lapply(1:60, function(i) setdiff(cells[i, at], NA))
  expect_identical(matches$members1, side(1:4))
  expect_identical(matches$members2, side(7:5))
  expect_identical(matches$player2, sapply(side(7:5), paste, collapse = " & "))
})
