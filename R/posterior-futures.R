# Fixtures yet to be played, under draws of the posterior.

# As games without results, among their own players.
future_games <- function(fit, newdata, call = rlang::caller_env()) {
  fixtures <- timed_fixtures(fit, as_fixtures(newdata, call), newdata, call)
  alone <- which(fixtures$player1 == fixtures$player2)
  if (length(alone) > 0) {
    abort_input(
      "Row {alone[1]} has {.val {fixtures$player1[alone[1]]}} on both sides.",
      "argument", call, "Correct or remove that fixture."
    )
  }
  games <- number_sides(fixtures)
  games$weight <- rep(1, length(games$first))
  games <- c(games, fixtures[intersect(fixture_fields, names(fixtures))])
  games$clock <- fit$games$clock
  games
}

# Calls `fun` with the odds of the games in each of `n` random draws.
map_futures <- function(fit, n, games, fun) {
  if (length(games$first) == 0) {
    return(rep(list(fun(list(win = numeric(), draw = numeric()))), n))
  }
  map_odds(fit, future_draws(fit, n, games), games, fun)
}

# The same in some `futures`, between their columns `first` and `second`.
map_odds <- function(fit, futures, games, fun,
                     offsets = fixture_offsets(fit, games, played = TRUE)) {
  games$offsets <- offsets
  games[c("first", "second")] <- futures[c("first", "second")]
  fixtures <- engine_columns(games, fit$kernel)
  map_rows(
    futures$draws, futures$rows, futures$skills, fixtures, fun, "Playing"
  )
}

# Joint `draws`, `n` random `rows` of them, and `skills(rows)`, in which each of
# the games is between the columns `first` and `second`.
future_draws <- function(fit, n, games) {
  moving <- !is.null(posterior_of(fit)$as_of())
  last <- if (moving) max(fit$games$day) else 0
  games$day <- rep_len(
    (if (moving) games[["day"]]) %||% last, length(games$first)
  )
  # A player moves on in each context by itself.
  seats <- appearances(games)
  paths <- vctrs::data_frame(
    name = games$players[seats$player],
    context = games[["context"]][seats$game]
  )
  path <- as.integer(vctrs::vec_group_id(paths))
  paths <- vctrs::vec_unique(paths)
  periods <- find_periods(list(
    players = paths$name, first = path, day = games$day[seats$game]
  ))
  teams <- !is.null(games[["lineups"]])
  player <- player_numbers(fit, paths$name)[periods$player]
  known <- fitted_only(player)
  # A skill beyond its player's matches moves on from the one asked before it.
  seen <- if (moving) last_days(fit)[known] else known
  follows <- c(FALSE, diff(periods$player) == 0) &
    (is.na(seen) | c(0, utils::head(periods$day, -1)) >= seen)
  draws <- posterior_of(fit)$joint(
    player[!follows], periods$day[!follows],
    paths[["context"]][periods$player][!follows]
  )
  motion <- drawn_motion(fit, draws)
  skills <- function(rows) {
    columns <- matrix(0, length(rows), length(player))
    columns[, !follows] <- draws$skills[rows, ]
    # Newcomers come with the same draws, so each takes them in its own order.
    for (new in which(is.na(player) & !follows)) {
      own <- sample.int(nrow(draws$skills), length(rows), replace = TRUE)
      columns[, new] <- draws$skills[own, cumsum(!follows)[new]]
    }
    columns <- move_on(columns, follows, periods$day, lapply(motion, `[`, rows))
    if (!teams) {
      return(columns)
    }
    side_skills(columns[, periods$first, drop = FALSE], seats$end)
  }
  size <- nrow(draws$skills)
  rows <- c(replicate(ceiling(n / size), sample.int(size)))[seq_len(n)]
  ends <- matrix(if (teams) unique(seats$end) else periods$first, ncol = 2)
  list(
    draws = draws, rows = rows, skills = skills,
    first = ends[, 1], second = ends[, 2]
  )
}

# Fills each column that `follows` from the one before it.
move_on <- function(columns, follows, day, motion) {
  depth <- seq_along(follows) - cummax(seq_along(follows) * !follows)
  for (next_up in split(which(follows), depth[follows])) {
    size <- nrow(columns) * length(next_up)
    columns[, next_up] <- stats::pnorm(bridge(
      stats::qnorm(columns[, next_up - 1]), 0,
      rep(day[next_up] - day[next_up - 1], each = nrow(columns)), Inf, motion,
      stats::rnorm(size), stats::runif(size)
    ))
  }
  columns
}
