# Finishing orders as weighted pairs.

# A field with more pairs than this for each player keeps about so many.
pairs_per_player <- 20

# `contest` numbers the contests from 1, and `place` is Inf for the unplaced.
# Gives the two entries of each pair, the better placed first, with its result
# and weight, and each entry's `rank` and `field`.
order_pairs <- function(contest, place, player, labels) {
  sorted <- order(contest, place)
  seats <- ranked_entries(contest[sorted], place[sorted])
  fields <- field_facts(seats, length(labels))
  large <- fields$pairs > pairs_per_player * fields$size
  whole <- which(seats$placed & !large[seats$contest])
  later <- fields$size[seats$contest[whole]] - seats$position[whole]
  first <- rep(whole, later)
  second <- first + sequence(later)
  if (any(large)) {
    near <- circle_pairs(seats, fields, large, player[sorted], labels)
    first <- c(first, near$first)
    second <- c(second, near$second)
    by_place <- order(first, second)
    first <- first[by_place]
    second <- second[by_place]
  }
  of <- seats$contest[first]
  # The fewer of a player's pairs are kept, the less they repeat one another.
  share <- tabulate(of, length(labels)) / fields$pairs
  weight <- fields$weight
  weight[large] <- (1 / (share / weight + 1 - share))[large]
  list(
    first = sorted[first], second = sorted[second], weight = weight[of],
    result = 1 - (seats$rank[first] == seats$rank[second]) / 2,
    rank1 = seats$rank[first], rank2 = seats$rank[second],
    field = fields$size[of]
  )
}

# For entries in order of contest and place: their position in the contest, how
# many share their place, and the mid-rank of those.
ranked_entries <- function(contest, place) {
  position <- seq_along(contest) - match(contest, contest) + 1L
  starts <- position == 1 | place != c(0, place[-length(place)])
  tie <- cumsum(starts)
  level <- tabulate(tie)[tie]
  list(
    contest = contest, position = position, placed = is.finite(place),
    level = level, rank = position[starts][tie] + (level - 1) / 2
  )
}

# The pairs of one order are not independent. Their weight gives a player's wins
# less losses the variance that independent pairs would have: 2 D / sum of
# (wins - losses)^2, over D decided pairs.
field_facts <- function(seats, count) {
  size <- tabulate(seats$contest, count)
  unplaced <- tabulate(seats$contest[!seats$placed], count)
  field <- size[seats$contest]
  sums <- matrix(0, count, 2)
  sums[size > 0, ] <- rowsum(
    cbind(field - seats$level, (field + 1 - 2 * seats$rank)^2), seats$contest
  )
  weight <- ifelse(sums[, 1] > 0, sums[, 1] / sums[, 2], 3 / (size + 1))
  list(
    size = size, pairs = choose(size, 2) - choose(unplaced, 2),
    weight = pmin(weight, 1)
  )
}

# The players of each large field sit round a circle, and meet all within some
# reach. Pairs start from the placed alone, as the unplaced are not compared.
circle_pairs <- function(seats, fields, large, player, labels) {
  at <- which(large[seats$contest])
  at <- at[order(seats$contest[at], player[at], method = "radix")]
  contest <- seats$contest[at]
  start <- match(contest, contest)
  seat <- seq_along(at) - start
  seeds <- replace(double(length(labels)), large, text_seeds(labels[large]))
  at <- at[order(contest, scramble(seat, seeds[contest]))]
  size <- fields$size[contest]
  share <- pairs_per_player * size / fields$pairs[contest]
  reach <- pmin(round(share * (size - 1) / 2), (size - 1) %/% 2)
  placed <- which(seats$placed[at])
  from <- rep(placed, reach[placed])
  step <- sequence(reach[placed])
  beside <- function(step) at[start[from] + (seat[from] + step) %% size[from]]
  behind <- beside(-step)
  unplaced <- !seats$placed[behind]
  one <- at[c(from, from[unplaced])]
  other <- c(beside(step), behind[unplaced])
  list(first = pmin(one, other), second = pmax(one, other))
}

# A prime whose square a double holds exactly, so every platform agrees.
scramble_modulus <- 2^26 - 5

scramble <- function(x, seed) {
  for (pass in 1:4) {
    x <- ((x + seed) %% scramble_modulus * 40692 + pass) %% scramble_modulus
    x <- x^2 %% scramble_modulus
  }
  x
}

text_seeds <- function(text) {
  vapply(text, function(one) {
    bytes <- as.integer(charToRaw(one))
    sum(scramble(bytes, 256 * seq_along(bytes))) %% scramble_modulus
  }, 0, USE.NAMES = FALSE)
}
