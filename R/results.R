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
  "unplayed", "not played", "no result", "no contest", "scheduled", "tbd"
)

result_text <- function(values) {
  text <- fold_case(cell_text(values))
  gsub(" ?[-:\u2010-\u2014\u2212] ?", "-", text, perl = TRUE)
}

# A reading is list(result, known): `known` is FALSE where it makes no sense of
# a row. The whole column must make sense under one reading, and only one.
read_results <- function(x, column, sides, players, options, call) {
  check_column(x[[column]], column, call)
  cells <- distinct_values(x[[column]])
  coded <- code_reading(cells$values, options$codes)
  if (any(c("win", "loss") %in% names(options$codes))) {
    return(settle_readings(list(spread(coded, cells)), x, column, call, TRUE))
  }
  words <- word_reading(cells$values, names(x), column, sides)
  readings <- list(spread(overlay(words, coded), cells))
  bare <- all(is_bare(cells$values) | coded$known)
  of_winners <- !is.null(options$winner) | grepl("^winn", column_key(column))
  # Numbers are players' ids only in a column that says that it holds winners.
  if (of_winners || !bare) {
    named <- name_reading(cells, players, coded)
    # There, "A" is a player before it is "away", though not before "model_a".
    first <- of_winners & sides$family != "letter"
    if (first && isTRUE(named$complete)) readings <- NULL
    readings <- c(readings, Filter(length, list(named)))
  }
  understood <- any(vapply(readings, function(one) all(one$known), NA))
  if (bare && !understood && !has_own_names(sides, column)) {
    abort_bare(cells, column, sides, call)
  }
  settle_readings(readings, x, column, call)
}

spread <- function(reading, cells) {
  known <- if (all(reading$known)) TRUE else reading$known[cells$index]
  list(result = reading$result[cells$index], known = known)
}

overlay <- function(reading, top) {
  reading$result[top$known] <- top$result[top$known]
  reading$known <- reading$known | top$known
  reading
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
  text <- cell_text(values)
  at <- match(text, cell_text(codes))
  numbers <- bare_numbers(values)
  by_number <- match(numbers, bare_numbers(codes), incomparables = NA)
  at[is.na(at)] <- by_number[is.na(at)]
  complete <- any(c("win", "loss") %in% names(codes))
  list(
    result = unname(code_meanings[names(codes)])[at],
    known = !is.na(at) | (complete & is_blank(text))
  )
}

# The values that mean the same whichever side is which.
neutral_reading <- function(text) {
  drawn <- text %in% draw_words
  list(
    result = ifelse(drawn, 0.5, NA_real_),
    known = drawn | is_blank(text) | text %in% unplayed_words
  )
}

word_reading <- function(values, names, column, sides) {
  text <- result_text(values)
  ordered <- in_written_order(names, sides)
  result <- side_results(text, sides)
  if (ordered || sides$given) {
    result[text %in% win_words] <- 1
    result[text %in% loss_words] <- 0
  }
  if (ordered || sides$family == "colour") {
    result[is.na(result)] <- scoreline_results(text, sides)[is.na(result)]
  }
  if (has_own_names(sides, column)) {
    numbers <- bare_numbers(values)
    own <- numbers %in% c(0, 0.5, 1)
    result[own] <- numbers[own]
  }
  reading <- overlay(
    list(result = result, known = !is.na(result)), neutral_reading(text)
  )
  if (sides$family == "colour") {
    # In chess, nobody scores only where neither player came.
    reading$result[text %in% "0-0"] <- NA
  }
  reading
}

# "model_a", "home", "H", "White wins": the winner by its side or its column.
side_results <- function(text, sides) {
  keys <- sub("(.)(wins?|won)$", "\\1", column_key(text))
  keys[grepl("^[0-9]*$", keys)] <- NA
  patterns <- c(side_patterns(sides), "", "")
  words <- strsplit(patterns, "|", fixed = TRUE)
  initials <- switch(sides$family,
    home = c("h", "a"),
    colour = c("w", "b"),
    number = c("p1", "p2")
  )
  # "W" is white or a win, which agree only while white is player1.
  if (sides$flipped) initials <- if (sides$family != "colour") rev(initials)
  result <- rep(NA_real_, length(text))
  for (side in 1:2) {
    own <- c(words[[side]], initials[side], column_key(sides$columns[side]))
    result[keys %in% own] <- 2 - side
  }
  result
}

scoreline_results <- function(text, sides) {
  pattern <- "^([0-9]{0,4}(?:[.,]5|\u00bd)?)-([0-9]{0,4}(?:[.,]5|\u00bd)?)$"
  text[!grepl(pattern, text, perl = TRUE)] <- NA
  first <- bare_numbers(sub(pattern, "\\1", text, perl = TRUE))
  second <- bare_numbers(sub(pattern, "\\2", text, perl = TRUE))
  result <- (sign(first - second) + 1) / 2
  if (sides$flipped) 1 - result else result
}

# NULL if no value is a player's name.
name_reading <- function(cells, players, coded) {
  player <- match(cell_text(cells$values), players$names)
  if (all(is.na(player))) {
    return(NULL)
  }
  neutral <- neutral_reading(result_text(cells$values))
  # Where a player is called D, a D in someone else's row is no draw.
  neutral$known[!is.na(player)] <- FALSE
  neutral <- overlay(neutral, coded)
  winner <- player[cells$index]
  result <- neutral$result[cells$index]
  known <- neutral$known[cells$index]
  first <- which(winner == players$first)
  second <- which(winner == players$second)
  result[first] <- 1
  result[second] <- 0
  known[c(first, second)] <- TRUE
  list(result = result, known = known, complete = all(known))
}

settle_readings <- function(readings, x, column, call, coded = FALSE) {
  unknown <- vapply(readings, function(one) sum(!one$known), 0)
  best <- readings[unknown == min(unknown)]
  if (min(unknown) > 0) {
    expected <- if (coded) {
      "only the values in {.arg codes}"
    } else {
      "results that say which of the row's players won"
    }
    abort_cells(
      x[[column]], !best[[length(best)]]$known, column, expected, "result",
      call,
      "Correct the value, or say what each one means for the first player, as in
       {.code codes = c(win = \"W\", loss = \"L\", draw = \"D\")}."
    )
  }
  if (length(best) > 1 && !identical(best[[1]]$result, best[[2]]$result)) {
    abort_pairkern(
      c(
        "The values of {.field {column}} could be names of players or codes for
         results.",
        i = "If they are codes, give {.arg codes}. If they are names, make a
             column of losers and give {.arg winner} and {.arg loser}."
      ),
      "ambiguous_result",
      call = call
    )
  }
  best[[1]]$result
}

abort_bare <- function(cells, column, sides, call) {
  abort_pairkern(
    c(
      "Cannot tell what the values of {.field {column}} mean:
       {.val {utils::head(sort(cell_text(cells$values)), 6)}}.",
      i = "Packages disagree on which number means that the first player won.",
      i = "Say what they mean for {.field {sides$columns[1]}}, as in
           {.code codes = c(win = 1, loss = 0, draw = 0.5)}."
    ),
    "ambiguous_result",
    call = call
  )
}
