# Results in a shape that cannot be read. They are refused by the name of their
# shape, so that nobody hunts for damage in a sound file.

has_joined_column <- function(names) {
  keys <- column_key(names)
  any(keys %in% c("match", "bout", "fight", "matchup", "fixture", "pairing")) &&
    any(keys %in% c("result", "outcome", "winner"))
}

abort_no_players <- function(x, call) {
  if (length(x) == 0) abort_no_matches(NULL, call)
  versus <- function(text) all(grepl(" (vs?[.]?|versus|[-@\u2013]) ", text))
  joined <- any(vapply(sample_text(x), versus, NA))
  abort_input(
    "Cannot tell which columns hold the players.", "columns", call,
    x = if (joined) {
      "Both players seem to be in one column. Split it, as
       {.code vignette(\"getting-data-in\")} shows under \"Both players in one
       column\"."
    },
    i = "The columns are {.val {shorten(names(x))}}.",
    i = "If two of them hold the players, name them with {.arg winner} and
         {.arg loser}, or with {.arg player1} and {.arg player2} and a result.
         For teams, name several each. For finishing orders, give
         {.arg contest}, {.arg player} and {.arg place} or {.arg points}. For
         best-worst sheets, give {.arg items}, {.arg best} and {.arg worst}.",
    i = if (!joined) {
      "{.code vignette(\"getting-data-in\")} has recipes for other layouts,
       such as a row per team per game."
    }
  )
}

# The columns that are named like the players' but for a number or a letter, as
# player3 is beside player1, and that name someone else.
numbered_players <- function(x, sides, players) {
  marks <- "[0-9]+|first|second|third|fourth|one|two|three|four"
  if (sides$family == "letter") marks <- "[a-h](?=(name|id)?$)"
  keys <- column_key(names(x))
  stems <- gsub(marks, "", keys, perl = TRUE)
  own <- names(x) %in% sides$columns
  alike <- Filter(is_plain, x[!own & stems != keys & stems %in% stems[own]])
  # Beside home and away, numbers are the scores of periods.
  ids <- sides$family != "home" && all(is_bare(utils::head(players$names)))
  names(Filter(function(column) {
    text <- column_text(column)
    text <- unique(text[!in_own_row(text, players, seq_along(text))])
    !all(if (ids) is_blank(text) else is_bare(text))
  }, alike))
}

check_two_sides <- function(x, sides, players, call) {
  further <- numbered_players(x, sides, players)
  if (length(further) > 0) abort_many_sides(sides, further, call)
}

abort_many_sides <- function(sides, further, call) {
  abort_input(
    "There seem to be more than two sides in a row.", "columns", call,
    x = "Beside {.field {sides$columns}} stands {.field {further[1]}}.",
    i = "Name the columns of two sides, one or several for each, with
         {.arg {side_arguments(sides)}}.",
    i = "For a finishing order, give each player a row, and name the columns
         with {.arg contest}, {.arg player} and {.arg place}.",
    i = "For a best-worst sheet, give {.arg items}, {.arg best} and
         {.arg worst}. For points with a column per player, give {.arg points}."
  )
}
