#' Read matches from files
#'
#' `read_matches()` works out each file's format, encoding and layout, and
#' converts it as [as_matches()] does. Names such as `007` and `NA` stay as
#' typed.
#'
#' @section Formats:
#'
#' | `format` | Files |
#' | --- | --- |
#' | `"table"` | Delimited text, xlsx, xls; lines like `Ash 2-1 Elm` |
#' | `"matrix"` | A win matrix in any of those |
#' | `"pgn"` | Chess games; each tag becomes a column |
#' | `"gml"` | A directed graph |
#' | `"json"` | Records, nested or not; columns; JSON Lines |
#' | `"preflib"` | soc, soi, toc, toi; omitted items are not compared |
#'
#' Two columns without a header are winner and loser. Titles, totals, empty rows
#' and repeated headers are passed over. A file may be compressed with gzip,
#' bzip2 or xz, or be alone in a zip archive.
#' Text that is not Unicode is read as
#' Windows-1252 if it looks Western. A workbook's errors and far stray cells are
#' read as empty, with a warning. FIDE reports and fixed-width text are refused.
#'
#' @section Limits:
#'
#' A file may hold 2e9 bytes once decompressed, or less with
#' `options(pairkern.max_bytes = )`. A table may have 20,000 columns, and its
#' header in the first 50 rows. Nesting may be 100 deep, and a name 2,000 bytes
#' long.
#'
#' @param path Paths of files to stack. They may differ in format and columns.
#' @param ... Named arguments for [as_matches()].
#' @param format A string from the table below.
#' @param sheet Names or positions of sheets. By default the first with matches,
#'   hidden ones last.
#' @param header `TRUE` or `FALSE`. Without one, columns are `X1`, `X2` and so
#'   on.
#' @param skip The number of lines to pass over.
#' @param delim The character between fields; `" "` is any run of blanks.
#' @param encoding A string from [iconvlist()].
#' @return Matches, as from [as_matches()].
#' @export
#' @examples
#' read_matches(system.file("extdata", "league.csv", package = "pairkern"))
read_matches <- function(path, ..., format = NULL, sheet = NULL, header = NULL,
                         skip = NULL, delim = NULL, encoding = NULL) {
  call <- rlang::current_env()
  with_call(call, {
    check_paths(if (!missing(path)) path)
    options <- c(dots_options(list(...)), file_options(call))
    parts <- list()
    cli::cli_progress_bar("Reading files", total = length(path))
    for (file in path) {
      parts <- c(parts, naming_file(file, read_file_parts(file, options)))
      cli::cli_progress_update()
    }
    cli::cli_progress_done()
    finish_matches(stack_parts(parts))
  })
}

check_paths <- function(path) {
  if (!is.character(path) || length(path) == 0 || anyNA(path)) {
    abort_argument(path, "one or more paths of files", "path")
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
    abort_input("There is no file {.file {absent[1]}}.", "file", i = hint)
  }
  if (anyDuplicated(normalizePath(path))) {
    warn_pairkern(
      "{.file {path[anyDuplicated(normalizePath(path))]}} is given more than
       once, so its matches count more than once.", "repeated_file"
    )
  }
}

dots_options <- function(dots) {
  names <- rlang::names2(dots)
  do.call(check_no_dots, dots[!names %in% option_names | duplicated(names)])
  match_options(dots)
}

# Those of the arguments about files that were given.
file_options <- function(arguments) {
  formats <- c("table", "matrix", "pgn", "gml", "json", "preflib")
  checks <- list(
    format = function(x, arg) check_choice(check_string(x, arg), formats, arg),
    skip = function(x, arg) check_count(x, 0, arg = arg), sheet = check_sheet,
    header = check_flag, delim = check_delim, encoding = check_encoding
  )
  options <- Filter(Negate(is.null), mget(names(checks), envir = arguments))
  for (name in names(options)) checks[[name]](options[[name]], name)
  options
}

check_sheet <- function(x, arg) {
  valid <- is.character(x) || rlang::is_integerish(x)
  if (!valid || length(x) == 0 || anyNA(x) || anyDuplicated(x)) {
    abort_argument(x, "names or positions of sheets", arg)
  }
}

check_delim <- function(x, arg) {
  if (!has_match("^[\t !#-/:-@^_|~]$", check_string(x, arg))) {
    abort_argument(x, "one punctuation mark, a tab or a space", arg)
  }
  x
}

check_encoding <- function(x, arg) {
  check_string(x, arg)
  if (inherits(try(iconv("", x, "UTF-8"), silent = TRUE), "try-error")) {
    abort_argument(x, "an encoding that iconv() knows", arg)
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
read_file_parts <- function(file, options) {
  options$file <- file
  scratch <- tempfile()
  dir.create(scratch)
  on.exit(unlink(scratch, recursive = TRUE))
  source <- open_source(normalizePath(file), scratch)
  tables <- if (source$kind == "text") {
    list(read_text_table(source$path, options))
  } else {
    read_workbook(source, scratch, options)
  }
  lapply(tables, convert_table, options)
}

read_text_table <- function(path, options) {
  refuse_options(options, "sheet", "the file is not a workbook")
  # fread() would go by such an extension, and not by the contents.
  plain <- !has_match("(?i)[.](b?gz|bz2|zip|tar)$|\n", path)
  path <- enc2native(path)
  if (plain && is.null(options$encoding) && cpp_is_regular_text(path)) {
    read_regular(path, options)
  } else {
    with_file(regular_bytes(read_plain(path), options), read_regular, options)
  }
}

read_regular <- function(path, options) {
  head <- first_lines(path)
  if (!has_match("\\S", head) && !has_match("\\S", read_text(path))) {
    abort_no_matches(NULL)
  }
  format <- options$format %||% detect_format(head, options$file)
  if (format %in% c("table", "matrix")) {
    if (max(options$skip, 0) == 0) {
      return(read_delimited(path, options, head))
    }
    bytes <- read_plain(path)
    end <- line_ends(bytes)[options$skip]
    if (is.na(end) || end == length(bytes)) abort_no_matches(NULL)
    return(with_file(bytes[(end + 1):length(bytes)], read_delimited, options))
  }
  refuse_options(
    options, c("header", "skip", "delim"),
    paste("the file is", toupper(format), "and not a table")
  )
  switch(format,
    pgn = read_pgn(read_text(path), options),
    gml = read_gml(read_text(path)),
    json = read_json(read_text(path), options),
    preflib = read_preflib(read_text(path)),
    trf = abort_input(
      "FIDE tournament reports (TRF) cannot be read.", "parse",
      i = "Export the games from the pairing program as PGN or CSV."
    )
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
