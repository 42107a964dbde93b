# What the first rows of a sheet or text file say about the rest. A layout is
# list(skip, width, names): the rows to pass over, header included, the number
# of columns, and their names, which are NULL if no usual header was found. Then
# `headed` says whether the first row looks like a header all the same.

max_title <- 50

# `rows` is a list of character vectors, with NA for an empty cell.
find_layout <- function(rows, options) {
  cells <- lapply(rows, function(row) row[!is.na(row)])
  if (all(lengths(cells) == 0)) abort_no_matches(NULL)
  headless <- isFALSE(options$header) || identical(options$format, "matrix")
  header <- if (headless) NA else find_header(rows, options)
  other <- if (is.na(header) && !headless) find_other_header(cells) else NA
  first <- stats::na.omit(c(header, other, first_row(rows, cells, options)))[1]
  least <- if (is.na(header) && is.na(other)) 1 else length(cells[[first]])
  report_titles(cells[seq_len(first - 1)], least, options)
  if (is.na(header)) {
    width <- max(usual_width(rows), which(!is.na(rows[[first]])))
    return(list(skip = first - 1, width = width, headed = !is.na(other)))
  }
  names <- header_names(rows[[header]], rows[-seq_len(header)], options)
  list(skip = header, width = length(names), names = names)
}

header_names <- function(names, body, options) {
  if (isTRUE(options$spaced) && anyDuplicated(names)) {
    abort_input(
      "Split at its spaces, the header has {.val {names[anyDuplicated(names)]}}
       twice.", "parse",
      i = "Put quotation marks around headings and names that hold spaces, or
           save the file with commas or tabs between its columns."
    )
  }
  body <- Filter(length, body)
  # A header may be written as a comment: "# winner loser".
  marked <- isTRUE(options$spaced) && identical(names[1], "#")
  if (marked && length(names) > max(lengths(body), 0)) names <- names[-1]
  # write.table() leaves out the heading of the row names.
  numbered <- length(body) > 0 && all(lengths(body) == length(names) + 1) &&
    identical(vapply(body, `[`, "", 1), as.character(seq_along(body))) &&
    !anyNA(vapply(body, utils::tail, "", 1))
  if (numbered) c(NA, names) else names
}

usual_width <- function(rows) {
  widths <- lengths(rows)[vapply(rows, function(row) !all(is.na(row)), NA)]
  counts <- tabulate(widths)
  max(which(counts == max(counts)))
}

# The first row that names the players' columns; NA if there is none.
find_header <- function(rows, options) {
  wanted <- column_key(named_columns(options, player_options))
  rows <- lapply(rows, function(row) row[!is.na(row)])
  Position(function(at) {
    length(wanted) > 0 && all(wanted %in% column_key(rows[[at]])) ||
      is_usual_header(rows[[at]], rows[-seq_len(at)])
  }, seq_len(min(length(rows), max_title)))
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
  labelled <- vapply(utils::head(below, 2), function(cells) {
    cells[1] %in% row && all(is_matrix_cell(cells[-1]))
  }, NA)
  sum(labelled) < 2 && has_player_columns(row)
}

# In any language, a header is the first full row, and holds words that the rows
# below do not. Two such words could as well be players: see is_header().
find_other_header <- function(cells) {
  sizes <- lengths(cells)
  at <- which(sizes >= max(3, 0.75 * stats::median(sizes[sizes > 0])))[1]
  if (is.na(at) || at > max_title) {
    return(NA)
  }
  top <- cells[[at]]
  below <- unlist(setdiff(cells[-seq_len(at)], list(top)))
  words <- top[!is_bare(top) | has_match("^\\d+[.]$", top)]
  # Answers may repeat the heading of the column that was picked.
  fresh <- sum(!words %in% below) > length(top) / 2 && !words[1] %in% below
  telling <- any(names_result(setdiff(top, c(below, win_words))))
  if ((fresh || telling) && length(below) > 0) at else NA
}

# Without a header, titles are the rows of one cell, and comments that name no
# player; where spaces are the delimiter, also rows of another width.
first_row <- function(rows, cells, options) {
  data <- lengths(cells) > 1
  comment <- has_match("^#( |$)", vapply(rows, `[`, "", 1))
  if (isTRUE(options$spaced)) {
    data <- data & !comment & (usual_width(rows) - lengths(rows)) %in% 0:1
  } else {
    players <- unlist(cells[!comment])
    data[comment] <- data[comment] &
      vapply(cells[comment], function(row) any(row %in% players), NA)
  }
  which.max(if (any(data)) data else lengths(cells) > 0)
}

# Says so where what was passed over could have been a match.
report_titles <- function(titles, least, options) {
  comment <- has_match("^#", vapply(titles, `[`, "", 1)) &
    (isTRUE(options$spaced) | lengths(titles) == 1)
  titles <- titles[!comment & lengths(titles) >= least]
  if (length(titles) > 0) {
    inform_pairkern(
      "Passed over {length(titles)} line{?s} of
       {.file {options$file}}, starting with
       {.val {shorten(paste(titles[[1]], collapse = ' '))}}.", "title"
    )
  }
}

# The columns below the titles as a table for convert_table().
layout_table <- function(columns, layout, options) {
  if (!is.null(layout$names)) {
    return(headed_table(columns, layout$names))
  }
  filled <- Reduce(`|`, lapply(columns, function(x) !is.na(column_text(x))))
  if (!any(filled)) abort_no_matches(NULL)
  if (!all(filled)) columns <- lapply(columns, `[`, filled)
  tabular <- identical(options$format, "table") || has_stated_columns(options)
  wins <- if (!tabular) grid_matrix(columns, options)
  if (!is.null(wins)) {
    return(wins_table(wins, options))
  }
  columns <- Filter(Negate(is_empty_column), columns)
  if (!any(c("delim", player_options) %in% names(options))) {
    check_not_aligned(columns)
  }
  top <- vapply(columns, function(x) column_text(x[1]), "")
  if (options$header %||% is_header(top, columns, layout, options)) {
    return(headed_table(lapply(columns, `[`, -1), top))
  }
  names(columns) <- headless_names(length(columns), options)
  tibble::new_tibble(columns, nrow = length(columns[[1]]))
}

headless_names <- function(width, options) {
  named <- length(named_columns(options, player_options)) > 0
  if (!named && has_stated_columns(options)) {
    seq_len(width)
  } else if (!named && width == 2) {
    c("winner", "loser")
  } else {
    paste0("X", seq_len(width))
  }
}

# Text that is lined up with spaces can hold a comma in every line, as in "Ash,
# Ann". Cut there, it would pass for a list of matches.
check_not_aligned <- function(columns) {
  gaps <- lapply(columns, function(x) {
    has_match("\\S(?:  |\t)\\s*\\S", utils::head(x, 100))
  })
  if (length(columns) > 1 && mean(Reduce(`|`, gaps)) > 0.5) {
    abort_input(
      "The text is lined up in columns of fixed width.", "parse",
      i = "Read it with {.fn read.fwf}, and pass that to {.fn as_matches}. If it
           has a delimiter after all, give {.arg delim}."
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
  named <- columns[!is.na(names(columns))]
  if (length(named) == 0 || !all(vapply(named, is.character, NA))) {
    return(table)
  }
  again <- !is.na(data.table::chmatch(names(named)[1], named[[1]]))
  repeats <- if (again) seq_len(nrow(table))
  for (at in seq_along(named)) {
    repeats <- repeats[which(named[[at]][repeats] == names(named)[at])]
  }
  if (length(repeats) > 0) table[-repeats, ] else table
}

# Whether the row `top`, in words that are not the usual ones, is a header.
is_header <- function(top, columns, layout, options) {
  named <- named_columns(options)
  if (has_stated_columns(options)) {
    return(!all(is_bare(top)))
  }
  if (length(named) > 0) {
    return(!all(grepl("^X[0-9]+$", named)) || all(named %in% top))
  }
  if (length(columns) != 2) {
    return(layout$headed)
  }
  rest <- unlist(lapply(columns, function(x) column_text(x[-1])))
  !any(rest %in% top) && any(grepl("[^0-9]", top)) &&
    (has_telling_headings(top) || question_first_row(top, rest, options))
}

has_telling_headings <- function(top) {
  keys <- column_key(top)
  pairs <- c("source target", "from to", "v1 v2", "x1 x2")
  words <- c("winner", "loser", "result", "date", "player", "name")
  paste(keys, collapse = " ") %in% pairs || any(keys %in% words) ||
    has_player_columns(top) || all(1:2 %in% heading_sides(top, "winner"))
}

# A header of two unknown words looks like a match between two players who never
# play again.
question_first_row <- function(top, rest, options) {
  once <- !vctrs::vec_duplicate_detect(rest)
  strangers <- rowSums(matrix(once, ncol = 2)) == 2
  hint <- "If it is a header, name its columns with {.arg winner} and
           {.arg loser}. If it is a match, use {.code header = FALSE}."
  if (length(rest) > 2 && !any(strangers) && !isTRUE(options$spaced)) {
    abort_input(
      "Cannot tell whether the first row, {.val {shorten(top)}}, is a header or
       a match.", "ambiguous_header",
      i = hint
    )
  }
  inform_input(
    "Read the first row of {.file {options$file}} as a match:
     {.val {shorten(top[1])}} beat {.val {shorten(top[2])}}.", "header", hint
  )
  FALSE
}
