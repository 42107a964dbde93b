# Which columns hold the contests, players and places of finishing orders, and
# what their cells mean.

contest_columns <- c("contest", "place1", "place2", "field")

# Whether matches came from orders: `contest` alone may be anyone's column.
has_contests <- function(matches) all(contest_columns %in% names(matches))

# For each part, patterns of keys in order of precedence. They are strict, lest
# a table of standings pass for the results beside it.
order_headings <- local({
  named <- function(nouns) paste0("^(", nouns, ")", c("name$", "$", "id$"))
  entrants <- paste(
    "player|driver|rider|horse|athlete|runner|competitor|contestant|candidate",
    "item|alternative|option",
    sep = "|"
  )
  list(
    contest = paste0(
      "^(race|heat|contest|event|game|match|ballot|voter|judge)",
      "(name|id|no|number)?$"
    ),
    player = c(named(entrants), "^name$", named("team")),
    place = c(
      "^(final|finish|finishing)(pos|position|place|rank|order)$|^finish$",
      "^(pos|position|place|placing|placement)(order)?$", "^rank(ing|order)?$",
      "^(is)?(chosen|choice|selected|picked|won|win|winner)$"
    )
  )
})

# The columns under the first of a part's headings that any has.
usual_order_columns <- function(names, part) {
  keys <- column_key(names)
  found <- lapply(order_headings[[part]], function(key) names[grepl(key, keys)])
  Find(length, found)
}

has_order_columns <- function(names) {
  lacking <- function(part) is.null(usual_order_columns(names, part))
  is.null(Find(lacking, order_options))
}

is_order_table <- function(x, options) {
  given <- names(named_columns(options))
  named <- any(c(order_options, sheet_options) %in% given)
  if (named || isFALSE(options$contest)) {
    return(TRUE)
  }
  !any(c(side_options, "edited") %in% names(options)) &&
    has_order_columns(names(x)) && !has_two_sides(names(x))
}

# list(contest, player, place); `contest` is NULL where the table is one, and
# `place` may be the columns of points or picks.
find_order_columns <- function(names, options, call) {
  # The numbers of the contests may serve as their time too.
  spare <- setdiff(names, named_columns(options[names(options) != "date"]))
  instead <- unname(named_columns(options[names(options) %in% sheet_options]))
  lapply(rlang::set_names(order_options), function(part) {
    if (part == "place" && length(instead) > 0) {
      return(instead)
    }
    found <- options[[part]] %||% usual_order_columns(spare, part)
    if (is.null(found) || part == "place" && is.logical(found)) {
      abort_input(
        "Cannot tell which column holds the {part}s.", "columns", call,
        i = "The columns are {.val {shorten(names)}}.",
        i = "Name it with {.arg {part}}.",
        i = switch(part,
          contest = "If the table is one contest, use {.code contest = FALSE}.",
          player = if (any(pick_options %in% names(options))) {
            "If each row is a whole set, name its columns with {.arg items}."
          },
          place = "If the most points win, name them with {.arg points}."
        )
      )
    }
    count <- if (part == "contest") 1 else length(found)
    if (!isFALSE(found)) sole_choice(found, count, paste0("`", part, "`"), call)
  })
}

# The contest of each row as list(index, labels, columns), where `columns` are
# those that tell contests apart: an id beside a name adds nothing.
index_contests <- function(x, columns, needed, named, call) {
  index <- rep(1L, nrow(x))
  parts <- list()
  for (column in columns[order(!named & grepl("id$", column_key(columns)))]) {
    check_column(x[[column]], column, call)
    text <- column_text(x[[column]])
    check_cells(
      NA, is.na(text) & needed, column, "a contest in every row", "contest",
      call, "Fill it in. If the row is a note or a total, remove it."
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

unplaced_words <- c(
  "dnf", "did not finish", "r", "ret", "rtd", "retired", "dsq", "dq", "disq",
  "disqualified", "nc", "not classified", "unplaced", "unranked", "otl", "cut",
  "mc", "f", "fell", "pu", "ur", "bd", "\\n"
)
non_starter_words <- c(
  "dns", "did not start", "dnq", "dnp", "dnc", "wd", "w/d", "withdrawn",
  "withdrew", "scr", "scratched", "nr", "non-runner", "non-starter"
)

# Places as numbers, with Inf for the unplaced and NA for a non-starter.
read_places <- function(x, what, call) {
  check_column(x, what, call)
  cells <- distinct_values(x)
  text <- fold_case(cell_text(cells$values))
  marks <- "^(?:[tp=] ?)?([0-9]+) ?(?:st|nd|rd|th|[.])? ?[t=]?$"
  places <- bare_numbers(
    if (is.numeric(x)) cells$values else sub(marks, "\\1", text, perl = TRUE)
  )
  words <- sub("[.]$", "", text)
  absent <- words %in% non_starter_words
  unplaced <- is_blank(text) | words %in% unplaced_words
  if (are_flags(text[!absent & !unplaced], what)) {
    places <- ifelse(flag_words[text], 1, Inf)
  }
  check_cells(
    x, !absent & !unplaced & (is.na(places) | places <= 0), what,
    "places from 1, or flags for the winners", "place", call,
    if (all(is.na(places))) {
      "If another column holds them, name it with {.arg place}. Give times as
       numbers."
    } else {
      paste(
        "Write DNF or nothing for a player without a place, and DNS for one who
         did not start. If places count from 0, add 1. If 1 and 0 flag the
         winners, make them TRUE and FALSE.", points_hint
      )
    }, cells$index
  )
  places[unplaced] <- Inf
  places[absent] <- NA
  unname(places)[cells$index]
}

# Under a heading such as `rank`, 0 may as well be the first place.
are_flags <- function(text, what) {
  headings <- paste(utils::head(order_headings$place, -1), collapse = "|")
  all(text %in% names(flag_words)) &&
    !(grepl(headings, column_key(what)) && any(text %in% c("0", "0.0")))
}
