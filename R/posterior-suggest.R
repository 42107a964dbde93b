#' Suggest the most telling matches, or the fairest
#'
#' Finds the pairs whose result is expected to say most about their skills:
#' usually players who are close, and of whom little is known. Collect those
#' results, add them with [update()][update.pairkern], and ask again. Or
#' finds the most even matches, such as the fairest teams among those present.
#'
#' A pair's worth is its `information` times the sum of its two skills'
#' variances, which is roughly how much variance the result will remove.
#' Information alone ranks less well where the kernel is being learned too.
#'
#' Pairs are chosen by worth, but no player comes twice until all have come
#' once, and no pair comes twice. A pair that has met before may be suggested.
#' Matches are taken to be on neutral ground and, with drift, on the fit's last
#' date. The same fit always gives the same suggestions.
#'
#' Up to 200 players, every pair is weighed. In a larger league the search
#' covers all pairs of the 200 players with most to learn, and near neighbours
#' in skill beyond them, so its work grows with the players and not the pairs.
#'
#' @section Teams:
#' A split's worth is its `information`, or its fairness. Each row is the best
#' split of the players used least so far, and no split comes twice; so where
#' everyone plays, the rows are the `n` best. Up to twelve players, and a few
#' more in pairs, every split is weighed. Beyond that, players are swapped from
#' several starts until no swap helps, which may miss the very best.
#'
#' A fit of single players serves too. A team is then the sum of its players, as
#' in a fit of teams, though no result has tested that.
#'
#' @section What it saves:
#' In simulated studies of 200 items, 200 random comparisons were followed by
#' suggested ones, 50 at a time, until the mean rank correlation of ten studies
#' reached that of 4000 random comparisons.
#'
#' | True kernel | In the fit | Comparisons | Saving |
#' | --- | --- | --- | --- |
#' | `plogis(7 * (x - y))` | learned | 2400 | 40% |
#' | `plogis(7 * (x - y))` | known | 2350 | 41% |
#' | `kernel_bradley_terry(1)` | known | 2650 | 34% |
#' | `plogis(4 * (x - y))` | known | 3200 | 20% |
#'
#' The first three savings have standard errors of 2 to 3 points, and the last
#' is rougher. The flatter the kernel, the fewer random comparisons are foregone
#' conclusions, and the less there is to save. The study is
#' `system.file("studies", "suggestions.R", package = "pairkern")`.
#'
#' @param fit A fit made by [pairkern()].
#' @param n The number of matches, a whole number. If there are fewer, all are
#'   returned, with a message.
#' @param players A character vector of those present. `NULL` is everyone.
#' @param team_size The players on each side, a whole number.
#' @param goal A string: `"learn"` for the most telling matches, or `"fair"` for
#'   those in which the chances of a win and of a loss are closest.
#'
#' @return A tibble of `player1`, `player2`, `information` and `p_win`, which
#'   [predict()][predict.pairkern] takes as it is. Teams are named as
#'   `"Ann & Bo"`, and listed in further columns, `members1` and `members2`.
#'
#'   `information` is the mutual information, in nats, between the result and
#'   what is unknown. Each row's is for that match alone, as if the others were
#'   not played. `p_win` is the chance that `player1` wins; where there are
#'   draws, it is under a half in a fair match. `player1` is, or includes, the
#'   highest ranked, so shuffle the sides if the order of showing could matter.
#'   Within each turn through the players, the most informative come first, or
#'   the fairest.
#' @export
#' @examples
#' set.seed(1)
#' kernel <- kernel_bradley_terry(1)
#' fit <- pairkern(simulate_matches(kernel, 40, 4), kernel)
#' pairs <- suggest_matches(fit, 3)
#' pairs
#'
#' pairs$result <- c(1, 0, 1)
#' suggest_matches(update(fit, pairs), 3)
#'
#' # The fairest sides of five among ten who have come.
#' here <- skills(fit)$player[1:10]
#' suggest_matches(fit, 2, here, team_size = 5, goal = "fair")
suggest_matches <- function(fit, n = 10, players = NULL, team_size = 1,
                            goal = c("learn", "fair")) {
  fit <- check_fit(fit)
  check_count(n)
  check_count(team_size)
  goal <- check_choice(goal, c("learn", "fair"))
  present <- present_players(fit, players, team_size)
  n <- count_suggestions(n, length(present), team_size)
  report_unseen_teams(fit, team_size)
  # From here on, a player is a position in the ranking.
  skill <- skill_summary(fit, present, 0.5)
  ranking <- order(skill$mean, decreasing = TRUE)
  players <- fit$games$players[present[ranking]]
  if (team_size > 1) {
    suggest_teams(fit, n, players, team_size, goal)
  } else if (goal == "fair") {
    fair_pairs(fit, n, players)
  } else {
    telling_pairs(fit, n, players, skill$sd[ranking]^2)
  }
}

# Their positions in the fit, rising.
present_players <- function(fit, players, team_size,
                            call = rlang::caller_env()) {
  present <- seq_along(fit$games$players)
  if (!is.null(players)) {
    present <- find_players(fit, players, call)
    check_once_each(fit$games$players[present], "players", call)
  }
  if (length(present) < 2 * team_size) {
    abort_input(
      "Two sides of {team_size} need {2 * team_size} players, and there
       {cli::qty(length(present))}{?is/are} {length(present)}.", "argument",
      call, if (team_size > 1) "Lower {.arg team_size}, or add players."
    )
  }
  sort(present)
}

count_suggestions <- function(n, size, team_size) {
  possible <- count_splits(size, team_size)
  if (n > possible) {
    inform_pairkern(
      "{size} players make only {possible} {if (team_size > 1) 'split' else
       'pair'}{cli::qty(possible)}{?s}, so that is all there is to suggest.",
      "few_pairs"
    )
  }
  min(n, possible)
}

# What predict() finds for a table that says only who plays.
neutral_forecast <- function(fit, sides) {
  columns <- suppressMessages(
    fixture_columns(fit, sides["player1"], sides, NULL)
  )
  forecast(fit, c(as.list(sides), columns))
}

fairness <- function(chances) {
  -abs(chances[, "p_win"] - chances[, "p_loss"])
}
