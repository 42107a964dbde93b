# Delimited text as a table. The first lines settle the delimiter and the
# layout. fread() splits the rows, once the survey of src/text/rows.h has
# vouched for them.

read_delimited <- function(path, options, head = first_lines(path)) {
  if (!has_match("\\S", head)) {
    abort_input(
      "The first {length(line_ends(charToRaw(head)))} lines or more are empty.",
      "parse",
      i = "Pass over all the empty lines with {.arg skip}."
    )
  }
  stated <- captures("(?i)^\"?sep=(?<delim>.)\"?[^\\w\n]*\n", head)$delim
  if (length(stated) > 0) {
    options$delim <- check_delim(options$delim %||% stated, "sep=")
    head <- sub("^[^\n]*", "", head)
  }
  delim <- options$delim %||% detect_delim(head, options)
  options[c("semicolons", "spaced")] <- list(delim == ";", delim == " ")
  rows <- head_rows(head, delim)
  given <- c(player_options, "header", "format", "delim") %in% names(options)
  if (!any(given) && is.na(find_header(rows, options)) &&
    has_score_lines(head)) {
    return(read_score_lines(read_text(path), options))
  }
  layout <- find_layout(rows, options)
  layout$skip <- attr(rows, "lines")[layout$skip + 1] - 1
  columns <- if (options$spaced) {
    text <- replace_bytes("(?m)^[ \t]*+#(?:[ \t].*)?\r?$", "", read_text(path))
    bytes <- charToRaw(tabs_for_spaces(text))
    with_file(bytes, read_body, "\t", layout, options)
  } else {
    read_body(path, delim, layout, options)
  }
  table <- layout_table(columns, layout, options)
  notes <- c(attr(table, "notes"), options["semicolons"], text = TRUE)
  structure(table, notes = notes)
}

# The delimiter that reveals a header wins. Failing that, the one that splits
# most rows into equally many fields; failing that, spaces.
detect_delim <- function(head, options) {
  present <- Filter(
    function(delim) grepl(delim, head, fixed = TRUE), c("\t", ";", ",", "|")
  )
  tables <- lapply(present, function(delim) {
    Filter(length, head_rows(head, delim))
  })
  headed <- vapply(tables, function(x) !is.na(find_header(x, options)), NA)
  regular <- vapply(tables, function(rows) {
    width <- usual_width(rows)
    width > 1 && mean(lengths(rows) == width) >= 0.5
  }, NA)
  c(present[headed], present[regular], " ")[1]
}

# Between fields that are set apart by spaces, a no-break space is one too.
tabs_for_spaces <- function(text) {
  text <- replace_bytes(no_break_spaces, " ", text)
  outside <- "(?<![^ \t\n])\"[^\"]*+(?:\"\"[^\"]*+)*+\"(*SKIP)(*FAIL)|"
  margins <- "(?m)^[ \t]++|[ \t]++(*SKIP)(?=\r?$)"
  text <- replace_bytes(paste0(outside, margins), "", text)
  replace_bytes(paste0(outside, "[ \t]++"), "\t", text)
}

# The first rows as a list of clean text, with the line on which each begins and
# that after the last. Titles may have any width, and any quotation marks.
head_rows <- function(head, delim) {
  if (delim == " ") {
    return(head_rows(tabs_for_spaces(head), "\t"))
  }
  with_file(charToRaw(head), ragged_rows, delim)
}

ragged_rows <- function(path, delim) {
  survey <- cpp_survey_rows(path, delim, 0, 0)
  width <- max(survey$fields)
  check_extent(width)
  filled <- survey$filled > 0 & survey$fields > 0
  rows <- rep(list(character()), length(filled))
  if (any(filled)) {
    survey$filled[!filled] <- 0
    columns <- split_rows(path, delim, survey, 0, rep("character", width))
    cells <- matrix(clean_text(unlist(columns)), ncol = width)
    held <- col(cells) <= survey$fields[filled]
    rows[filled] <- split(cells[held], row(cells)[held])
  }
  rows[survey$fields == 0] <- "\""
  lines <- c(survey$line, length(line_ends(read_plain(path))) + 1)
  structure(rows, lines = lines)
}

read_body <- function(path, delim, layout, options) {
  survey <- cpp_survey_rows(path, delim, layout$width, layout$skip)
  check_rows(survey, layout, options)
  rows <- survey$regular + sum(survey$filled > 0)
  if (rows == 0) abort_no_matches(NULL)
  check_extent(layout$width, rows, file.size(path))
  # Making a string of each id or time would cost more than all the rest, so
  # columns whose cells have one Form (see rows.h) are read as figures.
  dated <- which(column_key(layout$names) %in% usual_names$date)
  stated <- c("date", "date_format", "contest") %in% names(options)
  if (length(dated) > 1 || any(stated)) dated <- NULL
  forms <- c(decimal = 2, whole = 3, time = 4, day = 8)
  forms <- names(forms)[match(survey$forms, forms)]
  classes <- rep("character", layout$width)
  if (!is.null(layout$names)) {
    numbers <- c("whole", if (usual_mark(options) == ".") "decimal")
    classes[forms %in% numbers] <- "double"
    classes[intersect(dated, which(forms %in% c("time", "day")))] <- NA
  }
  split_rows(path, delim, survey, layout$skip, classes)
}

# Empty rows and comments go. Others may lack empty fields at their end, or have
# spare ones.
check_rows <- function(survey, layout, options) {
  line <- survey$line + max(options$skip, 0)
  if (any(survey$fields == 0)) {
    abort_input(
      "Line {line[which.min(survey$fields)]} has a quotation mark that does not
       enclose a whole field.", "parse",
      i = "Close or remove it. Inside a quoted field, write it twice."
    )
  }
  # The headings of a matrix may lack the corner.
  corner <- is.null(layout$names) & survey$line == layout$skip + 1
  short <- survey$filled > 0 & survey$fields < layout$width & !corner
  # Where spaces are the delimiter, a short row does not show what it lacks.
  bad <- which(survey$filled > layout$width | short & options$spaced)[1]
  if (!is.na(bad)) {
    abort_input(
      "Line {line[bad]} has {survey$fields[bad]} field{?s} where {layout$width}
       {?is/are} expected.", "parse",
      i = "Put quotation marks around a field that holds the delimiter, and fill
           in one that is missing. Or give the right {.arg delim} or
           {.arg skip}."
    )
  }
  if (any(short)) {
    inform_pairkern(
      "{sum(short)} line{?s} {?has/have} fewer fields than the others, first
       line {line[short][1]}. The last fields were taken to be empty.",
      "short_rows"
    )
  }
}

# fread() sees only rows of one width, and guesses only the classes that are NA.
split_rows <- function(path, delim, survey, skip, classes) {
  if (length(survey$line) > 0) {
    bytes <- even_rows(read_plain(path), delim, survey, length(classes))
    survey$line <- NULL
    return(with_file(bytes, split_rows, delim, survey, skip, classes))
  }
  columns <- as_file_error(what = "a table", data.table::fread(
    file = path, sep = delim, skip = skip, header = FALSE, na.strings = "",
    dec = ".", colClasses = split(seq_along(classes), classes),
    tz = "UTC", encoding = "UTF-8",
    showProgress = FALSE, verbose = FALSE, data.table = FALSE,
    nThread = min(2, data.table::getDTthreads())
  ))
  rows <- survey$regular + sum(survey$filled > 0)
  if (any(dim(columns) != c(rows, length(classes)))) {
    as_file_error(stop("Its quotation marks are unclear."), "a table")
  }
  unname(if (survey$quoted) lapply(columns, unquote) else as.list(columns))
}

even_rows <- function(bytes, delim, survey, width) {
  text <- rawToChar(bytes)
  rows <- cut_bytes(text, survey$begin + 1, survey$kept)
  rows <- paste0(rows, strrep(delim, width - survey$filled), "\n")
  rows[survey$filled == 0] <- ""
  charToRaw(splice(text, survey$begin + 1, survey$size, rows))
}

# fread() leaves doubled quotation marks as they are.
unquote <- function(column) {
  if (!is.character(column)) {
    return(column)
  }
  cells <- distinct_values(column)
  text <- gsub("\"\"", "\"", cells$values, fixed = TRUE)
  text <- replace(gsub("\r", "", text, fixed = TRUE), !nzchar(text), NA)
  if (identical(text, cells$values)) column else text[cells$index]
}
