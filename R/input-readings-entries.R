# The readings of a table with a row for each player in each contest.

# A row for each player, and a column for each judge or race.
turned_readings <- function(view) {
  numbers <- view$numbers
  numbers <- numbers[!has_meaning(names(numbers), c("place", "about"))]
  ranks <- names_where(numbers, function(x) look_like_rankings(t(x)))
  player <- names_where(view$text, function(x) {
    !anyDuplicated(known(x)) && !any(is_bare(known(x)))
  })
  if (length(player) == 0) {
    return(NULL)
  }
  if (length(ranks) > max(1, length(numbers) / 2)) {
    return(reading(TRUE, player = player[1], place = ranks))
  }
  flat_map(numbered_groups(names(numbers)), function(run) {
    c(
      reading(FALSE, player = player[1], points = run),
      reading(FALSE, player = player[1], place = run)
    )
  })
}

listed_readings <- function(view, options) {
  seatings <- find_seatings(view, options)
  flat_map(seatings, function(seating) {
    flat_map(standing_readings(view, seating, options), function(standing) {
      sure <- attr(standing, "sure") && length(seatings) == 1 && seating$sure
      reading(sure, !!!seating[c("contest", "player")], !!!standing)
    })
  })
}

# The columns of contests and players, such that no player is twice in a
# contest. Those with fitting headings come first, then contests whose rows
# stand together, and then the finest division that is known to be of contests.
find_seatings <- function(view, options) {
  names <- utils::head(names(view$text), 40)
  names <- names[!has_meaning(names, c("place", "score", "win", "time"))]
  contests <- options$contest %||%
    union(meaning(names, c("contest", "about")), date_columns(view$text[names]))
  named <- options[["player"]] %||% setdiff(meaning(names, "player"), contests)
  words <- view$text[setdiff(names, c(names(view$numbers), contests))]
  recur <- names_where(words, function(x) mean(duplicated(known(x))) > 0.2)
  players <- options[["player"]] %||% union(named, recur)
  sets <- if (is.null(options$contest)) {
    others <- intersect(names, c(contests, names(view$numbers)))
    twos <- if (length(others) > 1) utils::combn(others, 2, NULL, FALSE)
    c(FALSE, as.list(names), utils::head(twos, 60))
  } else {
    list(options$contest)
  }
  seatings <- flat_map(players, function(player) {
    flat_map(sets, seating, view, player, contests, player %in% named)
  })
  highest <- function(seatings, part) {
    values <- vapply(seatings, `[[`, 0, part)
    seatings[values == max(values, -Inf)]
  }
  best <- highest(highest(seatings, "rank"), "grain")
  # An unknown column may divide each round into tables, or only into teams.
  finer <- Filter(function(one) {
    one$together && one$size > best[[1]]$size && one$player == best[[1]]$player
  }, seatings)
  seatings <- c(finer, best)
  seatings[!duplicated(lapply(seatings, `[`, c("index", "player")))]
}

# NULL unless `columns` make contests of several, each with its players once.
seating <- function(columns, view, player, contests, named) {
  text <- view$text[intersect(columns, setdiff(names(view$text), player))]
  players <- view$text[[player]]
  label <- do.call(paste, c(list(character(length(players))), unname(text)))
  index <- match(label, unique(label))
  size <- max(index, 0)
  if (length(text) < sum(columns != FALSE) ||
    !isTRUE(mean(tabulate(index)[index] > 1) > 0.8) ||
    anyDuplicated(paste(index, players)[!is.na(players)])) {
    return(NULL)
  }
  together <- size > 1 & !is.unsorted(index)
  called <- all(columns %in% contests)
  list(list(
    contest = columns, player = player, index = index, size = size,
    rank = 2 * (called + named) + together, together = together,
    grain = if (called) size else -size,
    sure = named & together |
      called & (size > 1 | has_meaning(columns[1], "contest"))
  ))
}

# By the first kind of heading that any column has; else every way that fits.
standing_readings <- function(view, seating, options) {
  index <- seating$index
  text <- view$text[!names(view$text) %in% c(seating$contest, seating$player)]
  entries <- list(contest = index, player = view$text[[seating$player]])
  flags <- names_where(text, function(cells) !anyNA(parse_flags(cells)))
  picks <- find_picks(flags, NULL, list())
  winners <- names_where(text, names_entrant, entries)
  text <- Filter(function(x) !identical(x, x[match(index, index)]), text)
  winners <- c(winners, intersect(flags, names(text)))
  places <- lapply(text[!names(text) %in% flags], by_value, parse_places)
  numbers <- names_where(places, function(x) mean(!is.na(x)) > 0.5)
  # Places are a permutation, so such columns come first.
  beyond <- vapply(places[numbers], function(x) {
    any(x > tabulate(index)[index], na.rm = TRUE)
  }, NA)
  unknown <- setdiff(numbers[order(beyond)], meaning(numbers, "about"))
  each <- function(sure, part, columns) {
    flat_map(columns, function(x) reading(sure, !!!stats::setNames(x, part)))
  }
  given <- as.list(named_columns(options, c("place", sheet_options)))
  Find(length, list(
    if (length(given) > 0) reading(TRUE, !!!given),
    if (length(picks) == 2) reading(TRUE, !!!picks),
    each(TRUE, "place", meaning(numbers, "place")),
    each(TRUE, "points", meaning(numbers, "score")),
    each(TRUE, "place", meaning(winners, c("win", "chosen"))),
    each(TRUE, "place", meaning(numbers, "time")),
    c(
      rbind(each(FALSE, "place", unknown), each(FALSE, "points", unknown)),
      each(FALSE, "place", winners)
    )
  ))
}
