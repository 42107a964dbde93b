# From "AB C" for each row's two sides, whose players are single letters.
teams_of <- function(sides, result = 1, ...) {
  table <- results_of(sides, result, ...)
  table$members1 <- strsplit(table$player1, "")
  table$members2 <- strsplit(table$player2, "")
  suppressMessages(as_matches(table[-(1:2)]))
}

# Random sides, whose scaled sums of scores play under a Thurstone kernel.
team_league <- function(seed, scores, games, sizes = c(2, 2), extra = 0,
                        rosters = NULL) {
  withr::local_seed(seed)
  rosters <- rosters %||% as.list(names(scores))
  sides <- replicate(games, simplify = FALSE, {
    size <- sizes[sample.int(length(sizes), 2, replace = TRUE)]
    lapply(split(sample(rosters, sum(size)), rep(1:2, size)), unlist)
  })
  table <- tibble::tibble(
    members1 = lapply(sides, function(x) unname(x[[1]])),
    members2 = lapply(sides, function(x) unname(x[[2]]))
  )
  strength <- function(side) sum(scores[side]) / sqrt(length(side))
  lead <- vapply(table$members1, strength, 0) -
    vapply(table$members2, strength, 0)
  odds <- qlogis(pnorm(lead)) +
    extra * (lengths(table$members1) - lengths(table$members2))
  table$result <- rbinom(games, 1, plogis(odds))
  suppressMessages(as_matches(table))
}

random_scores <- function(seed, players) {
  withr::with_seed(seed, setNames(rnorm(players), sprintf("P%03d", 1:players)))
}

sum_kernel <- function() {
  as_kernel(function(x, y) {
    inside <- function(x) qnorm(pmin(pmax(x, 1e-9), 1 - 1e-9))
    pnorm(pmin(pmax(inside(x) - inside(y), -6), 6))
  })
}

covered_share <- function(fit, scores) {
  truth <- pnorm(scores[names(by_player(fit))])
  mean(by_player(fit, "lower") < truth & truth < by_player(fit, "upper"))
}
