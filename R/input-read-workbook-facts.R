# What readxl does not tell about a workbook: which sheets are hidden or are
# charts, whether days count from 1904, which cells hold errors, and how far
# apart its cells lie.

# list(path, sheets, hidden, chart, from_1904, survey). survey(sheet) gives the
# `errors` in words and, for a sheet that may be vast, the `cells` that are
# filled, as a matrix of row and column.
describe_workbook <- function(path, kind) {
  sheets <- readxl::excel_sheets(path)
  facts <- if (kind == "xlsx") xlsx_facts(path) else xls_facts(path)
  for (flag in c("hidden", "chart")) {
    facts[[flag]] <- facts[[flag]][seq_along(sheets)] %in% TRUE
  }
  c(list(path = path, sheets = sheets), facts)
}

# Writers differ in their prefixes, so "<c>" in `path` stands for any c.
find_nodes <- function(document, path) {
  path <- gsub("<(\\w+)>", "*[local-name()='\\1']", path)
  xml2::xml_find_all(document, path, ns = character())
}

xlsx_facts <- function(path) {
  part <- function(name) xml2::read_xml(unz(path, name), options = "NONET")
  book <- part("xl/workbook.xml")
  sheets <- find_nodes(book, "/*/<sheets>/<sheet>")
  links <- find_nodes(part("xl/_rels/workbook.xml.rels"), "/*/*")
  ids <- xml2::xml_text(find_nodes(sheets, "@<id>"))
  at <- match(ids, xml2::xml_attr(links, "Id"))
  parts <- sub("^/?(xl/)?", "xl/", xml2::xml_attr(links, "Target")[at])
  system <- xml2::xml_text(find_nodes(book, "/*/<workbookPr>/@date1904"))
  list(
    hidden = xml2::xml_attr(sheets, "state") %in% c("hidden", "veryHidden"),
    chart = !endsWith(xml2::xml_attr(links, "Type")[at], "/worksheet"),
    from_1904 = any(system %in% c("1", "true")),
    survey = function(sheet) survey_xlsx(part(parts[sheet]))
  )
}

survey_xlsx <- function(sheet) {
  rows <- "/*/<sheetData>/*"
  errors <- find_nodes(sheet, paste0(rows, "/*[@t='e']"))
  places <- function(cells) {
    names <- xml2::xml_text(find_nodes(sheet, paste0(rows, cells, "/@r")))
    letters <- sprintf("%3s", sub("[0-9]+$", "", names))
    digit <- function(at) match(substr(letters, at, at), LETTERS, 0)
    cbind(
      as.double(sub("^[A-Z]+", "", names)),
      676 * digit(1) + 26 * digit(2) + digit(3)
    )
  }
  ends <- places("/*[*][last()]")
  list(
    errors = paste(
      xml2::xml_text(xml2::xml_find_first(errors, "*[local-name()='v']")), "in",
      xml2::xml_attr(errors, "r"),
      recycle0 = TRUE
    ),
    cells = if (is_sparse(ends)) places("/*[*]")
  )
}

# From the place of each row's last cell.
is_sparse <- function(ends) {
  area <- max(ends[, 1], 0) * max(ends[, 2], 0)
  isTRUE(area > max(1e5, 10 * sum(ends[, 2])))
}

# The records are found by their leading bytes, of type and size: DATEMODE,
# BOUNDSHEET, and the errors among BOOLERR and FORMULA, of whichever sheet.
xls_facts <- function(path) {
  bytes <- hex(read_plain(path))
  records <- function(pattern) {
    found <- tokenise(bytes, paste0("(?=", pattern, ").{20}"))
    found$text[found$at %% 2 == 1]
  }
  sheets <- records("8500..00.{8}0[0-2]0[0-6]")
  code <- "(?:00|07|0f|17|1d|24|2a)"
  errors <- records(paste0(
    "05020800.{12}", code, "01|0600.{16}0200", code, "000000ffff"
  ))
  rows <- strtoi(sub("^.{8}(..)(..).*", "\\2\\1", errors), 16) + 1
  list(
    hidden = substr(sheets, 17, 18) != "00",
    chart = substr(sheets, 19, 20) != "00",
    from_1904 = has_match("^2200020001", records("220002000[01]00")[1]),
    survey = function(sheet) {
      # An xls sheet is small enough to be read whole, as text.
      text <- read_sheet(path, sheet, "text", c(NA, NA))
      cells <- unname(lapply(text, function(column) which(!is.na(column))))
      list(
        errors = paste("in row", rows, "of a sheet", recycle0 = TRUE),
        cells = cbind(unlist(cells), rep(seq_along(cells), lengths(cells)))
      )
    }
  )
}
