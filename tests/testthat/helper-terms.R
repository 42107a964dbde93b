# The posterior of three players under the further terms, written out from
# ?pairkern and integrated over normal scores by Gauss-Hermite quadrature, or
# at random points where contexts make them too many.

gauss_hermite <- function(size) {
  jacobi <- matrix(0, size, size)
  jacobi[cbind(2:size, 2:size - 1)] <- sqrt(2:size - 1)
  spectrum <- eigen(jacobi, symmetric = TRUE)
  list(z = spectrum$values, w = spectrum$vectors[1, ]^2)
}

# A tree of pairs, on which propagation is exact.
term_matches <- function() {
  results_of(
    c("A B", "A B", "B A", "C B", "B C", "C B"), c(1, 1, 1, 0, 0.5, 1),
    advantage = c(1, 0, 1, -1, 0, 0), size = c(3, 1, 2, 2, NA, NA),
    rest = c(0.5, -1.3, 2, 0, 0.7, -0.2), sets = c(3, 5, 5, 3, 3, 5),
    court = c("clay", "grass", "clay", "clay", "clay", "clay")
  )
}

term_values <- list(
  margin = list(
    base = c(0, -0.3, -1), slope = c(0, 0.4, 0.9), breaks = 1:2,
    levels = c("1", "2", "3 or more"), unit = "size"
  ),
  covariates = list(effects = c(rest = 0.6), scales = c(rest = 2)),
  sharpness = list(factors = c("3" = 1, "5" = 1.5), column = "sets"),
  context = list(ratio = 0.75, column = "court"),
  traits = list(
    weights = 0.75, centre = c(mass = 10),
    whiten = matrix(0.5, dimnames = list("mass", NULL))
  )
)
term_traits_table <- data.frame(player = c("A", "B", "N"), mass = c(8, 11, 14))

# A fit that holds those values of the `terms` fixed.
fixed_terms_fit <- function(terms, inference) {
  kernel <- logistic_kernel()
  kernel[c("advantage", "draw")] <- list(0.4, matrix(-1))
  kernel[terms] <- term_values[terms]
  arguments <- list(
    margin = "size", covariates = "rest", sharpness = "sets", context = "court",
    traits = term_traits_table
  )
  control <- pairkern_control(inference = inference)
  suppressMessages(do.call(pairkern, c(
    list(term_matches(), kernel, control = control), arguments[terms]
  )))
}

# `skill(player, court)` and `chances(row)` are by point, as the `mass` is.
brute_terms <- function(terms) {
  has <- function(term) term %in% terms
  scores <- c("A", "B", "C", if (has("context")) {
    c("A clay", "A grass", "B clay", "B grass", "C clay")
  })
  if (has("context")) {
    z <- withr::with_seed(1, lapply(setNames(nm = scores), \(x) rnorm(2e5)))
    mass <- 1 / 2e5
  } else {
    rule <- gauss_hermite(24)
    z <- expand.grid(rlang::rep_named(scores, list(rule$z)))
    mass <- Reduce(`*`, expand.grid(rep(list(rule$w), 3)))
  }
  if (has("traits")) z[c("A", "B")] <- list(0.8 * z$A - 0.6, 0.8 * z$B + 0.3)
  skill <- function(player, court = NULL) {
    own <- z[[paste(player, court)]]
    pnorm(if (is.null(own)) z[[player]] else 0.8 * z[[player]] + 0.6 * own)
  }
  unshifted <- function(row) {
    gap <- skill(row$player1, row$court) - skill(row$player2, row$court)
    (4 * gap + 0.4 * row$advantage) *
      (1 + has("sharpness") * (row$sets == 5) / 2)
  }
  odds <- function(row) unshifted(row) + has("covariates") * 0.6 * row$rest
  shares <- function(weights) weights / rowSums(weights)
  chances <- function(row) {
    draw <- exp(-1) / (exp(-1) + 2 * cosh(unshifted(row) / 2))
    cbind((1 - draw) * plogis(odds(row)), draw, (1 - draw) * plogis(-odds(row)))
  }
  levels <- function(u) shares(cbind(1, exp(0.4 * u - 0.3), exp(0.9 * u - 1)))
  for (row in split(term_matches(), 1:6)) {
    mass <- mass * chances(row)[, 3 - 2 * row$result]
    if (has("margin") && !is.na(row$size)) {
      mass <- mass * levels(odds(row) * (2 * row$result - 1))[, row$size]
    }
  }
  list(
    evidence = sum(mass), mass = mass / sum(mass), skill = skill,
    chances = chances, sizes = function(row) levels(odds(row))
  )
}

# With `bound` for propagation, and 0.02 for the sampler.
expect_brute_force <- function(terms, bound = 2e-3) {
  exact <- brute_terms(terms)
  mean_of <- function(x) colSums(exact$mass * as.matrix(x))
  fixture <- results_of("A B", advantage = -1, rest = 0.9, sets = 5)[-(3:4)]
  fixture$court <- "grass"
  for (inference in c("bp", "sampler")) {
    fit <- fixed_terms_fit(terms, inference)
    limit <- if (inference == "bp") bound else 0.02
    skills <- sapply(c("A", "B", "C"), exact$skill)
    expect_within(by_player(fit), mean_of(skills), limit)
    sds <- sqrt(mean_of(skills^2) - mean_of(skills)^2)
    expect_within(by_player(fit, "sd"), sds, limit)
    expect_within(evidence_of(fit), log(exact$evidence), 5 * bound)
    found <- chances_of(predict(fit, fixture))
    expect_within(found, mean_of(exact$chances(fixture)), max(limit, 3 * bound))
    if ("margin" %in% terms) {
      wins <- mean_of(exact$chances(fixture)[, 1] * exact$sizes(fixture))
      found <- predict(fit, fixture, margin = TRUE)$probability[3:1]
      expect_within(found, wins, max(limit, 3 * bound))
    }
    if ("context" %in% terms) {
      clay <- sapply(c("A", "B", "C"), exact$skill, "clay")
      found <- skills(fit, context = "clay")
      expect_within(found$mean, mean_of(clay)[found$player], limit)
    }
  }
}
