# Places and points, by row or by column, as the places of entries.

unplaced_words <- c(
  "dnf", "did not finish", "r", "ret", "rtd", "retired", "dsq", "dq", "disq",
  "disqualified", "nc", "not classified", "unplaced", "unranked", "otl", "cut",
  "mc", "f", "fell", "pu", "ur", "bd", "\\n"
)
non_starter_words <- c(
  "dns", "did not start", "dnq", "dnp", "dnc", "wd", "w/d", "withdrawn",
  "withdrew", "scr", "scratched", "nr", "non-runner", "non-starter",
  "np", "abs", "absent"
)

# "3rd", "T3" and "=3" as 3, and the time "1:02.5" in seconds.
parse_places <- function(text) {
  marks <- "(?i)^(?:[tp=] ?)?([0-9]+) ?(?:st|nd|rd|th|[.])? ?[t=]?$"
  places <- bare_numbers(sub(marks, "\\1", text, perl = TRUE))
  timed <- has_match("^\\d+(:[0-5]\\d){1,2}([.,]\\d+)?$", text)
  places[timed] <- vapply(strsplit(text[timed], ":"), function(parts) {
    sum(rev(bare_numbers(parts)) * 60^(seq_along(parts) - 1))
  }, 0)
  places
}

# Places as numbers, with Inf for the unplaced and NA for a non-starter.
read_places <- function(x, what) {
  check_column(x, what)
  cells <- distinct_values(x)
  text <- fold_case(cell_text(cells$values))
  places <- if (is.numeric(x)) as.double(cells$values) else parse_places(text)
  absent <- sub("[.]$", "", text) %in% non_starter_words
  unplaced <- is_blank(text) | sub("[.]$", "", text) %in% unplaced_words
  stated <- text[!absent & !unplaced]
  # Under a heading such as `rank`, 0 may as well be the first place.
  ranked <- any(vapply(order_headings$place[1:3], grepl, NA, column_key(what)))
  if (!anyNA(parse_flags(stated)) && !(ranked && 0 %in% places)) {
    places <- ifelse(parse_flags(text), 1, Inf)
  }
  bad <- !absent & !unplaced & (is.na(places) | places <= 0)
  check_cells(
    x, bad[cells$index], what, "places from 1, or flags for the winners",
    c("place", if (all(is.na(places))) "unsettled"),
    hint = paste(
      "Write DNF or nothing for a player without a place, and DNS for one who
       did not start. If places count from 0, add 1. If 1 and 0 flag the
       winners, make them TRUE and FALSE.", points_hint
    )
  )
  replace(replace(places, unplaced, Inf), absent, NA)[cells$index]
}

points_hint <- "If the highest wins, name the column with {.code points =} and
                not with {.code place =}."

# The same for points. A blank gives NaN.
read_points <- function(x, what, options) {
  hint <- "Write DNF for a player who did not finish, and DNS for one who did
           not start."
  words <- c(unplaced_words, non_starter_words)
  place <- -as_numbers(x, what, options, words, hint)
  check_cells(x, is.infinite(place), what, "finite numbers", "number")
  said <- match(fold_case(column_text(x[is.na(place)])), words)
  marks <- ifelse(said <= length(unplaced_words), Inf, NA)
  replace(place, is.na(place), replace(marks, is.na(said), NaN))
}

# list(place, placed) with a row for each entry. A column may name the winner.
read_standing <- function(x, column, entries, filled, options) {
  if (length(named_columns(options, pick_options)) > 0) {
    return(flagged_picks(x, entries$contest, options))
  }
  cells <- x[[column]]
  if (!is.null(options$points)) {
    place <- read_points(cells, column, options)
    blank <- which(is.nan(place) & filled)
    if (length(blank) > 0) {
      inform_input(
        "{.field {column}} is blank in {length(blank)} row{?s}, first in row
         {blank[1]}. Those players lose to all who have points.",
        "blank_points",
        "If they did not play, write DNS or remove their rows."
      )
    }
    place[blank] <- Inf
  } else if (is_plain(cells) && names_entrant(cells, entries) &&
    (has_meaning(column, "win") || !all(is_bare(entries$player[1])))) {
    place <- ifelse((column_text(cells) == entries$player) %in% TRUE, 1, Inf)
  } else {
    place <- read_places(cells, column)
  }
  list(place = place, placed = is.finite(place))
}

# Whether the column has one value in each contest, which names a player there.
names_entrant <- function(cells, entries) {
  top <- seq_len(min(length(cells), 2000))
  text <- column_text(cells[top])
  contest <- entries$contest[top]
  all(text == text[match(contest, contest)], na.rm = TRUE) &&
    mean(contest %in% contest[which(text == entries$player[top])]) > 0.8
}

# The entries of a table with a column for each player, column by column. In
# rankings, 0 is an item that was not ranked.
column_entries <- function(x, options) {
  by_points <- !is.null(options$points)
  given <- options$points %||% options$place
  players <- if (isTRUE(given)) player_columns(x, options, by_points) else given
  if (length(players) < 2) {
    abort_input(
      "Each player needs a column of numbers.", "columns",
      i = "The columns are {.val {shorten(names(x))}}.",
      i = "Name the players' columns with {.arg points} or {.arg place}. For a
           row per player, give that the name of one column."
    )
  }
  read <- if (by_points) read_points else read_ranks
  place <- do.call(cbind, Map(read, x[players], players, list(options)))
  if (!by_points && (isTRUE(given) || are_rankings(place))) {
    place[place == 0] <- NA
  }
  if (isTRUE(options$points)) {
    inform_input(
      "Read each row as a contest in which the most points win, among
       {.field {players}}.", "points",
      "If those are not the players, name their columns with {.arg points}."
    )
  }
  list(
    player = players[col(place)], place = place, placed = is.finite(place),
    columns = players, roster = players
  )
}

read_ranks <- function(x, what, options) {
  stated <- isTRUE(options$place)
  ranks <- if (stated) rank_numbers(x) else -read_points(x, what, options)
  bad <- if (is.null(ranks)) !by_value(x, is_bare) else ranks < 0 | ranks == Inf
  check_cells(
    x, stated & bad, what, "places from 1, and 0 or nothing for an absent item",
    "place",
    hint = "Correct the value, or remove the column if it is no item."
  )
  ranks <- ranks %||% by_value(x, bare_numbers)
  replace(ranks, ranks == -Inf, Inf)
}

# The columns of numbers, but for those that say who voted, when or how often.
# An item may well be called Table or Day, as a player is not.
player_columns <- function(x, options, by_points) {
  if (!is.null(options$ranked)) {
    return(names(x)[options$ranked])
  }
  keys <- column_key(names(x))
  about <- names(x) %in% c(named_columns(options), "#") |
    keys %in% c(usual_names$weight, usual_names$date, "id", "respondent") |
    grepl(order_headings$contest, keys) |
    by_points & has_meaning(names(x), c("about", "contest"))
  Filter(function(name) {
    holds_numbers(x[[name]]) && !is_row_counter(x[[name]], name, names(x))
  }, names(x)[!about])
}

# A player with one stray word among their points must not pass for a note.
holds_numbers <- function(x) {
  if (!is.character(x) && !is.factor(x)) {
    return(is_plain(x) && (is.numeric(x) || all(is.na(x))))
  }
  number <- by_value(x, function(text) {
    marks <- fold_case(text) %in% c(unplaced_words, non_starter_words)
    replace(is_number_text(text), is_blank(text) | marks, NA)
  })
  isTRUE(mean(number, na.rm = TRUE) >= 0.5)
}

# The entries of a table whose `items` hold the players: in order of place, or
# with a column of places or points for each, or with picks among them.
seated_entries <- function(x, options) {
  items <- name_matrix(x, options$items)
  # Programs write NA for an empty cell, but "none" may be an item.
  blank <- "^(?:NA|#?N/A|n/a|[-\u2013\u2014]+)$"
  fillers <- Filter(function(x) grepl(blank, x, perl = TRUE), unique(c(items)))
  if (length(fillers) > 0) {
    inform_input(
      "Read {.val {fillers}} among the items as an empty cell.", "fillers",
      "If it is an item, give it another name."
    )
    items[items %in% fillers] <- NA
  }
  beside <- named_columns(options, c("place", "points"))
  place <- if (isTRUE(options$place)) {
    col(items)
  } else if (!is.null(options$points)) {
    do.call(cbind, Map(read_points, x[beside], beside, list(options)))
  } else if (length(beside) > 0) {
    unlist(Map(read_places, x[beside], beside), use.names = FALSE)
  }
  standing <- if (is.null(place)) {
    seated_picks(x, items, options)
  } else {
    list(place = replace(place, is.nan(place), Inf), placed = is.finite(place))
  }
  columns <- c(options$items, beside, named_columns(options, pick_options))
  c(standing, list(player = items, columns = unname(columns)))
}

name_matrix <- function(x, columns) {
  names <- unlist(Map(read_names, x[columns], columns), use.names = FALSE)
  matrix(names, nrow(x), dimnames = list(NULL, columns))
}
