# What readers may ask of a fit, whether it drifts or not and however it was
# inferred. Players are positions; a newcomer is NA, or minus their row of the
# traits. A `day` of NULL is the last. Skills are those of the context that
# in_context() chose.
#
# summary(player, tails, day): a row per player of mean, sd and quantiles.
# curve(player, day): one player's density.
# joint(player, day): draws of skills, with the parts that give their kernels
#   and their standings_view().
# ratings(player, tails, day, chances, anchor): see drawn_ratings().
# orders(player, day, n, apart): `n` draws of skills, of which only the order
#   counts, and which with `apart` are independent.
# ranks(player, tails, day, n): a row per player of the quantiles of their rank,
#   and their chance of being first.
# twins(): a label that players share if the results cannot tell them apart.
# forecast(asked): a row per fixture of p_win, p_loss, p_draw and the
#   `information`, in nats, between the result and what is unknown; and if
#   `asked$by_level`, of winning and then of losing by each level of margin.
# as_of(day): the date that skills are for, if they depend on one.
# cautions(): why to doubt it, where its `method` has a `reason`.
# `averaged` is the share of it that averages over the kernel (0 or 1, unless it
# was migrated), and it is `given_kernel` if it makes no allowance for a learned
# one.
posterior_of <- function(fit) {
  sampled <- fit$plan$engine == "sampler"
  c(
    if (sampled) sampled_posterior(fit) else marginal_posterior(fit),
    list(
      method = fit$plan$engine, reason = fit$plan$reason,
      orders = function(...) posterior_orders(fit, ...),
      ranks = function(...) posterior_ranks(fit, ...),
      as_of = function(day = NULL) {
        if (!is.null(fit$periods)) {
          as_time(fit$games, day %||% max(fit$games$day))
        }
      }
    )
  )
}

marginal_posterior <- function(fit) {
  list(
    averaged = 0, given_kernel = TRUE,
    settled = fit$statistics$message_change < policy("settled_change"),
    summary = function(...) marginal_summary(fit, ...),
    curve = function(...) marginal_curve(marginals_of(fit, ...)),
    joint = function(...) marginal_joint(fit, ...),
    ratings = function(...) marginal_ratings(fit, ...),
    twins = function() {
      plain <- is.null(fit$periods %||% fit$layout$sides)
      if (plain) twin_labels(fit) else twin_members(fit)
    },
    forecast = function(asked) marginal_forecast(fit, asked),
    cautions = function() propagation_cautions(fit)
  )
}

sampled_posterior <- function(fit) {
  sample <- fit$sample
  part <- main_part(fit)
  list(
    averaged = part$free[["kernel"]] * length(part$rows) / nrow(sample$draws),
    given_kernel = !any(part$free) && is.null(sample$skills),
    settled = !chains_disagree(sample$diagnostics),
    diagnostics = sample$diagnostics,
    summary = function(...) sample_summary(fit, ...),
    curve = function(player, day) {
      sample_curve(c(draws_of(fit, sample, player, day)))
    },
    joint = function(...) sampled_joint(fit, ...),
    ratings = function(...) drawn_ratings(fit, ...),
    twins = function() sample$twins %||% twin_members(fit),
    forecast = function(asked) {
      gridded <- identical(fit$plan$forecasts, "bp")
      (if (gridded) marginal_forecast else sample_forecast)(fit, asked)
    },
    cautions = function() mixing_problem(sample$diagnostics)
  )
}

# A row per fixture. They are asked as pairs of columns, each a `player` on a
# `day` in a `context`; or with teams, the members with that `side`.
forecast <- function(fit, fixtures, by_level = FALSE) {
  posterior <- posterior_of(fit)
  size <- length(fixtures$player1)
  named <- number_sides(fixtures)
  player <- player_numbers(fit, named$players)
  ends <- c(named$first, named$second)
  sides <- vctrs::data_frame(
    end = if (is.null(named$lineups)) player[ends] else ends,
    day = if (!is.null(posterior$as_of())) rep(fixtures[["day"]], 2),
    context = rep(fixtures[["context"]], 2)
  )
  column <- as.integer(vctrs::vec_group_id(sides))
  sides <- vctrs::vec_unique(sides)
  members <- members_of(named$lineups, sides$end)
  asked <- as.list(vctrs::vec_slice(sides[-1], members$end))
  asked$player <- members$player
  if (!is.null(named$lineups)) {
    asked[c("player", "name", "side")] <- list(
      player[members$player], named$players[members$player], members$end
    )
  }
  posterior$forecast(c(asked, list(
    by_level = by_level,
    games = c(named, fixtures[names(fixtures) %in% c("advantage", "labels")]),
    fixtures = engine_columns(list(
      first = column[seq_len(size)], second = column[size + seq_len(size)],
      advantage = as.double(fixtures[["advantage"]] %||% numeric(size)),
      covariates = fixtures[["covariates"]], format = fixtures[["format"]]
    ), fit$kernel)
  )))
}

player_numbers <- function(fit, names) {
  player <- match(names, fit$games$players)
  new <- is.na(player)
  replace(player, new, -match(names[new], rownames(fit$games[["traits"]])))
}

# Newcomers with traits become NA too.
fitted_only <- function(player) {
  replace(player, which(player < 0), NA)
}
