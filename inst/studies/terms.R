# What 90% intervals cover with every further term in use, and what a term that
# tells nothing costs. vignette("method") reports the results. Source this file
# and call terms_study() and idle_terms_study().

terms_kernel <- function(x, y) stats::plogis(5 * (x - y))

terms_of <- function(players, each, drift, seed) {
  set.seed(seed)
  effects <- c(advantage = 0.3, rest = 0.3, load = -0.2, mass = 0.5)
  matches <- do.call(pairkern::simulate_matches, c(list(
    terms_kernel, players, each,
    advantage = 0.3, margin = 0.25, covariates = effects[2:3],
    sharpness = c(short = 1, short2 = 1, long = 1.4),
    context = c(a = 0.9, b = 0.9, c = 0.9), traits = effects[4]
  ), if (drift) list(drift = 0.1, years = 1)))
  matches$format <- sub("2", "", matches$format)
  fit <- pairkern::pairkern(matches,
    drift = drift, margin = TRUE, covariates = c("rest", "load"),
    sharpness = "format", context = "context", traits = attr(matches, "traits")
  )
  share <- function(table, truth) {
    truth <- truth[table$player]
    mean(table$lower <= truth & truth <= table$upper)
  }
  limits <- stats::confint(fit, names(effects), level = 0.9)
  c(
    overall = share(pairkern::skills(fit), attr(matches, "skills")),
    context = share(
      pairkern::skills(fit, context = "a"),
      attr(matches, "context_skills")[, "a"]
    ),
    limits[, 1] <= effects & effects <= limits[, 2]
  )
}

terms_settings <- data.frame(
  players = c(20, 400, 400), each = c(40, 24, 24),
  drift = c(FALSE, FALSE, TRUE),
  leagues = c(50, 60, 200)
)

terms_study <- function(settings = terms_settings, map = lapply) {
  shares <- lapply(seq_len(nrow(settings)), function(i) {
    case <- settings[i, ]
    seeds <- 1000 * i + seq_len(case$leagues)
    colMeans(do.call(rbind, map(seeds, function(seed) {
      terms_of(case$players, case$each, case$drift, seed)
    })))
  })
  data.frame(settings, do.call(rbind, shares))
}

# The rise in expected log loss, on random pairs of the same players.
idle_terms_of <- function(players, each, seed) {
  set.seed(seed)
  simulate <- function(each, ...) {
    pairkern::simulate_matches(
      terms_kernel, players, each, ...,
      margin = 0, context = c(a = 1, b = 1, c = 1)
    )
  }
  matches <- simulate(each)
  skills <- attr(matches, "skills")
  fixtures <- simulate(20, skills = skills)
  truth <- terms_kernel(skills[fixtures$player1], skills[fixtures$player2])
  loss <- function(...) {
    p <- stats::predict(pairkern::pairkern(matches, ...), fixtures)$p_win
    -mean(truth * log(p) + (1 - truth) * log(1 - p))
  }
  c(margin = loss(margin = TRUE), context = loss(context = "context")) - loss()
}

idle_terms_study <- function(leagues = 70, map = lapply) {
  rows <- Map(function(players, each) {
    costs <- do.call(rbind, map(100 + seq_len(leagues), function(seed) {
      idle_terms_of(players, each, seed)
    }))
    errors <- apply(costs, 2, stats::sd) / sqrt(leagues)
    data.frame(players, each, t(colMeans(costs)), se = t(errors))
  }, c(20, 400), c(40, 24))
  do.call(rbind, rows)
}
