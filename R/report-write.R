#' Write a page to share
#'
#' One HTML file, which needs no network and no R to read. It has the sortable
#' [leaderboard()] of up to 20,000 players, head to head, any history, judges or
#' styles, the kernel, the check of fit, and a methods paragraph. An existing
#' file is replaced only by a whole page.
#'
#' @param fit A fit.
#' @param path,title Strings: the file to write, and its heading.
#' @param ... Arguments of [leaderboard()].
#'
#' @return `path`, invisibly.
#' @export
#' @examples
#' hens <- system.file("extdata", "hens.txt", package = "pairkern")
#' write_report(pairkern(read_matches(hens)), tempfile(fileext = ".html"))
write_report <- function(fit, path, title = NULL, ...) {
  call <- rlang::current_env()
  check_fit(fit)
  target <- check_writable(path, call)
  if (!is.null(title)) check_string(title)
  board <- read_board(fit, ..., call = call)
  board$fit <- with_steady_sample(board$fit, board$field$player)
  page <- report_page(board, title %||% "Leaderboard")
  write_whole(page, target, call)
  invisible(path)
}

# The file that `path` stands for, through any link.
check_writable <- function(path, call) {
  check_string(path, call = call)
  target <- normalizePath(path, mustWork = FALSE)
  folder <- dirname(target)
  problem <- if (!nzchar(path) || dir.exists(target) || grepl("[/\\]$", path)) {
    "it does not name a file"
  } else if (!dir.exists(folder)) {
    "its folder does not exist"
  } else if (any(file.access(c(folder, Filter(file.exists, target)), 2) != 0)) {
    "it is read-only"
  }
  if (!is.null(problem)) {
    abort_input(
      "Cannot write {.val {path}}: {problem}.", "file", call,
      "Give a {.arg path} such as {.val report.html}."
    )
  }
  target
}

# A draft beside the target takes its place in one step.
write_whole <- function(text, target, call) {
  draft <- tempfile(".report", dirname(target))
  on.exit(unlink(draft))
  bytes <- charToRaw(enc2utf8(text))
  failed <- function(cause = NULL) {
    abort_pairkern(
      "Could not write {.val {target}}, which is as it was.", "file",
      parent = cause, call = call
    )
  }
  done <- tryCatch(
    {
      writeBin(bytes, draft)
      if (file.exists(target)) Sys.chmod(draft, file.mode(target), FALSE)
      file.size(draft) == length(bytes) && file.rename(draft, target)
    },
    error = identity, warning = identity
  )
  if (!isTRUE(done)) failed(if (!is.logical(done)) done)
}
