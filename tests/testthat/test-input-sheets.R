test_that("a row's other columns go to its pairs, and survive a file", {
  lines <- c(
    "set,judge,date,count,item1,item2,item3,best",
    "s1,Jo,2024-01-13,3,A,B,,B", ",,,,,,,", "s1,Al,2024-01-14,1,A,C,,A"
  )
  matches <- with_message(read_input(lines, contest = "set"), "best_worst")
  expect_games(matches, "B>A*3", "A>C")
  expect_identical(matches$contest, c("s1", "s1 #1"))
  expect_identical(matches$judge, c("Jo", "Al"))
  expect_identical(matches$date, as.Date("2024-01-13") + 0:1)
  saved <- utils::capture.output(utils::write.csv(matches, row.names = FALSE))
  expect_identical(read_input(saved), matches)
})

test_that("arguments for other shapes are refused", {
  x <- data.frame(A = 1, B = 2, who = "x")
  for (other in list(
    list(player = "who"), list(contest = FALSE), list(result = "who")
  )) {
    expect_refusal(
      do.call(as_matches, c(list(x, points = TRUE), other)), "unused_argument"
    )
  }
})
