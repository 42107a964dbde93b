# Usage: Rscript tools/test.R [FILTER]
#
# Installs what is missing and runs the tests, or only the files whose names
# match the regular expression FILTER. Tests of real data skip unless
# PAIRKERN_DATA names its folder, the slowest unless PAIRKERN_SLOW is "true",
# and tests that need a suggested package unless it is installed.

script <- sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE)[1])
root <- dirname(dirname(normalizePath(gsub("~+~", " ", script, fixed = TRUE))))
source(file.path(root, "tools", "setup.R"))

pattern <- commandArgs(trailingOnly = TRUE)
if (length(pattern) > 1) give_up("Usage: Rscript tools/test.R [FILTER]")

# Tests run in their own folder, where a relative path would point elsewhere.
data_folder <- Sys.getenv("PAIRKERN_DATA")
if (nzchar(data_folder)) {
  if (!dir.exists(data_folder)) {
    give_up("PAIRKERN_DATA is not a folder: ", data_folder)
  }
  Sys.setenv(PAIRKERN_DATA = normalizePath(data_folder))
}
Sys.setenv(NOT_CRAN = "true", TESTTHAT_PARALLEL = "true")
options(Ncpus = count_cores())

install_requirements(root, c("testthat", "withr"))
build_package(root)

results <- as.data.frame(testthat::test_dir(
  file.path(root, "tests", "testthat"),
  filter = if (length(pattern) == 1) pattern,
  reporter = testthat::SummaryReporter$new(show_praise = FALSE),
  package = "pairkern", load_package = "installed", stop_on_failure = FALSE
))
failed <- results$failed > 0 | results$error
passed <- !failed & !results$skipped
cat(sprintf("%d passed, %d failed\n", sum(passed), sum(failed)))
quit(status = as.integer(any(failed) || nrow(results) == 0))
