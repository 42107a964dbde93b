# Which column plays which part: as the user says, or else by its usual name.

# The column called `name`: exactly, or failing that in another spelling.
find_named <- function(names, name, arg) {
  if (name %in% names) {
    return(name)
  }
  key <- column_key(name)
  close <- names[column_key(names) == key & nzchar(key)]
  if (length(close) != 1) {
    abort_input(
      "{.arg {arg}} names the column {.val {name}}, which is not there.",
      "columns",
      i = "The columns are {.val {shorten(names)}}."
    )
  }
  close
}

resolve_options <- function(names, options) {
  for (arg in unique(names(named_columns(options)))) {
    options[[arg]] <- vapply(options[[arg]], find_named, "",
      names = names, arg = arg, USE.NAMES = FALSE
    )
  }
  # The dates may also be what tells contests apart.
  dates <- intersect(options$contest, options[["date"]])
  given <- named_columns(options)
  given <- given[names(given) != "date" | !given %in% dates]
  twice <- given[given %in% given[duplicated(given)]]
  if (length(twice) > 0) {
    abort_input(
      "{.arg {unique(names(twice))}} name{?s/} the same column,
       {.field {twice[1]}}, twice.", "argument"
    )
  }
  options
}

# The column for a part that one column plays; NULL if there is none.
find_single <- function(names, part, options, taken = NULL) {
  given <- options[[part]]
  if (!is.null(given)) {
    return(if (is.character(given)) given)
  }
  names <- setdiff(names, c(taken, named_columns(options)))
  if (part %in% names) {
    return(part)
  }
  rank <- match(column_key(names), usual_names[[part]])
  # Of several dates or results the most usual name wins; counts have no order.
  if (part == "weight") rank <- sign(rank)
  found <- names[which(rank == min(rank, Inf, na.rm = TRUE))]
  sole_choice(found, length(found), paste0("`", part, "`"))
}

# "`score1` for Home and `score2` for Away": nothing else tells the user that
# player1 is not the column that stands first.
for_sides <- function(stem, sides) {
  cli::format_inline(
    "{.arg {stem}1} for {.field {sides$columns[1]}} and ",
    "{.arg {stem}2} for {.field {sides$columns[2]}}"
  )
}

# The columns `found`, which make up `count` choices; NULL if there is none.
sole_choice <- function(found, count, args) {
  if (count > 1) {
    abort_input(
      "More than one choice of columns fits: {.field {unique(found)}}.",
      "ambiguous_columns", i = "Say which to use, with {args}."
    )
  }
  if (count == 1) found
}

one_pair <- function(names, pairs, args) {
  sole_choice(names[c(pairs$first, pairs$second)], nrow(pairs), args)
}

# The two columns of players: list(columns, family, flipped, given). `flipped`
# says that player1 is the family's second side, as `away` is. `winner` is the
# column of winners, where the table has winners and losers as well.
find_sides <- function(x, options) {
  names <- names(x)
  if (!is.null(options$player1)) {
    given <- c(options$player1, options$player2)
    usual <- usual_sides(given) %||% new_sides(given, "other")
    return(new_sides(given, usual$family, usual$columns[1] != given[1], TRUE))
  }
  sides <- if (is.null(options$loser)) usual_sides(names)
  ranked <- if (is.null(sides) || !any(result_options %in% names(options))) {
    winner_sides(names, options)
  }
  if (is.null(sides)) {
    if (is.null(ranked)) abort_no_players(names)
    refuse_results(options)
  }
  if (!prefers_sides(x, sides, ranked)) {
    return(ranked)
  }
  c(sides, winner = ranked$columns[1])
}

abort_no_players <- function(names) {
  if (length(names) == 0) abort_no_matches(NULL)
  abort_input(
    "The headings do not say who played and won.", c("columns", "unsettled"),
    i = "The columns are {.val {shorten(names)}}.",
    i = "Name two with {.arg winner} and {.arg loser}, or with {.arg player1}
         and {.arg player2} and a result. For finishing orders, give
         {.arg contest}, {.arg player} and {.arg place} or {.arg points}. See
         {.code vignette(\"getting-data-in\")}.",
    i = if (length(names) == 1) "To split a file's lines, give {.arg delim}."
  )
}

refuse_results <- function(options) {
  refuse_options(
    options, result_options,
    "the columns hold winners and losers, not `player1` and `player2`"
  )
}

new_sides <- function(columns, family, flipped = FALSE, given = FALSE) {
  list(columns = columns, family = family, flipped = flipped, given = given)
}

side_arguments <- function(sides) {
  if (sides$family == "winner") c("winner", "loser") else paste0("player", 1:2)
}

result_options <- c("result", "score1", "score2", "wins1", "wins2", "codes")

usual_sides <- function(names) {
  if (all(c("player1", "player2") %in% names)) {
    return(new_sides(c("player1", "player2"), "number"))
  }
  keys <- column_key(names)
  for (family in setdiff(names(side_families), "winner")) {
    pairs <- player_pairs(keys, family)
    columns <- one_pair(names, pairs, "`player1` and `player2`")
    if (!is.null(columns)) {
      return(new_sides(columns, family))
    }
  }
}

winner_sides <- function(names, options) {
  given <- list(options$winner, options$loser)
  keys <- column_key(names)
  if (is.null(unlist(given))) {
    pairs <- player_pairs(keys, "winner")
    columns <- one_pair(names, pairs, "`winner` and `loser`")
  } else {
    for (side in which(lengths(given) == 0)) {
      usual <- paste0(c("winner", "loser")[side], c("name", ""))
      given[side] <- list(setdiff(names[keys %in% usual], unlist(given)))
    }
    columns <- if (all(lengths(given) == 1)) unlist(given)
  }
  if (!is.null(columns)) new_sides(columns, "winner")
}

# With both home and away and winner and loser, the sides say more (who was at
# home), provided that they are the same players.
prefers_sides <- function(x, sides, ranked) {
  if (is.null(sides) || is.null(ranked) || sides$family == "actor") {
    return(is.null(ranked))
  }
  if (has_own_names(sides, intersect("result", names(x)))) {
    return(TRUE)
  }
  text <- sample_text(x[c(sides$columns, ranked$columns[1])])
  length(text) == 3 && any(is_among(text[[3]], text[1:2]))
}

has_own_names <- function(sides, result) {
  identical(c(sides$columns, result), c("player1", "player2", "result"))
}

# Whether these are the columns of a table of matches.
has_own_columns <- function(names) all(match_columns[1:4] %in% names)

# The patterns for player1's side and player2's.
side_patterns <- function(sides, families = side_families) {
  patterns <- families[[sides$family]]
  if (sides$flipped) rev(patterns) else patterns
}

# Whether "first" can only mean player1: not so if away is written before home.
in_written_order <- function(names, sides) {
  !sides$flipped &&
    (sides$family %in% c("number", "letter", "opponent", "actor") ||
      !is.unsorted(match(sides$columns, names)))
}

# The two columns of "scores", of "wins" or, more loosely named, of "totals";
# NULL if there are none.
find_measure <- function(names, sides, measure) {
  keys <- column_key(names)
  keys[names %in% sides$columns] <- ""
  if (sides$family == "home" && measure == "scores") {
    keys[keys %in% c("fthg", "hg")] <- "homegoals"
    keys[keys %in% c("ftag", "ag")] <- "awaygoals"
  }
  stem <- if (measure == "wins") "wins" else "score"
  candidates <- list(
    side_patterns(sides),
    column_key(sides$columns),
    if (in_written_order(names, sides)) side_families$number,
    if (measure == "totals") side_patterns(sides, side_initials)
  )
  for (patterns in Filter(length, candidates)) {
    pairs <- measure_pairs(keys, patterns, measure)
    found <- one_pair(names, pairs, for_sides(stem, sides))
    if (!is.null(found)) {
      return(found)
    }
  }
}
