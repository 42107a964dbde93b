local_report <- function(fit, ..., frame = parent.frame()) {
  path <- withr::local_tempfile(fileext = ".html", .local_envir = frame)
  suppressMessages(write_report(fit, path, ...))
}

read_page <- function(path) {
  paste(readLines(path, encoding = "UTF-8"), collapse = "\n")
}

# What a reader sees, on one line.
report_text <- function(fit, ...) {
  page <- read_page(local_report(fit, ...))
  page <- gsub("(?s)<(style|script)>.*?</\\1>|<[^>]*>", " ", page, perl = TRUE)
  gsub("\\s+", " ", page)
}

# Opens a report with fixtures/probe.js at its head, and gives what that found.
# No host name resolves, so the browser's own errands go nowhere.
in_browser <- function(path, width = 1200) {
  testthat::skip_on_cran()
  testthat::skip_if_not_installed("jsonlite")
  browser <- Sys.which(c("chromium", "chromium-browser", "google-chrome"))
  testthat::skip_if_not(any(nzchar(browser)), "no Chromium on the PATH")
  probe <- read_page(testthat::test_path("fixtures", "probe.js"))
  probe <- paste0("<script>", probe, "</script><title>")
  page <- sub("<title>", probe, read_page(path), fixed = TRUE)
  writeLines(page, path, useBytes = TRUE)
  flags <- c(
    "--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
    "--disable-background-networking", "--disable-component-update",
    "--disable-sync", "--disable-dev-shm-usage",
    "--host-resolver-rules=MAP * ~NOTFOUND", "--virtual-time-budget=5000",
    if (Sys.info()[["effective_user"]] == "root") "--no-sandbox",
    paste0("--user-data-dir=", withr::local_tempdir()),
    paste0("--window-size=", width, ",900"), "--dump-dom", normalizePath(path)
  )
  dom <- system2(
    browser[nzchar(browser)][1], shQuote(flags),
    stdout = TRUE, stderr = FALSE, timeout = 120
  )
  found <- sub("^<html[^>]*><body>(.*)</body></html>$", "\\1", dom[length(dom)])
  found <- utils::URLdecode(found)
  Encoding(found) <- "UTF-8"
  jsonlite::fromJSON(found)
}
