# Input that can be read as it stands, but is often not what was meant.

report_doubts <- function(x, used, sides, players, outcome, extras, options) {
  check_namesakes(x, sides, players)
  names <- players$members %||% players$names
  check_rounded_ids(names)
  check_joined_names(names, sides)
  date <- extras$date$values
  if (sides$family == "winner") {
    check_draw_names(names, sides)
  } else if (is.null(c(outcome$counts, options$settled))) {
    if (may_be_log(sides, outcome$result, date)) {
      logged <- sides$family == "opponent" |
        sides$family == "other" & !is.null(date)
      check_mirrored(players, outcome$result, date, logged)
    }
    if (!has_own_names(sides, outcome$used)) {
      check_byes(x[setdiff(names(x), used)], players, outcome$result)
    }
  }
  if (is.null(options$edited)) {
    report_unused(x, used, sides, players, outcome, extras, options)
  }
}

# A bye under any name: always the second side, once in each round, and never a
# point. A weak player would have changed sides, as the others did.
check_byes <- function(spare, players, result) {
  size <- length(players$names)
  byes <- Filter(function(name) {
    scores <- result[which(players$second == name)]
    length(scores) > 1 && all(scores == 1, na.rm = TRUE)
  }, utils::head(which(tabulate(players$first, size) == 0), 20))
  games <- if (length(byes) == 1) sum(players$second %in% byes)
  if (!isTRUE(games <= length(result) / 2)) {
    return(invisible())
  }
  rounds <- names_where(Filter(is_plain, spare), function(round) {
    seats <- list(round = rep(round, 2), who = c(players$first, players$second))
    length(unique(round)) == games &&
      !vctrs::vec_duplicate_any(vctrs::new_data_frame(seats))
  })
  if (length(rounds) > 0) {
    warn_input(
      "{.val {players$names[byes]}} counts as a player, but looks like a bye: it
       loses once in each {.field {rounds[1]}}, always as second side.", "bye",
      "If so, assign the matches to {.code x} and use
       {.code subset(x, player2 != {deparse1(players$names[byes])})}."
    )
  }
}

# Where each name has an id beside it, one name with two ids is two players.
check_namesakes <- function(x, sides, players) {
  keys <- column_key(names(x))
  stems <- column_key(sides$columns)
  ids <- match(paste0(sub("name$", "", stems), "id"), keys)
  if (anyNA(ids) || !is.atomic(x[[ids[1]]]) || !is.atomic(x[[ids[2]]])) {
    return(invisible())
  }
  pairs <- vctrs::vec_unique(vctrs::vec_rbind(
    name_id_pairs(players$first, x[[ids[1]]]),
    name_id_pairs(players$second, x[[ids[2]]])
  ))
  shared <- players$names[unique(pairs$name[duplicated(pairs$name)])]
  if (length(shared) > 0) {
    warn_input(
      "{length(shared)} name{?s} {?has/have} more than one id, and
       {?counts/each counts} as one player: {.val {utils::head(shared, 5)}}.",
      "namesakes",
      "To keep namesakes apart, give {.field {names(x)[ids]}} as
       {.arg {side_arguments(sides)}}, and any winner by id too."
    )
  }
}

name_id_pairs <- function(name, id) {
  cells <- distinct_values(id)
  pairs <- vctrs::vec_unique(vctrs::data_frame(name = name, id = cells$index))
  pairs$id <- cell_text(cells$values)[pairs$id]
  pairs[!is.na(pairs$name) & !is_blank(pairs$id), ]
}

check_rounded_ids <- function(names) {
  rounded <- grep("^[1-9][.,][0-9]+E[+][0-9]{2}$", names, value = TRUE)
  if (length(rounded) > 0) {
    warn_input(
      "Names such as {.val {rounded[1]}} look like long ids that a spreadsheet
       has rounded, which merges players.", "rounded_ids",
      "Export the data again, with the ids as text."
    )
  }
}

# "2, 3" among the animals 2 and 3. Most names with a comma are one player's, so
# the parts must be players too; an act is often aimed at several, so there one
# such part is enough.
check_joined_names <- function(names, sides) {
  joined <- grep(joiners, names, value = TRUE, perl = TRUE)
  parts <- strsplit(joined, joiners, perl = TRUE)
  known <- rep(seq_along(parts), lengths(parts))[unlist(parts) %in% names]
  least <- if (sides$family == "actor") 1 else pmax(lengths(parts), 2)
  joined <- joined[tabulate(known, length(parts)) >= least]
  if (length(joined) > 0) {
    warn_input(
      "{.val {utils::head(joined, 5)}} seem{?s/} to name several players, but
       {?counts/each counts} as one.", "joined_names",
      "Give each member of a team a column, or each pair of opponents a row; or
       remove the row."
    )
  }
}

# Scores given in the order of the file, where player1 is not the side that
# stands first, reverse every result.
check_crossed <- function(names, sides, source) {
  given <- c(source$scores, source$wins)
  if (sides$given || is.null(given)) {
    return(invisible())
  }
  measure <- if (is.null(source$scores)) "wins" else "totals"
  chosen <- intersect(names, c(sides$columns, given))
  expected <- find_measure(chosen, sides, measure)
  backwards <- function(columns) is.unsorted(match(columns, names))
  crossed <- if (is.null(expected)) {
    backwards(sides$columns) && !backwards(given)
  } else {
    expected[1] != given[1]
  }
  if (crossed) {
    warn_input(
      "{.field {given[1]}} counts for {.field {sides$columns[1]}} and
       {.field {given[2]}} for {.field {sides$columns[2]}}, which seems to be
       the wrong way round.", "crossed_sides",
      "Swap them or, if it is meant, name {.arg player1} and {.arg player2}
       too."
    )
  }
}

check_draw_names <- function(names, sides) {
  words <- grep("^(draw|tie)$", names, ignore.case = TRUE, value = TRUE)
  if (length(words) > 0) {
    warn_input(
      "{.val {words}} in {.field {sides$columns}} {?is/are} read as a name.",
      "draw_name",
      "To record a draw, name both players and flag the row in a column called
       {.field draw}."
    )
  }
}
