# Whole fits and backtests as a user would call them, and the peers' fits of the
# same matches. Source this file and call bench_tennis(), bench_small(),
# bench_league(), bench_draws() or bench_backtests().

# The median elapsed seconds of up to five calls; no call starts after `budget`
# seconds have been spent. A fit that warns is reported with its warning.
time_call <- function(call, budget = 3) {
  seconds <- numeric()
  warned <- NA_character_
  note <- function(condition) {
    warned <<- sub("\n.*", "", conditionMessage(condition))
    invokeRestart("muffleWarning")
  }
  while (length(seconds) < 5 && sum(seconds) < budget) {
    gc()
    start <- Sys.time()
    withCallingHandlers(call(), warning = note)
    seconds <- c(seconds, as.double(Sys.time() - start, units = "secs"))
  }
  data.frame(
    seconds = stats::median(seconds), runs = length(seconds), warning = warned
  )
}

time_calls <- function(calls, matches) {
  cbind(
    method = names(calls), matches = sum(matches$weight),
    players = length(unique(c(matches$player1, matches$player2))),
    do.call(rbind, unname(lapply(calls, time_call)))
  )
}

ranking <- function(matches, ...) {
  function() pairkern::skills(pairkern::pairkern(matches, ...))
}

logistic_kernel <- function(x, y) stats::plogis(7 * (x - y))

# Bradley-Terry as a ridge regression on a sparse design, with a draw as half a
# win. Without covariates, each pair is one row.
ridge_call <- function(matches, covariates = NULL) {
  loadNamespace("glmnet")
  players <- unique(c(matches$player1, matches$player2))
  first <- match(matches$player1, players)
  second <- match(matches$player2, players)
  won <- ifelse(first < second, matches$result, 1 - matches$result)
  pair <- pmin(first, second) * as.double(length(players)) + pmax(first, second)
  row <- if (is.null(covariates)) match(pair, unique(pair)) else seq_along(pair)
  counts <- rowsum(matches$weight * cbind(1 - won, won), row)
  own <- !duplicated(row)
  side <- sign(second - first)[own]
  design <- Matrix::sparseMatrix(
    rep(row[own], 2), c(first[own], second[own]),
    x = c(side, -side)
  )
  for (name in covariates) design <- cbind(design, side * matches[[name]])
  function() {
    glmnet::glmnet(design, counts, "binomial",
      alpha = 0, lambda = 1 / sum(counts), intercept = FALSE,
      standardize = FALSE
    )
  }
}

# Each peer gets the matches in its own format, prepared off the clock.
peer_calls <- function(matches) {
  stopifnot(all(matches$result == 1))
  loadNamespace("BradleyTerry2")
  loadNamespace("PlayerRatings")
  players <- unique(c(matches$player1, matches$player2))
  winner <- factor(matches$player1, players)
  loser <- factor(matches$player2, players)
  pairs <- data.frame(winner, loser)
  week <- as.double(matches$date - min(matches$date)) %/% 7 + 1
  weekly <- data.frame(week, matches$player1, matches$player2, 1)[order(week), ]
  calls <- list(
    "BradleyTerry2::BTm" = function() {
      BradleyTerry2::BTm(1, winner, loser, data = pairs)
    },
    "glmnet::glmnet" = ridge_call(matches),
    "PlayerRatings::elo" = function() PlayerRatings::elo(weekly),
    "PlayerRatings::glicko2" = function() PlayerRatings::glicko2(weekly),
    "PlayerRatings::steph" = function() PlayerRatings::steph(weekly)
  )
  if (requireNamespace("PlackettLuce", quietly = TRUE)) {
    rankings <- PlackettLuce::as.rankings(
      cbind(matches$player1, matches$player2),
      input = "orderings", items = players
    )
    calls[["PlackettLuce::PlackettLuce"]] <- function() {
      PlackettLuce::PlackettLuce(rankings)
    }
  }
  calls
}

bench_tennis <- function(quick = FALSE) {
  matches <- pairkern::case_study_data("tennis")
  if (quick) matches <- matches[1:300, ]
  kernels <- c("chebyshev", "neural", "bradley_terry", "auto")
  ours <- lapply(stats::setNames(nm = kernels), function(kernel) {
    ranking(matches, kernel)
  })
  # Ours go first, before the peers' packages swell R's heap.
  table <- time_calls(ours, matches)
  table <- rbind(table, time_calls(peer_calls(matches), matches))
  package <- ifelse(
    table$method %in% kernels, "pairkern", sub("::.*", "", table$method)
  )
  table$package <- paste(package, vapply(package, getNamespaceVersion, ""))
  table
}

bench_small <- function(quick = FALSE) {
  league <- function(...) pairkern::simulate_matches(logistic_kernel, ...)
  leagues <- list(
    "A duel" = league(2, 200), "An animal group" = league(11, 50),
    "A season, with draws and advantage" =
      league(20, 38, draws = 0.25, advantage = 0.3),
    "A dense round robin" = league(25, 200), "A wider field" = league(60, 60),
    "Three years, with drift" = league(12, 100, drift = 0.2, years = 3)
  )
  if (quick) leagues <- leagues[1:2]
  do.call(rbind, Map(function(matches, name) {
    call <- ranking(matches, drift = !is.null(matches[["date"]]))
    decided <- matches[matches$result != 0.5, ]
    sides <- lapply(decided[1:2], factor, names(attr(matches, "skills")))
    peer <- function() {
      BradleyTerry2::BTm(decided$result, sides[[1]], sides[[2]])
    }
    ours <- time_calls(stats::setNames(list(call), name), matches)
    cbind(ours, btm = time_call(peer)$seconds)
  }, leagues, names(leagues)))
}

bench_league <- function(quick = FALSE) {
  matches <- pairkern::simulate_matches(
    logistic_kernel, if (quick) 256 else 1024, if (quick) 8 else 64
  )
  time_calls(list(chebyshev = ranking(matches)), matches)
}

bench_draws <- function(quick = FALSE) {
  sets <- list(
    simulated = pairkern::simulate_matches(
      logistic_kernel, 1024, 64,
      draws = 0.2, advantage = 0.3
    ),
    football = pairkern::case_study_data("international_football"),
    chess = pairkern::case_study_data("online_chess_gm")
  )
  sets$chess$advantage <- 1
  control <- pairkern::pairkern_control(inference = "bp")
  do.call(rbind, lapply(names(sets), function(name) {
    matches <- if (quick) sets[[name]][1:300, ] else sets[[name]]
    cbind(data = name, time_calls(list(
      plain = function() {
        pairkern::pairkern(matches,
          draws = "half", advantage = FALSE, control = control
        )
      },
      both = function() pairkern::pairkern(matches, control = control)
    ), matches))
  }))
}

bench_backtests <- function(quick = FALSE) {
  from <- as.Date("2023-01-01")
  six <- pairkern::case_study_data("tennis", 2019:2024)
  if (quick) six <- six[six$date > from - 80 & six$date < from + 10, ]
  four <- six[six$date >= as.Date("2021-01-01"), ]
  # The update adds the last day that had ten matches or more.
  day <- as.Date(max(names(which(table(six$date) >= 10))))
  earlier <- pairkern::pairkern(six[six$date < day, ], drift = TRUE)
  added <- six[six$date == day, ]
  table <- rbind(
    time_calls(list(paper = function() pairkern::backtest(four, from)), four),
    time_calls(list(
      drift_fit = function() pairkern::pairkern(six, drift = TRUE),
      drift_backtest = function() {
        pairkern::backtest(six, from, window = Inf, drift = TRUE)
      }
    ), six),
    time_calls(
      list(update = function() stats::update(earlier, added)),
      six[six$date <= day, ]
    )
  )
  days <- length(unique(six$date[six$date >= from]))
  cbind(table, days = c(days, NA, days, 1))
}
