# Input that can be read as it stands, but is often not what was meant.

report_doubts <- function(x, sides, players, outcome, date) {
  check_namesakes(x, sides, players)
  names <- players$members %||% players$names
  check_rounded_ids(names)
  check_joined_names(names, sides)
  if (sides$family == "winner") {
    check_draw_names(names, sides)
    check_level_scores(x, sides, outcome$result)
  } else if (is.null(outcome$counts) && may_be_log(sides, outcome, date)) {
    check_mirrored(players, outcome$result, date)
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
  separator <- " *[,;&+/] *| and "
  joined <- grep(separator, names, value = TRUE, perl = TRUE)
  parts <- strsplit(joined, separator, perl = TRUE)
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
check_crossed <- function(names, sides, source, call) {
  given <- c(source$scores, source$wins)
  if (sides$given || is.null(given)) {
    return(invisible())
  }
  measure <- if (is.null(source$scores)) "wins" else "totals"
  chosen <- intersect(names, c(sides$columns, given))
  expected <- find_measure(chosen, sides, measure, call)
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

check_level_scores <- function(x, sides, result) {
  pairs <- measure_pairs(column_key(names(x)), side_families$winner, "scores")
  # In tennis files, WPts and LPts are ranking points.
  pairs <- pairs[grepl("score|goal", pairs$stem), ]
  scores <- as.list(x)[c(pairs$first, pairs$second)]
  if (nrow(pairs) != 1 || !all(vapply(scores, is.atomic, NA))) {
    return(invisible())
  }
  text <- lapply(scores, column_text)
  rows <- which(text[[1]] == text[[2]] & result == 1)
  rows <- rows[!is_blank(text[[1]][rows])]
  if (length(rows) > 0) {
    warn_input(
      "{.field {names(scores)}} are level in {length(rows)} row{?s}, first in
       row {rows[1]}, yet {.field {sides$columns[1]}} counts as the winner.",
      "level_scores",
      "To let the scores decide, give {.field {sides$columns}} as {.arg player1}
       and {.arg player2}, with {for_sides('score', sides)}."
    )
  }
}
