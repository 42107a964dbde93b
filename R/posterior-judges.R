#' How each judge judges
#'
#' A fit with a `judge` learns three things of each one, and how much judges
#' differ in them.
#'
#' * **Sharpness** is a factor on the log odds: 1 is typical, more is surer, 0
#'   is guessing, and below 0 is the wrong way round. The ranking weighs each
#'   judge's votes by it, so nobody need be removed.
#' * **Side bias** is added to the log odds of `player1`. In a fit with an
#'   advantage it is added to that instead. Where most judges pick one side
#'   nine times in ten, as when the winner is listed first, it is 0.
#' * **Taste** is an offset for each player. `summary(fit)$spreads` has its
#'   spread.
#'
#' Judges with few votes stay near the typical one, with wide intervals. A sole
#' judge is typical by definition. `plot(fit, "judges")` shows the table.
#'
#' @param fit A fit made by [pairkern()] with a `judge`.
#' @param level The probability within each interval, a number between 0 and 1.
#'
#' @return A tibble, the least sharp first: `judge`, as text; `n`, their number
#'   of matches; the posterior median `sharpness`, with its interval from
#'   `lower` to `upper`; and the median `side_bias`. Matches whose judge is
#'   missing have no row.
#' @seealso [misfit()], and `vignette("judging")`.
#' @export
#' @examples
#' set.seed(1)
#' votes <- simulate_matches(kernel_bradley_terry(1), 8, 120,
#'   judge = c(n = 8, reversed = 0.125)
#' )
#' fit <- pairkern(votes)
#' judges(fit)
#' plot(fit, "judges")
judges <- function(fit, level = 0.9) {
  fit <- check_fit(fit)
  check_number(level, 0, 1, open = TRUE)
  table <- judge_table(fit, level, rlang::current_env())[1:6]
  with_notes(table, c(lower = level_note(level)))
}

judge_table <- function(fit, level, call = NULL) {
  column <- fit$kernel[["judge"]]
  if (is.null(column)) {
    abort_input(
      "This fit has no judges.", "no_judge", call,
      "Name their column with {.code pairkern(judge = )}."
    )
  }
  labels <- number_labels(column, fit$games, TRUE)
  size <- length(labels$names)
  blocks <- fit$sample$parts[[1]][["offsets"]]
  summarise <- function(block, tails) {
    if (!is.null(block[["draws"]])) {
      return(draw_quantiles(block$draws, c(0.5, tails)))
    }
    moments <- block[["moments"]] %||% matrix(0, size, 2)
    moments[, 1] + outer(moments[, 2], c(0, stats::qnorm(tails)))
  }
  tails <- (1 + c(-1, 1) * level) / 2
  sharp <- 1 + summarise(blocks$judge_sharpness, tails)
  lean <- summarise(blocks$judge_side_bias, tails)
  table <- tibble::tibble(
    judge = labels$names, n = cpp_totals(labels$number, fit$games$weight, size),
    sharpness = sharp[, 1], lower = sharp[, 2], upper = sharp[, 3],
    side_bias = lean[, 1], bias_lower = lean[, 2], bias_upper = lean[, 3]
  )
  table <- table[!is.na(table$judge), ]
  table[order(table$sharpness), ]
}

# Those who are surely nearer to guessing than to the typical judge, or surely
# further than 1 from the typical side bias.
is_stray <- function(table) {
  usual <- stats::median(table$side_bias)
  table$upper < 0.5 | table$bias_lower > usual + 1 |
    table$bias_upper < usual - 1
}

# For a summary.
judge_fields <- function(fit) {
  if (is.null(fit$kernel[["judge"]])) {
    return(NULL)
  }
  table <- judge_table(fit, 0.9)
  sure <- c(sum(table$bias_lower > 0), sum(table$bias_upper < 0))
  list(
    stray_judges = table$judge[is_stray(table)],
    judges_lean = is.null(fit$kernel[["advantage"]]) &&
      max(sure) > nrow(table) / 2 + 1
  )
}
