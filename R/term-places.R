# Finishing orders come as weighted pairs. Which of a contest's pairs tell most
# depends on its noise: where accidents fill the last places, the first tell
# more. The `tilt` says how far the weights lean, from -1 (as if the order were
# drawn from the last place up) to 1 (from the first down, as in the
# Plackett-Luce model, in which only the weak come last).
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
        model$kernel[["places"]] %||% list(tilt = best_tilt(games))
      }
      model
    },
    columns = function(kernel, games) {
      tilt <- kernel[["places"]]$tilt %||% 0
      if (tilt != 0 && !is.null(games[["leanings"]])) {
        # Few distinct weights make few distinct records.
        steps <- round(8 * log2(tilted(games$leanings, tilt)))
        list(weight = games$weight * 2^(steps / 8))
      }
    },
    recipe = function(...) NULL, keep = function(kernel, values) kernel,
    coef = function(kernel) c(tilt = kernel[["places"]]$tilt),
    df = function(kernel) NULL,
    summarise = function(kernel, level) {
      if (!is.null(kernel[["places"]])) list(tilt = kernel$places$tilt)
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

# The number of each match's `contest`, the `copies` of that which its weight
# stands for, and its `leanings`: the factors on its weight at tilts of 1 and
# -1. Any other match is a contest of its own.
contest_leanings <- function(matches) {
  contest <- as.integer(vctrs::vec_group_id(matches$contest))
  upper <- pmin(matches$place1, matches$place2)
  lower <- pmax(matches$place1, matches$place2)
  placed <- !is.na(matches$contest) & upper >= 1 & lower <= matches$field
  placed <- !is.na(placed) & placed
  contest[!placed] <- max(contest) + seq_len(sum(!placed))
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
    contest = contest,
    copies = pmax(
      1, round(matches$weight / pmin(2 * even, 1)[contest]), na.rm = TRUE
    ),
    leanings = cbind(lean(matches$field + 1 - upper), lean(lower))
  )
}

# A `seat` for each player in each contest, by side of the games.
contest_seats <- function(games) {
  seats <- appearances(games[c("first", "second")])
  seats <- vctrs::data_frame(
    player = seats$player, contest = games$contest[seats$game]
  )
  seat <- as.integer(vctrs::vec_group_id(seats))
  c(list(seat = seat), vctrs::vec_slice(seats, !duplicated(seat)))
}

# By seat, the weight of its wins less that of its losses.
seat_scores <- function(games, seats, weight) {
  lead <- weight * (2 * games$result - 1)
  cpp_totals(seats$seat, c(lead, -lead), length(seats$player))
}

tilted <- function(leanings, tilt) {
  1 + abs(tilt) * (leanings[, 1 + (tilt < 0)] - 1)
}

# The one under which a player's scores agree best from contest to contest. Few
# players say little of it, so it has a normal prior.
best_tilt <- function(games) {
  seats <- contest_seats(games)
  scores <- apply(cbind(1, games$leanings), 2, function(factors) {
    seat_scores(games, seats, games$weight * factors)
  })
  copies <- games$copies[match(seats$contest, games$contest)]
  tilts <- c(0, 1, -1, 2, -2, 3, -3, 4, -4) / 4
  agreement <- vapply(tilts, function(tilt) {
    score <- scores[, 1] + abs(tilt) * (scores[, 2 + (tilt < 0)] - scores[, 1])
    sum(cpp_totals(seats$player, score, max(seats$player))^2) /
      sum(score^2 / copies)
  }, 0)
  merit <- length(unique(seats$player)) / 2 * log(agreement) - tilts^2
  c(tilts[which.max(merit)], 0)[1]
}

count_contests <- function(games) {
  if (!is.null(games[["contest"]])) {
    sum(games$copies[!duplicated(games$contest)])
  }
}

describe_places <- function(x) {
  tilt <- x[["tilt"]]
  if (!is.null(tilt)) {
    c(Orders = paste0(
      "Read as weighted pairs, which the table counts. ",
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
