# The best and the worst of each set, as a partial order.

# list(place, placed), from whether each entry is its set's best or its worst.
picked_places <- function(best, worst) {
  list(place = 2 - best + worst, placed = best | worst)
}

# With a row for each item.
flagged_picks <- function(x, contest, options) {
  flags <- lapply(rlang::set_names(pick_options), function(part) {
    column <- options[[part]]
    if (!is.character(column)) {
      return(logical(nrow(x)))
    }
    hint <- "If each row is a whole set, name its columns with {.arg items}."
    flags <- as_flags(x[[column]], column, hint)
    check_cells(
      x[[column]], replace(flags, flags, duplicated(contest[flags])), column,
      "one pick at most in each set", "pick",
      hint = "Correct the row. If these are different sets, give {.arg contest}
              all the columns that tell them apart."
    )
    flags
  })
  check_picks_differ(flags$best & flags$worst, x, options)
  picked_places(flags$best, flags$worst)
}

check_picks_differ <- function(same, x, options) {
  check_cells(
    x[[options$worst]], same, options$worst,
    "another pick than {.field {options$best}} does", "pick",
    hint = "An item cannot be both the best and the worst. Clear one."
  )
}

# With a row for each set, whose `items` are a matrix of names.
seated_picks <- function(x, items, options) {
  columns <- named_columns(options, pick_options)
  if (length(columns) == 0) {
    abort_input(
      "Cannot tell which columns hold the picks.", c("columns", "unsettled"),
      i = "Name them with {.arg best} and {.arg worst}, or give {.arg place} or
           {.arg points}."
    )
  }
  text <- name_matrix(x, columns)
  named <- array(NA_integer_, dim(text))
  for (seat in seq_len(ncol(items))) named[which(text == items[, seat])] <- seat
  text[is.na(named)][is_blank(text[is.na(named)])] <- NA
  seats <- choose_seats(text, named, items, columns)
  picked <- list(best = FALSE, worst = FALSE)
  for (at in seq_along(columns)) {
    item <- items[cbind(seq_len(nrow(items)), seats[, at])]
    check_cells(
      text[, at], is.na(item) & !is.na(text[, at]), columns[[at]],
      "one of its row's items, or nothing", "pick",
      hint = paste(
        "The items are in {.field {colnames(items)}}. Correct the pick, or name
         other columns with {.arg items}.",
        if (all(is_bare(text))) positions_hint
      )
    )
    picked[[names(columns)[at]]] <- (col(items) == seats[, at]) %in% TRUE
  }
  both <- matrix(picked$best & picked$worst, nrow(items), ncol(items))
  check_picks_differ(rowSums(both) > 0, x, options)
  picked_places(picked$best, picked$worst)
}

positions_hint <- "If the picks are positions, write the heading of the item's
                   column instead, such as {.val {colnames(items)[1]}}."

# So many picks that are not their row's items are no slips.
min_misses <- 10

# The picks are all names, all headings or all positions. Failing all three,
# the nearest reading shows which rows are at fault.
choose_seats <- function(text, named, items, columns) {
  misses <- function(seats) sum(is.na(seats) & !is.na(text))
  seats_in <- function(labels) array(match(text, labels), dim(text))
  numbered <- seats_in(as.character(seq_len(ncol(items))))
  if (misses(named) == 0) {
    if (misses(numbered) == 0 && any(named != numbered, na.rm = TRUE)) {
      abort_input(
        "The numbers in {.field {columns}} could be items or their positions.",
        "ambiguous_result",
        i = positions_hint,
        i = "If they are items, put a letter before every item and every pick."
      )
    }
    return(named)
  }
  readings <- list(named, seats_in(colnames(items)))
  if (misses(named) >= min_misses || !any(text[!is.na(text)] %in% items)) {
    readings <- c(readings, list(numbered))
  }
  nearest <- which.min(vapply(readings, misses, 0))
  if (nearest == 3 && misses(numbered) == 0) {
    inform_input(
      "Read {.field {columns}} as positions among {.field {colnames(items)}}.",
      "positions", "1 is the item in {.field {colnames(items)[1]}}."
    )
  }
  readings[[nearest]]
}
