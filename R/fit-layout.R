# Beside its periods, a fit may have a layout: the players' whitened `traits`,
# and the `sides` between which its matches are played. NULL if it has neither.
model_layout <- function(kernel, games, periods) {
  layout <- list(
    traits = whitened_traits(kernel, games, seq_along(games$players)),
    sides = if (!is.null(kernel[["context"]] %||% games[["lineups"]])) {
      game_sides(games, periods)
    }
  )
  if (!all(vapply(layout, is.null, NA))) layout
}

# A side is a line-up in one period and one context.
game_sides <- function(games, periods) {
  seats <- appearances(games)
  period <- c(periods$first, periods$second) %||% seats$player
  context <- rep_len(games[["context"]] %||% NA_character_, length(games$first))
  # Contexts keep the order in which they appear, whatever the locale.
  ends <- vctrs::data_frame(
    lineup = c(games$first, games$second),
    period = period[c(TRUE, diff(seats$end) > 0)[seq_along(period)]],
    context = rep(match(context, unique(context)), 2)
  )
  side <- vctrs::vec_rank(ends, ties = "dense")
  seat <- which(!duplicated(side)[seats$end])
  seat <- seat[order(side[seats$end[seat]])]
  played <- cpp_totals(side, rep(games$weight, 2), max(side, 0))
  player <- periods$player %||% seq_along(games$players)
  c(
    lay_sides(period[seat], context[seats$game[seat]], player),
    list(
      side = side[seats$end[seat]], games = played,
      first = side[seq_along(games$first)],
      second = side[length(games$first) + seq_along(games$first)]
    )
  )
}

# Each member of a side is one of the `overall` periods in a `context`, or in
# none if that is NA. `player` is by period. The scores that are a context's
# `own` follow the periods, player by player, and each has its player's first
# period as `owner`.
lay_sides <- function(overall, context, player) {
  pairs <- vctrs::data_frame(player = player[overall], context = context)
  within <- which(!is.na(context))
  lasting <- vctrs::vec_unique(vctrs::vec_slice(pairs, within))
  lasting <- vctrs::vec_slice(lasting, order(lasting$player))
  own <- integer(length(overall))
  own[within] <- length(player) +
    vctrs::vec_match(vctrs::vec_slice(pairs, within), lasting)
  list(
    overall = overall, own = own, owner = match(lasting$player, player),
    periods = length(player), player = pairs$player, context = context,
    lasting = lasting
  )
}

# By member, the rising number of their side.
side_of <- function(sides) {
  sides[["side"]] %||% seq_along(sides$overall)
}

# As C++ takes them.
side_values <- function(sides) {
  size <- tabulate(side_of(sides), max(side_of(sides), 0))
  list(
    overall = as.double(sides$overall), own = as.double(sides$own),
    owner = as.double(sides$owner), periods = sides$periods %||% 0,
    starts = cumsum(c(1, size)), games = sides[["games"]] %||% as.double(size)
  )
}

# The sites of an earlier fit, for the sides that it shares with a new one. A
# line-up is known by a sum over its players; a chance match only slows the fit.
resumed_sites <- function(earlier, games, periods, layout) {
  keys <- function(sides, player, periods) {
    side <- side_of(sides)
    lead <- !duplicated(side)
    vctrs::data_frame(
      lineup = cpp_totals(side, sin(player[sides$player]), sum(lead)),
      context = sides$context[lead],
      day = periods$day[sides$overall[lead]] %||% 0
    )
  }
  sites <- matrix(0, 2, length(layout$sides$games))
  if (is.null(earlier$layout$sides)) {
    return(sites)
  }
  column <- vctrs::vec_match(
    keys(layout$sides, match(games$players, earlier$games$players), periods),
    keys(
      earlier$layout$sides, seq_along(earlier$games$players), earlier$periods
    )
  )
  sites[, !is.na(column)] <- earlier$posterior$sites[, column[!is.na(column)]]
  sites
}
