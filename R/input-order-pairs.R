# Finishing orders as weighted pairs.

# A field with more pairs than this for each player keeps about so many.
pairs_per_player <- 20

# `contest` numbers the contests from 1. Those who are not `placed` share one
# place in their contest, and are not compared with each other: the last for
# non-finishers, or that between the best and the worst.
# Gives the two entries of each pair, the better placed first, with its result
# and weight, and each entry's `rank` and `field`.
order_pairs <- function(contest, place, player, labels, placed) {
  sorted <- order(contest, place)
  seats <- ranked_entries(contest[sorted], place[sorted])
  seats$placed <- placed[sorted]
  fields <- field_facts(seats, length(labels))
  large <- fields$pairs > pairs_per_player * fields$size
  passed <- last_passed(seats)
  later <- (fields$size[seats$contest] - passed) * !large[seats$contest]
  first <- rep(seq_along(later), later)
  second <- sequence(later, seq_along(later) + passed - seats$position + 1L)
  if (any(large)) {
    near <- circle_pairs(seats, fields, large, player[sorted])
    first <- c(first, near$first)
    second <- c(second, near$second)
    by_place <- order(first, second)
    first <- first[by_place]
    second <- second[by_place]
  }
  of <- seats$contest[first]
  rank1 <- seats$rank[first]
  rank2 <- seats$rank[second]
  decided <- rank1 != rank2
  weight <- pair_weights(first, second, decided, seats$contest, fields$size)
  list(
    first = sorted[first], second = sorted[second], weight = weight[of],
    result = (1 + decided) / 2, rank1 = rank1, rank2 = rank2,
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
    contest = contest, position = position, level = level,
    rank = position[starts][tie] + (level - 1) / 2
  )
}

# The position after which each entry's opponents begin.
last_passed <- function(seats) {
  open <- which(!seats$placed)
  last <- as.integer(seats$rank[open] + (seats$level[open] - 1) / 2)
  replace(seats$position, open, last)
}

field_facts <- function(seats, count) {
  size <- tabulate(seats$contest, count)
  unplaced <- tabulate(seats$contest[!seats$placed], count)
  list(size = size, pairs = choose(size, 2) - choose(unplaced, 2))
}

# The pairs of one order are not independent. Their weight gives a player's wins
# less losses the variance that independent pairs would have: 2 D / sum of
# (wins - losses)^2, over D decided pairs.
pair_weights <- function(first, second, decided, contest, size) {
  wins <- tabulate(first[decided], length(contest))
  leads <- wins - tabulate(second[decided], length(contest))
  pairs <- cpp_totals(contest, as.double(wins), length(size))
  squares <- cpp_totals(contest, leads^2, length(size))
  pmin(
    1,
    ifelse(
      pairs > 0, 2 * pairs / squares, 3 / pmin(size + 1, 2 * pairs_per_player)
    )
  )
}

# The players of each large field sit round a circle in order of place, and meet
# those at evenly spread distances. So gaps in place are sampled fairly, and no
# one has a better record than someone ahead of them. Pairs start from the
# placed alone, as the unplaced are not compared.
circle_pairs <- function(seats, fields, large, player) {
  at <- which(large[seats$contest])
  at <- at[order(
    seats$contest[at], seats$rank[at], player[at], method = "radix"
  )]
  contest <- seats$contest[at]
  start <- match(contest, contest)
  seat <- seq_along(at) - start
  size <- fields$size[contest]
  share <- pairs_per_player * size / fields$pairs[contest]
  reach <- pmin(round(share * (size - 1) / 2), (size - 1) %/% 2)
  placed <- which(seats$placed[at])
  from <- rep(placed, reach[placed])
  step <- sequence(reach[placed]) - 0.5
  step <- ceiling(step * ((size[from] - 1) %/% 2) / reach[from])
  beside <- function(step) at[start[from] + (seat[from] + step) %% size[from]]
  behind <- beside(-step)
  unplaced <- !seats$placed[behind]
  one <- at[c(from, from[unplaced])]
  other <- c(beside(step), behind[unplaced])
  list(first = pmin(one, other), second = pmax(one, other))
}
