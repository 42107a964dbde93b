#' @rdname summary.pairkern
#' @order 3
#' @export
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

#' @rdname summary.pairkern
#' @order 4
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
