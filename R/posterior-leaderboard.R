#' Read the ranking
#'
#' @description
#' `leaderboard()` is the table to publish. Its `print()` shows the first `n`
#' rows, in as many columns as fit. It joins three other tables:
#'
#' * `ratings()` say by how much players differ. Their intervals shrink as games
#'   accumulate.
#' * `skills()` are percentiles among all such players, so in a small league
#'   they stay wide however clear the order.
#' * `rank_intervals()` say how sure each place is.
#'
#' `probability_better()` is the chance that one skill exceeds another. For that
#' of winning, use [predict()][predict.pairkern]: a gap in ratings gives it only
#' roughly, unless the kernel is Bradley-Terry's.
#'
#' `steepness()` runs from 0, where all are equal, to 1, where the higher always
#' wins. It is the slope of normalised David's scores, from the model's chances,
#' so pairs that never met do not pull it down.
#'
#' @section Who is ranked:
#' With drift, `leaderboard()`, `print()` and the plots show those who are
#' *present*. A player has left once away twice as long as the median player
#' ever was, within a month to a year. The other tables keep everyone, and print
#' the `active` that does the same.
#'
#' @section Tiers:
#' A tier is a run of neighbours whose order the results leave open. A new one
#' starts with the first player who is below someone in the current one with
#' probability `(1 + level) / 2`. Beyond 160 players, that is judged from the
#' rank intervals.
#'
#' @section How far to trust the intervals:
#' These percentages of true values were within 90% intervals in simulated
#' leagues, as ranges over four true kernels. Standard errors are up to 4. Ranks
#' were covered at least 89% of the time.
#'
#' | Players x matches each | Skills | Ratings |
#' | --- | --: | --: |
#' | 11 x 50 | 90-94 | 86-91 |
#' | 24 x 200 | 88-93 | 85-92 |
#' | 40 x 8000 | 90-91 | 88-91 |
#' | 60, a million uneven matches | 86-93 | 87-90 |
#' | 12 x 100, drift | 87-91 | 84-90 |
#' | 30 x 60, drift | 86-89 | 85-91 |
#' | 1000 x 10 | 88-90 | 85-93 |
#'
#' In 160 simulated groups whose steepness averaged 0.76, intervals covered 92
#' to 94%. Where 70% of pairs never met, the estimates averaged 0.75, and those
#' of `EloRating::steepness()` 0.08. The scripts are `coverage.R` and
#' `steepness.R` in `system.file("studies", package = "pairkern")`.
#'
#' Results with hardly any upsets set no limit to log odds, so their intervals
#' are capped, with a message.
#'
#' @param fit A fit, or except for `probability_better()`, a list from
#'   [pairkern_by()], which adds a column `group`.
#' @param scale A string. `"log_odds"` is the mean log odds of winning a decided
#'   game on neutral ground against those ranked; `"elo"` is 1500 plus `400 /
#'   log(10)` times that; `"win_share"` is the mean chance of beating the
#'   others.
#' @param anchor A named number, such as `c(Ash = 1000)`, that fixes a player's
#'   rating. Intervals are then of differences from it.
#' @param level A number between 0 and 1: the probability within each interval.
#' @param date With drift, a single date or period; `NULL` is the last.
#' @param players A character vector of those to rank, among themselves.
#' @param active A positive number: only those with a match in that many days or
#'   periods are ranked. `Inf` keeps everyone.
#' @param context A value of the fit's context, or with several columns, named
#'   values such as `c(surface = "Clay")`. `NULL` is overall.
#' @param given `NULL`, or a string: `"kernel"` takes the kernel as known, and
#'   `"order"` trusts only the players' order.
#' @param n A whole number of posterior draws. `NULL` takes the fit's own, or
#'   100 to 1,000.
#' @param player1,player2 Character vectors of names.
#'
#' @return Tibbles, best first, with `rank`, `player` and an interval from
#'   `lower` to `upper`, and:
#'
#' * `leaderboard()`: `rating`, `rank_lower`, `rank_upper`, `tier`, `percentile`
#'   (0 to 100), `wins`, `draws` and `losses`. A side's result counts for each
#'   member. A race or ballot counts once: a win is a first place, and a draw a
#'   shared first. Weights count as matches only if all are multiples of a half.
#' * `ratings()`: `rating` and `sd`.
#' * `skills()`: `mean` and `sd` (0 to 1), the weighted `wins`, `losses` and
#'   `draws` that were fitted, and any `last_seen`.
#' * `rank_intervals()`: any `last_seen`, and `p_best`, the chance of being the
#'   strongest. That of winning a league is in [simulate_season()].
#'
#' `steepness()` has one row: `estimate`, `lower` and `upper`.
#' `probability_better()` returns a numeric vector.
#' @order 1
#' @export
#' @examples
#' fit <- pairkern(simulate_matches(kernel_bradley_terry(1), 8, 40))
#' leaderboard(fit)
#' ratings(fit, "log_odds", anchor = c(P1 = 0))
#' probability_better(fit, "P1", "P2")
leaderboard <- function(fit, scale = "elo", anchor = NULL, level = 0.9,
                        date = NULL, players = NULL, active = NULL,
                        context = NULL) {
  if (is_fit_list(fit)) {
    return(bind_groups(map_groups(fit, players, function(fit, players) {
      leaderboard(fit, scale, anchor, level, date, players, active, context)
    })))
  }
  board_table(read_board(
    fit, scale, anchor, level, date, players, active, context
  ))
}

# A board is leaderboard()'s arguments once checked: the `fit` in its context,
# the `day`, the `field` of usual_field(), and the rest as they were given.
read_board <- function(fit, scale = "elo", anchor = NULL, level = 0.9,
                       date = NULL, players = NULL, active = NULL,
                       context = NULL, ..., call = rlang::caller_env()) {
  check_no_dots(..., .call = call)
  fit <- in_context(check_fit(fit, call = call), context, call)
  day <- check_started(fit, check_as_of(fit, date, call), call)
  check_anchor(anchor, call)
  list(
    fit = fit, day = day, anchor = anchor, context = chosen_contexts(fit),
    scale = check_choice(scale, names(rating_scales), call = call),
    level = check_number(level, 0, 1, open = TRUE, call = call),
    field = usual_field(fit, day, players, active, call), call = call
  )
}

# Named by their columns.
chosen_contexts <- function(fit) {
  if (is.null(fit$view)) {
    return(fit$labels)
  }
  stats::setNames(fit$view, fit$kernel$context$column)
}

board_table <- function(board) {
  player <- board$field$player
  board$fit <- with_steady_sample(board$fit, player)
  posterior <- posterior_of(board$fit)
  table <- rated_records(board, speak = TRUE)
  sorted <- match(table$player, board$fit$games$players[player])
  tails <- c(1 - board$level, 1, 1 + board$level) / 2
  if (is_large_field(player)) {
    places <- posterior$ranks(player, tails, board$day, NULL)[sorted, ]
    beaten <- beaten_by_places(places)
  } else {
    apart <- ranks_apart(board$fit, player)
    draws <- posterior$orders(player, board$day, NULL, apart)
    draws <- draws[, sorted, drop = FALSE]
    places <- drawn_ranks(draws, tails)
    beaten <- beaten_in_draws(draws, tails[3])
  }
  table <- tibble::add_column(
    table,
    rank_lower = as.integer(places[, 1]), rank_upper = as.integer(places[, 3]),
    tier = find_tiers(table$rank, beaten), .after = "upper"
  )
  table <- with_notes(table, board_notes(board))
  class(table) <- c("pairkern_leaderboard", class(table))
  attr(table, "labels") <- board[c("scale", "level")]
  table
}

# The leaderboard without its places and tiers, which cost most.
rated_records <- function(board, speak = FALSE) {
  fit <- board$fit
  table <- rating_table(
    fit, board$field$player, board$day, board$scale, board$anchor, board$level,
    board$call, speak
  )
  player <- board$field$player
  skill <- posterior_of(fit)$summary(player, numeric(), board$day)[, 1]
  sorted <- match(table$player, fit$games$players[player])
  tibble::tibble(
    table[c("rank", "player", "rating", "lower", "upper")],
    percentile = 100 * unname(skill[sorted]),
    counted_records(recorded_games(fit, board$day), table$player)
  )
}

board_notes <- function(board) {
  whose <- board_subject(board)
  c(
    rating = if (nzchar(whose)) paste0("Ratings", whose, "."),
    wins = if (has_orders(board$fit$matches)) first_place_note,
    rank = describe_groups(list(
      groups = max(board$fit$group),
      largest_group = max(tabulate(board$fit$group))
    )),
    lower = level_note(board$level, board$anchor)
  )
}

first_place_note <- "A win is a first place, and a loss any other."

# Such as " in court clay on 2024-01-31, of the 12 seen in the last 90 days".
board_subject <- function(board) {
  fit <- board$fit
  as_of <- posterior_of(fit)$as_of(board$day)
  field <- board$field
  paste(collapse = "", c(
    context_label(board$context),
    sprintf(" %s", format_time(as_of, fit$games$clock$unit)),
    sprintf(", of the %s%s", format_count(length(field$player)), field$note)
  ))
}
