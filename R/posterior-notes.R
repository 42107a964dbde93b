# Readers' tables print with notes on what their columns mean. A note is named
# by its column, and goes when that does.

with_notes <- function(table, notes) {
  class(table) <- union(setdiff(class(table), class(tibble::tibble())), c(
    "pairkern_table", class(tibble::tibble())
  ))
  attr(table, "notes") <- notes
  table
}

table_notes <- function(table) {
  notes <- attr(table, "notes")
  notes[names(notes) %in% names(table)]
}

# Those that are true of all the tables.
shared_notes <- function(tables) {
  Reduce(function(a, b) a[a %in% b], lapply(tables, table_notes))
}

#' @export
rbind.pairkern_table <- function(...) {
  table <- rbind.data.frame(...)
  attr(table, "notes") <- shared_notes(Filter(is.data.frame, list(...)))
  attr(table, "labels") <- NULL
  table
}

#' @export
print.pairkern_table <- function(x, ...) {
  NextMethod()
  writeLines(note_lines(table_notes(x)))
  invisible(x)
}

note_lines <- function(notes) {
  text <- paste(notes, collapse = " ")
  strwrap(text[nzchar(text)], min(getOption("width"), 80), prefix = "# ")
}

level_note <- function(level, anchor = NULL) {
  paste0("Intervals are ", format_level(level), anchor_note(anchor), ".")
}

anchor_note <- function(anchor) {
  if (!is.null(anchor)) {
    paste(", for the difference from", short_names(names(anchor)))
  }
}

# For the readers that keep everyone unless asked otherwise.
absence_note <- function(fit, day, players, active) {
  field <- if (is.null(c(players, active))) usual_field(fit, day)
  if (!is.null(field$note)) {
    sprintf(
      "All who ever played are here. leaderboard(), or `active = %s`, keeps the
       %s%s.", format(field$active, scientific = FALSE),
      format_count(length(field$player)), field$note
    )
  }
}
