# Chess games in Portable Game Notation, as a table with a column for each tag.
# Moves are passed over; the marker that ends them checks the Result tag.

# Comments come first, so that nothing inside one is taken for a tag. Of the
# moves only the first matches, which keeps the tokens few. A comment may hold
# an opening brace, but with a line of tags as well it was more likely never
# closed. A tag may run on to a line that is no tag, and not every program
# escapes the quotes in one.
pgn_token <- paste0(
  "(?m)(?:\\{[^{}]*+\\}|\\{(?:[^}\n]++|\n(?!\\[\\w+ +\"))*+\\}",
  "|;[^\n]*+|^%[^\n]*+)(*SKIP)(*FAIL)|\\[\\s*+\\w++\\s*+\"",
  "(?:(?:[^\"\\\\\n]++|\\\\.|\n(?!\\[))*+|[^\n]{0,600}?)\"\\s*+\\]",
  "|(?<![^\\s})])(?:1-0|0-1|1/2-1/2|\\xc2\\xbd-\\xc2\\xbd|\\*)(?![^\\s\\[{;])",
  "|(?<![^\\s}])1[.]|[][{}]"
)

read_pgn <- function(text, options) {
  tokens <- tokenise(text, pgn_token)
  stray <- tokens$at[tokens$text %in% c("[", "]", "{", "}")]
  check_syntax("a tag or comment that is not complete", text, stray)
  moves <- tokens$at[tokens$text == "1."]
  tokens <- lapply(tokens, `[`, tokens$text != "1.")
  is_tag <- startsWith(tokens$text, "[")
  if (!any(is_tag)) abort_no_matches(NULL)
  tags <- pgn_tags(tokens$text[is_tag])
  game <- pgn_games(tags$name, is_tag)
  table <- spread_fields(game[is_tag], tags$name, tags$value)
  check_pgn_games(table, tokens$at, game, is_tag, text)
  table <- pgn_table(table, tokens$text[!is_tag], game[!is_tag])
  moved <- seq_len(nrow(table)) %in% game[findInterval(moves, tokens$at)]
  notes <- list(reasons = pgn_reasons(table, moved))
  # The format names its own sides, whatever other tags a game has.
  if (!any(player_options %in% names(options))) {
    notes <- c(notes, player1 = "White", player2 = "Black", result = "Result")
  }
  structure(table, notes = notes)
}

pgn_tags <- function(tokens) {
  cells <- distinct_values(tokens)
  tags <- captures(
    "(?s)^\\[\\s*(?<name>\\w+)\\s*\"(?<value>.*)\"\\s*\\]$", cells$values
  )
  value <- gsub("\\\\([\"\\\\])", "\\1", tags$value, perl = TRUE)
  value <- gsub("\\h*\r?\n\\h*", " ", value, perl = TRUE)
  list(name = tags$name[cells$index], value = value[cells$index])
}

# The game of each token. One begins at the first tag after an end marker or,
# in files without moves, at the tag that began the first.
pgn_games <- function(names, is_tag) {
  begins <- is_tag & !c(FALSE, utils::head(is_tag, -1))
  first <- which(is_tag)[names == names[1]]
  block <- cumsum(begins)[first]
  begins[first[duplicated(block)]] <- TRUE
  cumsum(begins)
}

check_pgn_games <- function(table, at, game, is_tag, text) {
  repeated <- at[is_tag][attr(table, "repeated")]
  check_syntax("a tag that its game already has", text, repeated)
  loose <- !is_tag & (game == 0 | !c(TRUE, utils::head(is_tag, -1)))
  check_syntax("the end of a game without tags", text, at[loose])
  for (tag in c("White", "Black")) {
    lacking <- if (tag %in% names(table)) which(is.na(table[[tag]])) else 1
    problem <- paste("a game without a", tag, "tag")
    check_syntax(problem, text, at[match(lacking, game)])
  }
}

pgn_table <- function(table, markers, game) {
  ending <- rep(NA_character_, nrow(table))
  ending[game] <- sub("\u00bd-\u00bd", "1/2-1/2", markers)
  result <- fill_na(table[["Result"]] %||% ending, ending)
  decided <- c("1-0", "0-1", "1/2-1/2")
  clash <- ending %in% decided & result %in% c(decided, "*") & result != ending
  if (any(clash)) {
    abort_input(
      "The Result tag of game {which(clash)[1]} is {.val {result[clash][1]}},
       but its moves end in {.val {ending[clash][1]}}.", "ambiguous_result",
      i = "Correct one of them."
    )
  }
  table$Result <- result
  if (all(c("Date", "UTCDate") %in% names(table))) {
    digits <- function(date) nchar(gsub("\\D", "", date), keepNA = FALSE)
    better <- digits(table$UTCDate) > digits(table$Date)
    table$Date[better] <- table$UTCDate[better]
  }
  # Round 3.10 is the tenth board of round 3, and no decimal.
  if (any(has_match("[.]", table[["Round"]]))) table$Round <- I(table$Round)
  table
}

# Why each game is set aside, or NA. A game without moves was not played if its
# ending says so or, in any language, is unlike those of the games with moves.
pgn_reasons <- function(table, moved) {
  ending <- table[["Termination"]] %||% character(nrow(table))
  ending <- fold_case(clean_text(ending))
  last_word <- sub(".* ", "", ending)
  played <- is_blank(ending) | last_word %in% last_word[moved] |
    has_match("normal|time|resign|mate|agree|adjudic|repetit|material", ending)
  forfeit <- "unplayed|not played|forfeit|default|no.?show|walk.?over|abandon"
  said <- has_match(forfeit, ending) & !has_match("time", ending)
  unplayed <- !moved & (said | any(moved) & !played) | ending %in% "unplayed"
  unknown <- has_match("^[?]+$", table$White) | has_match("^[?]+$", table$Black)
  replace(ifelse(unplayed, "unplayed", NA), unknown, "unknown player")
}
