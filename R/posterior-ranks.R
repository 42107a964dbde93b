#' @rdname leaderboard
#' @order 4
#' @export
rank_intervals <- function(fit, level = 0.9, n = NULL, date = NULL,
                           players = NULL, active = NULL, context = NULL) {
  if (is_fit_list(fit)) {
    return(bind_groups(map_groups(fit, players, function(fit, players) {
      rank_intervals(fit, level, n, date, players, active, context)
    })))
  }
  fit <- in_context(check_fit(fit), context)
  check_number(level, 0, 1, open = TRUE)
  if (!is.null(n)) check_count(n)
  day <- check_started(fit, check_as_of(fit, date))
  player <- field_of(fit, day, players, active)
  posterior <- posterior_of(fit)
  found <- posterior$ranks(player, c(1 - level, 1 + level) / 2, day, n)
  means <- posterior$summary(player, numeric(), day)[, 1]
  table <- tibble::tibble(
    player = fit$games$players[player], rank = shared_ranks(means),
    lower = as.integer(found[, 1]), upper = as.integer(found[, 2]),
    p_best = unname(found[, 3])
  )
  table$last_seen <- last_seen(fit, player, day)
  with_notes(table[order(table$rank), ], c(
    lower = level_note(level),
    p_best = "p_best is the chance of being the strongest. For that of winning
              a league or a cup, see simulate_season() or simulate_bracket().",
    rank = absence_note(fit, day, players, active)
  ))
}

#' @rdname leaderboard
#' @order 5
#' @export
probability_better <- function(fit, player1, player2, n = NULL, date = NULL,
                               context = NULL) {
  fit <- in_context(check_fit(fit), context)
  if (!is.null(n)) check_count(n)
  day <- check_started(fit, check_as_of(fit, date))
  first <- find_players(fit, player1, arg = "player1")
  second <- find_players(fit, player2, arg = "player2")
  sizes <- c(length(first), length(second))
  if (sizes[1] != sizes[2] && !1 %in% sizes) {
    abort_pairkern(
      "{.arg player1} and {.arg player2} must have one length, or length 1, not
       lengths {sizes}.", "argument"
    )
  }
  player <- union(first, second)
  if (!is.null(day)) check_debuts(fit, player, day, rlang::current_env())
  draws <- posterior_of(fit)$orders(player, day, n)
  pairs <- lapply(vctrs::vec_recycle_common(first, second), match, player)
  vapply(seq_along(pairs[[1]]), function(i) {
    mean(draws[, pairs[[1]][i]] > draws[, pairs[[2]][i]])
  }, numeric(1))
}

drawn_ranks <- function(draws, tails) {
  places <- row_places(-draws)
  limits <- apply(places, 2, stats::quantile, tails, names = FALSE, type = 1)
  cbind(t(limits), colMeans(places == 1))
}

# In a large league where propagation is trusted, skills are all but
# independent, and ranks need no sampler.
trusts_marginals <- function(fit) {
  is_sound(fit) && sampler_work(fit) > policy("most_sampled_for_ranks")
}

# A table of ranks takes them as independent wherever one of ratings does.
ranks_apart <- function(fit, player) {
  is_sound(fit) && (is_large_field(player) || !is_cheap(fit))
}

is_sound <- function(fit) {
  fit$plan$engine == "bp" && is.null(overconfidence(fit))
}

is_large_field <- function(player) {
  length(player) > policy("small_players")
}

sampler_work <- function(fit) {
  count_pairs(fit) + 12 * count_scores(fit)
}

# Each player's draws are evenly spaced, so few serve a large field.
ranked_draws <- function(player, n) {
  n %||% min(1000, max(100, round(1e6 / length(player))))
}

posterior_orders <- function(fit, player, day, n,
                             apart = trusts_marginals(fit)) {
  if (!apart) {
    return(draws_of(fit, steady_sample(fit, n, NULL), player, day))
  }
  independent_joint(fit, player, day, n = ranked_draws(player, n))$skills
}

posterior_ranks <- function(fit, player, tails, day, n) {
  apart <- ranks_apart(fit, player)
  if (!apart || !is_large_field(player)) {
    return(drawn_ranks(posterior_orders(fit, player, day, n, apart), tails))
  }
  control <- fit$arguments$control
  n <- ranked_draws(player, n)
  bytes <- 8 * n * length(player)
  if (bytes > control$memory_limit * 1e9) {
    abort_too_large("These draws", bytes, control, "Ask for fewer.", NULL)
  }
  cpp_independent_ranks(
    marginals_of(fit, player, day), tails,
    list(draws = n, seed = control$seed, threads = thread_count(control)),
    engine_progress()
  )
}
