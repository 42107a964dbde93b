#' Rank players and learn the kernel
#'
#' Each player has a skill on \[0, 1\], uniform before any result is seen, so a
#' skill is a percentile. The *kernel* `b(x, y)` is the chance that skill `x`
#' beats skill `y`. `pairkern()` learns the kernel from the results, and gives
#' every player a posterior distribution over their skill.
#'
#' @section Small and dense leagues:
#' Few players or few games leave the kernel uncertain, so the fit averages over
#' it and over all else that it learns, under a prior that stays near the
#' classical shapes until the results ask for more. It does so up to 160 players
#' or 2,000 games, and wherever players have met too often for the paper's
#' belief propagation to be trusted. Large, sparse data get the single best
#' kernel. [summary()][summary.pairkern] says which was done and why, and
#' `vignette("method")` has the details.
#'
#' @section Kernels:
#' * `"chebyshev"`: any smooth kernel that rises with skill. This is the paper's
#'   method; [pairkern_control()] sets its degree and penalty.
#' * `"neural"`: the paper's small neural network, a second opinion on the
#'   kernel's shape. It is the one family that is never averaged over.
#' * `"bradley_terry"`, `"thurstone"`, `"luck_depth"`: the
#'   [classical families][kernel_bradley_terry], fitted by evidence.
#' * `"auto"`: the Bradley-Terry kernel plus a smooth correction, as free as
#'   five-fold cross-validation within the matches finds best. It takes about
#'   seventy fits, and is the safest choice for forecasting. [summary()] reports
#'   what it chose.
#'
#' [compare_kernels()] scores them on your data.
#'
#' @section Draws and advantage:
#' With log odds `u = qlogis(b(x, y)) + shift * advantage`, a win, a loss and a
#' draw have chances in proportion to `exp(u / 2)`, `exp(-u / 2)` and
#' `exp(d(x, y))`. The draw surface `d` is smooth, and symmetric on neutral
#' ground; it may tilt with the advantage, so that decided games alone set the
#' shift. For the classical families it is a constant, which is Davidson's
#' model.
#'
#' Each player also adds a *propensity* of their own to `d`, so that drawing
#' often is not mistaken for strength. How much players differ in it is learned.
#' Belief propagation, which serves large and sparse data, leaves it out, and so
#' does `pairkern_control(draw_degree = 1)`.
#'
#' @section Judges and prompts:
#' Votes by one judge, or on one prompt, go together, so they say less than as
#' many independent ones. With `judge`, each judge has a sharpness, a side bias,
#' a taste for each player and a propensity to draw; see [judges()]. With
#' `context`, each player has an offset in each prompt, scene or surface. How
#' large all these are is learned, always afresh, and may be next to nothing.
#'
#' The overall intervals are then about further judges and contexts like these.
#' [predict()][predict.pairkern] uses what is known of those that its fixtures
#' name, and averages over any that are absent or new. The overall [ratings()]
#' come from those averages, whereas [fitted_kernel()] is what a typical judge
#' sees within one context.
#'
#' Judges, several columns of contexts, or more than 100 contexts need the
#' sampler.
#'
#' @section Drift:
#' A player has one skill for each day on which they played. Between those days
#' `qnorm(skill)` follows an Ornstein-Uhlenbeck process, so that two values `t`
#' years apart have correlation `exp(-rate * t)`. Players first seen more than
#' 180 days after the first match start from a learned distribution. As the rate
#' goes to 0, the fit becomes the one without drift.
#'
#' Matches without dates drift on period numbers: those of the column that
#' `as_matches(date = )` names, or of one called `period`, `week`, `round`,
#' `day`, `month`, `year`, `season`, `session` or `time` by which the rows are
#' sorted. Without such a column they drift on the order of the rows, or of the
#' contests. A message says which. Rates are then per period or per row, and
#' entrants are those who miss the first sixth of them.
#'
#' Where the rate is learned, a skill may also *jump* to an unrelated value, as
#' when an animal takes over its group. Jumps come at a learned rate of their
#' own, and are kept only if they raise the log evidence by more than 2. With
#' teams or contexts, a fit that samples always allows for them, and one by
#' belief propagation never does.
#'
#' @section More from each match:
#' These are off unless asked for, and work together. Each is learned with the
#' kernel, and `vignette("method")` has their mathematics.
#'
#' * **Margins** are sorted into up to six levels, as equally common as their
#'   values allow. How the chances of the levels grow with the winner's log odds
#'   is learned, so a margin counts for as much as it turns out to tell. The
#'   kernel stays the chance of winning. See `predict(margin = TRUE)` and
#'   `plot(fit, "margin")`.
#' * **Covariates** each add their effect, per unit, to the log odds of a
#'   decided game. They leave the chance of a draw as it is. Where one mostly
#'   says who is playing, its effect depends on the kernel's shape, which its
#'   interval allows for only if the fit averages over kernels.
#' * **Sharpness** multiplies the log odds, before covariates, by a factor for
#'   each format. That of the commonest is 1, and the ratings are about it.
#' * In each **context**, a player's skill has a learned correlation with the
#'   player's overall one, and the rest is its own and lasting. So a player seen
#'   in one context borrows from the others. [skills()] and every other
#'   call that ranks give the overall skill, or take a `context`.
#' * **Traits** each add their effect, per unit, to the prior mean of
#'   `qnorm(skill)`, whose spread narrows to match. With drift that is the skill
#'   with which a player starts.
#'
#' [coef()][coef.pairkern] has the estimates, and [confint()][vcov.pairkern] the
#' intervals of covariates and traits. [predict()][predict.pairkern] reads the
#' same columns from its fixtures, but never a margin.
#'
#' @section Teams and finishing orders:
#' [as_matches()] reads both, and the fit ranks individuals; see
#' `vignette("teams")`.
#'
#' A side's `qnorm(skill)` is the sum of its members' over the root of their
#' number, so it too is a percentile, and the kernel plays side against side.
#' Where sides differ in size, the gap is a covariate called `extra_player`.
#' Results cannot tell apart players who only ever appear together: their
#' intervals stay wide, and [summary()] names them.
#'
#' An order is read whole: its places are filled from the first down, each by a
#' pick among those left. The fit learns how much skill counts at each depth, so
#' a tail of breakdowns or careless votes does not bend the ranking. With
#' `kernel = "bradley_terry"` every depth counts alike, which is the
#' Plackett-Luce model. Tied entrants, non-finishers and the middle of a
#' best-worst set are in an unknown order among themselves. `covariates` may be
#' the entrants' own, such as a place on the grid. [simulate_contest()] gives
#' the chance of each place, and [predict()][predict.pairkern] that of finishing
#' ahead in a field like those seen.
#'
#' The fit reads the table's weighted pairs instead, and prints that it did:
#' with any other kernel, judges, many contexts, styles, advantage, margins or
#' formats; by belief propagation; for a contest whose rows were edited; beyond
#' two million entries; and unless the sampler is asked for, beyond 20,000
#' players, or with drift beyond 1,000 entries on different days. It then learns
#' a `tilt` of the weights: towards -1 where good places tell more than poor
#' ones, and towards 1 where poor places do.
#'
#' @section Styles:
#' Where A beats B, B beats C and C beats A, no ranking tells the whole story.
#' With `styles`, each player also has a position in one or more planes, and the
#' log odds gain the cross product of the two positions. How far positions
#' spread in each plane is learned, and may be next to nothing. Forecasts and
#' simulations use them, and `plot(fit, "styles")` shows them. They sum to
#' nothing over all opponents, so a rating is still the mean log odds against
#' the field. Styles do not drift, and they need the sampler.
#'
#' @section What works with what:
#' Every term can be combined with every other. A call that cannot serve a fit
#' says why, and one marked "sampler" needs a fit that averages over its kernel.
#'
#' `r paste(readLines(Sys.glob("tests/*/_snaps/*/table.md")), collapse = "\n")`
#'
#' @param matches Matches, or anything that [as_matches()] takes.
#' @param kernel The name of a family to learn (`"chebyshev"`, `"neural"`,
#'   `"bradley_terry"`, `"thurstone"`, `"luck_depth"` or `"auto"`), or a kernel
#'   to hold fixed: an object from [fitted_kernel()], [as_kernel()] or a
#'   constructor, or a function `b(x, y)`. A draw surface or advantage that the
#'   object carries is held fixed too, and so are its drift and other terms if
#'   they are asked for; one that it lacks and the matches call for is learned.
#' @param draws A string: `"model"` learns the chance of a draw where the
#'   matches have any, `"half"` counts one as half a win for each side, and
#'   `"drop"` leaves them out.
#' @param advantage `NULL` models the advantage where the matches have that
#'   column, `TRUE` insists on it, `FALSE` ignores it, and a number fixes the
#'   shift in log odds.
#' @param drift `TRUE` lets skills move through time and learns how fast, a
#'   number fixes the rate (per year, for dates), and `FALSE` holds them still.
#' @param control Options from [pairkern_control()].
#' @param margin `TRUE` for the scores that [as_matches()] read, or the name of
#'   a column with the size of each win: numbers (whose sign is ignored), an
#'   ordered factor with the narrowest win first, scores such as `"2-1"`, or
#'   graded words (`"slightly better"`, `"better"`, `"much better"`). Tennis
#'   scores, as text (`"6-4 6-7(5) [10-8]"`) or in columns `W1`, `L1` and so on,
#'   give the winner's share of games. Retirements, walkovers and wins whose
#'   margin is missing count by their result alone, with a message.
#' @param covariates A character vector that names numeric columns. Each favours
#'   `player1`, and would change sign if the players were swapped: a gap in rest
#'   days or in answer length, or a handicap. Missing values, and constant or
#'   collinear columns, are errors.
#' @param sharpness,context The name of a column of formats (such as best of 3
#'   or 5), and those of one or more of contexts (such as court surface, or
#'   prompt). Missing values count as the commonest format, and as a context of
#'   their own, with a message.
#' @param traits A data frame with `player` and numeric columns, such as body
#'   mass or an outside rating. It may name players who have yet to play. A
#'   missing value counts as average, with a message.
#' @param judge The name of the column that says who decided each match, or
#'   `FALSE` for none. `NULL` takes one that plainly does, such as `judge`,
#'   `rater` or `worker_id`, and says so, up to a million rows and 20,000
#'   players and unless belief propagation is asked for. Each row that names
#'   nobody has a judge of its own.
#' @param styles The number of planes of styles, a whole number up to 10, or
#'   `TRUE` to learn how many of four are needed.
#'
#' @return A fit of class `pairkern`: a plain list that [saveRDS()] can store.
#'   Read it with [skills()], [predict()][predict.pairkern], [fitted_kernel()],
#'   [summary()][summary.pairkern] and [plot_kernel()].
#' @export
#' @examples
#' set.seed(1)
#' matches <- simulate_matches(function(x, y) plogis(5 * (x - y)), 200, 20)
#' fit <- pairkern(matches)
#' fit
#' predict(fit, data.frame(player1 = "P001", player2 = "P002"))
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
