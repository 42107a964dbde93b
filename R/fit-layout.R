# Beside its periods, a fit may have a layout: the players' whitened `traits`,
# and the `sides` between which its matches are played. NULL if it has neither.
model_layout <- function(kernel, games, periods) {
  layout <- list(
    traits = whitened_traits(kernel, games, seq_along(games$players)),
    sides = if (!is.null(kernel[["context"]])) game_sides(games, periods)
  )
  if (!all(vapply(layout, is.null, NA))) layout
}

game_sides <- function(games, periods) {
  ends <- periods %||% games
  rows <- vctrs::data_frame(
    period = c(ends$first, ends$second), context = rep(games$context, 2)
  )
  # Contexts keep the order in which they appear, whatever the locale.
  code <- match(rows$context, unique(games$context))
  key <- rows$period * as.double(length(unique(code))) + code
  lead <- which(!duplicated(key))
  lead <- lead[order(key[lead])]
  side <- match(key, key[lead])
  player <- periods$player %||% seq_along(games$players)
  c(
    lay_sides(rows$period[lead], rows$context[lead], player),
    list(
      first = side[seq_along(games$first)],
      second = side[length(games$first) + seq_along(games$first)]
    )
  )
}

# Each side is one of the rising `overall` periods in a `context`, or in none if
# that is NA. `player` is by period. The scores that are a context's `own`
# follow the periods, and each has its player's first period as `owner`.
lay_sides <- function(overall, context, player) {
  pairs <- vctrs::data_frame(player = player[overall], context = context)
  lasting <- vctrs::vec_unique(vctrs::vec_slice(pairs, !is.na(context)))
  own <- length(player) + vctrs::vec_match(pairs, lasting)
  list(
    overall = overall, own = replace(own, is.na(own), 0L),
    owner = match(lasting$player, player), periods = length(player),
    player = pairs$player, context = context, lasting = lasting
  )
}

# The sites of an earlier fit, for the sides that it shares with a new one.
resumed_sites <- function(earlier, games, periods, layout) {
  keys <- function(sides, player, periods) {
    vctrs::data_frame(
      player = player[sides$player], context = sides$context,
      day = periods$day[sides$overall] %||% 0
    )
  }
  column <- vctrs::vec_match(
    keys(layout$sides, match(games$players, earlier$games$players), periods),
    keys(
      earlier$layout$sides, seq_along(earlier$games$players), earlier$periods
    )
  )
  sites <- earlier$posterior$sites[, column, drop = FALSE]
  replace(sites, is.na(sites), 0)
}

# The games as the sampler takes them. If they are few enough, each names its
# own `row` of covariates, which then need no rounding.
sampler_input <- function(fit) {
  games <- engine_games(fit$games, fit$periods, fit$kernel, fit$layout)
  layout <- fit$layout
  if (exact_rows(fit)) {
    layout$rows <- vctrs::vec_unique(games$covariates)
    games$row <- vctrs::vec_match(games$covariates, layout$rows)
    games$covariates <- NULL
  }
  list(games = games, layout = layout)
}

exact_rows <- function(fit) {
  games <- fit$games
  !is.null(fit$kernel[["covariates"]]) &&
    vctrs::vec_unique_count(vctrs::data_frame(
      a = games$first, b = games$second, x = games$covariates
    )) <= policy("most_sampled_rows")
}
