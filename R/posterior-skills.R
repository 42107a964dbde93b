#' @rdname leaderboard
#' @order 3
#' @export
skills <- function(fit, level = 0.9, date = NULL, given = NULL, players = NULL,
                   active = NULL, context = NULL) {
  if (!is.null(given)) given <- check_choice(given, c("kernel", "order"))
  check_number(level, 0, 1, open = TRUE)
  if (is_fit_list(fit)) {
    return(bind_groups(map_groups(fit, players, function(fit, players) {
      skills(fit, level, date, given, players, active, context)
    })))
  }
  fit <- in_context(check_fit(fit), context)
  day <- check_as_of(fit, date)
  player <- field_of(fit, day, players, active)
  table <- skill_table(fit, player, day, level, given)
  with_notes(table, c(
    lower = level_note(level),
    wins = if (!is.null(fit$games[["contest"]])) {
      "The records are of weighted pairs; leaderboard() counts first places."
    },
    rank = absence_note(fit, day, players, active)
  ))
}

skill_table <- function(fit, player, day, level, given = NULL,
                        call = rlang::caller_env()) {
  games <- games_in_context(fit, games_up_to(fit, day))
  table <- skill_summary(fit, player, level, day, given, call)
  table <- tibble::as_tibble(c(
    list(player = games$players[player], rank = shared_ranks(table$mean)),
    table, lapply(player_records(games), `[`, player)
  ))
  table$last_seen <- last_seen(fit, player, day)
  table <- table[order(table$rank, table$losses - table$wins), ]
  class(table) <- c("pairkern_skills", class(table))
  table
}

skill_summary <- function(fit, player, level, day = NULL, given = NULL,
                          call = rlang::caller_env()) {
  tails <- c(1 - level, 1 + level) / 2
  table <- switch(given %||% "matches",
    matches = posterior_of(fit)$summary(player, tails, day),
    kernel = posterior_of(given_kernel(fit))$summary(player, tails, day),
    order = respaced_summary(fit, player, tails, day, call)
  )
  colnames(table) <- c("mean", "sd", "lower", "upper")
  as.list(as.data.frame(table))
}

# Highest first. Means closer than propagation computes them are equal.
shared_ranks <- function(means, tolerance = 5e-8) {
  sorted <- order(means, decreasing = TRUE)
  leads <- -diff(c(Inf, means[sorted])) > tolerance
  ranks <- integer(length(means))
  ranks[sorted] <- cummax(seq_along(means) * leads)
  ranks
}

#' @export
print.pairkern_skills <- function(x, ...) {
  shown <- x
  class(shown) <- setdiff(class(x), "pairkern_skills")
  scaled <- intersect(c("mean", "sd", "lower", "upper"), names(x))
  scaled <- Filter(function(column) {
    is.numeric(x[[column]]) && all(abs(x[[column]]) <= 1, na.rm = TRUE)
  }, scaled)
  for (column in scaled) {
    shown[[column]] <- tibble::num(
      x[[column]],
      digits = 1, scale = 100, label = "%"
    )
  }
  print(shown, ...)
  invisible(x)
}

#' @rdname skill_history
#' @order 2
#' @export
skill_density <- function(fit, players = NULL, date = NULL, context = NULL) {
  fit <- in_context(check_fit(fit), context)
  day <- check_as_of(fit, date)
  player <- unique(find_players(fit, players %||% fit$games$players))
  curves <- lapply(player, posterior_of(fit)$curve, day)
  column <- function(name) as.double(unlist(lapply(curves, `[[`, name)))
  sizes <- vapply(curves, function(curve) length(curve$x), 1L)
  tibble::tibble(
    player = rep(fit$games$players[player], sizes),
    x = column("x"), density = column("density")
  )
}

# Even points, with finer ones across a posterior too narrow for them.
curve_points <- function(from, to) {
  even <- seq(0, 1, length.out = 401)
  if (to - from > 0.25) {
    return(even)
  }
  margin <- (to - from) / 2
  fine <- seq(max(0, from - margin), min(1, to + margin), length.out = 201)
  sort(unique(c(even[even < fine[1] | even > fine[201]], fine)))
}
