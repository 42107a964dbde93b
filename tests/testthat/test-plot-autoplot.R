test_that("autoplot() passes on to the plot that is named", {
  fit <- ladder_fit(c("Ash", "Elm", "Oak"), drift = 0.2)
  expect_identical(autoplot(fit, n = 2)$data$player, c("Ash", "Elm"))
  expect_identical(autoplot(fit, "density")$data, plot_density(fit)$data)
  expect_identical(autoplot(fit, "history")$data, plot_history(fit)$data)
  slices <- plot_kernel(fit, type = "slices")$data
  expect_identical(autoplot(fit, "kernel", type = "slices")$data, slices)
  expect_identical(autoplot(fitted_kernel(fit), type = "slices")$data, slices)
  expect_refusal(autoplot(fit, "pie"), "argument", "which")
  expect_refusal(autoplot(fit, colour = "red"), "unused_argument", "colour")
})

test_that("plot() draws once and returns the plot", {
  fit <- ladder_fit(c("Ash", "Elm"))
  folder <- withr::local_tempdir()
  withr::with_pdf(file.path(folder, "%d.pdf"), onefile = FALSE, {
    expect_s3_class(expect_invisible(plot(fit)), "ggplot")
    expect_s3_class(expect_invisible(plot(fitted_kernel(fit))), "ggplot")
  })
  expect_length(list.files(folder), 2)
})
