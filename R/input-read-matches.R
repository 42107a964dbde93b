#' Read matches from files
#'
#' `read_matches()` reads one file or several, works out the format, encoding
#' and layout of each, and converts it as [as_matches()] does. Unlike a general
#' reader, it keeps names such as `007`, `NA` and `TRUE` as they were typed.
#'
#' @section Formats:
#'
#' | `format` | Files |
#' | --- | --- |
#' | `"table"` | A row per match: CSV, TSV, other delimited text, xlsx, xls |
#' | `"matrix"` | A win matrix in any of those, with or without names |
#' | `"pgn"` | Chess games; each tag becomes a column |
#' | `"gml"` | A directed graph, with edges from winner to loser |
#' | `"json"` | An array of records, an object of columns, or JSON Lines |
#' | `"preflib"` | PrefLib's ballots: soc, soi, toc, toi |
#'
#' A table of two columns without a header is a match list: winner, then loser.
#' Any file may be compressed with gzip, bzip2 or xz, or be alone in a zip
#' archive. JSON needs the jsonlite package, and may give a score as `[0, 3]`.
#' A workbook's cells with errors, such as `#REF!`, are read as empty, with a
#' warning. FIDE reports and fixed-width text are refused.
#'
#' Each line of a PrefLib file is one contest, and its count multiplies the
#' weight. Items that a ballot leaves out are not compared. To count them as
#' last, use PrefLib's toc file of the same ballots.
#'
#' Titles above the header, `sep=` lines, empty rows and repeated headers are
#' passed over. UTF-8, UTF-16 and UTF-32 are recognised. Other text is read as
#' Windows-1252, with a message, if it looks Western European; otherwise it
#' needs `encoding`.
#'
#' @section Limits:
#'
#' A file may hold 2 GB (2e9 bytes) once decompressed, which is some fifty
#' million rows; `options(pairkern.max_bytes = )` lowers this. Split larger data
#' into several files. A table may have 20,000 columns, with its header in its
#' first 50 rows. JSON and GML may nest 100 levels deep, and a name may be
#' 2,000 bytes long.
#'
#' @param path A character vector of paths. The files are stacked in this order
#'   and may differ in format and columns. A column that holds numbers in one
#'   file and other text in another becomes text.
#' @param ... Named arguments for [as_matches()], such as `winner`, `codes`,
#'   `contest` or `date_format`.
#' @param format A string from the table below, where the file's contents should
#'   not decide.
#' @param sheet The names or positions of the sheets to read from a workbook. By
#'   default, the first that holds matches, with hidden ones last.
#' @param header `TRUE` or `FALSE`: whether a table's first row names its
#'   columns. Without a header they are called `X1`, `X2` and so on.
#' @param skip A whole number of lines to pass over at the top of a table.
#' @param delim A single character between the fields of delimited text. `" "`
#'   stands for any run of spaces and tabs.
#' @param encoding A string naming the encoding of text, such as
#'   `"windows-1251"`; see [iconvlist()].
#' @inherit as_matches return
#' @seealso `vignette("getting-data-in")`.
#' @export
#' @examples
#' folder <- system.file("extdata", package = "pairkern")
#' read_matches(file.path(folder, "league.csv"))
#' read_matches(file.path(folder, c("hens.txt", "hens-matrix.csv")))
#' read_matches(file.path(folder, "club.pgn"))
read_matches <- function(path, ..., format = NULL, sheet = NULL, header = NULL,
                         skip = NULL, delim = NULL, encoding = NULL) {
  call <- rlang::current_env()
  check_paths(if (!missing(path)) path, call)
  options <- c(dots_options(list(...), call), file_options(call))
  parts <- list()
  cli::cli_progress_bar("Reading files", total = length(path))
  for (file in path) {
    parts <- c(parts, naming_file(file, read_file_parts(file, options, call)))
    cli::cli_progress_update()
  }
  cli::cli_progress_done()
  finish_matches(stack_parts(parts), call)
}

check_paths <- function(path, call) {
  if (!is.character(path) || length(path) == 0 || anyNA(path)) {
    abort_argument(path, "one or more paths of files", "path", call)
  }
  absent <- path[!file.exists(path) | dir.exists(path)]
  if (length(absent) > 0) {
    hint <- if (grepl("^[a-z]+://", absent[1])) {
      "Fetch it first, with {.fn download.file}."
    } else if (dir.exists(absent[1])) {
      "It is a folder. Give {.code list.files(path, full.names = TRUE)}."
    } else {
      "The working directory is {.file {getwd()}}."
    }
    abort_input("There is no file {.file {absent[1]}}.", "file", call, hint)
  }
  if (anyDuplicated(normalizePath(path))) {
    warn_pairkern(
      "{.file {path[anyDuplicated(normalizePath(path))]}} is given more than
       once, so its matches count more than once.", "repeated_file"
    )
  }
}

dots_options <- function(dots, call) {
  names <- rlang::names2(dots)
  unused <- !names %in% option_names | duplicated(names)
  do.call(check_no_dots, c(dots[unused], list(.call = call)))
  match_options(dots, call)
}

# Those of the arguments about files that were given.
file_options <- function(call) {
  checks <- list(
    format = check_format, sheet = check_sheet, header = check_flag,
    skip = function(...) check_count(min = 0, ...), delim = check_delim,
    encoding = check_encoding
  )
  options <- Filter(Negate(is.null), mget(names(checks), envir = call))
  for (name in names(options)) {
    checks[[name]](options[[name]], arg = name, call = call)
  }
  options
}

check_format <- function(x, arg, call) {
  check_string(x, arg, call)
  formats <- c("table", "matrix", "pgn", "gml", "json", "preflib")
  check_choice(x, formats, arg, call)
}

check_sheet <- function(x, arg, call) {
  valid <- is.character(x) || rlang::is_integerish(x)
  if (!valid || length(x) == 0 || anyNA(x) || anyDuplicated(x)) {
    abort_argument(x, "names or positions of sheets", arg, call)
  }
}

check_delim <- function(x, arg, call) {
  check_string(x, arg, call)
  if (!grepl("^[\t !#-/:-@^_|~]$", x, perl = TRUE, useBytes = TRUE)) {
    abort_argument(x, "one punctuation mark, a tab or a space", arg, call)
  }
}

check_encoding <- function(x, arg, call) {
  check_string(x, arg, call)
  if (inherits(try(iconv("", x, "UTF-8"), silent = TRUE), "try-error")) {
    abort_argument(x, "an encoding that iconv() knows", arg, call)
  }
}

# Adds the file to any of the package's errors, keeping its class.
naming_file <- function(file, code) {
  tryCatch(code, pairkern_error = function(error) {
    rows <- if (is.null(error$rows)) "" else ", counting rows of data only"
    where <- paste0("In {.file {file}}", rows, ".")
    error$body <- c(error$body, i = cli::format_inline(where))
    error$file <- file
    stop(error)
  })
}

# One converted part for each table in the file.
read_file_parts <- function(file, options, call) {
  options$file <- file
  scratch <- tempfile()
  dir.create(scratch)
  on.exit(unlink(scratch, recursive = TRUE))
  source <- open_source(normalizePath(file), scratch, call)
  tables <- if (source$kind == "text") {
    list(read_text_table(source$path, options, call))
  } else {
    read_workbook(source, scratch, options, call)
  }
  lapply(tables, function(table) {
    options$semicolons <- attr(table, "semicolons")
    convert_table(table, options, call)
  })
}

read_text_table <- function(path, options, call) {
  refuse_options(options, "sheet", "the file is not a workbook", call)
  text <- open_text(path, options, call)
  format <- options$format %||% detect_format(text$head, options$file)
  if (format %in% c("table", "matrix")) {
    return(read_delimited(text, options, call))
  }
  refuse_options(
    options, c("header", "skip", "delim"),
    paste("the file is", toupper(format), "and not a table"), call
  )
  switch(format,
    pgn = read_pgn(text$whole(), call),
    gml = read_gml(text$whole(), call),
    json = read_json(text$whole(), options, call),
    trf = abort_input(
      "FIDE tournament reports (TRF) cannot be read.", "parse", call,
      "Export the games from the pairing program as PGN or CSV."
    ),
    preflib = read_preflib(text$whole(), call)
  )
}

# By how the text begins and, failing that, by the file's extension.
detect_format <- function(head, path) {
  starts <- c(
    pgn = "^\\s*+(?:[%;][^\n]*+\\s*+)*+\\[ *\\w+ +\"",
    gml = "^\\s*+(?:(?:#|Creator|Version)[^\n]*+\\s*+)*+graph\\s*\\[",
    json = "^\\s*+(?:\\{\\s*+(?:[\"}]|$)|\\[\\s*+(?:[][{\"]|$))",
    trf = "(?m)^001 [ \\d]{3}\\d .{60,80} \\d+[.,]\\d +\\d+\\b",
    trf = "^012\\b(?s:.*)\n001 +\\d+ .{40}",
    # With its metadata, without them, and as it was before it had any.
    preflib = "(?m)^# *(?:NUMBER ALTERNATIVES:|ALTERNATIVE NAME 1:)",
    preflib = "^(?:#.*\n)*+(?:\\d++: *+[\\d{][\\d {}]*+,[\\d, {}]++\\s++)++$",
    preflib = "^\\d+\\s+1,.*\n(?:\\d+,.*[^\\d,\\s].*\n)++\\d+,\\d+,\\d+\\s"
  )
  extensions <- c(
    pgn = "pgn", gml = "gml", json = "json|jsonl|ndjson", preflib = "[st]o[ci]"
  )
  extensions[] <- paste0("(?i)[.](?:", extensions, ")(?:[.]\\w+)?$")
  c(first_match(starts, head), first_match(extensions, path), "table")[1]
}
