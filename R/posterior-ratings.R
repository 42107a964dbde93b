#' @rdname leaderboard
#' @order 2
#' @export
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

# With NULL, of the players who are present.
reliability <- function(fit, player = NULL, day = NULL) {
  player <- player %||% field_of(fit, NULL, active = usual_window(fit))
  table <- rating_table(fit, player, day, "log_odds", NULL, 0.9)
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
