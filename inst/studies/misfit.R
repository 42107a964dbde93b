# How often misfit() flags honest judges, and one who answers at random. Its
# help reports the result. Source this file and call misfit_study().

# Twelve judges share the comparisons, and with `careless` the first guesses.
misfit_of <- function(seed, items, each, careless) {
  set.seed(seed)
  votes <- pairkern::simulate_matches(
    pairkern::kernel_thurstone(1), items, each
  )
  votes$judge <- sample(rep_len(1:12, nrow(votes)))
  guess <- careless & votes$judge == 1
  votes$result[guess] <- stats::rbinom(sum(guess), 1, 0.5)
  table <- pairkern::misfit(pairkern::pairkern(votes), by = "judge")
  flagged <- table$p_value <= 0.05
  guessing <- careless & table$judge == 1
  c(honest = mean(flagged[!guessing]), guessing = mean(flagged[guessing]))
}

misfit_study <- function(studies = 30, map = lapply) {
  cases <- data.frame(
    items = c(10, 10, 200, 200), each = c(120, 120, 20, 20),
    careless = c(FALSE, TRUE)
  )
  shares <- lapply(split(cases, seq_len(nrow(cases))), function(case) {
    colMeans(do.call(rbind, map(seq_len(studies), function(seed) {
      misfit_of(seed, case$items, case$each, case$careless)
    })))
  })
  data.frame(cases, do.call(rbind, shares))
}
