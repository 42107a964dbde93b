# An empty cache, and a local folder of invented `files` in place of the real
# hosts. Returns that folder.
local_study_host <- function(files = list(), env = parent.frame()) {
  host <- normalizePath(withr::local_tempdir(.local_envir = env), "/")
  for (file in names(files)) {
    dir.create(dirname(file.path(host, file)), showWarnings = FALSE)
    writeLines(files[[file]], file.path(host, file))
  }
  withr::local_envvar(
    PAIRKERN_DATA = NA,
    R_USER_CACHE_DIR = withr::local_tempdir(.local_envir = env),
    .local_envir = env
  )
  withr::local_options(
    pairkern.data_url = paste0("file:///", sub("^/", "", host)),
    .local_envir = env
  )
  host
}

quiet_study <- function(...) {
  suppressMessages(case_study_data(...))
}
