# Every way in which the other columns could say who won between two sides.

outcome_readings <- function(view, way, column = NULL) {
  sides <- unlist(way$columns)
  spare <- intersect(setdiff(column %||% view$names, sides), names(view$text))
  picks <- if (length(sides) == 2) pick_columns(view$text, sides)
  # The sets of a match are one result.
  sets <- Find(function(run) {
    all(vapply(view$text[run], function(x) all(is_score_text(known(x))), NA))
  }, numbered_groups(spare))
  results <- c(setdiff(spare, sets), if (!is.null(sets)) list(sets))
  single <- flat_map(results, function(name) {
    cells <- view$text[[name[1]]]
    if (name[1] %in% picks) {
      pick_readings(name, cells, unlist(view$text[sides]))
    } else {
      named <- !is.null(column) || length(name) > 1 || names_result(name)
      signed_readings(name, cells, way, view$names, named) %||%
        coded_readings(name, cells, way, view$names, named)
    }
  })
  # Beside the result of a game of chess, other points are the standings.
  chess <- names_where(view$text[spare], is_chess)
  paired <- if (length(chess) == 0 || !any(is_sure(single))) {
    numbers <- view$numbers[names(view$numbers) %in% spare]
    measure_readings(numbers, way, view$names)
  }
  # A flag cannot tell a draw from a loss, as the others can.
  flags <- if (!any(is_sure(c(paired, single)))) {
    flat_map(spare, function(name) flag_reading(name, view$text[[name]], way))
  }
  c(flags, paired, single)
}

names_result <- function(name) {
  has_meaning(name, c("result", "win", "chosen", "score"))
}

# Whether what is said of "the first" can only be said of the first side.
is_written_first <- function(way, names) {
  way$family %in% c("number", "letter", "colour", "opponent") ||
    way$family != "other" && !is.unsorted(match(unlist(way$columns), names))
}

# A column that names one of its row's sides. Players 1 and 2 may be codes.
pick_readings <- function(name, cells, players) {
  others <- setdiff(cells, c(players, NA))
  others <- others[is.na(neutral_reading(result_text(others)))]
  won <- names_result(name) && !all(cells %in% c(0:2, NA))
  lost <- has_meaning(name, "lose")
  if (length(others) == 1 && !lost) {
    return(c(
      reading(FALSE, winner = name, codes = c(draw = others)),
      reading(FALSE, winner = name, codes = c(unplayed = others))
    ))
  }
  c(
    if (!lost) reading(won, winner = name),
    if (!won) reading(lost, loser = name)
  )
}

# Scores such as "2-1", or numbers of both signs; not hours or seasons.
signed_readings <- function(name, cells, way, names, named) {
  values <- unique(known(cells))
  clock <- has_match("^([01]?\\d|2[0-3]):[0-5]\\d$|^\\d{4}", values)
  leads <- score_leads(result_text(values))
  chess <- is_chess(cells)
  scored <- chess | !all(clock) & mean(!is.na(leads)) > 0.6
  if (scored || all(c(-1, 1) %in% sign(bare_numbers(values)))) {
    # Where the first part is never the less, it may be the winner's.
    sure <- all(scored, named | chess, is_written_first(way, names)) &&
      any(leads < 0, na.rm = TRUE)
    c(
      reading(sure, result = name, codes = c(win = ">0", loss = "<0")),
      reading(FALSE, result = name, codes = c(win = "<0", loss = ">0"))
    )
  }
}

# What each value says of the first side, in any language; else NA.
said_results <- function(values) {
  text <- result_text(values)
  if (setequal(text, c("1", "x", "2"))) {
    return(c(1, 0.5, 0)[match(text, c("1", "x", "2"))])
  }
  said <- replace(neutral_reading(text), is.na(values), NA)
  said[text %in% win_words | has_meaning(values, "win")] <- 1
  said[text %in% loss_words | has_meaning(values, "lose")] <- 0
  replace(said, text %in% c("0.5", "0,5"), 0.5)
}

# The same, for values that name a side: "Heim", "left", "team B".
sided_results <- function(values, way) {
  sides <- new_sides(side_names(way$columns), way$family)
  said <- side_results(result_text(values), sides)
  if (way$family %in% c("other", "opponent")) {
    return(said)
  }
  marked <- 2 - heading_sides(values, way$family)
  fill_na(said, replace(marked, is_bare(values), NA))
}

# Two or three codes, with each meaning that those not understood could have.
coded_readings <- function(name, cells, way, names, named) {
  values <- code_values(cells)
  # Under no telling heading, codes must recur, and not in runs as rounds do.
  likely <- named | length(values) > 1 & anyDuplicated(cells) &
    length(rle(cells)$values) > length(values) & mean(is.na(cells)) < 0.5
  if (!likely || length(values) > 5 ||
    any(bare_numbers(values) %% 0.5 != 0, na.rm = TRUE)) {
    return(NULL)
  }
  sided <- sided_results(values, way)
  said <- fill_na(sided, said_results(values))
  sure <- if (all(is.na(sided))) {
    named & is_written_first(way, names)
  } else {
    named | mentions(name, "chosen")
  }
  flat_map(completions(said, values, cells), function(meanings) {
    codes <- as_meanings(values, meanings)
    reading(sure & identical(meanings, said), result = name, codes = codes)
  })
}

# Each way to fill in what the `values` were not understood to say, for either
# side. Of three words, the rarest is a draw or a game that was not played.
completions <- function(said, values, cells) {
  open <- is.na(said)
  free <- setdiff(c(1, 0, 0.5), said)[seq_len(sum(open))]
  if (anyNA(free)) {
    return(NULL)
  }
  ways <- lapply(permutations(free), function(order) replace(said, open, order))
  if (0.5 %in% free && !any(is_bare(values))) {
    rarest <- which(open)[which.min(table(factor(cells, values))[open])]
    ways <- Filter(function(said) said[rarest] == 0.5, ways)
    ways <- c(ways, lapply(ways, replace, rarest, Inf))
  }
  unique(c(ways, lapply(ways, function(said) abs(1 - said))))
}

# Where one value is a tick, a blank is the other.
code_values <- function(cells) {
  values <- sort(unique(cells))
  if (length(values) == 1 && anyNA(cells)) c(values, NA) else values
}

as_meanings <- function(values, meanings) {
  numbers <- plain_numbers(values)
  if (identical(is.na(numbers), is.na(values))) values <- numbers
  at <- match(meanings, code_meanings)
  stats::setNames(values, names(code_meanings)[at])[order(at)]
}

permutations <- function(x) {
  if (length(x) < 2) {
    return(list(x))
  }
  flat_map(seq_along(x), function(at) lapply(permutations(x[-at]), c, x[at]))
}

# Flags under a heading such as "A_was_chosen" or "home_win".
flag_reading <- function(name, cells, way) {
  values <- code_values(cells)
  flags <- parse_flags(values)
  families <- c(way$family, if (way$family == "letter") "number")
  flat_map(setdiff(families, "other"), function(family) {
    side <- heading_sides(name, family)
    marks <- side_pattern(family, 1:2)
    rest <- sub(marks, " ", heading_words(name), perl = TRUE)
    if (!anyNA(c(side, flags)) && has_meaning(rest, c("win", "chosen"))) {
      codes <- as_meanings(values, abs(flags - (side == 2)))
      reading(TRUE, result = name, codes = codes)
    }
  })
}

# A column of numbers for each side: scores, places, or counts of wins.
measure_readings <- function(numbers, way, names) {
  counts <- lapply(c("wins", "lose"), meaning, names = names(numbers))
  if (all(lengths(counts) == 1) && way$family != "other") {
    return(reading(TRUE, wins1 = counts[[1]], wins2 = counts[[2]]))
  }
  pairs <- marked_pairs(names(numbers), c(
    list(own_marks(side_names(way$columns))),
    Filter(length, list(side_words[[way$family]], side_initials[[way$family]])),
    if (is_written_first(way, names)) list(side_words$number, c("", "copy1?|1"))
  ))
  free <- numbers[!names(numbers) %in% c(pairs$first, pairs$second)]
  pairs <- pairs[!has_meaning(pairs$stem, "about"), ]
  paired <- largest(numbers[c(pairs$first, pairs$second)])
  draws <- names(which(largest(free) < 3 * max(paired, 0)))
  draws <- draws[!has_meaning(draws, c("about", "contest"))]
  measured <- function(pair, stem = "") {
    counted <- has_meaning(stem, c("wins", "chosen", "count")) &
      !has_meaning(stem, "count")
    # Ranks beyond 2 may be those of a world ranking.
    placed <- all(known(unlist(numbers[pair])) %in% c(1, 1.5, 2))
    c(
      reading(has_meaning(stem, "score"), score1 = pair[1], score2 = pair[2]),
      if (nzchar(stem)) {
        reading(placed && has_meaning(stem, "place"), place = pair)
      },
      reading(counted, wins1 = pair[1], wins2 = pair[2]),
      if (nzchar(stem) && length(draws) > 0) {
        reading(FALSE, wins1 = pair[1], wins2 = pair[2], draws = draws)
      }
    )
  }
  unique(c(
    flat_map(seq_len(nrow(pairs)), function(at) {
      measured(c(pairs$first[at], pairs$second[at]), paste("", pairs$stem[at]))
    }),
    flat_map(alike_pairs(free), measured)
  ))
}

# Columns of numbers on one scale, in either order.
alike_pairs <- function(numbers) {
  numbers <- numbers[!has_meaning(names(numbers), c("about", "contest"))]
  counts_rows <- function(x) length(x) > 2 && isTRUE(all(diff(x) == 1))
  numbers <- Filter(Negate(counts_rows), utils::head(numbers, 20))
  sizes <- log(largest(numbers))
  at <- which(abs(outer(sizes, sizes, "-")) < log(5), arr.ind = TRUE)
  at <- at[at[, 1] != at[, 2], , drop = FALSE]
  lapply(order(rowSums(at), at[, 1]), function(i) names(numbers)[at[i, ]])
}

largest <- function(numbers) {
  vapply(numbers, function(values) max(abs(values), na.rm = TRUE), 0)
}
