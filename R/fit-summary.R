#' Describe a fit
#'
#' `print()` shows what was fitted, the best players, and anything that should
#' make you doubt the result. `summary()` adds the kernel in plain terms, how
#' the skills were inferred and why, and what `kernel = "auto"` chose.
#'
#' With drift, those who have left go on drifting, towards the middle, so the
#' ranking shows only those who are present, and says so. A player has left once
#' they are away twice as long as the median player ever was, rounded up to
#' between a month and a year.
#'
#' @param object,x A fit made by [pairkern()].
#' @param n How many of the best players to show, a whole number.
#' @param level The probability within each interval, a number between 0 and 1.
#' @param ... Must be empty.
#'
#' @return `print()` returns `x`, invisibly. `summary()` returns a list:
#'
#'   * `players`, `matches`, and the range of their `dates` if they have any.
#'   * `skills`: the first `n` rows of [skills()].
#'   * `present`: with drift, if some players have left, those who have not:
#'     their `count`, the `active` that keeps them, and their first `n`
#'     `skills`. These are the ones printed.
#'   * `kernel`: the [kernel's summary][summary.pairkern_kernel]. Its
#'     `advantage`, `advantage_se`, `advantage_lower`, `advantage_upper`,
#'     `level`, `draw_rates`, `drift` and `jumps` are repeated here.
#'   * Where the fit has them: tibbles of the effects of `covariates` and
#'     `traits`; the `factors` of `sharpness`; the `correlation` of `context`;
#'     and the `chances` of each level of `margin`.
#'   * With judges: the `judge` column; `stray_judges`, whose 90% interval lies
#'     below a half in sharpness, or beyond 1 from the median in side bias; and
#'     `judges_lean`, whether most surely favour one side and no advantage
#'     allows for it. `spreads` are the standard deviations among
#'     [coef()][coef.pairkern].
#'   * With teams, their least and greatest size as `teams`, and `inseparable`:
#'     a list of the sets of players who only ever played together. With
#'     finishing orders, the number of `contests`, the share of them that were
#'     read as `whole_orders`, and the `depths` and `tilt` of
#'     [coef()][coef.pairkern].
#'   * With `styles`, a tibble of each `plane`, the typical `edge` that it gives
#'     in log odds, and whether it is `clear`: 99% of the posterior agrees on
#'     which way it turns.
#'   * `learned`: a logical vector that says which of the `kernel`, the `draw`
#'     surface, the `advantage`, the drift's `rate`, the entrants' skills
#'     (`entry`) and the rate of `jumps`, and of any further terms, came from
#'     these matches.
#'   * `log_evidence`, `objective`, `converged`, `steps`, `groups` and
#'     `inference`, as in [glance()][glance.pairkern]; `largest_group` counts
#'     the players in the largest group.
#'   * `inference_reason`: a sentence on why that method was used. `inflation`
#'     estimates the factor by which belief propagation's standard deviations
#'     are too small, and is `NA` where it was not measured. After sampling,
#'     `rhat` and `ess` are the worst R-hat and effective sample size of any
#'     player's percentile or rating, and `sampling_error` the largest standard
#'     error that sampling adds to a mean skill. `averaged` is 1 if the
#'     posterior averages over the kernel, and otherwise 0.
#'   * `draws`, their treatment, and `drawn`, how many the matches hold.
#'   * `choice`: for `"auto"`, a tibble of the candidates, with `penalty`,
#'     `base`, held-out `log_loss` and `chosen`.
#'   * `as_of`: with drift, the date of the skills. `fixed` names what is
#'     modelled but was not learned.
#'   * `cautions`: a sentence for each reason to doubt the fit.
#' @export
#' @examples
#' set.seed(1)
#' matches <- simulate_matches(
#'   kernel_bradley_terry(0.7), 200, 20,
#'   draws = 0.2, advantage = 0.4
#' )
#' fit <- pairkern(matches, "bradley_terry")
#' fit
#' summary(fit)
#' summary(fit)$advantage_se
summary.pairkern <- function(object, n = 10, level = 0.9, ...) {
  check_no_dots(...)
  fit <- check_fit(object)
  check_count(n, 0)
  check_number(level, 0, 1, open = TRUE)
  kernel <- summary.pairkern_kernel(fit$kernel, level)
  days <- fit$games$day[is.finite(fit$games$day)]
  inflation <- fit$statistics$inflation
  posterior <- posterior_of(fit)
  diagnostics <- posterior$diagnostics
  table <- skills(fit, level)
  board <- read_board(fit, level = level)
  players <- fit$games$players
  fixed <- Filter(function(term) {
    !is.null(fit$kernel[[term$slot]]) && !is_free(fit$free, term$part)
  }, the$terms)
  structure(
    c(
      as.list(fit_statistics(fit)[-1]),
      list(
        dates = if (length(days) > 0) as_time(fit$games, range(days)),
        skills = utils::head(table, n),
        present = present_skills(board, table, n),
        kernel = kernel, learned = fit$free,
        largest_group = max(tabulate(fit$group)),
        inference_reason = posterior$reason,
        inflation = if (is.na(inflation)) NA_real_ else inflation,
        rhat = if (!is.null(diagnostics)) max(diagnostics$rhat),
        ess = if (!is.null(diagnostics)) min(diagnostics$ess),
        draws = fit$arguments$draws,
        drawn = sum(fit$matches$weight[fit$matches$result == 0.5]),
        choice = fit$choice, cautions = fit_cautions(fit, posterior),
        as_of = posterior$as_of(), averaged = posterior$averaged,
        sampling_error = if (!is.null(diagnostics)) {
          max(table$sd / sqrt(diagnostics$ess[match(table$player, players)]))
        },
        inseparable = inseparable_sets(fit$games),
        contests = count_contests(fit$games),
        whole_orders = if (!is.null(fit$games[["contest"]])) {
          share_whole(fit$games, fit$plan[["orders"]])
        },
        fixed = unlist(lapply(fixed, `[[`, "label"), use.names = FALSE),
        ratings = if (n > 0) utils::head(rated_records(board), n)
      ),
      judge_fields(fit), style_fields(fit),
      ask_terms("summarise", fit$kernel, level, terms = further_terms())
    ),
    class = "summary.pairkern"
  )
}

present_skills <- function(board, table, n) {
  field <- board$field
  if (is.null(field$note)) {
    return(NULL)
  }
  table <- table[table$player %in% board$fit$games$players[field$player], ]
  table$rank <- shared_ranks(table$mean)
  attr(table, "notes") <- c(lower = level_note(board$level))
  list(
    count = nrow(table), active = field$active, skills = utils::head(table, n)
  )
}

fit_cautions <- function(fit, posterior) {
  flat <- win_probability(fit$kernel, 0.9, 0.1) < policy("flat_chance")
  c(
    character(),
    if (!fit$statistics$em_converged) {
      "Learning had not converged: raise `max_steps` in pairkern_control()."
    },
    posterior$cautions(),
    if (fit$free[["kernel"]] && flat && posterior$averaged == 0) {
      paste(
        "The learned kernel is flat: these results could be coin tosses. With",
        "few matches, hold a kernel fixed, such as `kernel_bradley_terry(1)`."
      )
    },
    if (kernel_pins_skills(fit, posterior)) {
      paste(
        "The intervals take the learned kernel as known, which makes them too",
        "narrow here; `skills(fit, given = \"order\")` does not."
      )
    }
  )
}
