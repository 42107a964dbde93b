# A log of every team's games lists each game twice, once from either side, and
# often spells a team differently where it is the opponent.

# Under any headings, the sign is that wins and losses balance exactly. Without
# dates, that is also the sign of a league played at home and away.
may_be_log <- function(sides, result, date) {
  fixed <- sides$family %in% c("home", "colour") || length(result) < 6
  sides$family == "opponent" || identical(mean(known(result)), 0.5) &&
    (!fixed || sides$family == "other" && !is.null(date))
}

# Counts for each side, as a melted matrix has them: the rows that only repeat
# others. Flags can mirror each other by chance.
mirrored_counts <- function(players, counts) {
  if (max(counts, 0) <= 1) {
    return(NULL)
  }
  rows <- vctrs::data_frame(
    team = players$first, other = players$second,
    result = 0.5 + (counts[, 1] - counts[, 2]) / 2, day = rowSums(counts)
  )
  at <- which(rows$team != rows$other & rows$day > 0)
  twice <- at[is_mirrored(rows[at, ])]
  if (length(twice) > 0.75 * length(at)) twice[(rows$team > rows$other)[twice]]
}

# Only in what is plainly a log may two names be taken for one team.
check_mirrored <- function(players, result, date, logged) {
  rows <- vctrs::data_frame(
    team = players$first, other = players$second, result = result,
    day = as.double(date %||% 0)
  )
  rows <- vctrs::vec_slice(rows, which(rows$team != rows$other & result >= 0))
  aliases <- opponent_aliases(if (logged) rows else rows[0, ])
  merged <- replace(seq_along(players$names), aliases$from, aliases$to)
  rows$other <- merged[rows$other]
  twice <- is_mirrored(rows)
  # With dates, a few teams' logs give themselves away among their own games.
  if (!is.null(date)) twice <- twice[has_log(rows)]
  # Any two rows can be made to mirror each other by calling two names one.
  if (sum(twice) > 2 * (nrow(aliases) > 0) && mean(twice) > 0.75) {
    warn_mirrored(sum(twice), lapply(aliases, function(at) players$names[at]))
  }
}

mirror_rows <- function(rows) {
  turned <- list(rows$other, rows$team, 1 - rows$result)
  replace(rows, c("team", "other", "result"), turned)
}

# Whether each row is listed as often from the other side as from its own.
is_mirrored <- function(rows) {
  turned <- rows$team > rows$other
  id <- vctrs::vec_group_id(vctrs::data_frame(
    low = pmin(rows$team, rows$other), high = pmax(rows$team, rows$other),
    result = (rows$result - 0.5) * (1 - 2 * turned) + 0, day = rows$day
  ))
  (2L * tabulate(id[turned], attr(id, "n")) == tabulate(id))[id]
}

has_log <- function(rows) {
  (tabulate(rows$team, max(rows$other, 1)) > 0)[rows$other]
}

# Who the opponents without a log of their own may be: data.frame(from, to).
opponent_aliases <- function(rows) {
  stray <- !has_log(rows)
  if (!any(stray)) {
    return(vctrs::data_frame(from = integer(), to = integer()))
  }
  votes <- if (all(stray)) {
    same_records(rows)
  } else {
    same_games(rows[!is_mirrored(rows), ], unique(rows$team))
  }
  votes <- vctrs::vec_count(votes[!is.na(votes$to), ])$key
  votes[!duplicated(votes$from), ]
}

# The team that lists the same game against the row's own team.
same_games <- function(rows, teams) {
  game <- c("other", "result", "day")
  strays <- rows[!rows$other %in% teams, ]
  at <- vctrs::vec_match(mirror_rows(strays)[game], rows[game])
  vctrs::data_frame(from = strays$other, to = rows$team[at])
}

# Where no name is spelt alike, the team with the same results on the same days.
same_records <- function(rows) {
  records <- lapply(list(mirror_rows(rows), rows), function(side) {
    side <- vctrs::vec_sort(side[c("day", "result", "team")])
    vctrs::vec_split(side[c("day", "result")], side$team)
  })
  at <- vctrs::vec_match(records[[1]]$val, records[[2]]$val)
  vctrs::data_frame(from = records[[1]]$key, to = records[[2]]$key[at])
}

warn_mirrored <- function(count, aliases) {
  aliases <- stats::setNames(aliases$to, aliases$from)
  warn_pairkern(
    c(
      "{count} rows mirror each other: their matches seem to be listed twice,
       once from each side, which overstates what is known.",
      i = if (length(aliases) > 0) {
        "{length(aliases)} team{?s} seem{?s/} to be spelt in two ways. Merge the
         names first, with {.code x <- merge_players(x, {deparse1(aliases)})}."
      },
      i = "To keep one row of each pair, assign the matches to {.code x} and use
           {.code subset(x, player1 < player2 | !player2 %in% player1)}."
    ),
    "mirrored",
    aliases = aliases
  )
}
