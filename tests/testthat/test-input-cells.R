test_that("distinct values rebuild their column, however rare some are", {
  withr::local_seed(1)
  x <- sample(c(rep(1, 3e5), 2:50, NA))
  for (column in list(x, factor(x, 0:60))) {
    cells <- distinct_values(column)
    expect_identical(as.double(cells$values)[cells$index], x)
    expect_length(cells$values, 51)
  }
})
