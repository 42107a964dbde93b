#' Rank players and learn the kernel
#'
#' @description
#' Each player's *skill* is their percentile, on \[0, 1\]. The *kernel* `b(x,
#' y)` is the chance that skill `x` beats skill `y`. `pairkern()` learns it from
#' the results, and gives every player a posterior. `pairkern_by()` fits each
#' group of matches by itself, and `update()` adds matches to a fit.
#'
#' Small or dense leagues leave the kernel uncertain, so the fit averages over
#' it, by sampling. Large, sparse ones get the best kernel, by belief
#' propagation. `vignette("method")` has the mathematics.
#'
#' @section Draws, judges and contexts:
#' The chance of a draw is a smooth function of the two skills, or for classical
#' kernels Davidson's model. Where the fit samples, each player also has a
#' propensity to draw, so that drawing often is not mistaken for strength.
#'
#' Votes by one judge, or on one prompt, go together, and say less than as many
#' independent ones. With `judge` or `context`, the overall ratings and their
#' intervals are about further judges and contexts like these, whereas the
#' kernel is what a typical judge sees in one context. A missing judge counts as
#' a new one, and missing contexts share one.
#'
#' @section Drift:
#' A player has a skill for each day of play, and two values of `qnorm(skill)`
#' that are `t` years apart have correlation `exp(-rate * t)`. Those first seen
#' after 180 days start from a learned distribution. A learned rate allows
#' sudden jumps too. Without dates, time is a sorted column such as `period`,
#' `week` or `session`, or else the order of the rows, and rates are per period
#' or row.
#'
#' @section Teams and finishing orders:
#' A side's skill is built from its members', with nothing for teamwork. Where
#' sides differ in size, the gap is a covariate called `extra_player`. Those who
#' only ever play together cannot be told apart, and `print()` names them.
#'
#' An order is read whole. The default kernel learns how much each place tells,
#' and `"bradley_terry"` gives the Plackett-Luce model. Ties, non-finishers and
#' the middle of a best-worst set are in an unknown order. Covariates may be the
#' entrants' own, such as a place on the grid.
#'
#' Orders count as weighted pairs instead with other kernels, judges, many
#' contexts, styles, advantage, margins, formats or belief propagation, and
#' `print()` says so. The same holds for a contest whose rows were edited, and
#' beyond two million entries. Unless the sampler is asked for, it also holds
#' beyond 20,000 players, or with drift beyond 1,000 entries on different days.
#'
#' @section What works with what:
#' All terms work together. Judges, styles, several columns of contexts, or over
#' 100 contexts need the sampler. In the table, "sampler" marks a call that
#' needs a fit which averages over its kernel.
#'
#' `r paste(readLines(Sys.glob("tests/*/_snaps/*/table.md")), collapse = "\n")`
#'
#' @param matches,new_matches Anything that [as_matches()] takes.
#' @param kernel A string that names the family to learn, or a
#'   [kernel][kernel_bradley_terry] or function `b(x, y)` to hold fixed, with
#'   any terms that it carries.
#'   * `"chebyshev"` is any smooth kernel that rises with skill.
#'   * `"neural"` is a small network, which is never averaged over.
#'   * `"bradley_terry"`, `"thurstone"` and `"luck_depth"` are classical.
#'   * `"auto"` corrects Bradley-Terry as freely as cross-validation finds best.
#'     It takes about seventy fits, and is the safest for forecasting.
#' @param draws A string: `"model"` learns the chance of a draw, `"half"` counts
#'   it as half a win, and `"drop"` leaves it out.
#' @param advantage `NULL` models that column if there is one, `TRUE` insists on
#'   it, `FALSE` ignores it, and a number fixes it in log odds.
#' @param drift `TRUE` learns how fast skills move, a number fixes the rate, and
#'   `FALSE` holds them still.
#' @param control Options from [pairkern_control()].
#' @param margin `TRUE` for the scores that [as_matches()] read, or the name of
#'   a column with each win's size: numbers, an ordered factor, scores such as
#'   `"2-1"` or `"6-4 7-6"`, or words such as `"much better"`. How much a margin
#'   tells is learned. Retirements and missing margins count by their result
#'   alone.
#' @param covariates A character vector of numeric columns that favour `player1`
#'   and change sign with the sides, such as a gap in rest. Each adds its effect
#'   to the log odds of a decided game, and none may be missing, constant or
#'   collinear.
#' @param sharpness The name of a column of formats, such as best of 3 or 5.
#'   Each gets a factor on the log odds; the commonest has 1.
#' @param context A character vector of columns, such as surface or prompt, in
#'   each value of which a player has a skill that borrows from the others.
#' @param traits A data frame of `player` and numeric columns, such as body
#'   mass, whose effects add to `qnorm(skill)`. It may name players who have yet
#'   to play, and a missing value counts as average.
#' @param judge The name of the column that says who decided, or `FALSE`. `NULL`
#'   takes one that plainly does, up to a million rows. See [judges()].
#' @param styles `TRUE`, or a whole number up to 10: the planes in which
#'   players' positions give them edges over each other, so that A may beat B, B
#'   beat C and C beat A. Styles do not drift or enter ratings.
#' @param by The name of the column of groups.
#' @param object A fit.
#' @param ... Arguments of `pairkern()`, by name. With any, `update()` starts
#'   afresh.
#' @param relearn `TRUE` learns the kernel further. `FALSE` holds it fixed and
#'   updates only the skills, which is quicker, but a small fit then stops
#'   averaging over kernels. `NULL` is `FALSE` for a large fit with drift, and
#'   otherwise `TRUE`.
#'
#' @return A fit, which [saveRDS()] can store and [leaderboard()] reads.
#'   `pairkern_by()` returns a list of them, named by group.
#' @order 1
#' @export
#' @examples
#' matches <- simulate_matches(kernel_bradley_terry(1), 200, 20)
#' fit <- pairkern(matches[1:1800, ])
#' update(fit, matches[1801:2000, ])
pairkern <- function(matches, kernel = "chebyshev",
                     draws = c("model", "half", "drop"), advantage = NULL,
                     drift = FALSE, control = pairkern_control(), margin = NULL,
                     covariates = NULL, sharpness = NULL, context = NULL,
                     traits = NULL, judge = NULL, styles = 0) {
  arguments <- fit_arguments(
    kernel = kernel, draws = draws, advantage = advantage, drift = drift,
    control = control, margin = margin, covariates = covariates,
    sharpness = sharpness, context = context, traits = traits, judge = judge,
    styles = styles
  )
  matches <- as_matches(matches)
  fit_matches(matches, arguments)
}

fit_matches <- function(matches, arguments, earlier = NULL,
                        call = rlang::caller_env()) {
  control <- arguments$control
  specification <- specify(matches, arguments, call)
  used <- rows_used(matches, specification, call)
  games <- as_games(matches, specification, used, call)
  if (is.null(earlier)) {
    report_clock(games$clock)
    report_judge(matches, arguments, specification[["judge"]])
  }
  carried <- specification$kernel
  if (!is.null(carried[["sharpness"]])) report_unseen(games["format"], carried)
  result <- if (is.null(earlier)) {
    fit_games(games, specification, control, call = call)
  } else {
    resume_fit(earlier, games, specification, control, call)
  }
  result$arguments <- NULL
  fit <- structure(
    c(
      list(format = format_version, matches = matches, arguments = arguments),
      result
    ),
    class = "pairkern"
  )
  warn_unaffordable(fit, control)
  report_groups(fit)
  report_idle_terms(fit$kernel, fit$games)
  if (is.null(earlier)) report_clusters(fit)
  warn_unlearned(fit, control)
  warn_unpropagated(fit)
  warn_unmixed(posterior_of(fit)$diagnostics)
  fit
}

warn_unlearned <- function(fit, control) {
  if (!fit$statistics$em_converged) {
    warn_pairkern(
      c(
        "Learning had not converged after {control$max_steps} step{?s}.",
        i = "Allow more with {.code pairkern_control(max_steps = )}."
      ),
      "not_converged"
    )
  }
}

warn_unpropagated <- function(fit) {
  if (fit$plan$engine == "bp" && !posterior_of(fit)$settled) {
    warn_pairkern(
      c(
        "Belief propagation did not settle, so the skills are approximate.",
        i = "This happens where many results contradict any single ranking."
      ),
      "not_converged"
    )
  }
}

report_groups <- function(fit) {
  sizes <- tabulate(fit$group)
  if (length(sizes) > 1) {
    inform_pairkern(
      c(
        "!" = "The players fall into {length(sizes)} groups that never met; the
               largest has {max(sizes)} of the {sum(sizes)}.",
        i = "Only the prior compares players across groups. {.fn tidy} gives
             each player's group."
      ),
      "groups"
    )
  }
}
