# What readxl does not tell about a workbook: which sheets are hidden, whether
# days count from 1904, and which cells hold errors, which it reads as empty.

# list(path, sheets, hidden, from_1904, errors), where errors(sheet) describes
# each such cell.
describe_workbook <- function(path, kind) {
  sheets <- readxl::excel_sheets(path)
  facts <- if (kind == "xlsx") xlsx_facts(path) else xls_facts(path)
  facts$hidden <- facts$hidden[seq_along(sheets)] %in% TRUE
  c(list(path = path, sheets = sheets), facts)
}

xlsx_facts <- function(path) {
  elements <- function(part, start) {
    connection <- unz(path, part, "rb")
    on.exit(close(connection))
    pattern <- paste0("<(?:\\w+:)?", start, "[^>]*+>")
    tokenise(readr::read_file(connection), pattern, NULL)$text
  }
  sheets <- elements("xl/workbook.xml", "sheet\\s")
  system <- xml_value(elements("xl/workbook.xml", "workbookPr\\s"), "date1904")
  links <- elements("xl/_rels/workbook.xml.rels", "Relationship\\s")
  links <- links[match(xml_value(sheets, "\\w+:id"), xml_value(links, "Id"))]
  parts <- sub("^/?(xl/)?", "xl/", xml_value(links, "Target"))
  list(
    hidden = xml_value(sheets, "state") %in% c("hidden", "veryHidden"),
    from_1904 = any(system %in% c("1", "true")),
    errors = function(sheet) {
      start <- "c\\s[^>]*?\\bt=.e[\"'](?s:.*?)<(?:\\w+:)?v>"
      cells <- elements(parts[sheet], start)
      values <- sub("(?s).*>([^<]*)<[^<]*$", "\\1", cells, perl = TRUE)
      paste(values, "in", xml_value(cells, "r"), recycle0 = TRUE)
    }
  )
}

xml_value <- function(elements, attribute) {
  pattern <- paste0("(?s)^[^>]*?\\s", attribute, "=[\"']([^\"']*).*")
  value <- sub(pattern, "\\1", elements, perl = TRUE)
  ifelse(has_match(pattern, elements), value, NA)
}

# The records are found by their leading bytes, of type and size: DATEMODE,
# BOUNDSHEET, and the errors among BOOLERR and FORMULA, of whichever sheet.
xls_facts <- function(path) {
  bytes <- hex(read_plain(path))
  records <- function(pattern) {
    found <- tokenise(bytes, paste0("(?=", pattern, ").{18}"), NULL)
    found$text[found$at %% 2 == 1]
  }
  sheets <- records("8500..00.{8}0[0-2]0[0-6]")
  code <- "(?:00|07|0f|17|1d|24|2a)"
  errors <- records(paste0(
    "05020800.{12}", code, "01|0600.{16}0200", code, "000000ffff"
  ))
  list(
    hidden = substr(sheets, 17, 18) != "00",
    from_1904 = has_match("^2200020001", records("220002000[01]00")[1]),
    errors = function(sheet) {
      row <- strtoi(sub("^.{8}(..)(..).*", "\\2\\1", errors), 16) + 1
      paste("in row", row, "of a sheet", recycle0 = TRUE)
    }
  )
}
