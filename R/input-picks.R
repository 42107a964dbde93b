# The best and the worst of each set, as a partial order.

# list(place, placed), from whether each entry is its set's best or its worst.
picked_places <- function(best, worst) {
  list(place = 2 - best + worst, placed = best | worst)
}

# With a row for each item.
flagged_picks <- function(x, contest, options, call) {
  flags <- lapply(rlang::set_names(pick_options), function(part) {
    column <- options[[part]]
    if (is.null(column)) {
      return(logical(nrow(x)))
    }
    flags <- as_flags(
      x[[column]], column, call,
      "If each row is a whole set, name its columns with {.arg items}."
    )
    rows <- which(flags)
    check_cells(
      x[[column]], replace(flags, rows, duplicated(contest[rows])), column,
      "one pick at most in each set", "pick", call,
      "Correct the row. If these are different sets, give {.arg contest} all
       the columns that tell them apart."
    )
    flags
  })
  check_picks_differ(flags$best & flags$worst, x, options, call)
  picked_places(flags$best, flags$worst)
}

check_picks_differ <- function(same, x, options, call) {
  check_cells(
    x[[options$worst]], same, options$worst,
    "another pick than {.field {options$best}} does", "pick", call,
    "An item cannot be both the best and the worst. Correct or clear one."
  )
}

# With a row for each set.
convert_best_worst <- function(x, options, twice, call) {
  items <- read_items(x, options$items, call)
  check_items_once(items, call)
  columns <- c(best = options$best, worst = options$worst)
  seats <- pick_seats(x, columns, items, call)
  check_picks_differ(seats$best == seats$worst, x, options, call)
  at <- which(!is.na(items))
  row <- row(items)[at]
  is_pick <- function(seat) {
    (col(items)[at] == (seat %||% NA)[row]) %in% TRUE
  }
  entries <- c(
    list(contest = row, player = items[at]),
    picked_places(is_pick(seats$best), is_pick(seats$worst))
  )
  convert_sheet(x, entries, c(options$items, columns), options, twice, call)
}

name_matrix <- function(x, columns, call) {
  names <- lapply(columns, function(column) {
    cells <- player_cells(x[[column]], column, call)
    cells$values[cells$index]
  })
  matrix(unlist(names), nrow(x), dimnames = list(NULL, columns))
}

# Programs write NA for an empty cell, but "none" may be an item.
read_items <- function(x, columns, call) {
  items <- name_matrix(x, columns, call)
  fillers <- grep(
    "^(?:NA|#?N/A|n/a|[-\u2013\u2014]+)$", distinct_values(items)$values,
    value = TRUE, perl = TRUE
  )
  if (length(fillers) > 0) {
    inform_input(
      "Read {.val {fillers}} among the items as an empty cell.", "fillers",
      "If it is an item, give it another name."
    )
    items[items %in% fillers] <- NA
  }
  items
}

check_items_once <- function(items, call) {
  at <- which(!is.na(items))
  item <- distinct_values(items[at])$index
  again <- at[duplicated(item * (nrow(items) + 1) + row(items)[at])]
  if (length(again) > 0) {
    rows <- row(items)[again]
    abort_pairkern(
      c(
        "An item can stand only once in a set.",
        x = "Row {min(rows)} has
             {.val {shorten(items[again[which.min(rows)]])}} twice.",
        i = "Correct the row, or clear one of the cells."
      ),
      "repeated_player",
      rows = sort(unique(rows)), call = call
    )
  }
}

# For each of the `columns`, where each row's pick stands among its items.
pick_seats <- function(x, columns, items, call) {
  text <- name_matrix(x, columns, call)
  named <- array(NA_integer_, dim(text))
  for (seat in seq_len(ncol(items))) named[which(text == items[, seat])] <- seat
  unnamed <- which(is.na(named))
  text[unnamed[is_blank(text[unnamed])]] <- NA
  seats <- choose_seats(text, named, items, columns, call)
  lapply(stats::setNames(seq_along(columns), names(columns)), function(at) {
    item <- items[cbind(seq_len(nrow(items)), seats[, at])]
    check_cells(
      text[, at], is.na(item) & !is.na(text[, at]), columns[[at]],
      "one of its row's items, or nothing", "pick", call,
      paste(
        "The items are in {.field {colnames(items)}}. Correct the pick, or name
         other columns with {.arg items}.",
        if (all(is_bare(text))) positions_hint
      )
    )
    seats[, at]
  })
}

positions_hint <- "If the picks are positions, write the heading of the item's
                   column instead, such as {.val {colnames(items)[1]}}."

# So many picks that are not their row's items are no slips.
min_misses <- 10

# The picks are all names, all headings or all positions. Failing all three,
# the nearest reading shows which rows are at fault.
choose_seats <- function(text, named, items, columns, call) {
  misses <- function(seats) sum(is.na(seats) & !is.na(text))
  seats_in <- function(labels) array(match(text, labels), dim(text))
  numbered <- seats_in(as.character(seq_len(ncol(items))))
  if (misses(named) == 0) {
    if (misses(numbered) == 0 && any(named != numbered, na.rm = TRUE)) {
      abort_ambiguous_picks(items, columns, call)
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

abort_ambiguous_picks <- function(items, columns, call) {
  abort_input(
    "The numbers in {.field {columns}} could be items or their positions.",
    "ambiguous_result", call,
    paste(
      positions_hint, "If they are items, put a letter before every item and
      every pick."
    )
  )
}
