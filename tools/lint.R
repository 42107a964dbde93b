# Usage: Rscript tools/lint.R [CHECK ...]
#
# Runs these checks, or the ones named, without building the package:
#   lintr      style of all R code
#   codetools  undefined names and wrong calls in the package's R code
#   site       that _pkgdown.yml lists every help topic and article
#   format     layout of the C++, by clang-format
#   tidy       defects in the C++, by clang-tidy

script <- sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE)[1])
root <- dirname(dirname(normalizePath(gsub("~+~", " ", script, fixed = TRUE))))
source(file.path(root, "tools", "setup.R"))
setwd(root)

# Each check returns its findings as lines of text.

find_files <- function(folders, pattern) {
  files <- list.files(
    folders, pattern,
    recursive = TRUE, full.names = TRUE, all.files = TRUE
  )
  grep("RcppExports|/\\.build/", files, value = TRUE, invert = TRUE)
}

# Both R checks look names up in the package's namespace. A fake installation
# gives them one from today's source, without compiling.
install_r_code <- function() {
  stage <- file.path(tempdir(), "pairkern")
  stage_sources(".", stage)
  use_library(first_writable(file.path(tempdir(), "library")))
  log <- file.path(build_folder("."), "lint.log")
  flags <- c("--fake", "--no-docs", "--no-byte-compile", "--with-keep.source")
  if (!run_r(c("CMD", "INSTALL", flags, "-l", .libPaths()[1], stage), log)) {
    give_up_with_log("Could not load the package's R code.", log)
  }
}

run_tool <- function(command, args) {
  if (!nzchar(Sys.which(command))) {
    return(paste(command, "is not installed."))
  }
  output <- suppressWarnings(
    system2(command, shQuote(args), stdout = TRUE, stderr = TRUE)
  )
  if (!is.null(attr(output, "status"))) c(output, paste(command, "failed."))
}

# A worker that dies returns nothing, which must not pass for a clean file.
for_each_file <- function(files, check) {
  cores <- if (.Platform$OS.type == "unix") count_cores() else 1
  findings <- parallel::mclapply(
    files, function(file) as.character(check(file)),
    mc.cores = cores, mc.preschedule = FALSE
  )
  unchecked <- files[vapply(findings, is.null, logical(1))]
  c(unlist(findings), sprintf("%s could not be checked.", unchecked))
}

# lintr takes a variable for unused when only a cli template, "{name}", uses it.
used_in_template <- function(messages, file) {
  unused <- "^local variable .(.+). assigned but may not be used.*"
  code <- readLines(file, warn = FALSE)
  templates <- unlist(regmatches(code, gregexpr("\\{.*\\}", code)))
  used <- unlist(strsplit(templates, "[^[:alnum:]_.]+"))
  grepl(unused, messages) & sub(unused, "\\1", messages) %in% used
}

check_lintr <- function() {
  # Tests see testthat and their helpers.
  library(testthat)
  helpers <- new.env(parent = asNamespace("pairkern"))
  testthat::source_test_helpers("tests/testthat", helpers)
  loadNamespace("lintr")
  folders <- c("R", "tests", "tools", "inst", "vignettes", "data-raw", ".ci")
  for_each_file(find_files(folders, "\\.(R|Rmd)$"), function(file) {
    if (startsWith(file, "tests/")) {
      attach(helpers, name = "helpers", warn.conflicts = FALSE)
      on.exit(detach("helpers"))
    }
    lints <- as.data.frame(lintr::lint(file))
    lints <- lints[!used_in_template(lints$message, file), ]
    sprintf(
      "%s:%d: %s [%s]", file, lints$line_number, lints$message, lints$linter
    )
  })
}

# Runs with only base attached, so that a missing `stats::` is found. Symbols
# of the compiled code are absent from a fake installation.
check_codetools <- function() {
  script <- tempfile(fileext = ".R")
  dput(quote(local({
    findings <- utils::capture.output(codetools::checkUsageEnv(
      asNamespace("pairkern"),
      suppressLocalUnused = TRUE, suppressPartialMatchArgs = FALSE
    ))
    findings <- findings[!grepl("variable ._pairkern_", findings)]
    writeLines(findings)
    quit(status = as.integer(length(findings) > 0))
  })), script)
  rscript <- file.path(R.home("bin"), "Rscript")
  run_tool(rscript, c("--default-packages=NULL", script))
}

# The site names each by itself, without pkgdown's selectors. A topic may go by
# any of its aliases.
check_site <- function() {
  site <- yaml::read_yaml("_pkgdown.yml")
  compare <- function(part, pages) {
    listed <- unlist(lapply(site[[part]], `[[`, "contents"))
    absent <- names(Filter(function(names) !any(names %in% listed), pages))
    c(
      sprintf("_pkgdown.yml omits %s.", absent),
      sprintf(
        "_pkgdown.yml has an unknown %s.", setdiff(listed, unlist(pages))
      )
    )
  }
  topics <- sapply(find_files("man", "\\.Rd$"), simplify = FALSE, function(x) {
    rd <- tools::parse_Rd(x, encoding = "UTF-8")
    field <- function(tag) unlist(rd[vapply(rd, attr, "", "Rd_tag") == tag])
    if (!"internal" %in% field("\\keyword")) field("\\alias")
  })
  articles <- lapply(
    stats::setNames(nm = Sys.glob("vignettes/*.Rmd")),
    function(file) sub("\\.Rmd$", "", basename(file))
  )
  c(compare("reference", Filter(length, topics)), compare("articles", articles))
}

# Headers are checked through the files that include them. Those of R and of
# other packages count as system headers, whose warnings are not ours.
check_format <- function() {
  folders <- c("src", "tools/cross")
  for_each_file(find_files(folders, "\\.(cpp|h)$"), function(file) {
    run_tool("clang-format", c("--dry-run", "--Werror", file))
  })
}

# Most of Eigen's templates are never used, and need not be parsed.
check_tidy <- function() {
  flags <- c(
    "-std=c++17", "-Isrc", header_flags("."), "-fdelayed-template-parsing"
  )
  for_each_file(find_files("src", "\\.cpp$"), function(file) {
    run_tool("clang-tidy", c("--quiet", file, "--", flags))
  })
}

checks <- list(
  lintr = check_lintr, codetools = check_codetools, site = check_site,
  format = check_format, tidy = check_tidy
)
chosen <- commandArgs(trailingOnly = TRUE)
if (length(chosen) == 0) chosen <- names(checks)
if (!all(chosen %in% names(checks))) {
  give_up("The checks are: ", toString(names(checks)))
}

install_requirements(root, c("codetools", "lintr", "testthat", "yaml"))
if (any(c("lintr", "codetools") %in% chosen)) install_r_code()
clean <- vapply(chosen, function(name) {
  findings <- checks[[name]]()
  verdict <- if (length(findings) == 0) "clean" else "FAILED"
  writeLines(c(findings, paste0(name, ": ", verdict)))
  length(findings) == 0
}, logical(1))
quit(status = as.integer(!all(clean)))
