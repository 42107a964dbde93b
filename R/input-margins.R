# The size of each win: list(size, labels, unit). Sizes ignore which side is
# which, and come from columns alone, since attributes do not survive binding.

read_margins <- function(matches, margin, call) {
  won <- matches$result != 0.5
  read <- if (isTRUE(margin)) stacked_margins else margins_in
  margins <- with_call(call, read(matches, find_margin(matches, margin), won))
  margins$size[!won] <- NA
  unknown <- sum(is.na(margins$size) & won)
  if (unknown > 0) {
    inform_input(
      "{unknown} win{?s} {?has/have} no margin: the match was not completed, or
       its margin is missing.", "margins", "Only the result counts there."
    )
  }
  margins
}

margins_in <- function(x, columns, won) {
  if (length(columns) == 1) {
    column_margins(x[[columns]], columns, won)
  } else if (length(columns) == 2) {
    size <- score_gaps(x, columns, NULL)
    both <- paste(columns, collapse = " minus ")
    new_margins(margin_numbers(size, both), "score difference")
  } else {
    set_margins(x, columns)
  }
}

# Tables that were stacked may each have their scores under other headings: in
# columns that are empty wherever `columns` are filled.
stacked_margins <- function(x, columns, won) {
  margins <- margins_in(x, columns, won)
  if (!anyNA(margins$size[won])) {
    return(margins)
  }
  x <- Filter(is_plain, as.list(x))
  filled <- !Reduce(`&`, lapply(x[columns], is.na))
  x <- Filter(function(cells) all(is.na(cells[filled])) & !all(is.na(cells)), x)
  others <- if (length(x) > 0) margin_columns(x)
  if (is.null(others)) {
    return(margins)
  }
  rest <- stacked_margins(x, others, won & !filled)
  if (all(is.na(margins$size))) {
    return(rest)
  }
  if (margins$unit != rest$unit && !all(is.na(rest$size))) {
    abort_input(
      "Some matches have their margins in {.field {columns}}, and others have
       another kind in {.field {others}}.", "margin",
      i = "Put margins of one kind in a column, and name it with {.arg margin}."
    )
  }
  margins$size[!filled] <- rest$size[!filled]
  margins
}

new_margins <- function(size, unit, labels = NULL) {
  list(size = as.double(size), labels = labels, unit = unit)
}

find_margin <- function(matches, margin) {
  names <- names(matches)
  if (rlang::is_string(margin)) {
    # The user's own column of that name has been given a suffix.
    renamed <- intersect(paste0(margin, "_input"), names)
    if (margin %in% match_columns && length(renamed) > 0) margin <- renamed
    return(find_named(names, margin, "margin"))
  }
  if (!isTRUE(margin)) {
    abort_argument(margin, "TRUE or the name of a column", "margin")
  }
  margin_columns(matches) %||% abort_input(
    "{.code margin = TRUE} needs scores, and none were found.", "columns",
    i = "The columns are {.val {shorten(names)}}.",
    i = "Give {.arg margin} the name of a column with the size of each win, or
         name two of scores with {.code as_matches(score1 = , score2 = )}."
  )
}

# What `margin = TRUE` means: one column, two of scores or two for each set.
margin_columns <- function(x) {
  names <- names(x)
  keys <- column_key(names)
  first <- function(found) if (any(found)) names[found][1]
  sets <- matrix(match(paste0(c("w", "l"), rep(1:5, each = 2)), keys), 2)
  sets <- sets[, cumsum(is.na(colSums(sets))) == 0]
  results <- names[keys %in% c("resultinput", usual_names$result)]
  first(names %in% c("margin_input", "score_input")) %||%
    (if (length(sets) > 2) names[sets]) %||%
    usual_scores(names, keys) %||%
    Find(function(name) holds_sizes(x[[name]]), results) %||%
    first(names == "preference" & "subject" %in% names) %||%
    first(keys == "margin")
}

usual_scores <- function(names, keys) {
  keys <- sub("^(ft)?([ha])g$", "\\2goals", keys)
  # A winner's points, as in WPts, are those of a ranking.
  keys[grepl("^(w|winner)(points|pts)$", keys)] <- ""
  for (measure in c("scores", "totals")) {
    for (sides in c(side_families, side_initials)) {
      pairs <- measure_pairs(keys, sides, measure)
      if (nrow(pairs) == 1) {
        return(names[c(pairs$first, pairs$second)])
      }
    }
  }
}

holds_sizes <- function(x) {
  if (!is.character(x) && !is.factor(x)) {
    return(FALSE)
  }
  read <- parse_sizes(distinct_values(x)$values)
  any(read$sized) || all(read$empty)
}

# The columns of a converted table, with a copy of the scores that decided its
# results if margin_columns() would not find them.
remember_scores <- function(columns, x, sized, options) {
  kept <- if (identical(sized, "result")) "result_input" else sized
  if (length(sized) == 0 || setequal(margin_columns(columns), kept)) {
    return(columns)
  }
  columns[c("margin_input", "score_input")] <- NULL
  if (length(sized) == 2) {
    columns$margin_input <- score_gaps(x, sized, options)
  } else if (all(by_value(x[[sized]], is_bare))) {
    columns$margin_input <- abs(by_value(x[[sized]], bare_numbers))
  } else {
    columns$score_input <- column_text(x[[sized]])
  }
  columns
}

# Whether a column of results says more than who won, as "1-0" in chess does
# not. Coded numbers do if their signs decide, and their sizes differ.
tells_margins <- function(x, result, sides, codes) {
  values <- distinct_values(x)$values
  if (all(is_bare(values))) {
    lead <- if (length(codes)) known(by_value(x, bare_numbers) * (result - 0.5))
    lead <- unique(lead[lead != 0])
    return(length(lead) > 1 && length(unique(sign(lead))) == 1)
  }
  text <- setdiff(result_text(values), c(draw_words, "0,5-0,5"))
  if (sides$family != "home") text <- setdiff(text, chess_results)
  any(parse_sizes(text[has_match("[0-9].*-|better|worse|prefer", text)])$sized)
}

margin_numbers <- function(x, column) {
  numbers <- as_numbers(x, column, NULL, unplayed_words)
  check_cells(
    numbers, is.infinite(numbers), column, "finite numbers", "margin",
    hint = "Use {.code NA} where it is not known."
  )
  numbers
}

score_gaps <- function(x, columns, options) {
  scores <- read_scores(x, columns, options)
  abs(scores[[1]] - scores[[2]])
}

set_margins <- function(x, columns) {
  games <- Map(margin_numbers, x[columns], columns)
  first <- c(TRUE, FALSE)
  share <- tally_sets(Map(cbind, games[first], games[!first]))$share
  for (comment in x[column_key(names(x)) == "comment"]) {
    text <- by_value(comment, result_text)
    share[!is_blank(text) & text != "completed"] <- NA
  }
  new_margins(share, "share of games")
}

column_margins <- function(x, column, won) {
  check_column(x, column)
  if (is.numeric(x)) {
    size <- margin_numbers(x, column)
    new_margins(abs(size), sub("^margin_input$", "score difference", column))
  } else if (is.ordered(x) && !is_two_sided(levels(x))) {
    new_margins(as.integer(x), column, levels(x))
  } else {
    text_margins(x, column, won)
  }
}

# A scale from "A much better" to "B much better" is not in order of size.
is_two_sided <- function(levels) {
  grades <- parse_sizes(levels)$grade
  isTRUE(grades[1] == rev(grades)[1])
}

text_margins <- function(x, column, won) {
  cells <- distinct_values(x)
  read <- parse_sizes(cells$values)
  scored <- read$sets | !is.na(read$gap)
  graded <- !any(scored) && !any(is_stopped(read$text))
  graded <- graded || any(!is.na(read$grade))
  known <- read$empty | if (graded) !is.na(read$grade) else scored
  check_cells(
    x, !known[cells$index] & won, column,
    "numbers, scores or graded words, all of one kind", "margin",
    hint = "Correct the cell, or empty it if the margin is not known. For other
     categories, make the column an ordered factor with the narrowest win first:
     {.code ordered(x, levels = c(\"close\", \"clear\"))}."
  )
  if (graded) {
    new_margins(read$grade[cells$index], column, grade_labels)
  } else if (any(read$sets) || all(is.na(read$gap))) {
    new_margins(read$share[cells$index], "share of games")
  } else {
    new_margins(read$gap[cells$index], "score difference")
  }
}
