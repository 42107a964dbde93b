# Usage: PAIRKERN_DATA=FOLDER Rscript tools/vignettes.R [NAME...]
#
# Runs the sources in tools/vignettes, all or those named, and writes each as
# a vignette that holds its output, so that installing needs neither data nor
# minutes.

script <- sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE)[1])
root <- dirname(dirname(normalizePath(gsub("~+~", " ", script, fixed = TRUE))))
source(file.path(root, "tools", "setup.R"))

folder <- file.path(root, "vignettes")
sources <- file.path(root, "tools", "vignettes")
known <- sub("[.]Rmd$", "", dir(sources, "[.]Rmd$"))
wanted <- commandArgs(trailingOnly = TRUE)
if (length(wanted) == 0) wanted <- known
if (!all(wanted %in% known)) give_up("The vignettes are: ", toString(known))

if (nzchar(Sys.getenv("PAIRKERN_DATA"))) {
  Sys.setenv(PAIRKERN_DATA = normalizePath(Sys.getenv("PAIRKERN_DATA")))
}
install_requirements(root, c(
  "BradleyTerry2", "elo", "EloRating", "knitr", "PlayerRatings", "psychotools"
))
build_package(root)
source(file.path(root, "tools", "precompute.R"))
for (name in wanted) precompute(sources, folder, name)
