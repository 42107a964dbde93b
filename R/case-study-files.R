# Finding a case study's file: in the user's own folder, in the cache, or by
# downloading it into the cache.

locate_study_file <- function(file, url, credit, call) {
  own <- Sys.getenv("PAIRKERN_DATA")
  folder <- if (nzchar(own)) own else tools::R_user_dir("pairkern", "cache")
  path <- file.path(folder, file)
  if (file.exists(path)) {
    return(path)
  }
  mirror <- getOption("pairkern.data_url")
  if (!is.null(mirror)) {
    check_string(mirror, arg = "options(pairkern.data_url)", call = call)
    url <- paste0(sub("/+$", "", mirror), "/", file)
  }
  if (is.na(url)) {
    abort_input(
      "There is no file {.file {path}}, and it has no direct download.",
      "no_download", call,
      i = "Source: {credit}",
      i = "Save a table there with the columns given in
           {.code ?case_study_data}."
    )
  }
  if (nzchar(own)) {
    abort_input(
      "There is no file {.file {path}}.", "missing_file", call,
      "Save {.url {url}} there, or unset {.envvar PAIRKERN_DATA} to have it
       downloaded."
    )
  }
  download_study_file(url, path, call)
}

# The file takes its name only once it is whole, so that a failed or interrupted
# download never poisons the cache.
download_study_file <- function(url, path, call) {
  inform_pairkern("Downloading {.url {url}} to {.file {path}}.", "download")
  dir.create(dirname(path), recursive = TRUE, showWarnings = FALSE)
  partial <- tempfile("partial-", dirname(path))
  on.exit(unlink(partial))
  problem <- tryCatch(
    {
      status <- utils::download.file(url, partial, mode = "wb", quiet = TRUE)
      if (status != 0 || !looks_like_data(partial)) {
        "What came back is empty or a web page, not the data."
      } else if (!file.rename(partial, path)) {
        "The cache cannot be written to."
      }
    },
    warning = conditionMessage,
    error = conditionMessage
  )
  if (!is.null(problem)) {
    abort_input(
      "Could not download {.url {url}}.", "download", call,
      x = "{problem}",
      i = "If you are offline, try again later. Or get the file another way and
           save it as {.file {path}}."
    )
  }
  path
}

# Proxies and moved sites answer with a web page and report success.
looks_like_data <- function(path) {
  start <- readBin(path, "raw", 512)
  start <- start[!start %in% charToRaw(" \t\r\n\ufeff")]
  length(start) > 0 && start[1] != charToRaw("<")
}
