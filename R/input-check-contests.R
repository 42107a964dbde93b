# A reading of places, held against the columns that it did not use.

check_standing <- function(x, entries, columns, options) {
  rows <- which(!is.na(entries$place) & (entries$leads %||% TRUE))
  sides <- lapply(entries[c("contest", "place")], `[`, rows)
  contests <- length(unique(sides$contest))
  several <- contests > 1 && length(rows) > 2 * contests
  if (several && all(entries$placed[rows]) && share_first(sides)) {
    warn_input(
      "The first place is shared in most contests, and counts as a draw.",
      "shared_places", "If those are teams, name them in a column {.field team}.
      If they are different contests, give {.arg contest} all their columns."
    )
  }
  if (is.null(options[["place"]]) || isTRUE(options$found)) {
    check_rival_standing(x, entries, columns, options)
  } else {
    check_lowest_wins(entries, columns$place)
  }
}

# Times and strokes serve as places, but points would reverse every order.
check_lowest_wins <- function(entries, column) {
  lowest_wins <- "pos|plac|rank|finish|order|time|second|minute|stroke"
  contests <- function(rows) length(unique(entries$contest[which(rows)]))
  if (!grepl(lowest_wins, column_key(column)) &&
    contests(entries$place == 1) < contests(is.finite(entries$place)) / 2) {
    warn_input(
      "The lowest {.field {column}} counts as the winner of each contest.",
      "points", points_hint
    )
  }
}

check_rival_standing <- function(x, entries, columns, options) {
  view <- table_view(x[!names(x) %in% unlist(columns)])
  top <- lapply(entries[c("contest", "place")], utils::head, 2000)
  top$player <- column_text(utils::head(x[[columns$player]], 2000))
  seats <- list(contest = columns$contest %||% FALSE, player = columns$player)
  part <- if (is.null(options$points)) "place" else "points"
  check <- function(rival, rows) {
    mine <- stats::setNames(columns$place, part)
    shown <- which(top$contest == top$contest[rows[1]])
    readings <- list(c(seats, rival), c(seats, mine))
    check_rows_agree(x, options, readings, rows, shown)
  }
  for (name in names(view$text)) {
    won <- stated_winners(name, view, top)
    check(c(place = name), which(won & !is_lowest(top$place, top$contest)))
  }
  for (name in if (part == "place") meaning(names(view$numbers), "score")) {
    check(c(points = name), unruly_points(view$numbers[[name]], top))
  }
}

is_lowest <- function(values, contest) {
  sorted <- order(contest, values)
  values == values[sorted][match(contest, contest[sorted])]
}

# Which entries a column says won; NULL if it says no such thing. Under any
# heading, it names the winner if some numbers bear it out.
stated_winners <- function(name, view, entries) {
  cells <- view$text[[name]]
  named <- !name %in% names(view$numbers) && names_entrant(cells, entries)
  won <- if (named) cells == entries$player else by_value(cells, parse_flags)
  borne <- function(values) identical(is_lowest(-values, entries$contest), won)
  if (has_meaning(name, "win") && !anyNA(won[!is.na(cells)]) ||
    named && !is.null(Find(borne, view$numbers))) {
    won
  }
}

# The rows at which points rise down the order, if they mostly do. Where they
# always do, the fewest win.
unruly_points <- function(points, entries) {
  sorted <- order(entries$contest, entries$place)
  steps <- diff(points[sorted])
  next_place <- diff(entries$contest[sorted]) == 0 &
    diff(entries$place[sorted]) > 0
  rises <- mean(steps[which(next_place & steps != 0)] > 0)
  if (isTRUE(rises > 0.6 && rises < 0.9)) {
    sort(sorted[which(next_place & steps > 0) + 1])
  }
}
