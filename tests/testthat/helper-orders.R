orders_study <- function() {
  study <- new.env()
  source(system.file("studies", "orders.R", package = "pairkern"), study)
  study
}

# From text such as "A B=C D": best first, with ties joined.
orders_of <- function(texts, count = 1) {
  quietly <- function(table) suppressMessages(as_matches(table))
  quietly(do.call(rbind, Map(function(text, race, count) {
    groups <- strsplit(strsplit(text, " ")[[1]], "=")
    place <- rep(seq_along(groups), lengths(groups))
    data.frame(race, player = unlist(groups), place, count)
  }, texts, seq_along(texts), count)))
}

permutations <- function(x) {
  if (length(x) < 2) {
    return(list(x))
  }
  do.call(c, lapply(seq_along(x), function(i) {
    lapply(permutations(x[-i]), function(rest) c(x[i], rest))
  }))
}

# By row of strengths, which has a column per player, best first.
pick_chance <- function(strengths, sharpness = rep(1, ncol(strengths))) {
  size <- ncol(strengths)
  Reduce(`*`, lapply(seq_len(size - 1), function(k) {
    weights <- exp(sharpness[k] * strengths[, k:size, drop = FALSE])
    weights[, 1] / rowSums(weights)
  }))
}

# Summed over every order that agrees with the text.
order_chance <- function(text, strengths) {
  groups <- strsplit(strsplit(text, " ")[[1]], "=")
  place <- setNames(rep(seq_along(groups), lengths(groups)), unlist(groups))
  agree <- Filter(\(x) !is.unsorted(place[x]), permutations(names(place)))
  Reduce(`+`, lapply(agree, \(x) pick_chance(strengths[, x, drop = FALSE])))
}

# By pick, as vignette("method") defines it.
pick_sharpness <- function(size, fades) {
  depth <- seq_len(size - 1)
  band <- pmin(ceiling(log2(depth)), length(fades))
  sharpness <- exp(-cumsum(c(0, fades)))[band + 1]
  sharpness / sum(sharpness * (size - depth) / choose(size, 2))
}
