# Results as their owner counts them, whatever the fit made of them: draws that
# it dropped are draws, and a finishing order is one contest and not many pairs.

# The games up to a day, in the contexts chosen. Each stands for `weight` real
# ones, and those from orders have their `contest` and `places`.
recorded_games <- function(fit, day) {
  matches <- fit$matches
  games <- fit$games
  if (length(games$result) < nrow(matches)) {
    games <- suppressMessages(
      as_games(matches, specify(matches, fit$arguments))
    )
  }
  if (!is.null(games[["contest"]])) {
    games$places <- cbind(matches$place1, matches$place2)
    games$weight <- count_copies(games) * (games$weight > 0)
  } else if (any(games$weight %% 0.5 != 0)) {
    # Such weights say how much a match matters, and not how many there were.
    games$weight <- as.double(games$weight > 0)
  }
  fit$games <- games
  games_in_context(fit, games_up_to(fit, day))
}

# The wins, draws and losses of the players with these names.
counted_records <- function(games, names) {
  player <- match(names, games$players)
  if (is.null(games[["contest"]])) {
    records <- player_records(games)
  } else {
    seats <- recorded_seats(games)
    shared <- vctrs::vec_group_id(seats[c("contest", "place")])
    sides <- tabulate(shared[!duplicated(seats$side)])[shared]
    first <- seats$place == (sides + 1) / 2
    total <- function(rows) {
      cpp_totals(seats$player, seats$weight * rows, length(games$players))
    }
    records <- list(
      wins = total(first & sides == 1), draws = total(first & sides > 1),
      losses = total(!first)
    )
  }
  tibble::as_tibble(lapply(records[c("wins", "draws", "losses")], `[`, player))
}

# A row for each player in each contest, with their side's mid-rank as `place`.
# Any other game is a contest of two.
recorded_seats <- function(games) {
  games <- slice_games(games, games$weight > 0)
  places <- cbind(2 - games$result, 1 + games$result)
  contest <- seq_along(games$result)
  if (!is.null(games[["contest"]])) {
    placed <- !is.na(rowSums(games$places))
    places[placed, ] <- games$places[placed, ]
    contest[placed] <- length(contest) + games$contest[placed]
  }
  ends <- c(games$first, games$second)
  contest <- c(contest, contest)
  at <- which(!duplicated(contest * (max(ends, 0) + 1) + ends))
  members <- members_of(games[["lineups"]], ends[at])
  side <- at[members$end]
  vctrs::data_frame(
    contest = contest[side], side = side, player = members$player,
    place = c(places)[side], weight = rep(games$weight, 2)[side]
  )
}

# Matrices of the row's `wins` and `draws` against the column. In an order, to
# finish ahead is to win.
counted_meetings <- function(games, names) {
  player <- match(names, games$players)
  drawn <- slice_games(games, games$result == 0.5)
  drawn$contest <- NULL
  drawn$result[] <- 1
  draws <- times_ahead(recorded_seats(drawn), player)
  list(
    wins = times_ahead(recorded_seats(games), player), draws = draws + t(draws)
  )
}

times_ahead <- function(seats, player) {
  size <- length(player)
  seats$player <- match(seats$player, player)
  seats <- seats[!is.na(seats$player), ]
  seats <- seats[order(seats$contest, seats$place), ]
  last <- findInterval(seats$contest, seats$contest)
  row <- seq_along(last)
  ahead <- rep(row, last - row)
  behind <- sequence(last - row, row + 1L)
  matrix(cpp_totals(
    seats$player[ahead] + size * (seats$player[behind] - 1L),
    seats$weight[ahead] * (seats$place[ahead] < seats$place[behind]), size^2
  ), size)
}
