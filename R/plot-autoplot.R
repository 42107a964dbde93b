#' @importFrom ggplot2 autoplot
#' @export
ggplot2::autoplot

#' @rdname plot_skills
#' @order 5
#' @export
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

#' @rdname plot_kernel
#' @order 2
#' @export
autoplot.pairkern_kernel <- function(object, ...) {
  plot_kernel(object, ...)
}

#' @rdname plot_skills
#' @order 6
#' @export
plot.pairkern <- function(x, which = "skills", ...) {
  draw_plot(autoplot.pairkern(x, which, ...))
}

#' @rdname plot_kernel
#' @order 3
#' @export
plot.pairkern_kernel <- function(x, ...) {
  draw_plot(plot_kernel(x, ...))
}

draw_plot <- function(plot) {
  print(plot)
  invisible(plot)
}
