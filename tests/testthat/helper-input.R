# A temporary file that holds these lines in UTF-8, or these bytes.
input_file <- function(..., ext = ".csv", env = parent.frame()) {
  content <- c(...)
  if (is.character(content)) content <- input_bytes(content)
  path <- withr::local_tempfile(fileext = ext, .local_envir = env)
  writeBin(content, path)
  path
}

input_bytes <- function(lines, encoding = "UTF-8", eol = "\n") {
  text <- enc2utf8(paste0(lines, eol, collapse = ""))
  iconv(text, "UTF-8", encoding, toRaw = TRUE)[[1]]
}

read_input <- function(lines, ..., ext = ".csv") {
  read_matches(input_file(lines, ext = ext), ...)
}

# Each match in brief: "A>B", "A<B" or "A=B", and "*2" for a weight of two.
in_brief <- function(matches) {
  sign <- c("<", "=", ">")[2 * matches$result + 1]
  times <- ifelse(matches$weight == 1, "", paste0("*", matches$weight))
  paste0(matches$player1, sign, matches$player2, times)
}

expect_games <- function(matches, ...) {
  testthat::expect_identical(in_brief(matches), c(...))
}

# Matches that come with a message of this class.
with_message <- function(code, class) {
  matches <- NULL
  testthat::expect_message(
    matches <- code,
    class = paste0("pairkern_message_", class)
  )
  matches
}

expect_refusal <- function(code, class, regexp = NULL) {
  withr::local_options(cli.width = 500, cli.condition_width = 500)
  testthat::expect_error(
    suppressMessages(code), regexp,
    class = paste0("pairkern_error_", class)
  )
}

sample_file <- function(name) {
  system.file("extdata", name, package = "pairkern", mustWork = TRUE)
}

package_data <- function(name, package) {
  testthat::skip_if_not_installed(package)
  env <- new.env()
  utils::data(list = name, package = package, envir = env)
  env[[name]]
}

# The first piece of code in a condition's message that matches `pattern`.
advised <- function(condition, pattern) {
  text <- gsub("\\s+", " ", cli::ansi_strip(conditionMessage(condition)))
  code <- gsub("`", "", regmatches(text, gregexpr("`[^`]+`", text))[[1]])
  grep(pattern, code, value = TRUE)[1]
}

# Converts `x` with the arguments that the condition's message spells out.
follow_advice <- function(x, condition, ...) {
  arguments <- vapply(paste0("^", c(...), " = "), function(pattern) {
    advised(condition, pattern)
  }, "")
  eval(str2lang(paste0("as_matches(x, ", toString(arguments), ")")))
}

# Converts `x` by the first of an error's calls that matches `pattern`.
follow_call <- function(x, error, pattern) {
  eval(str2lang(grep(pattern, error$calls, value = TRUE)[1]))
}

text_table <- function(...) {
  utils::read.csv(text = c(...), check.names = FALSE, colClasses = "character")
}

# A log of teams' games, after running the code that its warning gives.
mended_log <- function(log, ...) {
  user <- new.env()
  warning <- testthat::expect_warning(
    user$x <- suppressMessages(as_matches(log, ...)),
    class = "pairkern_warning_mirrored"
  )
  merge <- advised(warning, "merge_players")
  if (!is.na(merge)) eval(str2lang(merge), user)
  eval(str2lang(advised(warning, "subset")), user)
}
