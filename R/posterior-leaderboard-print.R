# A leaderboard as text.

# One that has been taken apart prints as any other table.
#' @export
print.pairkern_leaderboard <- function(x, n = 20, ...) {
  labels <- attr(x, "labels")
  notes <- table_notes(x)
  if (!is_whole_board(x) || is.null(labels)) {
    return(NextMethod())
  }
  check_number(n, 0, infinite = TRUE)
  writeLines(c(
    board_lines(x[seq_len(min(n, nrow(x))), ], labels$scale, labels$level),
    if (nrow(x) > n) paste("  ... and", format_count(nrow(x) - n), "more"),
    note_lines(setdiff(notes, level_note(labels$level)))
  ))
  invisible(x)
}

is_whole_board <- function(x) {
  columns <- c(
    "rank", "player", "rating", "lower", "upper", "rank_lower", "rank_upper",
    "tier", "percentile", "wins", "draws", "losses"
  )
  identical(names(x), columns) && nrow(x) > 0 && !anyNA(x) &&
    all(vapply(x[-2], is.numeric, NA))
}

rating_headings <- c(elo = "Elo", log_odds = "log odds", win_share = "share")

# Where the lines would be too long, names give way, and in a whole leaderboard
# the percentiles do first.
board_lines <- function(table, scale, level) {
  value <- function(x) format(format_value(x, scale), justify = "right")
  drawn <- any(table$draws > 0)
  columns <- list(
    table$rank, short_names(table$player), value(table$rating),
    paste(value(table$lower), "to", value(table$upper)),
    format_places(table[["rank_lower"]], table[["rank_upper"]]),
    table[["tier"]], format_fixed(table$percentile, 1),
    format_record(table, drawn)
  )
  names(columns) <- c(
    "rank", "player", rating_headings[[scale]],
    paste(format_level(level), "interval"), "ranks", "tier", "percentile",
    if (drawn) "W-D-L" else "W-L"
  )
  if (is.null(table[["tier"]])) columns[c("ranks", "tier")] <- NULL
  excess <- function() {
    max(nchar(format_columns(columns), "width")) - getOption("width")
  }
  if (excess() > 0 && !is.null(table[["tier"]])) columns$percentile <- NULL
  room <- max(nchar(columns$player, "width"), 0) - max(0, excess())
  columns$player <- short_names(table$player, max(20, room))
  format_columns(columns, left = "player")
}

format_places <- function(best, worst) {
  paste0(best, ifelse(best == worst, "", paste0("-", worst)))
}

format_record <- function(table, drawn) {
  counts <- lapply(table[c("wins", if (drawn) "draws", "losses")], format_count)
  gsub(",", "", do.call(paste, c(unname(counts), sep = "-")), fixed = TRUE)
}
