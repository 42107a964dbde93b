quiet_fit <- function(...) suppressMessages(pairkern(...))

judged_league <- function(seed, ..., players = 8, rounds = 120) {
  seeded_league(seed, players, rounds, ..., kernel = kernel_thurstone(0.6))
}

judges_study <- function(frame = parent.frame()) {
  withr::local_preserve_seed(frame)
  study <- new.env()
  source(system.file("studies", "judges.R", package = "pairkern"), study)
  study
}

# Judge "z" contradicts the other two.
few_votes <- function() {
  results_of(
    rep(c("A B", "B C", "C A"), 3), c(1, 1, 0, 1, 0.5, 0, 0, 0, 0),
    c(2, 2, 1, 2, 1, 1, 1, 1, 1),
    judge = rep(c("x", "y", "z"), each = 3), prompt = rep_len(c("p", "q"), 9)
  )
}

# The posterior of those votes under the Thurstone family, written out from
# vignette("method") and weighted at random points of the prior. A judge or a
# prompt called "new" is one more draw.
brute_votes <- function(size = 6e5) {
  withr::local_seed(1)
  t4 <- function(centre, scale) centre + scale * rt(size, 4)
  normals <- function(names, sd = 1) {
    sapply(c(names), function(name) rnorm(size, 0, sd), simplify = FALSE)
  }
  spread <- function() pmin(abs(t4(0, 0.3)), 8)
  players <- c("A", "B", "C")
  judges <- c("x", "y", "z", "new")
  z <- normals(players)
  unit <- 4 * dnorm(0)
  scale <- exp(pmin(t4(0.35, 0.55), 3)) / unit
  draw <- pmin(t4(-1, 2), 30)
  ties <- c(normals(players, spread()), normals(judges, spread()))
  gaps <- c(
    normals(outer(players, judges, paste), spread()),
    normals(outer(players, c("p", "q", "new prompt"), paste), spread())
  )
  share <- rbeta(size, 1, 19)
  stray <- lapply(setNames(nm = judges), function(judge) runif(size) < share)
  either <- function(usual, mean, sd) {
    Map(function(x, odd) ifelse(odd, rnorm(size, mean, sd), x), usual, stray)
  }
  sharpness <- either(lapply(normals(judges, spread()), exp), -0.3, 0.7)
  lean <- either(normals(judges, spread()), 0, 1.5)
  strength <- function(player, ...) {
    scale * z[[player]] + Reduce(`+`, gaps[paste(player, c(...))], 0) / unit
  }
  chances <- function(row) {
    gap <- strength(row$player1, row$judge, row$prompt) -
      strength(row$player2, row$judge, row$prompt)
    odds <- pnorm(gap, log.p = TRUE) - pnorm(-gap, log.p = TRUE)
    odds <- sharpness[[row$judge]] * odds + lean[[row$judge]]
    odds <- pmin(pmax(odds, -99), 99)
    tie <- draw + Reduce(`+`, ties[c(row$player1, row$player2, row$judge)])
    outcome_model(function(x, y) odds, function(x, y) tie)()
  }
  mass <- 1
  for (row in split(few_votes(), 1:9)) {
    mass <- mass * chances(row)[, 3 - 2 * row$result]^row$weight
  }
  list(
    mean = function(x) colSums(mass * as.matrix(x)) / sum(mass),
    skills = sapply(z, pnorm), sharpness = sharpness, lean = lean,
    strength = strength, chances = chances
  )
}
