# Which columns hold players, by what they hold: they share their values, and no
# row has one twice.

player_groups <- function(view) {
  text <- view$text[!names(view$text) %in% names(view$numbers)]
  text <- lapply(text, function(x) replace(x, by_value(x, is_nobody), NA))
  text <- Filter(function(cells) {
    anyNA(parse_flags(unique(cells))) && anyNA(said_results(unique(cells)))
  }, text)
  # Numbers count for want of names, where chance would have made rows level.
  ids <- names_where(view$numbers, function(values) {
    count <- length(unique(known(values)))
    rlang::is_integerish(values) && count > 2 && length(values) >= 2 * count
  })
  groups <- cliques(text) %||% cliques(view$text[ids])
  usual <- quietly(usual_sides(view$names))$columns
  marked <- c(list(usual), marked_players(view, names(text), is.null(groups)))
  groups <- c(groups, Filter(function(pair) {
    length(pair) > 0 && !any(pair %in% unlist(groups))
  }, unique(marked)))
  unique(lapply(groups, with_namesakes, names(text)))
}

# A column that is named like a group's, but for its number, belongs to it.
with_namesakes <- function(group, names) {
  stem <- function(x) gsub(" ([0-9]+|[a-h])\\b", "", heading_words(x))
  players <- names[mentions(names, c("player", "win", "lose"))]
  players <- players[stem(players) != heading_words(players)]
  union(group, players[stem(players) %in% stem(group)])
}

# A few rows may share no player, and then only headings can pair the columns.
marked_players <- function(view, named, any_stem) {
  marks <- side_words[names(side_words) != "opponent"]
  pairs <- marked_pairs(names(view$text), marks)
  idle <- grepl(paste0("^(", idle_words, ")*$"), pairs$stem, perl = TRUE)
  if (any_stem && !any(idle)) idle <- !idle
  pairs <- unique(unname(Map(c, pairs$first[idle], pairs$second[idle])))
  Filter(function(pair) {
    is_apart(view$text[[pair[1]]], view$text[[pair[2]]]) &&
      all(pair %in% named | grepl(" id ", heading_words(pair)))
  }, pairs)
}

is_apart <- function(one, other) {
  !isTRUE(mean(one == other, na.rm = TRUE) > 0.05)
}

is_among <- function(text, columns) {
  Reduce(`|`, lapply(columns, function(column) (column == text) %in% TRUE))
}

# The largest sets of rival columns, less those that only pick among another.
cliques <- function(text) {
  text <- utils::head(text, 60)
  values <- lapply(text, function(cells) {
    unique(unlist(strsplit(unique(known(cells)), joiners, perl = TRUE)))
  })
  rivals <- function(i, j) {
    sum(values[[i]] %in% values[[j]]) > min(lengths(values[c(i, j)])) / 4 &&
      is_apart(text[[i]], text[[j]])
  }
  at <- seq_along(text)
  rivals <- outer(at, at, Vectorize(rivals))
  groups <- unique(lapply(at, function(start) {
    grow <- function(group, j) union(group, j[all(rivals[group, j])])
    names(text)[sort(Reduce(grow, at, start))]
  }))
  groups <- groups[lengths(groups) > 1]
  covered <- lapply(groups, function(group) c(group, pick_columns(text, group)))
  groups <- Filter(function(group) {
    larger <- covered[lengths(groups) > length(group)]
    !any(vapply(larger, function(other) all(group %in% other), NA))
  }, groups)
  if (length(groups) > 0) groups
}

# The other columns that name one of their row's players, if they name any.
pick_columns <- function(text, group) {
  group <- intersect(group, names(text))
  players <- unlist(text[group], use.names = FALSE)
  names_where(text[!names(text) %in% group], function(cells) {
    named <- !is.na(cells) & cells %in% players
    mean(named) > 0.3 && mean(is_among(cells, text[group])[named]) > 0.95
  })
}

# The ways to make two sides of a group, each list(columns, family). Teams 1 and
# 2 may have members A and B, or the other way round.
group_sides <- function(group, names) {
  if (length(group) > 2 && all(grepl("[0-9]", group))) {
    group <- sort(group, method = "radix")
  }
  marked <- function(family) {
    side <- heading_sides(group, family)
    even <- !anyNA(side) && 2 * sum(side == 1) == length(group)
    if (even && !is_serial(group, family, names)) {
      list(list(columns = unname(split(group, side)), family = family))
    }
  }
  counted <- c("letter", "number")
  worded <- flat_map(setdiff(names(side_words), counted), marked)
  ways <- utils::head(worded, 1) %||% flat_map(counted, marked)
  runs <- if (is.null(worded)) unmarked_sides(group, is.null(ways))
  ways <- c(ways, if (length(runs) > 0) {
    list(list(columns = runs, family = "other"))
  })
  ways[!duplicated(lapply(ways, `[[`, "columns"))]
}

# By their first word or, as a `last` resort, the halves as they are written.
unmarked_sides <- function(group, last) {
  runs <- unname(split(group, sub("^ (\\S*).*", "\\1", heading_words(group))))
  if (length(group) > 2 && all(2 * lengths(runs) == length(group))) {
    runs
  } else if (last && length(group) %in% c(2, 4)) {
    unname(split(group, seq_along(group) > length(group) / 2))
  }
}

# A number or a letter marks no side in V1 and V2, beside V3, nor in x1 and q2.
is_serial <- function(group, family, names) {
  carried <- function(run) all(group %in% run) && length(run) > length(group)
  family %in% c("letter", "number") && (
    nrow(marked_pairs(group, side_words[family])) == 0 ||
      !is.null(Find(carried, numbered_groups(names)))
  )
}

pair_readings <- function(view, groups, options, column) {
  given <- list(options$player1, options$player2)
  ways <- if (is.null(options$player1)) {
    flat_map(groups, group_sides, view$names)
  } else {
    ways <- group_sides(unlist(given), view$names)
    ways <- Filter(function(way) identical(way$columns, given), ways)
    c(ways, list(list(columns = given, family = "other")))[1]
  }
  flat_map(ways, function(way) {
    if (all(unlist(way$columns) %in% names(view$text))) {
      side_readings(view, way, column %||% options$result, length(ways) == 1)
    }
  })
}

# `alone` says that no other columns could be the sides.
side_readings <- function(view, way, column, alone) {
  one <- way$columns[[1]]
  other <- way$columns[[2]]
  if (way$family == "winner") {
    plain <- all(has_meaning(c(one, other), c("win", "chosen", "lose")))
    return(reading(alone || plain, winner = one, loser = other))
  }
  hosted <- way$family %in% c("home", "colour") && !has_sides(c(one, other))
  readings <- flat_map(outcome_readings(view, way, column), function(outcome) {
    sure <- attr(outcome, "sure") && (alone || way$family != "other")
    reading(sure,
      player1 = one, player2 = other, !!!outcome, advantage = if (hosted) TRUE
    )
  })
  if (!is.null(column)) {
    return(readings)
  }
  # Any two or three values could be codes, so those are the last resort.
  told <- vapply(readings, function(reading) {
    any(c("winner", "loser") %in% names(reading), ">0" %in% reading$codes) ||
      any(names_result(reading$result))
  }, NA)
  measured <- vapply(readings, function(reading) is.null(reading$codes), NA)
  if (any(told, is_sure(readings))) {
    return(readings[told | measured | is_sure(readings)])
  }
  c(
    readings[measured], reading(FALSE, winner = one, loser = other),
    reading(FALSE, winner = other, loser = one), readings[!measured]
  )
}
