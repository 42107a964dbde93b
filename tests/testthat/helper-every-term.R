every_term <- c(
  "draws", "advantage", "drift", "margin", "covariates", "sharpness", "context",
  "traits", "teams", "orders", "judge", "styles"
)

# Forty contests among eight players, with what these terms read.
league_with <- function(terms) {
  withr::local_seed(1)
  has <- function(term) term %in% terms
  members <- 1 + has("teams")
  sides <- 2 + has("orders")
  table <- expand.grid(member = 1:members, side = 1:sides, contest = 1:40)
  number <- c(replicate(40, sample(8, members * sides)))
  form <- ave(number / 3 + rnorm(nrow(table)), table$side, table$contest)
  if (has("draws")) form <- round(form)
  entries <- data.frame(
    race = table$contest, team = paste(table$contest, table$side),
    player = LETTERS[number],
    place = ave(-form, table$contest, FUN = \(x) match(x, sort(unique(x))))
  )
  if (!has("teams")) entries$team <- NULL
  matches <- suppressMessages(suppressWarnings(as_matches(entries)))
  size <- nrow(matches)
  race <- ceiling(seq_len(size) * 40 / size)
  matches$date <- if (has("drift")) as.Date("2020-01-01") + race %/% 10 * 100
  matches$advantage <- if (has("advantage")) sample(c(-1, 1), size, TRUE)
  matches$size <- sample(3, size, TRUE)
  matches$rest <- rnorm(size)
  matches$sets <- c("short", "long")[race %% 2 + 1]
  matches$court <- c("clay", "grass", "hard")[race %% 3 + 1]
  matches$judge <- if (has("judge")) race %% 4
  matches
}

fit_with <- function(terms, ...) {
  arguments <- list(
    drift = TRUE, margin = "size", covariates = "rest", sharpness = "sets",
    context = "court", traits = data.frame(player = LETTERS[1:8], mass = 1:8),
    styles = 1
  )
  suppressMessages(do.call(pairkern, c(
    list(league_with(terms), ...), arguments[names(arguments) %in% terms]
  )))
}

# Each gives the numbers that it found.
readers <- alist(
  "leaderboard()" = unlist(leaderboard(fit)[-2]),
  "plot_head_to_head()" = plot_head_to_head(fit)$data$expected,
  "write_report()" = file.size(write_report(fit, page)),
  "skills()" = skills(fit)$mean,
  "ratings()" = ratings(fit)$rating,
  "rank_intervals()" = rank_intervals(fit)$p_best,
  "probability_better()" = probability_better(fit, two[1], two[2]),
  "skill_density()" = skill_density(fit, two[1])$density,
  "skill_history()" = skill_history(fit, two[1])$mean,
  "sample_skills()" = sample_skills(fit, 8),
  "steepness()" = steepness(fit)$estimate,
  "summary()" = summary(fit)$log_evidence,
  "predict()" = predict(fit, fit$matches[1:3, ])$p_win,
  "simulate()" = simulate(fit, 2)$result,
  "simulate_season()" = simulate_season(fit, fit$matches, NULL, nsim = 9)[[3]],
  "simulate_contest()" = simulate_contest(fit, fit$games$players, 9)[[3]],
  "simulate_bracket()" = simulate_bracket(fit, c(two, NA, NA), 9)[[3]],
  "suggest_matches()" = c(
    suggest_matches(fit, 2)[[3]],
    suggest_matches(fit, 2, team_size = min(4, nrow(skills(fit)) %/% 2))[[3]]
  ),
  "goodness_of_fit()" = goodness_of_fit(fit, 0.5)$observed[1],
  "misfit()" = misfit(fit)$infit,
  "update()" = nobs(update(fit, fit$matches, relearn = FALSE)),
  "plot_kernel(bootstrap = )" = plot_kernel(fit, bootstrap = 10)$data$lower
)

# Anything but numbers or a refusal of the package's own is an error.
answers <- function(fit) {
  given <- list(
    fit = fit, two = fit$games$players[1:2], page = withr::local_tempfile()
  )
  vapply(readers, function(call) {
    found <- tryCatch(
      suppressMessages(eval(call, given)),
      pairkern_error = function(refusal) NULL
    )
    stopifnot(is.null(found) || (length(found) > 0 && all(is.finite(found))))
    !is.null(found)
  }, NA)
}
