# The arguments that as_matches() and read_matches() share, checked once and
# carried as a list that holds only those that were given.

side_options <- c(
  "winner", "loser", "player1", "player2", "result", "score1", "score2",
  "wins1", "wins2"
)
order_options <- c("contest", "player", "place")
pick_options <- c("best", "worst")
sheet_options <- c("items", pick_options, "points")
player_options <- c(side_options, order_options, sheet_options)
column_options <- c(player_options, "weight", "date", "advantage", "draws")
option_names <- c(column_options, "codes", "date_format", "decimal_mark")

match_options <- function(options, call) {
  options <- options[!vapply(options, is.null, NA)]
  for (name in intersect(names(options), column_options)) {
    check_column_option(options[[name]], name, call)
  }
  if (!is.null(options$date_format)) {
    check_date_format(options$date_format, call)
  }
  mark <- options$decimal_mark
  if (!is.null(mark) && !rlang::is_string(mark, c(".", ","))) {
    abort_argument(mark, "\".\" or \",\"", "decimal_mark", call)
  }
  if (!is.null(options$codes)) options$codes <- as_codes(options$codes, call)
  check_option_pairs(names(options), call)
  check_team_options(options, call)
  check_order_options(options, call)
  options
}

check_column_option <- function(x, name, call) {
  flags <- c(
    if (name %in% c("advantage", "place", "points")) TRUE,
    if (!name %in% c(side_options, "player", "items", "points")) FALSE
  )
  several <- name %in%
    c("winner", "loser", "player1", "player2", "contest", "items", "points")
  named <- is.character(x) && !anyNA(x) &&
    (length(x) == 1 || several && length(x) > 1)
  if (!named && !(rlang::is_bool(x) && x %in% flags)) {
    expected <- c("a column's name as a string", if (several) "several", flags)
    abort_argument(x, paste(expected, collapse = " or "), name, call)
  }
}

check_team_options <- function(options, call) {
  sizes <- lengths(list(options$winner, options$loser))
  if (max(sizes) > 1 && min(sizes) == 0) {
    abort_input(
      "For teams, {.arg winner} and {.arg loser} must be given together.",
      "argument", call
    )
  }
}

check_order_options <- function(options, call) {
  given <- names(options)
  picks <- intersect(c("items", pick_options), given)
  clash <- c(intersect(c("place", "points"), given), utils::head(picks, 1))
  if (length(clash) > 1) {
    abort_input(
      "{.arg {clash}} cannot be used together.", "argument", call,
      "Use {.arg place} where the lowest wins, {.arg points} where the most
       win, or {.arg best} and {.arg worst} for picks."
    )
  }
  if (length(options$items) == 1) {
    abort_input(
      "{.arg items} must name two columns or more.", "argument", call,
      "For a row per item, name its column with {.arg player}."
    )
  }
}

# Whether the user said that each column is a player's.
has_stated_columns <- function(options) {
  isTRUE(options[["place"]]) || isTRUE(options$points)
}

check_date_format <- function(x, call) {
  check_string(x, "date_format", call)
  if (!x %in% c("dmy", "mdy", "ymd", "excel") && !grepl("%", x, fixed = TRUE)) {
    expected <- '"dmy", "mdy", "ymd", "excel" or a format such as "%d.%m.%Y"'
    abort_argument(x, expected, "date_format", call)
  }
}

check_option_pairs <- function(given, call) {
  for (stem in c("player", "score", "wins")) {
    pair <- paste0(stem, 1:2)
    if (sum(pair %in% given) == 1) {
      abort_input(
        "{.arg {pair[1]}} and {.arg {pair[2]}} must be given together.",
        "argument", call
      )
    }
  }
  exclusive <- list(
    c("winner", "result", "score1", "wins1"),
    c("loser", "player1"),
    c("loser", "result", "score1", "wins1", "codes")
  )
  for (set in exclusive) {
    clash <- intersect(set, given)
    if (length(clash) > 1 && !setequal(clash, c("result", "codes"))) {
      abort_input(
        "{.arg {clash}} cannot be used together.", "argument", call,
        "Say who played and who won in one way only."
      )
    }
  }
}

# As a reading has them: see read_results().
code_meanings <- c(win = 1, loss = 0, draw = 0.5, unplayed = Inf)

# Codes as one flat vector, named by meaning; a meaning may have several.
as_codes <- function(codes, call) {
  flat <- unlist(codes, use.names = FALSE)
  named <- length(flat) > 0 && is.atomic(flat) &&
    length(flat) == sum(lengths(codes)) &&
    all(rlang::names2(codes) %in% names(code_meanings))
  if (!named || anyDuplicated(flat)) {
    abort_input(
      "{.arg codes} must hold different values, each named {.code win},
       {.code loss}, {.code draw} or {.code unplayed}.", "argument", call,
      "For example, {.code codes = c(win = 1, loss = 0, draw = 0.5)}."
    )
  }
  stats::setNames(flat, rep(names(codes), lengths(codes)))
}

named_columns <- function(options) {
  given <- options[intersect(names(options), column_options)]
  given <- Filter(is.character, given)
  columns <- unlist(given, use.names = FALSE)
  if (length(given) > 0) names(columns) <- rep(names(given), lengths(given))
  columns
}

refuse_options <- function(options, names, reason, call) {
  unused <- intersect(names, names(options))
  if (length(unused) > 0) {
    abort_input(
      "{.arg {unused}} cannot be used: {reason}.", "unused_argument", call
    )
  }
}
