# A table with a row for each player in each contest, as convert_table() gives
# any other.

convert_orders <- function(x, options, twice, call) {
  refuse_pair_options(options, call)
  columns <- find_order_columns(names(x), options, call)
  check_used_once(unlist(columns), twice, call)
  players <- player_cells(x[[columns$player]], columns$player, call)
  player <- players$values[players$index]
  empty <- empty_rows(x, which(is.na(player)))
  filled <- !seq_along(player) %in% empty
  named <- !is.null(options$contest)
  contests <- index_contests(x, columns$contest, filled, named, call)
  entries <- c(
    list(contest = contests$index, player = player),
    read_standing(x, columns$place, contests$index, filled, options, call)
  )
  entries$place[empty] <- NA
  check_named(player, columns$player, call, !is.na(entries$place))
  check_entries(entries, contests$labels, call)
  if (!any(sheet_options %in% names(options))) {
    check_lowest_wins(entries, columns$place)
  }
  picked <- any(pick_options %in% names(options))
  team <- if (!picked) team_column(x, columns, entries, call)
  entries <- join_teams(entries, if (!is.null(team)) column_text(x[[team]]))
  reason <- replace(entry_reasons(entries), empty, "empty")
  # One column of contests lives on as their labels.
  spent <- c(
    columns$player, columns$place, team,
    if (length(contests$columns) == 1) contests$columns
  )
  shared <- contest_facts(
    x, spent, entries$contest, is.na(reason), options, twice, call
  )
  c(
    order_matches(entries, is.na(reason), contests$labels, shared),
    list(aside = aside_rows(x, reason, options))
  )
}

# list(place, placed) by row, as order_pairs() takes them.
read_standing <- function(x, column, contest, filled, options, call) {
  if (any(pick_options %in% names(options))) {
    return(flagged_picks(x, contest, options, call))
  }
  place <- if (is.null(options$points)) {
    read_places(x[[column]], column, call)
  } else {
    listed_points(x[[column]], column, filled, options, call)
  }
  list(place = place, placed = is.finite(place))
}

refuse_pair_options <- function(options, call) {
  wanted <- names(Filter(Negate(isFALSE), options))
  refuse_options(
    options, intersect(wanted, c(side_options, "advantage", "draws", "codes")),
    "finishing orders are read by `contest`, `player` and `place`", call
  )
}

check_entries <- function(entries, labels, call) {
  rows <- which(!is.na(entries$place))
  player <- distinct_values(entries$player[rows])$index
  entry <- player * (length(labels) + 1) + entries$contest[rows]
  rows <- rows[duplicated(entry)]
  if (length(rows) > 0) {
    abort_pairkern(
      c(
        "A player can take only one place in a contest.",
        x = "Row {rows[1]} has {.val {shorten(entries$player[rows[1]])}} in
             {.val {shorten(labels[entries$contest[rows[1]]])}} again.",
        i = "Correct or remove the row. If these are different contests, give
             {.arg contest} all the columns that tell them apart, as in
             {.code contest = c(\"season\", \"race\")}."
      ),
      "repeated_player",
      rows = rows, call = call
    )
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

points_hint <- "If the highest wins, name the column with {.code points =} and
                not with {.code place =}."

# Why each entry is set aside, or NA.
entry_reasons <- function(entries) {
  count <- function(rows) tabulate(entries$contest[rows], max(entries$contest))
  started <- !is.na(entries$place)
  contested <- count(started & (entries$leads %||% TRUE)) > 1 &
    count(started & entries$placed) > 0
  reason <- rep(NA_character_, length(started))
  reason[!contested[entries$contest]] <- "uncontested"
  replace(reason, !started, "non-starter")
}

# The columns that say one thing of each contest, with a value for each:
# list(extras, rest), the core columns and the others. With them comes `own`,
# the entrants' own numbers, by row.
contest_facts <- function(x, spent, contest, needed, options, twice, call) {
  options[c(order_options, sheet_options)] <- NULL
  rows <- which(needed)
  heads <- rows[match(seq_len(max(contest)), contest[rows])]
  varies <- function(column) {
    same <- vctrs::vec_equal(
      vctrs::vec_slice(column, rows),
      vctrs::vec_slice(column, heads[contest[rows]]),
      na_equal = TRUE
    )
    !all(same)
  }
  # A weight that differs between the players is what a horse carried.
  weight <- find_single(names(x), "weight", options, call, spent)
  if (is.null(options$weight) && !is.null(weight) && varies(x[[weight]])) {
    options$weight <- FALSE
  }
  extras <- find_extras(x, options, character(), needed, call)
  used <- unlist(lapply(extras, `[[`, "used"))
  check_used_once(used, twice, call)
  extras <- lapply(extras, `[[`, "values")
  if (!is.null(extras$date)) extras$date <- fill_within(extras$date, contest)
  for (part in names(Filter(varies, extras))) abort_varying(part, call)
  spare <- setdiff(names(x), c(spent, used))
  rest <- others(x[spare], NULL, c(names(extras), contest_columns), options)
  varying <- vapply(rest, varies, NA)
  own <- varying
  own[varying] <- vapply(which(varying), function(at) {
    is_own_number(rest[[at]], spare[at], names(x)) &&
      varies(fill_within(rest[[at]], contest))
  }, NA)
  report_left_behind(x[spare[!own]], varying[!own], extras, options)
  by_contest <- function(columns) lapply(columns, vctrs::vec_slice, heads)
  list(
    extras = by_contest(extras), rest = by_contest(rest[!varying]),
    own = own_numbers(rest, own, spare)
  )
}

# A sheet may give the date in a contest's first row alone.
fill_within <- function(values, contest) {
  known <- which(!is.na(values))
  fill_na(values, values[known][match(contest, contest[known])])
}

abort_varying <- function(part, call) {
  part <- sub("period", "date", part)
  abort_input(
    "The {part} differs within a contest.", "contest", call,
    "If it tells contests apart, add its column to {.arg contest}. Otherwise
     give each contest one, or do without: {.code {part} = FALSE}."
  )
}

report_left_behind <- function(spare, varying, extras, options) {
  columns <- names(spare)[varying]
  if (length(columns) > 0) {
    inform_input(
      "Left behind the {cli::qty(columns)}column{?s} {.field {columns}}, which
       differ{?s/} within contests.", "columns",
      "The pairs keep what holds for a whole contest, and the entrants' own
       numbers other than ids."
    )
  }
  if (is.null(extras$date) && is.null(options[["date"]])) {
    text <- sample_text(spare[!varying])
    dated <- unlist(Map(looks_like_dates, text, column_key(names(text))))
    inform_unused_dates(names(text)[dated], names(text), NULL)
  }
}

order_matches <- function(entries, needed, labels, shared) {
  if (!any(needed)) {
    return(list(matches = empty_matches()))
  }
  kept <- needed & (entries$leads %||% TRUE)
  own <- lapply(shared$own, function(x) side_means(x, entries$side)[kept])
  if (!all(kept)) entries <- lapply(entries, `[`, kept)
  pairs <- order_pairs(
    entries$contest, entries$place, entries$player, labels, entries$placed
  )
  of <- entries$contest[pairs$first]
  shared <- lapply(shared[c("extras", "rest")], lapply, vctrs::vec_slice, of)
  shared$extras$weight <- shared$extras$weight * pairs$weight
  columns <- c(
    list(
      player1 = entries$player[pairs$first],
      player2 = entries$player[pairs$second], result = pairs$result
    ),
    shared$extras,
    if (any(lengths(entries$members) > 1)) {
      list(
        members1 = entries$members[pairs$first],
        members2 = entries$members[pairs$second]
      )
    },
    list(
      contest = labels[of], place1 = pairs$rank1, place2 = pairs$rank2,
      field = pairs$field
    ),
    shared$rest, lapply(own, function(x) x[pairs$first] - x[pairs$second])
  )
  players <- unique(unlist(entries$members) %||% entries$player)
  check_rounded_ids(players)
  list(
    matches = tibble::new_tibble(columns, nrow = length(of)), players = players
  )
}

# A file of pairs that came from orders gives their columns the types they had.
with_contest_types <- function(columns, x) {
  if (has_contests(columns) && rlang::is_integerish(columns$field) &&
    is_plain(x$contest)) {
    columns$contest <- column_text(x$contest)
    columns$field <- as.integer(columns$field)
  }
  columns
}

# Contests of different files are different, whatever they are called, and
# another file's `contest` or `field` is only a column of that name.
with_distinct_contests <- function(tables) {
  ordered <- vapply(tables, has_contests, NA)
  if (!any(ordered)) {
    return(tables)
  }
  labels <- lapply(tables[ordered], function(x) setdiff(x$contest, NA))
  file <- factor(rep(seq_along(labels), lengths(labels)), seq_along(labels))
  distinct <- split(unique_labels(as.character(unlist(labels))), file)
  tables[ordered] <- Map(function(x, old, new) {
    x$contest <- new[match(x$contest, old)]
    x
  }, tables[ordered], labels, distinct)
  tables[!ordered] <- lapply(tables[!ordered], function(x) {
    clash <- names(x) %in% contest_columns
    names(x)[clash] <- paste0(names(x)[clash], "_input")
    x
  })
  tables
}
