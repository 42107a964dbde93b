# Daily forecasts by an Elo that also uses margins and contexts, for
# vignette("time"). The entry point is margin_elo_forecasts().
#
# A side's rating is the player's plus one of their own in that context. Both
# move by the surprise in the result, and by the surprise in the signed margin,
# which is expected to be in proportion to the gap. Ratings are in log odds.

shared <- new.env()
sys.source(system.file("studies", "rivals.R", package = "pairkern"), shared)

margin_elo_odds <- function(games, lead, context, settings) {
  # Some of the players may have no game among these.
  overall <- numeric(max(games$one, games$two))
  overall[sort(unique(c(games$one, games$two)))] <-
    -settings[["handicap"]] * shared$are_newcomers(games)
  own <- numeric(length(overall) * max(context))
  odds <- numeric(nrow(games))
  for (rows in split(seq_along(odds), games$period)) {
    player <- c(games$one[rows], games$two[rows])
    cell <- player + length(overall) * (context[rows] - 1)
    rating <- matrix(overall[player] + own[cell], ncol = 2)
    gap <- rating[, 1] - rating[, 2] +
      settings[["home"]] * games$advantage[rows]
    odds[rows] <- gap
    by_margin <- lead[rows] - settings[["lead"]] * gap
    step <- settings[["k"]] * (games$result[rows] - stats::plogis(gap)) +
      settings[["k_margin"]] * replace(by_margin, is.na(by_margin), 0)
    step <- c(step, -step)
    moved <- unique(player)
    overall[moved] <- overall[moved] + rowsum(step, player, reorder = FALSE)
    moved <- unique(cell)
    own[moved] <- own[moved] +
      settings[["own"]] * rowsum(step, cell, reorder = FALSE)
  }
  odds
}

# `lead` is player1's signed margin, NA if unknown. All the settings minimise
# the log loss before `from`, as for the other rivals.
margin_elo_forecasts <- function(matches, from, lead, context = NULL) {
  tested <- matches$date >= as.Date(from)
  games <- shared$as_rated_games(matches)
  lead <- lead / sqrt(mean(lead[!tested]^2, na.rm = TRUE))
  start <- c(
    k = 0.05, k_margin = 0.03, lead = 0.5, own = 0.5 * (!is.null(context)),
    home = 0.4 * any(games$advantage != 0),
    handicap = 0.5 * any(shared$are_newcomers(games[!tested, ]))
  )
  context <- if (is.null(context)) 1 else match(context, unique(context))
  context <- rep_len(context, nrow(games))
  earlier <- games[!tested, ]
  scored <- earlier$day > 365
  free <- start > 0
  settings <- function(logs) replace(start, free, start[free] * exp(logs))
  link <- function(logs) {
    odds <- margin_elo_odds(
      earlier, lead[!tested], context[!tested], settings(logs)
    )
    shared$fit_link(odds[scored], earlier[scored, ])
  }
  best <- stats::optim(
    numeric(sum(free)), function(logs) link(logs)$objective,
    control = list(maxit = 200, parscale = rep(5, sum(free)), reltol = 1e-5)
  )$par
  odds <- margin_elo_odds(games, lead, context, settings(best))
  chances <- shared$link_chances(link(best)$par, odds, games$advantage)
  forecasts <- matches[tested, ]
  forecasts[colnames(chances)] <- as.data.frame(chances[tested, ])
  forecasts
}
