test_that("the palette gives as many distinct colours as are asked for", {
  for (n in c(0, 1, 7, 8, 30)) {
    expect_length(unique(pairkern_colours(n)), n)
    expect_null(names(pairkern_colours(n)))
  }
  expect_true(all(pairkern_colours() %in% grDevices::palette.colors(9)))
})

test_that("saved plots are legible on a dark page", {
  expect_identical(theme_pairkern()$plot.background$fill, "white")
})
