# Which columns hold the items and the picks of best-worst (MaxDiff) sets.

# They are strict, since `best_of` and `best_lap` are no picks.
pick_headings <- local({
  noun <- "(item|option|choice|pick|answer|name|id|important|preferred|liked)?"
  words <- c(best = "(best|most)", worst = "(worst|least)")
  vapply(words, function(word) paste0("^(is)?", noun, word, noun, "$"), "")
})

usual_pick_columns <- function(names) {
  keys <- column_key(names)
  lapply(pick_headings, function(heading) names[grepl(heading, keys)])
}

# Whether these are the headings of best-worst sets, in either form.
has_pick_columns <- function(names) {
  found <- lengths(usual_pick_columns(names)) > 0
  all(found) || any(found) && any(lengths(numbered_groups(names)) > 2)
}

# The runs of headings such as item1, item2, ... or A, B, ..., by their stem.
numbered_groups <- function(names) {
  keys <- column_key(names)
  patterns <- paste0(c("^(.*?)([0-9]+)", "^(.*)([a-h])"), "(name|id|text|)$")
  do.call(c, lapply(patterns, function(pattern) {
    at <- grep(pattern, keys, perl = TRUE)
    marks <- sub(pattern, "\\2", keys[at], perl = TRUE)
    marks <- fill_na(match(marks, letters), strtoi(marks, 10))
    stems <- sub(pattern, "\\1:\\3", keys[at], perl = TRUE)
    runs <- split(seq_along(at)[order(marks)], stems[order(marks)])
    runs <- Filter(function(run) all(1:2 %in% marks[run]), runs)
    lapply(runs, function(run) names[at[run]])
  }))
}

# The runs that hold the picks or, failing that, are called items.
item_groups <- function(x, picks, options) {
  groups <- numbered_groups(setdiff(names(x), c(picks, named_columns(options))))
  top <- lapply(Filter(is_plain, as.list(x)), function(column) {
    column_text(utils::head(column, 200))
  })
  holds <- vapply(groups, function(group) {
    found <- lapply(top[picks], function(pick) {
      known <- !is_blank(pick)
      Reduce(`|`, lapply(top[group], function(item) {
        (item == pick)[known] %in% TRUE
      }))
    })
    isTRUE(mean(unlist(found)) > 0.5)
  }, NA)
  nouns <- paste0("^(", player_nouns, "|alternative|alt|choice|word|text):")
  groups[if (any(holds)) holds else grepl(nouns, names(groups))]
}

# The options, with `best`, `worst` and `items` where the table has them. Only
# a table with a row per set has `items`.
with_pick_columns <- function(x, options, call) {
  asked <- any(c("items", pick_options) %in% names(named_columns(options)))
  if (!asked && !is_pick_table(x, options)) {
    return(options[setdiff(names(options), pick_options)])
  }
  given <- options
  options[pick_options] <- find_picks(names(x), options, call)
  options <- Filter(Negate(is.null), options)
  picks <- c(options$best, options$worst)
  if (is.null(c(options$items, options[["player"]]))) {
    groups <- item_groups(x, picks, options)
    options$items <- sole_choice(
      unlist(groups, use.names = FALSE), length(groups), "`items`", call
    )
  }
  if (length(named_columns(options)) > length(named_columns(given))) {
    report_picks(options)
  }
  options
}

# Unasked, nothing is taken that could be read as pairs or as places.
is_pick_table <- function(x, options) {
  other <- c(side_options, "place", "points", "edited")
  picks <- usual_pick_columns(names(x))
  wanted <- if (is.null(options[["player"]])) 1 else 2
  if (any(other %in% names(options), sum(lengths(picks) > 0) < wanted)) {
    return(FALSE)
  }
  groups <- item_groups(x, unlist(picks), options)
  items <- if (length(groups) == 1) groups[[1]]
  rest <- setdiff(names(x), items)
  if (has_two_sides(rest) || has_order_columns(rest)) {
    return(FALSE)
  }
  if (is.null(items)) {
    return(flags_picks(x, picks, options))
  }
  # Two items may be a pair whose result is in another column.
  length(items) > 2 || all(rest %in% unlist(picks))
}

flags_picks <- function(x, picks, options) {
  text <- fold_case(unlist(sample_text(x[unlist(picks)])) %||% character())
  player <- options[["player"]] %||% usual_order_columns(names(x), "player")
  all(lengths(picks) > 0, text %in% names(flag_words), !is.null(player)) &&
    is.null(usual_order_columns(names(x), "place"))
}

find_picks <- function(names, options, call) {
  usual <- usual_pick_columns(setdiff(names, named_columns(options)))
  picks <- lapply(pick_options, function(part) {
    found <- options[[part]] %||% usual[[part]]
    if (!isFALSE(found)) {
      sole_choice(found, length(found), paste0("`", part, "`"), call)
    }
  })
  if (is.null(unlist(picks))) {
    abort_input(
      "Cannot tell which columns hold the picks.", "columns", call,
      i = "The columns are {.val {shorten(names)}}.",
      i = "Name them with {.arg best}, {.arg worst} or both."
    )
  }
  picks
}

report_picks <- function(options) {
  picks <- c(
    if (!is.null(options$best)) "the best in {.field {options$best}}",
    if (!is.null(options$worst)) "the worst in {.field {options$worst}}"
  )
  sets <- if (is.null(options$items)) {
    "Read best-worst sets with a row for each item, and flags for "
  } else {
    "Read each row as a set of the items in {.field {options$items}}, with "
  }
  inform_input(
    paste0(sets, paste(picks, collapse = " and "), "."), "best_worst",
    "Items that were not picked are not compared with each other."
  )
}
