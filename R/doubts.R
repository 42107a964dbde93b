# Input that can be read as it stands, but is often not what was meant.

report_doubts <- function(x, sides, players, outcome) {
  check_namesakes(x, sides$columns, players)
  check_rounded_ids(players$names)
  if (sides$family == "winner") {
    check_draw_names(players$names, sides)
    check_level_scores(x, sides, outcome$result)
  } else if (sides$family == "opponent" && is.null(outcome$counts)) {
    check_mirrored(players, outcome$result)
  }
}

# Where each name has an id beside it, one name with two ids is two players.
check_namesakes <- function(x, columns, players) {
  keys <- column_key(names(x))
  stems <- column_key(columns)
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
    warn_pairkern(
      c(
        "{length(shared)} name{?s} {?has/have} more than one id, and
         {?counts/each counts} as one player: {.val {utils::head(shared, 5)}}.",
        i = "To keep namesakes apart, name the columns
             {.field {names(x)[ids]}} as the players."
      ),
      "namesakes"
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
    warn_pairkern(
      c(
        "Names such as {.val {rounded[1]}} look like long ids that a spreadsheet
         has rounded, which merges players.",
        i = "Export the data again, with the ids as text."
      ),
      "rounded_ids"
    )
  }
}

check_draw_names <- function(names, sides) {
  words <- grep("^(draw|tie)$", names, ignore.case = TRUE, value = TRUE)
  if (length(words) > 0) {
    warn_pairkern(
      c(
        "{.val {words}} in {.field {sides$columns}} {?is/are} read as a name.",
        i = "To record a draw, name both players and flag the row in a column
             called {.field draw}."
      ),
      "draw_name"
    )
  }
}

check_level_scores <- function(x, sides, result) {
  pairs <- measure_pairs(column_key(names(x)), side_families$winner, "scores")
  # In tennis files, WPts and LPts are ranking points.
  pairs <- pairs[grepl("score|goal", pairs$stem), ]
  if (nrow(pairs) != 1) {
    return(invisible())
  }
  scores <- x[c(pairs$first, pairs$second)]
  if (!all(vapply(scores, is.atomic, NA))) {
    return(invisible())
  }
  text <- lapply(scores, column_text)
  rows <- which(text[[1]] == text[[2]] & result == 1)
  rows <- rows[!is_blank(text[[1]][rows])]
  if (length(rows) > 0) {
    warn_pairkern(
      c(
        "{.field {names(scores)}} are level in {length(rows)} row{?s}, first in
         row {rows[1]}, yet {.field {sides$columns[1]}} counts as the winner.",
        i = "To let the scores decide, give {.arg player1}, {.arg player2},
             {.arg score1} and {.arg score2}."
      ),
      "level_scores"
    )
  }
}

# A log of every team's games lists each game twice, once from either side.
check_mirrored <- function(players, result) {
  games <- function(first, second, result) {
    vctrs::vec_sort(vctrs::data_frame(a = first, b = second, result = result))
  }
  mirrored <- identical(
    games(players$first, players$second, result),
    games(players$second, players$first, 1 - result)
  )
  if (mirrored && any(players$first != players$second, na.rm = TRUE)) {
    warn_pairkern(
      c(
        "Every match seems to be listed twice, once from each side.",
        i = "If so, keep one row of each pair: counting both overstates what is
             known."
      ),
      "mirrored"
    )
  }
}
