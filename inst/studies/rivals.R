# Daily forecasts by Elo, Glicko-2 and Stephenson from PlayerRatings, for the
# table in vignette("time"). The entry point is rival_forecasts().
#
# A rating period is a day, and a match is forecast from the ratings at the end
# of the period before. PlayerRatings counts only the periods that have games;
# with the setting `calendar`, every day counts. Each setting is chosen by log
# loss on the matches before `from`, of which the first year only warms the
# ratings up.

# The values that each setting may take, and the one its search starts from.
ladder <- function(start, values) list(start = start, values = values)

ladders <- list(
  k = ladder(32, c(4, 6, 8, 12, 16, 20, 24, 32, 40, 48, 64, 80, 96, 128)),
  home = ladder(75, seq(0, 200, 25)),
  handicap = ladder(100, c(seq(0, 500, 50), seq(600, 1400, 200))),
  deviation = ladder(150, c(35, seq(50, 150, 25), 200, 250, 350, 500, 700)),
  volatility = ladder(0.02, 0.02 * sqrt(2)^(-8:8)),
  tau = ladder(0, c(0, 0.3, 0.6, 1.2, 2.4)),
  cval = ladder(3, c(0, 0.5, 1, 1.5, 2, 3, 4, 6, 8, 11, 15, 20)),
  hval = ladder(4, c(0, 2, 4, 6, 8, 11, 15, 20, 30)),
  bval = ladder(0, c(0, 0.5, 1, 2, 3, 4, 6, 8, 12)),
  lambda = ladder(0, c(0, 0.25, 0.5, 1, 2, 4))
)

own_settings <- list(
  Elo = "k",
  `Glicko-2` = c("volatility", "deviation"),
  Stephenson = c("cval", "deviation", "hval", "bval", "lambda")
)

as_rated_games <- function(matches) {
  stopifnot(all(matches$weight == 1))
  players <- unique(c(matches$player1, matches$player2))
  day <- as.numeric(matches$date - min(matches$date))
  one <- match(matches$player1, players)
  two <- match(matches$player2, players)
  sides <- matches[["advantage"]]
  data.frame(
    period = match(day, sort(unique(day))), one, two, result = matches$result,
    advantage = if (is.null(sides)) 0 else sides, day
  )
}

# As in pairkern, a newcomer is first seen over 180 days after the first match.
are_newcomers <- function(games) {
  as.vector(tapply(rep(games$day, 2), c(games$one, games$two), min)) > 180
}

# The ratings before any match: newcomers start `handicap` points down.
starting_status <- function(games, settings) {
  newcomer <- are_newcomers(games)
  data.frame(
    Player = seq_along(newcomer), Rating = 2200 - settings$handicap * newcomer,
    Deviation = settings$deviation, Volatility = settings$volatility, Lag = 0
  )
}

largest_deviation <- function(settings) max(350, settings$deviation)

# Two extra players, who meet nobody else, draw on every day.
on_calendar <- function(games) {
  days <- 0:max(games$day)
  last <- max(games$one, games$two)
  games$period <- games$day + 1
  rbind(games, data.frame(
    period = days + 1, one = last + 1, two = last + 2, result = 0.5,
    advantage = 0, day = days
  ))
}

# An array of players by periods by quantities, after each period.
rating_history <- function(system, games, status, settings) {
  run <- function(method, ...) {
    method(games[1:4], status,
      gamma = settings$home * games$advantage, history = TRUE, ...
    )$history
  }
  switch(system,
    Elo = run(PlayerRatings::elo, kfac = settings$k),
    `Glicko-2` = run(PlayerRatings::glicko2,
      tau = settings$tau, rdmax = largest_deviation(settings)
    ),
    Stephenson = run(PlayerRatings::steph,
      cval = settings$cval, hval = settings$hval, bval = settings$bval,
      lambda = settings$lambda, rdmax = largest_deviation(settings)
    )
  )
}

# The system's log odds for player1 on the eve of each match, by the formula of
# PlayerRatings' predict(), with deviations widened for the time away.
rating_log_odds <- function(system, games, settings) {
  real <- seq_len(nrow(games))
  if (settings$calendar == 1) games <- on_calendar(games)
  status <- starting_status(games, settings)
  history <- rating_history(system, games, status, settings)
  before <- function(player, quantity) {
    layer <- match(quantity, dimnames(history)[[3]])
    value <- history[cbind(player, pmax(games$period - 1, 1), layer)]
    ifelse(games$period == 1, status[[quantity]][player], value)
  }
  q <- log(10) / 400
  variance <- function(player) {
    if (system == "Elo") {
      return(0)
    }
    step <- switch(system,
      `Glicko-2` = before(player, "Volatility") / q,
      Stephenson = settings$cval
    )
    widened <- before(player, "Deviation")^2 +
      (before(player, "Lag") + 1) * step^2
    pmin(widened, largest_deviation(settings)^2)
  }
  gap <- before(games$one, "Rating") - before(games$two, "Rating") +
    settings$home * games$advantage
  spread <- variance(games$one) + variance(games$two)
  (q * gap / sqrt(1 + 3 * (q / pi)^2 * spread))[real]
}

# An ordered logit that treats the two sides alike. `link` holds a slope, a home
# term and, where there are draws, the log of the cut point.
link_chances <- function(link, log_odds, advantage) {
  eta <- link[1] * log_odds + link[2] * advantage
  cut <- if (length(link) == 3) exp(link[3]) else 0
  win <- stats::plogis(eta - cut)
  no_loss <- stats::plogis(eta + cut)
  cbind(p_win = win, p_draw = no_loss - win, p_loss = 1 - no_loss)
}

fit_link <- function(log_odds, games) {
  happened <- cbind(seq_along(log_odds), 3 - 2 * games$result)
  loss <- function(link) {
    -mean(log(link_chances(link, log_odds, games$advantage)[happened]))
  }
  stats::nlminb(c(1, 0, if (any(games$result == 0.5)) -0.5), loss)
}

# Moves one setting at a time along its ladder while the loss falls, until no
# setting can move.
descend <- function(settings, free, loss) {
  repeat {
    before <- settings
    for (name in free) {
      settings <- climb(climb(settings, name, 1, loss), name, -1, loss)
    }
    if (identical(settings, before)) {
      return(settings)
    }
  }
}

climb <- function(settings, name, direction, loss) {
  values <- ladders[[name]]$values
  rung <- match(settings[[name]], values) + direction
  if (!rung %in% seq_along(values)) {
    return(settings)
  }
  moved <- replace(settings, name, values[rung])
  if (loss(moved) > loss(settings) - 1e-5) {
    return(settings)
  }
  climb(moved, name, direction, loss)
}

# The settings and link with the least log loss on `matches`.
tune_rival <- function(system, matches) {
  games <- as_rated_games(matches)
  scored <- games$day > 365
  tried <- new.env()
  link <- function(settings) {
    key <- paste(unlist(settings), collapse = " ")
    if (is.null(tried[[key]])) {
      log_odds <- rating_log_odds(system, games, settings)
      tried[[key]] <- fit_link(log_odds[scored], games[scored, ])
    }
    tried[[key]]
  }
  loss <- function(settings) link(settings)$objective
  shared <- c(
    home = any(games$advantage != 0),
    handicap = any(are_newcomers(games))
  )
  free <- c(own_settings[[system]], names(which(shared)))
  settings <- lapply(ladders, `[[`, "start")
  settings[names(which(!shared))] <- 0
  # The best constants differ by clock, so each clock has its own search. Elo
  # takes no note of time.
  searches <- lapply(if (system == "Elo") 0 else 0:1, function(calendar) {
    descend(replace(settings, "calendar", calendar), free, loss)
  })
  settings <- searches[[which.min(vapply(searches, loss, 0))]]
  if (system != "Elo") free <- c(free, "calendar")
  # A positive tau makes Glicko-2 many times slower, so it is searched last.
  if (system == "Glicko-2") {
    settings <- descend(settings, "tau", loss)
    free <- c(free, "tau")
  }
  list(
    settings = settings, free = free, link = link(settings)$par,
    loss = loss(settings), tried = length(tried)
  )
}

# The matches dated `from` or later, with p_win, p_draw and p_loss by `system`:
# "Elo", "Glicko-2" or "Stephenson". The attribute "tuning" records the choices.
rival_forecasts <- function(system, matches, from) {
  tested <- matches$date >= as.Date(from)
  tuning <- tune_rival(system, matches[!tested, ])
  games <- as_rated_games(matches)
  log_odds <- rating_log_odds(system, games, tuning$settings)
  chances <- link_chances(tuning$link, log_odds, games$advantage)
  forecasts <- matches[tested, ]
  forecasts[colnames(chances)] <- as.data.frame(chances[tested, ])
  attr(forecasts, "tuning") <- tuning
  forecasts
}
