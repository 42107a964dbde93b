# Who won each row. An outcome is list(result, used), where `used` names the
# columns that it replaces, and NA is a game that was not played. Wins for each
# side give `counts` instead: a column each for wins, losses and draws.

find_outcome <- function(x, sides, players, options, call) {
  if (sides$family == "winner") {
    return(winner_outcome(x, sides, options, call))
  }
  source <- outcome_source(names(x), sides, options, call)
  if (!is.null(source$wins)) {
    return(wins_outcome(x, source$wins, options, call))
  }
  if (is.character(options$draws)) {
    refuse_options(options, "draws", "the results already show draws", call)
  }
  if (is.null(source$scores)) {
    result <- read_results(x, source$result, sides, players, options, call)
    return(list(result = result, used = source$result))
  }
  result <- score_results(x, source$scores, options, call)
  if (!is.null(source$result)) {
    check_agreement(x, result, source, sides, players, call)
  }
  list(result = result, used = NULL)
}

outcome_source <- function(names, sides, options, call) {
  source <- list(
    result = c(options$result, options$winner),
    scores = c(options$score1, options$score2),
    wins = c(options$wins1, options$wins2)
  )
  if (length(unlist(source)) > 0) {
    return(source)
  }
  source$result <- find_single(names, "result", options, call, sides$columns)
  if (is.null(options$codes) && !has_own_names(sides, source$result)) {
    source$scores <- find_measure(names, sides, "scores", call)
    if (is.null(c(source$scores, source$result))) {
      source$wins <- find_measure(names, sides, "wins", call)
    }
  }
  if (length(unlist(source)) == 0) abort_no_outcome(names, sides, call)
  source
}

abort_no_outcome <- function(names, sides, call) {
  abort_pairkern(
    c(
      "Cannot tell who won between {.field {sides$columns}}.",
      i = "The columns are {.val {shorten(names)}}.",
      i = "Name a column with {.arg result}, or two with {.arg score1} and
           {.arg score2} or {.arg wins1} and {.arg wins2}. If one column holds
           the winners, use {.arg winner} and {.arg loser}."
    ),
    "columns",
    call = call
  )
}

winner_outcome <- function(x, sides, options, call) {
  result <- rep(1, nrow(x))
  draws <- find_single(names(x), "draws", options, call, sides$columns)
  if (!is.null(draws)) {
    hint <- "If it does not flag draws, use {.code draws = FALSE}."
    result[as_flags(x[[draws]], draws, call, hint)] <- 0.5
  } else if (is.null(options$draws)) {
    result[which(noted_draws(x, sides))] <- 0.5
  }
  list(result = result, used = draws)
}

# A table of winners and losers may own up to its draws in a result column.
noted_draws <- function(x, sides) {
  keys <- column_key(names(x))
  drawn <- FALSE
  for (column in Filter(is.atomic, x[keys %in% c("result", "outcome")])) {
    cells <- distinct_values(column)
    words <- result_text(cells$values)
    drawn <- drawn | (words %in% c(draw_words, "0.5"))[cells$index]
  }
  if (any(drawn)) {
    inform_pairkern(
      c(
        "Counted {sum(drawn)} row{?s} of {.field {sides$columns}} as drawn, as
         {?its/their} result says.",
        i = "To count them as wins, use {.code draws = FALSE}."
      ),
      "columns"
    )
  }
  drawn
}

score_results <- function(x, columns, options, call) {
  scores <- lapply(columns, function(column) {
    as_numbers(x[[column]], column, options, call, absent = unplayed_words)
  })
  result <- (sign(scores[[1]] - scores[[2]]) + 1) / 2
  if (anyNA(result)) {
    for (side in 1:2) {
      lone <- !is.finite(scores[[side]]) & !is.na(scores[[3 - side]])
      if (any(lone)) {
        abort_cells(
          x[[columns[side]]], lone, columns[side],
          "a score wherever the other side has one", "score", call,
          "Fill in the score, or clear both if the game was not played."
        )
      }
    }
  }
  result
}

# Scores and a result column can differ: after a shoot-out, or where the lower
# score wins. A column that cannot be read as results says nothing either way.
check_agreement <- function(x, result, source, sides, players, call) {
  stated <- tryCatch(
    read_results(x, source$result, sides, players, list(), call),
    pairkern_error = function(error) NA
  )
  rows <- which(stated != result | (is.na(result) & !is.na(stated)))
  if (length(rows) > 0) {
    abort_pairkern(
      c(
        "{.field {source$result}} disagrees with the scores in
         {.field {source$scores}}.",
        x = "They differ in {length(rows)} row{?s}, first in row {rows[1]}.",
        i = "Say which decides, with {.arg result} or with {.arg score1} and
             {.arg score2}."
      ),
      "ambiguous_result",
      rows = rows, call = call
    )
  }
}

wins_outcome <- function(x, columns, options, call) {
  # BradleyTerry2's "adjusted" wins already hold half of each draw.
  adjusted <- all(grepl("adj", column_key(columns), fixed = TRUE))
  if (!adjusted || !is.null(options$draws)) {
    columns <- c(columns, find_single(names(x), "draws", options, call))
  }
  counts <- lapply(columns, function(column) {
    count <- as_numbers(x[[column]], column, options, call)
    check_counts(count, column, call, needed = !is.na(count))
  })
  for (side in 1:2) {
    needed <- !is.na(counts[[3 - side]])
    check_counts(counts[[side]], columns[side], call, needed)
  }
  counts <- do.call(cbind, counts)
  counts[is.na(counts)] <- 0
  list(
    result = ifelse(rowSums(counts) > 0, 1, NA_real_), counts = counts,
    used = columns
  )
}
