# Simulation-based calibration of the latent engine. The parameters and skills
# are drawn from the priors in vignette("method"), and results from them. The
# rank of each true value among its posterior draws is then uniform. Source this
# file and call calibration_study().

wide_bell <- function(size, centre, scale) centre + scale * stats::rt(size, 4)

# Flexible kernels, without draws: `at` takes a normal score for each, or any
# number for one, and `beats` the gaps between what that gives.
random_warps <- function(size) {
  tries <- 2 * size + 10
  usual <- stats::runif(tries) < (8 / 3) / (8 / 3 + 0.7 * sqrt(2 * pi))
  either <- function(first, second) ifelse(usual, first, second)
  spread <- exp(either(wide_bell(tries, 0.3, 0.45), stats::rnorm(tries, 2.4)))
  luck <- either(stats::rnorm(tries, -4.2, 2.5), stats::rnorm(tries, -2, 1.5))
  kept <- which(stats::rexp(tries) > exp(10 * (luck - 0.7)))[seq_len(size)]
  spread <- spread[kept]
  luck <- luck[kept]
  share <- stats::plogis(luck)
  gentle <- stats::plogis(stats::rnorm(size, -4, 2))
  centre <- stats::rnorm(size, 0, 0.4)
  zoom <- stats::rlnorm(size, 0, 0.25)
  waves <- cos(pi * outer(1:15, 0:16) / 16) / 1:15
  logs <- matrix(stats::rnorm(15 * size), size) %*% waves *
    stats::rlnorm(size, log(0.4), 0.8)
  slopes <- exp(logs - logs[, 9])
  masses <- diff(stats::pnorm(c(-Inf, -7:7 * 0.3, Inf)))
  slopes <- slopes * spread / zoom /
    drop(slopes %*% (c(masses, 0) + c(0, masses)) / 2)
  at <- function(score) {
    x <- zoom * (score - centre) + 2.4
    total <- slopes[, 1] * pmin(x, 0) + slopes[, 17] * pmax(x - 4.8, 0)
    for (k in 1:16) {
      along <- pmin(pmax(x / 0.3 - k + 1, 0), 1)
      total <- total + 0.3 * along *
        (slopes[, k] + along * (slopes[, k + 1] - slopes[, k]) / 2)
    }
    total
  }
  beats <- function(gap) {
    (1 - share) * stats::plogis(gap) + share * stats::plogis(gentle * gap)
  }
  list(at = at, beats = beats, luck = luck)
}

calibration_terms <- c(
  "chebyshev", "bradley_terry", "draws", "advantage", "drift", "jumps",
  "margin", "covariates", "sharpness", "context", "traits", "teams",
  "propensities", "judges"
)

# A fit of made-up results, which lends its fixtures and its terms. Player 6
# enters late.
calibration_design <- function(term) {
  seats <- replicate(60, sample(6, 4))
  seats[, 1:20] <- replicate(20, sample(5, 4))
  matches <- data.frame(
    player1 = seats[1, ], player2 = seats[2, ], result = 0:1,
    date = as.Date("2020-01-01") + rep(0:5 * 150, each = 10),
    size = 1:3, rest = c(-1, 1, 1), sets = c("a", "a", "b")
  )
  if (term %in% c("draws", "propensities")) matches$result[1:9] <- 0.5
  if (term == "advantage") matches$advantage <- 1
  if (term == "teams") {
    matches$members1 <- lapply(1:60, function(i) paste(seats[1:2, i]))
    matches$members2 <- lapply(1:60, function(i) paste(seats[3:4, i]))
    matches[c("player1", "player2")] <- NULL
  }
  if (term %in% c("propensities", "judges")) {
    matches$judge <- if (term == "judges") rep(1:4, each = 15)
    return(suppressMessages(pairkern::pairkern(
      matches, "bradley_terry",
      judge = if (term == "judges") "judge",
      context = if (term == "judges") "sets"
    )))
  }
  arguments <- list(
    drift = TRUE, margin = "size", covariates = "rest", sharpness = "sets",
    context = "sets", traits = data.frame(player = paste(1:6), mass = 1:6)
  )
  fit <- suppressMessages(suppressWarnings(do.call(pairkern::pairkern, c(
    list(
      matches, if (term == "chebyshev") term else "bradley_terry",
      control = pairkern::pairkern_control(inference = "bp", max_steps = 1)
    ),
    arguments[names(arguments) == sub("jumps", "drift", term)]
  ))))
  if (term %in% c("drift", "jumps")) {
    fit$free[["jumps"]] <- term == "jumps"
    fit$kernel$drift$jumps <- NULL
  }
  fit
}

# Normal scores by period, with the parameters that made them.
random_paths <- function(periods, jumping) {
  truth <- list(
    rate = exp(wide_bell(1, log(0.1), 1.5)),
    jumps = if (jumping) exp(wide_bell(1, log(0.03), 1.5)),
    entry_mean = stats::rnorm(1, 0, 0.7), entry_sd = stats::rlnorm(1, 0, 0.3)
  )
  z <- stats::rnorm(length(periods$day))
  for (v in seq_along(z)) {
    if (v > 1 && periods$player[v] == periods$player[v - 1]) {
      years <- (periods$day[v] - periods$day[v - 1]) / 365.25
      jumped <- jumping && stats::rexp(1) < truth$jumps * years
      keep <- if (jumped) 0 else exp(-truth$rate * years)
      z[v] <- keep * z[v - 1] + sqrt(1 - keep^2) * z[v]
    } else if (periods$day[v] - min(periods$day) > 180) {
      z[v] <- truth$entry_mean + truth$entry_sd * z[v]
    }
  }
  c(truth, list(z = z))
}

# The scores `z`, the `sides` of each game as a column, and their parameters.
random_scores_of <- function(term, fit) {
  games <- fit$games
  ends <- if (is.null(fit$periods)) games else fit$periods
  ends <- c(ends$first, ends$second)
  truth <- list(z = stats::rnorm(6))
  if (!is.null(fit$periods)) truth <- random_paths(fit$periods, term == "jumps")
  if (term == "traits") {
    truth$weights <- wide_bell(1, 0, 1)
    mass <- (1:6 - 3.5) * c(fit$kernel$traits$whiten)
    truth$z <- (truth$weights * mass + truth$z) / sqrt(1 + truth$weights^2)
  }
  sides <- truth$z[ends]
  if (term == "context") {
    truth$ratio <- abs(wide_bell(1, 0, sample(c(0.06, 0.4), 1)))
    own <- stats::rnorm(12)[ends + 6 * (games$context == games$context[1])]
    sides <- (sides + truth$ratio * own) / sqrt(1 + truth$ratio^2)
  }
  if (term == "teams") {
    members <- matrix(truth$z[games$lineups$player], 2)
    sides <- colSums(members)[ends] / sqrt(2)
  }
  c(truth, list(sides = matrix(sides, ncol = 2)))
}

# The log `odds` as judges see them in contexts, and the spreads of the blocks.
random_judges <- function(games, odds) {
  spreads <- abs(wide_bell(4, 0, 0.3))
  judge <- as.integer(games$labels[, 1])
  gaps <- function(label, spread) {
    own <- matrix(stats::rnorm(6 * max(label), 0, spread), 6)
    own[cbind(games$first, label)] - own[cbind(games$second, label)]
  }
  stray <- stats::runif(4) < stats::rbeta(1, 1, 19)
  factor <- ifelse(
    stray, stats::rnorm(4, -0.3, 0.7), stats::rlnorm(4, 0, spreads[1])
  )
  lean <- stats::rnorm(4, 0, ifelse(stray, 1.5, spreads[2]))
  odds <- odds + gaps(judge, spreads[3]) +
    gaps(1 + (games$labels[, 2] == "a"), spreads[4])
  list(odds = factor[judge] * odds + lean[judge], spreads = spreads)
}

# New games, and the `truth` under the engine's names.
random_league <- function(term, fit) {
  games <- fit$games
  truth <- random_scores_of(term, fit)
  if (term == "chebyshev") {
    kernel <- random_warps(1)
    gaps <- kernel$at(truth$sides[, 1]) - kernel$at(truth$sides[, 2])
    odds <- stats::qlogis(kernel$beats(gaps))
    truth$luck <- kernel$luck
  } else {
    truth$scale <- exp(wide_bell(1, 0.35, 0.55)) / 1.7
    logits <- stats::qlogis(stats::pnorm(truth$sides))
    odds <- truth$scale * (logits[, 1] - logits[, 2])
  }
  if (term == "advantage") odds <- odds + (truth$shift <- wide_bell(1, 0, 1))
  if (term == "covariates") {
    truth$effects <- wide_bell(1, 0, 1)
    odds <- odds + truth$effects * c(games$covariates)
  }
  if (term == "sharpness") {
    truth$factors <- stats::rlnorm(1, 0, 0.5)
    odds <- odds * ifelse(games$format == "b", truth$factors, 1)
  }
  if (term == "judges") {
    judged <- random_judges(games, odds)
    odds <- judged$odds
    truth[names(fit$kernel$offsets)] <- judged$spreads
  }
  games$result <- as.double(stats::runif(60) < stats::plogis(odds))
  if (term %in% c("draws", "propensities")) {
    truth$terms <- wide_bell(1, -1, 2)
    own <- numeric(6)
    if (term == "propensities") {
      truth$draw_spread <- abs(wide_bell(1, 0, 0.3))
      own <- stats::rnorm(6, 0, truth$draw_spread)
    }
    weight <- truth$terms + own[games$first] + own[games$second]
    drawn <- stats::plogis(weight - log(2 * cosh(odds / 2)))
    games$result[stats::runif(60) < drawn] <- 0.5
  }
  if (term == "margin") {
    base <- cumsum(c(0, stats::rnorm(2, 0, 2)))
    slope <- cumsum(c(0, stats::rnorm(1, 0, 0.5) + stats::rnorm(2, 0, 0.1)))
    games$size <- vapply(odds * (2 * games$result - 1), function(lead) {
      which.max(base + slope * lead - log(stats::rexp(3)))
    }, 0)
    truth[c("base", "slope")] <- list(base[3], slope[3])
  }
  list(games = games, truth = truth)
}

# Ranks from 0 to 19.
calibration_ranks <- function(term, fit) {
  engine <- asNamespace("pairkern")
  league <- random_league(term, fit)
  fit$games <- league$games
  part <- engine$sample_part(fit, TRUE)
  chains <- engine$local_chains(fit, part, sample.int(1e6, 1))
  engine$cpp_warm_chains(chains$chains, 100, 2, NULL)
  run <- engine$cpp_draw_chains(chains$chains, 5, 24, 2, NULL)
  model <- engine$part_model(part, fit$periods, fit$layout)
  values <- engine$cpp_drawn_terms(model, run$parameters)$values
  z <- stats::qnorm(run$skills[, seq_along(league$truth$z)])
  drawn <- c(lapply(values, function(x) x[, ncol(x)]), list(
    luck = if (term == "chebyshev") run$parameters[, 2],
    score = z[, ncol(z)], gap = z[, 1] - z[, ncol(z)], mean = rowMeans(z)
  ))
  for (k in seq_along(fit$kernel$offsets)) {
    drawn[[names(fit$kernel$offsets)[k]]] <- values$spreads[, k]
  }
  z <- league$truth$z
  truth <- c(league$truth, list(
    score = z[length(z)], gap = z[1] - z[length(z)], mean = mean(z)
  ))
  known <- intersect(names(drawn), names(truth)[lengths(truth) == 1])
  vapply(known, function(name) sum(drawn[[name]][-1] < truth[[name]]), 0)
}

# A row for each term and quantity, with the chi-squared test of its ranks.
calibration_study <- function(terms = calibration_terms, leagues = 1000) {
  do.call(rbind, lapply(terms, function(term) {
    set.seed(match(term, calibration_terms))
    fit <- calibration_design(term)
    ranks <- replicate(leagues, calibration_ranks(term, fit))
    p_value <- apply(ranks, 1, function(own) {
      stats::chisq.test(tabulate(own %/% 4 + 1, 5))$p.value
    })
    data.frame(term, quantity = rownames(ranks), p_value, row.names = NULL)
  }))
}
