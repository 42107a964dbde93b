# What the first rows of a sheet or text file say about the rest. A layout is
# list(skip, width, names): the rows to pass over, header included, the number
# of columns, and their names, which are NULL if no header was recognised.

max_title <- 50

# `rows` is a list of character vectors, with NA for an empty cell.
find_layout <- function(rows, options, call) {
  filled <- vapply(rows, function(row) sum(!is.na(row)), 0)
  if (all(filled == 0)) abort_no_matches(NULL, call)
  headless <- isFALSE(options$header) || identical(options$format, "matrix")
  header <- if (headless) NA else find_header(rows, options)
  first <- if (is.na(header)) first_row(rows, filled, options) else header
  report_titles(rows[seq_len(first - 1)], filled[first], is.na(header), options)
  if (is.na(header)) {
    width <- max(usual_width(rows), max(which(!is.na(rows[[first]]))))
    return(list(skip = first - 1, width = width))
  }
  names <- header_names(rows[[header]], rows[-seq_len(header)], options, call)
  list(skip = header, width = length(names), names = names)
}

header_names <- function(names, body, options, call) {
  if (options$spaced && anyDuplicated(names)) {
    abort_input(
      "Split at its spaces, the header has {.val {names[anyDuplicated(names)]}}
       twice.", "parse", call,
      "Put quotation marks around headings and names that hold spaces, or save
       the file with commas or tabs between its columns."
    )
  }
  # A header may be written as a comment: "# winner loser".
  marked <- options$spaced && identical(names[1], "#")
  if (marked && length(names) > max(lengths(body), 0)) names <- names[-1]
  # write.table() leaves out the heading of the row names.
  if (lacks_corner(names, body)) c(NA, names) else names
}

lacks_corner <- function(names, body) {
  body <- body[lengths(body) > 0]
  labels <- vapply(body, `[`, "", 1)
  length(body) > 0 && all(lengths(body) == length(names) + 1) &&
    identical(labels, as.character(seq_along(body))) &&
    !anyNA(vapply(body, utils::tail, "", 1))
}

usual_width <- function(rows) {
  widths <- lengths(rows)[vapply(rows, function(row) !all(is.na(row)), NA)]
  counts <- tabulate(widths)
  max(which(counts == max(counts)))
}

# The first row that names the players' columns; NA if there is none.
find_header <- function(rows, options) {
  wanted <- named_columns(options[names(options) %in% player_options])
  wanted <- column_key(wanted)
  for (at in seq_len(min(length(rows), max_title))) {
    row <- rows[[at]][!is.na(rows[[at]])]
    named <- length(wanted) > 0 && all(wanted %in% column_key(row))
    if (named || is_usual_header(row, rows[-seq_len(at)])) {
      return(at)
    }
  }
  NA
}

# "Team A" and "Team B" may be players. Alone in a row they cannot be a header,
# as no result is beside them, nor can they where they label the rows below.
is_usual_header <- function(row, below) {
  if (length(row) < 2 || all(is_matrix_cell(row))) {
    return(FALSE)
  }
  if (length(row) == 2) {
    return(nrow(player_pairs(column_key(row), "winner")) > 0)
  }
  (has_player_columns(row) || has_pick_columns(row)) &&
    !heads_matrix(row, below)
}

heads_matrix <- function(row, below) {
  below <- lapply(utils::head(below, 2), function(cells) cells[!is.na(cells)])
  labelled <- vapply(below, function(cells) {
    cells[1] %in% row && all(is_matrix_cell(cells[-1]))
  }, NA)
  length(below) == 2 && all(labelled)
}

# Without a header, titles are the rows of one cell and the comments; where
# spaces are the delimiter, also those of another width than the rest.
first_row <- function(rows, filled, options) {
  starts <- vapply(rows, `[`, "", 1)
  data <- filled > 1 & !grepl("^#( |$)", starts)
  if (isTRUE(options$spaced)) {
    width <- usual_width(rows)
    data <- data & (lengths(rows) == width | lengths(rows) == width - 1)
  }
  if (any(data)) which.max(data) else which.max(filled > 0)
}

# Says so where what was passed over could have been a match.
report_titles <- function(titles, width, headless, options) {
  titles <- lapply(titles, function(row) row[!is.na(row)])
  titles <- titles[!grepl("^#", vapply(titles, `[`, "", 1))]
  titles <- titles[lengths(titles) >= if (headless) 1 else width]
  if (length(titles) > 0) {
    inform_pairkern(
      "Passed over {length(titles)} line{?s} at the top of
       {.file {options$file}}, starting with
       {.val {shorten(paste(titles[[1]], collapse = ' '))}}.",
      "title"
    )
  }
}

# The columns below the titles as a table for convert_table().
layout_table <- function(columns, layout, options, call) {
  if (!is.null(layout$names)) {
    return(headed_table(columns, layout$names))
  }
  filled <- Reduce(`|`, lapply(columns, function(x) !is.na(column_text(x))))
  if (!all(filled)) columns <- lapply(columns, `[`, filled)
  tabular <- identical(options$format, "table") || has_stated_columns(options)
  wins <- if (!tabular) grid_matrix(columns, options, call)
  if (!is.null(wins)) {
    return(wins_table(wins, options, call))
  }
  columns <- Filter(Negate(is_empty_column), columns)
  if (length(columns) == 0) abort_no_matches(NULL, call)
  confirmed <- any(c("delim", player_options) %in% names(options))
  if (!confirmed) check_not_aligned(columns, call)
  top <- vapply(columns, function(x) as.character(x[1]), "")
  headed <- options$header %||% (
    heads_rankings(columns, top, options) ||
      has_unknown_header(columns, top, options, call)
  )
  if (headed) {
    return(headed_table(lapply(columns, `[`, -1), clean_text(top)))
  }
  headless_table(columns, top, options, call)
}

# Text that is lined up with spaces can hold a comma in every line, as in "Ash,
# Ann". Cut there, it would pass for a list of matches.
check_not_aligned <- function(columns, call) {
  gaps <- lapply(columns, function(x) {
    is.factor(x) & has_match("\\S(?:  |\t)\\s*\\S", utils::head(x, 100))
  })
  if (length(columns) > 1 && mean(Reduce(`|`, gaps)) > 0.5) {
    abort_input(
      "The text is lined up in columns of fixed width.", "parse", call,
      "Read it with {.fn readr::read_fwf}, and pass that to {.fn as_matches}.
       If it has a delimiter after all, give {.arg delim}."
    )
  }
}

is_empty_column <- function(x) all(is.na(column_text(unique(x))))

# Drops columns with neither name nor content, and repeats of the header.
headed_table <- function(columns, names) {
  spare <- is.na(names)
  spare[spare] <- vapply(columns[spare], is_empty_column, NA)
  columns <- stats::setNames(columns[!spare], names[!spare])
  table <- tibble::new_tibble(columns, nrow = length(columns[[1]]))
  repeats <- repeated_headers(columns[!is.na(names(columns))])
  if (length(repeats) > 0) table[-repeats, ] else table
}

repeated_headers <- function(columns) {
  holds <- function(column, name) {
    if (is.factor(column)) name %in% levels(column) else is.character(column)
  }
  if (all(mapply(holds, columns, names(columns)))) {
    which(Reduce(`&`, Map(`==`, columns, names(columns))))
  }
}

headless_table <- function(columns, top, options, call) {
  names(columns) <- paste0("X", seq_along(columns))
  if (has_stated_columns(options)) {
    named <- length(named_columns(options)) > 0
    if (!named) names(columns) <- seq_along(columns)
  } else if (!any(player_options %in% names(named_columns(options)))) {
    if (length(columns) != 2) abort_headless(shorten(top), call)
    names(columns) <- c("winner", "loser")
  }
  tibble::new_tibble(columns, nrow = length(columns[[1]]))
}

abort_headless <- function(top, call) {
  abort_pairkern(
    c(
      "Cannot tell which columns hold the players.",
      i = "The first row is {.val {top}}.",
      i = "If that is a header, name its columns with {.arg winner} and
           {.arg loser}, or with {.arg player1}, {.arg player2} and a result. If
           it is not, name them by position, as in
           {.code winner = \"X1\", loser = \"X2\"}.",
      i = if (length(top) == 1) {
        "If the line should have been split, give {.arg delim}."
      } else if (length(top) > 2) {
        "For rankings with a column per item, use {.code place = TRUE}, and for
         points with a column per player, {.code points = TRUE}. For a row per
         team per game, see the recipe in
         {.code vignette(\"getting-data-in\")}."
      }
    ),
    "columns",
    top = top, call = call
  )
}

# Headings that do not say who won.
has_vague_headings <- function(top) {
  keys <- column_key(top)
  pairs <- c("source target", "from to", "v1 v2", "x1 x2", "actor recipient")
  words <- c("winner", "loser", "result", "date", "player", "name")
  paste(keys, collapse = " ") %in% pairs || any(keys %in% words) ||
    has_player_columns(top)
}

# A header in words that the package does not know looks like a match between
# two players who never play again.
has_unknown_header <- function(columns, top, options, call) {
  named <- named_columns(options)
  if (length(named) > 0) {
    return(!all(grepl("^X[0-9]+$", named)) || all(named %in% top))
  }
  if (length(columns) != 2) {
    return(FALSE)
  }
  names <- lapply(columns, column_text)
  top <- c(names[[1]][1], names[[2]][1])
  rest <- c(names[[1]][-1], names[[2]][-1])
  !any(rest %in% top) && any(grepl("[^0-9]", top)) &&
    (has_vague_headings(top) || question_first_row(top, rest, options, call))
}

question_first_row <- function(top, rest, options, call) {
  once <- !duplicated(rest) & !duplicated(rest, fromLast = TRUE)
  strangers <- rowSums(matrix(once, ncol = 2)) == 2
  if (length(rest) > 2 && !any(strangers) && !options$spaced) {
    abort_input(
      "Cannot tell whether the first row, {.val {shorten(top)}}, is a header or
       a match.", "ambiguous_header", call,
      "If it is a header, name its columns with {.arg winner} and {.arg loser}.
       If it is a match, use {.code header = FALSE}."
    )
  }
  inform_input(
    "Read the first row of {.file {options$file}} as a match:
     {.val {shorten(top[1])}} beat {.val {shorten(top[2])}}.", "header",
    "If it is a header, name its columns with {.arg winner} and {.arg loser}.
     {.code header = FALSE} confirms that it is not."
  )
  FALSE
}
