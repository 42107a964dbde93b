# The sheets of an xlsx or xls workbook as tables. Cells are read one by one, so
# that no guess at a column's type can lose any of them.

read_workbook <- function(source, scratch, options, call) {
  tabular <- all(options$format %in% c("table", "matrix"))
  refuse_options(
    options, c("delim", "encoding", if (!tabular) "format"),
    "the file is a workbook", call
  )
  # readxl trusts a file's extension over its contents.
  copy <- file.path(scratch, paste0(basename(tempfile()), ".", source$kind))
  file.copy(source$path, copy, copy.mode = FALSE)
  reading <- function(code) as_file_error(code, "a workbook", call)
  book <- reading(describe_workbook(copy, source$kind))
  chosen <- if (is.null(options$sheet)) {
    default_sheet(book, options, call)
  } else {
    named_sheets(options$sheet, book$sheets, call)
  }
  lapply(chosen, function(sheet) {
    errors <- reading(book$errors(sheet))
    if (length(errors) > 0) {
      warn_input(
        "{.file {options$file}} has {length(errors)} cell{?s} with an error in
         place of a value, first {errors[1]}.", "error_cells",
        "They were read as empty, so a game that has one for its result counts
         as unplayed. Correct or clear them."
      )
    }
    table <- cells_table(read_cells(book, sheet, options, call), options, call)
    # Which column holds dates, and so needs this, is settled later.
    offset <- if (book$from_1904) 1462
    table[] <- lapply(table, `attr<-`, "serial_offset", offset)
    table
  })
}

# `cells` is a list of columns, each a list of single values.
cells_table <- function(cells, options, call) {
  options$spaced <- FALSE
  layout <- find_layout(top_rows(cells), options, call)
  columns <- lapply(unname(as.list(cells)), function(column) {
    cell_column(column[seq_along(column) > layout$skip])
  })
  layout_table(columns, layout, options, call)
}

named_sheets <- function(wanted, sheets, call) {
  at <- match(wanted, if (is.character(wanted)) sheets else seq_along(sheets))
  if (anyNA(at)) {
    abort_input(
      "There is no sheet {.val {wanted[is.na(at)][1]}}.", "file", call,
      "The sheets are {.val {sheets}}."
    )
  }
  at
}

# The first sheet with a known header, or else the first with anything in it. A
# hidden one is a last resort.
default_sheet <- function(book, options, call) {
  sheets <- book$sheets
  if (length(sheets) == 1) {
    return(1)
  }
  tops <- lapply(seq_along(sheets), function(sheet) {
    top_rows(read_cells(book, sheet, options, call, n_max = max_title))
  })
  headed <- !is.na(vapply(tops, find_header, 0, options))
  filled <- lengths(tops) > 0
  tabular <- vapply(tops, function(rows) max(lengths(rows), 0) > 1, NA)
  chosen <- order(!filled, !tabular, book$hidden, !headed)[1]
  if (sum(filled) > 1) {
    inform_input(
      "Read sheet {.val {sheets[chosen]}} of {.file {options$file}}, and not
       {.val {setdiff(sheets[filled], sheets[chosen])}}.", "sheet",
      "Choose one sheet or several with {.arg sheet}."
    )
  }
  chosen
}

read_cells <- function(book, sheet, options, call, n_max = Inf) {
  as_file_error(
    suppressWarnings(readxl::read_excel(
      book$path,
      sheet = sheet, col_names = FALSE, col_types = "list", progress = FALSE,
      skip = max(options$skip, 0), n_max = n_max, .name_repair = "minimal"
    )),
    "a workbook", call
  )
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
