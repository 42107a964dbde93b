test_that("a graph's edges run from winner to loser", {
  skip_if_not_installed("igraph")
  edges <- data.frame(from = c("A", "A", "C"), to = "B", weight = c(1, 2, 3))
  graph <- igraph::graph_from_data_frame(edges)
  expect_games(as_matches(graph), "A>B", "A>B*2", "C>B*3")
  expect_games(as_matches(igraph::make_graph(c(2, 1))), "2>1")
  undirected <- igraph::graph_from_data_frame(edges, directed = FALSE)
  expect_refusal(as_matches(undirected), "graph", "directed")
  expect_refusal(as_matches(igraph::make_empty_graph(2)), "no_matches")
})

test_that("a paircomp gives what psychotools prints for it", {
  skip_if_not_installed("psychotools")
  withr::local_seed(1)
  for (ordered in c(FALSE, TRUE)) {
    answers <- matrix(sample(-1:1, 18 * (1 + ordered), TRUE), 3)
    x <- psychotools::paircomp(answers, LETTERS[1:4], ordered = ordered)
    printed <- strsplit(gsub("[{} ]", "", as.character(x)), ",")
    expect_games(as_matches(x), unlist(printed))
  }
})

test_that("psychotools' data convert with their subjects' traits", {
  parties <- package_data("GermanParties2009", "psychotools")
  matches <- suppressMessages(as_matches(parties))
  expect_identical(matches$gender, rep(parties$gender, each = 15))
  expect_identical(in_brief(matches), in_brief(as_matches(parties$preference)))
})

test_that("BradleyTerry2's data convert in one call", {
  data <- function(name) package_data(name, "BradleyTerry2")
  baseball <- as_matches(data("baseball"))
  expect_equal(
    sum(baseball$weight * baseball$result), sum(data("baseball")$home.wins)
  )
  expect_identical(unique(baseball$advantage), 1)
  cited <- with_message(as_matches(data("citations")), "set_aside")
  expect_identical(in_brief(cited)[1], "Biometrika>Comm Statist*730")
  expect_identical(in_brief(as_matches(data("chameleons")))[1], "C26>C02")
  expect_identical(nrow(as_matches(data("flatlizards")$contests)), 100L)
  schools <- data("CEMS")$preferences
  matches <- with_message(as_matches(schools), "set_aside")
  expect_equal(sum(matches$result == 0.5), sum(schools$tied, na.rm = TRUE))
  adjusted <- suppressMessages(
    as_matches(schools, wins1 = "win1.adj", wins2 = "win2.adj")
  )
  expect_equal(sum(adjusted$weight), sum(matches$weight))
  football <- data("football")
  expect_refusal(as_matches(football), "ambiguous_result")
  matches <- as_matches(football, codes = c(win = 1, draw = 0, loss = -1))
  expect_identical(matches$result, (football$result + 1) / 2)
})

test_that("PlayerRatings' data convert in one call", {
  afl <- package_data("aflodds", "PlayerRatings")
  matches <- as_matches(afl)
  expect_identical(matches$result, afl$Score)
  expect_identical(format(matches$date), format(afl$Date))
})

test_that("EloRating's data convert in one call", {
  fights <- package_data("adv2", "EloRating")
  expect_identical(as_matches(fights)$result, 1 - fights$tie / 2)
  bonobos <- package_data("bonobos", "EloRating")
  expect_equal(sum(as_matches(bonobos)$weight), sum(bonobos, na.rm = TRUE))
})
