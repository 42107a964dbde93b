# A column of results as 1, 0, 0.5 or NA (not played), for player1.

win_words <- c("w", "win", "wins", "won", "victory", "w/l")
loss_words <- c("l", "loss", "lose", "loses", "lost", "defeat", "l/w")
draw_words <- c(
  "d", "draw", "drawn", "drew", "t", "tie", "tied", "=", "equal", "1/2",
  "\u00bd", "1/2-1/2", "\u00bd-\u00bd", "tie (bothbad)", "tie(bothbad)",
  "both_bad", "bothbad", "both bad", "both_good", "both good", "d/d", "remis",
  "unentschieden", "nul", "match nul", "empate", "pareggio", "gelijk"
)
unplayed_words <- c(
  "*", "postponed", "ppd", "p-p", "cancelled", "canceled", "abandoned", "void",
  "unplayed", "not played", "no result", "no contest", "nc", "nc/nc",
  "scheduled", "tbd", "bye", "+/-", "-/+", "-/-", "+--", "--+", "abgesagt",
  "afgelast", "annul\u00e9", "report\u00e9", "aplazado", "adiado", "rinviata"
)
chess_results <- c(
  "1-0", "0-1", "0-0", "1/2-1/2", "\u00bd-\u00bd", "0.5-0.5", "0,5-0,5"
)

result_text <- function(values) {
  text <- fold_case(cell_text(values))
  gsub(" ?[-:\u2010-\u2014\u2212] ?", "-", text, perl = TRUE)
}

# Whether most values are those of chess, which tell no score.
is_chess <- function(values) {
  isTRUE(mean(known(result_text(values)) %in% chess_results) > 0.6)
}

# The rows with one of `words` in any column whose key matches `heading`.
rows_saying <- function(x, heading, words) {
  columns <- Filter(is.atomic, x[grepl(heading, column_key(names(x)))])
  says <- function(text) result_text(text) %in% words
  unique(unlist(lapply(columns, function(x) which(by_value(x, says)))))
}

result_of_scores <- function(score1, score2) (sign(score1 - score2) + 1) / 2

# The whole column must make sense under one reading, and only one.
read_results <- function(x, column, sides, players, options) {
  readings <- result_readings(x, column, sides, players, options)
  result <- readings[[length(readings)]]
  hint <- "Correct the value, name another column with {.arg result}, or say
           with {.arg codes} what the values mean for
           {.field {sides$columns[1]}}."
  check_cells(
    x[[column]], if (anyNA(result)) is.na(result), column,
    "results that say which of the row's players won",
    c("result", if (mean(is.na(result)) > 0.5) "unsettled"),
    hint = paste(hint, graded_hint(unique(x[[column]])))
  )
  if (!identical(readings[[1]], result)) {
    abort_input(
      "The values of {.field {column}} could be names of players or codes for
       results.", "ambiguous_result",
      i = "If they are codes, give {.arg codes}. If they are names, make a
           column of losers and give {.arg winner} and {.arg loser}."
    )
  }
  if (max(result) == Inf) replace(result, result == Inf, NA) else result
}

# By words and by names, whichever make most sense. A reading has Inf for a game
# that was not played, and NA where it makes no sense of a value.
result_readings <- function(x, column, sides, players, options) {
  check_column(x[[column]], column)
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
  of_winners <- column %in% c(options$winner, options$loser, sides$winner) |
    grepl("^winn", column_key(column))
  # Numbers are players' ids only in a column that says that it holds winners.
  named <- if (!bare || of_winners && !decisive) {
    name_reading(cells, players, coded)
  }
  # There, "A" is a player before it is "away", though not before "model_a".
  first <- of_winners & sides$family != "letter" & !anyNA(named %||% NA)
  readings <- c(readings[!first], Filter(length, list(named)))
  unknown <- vapply(readings, function(one) sum(is.na(one)), 0)
  if (bare && !any(unknown == 0, own, decisive)) {
    abort_bare(cells, column, sides)
  }
  readings[unknown == min(unknown)]
}

# The codes ">0" and "<0" stand for any number of that sign, and for any score
# such as "3-1" whose first part is the greater or the less.
code_reading <- function(values, codes) {
  at <- fill_na(
    match(cell_text(values), cell_text(codes)),
    match(bare_numbers(values), bare_numbers(codes), incomparables = NA)
  )
  coded <- unname(code_meanings[names(codes)])
  if (!all(c(">0", "<0") %in% codes)) {
    return(coded[at])
  }
  lead <- fill_na(bare_numbers(values), score_leads(result_text(values)))
  signs <- c(coded[codes == "<0"], 0.5, coded[codes == ">0"])
  fill_na(coded[at], signs[sign(lead) + 2])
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
    scored <- result_of_scores(scoreline_gaps(text), 0)
    result <- fill_na(result, abs(sides$flipped - scored))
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

# NULL if no value is a player's name.
name_reading <- function(cells, players, coded) {
  text <- replace(cell_text(cells$values), coded %in% 0:1, NA)
  named <- text %in% players$names
  if (any(named)) {
    # Where a player is called D, a D in someone else's row is no draw.
    neutral <- replace(neutral_reading(result_text(cells$values)), named, NA)
    won <- (named_side(text[cells$index], players) + 1) / 2
    fill_na(won, fill_na(coded, neutral)[cells$index])
  }
}

abort_bare <- function(cells, column, sides) {
  abort_pairkern(
    c(
      "Cannot tell what the values of {.field {column}} mean:
       {.val {utils::head(sort(cell_text(cells$values)), 6)}}.",
      i = "Say with {.arg codes} which of them mean a win, a loss and a draw
           for {.field {sides$columns[1]}}.",
      i = graded_hint(cells$values)
    ),
    c("ambiguous_result", "unsettled"),
    column = column
  )
}

graded_hint <- function(values) {
  numbers <- known(bare_numbers(values))
  if (length(numbers) > 3 || any(numbers %% 0.5 != 0, na.rm = TRUE)) {
    "If they are grades or shares of a win, turn them into columns for
     {.arg wins1} and {.arg wins2}, as {.code vignette(\"getting-data-in\")}
     shows under \"Graded preferences\"."
  }
}
