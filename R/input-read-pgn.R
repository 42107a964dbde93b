# Chess games in Portable Game Notation, as a table with a column for each tag.
# Moves are passed over; the marker that ends them checks the Result tag.

# Comments come first, so that nothing inside one is taken for a tag. Moves
# match nothing, which keeps the tokens few. A comment may hold an opening
# brace, but with a line of tags as well it was more likely never closed. Not
# every program escapes the quotes in a tag.
pgn_token <- paste0(
  "(?m)(?:\\{[^{}]*+\\}|\\{(?:[^}\n]++|\n(?!\\[\\w+ +\"))*+\\}",
  "|;[^\n]*+|^%[^\n]*+)(*SKIP)(*FAIL)",
  "|\\[[ \t]*+\\w++[ \t]*+\"(?:(?:[^\"\\\\\n]++|\\\\.)*+|[^\n]{0,600}?)",
  "\"[ \t]*+\\]",
  "|(?<![^\\s})])(?:1-0|0-1|1/2-1/2|\\xc2\\xbd-\\xc2\\xbd|\\*)(?![^\\s\\[{;])",
  "|[][{}]"
)

read_pgn <- function(text, call) {
  tokens <- tokenise(text, pgn_token, call)
  stray <- tokens$at[tokens$text %in% c("[", "]", "{", "}")]
  check_syntax("a tag or comment that is not complete", text, stray, call)
  is_tag <- startsWith(tokens$text, "[")
  if (!any(is_tag)) abort_no_matches(NULL, call)
  tags <- pgn_tags(tokens$text[is_tag])
  game <- pgn_games(tags$name, is_tag)
  table <- spread_fields(game[is_tag], tags$name, tags$value, call)
  check_pgn_games(table, tokens$at, game, is_tag, text, call)
  pgn_table(table, tokens$text[!is_tag], game[!is_tag], call)
}

pgn_tags <- function(tokens) {
  cells <- distinct_values(tokens)
  name <- sub("^\\[\\s*(\\w+).*", "\\1", cells$values, perl = TRUE)
  value <- sub("^[^\"]*\"(.*)\"\\s*\\]$", "\\1", cells$values, perl = TRUE)
  value <- gsub("\\\\([\"\\\\])", "\\1", value, perl = TRUE)
  list(name = name[cells$index], value = value[cells$index])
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

check_pgn_games <- function(table, at, game, is_tag, text, call) {
  repeated <- at[is_tag][attr(table, "repeated")]
  check_syntax("a tag that its game already has", text, repeated, call)
  loose <- !is_tag & (game == 0 | !c(TRUE, utils::head(is_tag, -1)))
  check_syntax("the end of a game without tags", text, at[loose], call)
  for (tag in c("White", "Black")) {
    lacking <- if (tag %in% names(table)) which(is.na(table[[tag]])) else 1
    problem <- paste("a game without a", tag, "tag")
    check_syntax(problem, text, at[match(lacking, game)], call)
  }
}

pgn_table <- function(table, markers, game, call) {
  ending <- rep(NA_character_, nrow(table))
  ending[game] <- sub("\u00bd-\u00bd", "1/2-1/2", markers)
  result <- fill_na(table[["Result"]] %||% ending, ending)
  decided <- c("1-0", "0-1", "1/2-1/2")
  clash <- ending %in% decided & result %in% c(decided, "*") & result != ending
  if (any(clash)) {
    abort_input(
      "The Result tag of game {which(clash)[1]} is {.val {result[clash][1]}},
       but its moves end in {.val {ending[clash][1]}}.", "ambiguous_result",
      call, "Correct one of them."
    )
  }
  table$Result <- result
  # A question mark is PGN's word for a player who is not known.
  table$White[table$White == "?"] <- NA
  table$Black[table$Black == "?"] <- NA
  if (all(c("Date", "UTCDate") %in% names(table))) {
    digits <- function(date) nchar(gsub("\\D", "", date), keepNA = FALSE)
    better <- digits(table$UTCDate) > digits(table$Date)
    table$Date[better] <- table$UTCDate[better]
  }
  # Round 3.10 is the tenth board of round 3, and no decimal.
  if (any(has_match("[.]", table[["Round"]]))) table$Round <- I(table$Round)
  table
}
