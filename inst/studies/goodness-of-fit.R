# How often goodness_of_fit() flags leagues that follow the model, and leagues
# of rock, paper and scissors. Source this file and call study_goodness().

# Three types, each of which beats the next nine times in ten.
cyclic_league <- function(players, matches_per_player) {
  flat <- pairkern::kernel_bradley_terry(0)
  matches <- pairkern::simulate_matches(flat, players, matches_per_player)
  type <- function(player) match(player, names(attr(matches, "skills")))
  gap <- (type(matches$player2) - type(matches$player1)) %% 3
  matches$result <- stats::rbinom(nrow(matches), 1, c(0.5, 0.9, 0.1)[gap + 1])
  matches
}

# Each setting makes one fit to a new league.
goodness_settings <- function() {
  classic <- pairkern::kernel_bradley_terry(1)
  logistic <- pairkern::as_kernel(function(x, y) stats::plogis(7 * (x - y)))
  control <- pairkern::pairkern_control(inference = "bp")
  fit <- function(matches, kernel) {
    pairkern::pairkern(matches, kernel, control = control)
  }
  league <- pairkern::simulate_matches
  list(
    model = list(
      "6 x 100, known" = function() fit(league(classic, 6, 100), classic),
      "24 x 60, known" = function() fit(league(logistic, 24, 60), logistic),
      "100 x 10, known" = function() fit(league(classic, 100, 10), classic),
      "30 x 30, learned" = function() {
        fit(league(logistic, 30, 30), "chebyshev")
      },
      "20 x 38, draws and advantage, learned" = function() {
        matches <- league(classic, 20, 38, draws = 0.25, advantage = 0.4)
        fit(matches, "bradley_terry")
      }
    ),
    cyclic = list(
      "3 x 60, known" = function() fit(cyclic_league(3, 60), classic),
      "3 x 60, learned" = function() fit(cyclic_league(3, 60), "chebyshev"),
      "30 x 30, known" = function() fit(cyclic_league(30, 30), classic),
      "30 x 30, learned" = function() fit(cyclic_league(30, 30), "chebyshev"),
      "60 x 20, learned" = function() fit(cyclic_league(60, 20), "chebyshev")
    )
  )
}

# A row per setting (players x matches each, kernel), with the number of leagues
# flagged at the default level: at all, and by each statistic.
study_goodness <- function(leagues = c(model = 40, cyclic = 6)) {
  settings <- goodness_settings()
  rows <- list()
  for (truth in names(leagues)) {
    for (name in names(settings[[truth]])) {
      flags <- vapply(seq_len(leagues[[truth]]), function(seed) {
        set.seed(seed)
        fit <- suppressMessages(settings[[truth]][[name]]())
        check <- pairkern::goodness_of_fit(fit)
        stats::setNames(check$flagged, check$statistic)
      }, logical(4))
      rows[[length(rows) + 1]] <- data.frame(
        truth,
        setting = name, leagues = ncol(flags),
        flagged = sum(colSums(flags) > 0), t(rowSums(flags))
      )
    }
  }
  do.call(rbind, rows)
}
