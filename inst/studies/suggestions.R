# How many comparisons suggest_matches() saves over random pairings, in ranking
# 200 items. Source this file and call study_suggestions().

# The kernel that plays the matches, and the one that the fit is given.
suggestion_settings <- function() {
  classic <- pairkern::kernel_bradley_terry(1)
  steep <- pairkern::as_kernel(function(x, y) stats::plogis(7 * (x - y)))
  gentle <- pairkern::as_kernel(function(x, y) stats::plogis(4 * (x - y)))
  list(
    "Bradley-Terry" = list(truth = classic, fitted = classic),
    "logistic 4" = list(truth = gentle, fitted = gentle),
    "logistic 7" = list(truth = steep, fitted = steep),
    "logistic 7, learned" = list(truth = steep, fitted = "chebyshev")
  )
}

rank_correlation <- function(fit, skills) {
  table <- pairkern::skills(fit)
  stats::cor(table$mean, skills[table$player], method = "spearman")
}

# A fit to rounds of random pairings, in which every item is compared once.
random_fit <- function(setting, skills, comparisons) {
  matches <- pairkern::simulate_matches(
    setting$truth, length(skills), 2 * comparisons / length(skills),
    skills = skills
  )
  control <- pairkern::pairkern_control(inference = "bp")
  pairkern::pairkern(matches, setting$fitted, control = control)
}

# The rank correlation at each of the `totals`, of which the first is random.
follow_suggestions <- function(setting, skills, totals) {
  fit <- random_fit(setting, skills, totals[1])
  correlations <- rank_correlation(fit, skills)
  for (batch in diff(totals)) {
    pairs <- pairkern::suggest_matches(fit, batch)
    chance <- pairkern::win_probability(
      setting$truth, skills[pairs$player1], skills[pairs$player2]
    )
    pairs$result <- stats::rbinom(batch, 1, chance)
    fit <- stats::update(fit, pairs)
    correlations <- c(correlations, rank_correlation(fit, skills))
  }
  correlations
}

# A row per setting. The `target` is the mean rank correlation after 4000 random
# comparisons, three times for each league. Suggestions have `needed` the total
# at which their mean first reaches it. `se` is the saving's standard error,
# from resampling the leagues, and NA if a resample never reaches its target.
study_suggestions <- function(leagues = 10, settings = suggestion_settings(),
                              totals = seq(200, 3600, by = 50)) {
  rows <- lapply(settings, function(setting) {
    runs <- suppressMessages(vapply(seq_len(leagues), function(seed) {
      set.seed(seed)
      skills <- stats::setNames(stats::runif(200), paste("Item", 1:200))
      random <- replicate(3, {
        rank_correlation(random_fit(setting, skills, 4000), skills)
      })
      c(mean(random), follow_suggestions(setting, skills, totals))
    }, numeric(1 + length(totals))))
    needed <- function(chosen) {
      means <- rowMeans(runs[, chosen, drop = FALSE])
      totals[which(means[-1] >= means[1])[1]]
    }
    resampled <- replicate(500, needed(sample.int(leagues, replace = TRUE)))
    total <- needed(seq_len(leagues))
    data.frame(
      target = mean(runs[1, ]), needed = total, saving = 1 - total / 4000,
      se = stats::sd(resampled) / 4000
    )
  })
  do.call(rbind, rows)
}
