# What the first rows of a sheet or text file say about the rest. A layout is
# list(skip, width, names): the rows to pass over, header included, the number
# of columns, and their names, which are NULL if no header was recognised.

max_title <- 50

# `rows` is a list of character vectors, with NA for an empty cell.
find_layout <- function(rows, options, call) {
  filled <- vapply(rows, function(row) sum(!is.na(row)), 0)
  if (all(filled == 0)) abort_no_matches(NULL, call)
  header <- NA
  if (!isFALSE(options$header) && !identical(options$format, "matrix")) {
    header <- find_header(rows, options)
  }
  first <- if (is.na(header)) first_row(rows, filled, options) else header
  report_titles(rows[seq_len(first - 1)], filled[first], is.na(header), options)
  if (is.na(header)) {
    width <- max(usual_width(rows), max(which(!is.na(rows[[first]]))))
    return(list(skip = first - 1, width = width, top = rows[[first]]))
  }
  names <- rows[[header]]
  # write.table() leaves out the heading of the row names.
  if (lacks_corner(names, rows[-seq_len(header)], options)) names <- c(NA, names)
  list(skip = header, width = length(names), names = names)
}

lacks_corner <- function(names, body, options) {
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

# The first row that names the players' columns; NA if there is none. A title
# may hold such words too, so a later and fuller header takes its place.
find_header <- function(rows, options) {
  wanted <- column_key(named_columns(options[names(options) %in% side_options]))
  rows <- utils::head(rows, max_title)
  is_header <- function(row) {
    keys <- column_key(row)
    (length(wanted) > 0 && all(wanted %in% keys)) || has_player_columns(row)
  }
  words <- vapply(rows, function(row) sum(grepl("[^-0-9. ]", row)), 0)
  for (at in which(words > 1)) {
    if (is_header(rows[[at]])) {
      return(at)
    }
  }
  NA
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
  filled <- has_content(columns)
  if (!all(filled)) columns <- lapply(columns, `[`, filled)
  wins <- if (!identical(options$format, "table")) {
    grid_matrix(columns, options, call)
  }
  if (!is.null(wins)) {
    return(matrix_table(wins, options, call))
  }
  columns <- Filter(function(x) any(has_content(list(unique(x)))), columns)
  if (length(columns) == 0) abort_no_matches(NULL, call)
  if (has_unknown_header(columns, options, call)) {
    names <- vapply(columns, function(x) clean_text(as.character(x[1])), "")
    return(headed_table(lapply(columns, `[`, -1), names))
  }
  headless_table(columns, options, call)
}

# Drops columns with neither name nor content, and repeats of the header.
headed_table <- function(columns, names) {
  spare <- vapply(seq_along(columns), function(j) {
    is.na(names[j]) && !any(has_content(list(unique(columns[[j]]))))
  }, NA)
  columns <- stats::setNames(columns[!spare], names[!spare])
  table <- tibble::new_tibble(columns, nrow = length(columns[[1]]))
  repeats <- NULL
  for (j in which(!is.na(names(columns)))) {
    column <- if (is.null(repeats)) columns[[j]] else columns[[j]][repeats]
    same <- if (is.object(column) && !is.factor(column)) FALSE else column == names(columns)[j]
    repeats <- if (is.null(repeats)) which(same) else repeats[which(same)]
  }
  if (length(repeats) > 0) table[-repeats, ] else table
}

headless_table <- function(columns, options, call) {
  names(columns) <- paste0("X", seq_along(columns))
  if (!any(side_options %in% names(options))) {
    if (length(columns) != 2) abort_headless(columns, call)
    names(columns) <- c("winner", "loser")
  }
  tibble::new_tibble(columns, nrow = length(columns[[1]]))
}

abort_headless <- function(columns, call) {
  abort_pairkern(
    c(
      "Found no header that names the players' columns, and a match list has two
       columns, not {length(columns)}.",
      i = "The first row is
           {.val {shorten(vapply(columns, function(x) as.character(x[1]), ''))}}.",
      i = "Name the columns by their headings or, with {.code header = FALSE},
           by position: {.code winner = \"X1\", loser = \"X2\", weight = \"X3\"}.
           If they were split wrongly, give {.arg delim}."
    ),
    "columns",
    call = call
  )
}

# Headings that say nothing about who won.
vague_headings <- c("source target", "from to", "v1 v2", "x1 x2", "actor recipient")

# A header in words that the package does not know looks like a match between
# two players who never play again.
has_unknown_header <- function(columns, options, call) {
  if (!is.null(options$header)) {
    return(options$header)
  }
  named <- named_columns(options)
  if (length(named) > 0) {
    return(!all(grepl("^X[0-9]+$", named)))
  }
  if (length(columns) != 2) {
    return(FALSE)
  }
  names <- lapply(columns, function(x) clean_text(as.character(x)))
  top <- c(names[[1]][1], names[[2]][1])
  rest <- c(names[[1]][-1], names[[2]][-1])
  if (any(top %in% rest) || !any(grepl("[^0-9]", top))) {
    return(FALSE)
  }
  question_first_row(top, rest, options, call)
}

question_first_row <- function(top, rest, options, call) {
  if (paste(column_key(top), collapse = " ") %in% vague_headings) {
    return(TRUE)
  }
  once <- !duplicated(rest) & !duplicated(rest, fromLast = TRUE)
  strangers <- rowSums(matrix(once, ncol = 2)) == 2
  if (length(rest) > 2 && !any(strangers) && !options$spaced) {
    abort_pairkern(
      c(
        "Cannot tell whether the first row, {.val {shorten(top)}}, is a header
         or a match.",
        i = "If it is a header, name its columns with {.arg winner} and
             {.arg loser}. If it is a match, use {.code header = FALSE}."
      ),
      "ambiguous_header",
      call = call
    )
  }
  inform_pairkern(
    c(
      "Read the first row of {.file {options$file}} as a match:
       {.val {shorten(top[1])}} beat {.val {shorten(top[2])}}.",
      i = "If it is a header, name its columns with {.arg winner} and
           {.arg loser}. {.code header = FALSE} confirms that it is not."
    ),
    "header"
  )
  FALSE
}
