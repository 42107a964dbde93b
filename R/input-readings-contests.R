# The readings of a table with a row for each contest among several.

contest_readings <- function(x, view, groups, options) {
  runs <- numbered_groups(view$names[!has_meaning(view$names, pick_options)])
  listed <- listed_readings(view, options)
  if (!has_entrants(listed)) listed <- turned_readings(view) %||% listed
  named <- !all(unlist(groups) %in% names(view$numbers))
  players <- if (!named) sheet_columns(x, options)
  ranks <- do.call(cbind, lapply(x[players], rank_numbers))
  c(
    picked_readings(view, c(unname(runs), groups), options),
    if (look_like_rankings(ranks)) reading(TRUE, place = TRUE),
    podium_readings(view, groups), flat_map(groups, seat_readings, view, runs),
    listed[is_sure(listed) | !named],
    if (length(players) > 1 && !has_entrants(listed)) {
      sheet_readings(x, view, options, length(c(groups, listed)) == 0)
    }
  )
}

# Whether some column of names recurs through several contests.
has_entrants <- function(readings) {
  !is.null(Find(function(one) is.character(one$contest), readings))
}

# The best and the worst of each row's items.
picked_readings <- function(view, groups, options) {
  if (!is.null(options$items)) groups <- list(options$items)
  groups <- groups[!duplicated(lapply(groups, sort))]
  held <- lapply(groups, function(group) {
    headed <- names_where(view$text, function(x) all(known(x) %in% group))
    ranked <- any(group %in% names(view$numbers))
    union(pick_columns(view$text, group), if (!ranked) headed)
  })
  picks <- find_picks(view$names, unlist(held[lengths(groups) > 2]), options)
  if (length(picks) == 0) {
    open <- which(lengths(groups) > 2 & lengths(held) %in% 1:2)
    return(flat_map(open, function(at) {
      picks <- held[[at]]
      items <- groups[[at]]
      c(
        reading(FALSE, items = items, best = picks[1], worst = picks[-1]),
        reading(FALSE, items = items, best = picks[-1], worst = picks[1])
      )
    }))
  }
  free <- vapply(groups, function(group) !any(picks %in% group), NA)
  fits <- free & vapply(held, function(held) any(picks %in% held), NA)
  # Picks may also be the positions of the items.
  if (!any(fits)) {
    fits <- free & vapply(groups, function(x) all(mentions(x, "player")), NA)
  }
  groups <- groups[fits & lengths(groups) == max(lengths(groups[fits]), 0)]
  flat_map(groups, function(group) {
    reading(TRUE, items = group, best = picks$best, worst = picks$worst)
  })
}

# Any word of a heading will do where its column picks `among` the items.
find_picks <- function(names, among, options) {
  synonyms <- list(best = c("win", "chosen"), worst = "lose")
  picks <- lapply(rlang::set_names(pick_options), function(part) {
    loose <- among[mentions(among, part) | has_meaning(among, synonyms[[part]])]
    options[[part]] %||% Find(length, list(meaning(names, part), unique(loose)))
  })
  Filter(rlang::is_string, picks)
}

# Names in order of place, under headings such as 1st, 2nd and 3rd.
podium_readings <- function(view, groups) {
  names <- setdiff(view$names, names(view$numbers))
  if (sum(!is.na(heading_places(names))) < 3) names <- unique(unlist(groups))
  places <- heading_places(names)
  items <- names[order(places, na.last = NA)]
  if (length(items) > 2 && all(sort(places) == seq_along(items))) {
    return(reading(TRUE, items = items, place = TRUE))
  }
  flat_map(groups[lengths(groups) > 2], function(group) {
    c(
      reading(FALSE, items = group, place = TRUE),
      reading(FALSE, items = rev(group), place = TRUE)
    )
  })
}

# Players 1 to 4, with a run of as many scores or places.
seat_readings <- function(group, view, runs) {
  seats <- Find(function(run) all(group %in% run) && length(run) > 2, runs)
  words <- setdiff(names(view$text), names(view$numbers))
  flat_map(runs[lengths(runs) == length(seats)], function(run) {
    if (!any(run %in% c(seats, words))) {
      ranked <- are_rankings(do.call(cbind, view$numbers[run]))
      c(
        reading(mentions(run[1], "score"), items = seats, points = run),
        reading(mentions(run[1], "place") && ranked, items = seats, place = run)
      )
    }
  })
}

# The columns of numbers, unless their headings cannot be the names of players.
sheet_columns <- function(x, options) {
  items <- player_columns(x, options, FALSE)
  headless <- all(grepl("^X[0-9]+$", names(x)))
  parts <- has_two_sides(names(x)) | has_order_columns(names(x)) |
    name_places(items) | sum(has_meaning(items, pick_options)) > 1
  if (length(items) > 1 && !headless && !parts) items
}

# A column of points for each player. They are sure where the rows are games,
# the table could be nothing else, and no heading hints at times or strokes.
sheet_readings <- function(x, view, options, alone) {
  players <- intersect(player_columns(x, options, TRUE), names(view$numbers))
  sizes <- largest(view$numbers[players])
  sizes <- sizes[which(abs(log(sizes / stats::median(sizes))) < log(10))]
  players <- names(sizes)
  parts <- c("win", "lose", "draws", "score", "place", "about")
  if (length(players) < 2 || any(mentions(players, parts))) {
    return(NULL)
  }
  words <- unlist(strsplit(trimws(heading_words(players)), " "))
  sure <- all(
    alone, length(players) > 2, !duplicated(words), max(sizes) < 3 * min(sizes),
    max(sizes) > 2, !mentions(view$names, c("time", "timed")),
    any(has_meaning(view$names, "contest"), length(date_columns(view$text)) > 0)
  )
  c(reading(sure, points = players), reading(FALSE, place = players))
}
