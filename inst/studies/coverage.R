# How often 90% intervals hold the true skill, rank and rating, with default
# arguments, on leagues simulated from four kernels. The help of skills() and
# ratings() reports the result.
# Source this file and call coverage_study().

coverage_kernels <- list(
  linear = function(x, y) stats::plogis(7 * (x - y)),
  cubic = function(x, y) stats::plogis(6 * (x^3 - y^3)),
  bradley_terry = pairkern::kernel_bradley_terry(1),
  luck = pairkern::kernel_luck_depth(0.3, 6)
)

# A million matches among 60 players whose popularity is log-normal.
coverage_arena <- function(kernel) {
  skills <- stats::setNames(stats::runif(60), sprintf("M%02d", 1:60))
  popularity <- exp(stats::rnorm(60, sd = 1.2))
  pairs <- t(utils::combn(60, 2))
  shares <- popularity[pairs[, 1]] * popularity[pairs[, 2]]
  games <- stats::rmultinom(1, 1e6, shares)[, 1]
  won <- stats::rbinom(nrow(pairs), games, pairkern::win_probability(
    kernel, skills[pairs[, 1]], skills[pairs[, 2]]
  ))
  wins <- matrix(0, 60, 60, dimnames = list(names(skills), names(skills)))
  wins[pairs] <- won
  wins[pairs[, 2:1]] <- games - won
  structure(pairkern::as_matches(wins), skills = skills)
}

# A setting is "arena", or players by matches each; with "drift" they are spread
# over three years, at a rate of 0.2.
coverage_league <- function(setting, kernel) {
  if (setting == "arena") {
    return(coverage_arena(kernel))
  }
  size <- as.numeric(strsplit(setting, "\\D+")[[1]])
  time <- if (grepl("drift", setting)) list(drift = 0.2, years = 3)
  do.call(pairkern::simulate_matches, c(list(kernel, size[1], size[2]), time))
}

true_ratings <- function(kernel, skills) {
  chances <- outer(skills, skills, function(x, y) {
    pairkern::win_probability(kernel, x, y)
  })
  rowMeans(stats::qlogis(chances))
}

# The shares of one league's players whose intervals hold the truth, which with
# drift is that of the last day.
coverage_of <- function(setting, kernel, seed) {
  set.seed(seed)
  matches <- coverage_league(setting, kernel)
  skills <- attr(matches, "skills")
  fit <- suppressMessages(
    pairkern::pairkern(matches, drift = grepl("drift", setting))
  )
  share <- function(table, truth) {
    truth <- truth[table$player]
    mean(table$lower <= truth & truth <= table$upper)
  }
  ratings <- pairkern::ratings(fit, "log_odds")
  truth <- true_ratings(kernel, skills)
  c(
    rating = share(ratings, truth), width = mean(ratings$upper - ratings$lower),
    reliability = pairkern::glance(fit)$reliability,
    squared_correlation = stats::cor(ratings$rating, truth[ratings$player])^2,
    skill = share(pairkern::skills(fit), skills),
    rank = share(pairkern::rank_intervals(fit), rank(-skills))
  )
}

# The number of leagues of each setting, for each kernel.
coverage_settings <- c(
  "11 x 50" = 60, "24 x 200" = 40, "40 x 8000" = 30, arena = 25,
  "12 x 100, drift" = 25, "30 x 60, drift" = 12, "1000 x 10" = 3
)

coverage_study <- function(settings = coverage_settings,
                           kernels = coverage_kernels, map = lapply) {
  cases <- expand.grid(
    kernel = names(kernels), setting = names(settings),
    stringsAsFactors = FALSE
  )
  rows <- lapply(seq_len(nrow(cases)), function(i) {
    seeds <- 1000 * i + seq_len(settings[[cases$setting[i]]])
    shares <- do.call(cbind, map(seeds, function(seed) {
      coverage_of(cases$setting[i], kernels[[cases$kernel[i]]], seed)
    }))
    errors <- apply(shares, 1, stats::sd) / sqrt(length(seeds))
    data.frame(cases[i, ], t(rowMeans(shares)), se = t(errors))
  })
  do.call(rbind, rows)
}

# Among six items that meet 40 times a pair and tie a fifth of the time, how
# often two identical ones are called different with chance beyond 0.975.
false_differences <- function(runs = 200, map = lapply) {
  chances <- map(seq_len(runs), function(seed) {
    set.seed(seed)
    skills <- stats::setNames(stats::runif(5)[c(1, 1:5)], letters[1:6])
    matches <- pairkern::simulate_matches(
      coverage_kernels[[1 + seed %% 4]], 6, 200,
      skills = skills, draws = 0.2
    )
    pairkern::probability_better(pairkern::pairkern(matches), "a", "b")
  })
  mean(abs(unlist(chances) - 0.5) > 0.475)
}
