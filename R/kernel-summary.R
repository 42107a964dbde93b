#' A kernel in plain terms
#'
#' `print()` says how much skill matters under a kernel, and what was learned
#' beside it. `summary()` adds detail and holds the numbers.
#'
#' @param object,x A kernel, from [fitted_kernel()], [as_kernel()] or a
#'   [constructor][kernel_bradley_terry].
#' @param level The probability within the advantage's interval, a number
#'   between 0 and 1.
#' @param ... Must be empty.
#'
#' @return `print()` returns `x`, invisibly. `summary()` returns a list. Its
#'   chances of a win are those in a game that is not drawn, on neutral ground;
#'   *weak*, *middling* and *strong* are the 10th, 50th and 90th percentiles.
#'
#'   * `family`, and its `parameters` if it is a classical one.
#'   * `top_beats_bottom`: how often the 99th percentile beats the 1st.
#'   * `ten_points_higher`: how often a player 10 points higher wins, averaged
#'     over the range of skills. `ten_points_by_skill` has the same for a weak,
#'     a middling and a strong pair (15 against 5, 55 against 45, and 95
#'     against 85).
#'   * `distance_from_gap_only`: the [kernel_distance()] to the nearest kernel
#'     that depends on `x - y` alone.
#'   * `draw_rates` between weak, middling and strong equals.
#'   * `advantage`, the shift in log odds, and where it was learned
#'     `advantage_se` and the interval from `advantage_lower` to
#'     `advantage_upper`, whose probability is `level`.
#'   * `drift`, the rate per year; `jumps`, their number per player and year;
#'     and `entrant_skill`, the median skill of those who join later.
#'
#'   What the kernel does not model is `NULL`.
#' @seealso [plot_kernel()], [summary.pairkern()]
#' @export
#' @examples
#' kernel <- kernel_luck_depth(luck = 0.2, depth = 3)
#' kernel
#' summary(kernel)
#' summary(kernel)$ten_points_higher
summary.pairkern_kernel <- function(object, level = 0.9, ...) {
  check_no_dots(...)
  kernel <- check_kernel(object)
  check_number(level, 0, 1, open = TRUE)
  structure(
    ask_terms("summarise", kernel, level),
    class = "summary.pairkern_kernel"
  )
}

by_level <- function(chance) {
  skill <- c(weak = 0.1, middling = 0.5, strong = 0.9)
  stats::setNames(chance(skill), names(skill))
}

summarise_shape <- function(kernel, level) {
  lower <- 0.9 * (seq_len(2000) - 0.5) / 2000
  list(
    family = kernel$family, label = kernel_label(kernel),
    parameters = named_parameters(kernel),
    top_beats_bottom = win_probability(kernel, 0.99, 0.01),
    ten_points_higher = mean(win_probability(kernel, lower + 0.1, lower)),
    ten_points_by_skill = by_level(function(skill) {
      win_probability(kernel, skill + 0.05, skill - 0.05)
    }),
    distance_from_gap_only = distance_from_gap_only(kernel)
  )
}

# The nearest function of x - y is the kernel's mean along each diagonal. The
# diagonal at a gap d has weight 2 (1 - d).
distance_from_gap_only <- function(kernel, n = 200) {
  gaps <- (seq_len(n) - 0.5) / n
  y <- c(outer(1 - gaps, gaps))
  chances <- matrix(win_probability(kernel, y + gaps, y), n)
  sqrt(mean(2 * (1 - gaps) * (chances - rowMeans(chances))^2))
}

#' @rdname summary.pairkern_kernel
#' @export
print.pairkern_kernel <- function(x, ...) {
  writeLines(kernel_lines(summary.pairkern_kernel(x), detail = FALSE))
  invisible(x)
}

#' @export
print.summary.pairkern_kernel <- function(x, ...) {
  writeLines(kernel_lines(x, detail = TRUE))
  invisible(x)
}

kernel_lines <- function(x, detail) {
  c(
    paste("<pairkern kernel>", describe_family(x)),
    format_entries(c(
      describe_shape(x, detail),
      ask_terms("describe", x, terms = further_terms())
    ))
  )
}

describe_family <- function(x) {
  values <- x$parameters
  if (is.null(values)) {
    return(x$label)
  }
  paste0(x$label, " (", toString(paste(names(values), signif(values, 3))), ")")
}

describe_shape <- function(x, detail) {
  by_skill <- format_chance(x$ten_points_by_skill)
  c(
    Wins = paste0(
      if (is.null(x$draw_rates)) "The" else "Draws aside, the",
      " 99th percentile beats the 1st ", format_chance(x$top_beats_bottom),
      " of the time. A player 10 points higher wins ",
      format_chance(x$ten_points_higher),
      if (detail) {
        sprintf(
          ": %s among the weak, %s in the middle and %s among the strong",
          by_skill[1], by_skill[2], by_skill[3]
        )
      }, "."
    ),
    Shape = if (x$distance_from_gap_only < 5e-4) {
      "The chance of a win depends on the gap in skill alone."
    } else {
      paste(
        "The chance of a win is",
        format_fixed(100 * x$distance_from_gap_only, 1), "percentage points",
        "(root mean square) from depending on the gap in skill alone."
      )
    }
  )
}
