# The path of a real data file under PAIRKERN_DATA; skips where there is none.
data_path <- function(...) {
  root <- Sys.getenv("PAIRKERN_DATA")
  testthat::skip_if(!nzchar(root) || !dir.exists(root), "no PAIRKERN_DATA")
  file.path(root, ...)
}

# The real files that hold results of pairs, teams or orders. The other is a
# table of players.
result_files <- function(pattern) {
  other <- file.path("tables", "reading_level_truth.csv")
  setdiff(dir(data_path(), pattern, recursive = TRUE), other)
}
