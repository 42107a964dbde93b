# A column of results as 1, 0, 0.5 or NA (not played), for player1.

win_words <- c("w", "win", "wins", "won", "victory")
loss_words <- c("l", "loss", "lose", "loses", "lost", "defeat")
draw_words <- c(
  "d", "draw", "drawn", "drew", "t", "tie", "tied", "=", "equal", "1/2",
  "\u00bd", "1/2-1/2", "\u00bd-\u00bd", "tie (bothbad)", "tie(bothbad)",
  "both_bad", "bothbad", "both bad", "both_good", "both good"
)
unplayed_words <- c(
  "*", "postponed", "ppd", "p-p", "cancelled", "canceled", "abandoned", "void",
  "unplayed", "not played", "no result", "no contest", "nc", "scheduled",
  "tbd"
)

result_text <- function(values) {
  text <- fold_case(cell_text(values))
  gsub(" ?[-:\u2010-\u2014\u2212] ?", "-", text, perl = TRUE)
}

# The rows with one of `words` in any column whose key matches `heading`.
rows_saying <- function(x, heading, words) {
  columns <- Filter(is.atomic, x[grepl(heading, column_key(names(x)))])
  rows <- lapply(columns, function(column) {
    cells <- distinct_values(column)
    said <- result_text(cells$values) %in% words
    if (any(said)) which(said[cells$index])
  })
  unique(unlist(rows, use.names = FALSE))
}

result_of_scores <- function(score1, score2) (sign(score1 - score2) + 1) / 2

# A reading has Inf for a game that was not played, and NA where it makes no
# sense of a value. The whole column must make sense under one reading, and only
# one.
read_results <- function(x, column, sides, players, options, call) {
  check_column(x[[column]], column, call)
  cells <- distinct_values(x[[column]])
  coded <- code_reading(cells$values, options$codes)
  decisive <- any(c("win", "loss") %in% names(options$codes))
  own <- has_own_names(sides, column) && !decisive
  words <- word_reading(cells$values, names(x), sides, own, options$sized)
  # Codes add to the usual words, unless they turn one of them round.
  if (any(abs(words - coded) == 1, na.rm = TRUE)) {
    words <- neutral_reading(result_text(cells$values))
  }
  readings <- list(fill_na(coded, words)[cells$index])
  bare <- all(is_bare(cells$values) | !is.na(coded))
  of_winners <- column %in% c(options$winner, sides$winner) |
    grepl("^winn", column_key(column))
  # Numbers are players' ids only in a column that says that it holds winners.
  if (!bare || (of_winners && !decisive)) {
    named <- name_reading(cells, players, coded)
    # There, "A" is a player before it is "away", though not before "model_a".
    first <- of_winners & sides$family != "letter"
    if (all(first, length(named) > 0, !anyNA(named))) readings <- NULL
    readings <- c(readings, Filter(length, list(named)))
  }
  understood <- !all(vapply(readings, anyNA, NA))
  if (bare && !any(understood, own, decisive)) {
    abort_bare(cells, column, sides, call)
  }
  settle_readings(readings, x[[column]], column, sides, call)
}

bare_numbers <- function(values) {
  if (is.numeric(values) || is.logical(values)) {
    return(as.double(values))
  }
  text <- fold_case(cell_text(values))
  text <- sub("^true$", "1", sub("^false$", "0", text))
  parse_numbers(sub(",", ".", text, fixed = TRUE), ".")
}

is_bare <- function(values) {
  !is.na(bare_numbers(values)) | is_blank(cell_text(values))
}

code_reading <- function(values, codes) {
  at <- fill_na(
    match(cell_text(values), cell_text(codes)),
    match(bare_numbers(values), bare_numbers(codes), incomparables = NA)
  )
  unname(code_meanings[names(codes)])[at]
}

# The values that mean the same whichever side is which.
neutral_reading <- function(text) {
  unplayed <- is_blank(text) | text %in% unplayed_words
  ifelse(text %in% draw_words, 0.5, ifelse(unplayed, Inf, NA_real_))
}

# `own` says that numbers mean what they do in the package's own tables, and
# `sized` that graded words and tennis scores are read too.
word_reading <- function(values, names, sides, own, sized = NULL) {
  text <- result_text(values)
  ordered <- in_written_order(names, sides)
  result <- side_results(text, sides)
  if (ordered || sides$given) {
    result[text %in% win_words] <- 1
    result[text %in% loss_words] <- 0
  }
  if (ordered || sides$family == "colour") {
    result <- fill_na(result, scoreline_results(text, sides))
  }
  if (isTRUE(sized)) {
    result <- fill_na(result, sized_results(text, sides, ordered))
  }
  if (own) {
    numbers <- bare_numbers(values)
    result[numbers %in% c(0, 0.5, 1)] <- numbers[numbers %in% c(0, 0.5, 1)]
  }
  # In chess, nobody scores only where neither player came.
  if (sides$family == "colour") result[text %in% "0-0"] <- Inf
  fill_na(neutral_reading(text), result)
}

# "model_a", "home", "H", "White wins": the winner by its side or its column.
side_results <- function(text, sides) {
  keys <- sub("(.)(wins?|won)$", "\\1", column_key(text))
  keys[grepl("^[0-9]*$", keys)] <- NA
  # "W" is white or a win, which agree only while white is player1.
  initials <- if (!sides$flipped || sides$family != "colour") {
    side_patterns(sides, side_initials)
  }
  result <- rep(NA_real_, length(text))
  for (side in 1:2) {
    own <- c(side_patterns(sides)[side], initials[side])
    own <- c(column_key(sides$columns[side]), own)
    result[keys %in% unlist(strsplit(own, "|", fixed = TRUE))] <- 2 - side
  }
  result
}

scoreline_results <- function(text, sides) {
  result <- result_of_scores(scoreline_gaps(text), 0)
  if (sides$flipped) 1 - result else result
}

# The first score of "2-1" less the second.
scoreline_gaps <- function(text) {
  pattern <- "^([0-9]{0,4}(?:[.,]5|\u00bd)?)-([0-9]{0,4}(?:[.,]5|\u00bd)?)$"
  text[!grepl(pattern, text, perl = TRUE)] <- NA
  first <- bare_numbers(sub(pattern, "\\1", text, perl = TRUE))
  second <- bare_numbers(sub(pattern, "\\2", text, perl = TRUE))
  first - second
}

# NULL if no value is a player's name.
name_reading <- function(cells, players, coded) {
  player <- match(cell_text(cells$values), players$names)
  player[coded %in% 0:1] <- NA
  if (all(is.na(player))) {
    return(NULL)
  }
  neutral <- neutral_reading(result_text(cells$values))
  # Where a player is called D, a D in someone else's row is no draw.
  neutral[!is.na(player)] <- NA
  by_player(player, fill_na(coded, neutral), cells$index, players, c(1, 0))
}

settle_readings <- function(readings, x, column, sides, call) {
  unknown <- vapply(readings, function(one) sum(is.na(one)), 0)
  best <- readings[unknown == min(unknown)]
  if (min(unknown) > 0) {
    hint <- "Correct the value, name another column with {.arg result}, or say
             what the values mean for {.field {sides$columns[1]}}, as in
             {.code codes = c(win = \"W\", loss = \"L\", draw = \"D\")}."
    check_cells(
      x, is.na(best[[length(best)]]), column,
      "results that say which of the row's players won", "result", call,
      paste(c(hint, graded_hint(unique(x))), collapse = " ")
    )
  }
  if (length(best) > 1 && !identical(best[[1]], best[[2]])) {
    abort_input(
      "The values of {.field {column}} could be names of players or codes for
       results.", "ambiguous_result", call,
      "If they are codes, give {.arg codes}. If they are names, make a column of
       losers and give {.arg winner} and {.arg loser}."
    )
  }
  result <- best[[1]]
  if (max(result) == Inf) replace(result, result == Inf, NA) else result
}

abort_bare <- function(cells, column, sides, call) {
  abort_input(
    "Cannot tell what the values of {.field {column}} mean:
     {.val {utils::head(sort(cell_text(cells$values)), 6)}}.",
    "ambiguous_result", call,
    i = "Packages disagree on which number means that the first player won.",
    i = "Say what they mean for {.field {sides$columns[1]}}, as in
         {.code codes = c(win = 1, loss = 0, draw = 0.5)}.",
    i = graded_hint(cells$values)
  )
}

graded_hint <- function(values) {
  numbers <- stats::na.omit(bare_numbers(values))
  if (length(numbers) > 3 || any(numbers %% 0.5 != 0, na.rm = TRUE)) {
    "If they are grades or shares of a win, turn them into columns for
     {.arg wins1} and {.arg wins2}, as {.code vignette(\"getting-data-in\")}
     shows under \"Graded preferences\"."
  }
}
