#' The table to publish
#'
#' `leaderboard()` puts [ratings()], [rank_intervals()] and each player's record
#' in one table. With drift it holds those who are present, as `print()` and the
#' plots do; `active = Inf` keeps everyone.
#'
#' A *tier* is a run of neighbours whose order the results leave open. Going
#' down the table, a new tier starts with the first player who is surely below
#' someone in the current one: with probability `(1 + level) / 2`, as
#' [probability_better()] gives it, or beyond 200 players as the rank intervals
#' imply. Neighbours on the two sides of a boundary may still be close.
#'
#' @inheritParams ratings
#'
#' @return A tibble, best first: `rank`, `player`, the `rating` from `lower` to
#'   `upper`, the places from `rank_lower` to `rank_upper`, `tier`, `percentile`
#'   (0 to 100), `wins`, `draws` and `losses`. A side's result counts for each
#'   member, and a race or ballot counts once: as a win for whoever came first,
#'   or a draw if that place was shared.
#' @export
#' @examples
#' fit <- pairkern(simulate_matches(kernel_bradley_terry(1), 8, 40))
#' leaderboard(fit)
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
# the `day`, and the `field` of usual_field().
read_board <- function(fit, scale = "elo", anchor = NULL, level = 0.9,
                       date = NULL, players = NULL, active = NULL,
                       context = NULL, ..., call = rlang::caller_env()) {
  check_no_dots(..., .call = call)
  fit <- in_context(check_fit(fit, call = call), context, call)
  day <- check_started(fit, check_as_of(fit, date, call), call)
  check_anchor(anchor, call)
  list(
    fit = fit, day = day, anchor = anchor, context = context,
    scale = check_choice(scale, names(rating_scales), call = call),
    level = check_number(level, 0, 1, open = TRUE, call = call),
    field = usual_field(fit, day, players, active, call), call = call
  )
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
    draws <- posterior$orders(player, board$day, NULL)[, sorted, drop = FALSE]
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
    lower = level_note(board$level, board$anchor)
  )
}

first_place_note <- "A win is a first place, and a loss any other."

# Such as " in Clay on 2024-01-31, of the 12 seen in the last 90 days".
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
