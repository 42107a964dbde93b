# Finishing orders as the latent engine takes them, from their pairs.

# A pick is logistic in strengths, and knows no offsets, sides, margins or
# formats.
reads_orders <- function(kernel, moving) {
  logistic <- kernel$family == "bradley_terry" ||
    (kernel$family == "chebyshev" && is_free(moving, "kernel"))
  logistic && !is.null(kernel[["places"]]) && !needs_sampler(kernel) &&
    !any(c("advantage", "margin", "sharpness") %in% names(kernel))
}

# How a flexible kernel's recipes change, where it learns what each depth says;
# see src/model/outcomes/places.h.
depth_recipes <- function(orders) {
  order <- rep(seq_along(orders$size), orders$size)
  picked <- orders$place < orders$place[cumsum(orders$size)][order]
  fades <- rep(0.2, ceiling(log2(max(tabulate(order[picked])))))
  list(
    kernel = list(values = list(ordered = 1)),
    places = if (length(fades) > 0) {
      list(name = "places", free = "fades", values = list(fades = fades))
    }
  )
}

# The sample, told in what field a pair is taken to meet: one of the usual size,
# with the scores of those who took part.
with_usual_field <- function(fit, sample) {
  if (is.null(sample$parts[[1]]$changes[["places"]])) {
    return(sample)
  }
  orders <- fit$plan$orders
  ends <- fit$layout$sides %||% fit$periods %||% fit$games
  seats <- c(ends$first, ends$second)[orders$at]
  seats <- seats[seq(1, length(seats), length.out = min(length(seats), 5000))]
  rows <- round(seq(1, nrow(sample$draws), length.out = 20))
  skills <- side_draws(fit, sample, rows)[, seats]
  sample$parts[[1]]$changes$places$values[c("size", "field")] <- list(
    round(stats::weighted.mean(
      c(orders$size, 2),
      c(orders$size * orders$weight, 2 * sum(fit$games$weight[orders$left]))
    )),
    stats::qnorm(stats::quantile(skills, (1:48 - 0.5) / 48, names = FALSE))
  )
  sample
}

# The contests whose rows still say just what an order of three or more does, or
# NULL. By order, its `size` and `weight`. By seat, best first: its `place`, its
# own `covariates`, and where it is `at` among the first and then the second
# sides of the games. The rows that are `left` stay weighted pairs.
whole_orders <- function(games) {
  if (is.null(games[["places"]])) {
    return(NULL)
  }
  seats <- order_seats(games)
  values <- seat_values(games[["covariates"]], seats)
  whole <- is_whole(games, seats, values)
  weight <- (games$weight / games$unit)[seats$head]
  # Each copy of a contest has a hidden order of its own.
  copies <- whole * ifelse(hides_order(seats), pmax(1, round(weight)), 1)
  if (!any(whole) || sum(copies * seats$size) > policy("most_latent_seats")) {
    return(NULL)
  }
  contest <- rep(seq_along(copies), copies)
  size <- seats$size[contest]
  seat <- sequence(size, cumsum(seats$size)[contest] - size + 1L)
  list(
    size = size, weight = round(weight / copies, 12)[contest],
    at = seats$at[seat], place = seats$place[seat],
    covariates = values[seat, , drop = FALSE],
    left = which(!whole[seats$of_game])
  )
}

# In order of contest and place. `first` and `second` are each game's seats, and
# `head` each contest's first game.
order_seats <- function(games) {
  of_game <- as.integer(vctrs::vec_group_id(games$contest))
  seat <- seat_numbers(of_game, c(games$first, games$second))
  at <- first_of_each(seat)
  contest <- of_game[(at - 1L) %% length(of_game) + 1L]
  sorted <- order(contest, games$places[at])
  seat <- order(sorted)[seat]
  at <- at[sorted]
  list(
    of_game = of_game, head = first_of_each(of_game),
    first = seat[seq_along(of_game)], second = seat[-seq_along(of_game)],
    at = at, contest = contest[sorted], size = tabulate(contest),
    place = as.double(games$places[at])
  )
}

# From the gaps between them, with 0 for each contest's winner.
seat_values <- function(gaps, seats) {
  if (is.null(gaps)) {
    return(NULL)
  }
  known <- !duplicated(seats$contest)
  values <- matrix(0, length(known), ncol(gaps))
  colnames(values) <- colnames(gaps)
  repeat {
    rows <- which(known[seats$first] != known[seats$second])
    if (length(rows) == 0) {
      return(values)
    }
    down <- known[seats$first[rows]]
    to <- ifelse(down, seats$second[rows], seats$first[rows])
    from <- seats$first[rows] + seats$second[rows] - to
    values[to, ] <- values[from, ] + (1 - 2 * down) * gaps[rows, ]
    known[to] <- TRUE
  }
}

# By contest. Users may edit the table, and terms may give rows ways of their
# own.
is_whole <- function(games, seats, values) {
  count <- function(rows) tabulate(seats$of_game[rows], length(seats$size))
  lead <- sign(seats$place[seats$second] - seats$place[seats$first])
  head <- seats$head[seats$of_game]
  plain <- games$result == (1 + lead) / 2 & games$weight > 0 &
    games$weight == games$weight[head] &
    games$places[, 1] == seats$place[seats$first] &
    games$places[, 2] == seats$place[seats$second]
  for (column in Filter(length, games[c("day", "context")])) {
    plain <- plain & vctrs::vec_equal(column, column[head], na_equal = TRUE)
  }
  if (!is.null(values)) {
    gaps <- values[seats$first, , drop = FALSE] - values[seats$second, ]
    slack <- 1e-8 * max(abs(values))
    plain <- plain & rowSums(abs(gaps - games$covariates) > slack) == 0
  }
  level <- ranked_entries(seats$contest, fill_na(seats$place, 0))$level
  pairs <- cpp_totals(
    seats$contest, (seats$size[seats$contest] - level) / 2, length(seats$size)
  )
  decided <- count(games$result != 0.5)
  sampled <- choose(seats$size, 2) > pairs_per_player * seats$size &
    seats$size == games$field[seats$head]
  seats$size > 2 & count(is.na(plain) | !plain) == 0 & decided > 0 &
    (decided == pairs | sampled %in% TRUE)
}

# By contest, whether any entrants but the last share a place.
hides_order <- function(seats) {
  last <- seats$place[cumsum(seats$size)][seats$contest]
  level <- c(FALSE, diff(seats$place) == 0 & diff(seats$contest) == 0)
  tabulate(seats$contest[level & seats$place < last], length(seats$size)) > 0
}

# The games of engine_games(), with their orders. The pairs of those stay only
# to tell how often entrants are level.
with_orders <- function(games, orders, kernel) {
  games$orders <- c(
    orders[c("size", "weight", "place")],
    list(side = c(games$first, games$second)[orders$at]),
    the$terms$covariates$columns(kernel, orders)
  )
  if (is.null(kernel[["draw"]])) {
    return(slice_games(games, orders$left))
  }
  games$ordered <- replace(rep(1L, length(games$first)), orders$left, 0L)
  games
}

# A number that players share if the orders cannot tell them apart. They are
# split by their places among the kinds of player found so far, until that
# splits no more.
order_twins <- function(games, orders) {
  player <- c(games$first, games$second)[orders$at]
  order <- rep(seq_along(orders$size), orders$size)
  kinds <- function(...) vctrs::vec_group_id(vctrs::data_frame(...))
  # Whole numbers, so that their sums are exact.
  hash <- function(...) round(2^24 * sin(kinds(...)))
  own <- kinds(
    place = orders$place, weight = orders$weight[order],
    covariates = orders[["covariates"]]
  )
  apart <- c(games$first[orders$left], games$second[orders$left])
  kind <- kinds(apart = match(seq_along(games$players), apart))
  while (max(kind) < length(kind)) {
    field <- cpp_totals(order, hash(a = own, b = kind[player]), max(order))
    seen <- cpp_totals(player, hash(a = own, b = field[order]), length(kind))
    finer <- kinds(a = c(kind), b = seen)
    if (max(finer) == max(kind)) break
    kind <- finer
  }
  c(kind)
}

# Of the contests of three or more.
share_whole <- function(games, orders) {
  if (is.null(orders)) {
    return(0)
  }
  left <- seq_along(games$first) %in% orders$left
  count <- function(rows) vctrs::vec_unique_count(games$contest[which(rows)])
  1 / (1 + count(left & games$field > 2) / count(!left))
}
