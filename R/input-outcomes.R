# Who won each row. An outcome is list(result, used), where `used` names the
# columns that it replaces, and NA is a game that was not played. Wins for each
# side give `counts` instead: a column each for wins, losses and draws.
# `sized` names the columns that also say by how much, which are kept.

find_outcome <- function(x, sides, players, options, call) {
  if (sides$family == "winner") {
    return(winner_outcome(x, sides, options, call))
  }
  source <- outcome_source(names(x), sides, options, call)
  if (length(source) == 0) {
    return(actor_outcome(x, sides, options, call))
  }
  if (!is.null(source$wins)) {
    return(wins_outcome(x, source$wins, options, call))
  }
  if (is.character(options$draws)) {
    refuse_options(options, "draws", "the results already show draws", call)
  }
  if (is.null(source$scores)) {
    return(stated_outcome(x, source$result, sides, players, options, call))
  }
  result <- score_results(x, source$scores, options, call)
  if (!is.null(source$result)) {
    check_agreement(x, result, source, sides, players, call)
  }
  list(result = result, used = NULL, sized = source$scores)
}

outcome_source <- function(names, sides, options, call) {
  source <- list()
  source$result <- c(options$result, options$winner)
  source$scores <- c(options$score1, options$score2)
  source$wins <- c(options$wins1, options$wins2)
  if (length(source) > 0) {
    check_crossed(names, sides, source, call)
    return(source)
  }
  source$result <- result_columns(names, sides, options, call)
  if (is.null(options$codes) && !has_own_names(sides, source$result[1])) {
    measure <- function(kind) find_measure(names, sides, kind, call)
    source$scores <- measure("scores")
    if (length(source) == 0) source$wins <- measure("wins")
    if (length(source) == 0) source$scores <- measure("totals")
  }
  if (length(source) == 0) source$result <- sides$winner
  source
}

# The column with the most usual name, and then others that may say who won
# where it only says how: "normal", "KO", "by runs".
result_columns <- function(names, sides, options, call) {
  usual <- find_single(names, "result", options, call, sides$columns)
  if (is.null(usual) || isTRUE(options$edited)) {
    return(usual)
  }
  keys <- grep("^winn|^outcome", usual_names$result, value = TRUE)
  union(usual, setdiff(names[match(keys, column_key(names))], NA))
}

# The first of the columns that tells of a winner. Failing that, the one that
# comes nearest to making sense.
best_results <- function(x, columns, sides, players, options, call) {
  tried <- list()
  for (column in columns) {
    result <- tryCatch(
      read_results(x, column, sides, players, options, call),
      pairkern_error = identity
    )
    if (is.numeric(result) &&
      (length(columns) == 1 || any(result != 0.5, na.rm = TRUE))) {
      return(list(result = result, used = column))
    }
    tried[[column]] <- result
  }
  faults <- vapply(tried, function(one) {
    if (is.numeric(one)) nrow(x) else length(one$rows %||% x[[1]])
  }, 0)
  best <- which.min(faults)
  if (!is.numeric(tried[[best]])) stop(tried[[best]])
  list(result = tried[[best]], used = columns[best])
}

# A column of winners is blank for a draw, which another column then notes.
stated_outcome <- function(x, columns, sides, players, options, call) {
  # Tennis scores are often the winner's first, so any plainer column decides.
  outcome <- tryCatch(
    best_results(x, columns, sides, players, options, call),
    pairkern_error_result = function(error) {
      best_results(x, columns, sides, players, c(options, sized = TRUE), call)
    }
  )
  if (tells_margins(x[[outcome$used]], sides)) outcome$sized <- outcome$used
  if (outcome$used != columns[1]) {
    inform_pairkern(
      "Took the results from the column {.field {outcome$used}}, since
       {.field {columns[1]}} does not say who won.", "columns"
    )
  }
  rivals <- columns[-seq_len(match(outcome$used, columns))]
  if (length(rivals) > 0 && !has_own_names(sides, outcome$used)) {
    source <- list(result = rivals, rival = outcome$used)
    check_agreement(x, outcome$result, source, sides, players, call)
  }
  if (anyNA(outcome$result) && is.null(c(options$draws, options$edited))) {
    blank <- which(is.na(outcome$result))
    notes <- x[blank, names(x) != outcome$used]
    outcome$result[blank[noted_draws(notes)]] <- 0.5
  }
  outcome
}

# Logs of behaviour have no result, since the act is the result.
actor_outcome <- function(x, sides, options, call) {
  if (sides$family != "actor" || sides$given || !is.null(options$codes)) {
    abort_input(
      "Cannot tell who won between {.field {sides$columns}}.", "columns", call,
      i = "The columns are {.val {shorten(names(x))}}.",
      i = "Name a column with {.arg result}, or two of scores with
           {for_sides('score', sides)}, or two that count wins with
           {for_sides('wins', sides)}.",
      i = "If one side always won, name the players with {.arg winner} and
           {.arg loser} alone."
    )
  }
  inform_input(
    "Counted each row as a win for {.field {sides$columns[1]}} over
     {.field {sides$columns[2]}}.", "columns",
    "For acts of submission, give {.code winner = {.val {sides$columns[2]}}} and
     {.code loser = {.val {sides$columns[1]}}}."
  )
  winner_outcome(x, sides, options, call)
}

winner_outcome <- function(x, sides, options, call) {
  result <- rep(1, nrow(x))
  draws <- find_single(names(x), "draws", options, call, sides$columns)
  if (!is.null(draws)) {
    hint <- "If it does not flag draws, use {.code draws = FALSE}."
    result[as_flags(x[[draws]], draws, call, hint)] <- 0.5
  } else if (is.null(options$draws)) {
    result[noted_draws(x)] <- 0.5
  }
  list(result = result, used = draws)
}

# The rows that a result column calls drawn, where another names the winners.
noted_draws <- function(x) {
  drawn <- rows_saying(x, "^(result|outcome)$", c(draw_words, "0.5"))
  if (length(drawn) > 0) {
    inform_input(
      "Counted {length(drawn)} row{?s} as drawn, as {?its/their} result says.",
      "columns", "To go by the column of winners alone, use
                  {.code draws = FALSE}."
    )
  }
  drawn
}

score_results <- function(x, columns, options, call) {
  scores <- lapply(columns, function(column) {
    as_numbers(x[[column]], column, options, call, absent = unplayed_words)
  })
  result <- result_of_scores(scores[[1]], scores[[2]])
  if (anyNA(result)) {
    for (side in 1:2) {
      lone <- !is.finite(scores[[side]]) & !is.na(scores[[3 - side]])
      check_cells(
        x[[columns[side]]], lone, columns[side],
        "a score wherever the other side has one", "score", call,
        "Fill in the score, or clear both if the game was not played."
      )
    }
  }
  result
}

# Scores and a result column can differ: after a shoot-out, or where the lower
# score wins. So can a `rival` column, whose "3-1" has the winner's score first.
# A column that cannot be read as results says nothing either way.
check_agreement <- function(x, result, source, sides, players, call) {
  stated <- tryCatch(
    best_results(x, source$result, sides, players, list(), call),
    pairkern_error = function(error) list(result = NA)
  )
  scored <- is.null(source$rival)
  rows <- which(if (scored) {
    stated$result != result | (is.na(result) & !is.na(stated$result))
  } else {
    abs(stated$result - result) == 1
  })
  if (length(rows) > 0) {
    other <- "{.code result = {.val {source$rival}}}"
    if (scored) other <- "{for_sides('score', sides)}"
    abort_pairkern(
      c(
        "{.field {stated$used}} disagrees with
         {.field {c(source$scores, source$rival)}} on who won.",
        x = "They differ in {length(rows)} row{?s}, first in row {rows[1]}.",
        i = paste0(
          "Say which decides, with {.code result = {.val {stated$used}}} or
           with ", other, "."
        )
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
