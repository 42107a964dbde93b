#' @importFrom ggplot2 autoplot
#' @export
ggplot2::autoplot

#' Plot a fit or a kernel
#'
#' `autoplot()` makes the plot, and `plot()` draws it too.
#'
#' @param object,x A fit made by [pairkern()], or a kernel.
#' @param which A string that names the plot of a fit: `"skills"` for
#'   [plot_skills()], `"kernel"` for [plot_kernel()], `"density"` for
#'   [plot_density()], `"history"` for [plot_history()], `"margin"` for how
#'   the size of a win grows with the gap in skill, `"judges"` for the `n`
#'   most doubtful of [judges()], with intervals at a `level`, or `"styles"` for
#'   the players in a `plane` of styles, by default the first, with the `n` most
#'   marked of them named. A kernel has only [plot_kernel()].
#' @param ... Arguments of that function.
#'
#' @return A ggplot; `plot()` returns it invisibly.
#' @family plots of a fit
#' @export
#' @examples
#' set.seed(1)
#' fit <- pairkern(simulate_matches(kernel_thurstone(1), 200, 20), "thurstone")
#' autoplot(fit, n = 10)
#' autoplot(fit, "kernel", type = "slices")
#' plot(fitted_kernel(fit))
autoplot.pairkern <- function(object, which = "skills", ...) {
  plots <- c(
    "skills", "kernel", "density", "history", "margin", "judges", "styles"
  )
  which <- check_choice(which, plots)
  if (which == "kernel") {
    return(plot_kernel(object, ...))
  }
  plotter <- switch(which,
    skills = plot_skills,
    density = plot_density,
    history = plot_history,
    margin = plot_margins,
    judges = plot_judges,
    styles = plot_styles
  )
  given <- list(...)
  unused <- given[!rlang::names2(given) %in% c("", names(formals(plotter))[-1])]
  do.call(check_no_dots, c(unused, .call = rlang::current_env()), quote = TRUE)
  plotter(object, ...)
}

#' @rdname autoplot.pairkern
#' @export
autoplot.pairkern_kernel <- function(object, ...) {
  plot_kernel(object, ...)
}

#' @rdname autoplot.pairkern
#' @export
plot.pairkern <- function(x, which = "skills", ...) {
  draw_plot(autoplot.pairkern(x, which, ...))
}

#' @rdname autoplot.pairkern
#' @export
plot.pairkern_kernel <- function(x, ...) {
  draw_plot(plot_kernel(x, ...))
}

draw_plot <- function(plot) {
  print(plot)
  invisible(plot)
}
