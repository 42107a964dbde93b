#' See the rows that were set aside
#'
#' Rows that say nothing of skill are left out of the matches, with a message.
#' Walkovers and retirements that name a winner are kept.
#'
#' | `reason` | The row |
#' | --- | --- |
#' | `"self-match"` | has one player on both sides |
#' | `"unplayed"` | has no result, is called off, or is a chess forfeit |
#' | `"bye"` | has an opponent such as `BYE`, who never scores |
#' | `"unknown player"` | is a PGN game of `?` |
#' | `"mirror"` | repeats another's counts from the other side |
#' | `"non-starter"` | has `DNS`, `WD` or the like |
#' | `"uncontested"` | is of a contest with nothing to compare |
#' | `"empty"`, `"note"` | has nothing, or one cell and no player |
#'
#' @param matches Matches, from [as_matches()] or [read_matches()].
#' @return A tibble of `reason`, `row` (in the input), any `file`, and the
#'   input's columns.
#' @export
#' @examples
#' set_aside(data.frame(winner = "Ash", loser = c("Elm", "Ash", "BYE")))
set_aside <- function(matches) {
  attr(as_matches(matches), "set_aside") %||%
    tibble::tibble(reason = character(), row = integer())
}

# Why each row is set aside (NA if it is not), or NULL if all are kept. Some
# have a `reason` already. A game that is still to be played may lack its
# players; any other row may not.
aside_reasons <- function(x, reason, sides, players, outcome) {
  self <- players$first == players$second
  # Fixture lists give a postponed game a score of 0-0, and a status.
  statuses <- setdiff(unplayed_words, "*")
  unplayed <- c(
    if (anyNA(outcome$result)) which(is.na(outcome$result)),
    rows_saying(x, "^(match|game)?status$", statuses)
  )
  counts <- if (sides$family != "home") outcome$counts
  mirrors <- mirrored_counts(players, counts)
  if (!anyNA(self) && !any(self, !is.na(reason), c(unplayed, mirrors) > 0)) {
    return(NULL)
  }
  found <- rep(NA_character_, nrow(x))
  found[mirrors] <- "mirror"
  found[which(self)] <- "self-match"
  found[unplayed] <- "unplayed"
  nameless <- which(is.na(players$first) & is.na(players$second))
  found[setdiff(empty_rows(x, nameless, 1), unplayed)] <- "note"
  found[empty_rows(x, nameless)] <- "empty"
  if (!is.null(reason)) found <- fill_na(reason, found)
  check_named(players$first, sides$columns[1], is.na(found))
  check_named(players$second, sides$columns[2], is.na(found))
  found
}

bye_names <- paste0(
  "(?i)^\\W*(?:bye|no opponent|(?:not |un)paired|freilos|spielfrei|exempte?|",
  "descans[ao]|libre|folga|riposo|vrij|frirond|pauza|wolny los)[\\W\\d]*$|^-+$"
)

# The `reason`s, and "bye" for the rows of an opponent who is nobody. Bye is a
# surname too, so one who ever wins or draws is a player.
with_byes <- function(reason, read, options) {
  players <- read$players
  byes <- which(has_match(bye_names, players$names))
  if (length(byes) == 0 || !is.null(options$edited)) {
    return(reason)
  }
  result <- quietly(find_outcome(read$x, read$sides, players, options))$result
  scorers <- c(players$first[result > 0], players$second[result < 1])
  byes <- setdiff(byes, scorers)
  rows <- players$first %in% byes | players$second %in% byes
  replace(reason %||% rep(NA, length(rows)), rows, "bye")
}

# Those of `rows` that have nothing, but in so many columns at `most`.
empty_rows <- function(x, rows, most = 0) {
  filled <- integer(length(rows))
  for (column in Filter(is_plain, x)) {
    filled <- filled + !is.na(clean_text(as.character(column[rows])))
    rows <- rows[filled <= most]
    filled <- filled[filled <= most]
  }
  rows
}

aside_rows <- function(x, reason, options) {
  # An empty line of a file is layout; an empty row of a data frame is a loss.
  if (!is.null(options$file)) reason[reason %in% "empty"] <- NA
  rows <- which(!is.na(reason))
  if (length(rows) == 0) {
    return(NULL)
  }
  columns <- as.list(vctrs::vec_slice(x, rows))
  typed <- isTRUE(options$text) & !vapply(columns, is.character, NA)
  columns[typed] <- lapply(columns[typed], column_text)
  columns <- c(
    list(reason = reason[rows], row = options$rows[rows] %||% rows),
    if (!is.null(options$file)) list(file = rep(options$file, length(rows))),
    columns
  )
  names(columns) <- make.unique(names(columns), sep = "_input")
  tibble::new_tibble(columns, nrow = length(rows))
}

count_reasons <- function(aside) {
  labels <- c(
    `self-match` = "self-match{?es}", unplayed = "unplayed game{?s}",
    bye = "bye{?s}", `unknown player` = "game{?s} of an unknown player",
    mirror = "row{?s} that repeat{?s/} another from the other side",
    empty = "empty row{?s}", note = "note{?s}",
    `non-starter` = "non-starter{?s}",
    uncontested = "row{?s} of {?a contest/contests} with nothing to compare"
  )
  counts <- c(table(factor(aside$reason, names(labels))))
  unlist(Map(function(count, label) {
    if (count > 0) cli::format_inline(paste("{count}", label))
  }, counts, labels), use.names = FALSE)
}
