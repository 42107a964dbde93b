# Points, of which the most win, as places.

# Lower is better, with Inf for the unplaced and NA for the absent. `blank`
# says which of the cells are empty, and they count as absent.
read_points <- function(x, what, options, call) {
  hint <- "Write DNF for a player who did not finish, and DNS for one who did
           not start."
  words <- c(unplaced_words, non_starter_words)
  points <- as_numbers(x, what, options, call, words, hint)
  check_cells(
    x, is.infinite(points), what, "finite numbers", "number", call, hint
  )
  lacking <- which(is.na(points))
  text <- fold_case(column_text(x[lacking]))
  list(
    place = replace(-points, lacking[text %in% unplaced_words], Inf),
    blank = lacking[!text %in% words]
  )
}

# A player with a row in a contest took part, as with places.
listed_points <- function(x, what, filled, options, call) {
  read <- read_points(x, what, options, call)
  blank <- read$blank[filled[read$blank]]
  if (length(blank) > 0) {
    inform_input(
      "{.field {what}} is blank in {length(blank)} row{?s}, first in row
       {blank[1]}. Those players lose to all who have points.", "blank_points",
      "If they did not play, write DNS or remove their rows."
    )
  }
  replace(read$place, blank, Inf)
}

is_score_sheet <- function(options) {
  isTRUE(options$points) || length(options$points) > 1
}

convert_score_sheet <- function(x, options, twice, call) {
  players <- options$points
  if (isTRUE(players)) players <- find_point_columns(x, options, call)
  check_no_totals(x[setdiff(names(x), players)], call)
  place <- unlist(lapply(players, function(player) {
    read_points(x[[player]], player, options, call)$place
  }))
  at <- which(!is.na(place))
  entries <- list(
    contest = (at - 1L) %% nrow(x) + 1L,
    player = players[(at - 1L) %/% nrow(x) + 1L],
    place = place[at], placed = is.finite(place[at])
  )
  part <- convert_sheet(x, entries, players, options, twice, call)
  if (isTRUE(options$points)) {
    inform_input(
      "Read each row as a contest in which the most points win, among
       {.field {players}}.", "points",
      "If those are not the players, name their columns with {.arg points}."
    )
  }
  c(part, list(roster = players))
}

find_point_columns <- function(x, options, call) {
  keys <- column_key(names(x))
  counters <- paste0(
    "^(round|hand|deal|turn|session|week|day|month|year|season|table|board|",
    "respondent|row|)(id|no|nr|number)?$|^(totals?|sum)$"
  )
  # A player's name may be a symbol, which has no key.
  about <- names(x) %in% c(named_columns(options), "#") |
    keys %in% c(usual_names$weight, usual_names$date) |
    grepl(order_headings$contest, keys) | (grepl(counters, keys) & nzchar(keys))
  players <- Filter(function(name) {
    holds_points(x[[name]]) && !is_row_counter(x[[name]], name, names(x))
  }, names(x)[!about])
  if (length(players) < 2) {
    abort_input(
      "With {.code points = TRUE}, each player needs a column of numbers.",
      "columns", call,
      i = "The columns are {.val {shorten(names(x))}}.",
      i = "Name the players' columns with {.arg points}. For a row per player,
           give it the name of the one column of points."
    )
  }
  players
}

# A player with one stray word among their points must not pass for a note.
holds_points <- function(x) {
  if (!is_plain(x) || !(is.character(x) || is.factor(x))) {
    return(is_plain(x) && is.numeric(x))
  }
  cells <- distinct_values(x)
  text <- cell_text(cells$values)
  counts <- tabulate(cells$index, length(text))
  number <- !is.na(parse_numbers(text, ".")) | !is.na(parse_numbers(text, ","))
  other <- !number & !is_blank(text) &
    !fold_case(text) %in% c(unplaced_words, non_starter_words)
  any(number) && sum(counts[number]) >= sum(counts[other])
}

# A row of totals would count as one more contest.
check_no_totals <- function(x, call) {
  for (name in names(Filter(is_plain, x))) {
    cells <- distinct_values(x[[name]])
    text <- cell_text(cells$values)
    check_cells(
      x[[name]], grepl("^(grand )?(totals?|sum):?$", text, ignore.case = TRUE),
      name, "contests only", "contest", call, "Remove the row of totals.",
      cells$index
    )
  }
}

points_table <- function(x, call) {
  x <- as.matrix(x)
  columns <- lapply(seq_len(ncol(x)), function(at) as.vector(x[, at]))
  names(columns) <- matrix_labels(colnames(x), "column", call) %||%
    seq_len(ncol(x))
  columns <- c(columns, if (!is.null(rownames(x))) list(game = rownames(x)))
  tibble::new_tibble(columns, nrow = nrow(x))
}
