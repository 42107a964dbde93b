# The arguments that as_matches() and read_matches() share, checked once and
# carried as a list that holds only those that were given. Readers add what they
# know, such as the `file`, or that the roles are `settled` and need no check.

side_options <- c(
  "winner", "loser", "player1", "player2", "result", "score1", "score2",
  "wins1", "wins2"
)
order_options <- c("contest", "player", "place")
pick_options <- c("best", "worst")
sheet_options <- c("items", pick_options, "points")
player_options <- c(side_options, order_options, sheet_options)
role_options <- setdiff(player_options, "contest")
column_options <- c(player_options, "weight", "date", "advantage", "draws")
option_names <- c(column_options, "codes", "date_format", "decimal_mark")
file_option_names <- c("format", "sheet", "header", "skip", "delim", "encoding")

match_options <- function(options) {
  options <- options[!vapply(options, is.null, NA)]
  for (name in intersect(names(options), column_options)) {
    check_column_option(options[[name]], name)
  }
  if (!is.null(options$date_format)) {
    check_date_format(options$date_format)
  }
  mark <- options$decimal_mark
  if (!is.null(mark) && !rlang::is_string(mark, c(".", ","))) {
    abort_argument(mark, "\".\" or \",\"", "decimal_mark")
  }
  if (!is.null(options$codes)) options$codes <- as_codes(options$codes)
  check_option_pairs(options)
  check_exclusive(options)
  options
}

check_column_option <- function(x, name) {
  flags <- c(
    if (name %in% c("advantage", "place", "points")) TRUE,
    if (!name %in% c(side_options, "player", "items", "points")) FALSE
  )
  several <- name %in%
    c(side_options[1:5], "contest", "items", "place", "points", "draws")
  named <- is.character(x) && !anyNA(x) &&
    (length(x) == 1 || several && length(x) > 1)
  if (!named && !(rlang::is_bool(x) && x %in% flags)) {
    expected <- c("a column's name as a string", if (several) "several", flags)
    abort_argument(x, paste(expected, collapse = " or "), name)
  }
}

# Whether the user said that each column is a player's.
has_stated_columns <- function(options) {
  isTRUE(options[["place"]]) || isTRUE(options$points)
}

check_date_format <- function(x) {
  check_string(x, "date_format")
  if (!x %in% c("dmy", "mdy", "ymd", "excel") && !grepl("%", x, fixed = TRUE)) {
    expected <- '"dmy", "mdy", "ymd", "excel" or a format such as "%d.%m.%Y"'
    abort_argument(x, expected, "date_format")
  }
}

check_option_pairs <- function(options) {
  pairs <- lapply(c("player", "score", "wins"), paste0, 1:2)
  if (max(lengths(options[c("winner", "loser")])) > 1) {
    pairs <- c(pairs, list(c("winner", "loser")))
  }
  for (pair in pairs) {
    if (sum(pair %in% names(options)) == 1) {
      abort_input("{.arg {pair}} must be given together.", "argument")
    }
  }
  seats <- length(options$items)
  beside <- length(named_columns(options, c("place", "points")))
  if (seats == 1 || seats > 0 && !beside %in% c(0, seats)) {
    abort_input(
      "{.arg items} must name two columns or more, and as many as any
       {.arg place} or {.arg points}.", "argument",
      i = "For a row per item, name its column with {.arg player}."
    )
  }
}

check_exclusive <- function(options) {
  outcomes <- c("result", "score1", "wins1")
  exclusive <- list(
    c("winner", outcomes), c("loser", outcomes), c("loser", "codes"),
    if (!is.null(options$player1)) c("winner", "loser"),
    c("place", "points", "best"), c("place", "points", "worst")
  )
  for (clash in lapply(exclusive, intersect, names(options))) {
    if (length(clash) > 1) {
      abort_input(
        "{.arg {clash}} cannot be used together.", "argument",
        i = "Say who played and who won in one way only."
      )
    }
  }
}

# As a reading has them: see read_results().
code_meanings <- c(win = 1, loss = 0, draw = 0.5, unplayed = Inf)

# Codes as one flat vector, named by meaning; a meaning may have several.
as_codes <- function(codes) {
  flat <- unlist(codes, use.names = FALSE)
  named <- length(flat) > 0 && is.atomic(flat) &&
    length(flat) == sum(lengths(codes)) &&
    all(rlang::names2(codes) %in% names(code_meanings))
  if (!named || anyDuplicated(flat)) {
    abort_input(
      "{.arg codes} must hold different values, each named {.code win},
       {.code loss}, {.code draw} or {.code unplayed}.", "argument",
      i = "For example, {.code codes = c(win = 1, loss = 0, draw = 0.5)}."
    )
  }
  stats::setNames(flat, rep(names(codes), lengths(codes)))
}

# The columns that these `parts` were given, named by part.
named_columns <- function(options, parts = column_options) {
  given <- options[intersect(names(options), parts)]
  given <- Filter(is.character, given)
  columns <- unlist(given, use.names = FALSE)
  if (length(given) > 0) names(columns) <- rep(names(given), lengths(given))
  columns
}

refuse_options <- function(options, names, reason) {
  unused <- intersect(names, names(options))
  if (length(unused) > 0) {
    abort_input("{.arg {unused}} cannot be used: {reason}.", "unused_argument")
  }
}
