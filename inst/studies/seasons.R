# Whether the chances that simulate_season() gives at mid-season come true as
# often as they say. Its help reports the result. Source this file and call
# season_study().

# Twelve to twenty teams meet home and away. The chances are of ending in each
# place or higher, beside whether that happened.
season_of <- function(seed) {
  set.seed(seed)
  size <- sample(12:20, 1)
  kernel <- list(
    pairkern::kernel_thurstone(0.5), pairkern::kernel_bradley_terry(0.5),
    function(x, y) stats::plogis(3 * (x^3 - y^3))
  )[[1 + seed %% 3]]
  skills <- stats::setNames(stats::runif(size), LETTERS[1:size])
  pairs <- t(utils::combn(names(skills), 2))
  swap <- stats::runif(nrow(pairs)) < 0.5
  pairs[swap, ] <- pairs[swap, 2:1]
  games <- data.frame(player1 = c(pairs), player2 = c(pairs[, 2:1]))
  odds <- 0.4 + stats::qlogis(pairkern::win_probability(
    kernel, skills[games$player1], skills[games$player2]
  ))
  games$advantage <- 1
  games$result <- vapply(odds, function(u) {
    sample(c(1, 0.5, 0), 1, prob = c(exp(u / 2), 0.8, exp(-u / 2)))
  }, 0)
  played <- games[seq_len(nrow(pairs)), ]
  season <- pairkern::simulate_season(
    pairkern::pairkern(played), games[-seq_len(nrow(pairs)), ], played
  )
  points <- tapply(
    c(0, 1, 3)[1 + 2 * c(games$result, 1 - games$result)],
    c(games$player1, games$player2), sum
  )
  place <- rank(-points, ties.method = "random")
  data.frame(
    seed,
    chance = stats::ave(season$probability, season$player, FUN = cumsum),
    happened = place[season$player] <= season$place
  )[season$place < size, ]
}

season_study <- function(leagues = 150, map = lapply) {
  cases <- do.call(rbind, map(seq_len(leagues), season_of))
  bins <- cut(cases$chance, c(-1, 0.02, 0.1, 0.3, 0.5, 0.7, 0.9, 0.98, 2))
  do.call(rbind, lapply(split(cases, bins), function(bin) {
    errors <- tapply(bin$happened - bin$chance, bin$seed, sum)
    data.frame(
      said = mean(bin$chance), happened = mean(bin$happened),
      se = stats::sd(errors) * sqrt(length(errors)) / nrow(bin)
    )
  }))
}
