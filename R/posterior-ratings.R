#' Ratings on the Elo, log-odds and win-share scales
#'
#' A percentile says where a player stands, and a rating says by how much. Its
#' interval shrinks as games accumulate, however few the players.
#'
#' @section Scales:
#' Each is about decided games on neutral ground, against the players who are
#' rated: the *field*.
#'
#' * `"log_odds"`: the player's mean log odds of winning, over the whole field
#'   with themself included. Every kernel has it, and for Bradley-Terry it is
#'   the usual ability, centred on 0.
#' * `"elo"`: 1500 plus `400 / log(10)` times that.
#' * `"win_share"`: the mean chance of beating the others.
#'
#' With judges or contexts, they come from the chances that are seen: those for
#' an unknown judge, and in an unknown context unless one is chosen.
#'
#' Under a Bradley-Terry kernel, a gap in ratings gives the chance of a win.
#' Other kernels obey that only roughly, so forecast with
#' [predict()][predict.pairkern].
#'
#' @section How far to trust the intervals:
#' They allow for the kernel having been learned. In the simulated leagues of
#' [skills()], 90% intervals hold these percentages of the true ratings, with
#' standard errors of about 1, and of 2 to 3 with drift.
#'
#' | Players x matches each | Linear | Cubic | Bradley-Terry | Luck |
#' | --- | --: | --: | --: | --: |
#' | 11 x 50 | 89 | 90 | 86 | 91 |
#' | 24 x 200 | 85 | 89 | 90 | 92 |
#' | 40 x 8000 | 88 | 90 | 91 | 90 |
#' | arena | 87 | 90 | 89 | 89 |
#' | 12 x 100, drift | 85 | 86 | 86 | 90 |
#' | 30 x 60, drift | 86 | 86 | 88 | 90 |
#' | 1000 x 10 | 92 | 93 | 85 | 93 |
#'
#' Results with next to no upsets set no upper limit to log odds. Each draw of
#' the ratings is then held to twice the spread of the median draw, and a
#' message says so. Win shares need no such limit.
#'
#' @inheritParams skills
#' @param scale A string: `"elo"`, `"log_odds"` or `"win_share"`.
#' @param anchor `NULL`, or one named number, such as `c(Ash = 1000)`, which
#'   fixes that player's rating. The standard deviations and intervals are then
#'   those of differences from that player.
#'
#' @return A tibble, best first: `player`; `rank`, which equal ratings share;
#'   the posterior mean `rating` and its `sd`; and the central interval from
#'   `lower` to `upper`. For a list of fits, `group` comes first.
#' @seealso [plot_skills()] and [plot_history()], which take a `scale`.
#' @export
#' @examples
#' set.seed(1)
#' fit <- pairkern(simulate_matches(kernel_bradley_terry(1), 8, 40))
#' ratings(fit)
#' ratings(fit, "log_odds", anchor = c(P1 = 0))
#' ratings(fit, "win_share", players = c("P1", "P2", "P3"))
ratings <- function(fit, scale = "elo", anchor = NULL, level = 0.9, date = NULL,
                    players = NULL, active = NULL, context = NULL) {
  scale <- check_choice(scale, names(rating_scales))
  check_anchor(anchor)
  check_number(level, 0, 1, open = TRUE)
  if (is_fit_list(fit)) {
    return(bind_groups(map_groups(fit, players, function(fit, players) {
      ratings(fit, scale, anchor, level, date, players, active, context)
    })))
  }
  fit <- in_context(check_fit(fit), context)
  day <- check_started(fit, check_as_of(fit, date))
  player <- field_of(fit, day, players, active)
  table <- rating_table(fit, player, day, scale, anchor, level, speak = TRUE)
  with_notes(table, c(
    lower = level_note(level, anchor),
    rank = absence_note(fit, day, players, active)
  ))
}

rating_scales <- c(
  elo = "Elo rating", log_odds = "Rating (log odds)", win_share = "Win share"
)

rating_table <- function(fit, player, day, scale, anchor, level,
                         call = rlang::caller_env(), speak = FALSE) {
  size <- length(player)
  if (scale == "win_share") check_rivals(size, "A win share", call)
  place <- anchor_place(fit, anchor, player, call)
  tails <- c(1 - level, 1 + level) / 2
  posterior <- posterior_of(fit)
  values <- posterior$ratings(player, tails, day, scale == "win_share", place)
  if (speak) report_unbounded(attr(values, "held"), steep = max(values[, 1]))
  if (fit$free[["kernel"]] && is_flexible(fit$kernel) &&
    posterior$averaged < 1) {
    values <- widen_ratings(values, fit, 1 - posterior$averaged, tails)
  }
  line <- switch(scale,
    elo = c(1500, 400 / log(10)),
    log_odds = c(0, 1),
    win_share = c(-0.5, size) / (size - 1)
  )
  scaled <- function(column, origin = unname(anchor) %||% line[1]) {
    origin + line[2] * unname(values[, column])
  }
  table <- tibble::tibble(
    player = fit$games$players[player], rank = shared_ranks(values[, 1]),
    rating = scaled(1), sd = scaled(2, 0), lower = scaled(3), upper = scaled(4)
  )
  if (scale == "win_share" && is.null(anchor)) {
    table$lower <- pmax(table$lower, 0)
    table$upper <- pmin(table$upper, 1)
  }
  table[order(table$rank), ]
}

# Draws are held in for a flat field too, whose gaps may be near 0.
report_unbounded <- function(held, steep) {
  if (isTRUE(held > policy("noticed_share")) && steep > 1) {
    inform_input(
      "These results have too few upsets to limit the gaps, which may be wider
       than the intervals show.", "unbounded",
      "{.code scale = \"win_share\"} does not depend on how wide they are."
    )
  }
}

# Of the players who are present.
reliability <- function(fit) {
  player <- field_of(fit, NULL, active = usual_window(fit))
  table <- rating_table(fit, player, NULL, "log_odds", NULL, 0.9)
  known <- mean((table$rating - mean(table$rating))^2)
  known / max(known + mean(table$sd^2), 1e-300)
}

# For the `share` of a posterior that takes the best flexible kernel as known.
# An anchor, or a player alone, stays exact.
widen_ratings <- function(values, fit, share, tails) {
  added <- share * policy("hidden_variance") * stats::median(values[, 2]^2) /
    sqrt(length(fit$games$players)) * (values[, 2] > 0)
  widen <- function(margin, by) sqrt(margin^2 + by^2 * added)
  z <- stats::qnorm(tails[2])
  cbind(
    values[, 1], widen(values[, 2], 1),
    values[, 1] - widen(values[, 1] - values[, 3], z),
    values[, 1] + widen(values[, 4] - values[, 1], z)
  )
}

check_anchor <- function(anchor, call = rlang::caller_env()) {
  named <- is_number(anchor) && is.finite(anchor) && rlang::is_named(anchor)
  if (!is.null(anchor) && !named) {
    expected <- "one number named by its player, such as `c(Ash = 1000)`"
    abort_argument(anchor, expected, "anchor", call)
  }
}

anchor_place <- function(fit, anchor, player, call) {
  if (is.null(anchor)) {
    return(NULL)
  }
  place <- match(find_players(fit, names(anchor), call, "anchor"), player)
  if (is.na(place)) {
    abort_input(
      "The anchor {.val {names(anchor)}} is not among the players rated.",
      "argument", call,
      "Choose another, or change {.arg players}, {.arg active} or {.arg date}."
    )
  }
  place
}

check_rivals <- function(size, what, call) {
  if (size < 2) {
    abort_input(
      "{what} needs at least two players, and there is {size}.", "argument",
      call, "Ask for more with {.arg players} or {.arg active}."
    )
  }
}
