# Finishing orders come as weighted pairs. Where the latent engine reads them
# whole, as fit-orders.R has it, the kernel keeps the `depths`: the sharpness of
# the picks down to each, beside the first's.
#
# All else reads the pairs. Which of a contest's pairs tell most depends on its
# noise: where accidents fill the last places, the first tell more. The `tilt`
# says how far the weights lean, from -1 (as if the order were drawn from the
# last place up) to 1 (from the first down, as in the Plackett-Luce model, in
# which only the weak come last). The weights are set for players who are all
# alike, and `overlap` lowers the dependence that they allow for between one
# player's pairs.
term_places <- function() {
  new_term(
    "outcome", "places", "places",
    specify = function(matches, arguments, call) {
      list(ordered = has_orders(matches))
    },
    read = function(table, specification, call) {
      if (isTRUE(specification$ordered)) contest_leanings(table)
    },
    start = function(model, specification, games, control) {
      model$kernel$places <- if (!is.null(games[["leanings"]])) {
        model$kernel[["places"]][c("tilt", "overlap")] %||% learn_places(games)
      }
      model
    },
    columns = function(kernel, games) {
      places <- kernel[["places"]]
      if (!is.null(places) && !is.null(games[["leanings"]])) {
        factors <- tilted(games$leanings, places$tilt) /
          (games$unit + places$overlap * (1 - games$unit))
        # Few distinct weights make few distinct records.
        list(weight = games$weight * 2^(round(8 * log2(factors)) / 8))
      }
    },
    keep = function(kernel, values) {
      fades <- c(values$fades)
      kernel$places$depths <- stats::setNames(
        exp(-cumsum(fades)), 2^seq_along(fades)
      )
      kernel
    },
    coef = function(kernel) {
      depths <- kernel[["places"]]$depths
      c(tilt = kernel[["places"]]$tilt, indexed(depths, "depth", names(depths)))
    },
    summarise = function(kernel, level) {
      kernel[["places"]][setdiff(names(kernel[["places"]]), "overlap")]
    },
    describe = describe_places
  )
}

has_orders <- function(matches) {
  numbers <- c("place1", "place2", "field")
  has_contests(matches) &&
    all(vapply(.subset(matches, numbers), is.numeric, NA)) &&
    any(matches$field > 2, na.rm = TRUE)
}

# In order of appearance. Any other match is a contest of its own.
contest_numbers <- function(matches) {
  plain <- is.na(matches$contest)
  keys <- vctrs::data_frame(name = matches$contest, row = cumsum(plain) * plain)
  as.integer(vctrs::vec_group_id(keys))
}

# The number of each match's `contest`, the weight of a `unit` (one copy of
# that), and its `leanings`: the factors on its weight at tilts of 1 and -1.
contest_leanings <- function(matches) {
  contest <- contest_numbers(matches)
  upper <- pmin(matches$place1, matches$place2)
  lower <- pmax(matches$place1, matches$place2)
  placed <- (upper >= 1 & lower <= matches$field) %in% TRUE
  games <- c(number_players(matches$player1, matches$player2), list(
    result = matches$result, contest = contest
  ))
  seats <- contest_seats(games)
  # The weight that suits a contest's pairs if they count in these shares.
  fitting <- function(shares) {
    decided <- shares * (games$result != 0.5)
    squares <- seat_scores(games, seats, shares)^2
    cpp_totals(contest, decided, max(contest)) /
      cpp_totals(seats$contest, squares, max(contest))
  }
  even <- fitting(rep(1, length(contest)))
  lean <- function(left) {
    shares <- 1 / replace(left, !placed, 1)
    factors <- shares * (fitting(shares) / even)[contest]
    replace(factors, !is.finite(factors), 1)
  }
  list(
    contest = contest, places = cbind(matches$place1, matches$place2),
    field = matches$field,
    unit = pmin(2 * even, 1, na.rm = TRUE)[contest],
    leanings = cbind(lean(matches$field + 1 - upper), lean(lower))
  )
}

# A `seat` for each player in each contest, by side of the games.
contest_seats <- function(games) {
  seats <- appearances(games[c("first", "second")])
  contest <- games$contest[seats$game]
  seat <- seat_numbers(contest, seats$player)
  at <- first_of_each(seat)
  list(seat = seat, player = seats$player[at], contest = contest[at])
}

# In order of appearance.
seat_numbers <- function(contest, player) {
  as.integer(vctrs::vec_group_id(contest * (max(player) + 1) + player))
}

# Of such numbers, without a table of them.
first_of_each <- function(numbers) {
  which(numbers > c(0L, cummax(numbers)[-length(numbers)]))
}

# By seat, the weight of its wins less that of its losses.
seat_scores <- function(games, seats, weight) {
  lead <- weight * (2 * games$result - 1)
  cpp_totals(seats$seat, c(lead, -lead), length(seats$player))
}

tilted <- function(leanings, tilt) {
  1 + abs(tilt) * (leanings[, 1 + (tilt < 0)] - 1)
}

# By game: a ballot that nine people cast is one contest of nine times the
# weight.
count_copies <- function(games) {
  pmax(1, round(games$weight / games$unit))
}

count_contests <- function(games) {
  if (!is.null(games[["contest"]])) {
    sum(count_copies(games)[!duplicated(games$contest)])
  }
}

# Both come from how well a player's scores agree from contest to contest.
learn_places <- function(games) {
  seats <- contest_seats(games)
  players <- length(unique(seats$player))
  copies <- count_copies(games)[match(seats$contest, games$contest)]
  # The sums of the products of one player's scores: all, and of each by itself.
  products <- function(score) {
    totals <- cpp_totals(seats$player, score, max(seats$player))
    c(sum(totals^2), sum(score^2 / copies))
  }
  scores <- matrix(apply(cbind(1, games$leanings), 2, function(factors) {
    seat_scores(games, seats, games$weight * factors)
  }), ncol = 3)
  tilts <- c(0, 1, -1, 2, -2, 3, -3, 4, -4) / 4
  merit <- vapply(tilts, function(tilt) {
    lean <- scores[, 2 + (tilt < 0)] - scores[, 1]
    sums <- products(scores[, 1] + abs(tilt) * lean)
    max(0, players - 3) * log(sums[1] / sums[2]) - tilt^2 / 2
  }, 0)
  contest <- as.integer(vctrs::vec_group_id(seats$contest))
  usual <- cpp_totals(contest, scores[, 1]^2, max(contest)) / tabulate(contest)
  agreement <- diff(products(scores[, 1])) /
    diff(products(sqrt(usual[contest])))
  list(
    tilt = c(tilts[which.max(merit)], 0)[1],
    overlap = pair_overlap(agreement * players / (players + 5))
  )
}

# The correlation between two results of one player in a contest, given the
# skills, over what it is among equals. It is exact for normal skills and noise,
# where a player's places in two contests have this correlation.
pair_overlap <- function(agreement) {
  agreement <- if (is.finite(agreement)) min(max(agreement, 0), 0.9) else 0
  (1 - agreement) / (1 - 2 / pi * asin(2 * sin(pi / 6 * agreement)))
}

describe_places <- function(x) {
  tilt <- x[["tilt"]]
  if (isTRUE(x[["whole_orders"]] > 0)) {
    c(Orders = describe_depths(x))
  } else if (!is.null(tilt)) {
    c(Orders = paste0(
      "Read as weighted pairs. ",
      if (abs(tilt) < 0.5) {
        "All places tell about as much"
      } else if (tilt > 0) {
        "A poor place tells more than a good one"
      } else {
        "A good place tells more than a poor one"
      },
      " (tilt ", tilt, ")."
    ))
  }
}

describe_depths <- function(x) {
  depths <- x[["depths"]]
  first <- 2^(seq_along(depths) - 1) + 1
  paste(c(
    if (is.null(depths)) {
      "Read whole, as in the Plackett-Luce model."
    } else {
      paste0(
        "Read whole. Skill counts in full for first place, ", toString(paste0(
          format_fixed(100 * depths, 0), "% from place ", first
        )), "."
      )
    },
    if (x$whole_orders < 1) "Rows that make no whole order count as pairs."
  ), collapse = " ")
}
