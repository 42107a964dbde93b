# Usage: PAIRKERN_DATA=FOLDER Rscript tools/benchmark.R [OPTION...] [PART...]
#
# Runs the benchmarks, all or those named, saves their measurements in
# inst/benchmarks/results, and knits the performance vignette from all that is
# saved there. Use a machine that is doing nothing else.
#
# Parts: tennis calls stan small dense league draws backtests sweep scale
# readers terms teams threads interrupt read orders. The part `vignette`
# measures nothing.
#
#   --installed  use the pairkern on the library path, and build none
#   --quick      try the code on small sizes, writing only to a scratch folder

script <- sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE)[1])
root <- dirname(dirname(normalizePath(gsub("~+~", " ", script, fixed = TRUE))))
source(file.path(root, "tools", "setup.R"))

# The file in inst/benchmarks that defines each bench_PART().
files <- c(
  tennis = "fits.R", calls = "calls.R", stan = "stan.R", small = "fits.R",
  dense = "dense.R", league = "fits.R", draws = "fits.R", backtests = "fits.R",
  sweep = "sweep.R", scale = "large.R", readers = "calls.R", terms = "large.R",
  teams = "large.R", threads = "large.R", interrupt = "large.R",
  read = "read.R", orders = "dense.R"
)
given <- commandArgs(trailingOnly = TRUE)
quick <- "--quick" %in% given
wanted <- setdiff(given, c("--quick", "--installed"))
if (length(wanted) == 0) wanted <- names(files)
if (!all(wanted %in% c(names(files), "vignette"))) {
  give_up(
    "The options are --installed and --quick, and the parts are: ",
    toString(c(names(files), "vignette"))
  )
}

if (nzchar(Sys.getenv("PAIRKERN_DATA"))) {
  Sys.setenv(PAIRKERN_DATA = normalizePath(Sys.getenv("PAIRKERN_DATA")))
}
install_requirements(root, c(
  "BradleyTerry2", "callr", "EloRating", "glmnet", "knitr", "PlayerRatings",
  "posterior", "ps"
))
if (!"--installed" %in% given) build_package(root)
if (length(find.package("pairkern", quiet = TRUE)) == 0) {
  give_up("pairkern is not installed. Leave out --installed to build it.")
}

output <- if (quick) file.path(build_folder(root), "quick") else root
results <- first_writable(file.path(output, "inst", "benchmarks", "results"))
saved <- function(name) file.path(results, paste0(name, ".csv"))

# Each part has a process to itself, so none inherits another's heap.
measure <- function(part) {
  callr::r(
    function(file, name, quick) {
      options(cli.progress_show_after = Inf)
      source(file)
      set.seed(1)
      suppressMessages(match.fun(name)(quick = quick))
    },
    list(
      file.path(root, "inst", "benchmarks", files[[part]]),
      paste0("bench_", part), quick
    )
  )
}

save_table <- function(table, name) {
  table[] <- lapply(table, function(x) {
    if (is.double(x)) ifelse(x == round(x), x, signif(x, 5)) else x
  })
  utils::write.csv(table, saved(name), row.names = FALSE)
  invisible(table)
}

# Parts may be run apart, so each has its own row in machine.csv.
source(file.path(root, "inst", "benchmarks", "machine.R"))
machine <- bench_machine()
save_machine <- function(part) {
  rows <- cbind(part = part, machine)
  if (file.exists(saved("machine"))) {
    before <- utils::read.csv(saved("machine"))
    rows <- rbind(before[before$part != part, ], rows)
  }
  save_table(rows[order(match(rows$part, names(files))), ], "machine")
}

run_part <- function(part) {
  message("Measuring ", part, "...")
  seconds <- system.time(table <- measure(part))[["elapsed"]]
  print(save_table(table, part), row.names = FALSE, width = 160)
  save_machine(part)
  message("That took ", round(seconds), " s.\n")
}

failed <- Filter(
  function(part) inherits(try(run_part(part)), "try-error"),
  intersect(wanted, names(files))
)
if (length(failed) > 0) give_up("These parts failed: ", toString(failed))

absent <- names(files)[!file.exists(saved(names(files)))]
if (length(absent) > 0) {
  message("The vignette still needs these parts: ", toString(absent))
  quit()
}
folder <- first_writable(file.path(output, "vignettes"))
sources <- file.path(root, "tools", "vignettes")
source(file.path(root, "tools", "precompute.R"))
message("Wrote ", file.path(folder, precompute(sources, folder, "performance")))
