#' See the rows that were set aside
#'
#' A player's match against themselves and a game that was not played say
#' nothing about skill, so [as_matches()] and [read_matches()] leave them out.
#' A game is unplayed if it has no result or score, or if its result or its
#' `status` column says so (`"postponed"`, `"cancelled"`).
#' Walkovers and retirements that name a winner are kept. Of finishing orders,
#' non-starters are left out, and so are contests with nothing to compare,
#' such as a best-worst set without picks.
#'
#' @param matches Matches, from [as_matches()] or [read_matches()].
#' @return A tibble with a row for each row that was set aside: `reason`
#'   (`"self-match"`, `"unplayed"`, `"empty"`, `"non-starter"` or
#'   `"uncontested"`), `row` (its place in the input), `file` (for files), and
#'   then the input's own columns, less the places of a row of rankings.
#' @export
#' @examples
#' games <- data.frame(
#'   white = c("Ash", "Elm", "Oak"), black = c("Elm", "Elm", "Ash"),
#'   result = c("1-0", "0-1", "*")
#' )
#' matches <- as_matches(games)
#' set_aside(matches)
set_aside <- function(matches) {
  attr(as_matches(matches), "set_aside") %||%
    tibble::tibble(reason = character(), row = integer())
}

# Why each row is set aside (NA if it is not), or NULL if all are kept. A game
# that is still to be played may lack its players; any other row may not.
aside_reasons <- function(x, sides, players, result, call) {
  self <- players$first == players$second
  # Fixture lists give a postponed game a score of 0-0, and a status.
  statuses <- setdiff(unplayed_words, "*")
  called_off <- rows_saying(x, "^(match|game)?status$", statuses)
  if (!any(anyNA(self), self, anyNA(result), length(called_off) > 0)) {
    return(NULL)
  }
  reason <- rep(NA_character_, nrow(x))
  reason[which(self)] <- "self-match"
  reason[c(which(is.na(result)), called_off)] <- "unplayed"
  nameless <- which(is.na(players$first) & is.na(players$second))
  reason[empty_rows(x, nameless)] <- "empty"
  check_named(players$first, sides$columns[1], call, is.na(reason))
  check_named(players$second, sides$columns[2], call, is.na(reason))
  reason
}

# Those of `rows` that have nothing in any column.
empty_rows <- function(x, rows) {
  for (column in Filter(is_plain, x)) {
    rows <- rows[is.na(clean_text(as.character(column[rows])))]
  }
  rows
}

aside_rows <- function(x, reason, options) {
  # An empty line of a file is layout; an empty row of a data frame is a loss.
  from_text <- !is.null(options$file)
  if (from_text) reason[reason %in% "empty"] <- NA
  rows <- which(!is.na(reason))
  if (length(rows) == 0) {
    return(NULL)
  }
  columns <- lapply(x, function(column) {
    text <- (is.factor(column) && from_text) || cpp_is_figures(column)
    if (text) as.character(column[rows]) else vctrs::vec_slice(column, rows)
  })
  columns <- c(
    list(reason = reason[rows], row = rows),
    if (from_text) list(file = rep(options$file, length(rows))),
    columns
  )
  names(columns) <- make.unique(names(columns), sep = "_input")
  tibble::new_tibble(columns, nrow = length(rows))
}

count_reasons <- function(aside) {
  reasons <- c("self-match", "unplayed", "empty", "non-starter", "uncontested")
  counts <- table(factor(aside$reason, reasons))
  one <- c(
    "self-match", "unplayed game", "empty row", "non-starter",
    "row of a contest with nothing to compare"
  )
  many <- c(
    "self-matches", "unplayed games", "empty rows", "non-starters",
    "rows of contests with nothing to compare"
  )
  paste(counts, ifelse(counts == 1, one, many))[counts > 0]
}
