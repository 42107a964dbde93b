#' Describe a fit or a kernel
#'
#' `print()` shows the top of the [leaderboard()], the model in brief, and any
#' reason for doubt. `summary()` adds what each term learned, and how the skills
#' were inferred.
#'
#' @param object,x A fit or a kernel.
#' @param n A whole number of players to show.
#' @param level A number between 0 and 1, for the intervals.
#' @param ... Must be empty.
#'
#' @return `print()` returns `x`, invisibly. `summary()` returns a list of the
#'   printed numbers, with those of these that apply. For a kernel:
#'
#' * `family`, `parameters`, and the chances `top_beats_bottom` (99th percentile
#'   against 1st), `ten_points_higher`, `ten_points_by_skill` and `draw_rates`;
#' * `distance_from_gap_only`, the [kernel_distance()] to the nearest function
#'   of `x - y`;
#' * `advantage` with its `_se`, `_lower` and `_upper`, `drift`, `jumps` and
#'   `entrant_skill`;
#' * `covariates`, `traits`, `sharpness`, `context`, `margin` and `spreads`.
#'
#' A fit's summary holds its kernel's as `kernel`, and repeats the last two
#' groups. It also has the columns of [glance()][glance.pairkern] but
#' `reliability`, and:
#'
#' * the first `n` `ratings` and `skills`, who is `present`, `dates` and
#'   `as_of`;
#' * the treatment of `draws` and the number `drawn`, and the size of the
#'   `largest_group`;
#' * the sizes of `teams`, and sets of `inseparable` teammates;
#' * the number of `contests`, the share read as `whole_orders`, and their
#'   `depths` and `tilt`;
#' * the `judge` column, the `stray_judges`, and whether most `judges_lean` to
#'   one side;
#' * each plane of `styles`, with its typical `edge` and whether it is `clear`;
#' * what was `learned`, `fixed` or `averaged` over, and the `choice` of
#'   `"auto"`;
#' * `cautions`, `inference_reason`, the worst `rhat`, `ess` and
#'   `sampling_error`, and the `inflation` by which propagation understates
#'   standard deviations.
#' @order 1
#' @export
#' @examples
#' summary(pairkern(simulate_matches(kernel_bradley_terry(1), 8, 20)))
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
