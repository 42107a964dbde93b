#' Find careless judges and erratic players
#'
#' @description
#' `judges()` describes each judge. *Sharpness* is a factor on the log odds: 1
#' is typical, 0 is guessing, and below 0 is the wrong way round. Votes count by
#' it, so nobody need be removed. *Side bias* is added to the log odds of
#' `player1`, or to the advantage; it is 0 where winners are listed first. The
#' fit also learns each judge's taste for each player. First come the judges
#' who seem careless: those whose interval of sharpness lies below 0.5, or of
#' side bias further than 1 from the median.
#'
#' `misfit()` compares results with the fit's chances, as in Rasch analysis. It
#' makes no allowance for judges, so it also finds one who is careful but has
#' unusual tastes. `infit` and `outfit` are about 1 where the model holds, less
#' where players have few games, and higher for erratic results; `outfit`
#' answers more to a rare upset. The `p_value` of
#' `infit` errs towards silence, is rough for finishing orders, and is not
#' corrected for the number of rows. At 0.05 it caught the guesser in all of 60
#' simulated panels, and under 2% of honest judges (`misfit.R` in
#' `system.file("studies", package = "pairkern")`).
#'
#' @param fit A fit.
#' @param level A number between 0 and 1, for the intervals.
#' @param by The name of a column of the matches, or `NULL` for the players.
#'
#' @return A tibble, the most doubtful first, with each one's `n` matches.
#'   `judges()` has `judge`, the median `sharpness` from `lower` to `upper`, and
#'   `side_bias`.
#' @order 1
#' @export
#' @examples
#' votes <- simulate_matches(kernel_bradley_terry(1), 8, 60, judge = c(n = 8))
#' judges(pairkern(votes))
judges <- function(fit, level = 0.9) {
  fit <- check_fit(fit)
  check_number(level, 0, 1, open = TRUE)
  table <- judge_table(fit, level, rlang::current_env())
  strays <- sum(table$stray)
  with_notes(table[1:6], c(
    lower = level_note(level),
    judge = if (strays > 0) {
      sprintf(
        "The most doubtful %s to guess, keep to one side or be reversed.",
        format_counted(strays, "seems", "seem")
      )
    }
  ))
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
  table$stray <- is_stray(table)
  table[order(!table$stray, table$sharpness), ]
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
    stray_judges = table$judge[table$stray],
    judges_lean = is.null(fit$kernel[["advantage"]]) &&
      max(sure) > nrow(table) / 2 + 1
  )
}
