preflib_names <- paste0("# ALTERNATIVE NAME ", 1:3, ": ", c("A", "B: b", "C"))

test_that("PrefLib's orders are read with their counts, ties and gaps", {
  games <- c("B: b=A*3", "B: b>C*3", "A>C*3", "C>A*5")
  lines <- c("# DATA TYPE: toi", preflib_names, "4: {2, 1},3", "5: 3,1")
  matches <- expect_silent(read_input(lines, ext = ".txt"))
  expect_equal(matches$weight, c(4 * 2 / 3, 4 * 2 / 3, 4 * 2 / 3, 5))
  matches$weight <- ceiling(matches$weight)
  expect_games(matches, games)
  old <- c("3", "1,A ", "2,B: b", "3,C", "9,9,2", "4,{2,1},3", "5,3,1")
  expect_identical(read_input(old), read_input(lines))
  expect_games(read_input(c("9: 2,1", "5: 1,2")), "2>1*9", "1>2*5")
  single <- c(preflib_names, "2: 1,2", "7: 3")
  expect_games(with_message(read_input(single), "set_aside"), "A>B: b*2")
})

test_that("damaged ballots are refused by their line", {
  for (line in c("1: 1,{2", "1: 1,4", "1: 1,1", "x", "1: 1 2")) {
    expect_refusal(read_input(c(preflib_names, line)), "parse", "Line 4")
  }
  lines <- c(preflib_names, "2: 1,2")
  expect_refusal(read_input(c("# DATA TYPE: cat", lines)), "parse", "cat")
  expect_refusal(read_input(preflib_names), "no_matches")
  expect_warning(
    read_input(c("# NUMBER VOTERS: 3", lines)),
    class = "pairkern_warning_ballot_count"
  )
})
