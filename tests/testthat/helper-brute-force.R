# Truth that owes nothing to the engine: integrals by Gauss-Legendre quadrature
# over every skill at once, and derivatives by finite differences.

# Golub and Welsch: the nodes are the eigenvalues of the Jacobi matrix.
gauss_legendre <- function(size, from = 0, to = 1) {
  k <- seq_len(size - 1)
  jacobi <- matrix(0, size, size)
  jacobi[cbind(k + 1, k)] <- k / sqrt(4 * k^2 - 1)
  spectrum <- eigen(jacobi, symmetric = TRUE)
  list(
    x = from + (to - from) * (rev(spectrum$values) + 1) / 2,
    w = (to - from) * rev(spectrum$vectors[1, ])^2
  )
}

# Chances of a win, a draw and a loss, as ?pairkern defines them.
outcome_model <- function(odds = function(x, y) 4 * (x - y), draw = NULL,
                          shift = 0) {
  function(x, y, advantage = 0) {
    u <- odds(x, y) + shift * advantage
    tie <- if (is.null(draw)) 0 else exp(draw(x, y))
    weights <- cbind(exp(u / 2), tie, exp(-u / 2), deparse.level = 0)
    weights / rowSums(weights)
  }
}

# The joint posterior of up to four players. `rules` replaces the quadrature
# rule of the players that it names.
brute_force <- function(matches, model = outcome_model(), size = 16,
                        rules = list()) {
  players <- sort(unique(c(matches$player1, matches$player2)))
  rules <- lapply(stats::setNames(nm = players), function(player) {
    rules[[player]] %||% gauss_legendre(size)
  })
  x <- expand.grid(lapply(rules, `[[`, "x"))
  mass <- Reduce(`*`, expand.grid(lapply(rules, `[[`, "w")))
  for (i in seq_len(nrow(matches))) {
    chances <- model(
      x[[matches$player1[i]]], x[[matches$player2[i]]],
      matches[["advantage"]][i] %||% 0
    )
    mass <- mass * chances[, 3 - 2 * matches$result[i]]^matches$weight[i]
  }
  evidence <- sum(mass)
  mass <- mass / evidence
  mean <- colSums(x * mass)
  list(
    evidence = evidence, x = x, mass = mass, mean = mean,
    sd = sqrt(colSums(sweep(x, 2, mean)^2 * mass))
  )
}

# A match of weight 0 brings in a newcomer without saying anything.
brute_forecast <- function(matches, player1, player2, model = outcome_model(),
                           advantage = 0) {
  asked <- matches[1, ]
  asked[c("player1", "player2", "weight")] <- list(player1, player2, 0)
  joint <- brute_force(rbind(matches, asked), model)
  colSums(joint$mass * model(joint$x[[player1]], joint$x[[player2]], advantage))
}

# Central differences: a column for each element of `at` in `which`.
differences <- function(f, at, which = seq_along(at), by = 1e-5) {
  sapply(which, function(i) {
    nudge <- replace(0 * at, i, by)
    (f(at + nudge) - f(at - nudge)) / (2 * by)
  })
}

# T_0 to T_(terms - 1) on [0, 1], a row for each x.
chebyshev_terms <- function(x, terms) {
  cos(outer(acos(2 * x - 1), seq_len(terms) - 1))
}

first_kind_nodes <- function(size) {
  (1 - cos(pi * (seq_len(size) - 0.5) / size)) / 2
}
