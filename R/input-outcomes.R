# Who won each row. An outcome is list(result, used), where `used` names the
# columns that it replaces, and NA is a game that was not played. Wins for each
# side give `counts` instead: a column each for wins, losses and draws.
# `sized` names the columns that also say by how much, which are kept.

find_outcome <- function(x, sides, players, options) {
  if (sides$family == "winner") {
    return(winner_outcome(x, sides, options))
  }
  source <- given_source(options)
  if (length(source) > 0) {
    check_crossed(names(x), sides, source)
  } else {
    source <- usual_source(names(x), sides, options)
  }
  if (length(source) == 0) {
    return(actor_outcome(x, sides, options))
  }
  if (!is.null(source$wins)) {
    return(wins_outcome(x, source$wins, options))
  }
  if (is.character(options$draws)) {
    refuse_options(options, "draws", "the results already show draws")
  }
  if (!is.null(source$places)) {
    places <- Map(read_places, x[source$places], source$places)
    result <- (places[[1]] < places[[2]]) + (places[[1]] == places[[2]]) / 2
    result[pmin(places[[1]], places[[2]]) %in% Inf] <- NA
    return(list(result = result, used = source$places))
  }
  if (is.null(source$scores)) {
    stated_outcome(x, source$result, sides, players, options)
  } else {
    scored_outcome(x, source, sides, players, options)
  }
}

given_source <- function(options) {
  Filter(length, list(
    result = c(options$result, options$winner, options$loser),
    scores = c(options$score1, options$score2),
    wins = c(options$wins1, options$wins2),
    places = if (is.character(options$place)) options$place
  ))
}

usual_source <- function(names, sides, options) {
  source <- list()
  source$result <- find_single(names, "result", options, sides$columns)
  # Others may say who won where that only says how: "normal", "KO", "by runs".
  if (length(source) > 0 && is.null(options$edited)) {
    keys <- grep("^winn|^outcome", usual_names$result, value = TRUE)
    others <- known(names[match(keys, column_key(names))])
    source$result <- union(source$result, others)
  }
  if (is.null(options$codes) && !has_own_names(sides, source$result[1])) {
    source$scores <- find_measure(names, sides, "scores")
    if (length(source) == 0) source$wins <- find_measure(names, sides, "wins")
    if (length(source) == 0) {
      source$scores <- find_measure(names, sides, "totals")
    }
  }
  if (length(source) == 0) source$result <- sides$winner
  source
}

# The first of the columns that tells of a winner. Failing that, the one that
# comes nearest to making sense.
best_results <- function(x, columns, sides, players, options) {
  tried <- lapply(columns, function(column) {
    tryCatch(
      read_results(x, column, sides, players, options),
      pairkern_error = identity
    )
  })
  faults <- vapply(tried, function(one) {
    if (is.numeric(one)) {
      nrow(x) * all(one == 0.5, na.rm = TRUE)
    } else {
      length(one$rows %||% x[[1]])
    }
  }, 0)
  best <- which.min(faults)
  if (!is.numeric(tried[[best]])) stop(tried[[best]])
  list(result = tried[[best]], used = columns[best])
}

stated_outcome <- function(x, columns, sides, players, options) {
  # Tennis scores are often the winner's first, so any plainer column decides.
  outcome <- tryCatch(
    best_results(x, columns, sides, players, options),
    pairkern_error_result = function(error) {
      best_results(x, columns, sides, players, c(options, sized = TRUE))
    }
  )
  used <- outcome$used
  if (!is.null(options$loser)) outcome$result <- 1 - outcome$result
  if (tells_margins(x[[used]], outcome$result, sides, options$codes)) {
    outcome$sized <- used
  }
  if (used != columns[1]) report_other_result(used, columns[1])
  # A column of winners is blank for a draw, which another column then notes.
  if (anyNA(outcome$result) && is.null(c(options$draws, options$edited))) {
    blank <- which(is.na(outcome$result))
    outcome$result[blank[noted_draws(x[blank, names(x) != used])]] <- 0.5
  }
  outcome
}

report_other_result <- function(used, passed) {
  inform_pairkern(
    "Took the results from the column {.field {used}}, since {.field {passed}}
     {?does/do} not say who won.", "columns"
  )
}

# The same word in both cells, such as P and P, is a game that was not played.
read_scores <- function(x, columns, options) {
  text <- Filter(is.character, x[columns])
  same <- if (length(text) == 2) unique(text[[1]][text[[1]] == text[[2]]])
  same <- fold_case(clean_text(as.character(same)))
  absent <- c(unplayed_words, setdiff(same, draw_words))
  lapply(columns, function(name) as_numbers(x[[name]], name, options, absent))
}

scored_outcome <- function(x, source, sides, players, options) {
  scores <- read_scores(x, source$scores, options)
  # Beside the result of a game of chess, other points are the standings.
  chess <- names_where(sample_text(x[source$result]), is_chess)
  if (length(chess) > 0 && sides$family != "home" &&
    mean((scores[[1]] + scores[[2]]) %in% c(1, NA)) < 0.6) {
    report_other_result(chess[1], source$scores)
    return(stated_outcome(x, chess[1], sides, players, options))
  }
  result <- result_of_scores(scores[[1]], scores[[2]])
  for (side in if (anyNA(result)) 1:2) {
    lone <- !is.finite(scores[[side]]) & !is.na(scores[[3 - side]])
    check_cells(
      x[[source$scores[side]]], lone, source$scores[side],
      "a score wherever the other side has one", "score",
      hint = "Fill in the score, or clear both if the game was not played."
    )
  }
  list(result = result, sized = source$scores)
}

# Logs of behaviour have no result, since the act is the result.
actor_outcome <- function(x, sides, options) {
  if (sides$family != "actor" || sides$given || !is.null(options$codes)) {
    abort_input(
      "Cannot tell who won between {.field {sides$columns}}.",
      c("columns", "unsettled"),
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
  winner_outcome(x, sides, options)
}

winner_outcome <- function(x, sides, options) {
  result <- rep(1, nrow(x))
  draws <- find_single(names(x), "draws", options, sides$columns)
  hint <- "If it does not flag draws, use {.code draws = FALSE}."
  for (column in draws) result[as_flags(x[[column]], column, hint)] <- 0.5
  if (is.null(c(draws, options$draws))) result[noted_draws(x)] <- 0.5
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

# Draws may be counted in several columns, such as `ties` and `both_bad`.
wins_outcome <- function(x, columns, options) {
  # BradleyTerry2's "adjusted" wins already hold half of each draw.
  adjusted <- all(grepl("adj", column_key(columns), fixed = TRUE))
  spare <- setdiff(names(x), c(columns, named_columns(options)))
  drawn <- column_key(spare) %in% usual_names$draws |
    has_meaning(spare, c("draws", "count", "wins")) &
      !has_meaning(spare, c("count", "wins"))
  draws <- options$draws %||% if (!adjusted) spare[drawn]
  columns <- c(columns, if (is.character(draws)) draws)
  counts <- do.call(cbind, lapply(columns, function(column) {
    as_numbers(x[[column]], column, options)
  }))
  for (at in seq_along(columns)) {
    beside <- counts[, if (at <= 2) 1:2 else at, drop = FALSE]
    check_counts(counts[, at], columns[at], rowSums(!is.na(beside)) > 0)
  }
  counts[is.na(counts)] <- 0
  counts <- cbind(
    counts[, 1:2, drop = FALSE], rowSums(counts[, -(1:2), drop = FALSE])
  )
  list(
    result = ifelse(rowSums(counts) > 0, 1, NA_real_), counts = counts,
    used = columns
  )
}
