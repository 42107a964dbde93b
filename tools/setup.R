# What the scripts in this folder share: installing the packages they need and
# building pairkern. Only base R may be used here, since nothing else need be
# installed yet.

give_up <- function(...) {
  message(...)
  quit(status = 1)
}

# Creates the first of `paths` that can be written to.
first_writable <- function(paths) {
  for (path in paths[nzchar(paths)]) {
    dir.create(path, recursive = TRUE, showWarnings = FALSE)
    if (dir.exists(path) && file.access(path, 2) == 0) {
      return(normalizePath(path))
    }
  }
  give_up("Cannot write to any of these folders: ", toString(paths))
}

# Child processes must see the library too.
use_library <- function(path) {
  .libPaths(c(path, .libPaths()))
  Sys.setenv(R_LIBS = paste(.libPaths(), collapse = .Platform$path.sep))
}

count_cores <- function() {
  min(parallel::detectCores(), 4, na.rm = TRUE)
}

# Runs R with its output in `log`, and says whether it succeeded.
run_r <- function(args, log) {
  r <- file.path(R.home("bin"), "R")
  system2(r, shQuote(args), stdout = log, stderr = log) == 0
}

give_up_with_log <- function(problem, log) {
  lines <- readLines(log, warn = FALSE)
  errors <- grep("error:|ERROR|Error|not available|\\* (deb|rpm|brew):", lines)
  shown <- sort(unique(c(head(errors, 25), tail(seq_along(lines), 10))))
  give_up(
    paste(lines[shown], collapse = "\n"), "\n\n", problem,
    "\nThe full log is ", log
  )
}

# The least version of each package in these fields of DESCRIPTION, by name.
requirements <- function(root, fields = c("Depends", "Imports", "LinkingTo")) {
  text <- read.dcf(file.path(root, "DESCRIPTION"), fields)
  entries <- trimws(unlist(strsplit(text[!is.na(text)], ",")))
  entries <- entries[nzchar(entries)]
  versions <- sub("^[^(]*(\\(>=?\\s*([0-9.-]+)\\s*\\))?.*$", "\\2", entries)
  versions[versions == ""] <- "0.0"
  stats::setNames(versions, sub("\\s*\\(.*", "", entries))
}

# Reads versions without loading anything, as a loaded package cannot be
# replaced.
unmet <- function(required) {
  met <- vapply(seq_along(required), function(i) {
    package <- names(required)[i]
    found <- if (package == "R") {
      getRversion()
    } else if (length(find.package(package, quiet = TRUE)) > 0) {
      utils::packageVersion(package)
    }
    !is.null(found) && found >= required[[i]]
  }, logical(1))
  unique(names(required)[!met])
}

# The user's repositories, with R's first listed mirror where none is chosen.
repositories <- function() {
  repos <- getOption("repos")
  if (length(repos) == 0) repos <- c(CRAN = "@CRAN@")
  repos[repos == "@CRAN@"] <- utils::getCRANmirrors(local.only = TRUE)$URL[1]
  repos
}

# Holds logs, object files and the built package, which therefore never
# replaces a pairkern that the user has installed.
build_folder <- function(root) {
  first_writable(c(
    Sys.getenv("PAIRKERN_BUILD_DIR"),
    file.path(root, "tools", ".build"),
    file.path(tools::R_user_dir("pairkern", "cache"), "build")
  ))
}

# Installs the package's dependencies and `extra`, where missing or too old.
install_requirements <- function(root, extra = character()) {
  required <- c(requirements(root), requirements(root, "Suggests")[extra])
  names(required) <- c(names(requirements(root)), extra)
  required[is.na(required)] <- "0.0"
  if ("R" %in% unmet(required)) {
    give_up("pairkern needs R ", required[["R"]], " or later.")
  }
  if (length(unmet(required)) == 0) {
    return(invisible())
  }
  personal <- strsplit(Sys.getenv("R_LIBS_USER"), .Platform$path.sep)[[1]]
  use_library(first_writable(c(
    .libPaths()[1], path.expand(setdiff(personal, "NULL")),
    file.path(build_folder(root), "dependencies")
  )))
  log <- file.path(build_folder(root), "dependencies.log")
  install_packages(unmet(required), log)
  if (length(unmet(required)) > 0) {
    problem <- paste("Could not install", toString(unmet(required)))
    give_up_with_log(problem, log)
  }
}

install_packages <- function(packages, log) {
  if (length(packages) == 0) {
    return(invisible())
  }
  message(
    "Installing ", toString(packages), " into ", .libPaths()[1],
    "\n(once; from source this takes minutes; log: ", log, ")"
  )
  # fs, which testthat needs, can build its own libuv where the system has none.
  if (nzchar(Sys.which("cmake"))) Sys.setenv(USE_BUNDLED_LIBUV = "1")
  script <- tempfile(fileext = ".R")
  dput(
    bquote(utils::install.packages(
      .(packages),
      lib = .(.libPaths()[1]), repos = .(repositories()),
      Ncpus = .(count_cores())
    )),
    script
  )
  run_r(c("--no-echo", "--no-restore", "-f", script), log)
}

source_files <- function(root) {
  folders <- c("R", "src", "inst", "data", "man")
  files <- lapply(folders, function(folder) {
    file.path(folder, list.files(file.path(root, folder), recursive = TRUE))
  })
  files <- c("DESCRIPTION", "NAMESPACE", unlist(files))
  grep("\\.(o|so|dll|a)$", files, value = TRUE, invert = TRUE)
}

# Makes `stage` a copy of the package's sources, touching only the files that
# differ so that make recompiles no more than it must. Returns those files.
stage_sources <- function(root, stage) {
  files <- source_files(root)
  checksum <- function(folder) tools::md5sum(file.path(folder, files))
  same <- checksum(root) == checksum(stage)
  changed <- files[is.na(same) | !same]
  removed <- setdiff(source_files(stage), files)
  unlink(file.path(stage, c(changed, removed)))
  for (folder in unique(dirname(file.path(stage, changed)))) {
    dir.create(folder, recursive = TRUE, showWarnings = FALSE)
  }
  file.copy(
    file.path(root, changed), file.path(stage, changed),
    copy.mode = FALSE
  )
  c(changed, removed)
}

# What the object files depend on besides the sources.
toolchain <- function(root) {
  headers <- names(requirements(root, "LinkingTo"))
  c(
    R.version.string,
    vapply(headers, function(x) format(utils::packageVersion(x)), ""),
    unlist(lapply(tools::makevars_user(), readLines, warn = FALSE)),
    use.names = FALSE
  )
}

# Builds pairkern, unless nothing has changed, and puts it on the library path.
build_package <- function(root) {
  build <- build_folder(root)
  stage <- file.path(build, "pairkern")
  stamp <- file.path(build, "toolchain.txt")
  built <- file.path(build, "library", "pairkern")
  use_library(first_writable(dirname(built)))

  same_tools <- file.exists(stamp) &&
    identical(readLines(stamp), toolchain(root))
  changed <- stage_sources(root, stage)
  if (same_tools && length(changed) == 0 && dir.exists(built)) {
    return(invisible())
  }
  # make does not know which objects depend on a header or on the flags.
  if (!same_tools || any(grepl("^src/", changed) & !grepl("cpp$", changed))) {
    objects <- "\\.(o|so|dll|a)$"
    unlink(list.files(stage, objects, recursive = TRUE, full.names = TRUE))
  }
  writeLines(toolchain(root), stamp)
  unlink(c(built, file.path(dirname(built), "00LOCK*")), recursive = TRUE)

  message("Building pairkern, which takes a few minutes the first time...")
  if (!nzchar(Sys.getenv("MAKEFLAGS"))) {
    Sys.setenv(MAKEFLAGS = paste0("-j", count_cores()))
  }
  log <- file.path(build, "build.log")
  flags <- c("--no-docs", "--no-test-load", "--no-multiarch")
  if (!run_r(c("CMD", "INSTALL", flags, "-l", dirname(built), stage), log)) {
    give_up_with_log("Could not build pairkern, which needs C++17.", log)
  }
}

# For a compiler, so that it does not warn of others' headers.
header_flags <- function(root) {
  linked <- find.package(names(requirements(root, "LinkingTo")))
  paste0("-isystem", c(R.home("include"), file.path(linked, "include")))
}
