# The sheets of an xlsx or xls workbook as tables. readxl gives the cells one by
# one, so that no guess at a column's type can lose any of them.

read_workbook <- function(source, scratch, options) {
  tabular <- all(options$format %in% c("table", "matrix"))
  refuse_options(
    options, c("delim", "encoding", if (!tabular) "format"),
    "the file is a workbook"
  )
  # readxl trusts a file's extension over its contents.
  copy <- file.path(scratch, paste0(basename(tempfile()), ".", source$kind))
  file.copy(source$path, copy, copy.mode = FALSE)
  book <- as_file_error(describe_workbook(copy, source$kind), "a workbook")
  lapply(choose_sheets(book, options), function(sheet) {
    survey <- as_file_error(book$survey(sheet), "a workbook")
    if (length(survey$errors) > 0) {
      warn_input(
        "{.file {options$file}} has {length(survey$errors)} cell{?s} with an
         error in place of a value, first {survey$errors[1]}.", "error_cells",
        "They were read as empty, so a game that has one for its result counts
         as unplayed. Correct or clear them."
      )
    }
    corner <- table_corner(survey$cells, options)
    cells <- read_sheet(book$path, sheet, "list", corner, options$skip)
    table <- cells_table(cells, options)
    notes <- c(attr(table, "notes"), list(offset = 1462 * book$from_1904))
    structure(table, notes = notes)
  })
}

# Down to the row and column `corner`, or to the end where that is NA.
read_sheet <- function(path, sheet, type, corner = NULL, skip = 0, ...) {
  skip <- max(skip, 0)
  range <- if (!is.null(corner)) readxl::cell_limits(c(skip + 1, 1), corner)
  as_file_error(what = "a workbook", suppressWarnings(readxl::read_excel(
    path, sheet, range,
    col_names = FALSE, col_types = type, skip = skip, progress = FALSE,
    .name_repair = "minimal", ...
  )))
}

# readxl fills the whole rectangle out to a stray cell. So the table ends at a
# gap of 1,000 empty rows or 100 empty columns; NULL if it has none.
table_corner <- function(cells, options) {
  if (length(cells) == 0) {
    return(NULL)
  }
  corner <- vapply(1:2, function(side) {
    used <- sort(unique(cells[, side]))
    used[match(TRUE, diff(c(used, Inf)) > c(1000, 100)[side])]
  }, 0)
  far <- cells[cells[, 1] > corner[1] | cells[, 2] > corner[2], , drop = FALSE]
  # Many cells beyond a gap are more of the table.
  if (nrow(far) == 0 || nrow(far) > max(10, nrow(cells) / 100)) {
    check_extent(max(cells[, 2]), max(cells[, 1]), nrow(cells))
    return(NULL)
  }
  warn_input(
    "Did not read {nrow(far)} cell{?s} far from the table in
     {.file {options$file}}, first in row {cell_text(far[1, 1])}, column
     {far[1, 2]}.", "stray_cells", "If they belong to it, close the gap."
  )
  corner
}

# `cells` is a list of columns, each a list of single values.
cells_table <- function(cells, options) {
  layout <- find_layout(top_rows(cells), options)
  columns <- lapply(unname(as.list(cells)), function(column) {
    cell_column(column[seq_along(column) > layout$skip])
  })
  layout_table(columns, layout, options)
}

choose_sheets <- function(book, options) {
  sheets <- book$sheets
  wanted <- options$sheet %||% default_sheet(book, options)
  at <- match(wanted, if (is.character(wanted)) sheets else seq_along(sheets))
  lacking <- is.na(at) | book$chart[at]
  if (any(lacking)) {
    abort_input(
      "There is no sheet {.val {wanted[lacking][1]}} with cells.", "file",
      i = "The sheets are {.val {sheets[!book$chart]}}."
    )
  }
  at
}

# The first sheet with a usual header, or else the first with a table. A hidden
# one is a last resort.
default_sheet <- function(book, options) {
  sheets <- book$sheets[!book$chart]
  if (length(sheets) < 2) {
    return(which.min(book$chart))
  }
  tops <- lapply(sheets, function(sheet) {
    top_rows(read_sheet(book$path, sheet, "list",
      skip = options$skip, n_max = max_title
    ))
  })
  headed <- !is.na(vapply(tops, find_header, 0, options))
  filled <- lengths(tops) > 0
  tabular <- vapply(tops, function(rows) max(lengths(rows), 0) > 1, NA)
  best <- order(!filled, !tabular, book$hidden[!book$chart], !headed)[1]
  if (sum(filled) > 1) {
    inform_input(
      "Read sheet {.val {sheets[best]}} of {.file {options$file}}, and not
       {.val {setdiff(sheets[filled], sheets[best])}}.", "sheet",
      "Choose one sheet or several with {.arg sheet}."
    )
  }
  sheets[best]
}

top_rows <- function(cells) {
  size <- min(max(lengths(cells), 0), 2 * max_title)
  text <- lapply(cells, function(column) cells_text(column[seq_len(size)]))
  lapply(seq_len(size), function(i) unname(vapply(text, `[`, "", i)))
}

# A list of single values as one vector: of their type if they share one, and
# otherwise of text.
cell_column <- function(cells) {
  filled <- !is.na(cells)
  types <- unique(cell_types(cells[filled]))
  if (identical(types, "date")) {
    times <- .POSIXct(unlist(cells, use.names = FALSE), "UTC")
    whole_days <- all(unclass(times)[filled] %% 86400 == 0)
    return(if (whole_days) as.Date(times) else times)
  }
  if (length(types) > 1) cells_text(cells) else c(logical(), unlist(cells))
}

cell_types <- function(cells) {
  types <- vapply(cells, typeof, "")
  types[types == "integer"] <- "double"
  replace(types, vapply(cells, is.object, NA), "date")
}

cells_text <- function(cells) {
  types <- cell_types(cells)
  text <- rep(NA_character_, length(cells))
  for (type in unique(types)) {
    values <- unlist(cells[types == type], use.names = FALSE)
    if (type == "date") values <- format(.Date(values %/% 86400))
    text[types == type] <- cell_text(values)
  }
  text
}
