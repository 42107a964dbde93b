# The path of a real data file under PAIRKERN_DATA; skips where there is none.
data_path <- function(...) {
  root <- Sys.getenv("PAIRKERN_DATA")
  testthat::skip_if(!nzchar(root) || !dir.exists(root), "no PAIRKERN_DATA")
  file.path(root, ...)
}
