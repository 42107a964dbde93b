# With teams, the `first` and `second` of games are positions in their
# `lineups`, which have a `size` each and list each one's `player`s in turn.
# Without, a player is a line-up.

# The `players` of matches or fixtures, with their `first` and `second`.
number_sides <- function(table, idle = NULL) {
  members <- c(table[["members1"]], table[["members2"]])
  if (!has_teams(table)) {
    return(number_players(table$player1, table$player2, idle))
  }
  names <- unlist(members, use.names = FALSE)
  players <- sort(unique(c(names, idle)), method = "radix")
  end <- rep(seq_along(members), lengths(members))
  player <- match(names, players)
  sorted <- chop(player[order(end, player)], end)
  lineup <- as.integer(vctrs::vec_group_id(sorted))
  distinct <- sorted[!duplicated(lineup)]
  first <- seq_along(table$members1)
  list(
    players = players, first = lineup[first], second = lineup[-first],
    lineups = list(size = lengths(distinct), player = unlist(distinct))
  )
}

number_players <- function(player1, player2, idle = NULL) {
  found <- cpp_number_names(player1, player2)
  players <- sort(unique(c(found$players, idle)), method = "radix")
  position <- match(found$players, players)
  list(
    players = players,
    first = position[found$first], second = position[found$second]
  )
}

has_teams <- function(table) {
  members <- list(table[["members1"]], table[["members2"]])
  all(vapply(members, is.list, NA)) && any(unlist(lapply(members, lengths)) > 1)
}

# Of all who are in matches or fixtures.
player_names <- function(table) {
  unique(c(side_players(table, 1), side_players(table, 2)))
}

# A list of the values in each of the `groups`, which count from 1.
chop <- function(values, groups) {
  levels <- as.character(seq_len(max(groups, 0)))
  unname(split(values, structure(groups, levels = levels, class = "factor")))
}

# Each `player` of some line-ups, and which `end` of them they are of.
members_of <- function(lineups, ends) {
  if (is.null(lineups)) {
    return(list(end = seq_along(ends), player = ends))
  }
  size <- lineups$size[ends]
  first <- (cumsum(lineups$size) - lineups$size + 1L)[ends]
  list(
    end = rep(seq_along(ends), size),
    player = lineups$player[sequence(size, first)]
  )
}

# The same for the first sides of games and then the second, with the `game`.
appearances <- function(games) {
  found <- members_of(games[["lineups"]], c(games$first, games$second))
  game <- c(seq_along(games$first), seq_along(games$second))
  c(
    found,
    list(game = if (is.null(games[["lineups"]])) game else game[found$end])
  )
}

# The columns of matches that say who played.
lineup_columns <- function(games) {
  if (is.null(games[["lineups"]])) {
    return(list(
      player1 = games$players[games$first],
      player2 = games$players[games$second]
    ))
  }
  members <- lapply(games[c("first", "second")], function(ends) {
    found <- members_of(games$lineups, ends)
    chop(games$players[found$player], found$end)
  })
  list(
    player1 = side_names(members$first), player2 = side_names(members$second),
    members1 = members$first, members2 = members$second
  )
}

# From a column of skills for each member, and the rising `side` of each.
side_skills <- function(skills, side) {
  if (!anyDuplicated(side)) {
    return(skills)
  }
  sums <- rowsum(t(stats::qnorm(skills)), side, reorder = FALSE)
  scores <- pmin(pmax(sums / sqrt(tabulate(side)), -8), 8)
  unname(t(stats::pnorm(scores)))
}

# A label that players share if they only ever played together.
inseparable <- function(games) {
  games <- slice_games(games, games$weight > 0)
  used <- members_of(games$lineups, unique(c(games$first, games$second)))
  sorted <- order(used$player)
  lineups <- chop(used$end[sorted], used$player[sorted])
  labels <- -seq_along(games$players)
  playing <- which(lengths(lineups) > 0)
  replace(labels, playing, vctrs::vec_group_id(lineups[playing]))
}
