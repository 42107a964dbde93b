test_that("usual headings need no argument", {
  headers <- c(
    "Item1,Item2,Item3,BestItem,WorstItem", "A,B,C,Most,Least",
    "option_a,option_b,option_c,best_option,worst_option",
    "wine 1,wine 2,wine 3,most preferred,least preferred"
  )
  for (header in headers) {
    lines <- c("Tasting", header, "x,y,z,z,x")
    matches <- with_message(read_input(lines), "best_worst")
    expect_games(matches, "z>y*0.75", "z>x*0.75", "y>x*0.75")
  }
  two <- c("item1,item2,best", "x,y,y")
  expect_games(with_message(read_input(two), "best_worst"), "y>x")
  long <- c("ballot,item,best,worst", "1,x,,x", "1,y,x,")
  expect_games(with_message(read_input(long), "best_worst"), "y>x")
})

test_that("either pick may be absent", {
  x <- text_table("t1,t2,t3,item1,item2,item3,best,worst", "1,2,3,x,y,z,z,x")
  losers <- function(...) suppressMessages(as_matches(...))$player2
  expect_identical(losers(x[-8]), c("x", "y"))
  expect_identical(losers(x, worst = FALSE), c("x", "y"))
  expect_identical(losers(x[-7]), c("x", "x"))
  expect_identical(losers(x, best = FALSE), c("x", "x"))
  expect_refusal(as_matches(x[1:6], items = names(x)[4:6]), "columns", "picks")
})

test_that("other tables with such a heading are read as before", {
  games <- text_table("home,away,result,s1,s2,s3,best", "A,B,H,x,y,z,x")
  expect_games(as_matches(games), "A>B")
  pair <- text_table("item1,item2,winner,best", "A,B,B,A")
  expect_games(as_matches(pair), "A<B")
  race <- data.frame(race = 1, horse = 1:2, place = 2:1, best = 1, worst = 0)
  expect_games(as_matches(race), "2>1")
  ranks <- c("q1,q2,q3,best", "2,1,,q2", ",2,1,q3")
  expect_games(with_message(read_input(ranks), "rankings"), "q2>q1", "q3>q2")
})

test_that("arguments that do not fit are refused", {
  x <- text_table("one,other,best", "A,B,B")
  expect_refusal(
    as_matches(x, best = "best", contest = FALSE), "columns", "`items`"
  )
  expect_refusal(as_matches(x, items = "one"), "argument")
  expect_refusal(as_matches(x, items = 1:2), "argument")
  expect_refusal(as_matches(x, best = TRUE), "argument")
  expect_refusal(as_matches(x, best = "best", place = "one"), "argument")
  expect_refusal(as_matches(x, items = c("one", "two")), "columns", "two")
})
