logistic <- function(x, y) plogis(4 * (x - y))

test_that("heat maps and slices hold the kernel's values", {
  for (type in c("heatmap", "slices")) {
    plot <- plot_kernel(logistic, type = type)
    expect_equal(plot$data$probability, logistic(plot$data$x, plot$data$y))
    expect_drawable(plot)
    expect_identical(axis_labels(plot, "x"), c("0", "25", "50", "75", "100"))
  }
  slices <- plot_kernel(logistic, opponents = c(1, 0, 1))
  expect_identical(unique(slices$data$y), c(0, 1))
  expect_drawable(slices)
})

test_that("several kernels get a titled panel each, in order", {
  panels <- function(...) levels(plot_kernel(...)$data$kernel)
  one <- kernel_thurstone(1)
  expect_identical(panels(z = one, a = logistic), c("z", "a"))
  expect_identical(
    panels(list(z = one, logistic), b = one), c("z", "custom", "b")
  )
  expect_identical(panels(one, one), c("Thurstone (1)", "Thurstone (2)"))
  expect_identical(panels(ladder_fit(1:2)), "Bradley-Terry")
  odd <- rlang::rep_named(awkward_names[-3], list(one))
  expect_identical(panels(odd), awkward_names[-3])
  expect_drawable(plot_kernel(odd, type = "slices"))
})

test_that("flat and stepped kernels draw without complaint", {
  coin <- kernel_bradley_terry(0)
  expect_drawable(plot_kernel(coin))
  expect_drawable(plot_kernel(coin, function(x, y) (1 + sign(x - y)) / 2))
})

test_that("the draw surface is Davidson's for a classical kernel", {
  fit <- shown_fit(league = list(draws = 0.3))
  plot <- plot_kernel(fit, surface = "draw")
  odds <- exp((qlogis(plot$data$x) - qlogis(plot$data$y)) / 2)
  weight <- coef(fit)[["draw"]]
  expect_equal(plot$data$probability, weight / (weight + odds + 1 / odds))
  expect_drawable(plot)
  expect_drawable(plot_kernel(fit, surface = "draw", type = "slices"))
})

test_that("bad arguments are refused", {
  expect_refusal(plot_kernel(), "argument")
  expect_refusal(plot_kernel(logistic, tpye = "slices"), "unused_argument")
  expect_refusal(plot_kernel(logistic, "slices"), "argument", "type = ")
  expect_refusal(plot_kernel(list(logistic, 3)), "argument", "..2")
  expect_refusal(plot_kernel(logistic, type = "pie"), "argument", "type")
  expect_refusal(plot_kernel(logistic, opponents = 50), "argument", "opponents")
  expect_refusal(plot_kernel(logistic, opponents = NA), "argument", "opponents")
  expect_refusal(plot_kernel(logistic, surface = "draw"), "no_draws")
  expect_refusal(
    plot_kernel(logistic, type = "heatmap", opponents = 0.5), "unused_argument"
  )
})

test_that("a fit's players are marked, and a bare kernel's are not", {
  fit <- ladder_fit(1:4)
  ticks <- function(plot) {
    Filter(function(layer) inherits(layer$geom, "GeomRug"), plot$layers)
  }
  for (type in c("heatmap", "slices")) {
    plot <- plot_kernel(fit = fit, other = logistic, type = type)
    marks <- ticks(plot)[[1]]$data
    expect_equal(marks$skill, rev(skills(fit)$mean))
    expect_true(all(marks$kernel == "fit"))
    expect_drawable(plot)
  }
  expect_length(ticks(plot_kernel(logistic)), 0)
})
