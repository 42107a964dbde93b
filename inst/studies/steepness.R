# How often 90% intervals hold the true steepness, and what becomes of the
# estimate as fewer pairs meet, beside EloRating's. The help of steepness()
# reports the result. Source this file and call steepness_study().

steepness_kernels <- list(
  shallow = function(x, y) stats::plogis(3 * (x - y)),
  cubic = function(x, y) stats::plogis(6 * (x^3 - y^3)),
  bradley_terry = pairkern::kernel_bradley_terry(2),
  luck = pairkern::kernel_luck_depth(0.1, 8)
)

# A group of 8 to 25 in which a share of the pairs never meet, and the others
# meet four times on average. One seed gives the same animals at every share.
steepness_of <- function(kernel, unknown, seed) {
  set.seed(seed)
  size <- sample(8:25, 1)
  skills <- stats::runif(size)
  chances <- outer(skills, skills, function(x, y) {
    pairkern::win_probability(kernel, x, y)
  })
  sums <- sort(rowSums(chances) - 0.5)
  pairs <- t(utils::combn(size, 2))
  pairs <- pairs[sample(nrow(pairs), round((1 - unknown) * nrow(pairs))), ]
  games <- 1 + stats::rpois(nrow(pairs), 3)
  wins <- matrix(0, size, size, dimnames = rep(list(paste0("a", 1:size)), 2))
  wins[pairs] <- stats::rbinom(nrow(pairs), games, chances[pairs])
  wins[pairs[, 2:1]] <- games - wins[pairs]
  ours <- pairkern::steepness(suppressMessages(pairkern::pairkern(wins)))
  truth <- stats::cov(sums, 1:size) / stats::var(1:size)
  c(
    truth = truth, estimate = ours$estimate,
    covered = ours$lower <= truth && truth <= ours$upper,
    david = unname(EloRating::steepness(wins)["steep"])
  )
}

steepness_study <- function(groups = 40, unknown = c(0, 0.35, 0.7),
                            kernels = steepness_kernels, map = lapply) {
  cases <- expand.grid(
    unknown = unknown, kernel = names(kernels), stringsAsFactors = FALSE
  )
  means <- Map(function(kernel, unknown) {
    seeds <- 1000 * match(kernel, names(kernels)) + seq_len(groups)
    rowMeans(do.call(cbind, map(seeds, function(seed) {
      steepness_of(kernels[[kernel]], unknown, seed)
    })))
  }, cases$kernel, cases$unknown)
  data.frame(cases, do.call(rbind, unname(means)))
}
