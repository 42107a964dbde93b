#' Suggest the most telling matches, or the fairest
#'
#' @description
#' A telling match is usually between close players of whom little is known.
#' Play those suggested, [update()][update.pairkern] the fit, and ask again. In
#' simulated studies of 200 items, that ranked as well as 4,000 random
#' comparisons with 20 to 41% fewer (`suggestions.R` in `system.file("studies",
#' package = "pairkern")`).
#'
#' Pairs are chosen by their information times their skills' variances, and
#' nobody comes twice until all have come once. Every choice is weighed up to
#' 200 players, or twelve for teams; beyond that the search may miss the very
#' best.
#'
#' @param fit A fit.
#' @param n,team_size Whole numbers: the matches, and the players a side.
#' @param players A character vector of those present. `NULL` is everyone.
#' @param goal A string: `"learn"` or `"fair"`.
#'
#' @return A tibble of `player1`, `player2`, the `information` of that result
#'   alone in nats, `p_win` on neutral ground, and for teams `members1` and
#'   `members2`. The best player is always on the first side, so shuffle them if
#'   the order of showing matters.
#' @export
#' @examples
#' fit <- pairkern(simulate_matches(kernel_bradley_terry(1), 8, 4))
#' suggest_matches(fit, 2, team_size = 4, goal = "fair")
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
