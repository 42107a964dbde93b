#' Describe a fit
#'
#' `print()` shows what was fitted, the best players, and anything that should
#' make you doubt the result. `summary()` adds the kernel in plain terms, how
#' the skills were inferred and why, and what `kernel = "auto"` chose.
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
#'   * `kernel`: the [kernel's summary][summary.pairkern_kernel]. Its
#'     `advantage`, `advantage_se`, `advantage_lower`, `advantage_upper`,
#'     `level`, `draw_rates`, `drift` and `jumps` are repeated here.
#'   * `learned`: a logical vector that says which of the `kernel`, the `draw`
#'     surface, the `advantage`, the drift's `rate`, the entrants' skills
#'     (`entry`) and the rate of `jumps` came from these matches.
#'   * `log_evidence`, `objective`, `converged`, `steps`, `groups` and
#'     `inference`, as in [glance()][glance.pairkern]; `largest_group` counts
#'     the players in the largest group.
#'   * `inference_reason`: a sentence on why that method was used. `inflation`
#'     estimates the factor by which belief propagation's standard deviations
#'     are too small, and is `NA` where it was not measured. After sampling,
#'     `rhat` and `ess` are the worst R-hat and effective sample size of any
#'     player.
#'   * `draws`, their treatment, and `drawn`, how many the matches hold.
#'   * `choice`: for `"auto"`, a tibble of the candidates, with `penalty`,
#'     `base`, held-out `log_loss` and `chosen`.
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
  diagnostics <- fit$sample$diagnostics
  structure(
    c(
      as.list(glance.pairkern(fit)[-1]),
      list(
        dates = if (length(days) > 0) as_date(range(days)),
        skills = utils::head(skills(fit, level), n),
        kernel = kernel, learned = fit$free,
        largest_group = max(tabulate(fit$group)),
        inference_reason = inference_reason(fit),
        inflation = if (is.na(inflation)) NA_real_ else inflation,
        rhat = if (!is.null(diagnostics)) max(diagnostics$rhat),
        ess = if (!is.null(diagnostics)) min(diagnostics$ess),
        draws = fit$arguments$draws,
        drawn = sum(fit$matches$weight[fit$matches$result == 0.5]),
        choice = fit$choice, cautions = fit_cautions(fit)
      ),
      kernel[c(
        "advantage", "advantage_se", "advantage_lower", "advantage_upper",
        "level", "draw_rates", "drift", "jumps"
      )]
    ),
    class = "summary.pairkern"
  )
}

inference_reason <- function(fit) {
  asked <- fit$arguments$control$inference
  if (asked != "auto") {
    return("It was asked for.")
  }
  if (!is.null(fit$sample)) {
    return(overconfidence_cause(fit))
  }
  if (drifts(fit$kernel)) {
    return("The sampler does not serve fits with drift.")
  }
  if (overconfident(fit)) {
    return("The league is too large to sample unasked.")
  }
  if (is.na(fit$statistics$inflation)) {
    return("Nothing in the matches called for the sampler.")
  }
  sprintf(
    "By estimate, the loops that it ignores would widen intervals by %.0f%%.",
    100 * max(0, fit$statistics$inflation - 1)
  )
}

overconfidence_cause <- function(fit) {
  statistics <- fit$statistics
  if (statistics$message_change > 5e-3) {
    "Belief propagation did not settle."
  } else if (isTRUE(statistics$inflation > tolerated_inflation)) {
    "Loops among the matches make belief propagation overconfident."
  } else {
    "Some pairs met too often for belief propagation to resolve their skills."
  }
}

fit_cautions <- function(fit) {
  statistics <- fit$statistics
  c(
    character(),
    if (!statistics$em_converged) {
      "Learning had not converged: raise `max_steps` in pairkern_control()."
    },
    if (is.null(fit$sample)) propagation_cautions(fit),
    if (fit$free[["kernel"]] && win_probability(fit$kernel, 0.9, 0.1) < 0.52) {
      paste(
        "The learned kernel is flat: these results could be coin tosses. With",
        "few matches, hold a kernel fixed, such as `kernel_bradley_terry(1)`."
      )
    },
    if (kernel_pins_skills(fit)) {
      paste(
        "The intervals take the learned kernel as known, which makes them too",
        "narrow here; `skills(fit, given = \"order\")` does not."
      )
    },
    if (chains_disagree(fit)) {
      "The sampler's chains disagree, so the skills are rough."
    }
  )
}

propagation_cautions <- function(fit) {
  unresolved <- fit$statistics$unresolved / ncol(fit$posterior$masses)
  c(
    if (overconfident(fit)) {
      paste(
        overconfidence_cause(fit), "The intervals may be too narrow;",
        "`inference = \"sampler\"` in pairkern_control() gives exact ones."
      )
    } else if (!propagated(fit)) {
      "Belief propagation did not settle, so the skills are approximate."
    },
    if (unresolved > 0.1) {
      paste(
        format_chance(unresolved), "of the posteriors are too narrow for",
        nrow(fit$posterior$masses), "nodes, so their intervals are rough:",
        "raise `nodes` in pairkern_control()."
      )
    }
  )
}

# Whether the fit warned of it.
chains_disagree <- function(fit) {
  !is.null(fit$sample) && tryCatch(
    {
      warn_unmixed(fit$sample$diagnostics)
      FALSE
    },
    pairkern_warning_not_mixed = function(warning) TRUE
  )
}
