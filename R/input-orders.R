# Contests among several, as convert_table() gives any other table. Every shape
# first becomes entries: a list of contest, player, place (lower is better, with
# Inf for the unplaced and NA for the absent) and whether each is `placed`.

contest_columns <- c("contest", "place1", "place2", "field")

# Whether matches came from orders: `contest` alone may be anyone's column.
has_contests <- function(matches) all(contest_columns %in% names(matches))

# With a row for each player in each contest.
convert_orders <- function(x, options) {
  refuse_pair_options(options)
  columns <- find_order_columns(names(x), options)
  player <- read_names(x[[columns$player]], columns$player)
  empty <- empty_rows(x, which(is.na(player)))
  notes <- setdiff(empty_rows(x, which(is.na(player)), 1), empty)
  filled <- !seq_along(player) %in% c(empty, notes)
  # One who sat a round out has neither a table nor points.
  stood <- !seq_along(player) %in% empty_rows(x[columns$place], which(filled))
  named <- !is.null(options$contest)
  contests <- index_contests(x, columns$contest, filled & stood, named)
  entries <- list(contest = contests$index, player = player)
  standing <- read_standing(x, columns$place, entries, filled, options)
  entries <- c(entries, standing)
  entries$place[!filled] <- NA
  check_named(player, columns$player, !is.na(entries$place))
  check_entries(entries, seq_along(player), contests$labels)
  picked <- any(pick_options %in% names(options))
  team <- if (!picked) team_column(x, unlist(columns), entries)
  entries <- join_teams(entries, if (!is.null(team)) column_text(x[[team]]))
  if (!picked && is.null(options$settled)) {
    check_standing(x, entries, columns, options)
  }
  reason <- ifelse(is_contested(entries)[entries$contest], NA, "uncontested")
  reason[is.na(entries$place)] <- "non-starter"
  # One column of contests lives on as their labels.
  spent <- c(
    columns$player, columns$place, team,
    if (length(contests$columns) == 1) contests$columns
  )
  check_used_once(unlist(columns), options)
  reason <- replace(replace(reason, empty, "empty"), notes, "note")
  contest_matches(x, entries, contests, reason, spent, options)
}

# With a row for each contest, whose entries `read` gives.
convert_sheet <- function(x, read, options) {
  refuse_pair_options(options)
  refuse_options(
    options, c("player", if (isFALSE(options$contest)) "contest"),
    "each row is a whole contest"
  )
  sheet <- read(x, options)
  at <- which(!is.na(sheet$place) & !is.na(sheet$player))
  entries <- lapply(sheet[c("player", "place", "placed")], `[`, at)
  entries$contest <- (at - 1L) %% nrow(x) + 1L
  rows <- seq_len(nrow(x))
  contests <- list(index = rows, labels = as.character(rows))
  check_entries(entries, entries$contest, contests$labels)
  needed <- is_contested(entries, nrow(x))
  reason <- ifelse(needed, NA, "uncontested")
  reason[empty_rows(x, which(!needed))] <- "empty"
  if (!is.null(options$contest)) {
    named <- index_contests(x, options$contest, needed, TRUE)
    contests$labels <- unique_labels(named$labels[named$index])
  }
  spent <- c(sheet$columns, if (length(options$contest) == 1) options$contest)
  part <- contest_matches(x, entries, contests, reason, spent, options)
  c(part, list(roster = sheet$roster))
}

refuse_pair_options <- function(options) {
  wanted <- names(Filter(Negate(isFALSE), options))
  refuse_options(
    options, intersect(wanted, c(side_options, "advantage", "draws", "codes")),
    "finishing orders are read by `contest`, `player` and `place`"
  )
}

# list(contest, player, place); `contest` is NULL where the table is one, and
# `place` may be the columns of points or picks.
find_order_columns <- function(names, options) {
  # The numbers of the contests may serve as their time too.
  taken <- named_columns(options, setdiff(column_options, "date"))
  spare <- setdiff(names, taken)
  options$place <- options[["place"]] %||%
    unname(named_columns(options, sheet_options))
  lapply(rlang::set_names(order_options), function(part) {
    found <- options[[part]] %||% usual_order_columns(spare, part)
    if (is.null(found) || part == "place" && is.logical(found)) {
      abort_input(
        "Cannot tell which column holds the {part}s.",
        c("columns", "unsettled"),
        i = "The columns are {.val {shorten(names)}}.",
        i = "Name it with {.arg {part}}.",
        i = switch(part,
          contest = "If the table is one contest, use {.code contest = FALSE}.",
          player = "If each row is a whole set, name its {.arg items}.",
          place = "If the most points win, name them with {.arg points}."
        )
      )
    }
    one <- part == "contest" || !is.null(options[[part]])
    count <- if (one) 1 else length(found)
    if (!isFALSE(found)) sole_choice(found, count, paste0("`", part, "`"))
  })
}

# The contest of each row as list(index, labels, columns), where `columns` are
# those that tell contests apart: an id beside a name adds nothing.
index_contests <- function(x, columns, needed, named) {
  index <- rep(1L, nrow(x))
  parts <- list()
  for (column in columns[order(!named & grepl("id$", column_key(columns)))]) {
    check_column(x[[column]], column)
    text <- column_text(x[[column]])
    check_cells(
      NA, is.na(text) & needed, column, "a contest in every row", "contest",
      hint = "Fill it in. If the row is a note or a total, remove it."
    )
    finer <- vctrs::vec_group_id(vctrs::data_frame(a = index, b = text))
    if (named || length(parts) == 0 || attr(finer, "n") > max(index)) {
      parts[[column]] <- text
    }
    index <- as.vector(finer)
  }
  if (!named && length(parts) > 1) {
    inform_input(
      "Told the contests apart by {.field {names(parts)}}.", "columns",
      "To do otherwise, give {.arg contest}."
    )
  }
  heads <- lapply(unname(parts), `[`, !duplicated(index))
  labels <- if (length(parts) > 0) do.call(paste, heads) else "1"
  list(index = index, labels = unique_labels(labels), columns = names(parts))
}

unique_labels <- function(labels) make.unique(labels, sep = " #")

# `rows` gives the row of the table that each entry stands in.
check_entries <- function(entries, rows, labels) {
  at <- which(!is.na(entries$place))
  player <- distinct_values(entries$player[at])$index
  at <- at[duplicated(player * (length(labels) + 1) + entries$contest[at])]
  if (length(at) > 0) {
    first <- at[which.min(rows[at])]
    abort_pairkern(
      c(
        "A player can take only one place in a contest.",
        x = "Row {rows[first]} has {.val {shorten(entries$player[first])}} in
             {.val {shorten(labels[entries$contest[first]])}} again.",
        i = "Correct or remove the row. If these are different contests, give
             {.arg contest} all the columns that tell them apart."
      ),
      "repeated_player",
      rows = sort(unique(rows[at]))
    )
  }
}

# For each contest, whether it has two sides to compare.
is_contested <- function(entries, size = max(entries$contest)) {
  count <- function(which) tabulate(entries$contest[which], size)
  started <- !is.na(entries$place)
  count(started & (entries$leads %||% TRUE)) > 1 &
    count(started & entries$placed) > 0
}

# `contests$index` and `reason` are by row.
contest_matches <- function(x, entries, contests, reason, spent, options) {
  shared <- contest_facts(x, spent, contests$index, is.na(reason), options)
  part <- list(aside = aside_rows(x, reason, options), used = shared$used)
  kept <- !is.na(entries$place) & (entries$leads %||% TRUE) &
    entries$contest %in% contests$index[is.na(reason)]
  if (!any(kept)) {
    return(c(part, list(matches = empty_matches())))
  }
  own <- lapply(shared$own, function(x) side_means(x, entries$side)[kept])
  if (!all(kept)) entries <- lapply(entries, `[`, kept)
  pairs <- order_pairs(
    entries$contest, entries$place, entries$player, contests$labels,
    entries$placed
  )
  of <- entries$contest[pairs$first]
  shared <- lapply(shared[c("extras", "rest")], lapply, vctrs::vec_slice, of)
  shared$extras$weight <- shared$extras$weight * pairs$weight
  both <- function(part, stem) {
    sides <- list(part[pairs$first], part[pairs$second])
    stats::setNames(sides, paste0(stem, 1:2))
  }
  columns <- c(
    both(entries$player, "player"), pairs["result"], shared$extras,
    if (any(lengths(entries$members) > 1)) both(entries$members, "members"),
    list(
      contest = contests$labels[of], place1 = pairs$rank1, place2 = pairs$rank2,
      field = pairs$field
    ),
    shared$rest, lapply(own, function(x) x[pairs$first] - x[pairs$second])
  )
  part$players <- unique(unlist(entries$members) %||% entries$player)
  check_rounded_ids(part$players)
  c(part, list(matches = tibble::new_tibble(columns, nrow = length(of))))
}
