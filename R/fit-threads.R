most_threads <- 256

thread_count <- function(control) {
  if (isTRUE(the$worker)) {
    return(1L)
  }
  threads <- control$threads %||% getOption("pairkern.threads")
  if (!is.null(threads)) {
    return(check_count(threads, 1, most_threads, "pairkern.threads", NULL))
  }
  if (in_worker()) {
    return(1L)
  }
  checking <- nzchar(Sys.getenv("_R_CHECK_PACKAGE_NAME_"))
  min(cpp_processors(), cpu_quota(), shared_limits(), if (checking) 2 else 8)
}

# Limits that the user has set for all packages. detectCores() can make one NA,
# so a value that is no count sets no limit.
shared_limits <- function() {
  limits <- c(
    list(getOption("mc.cores")),
    sub(",.*", "", Sys.getenv(c("OMP_NUM_THREADS", "OMP_THREAD_LIMIT")))
  )
  limits <- Filter(function(x) is.atomic(x) && length(x) == 1, limits)
  limits <- suppressWarnings(as.double(unlist(limits)))
  pmax(1, floor(limits[!is.na(limits)]))
}

# Whether this process was forked, or started to serve a cluster. The package
# may have been loaded before the fork or after it.
in_worker <- function() {
  is_child <- if (isNamespaceLoaded("parallel")) {
    get0("isChild", asNamespace("parallel"))
  }
  Sys.getpid() != the$process || (!is.null(is_child) && is_child()) ||
    any(grepl("(work|slave)RSOCK|mirai::daemon|RMPInode", commandArgs()))
}

# How many processors' time Linux allows this process: the least quota of its
# control groups and their ancestors, in either version of their layout.
cpu_quota <- function(root = "/sys/fs/cgroup", own = "/proc/self/cgroup") {
  lines_of <- function(paths) {
    unlist(lapply(paths[file.access(paths, 4) == 0], readLines, warn = FALSE))
  }
  groups <- grep("^\\d+:([^:]*\\bcpu\\b[^:]*)?:", lines_of(own), value = TRUE)
  steps <- strsplit(sub("^[^/]*", "", groups), "/")
  groups <- unlist(lapply(steps, Reduce, f = file.path, accumulate = TRUE))
  folders <- outer(c(root, file.path(root, "cpu")), c("", groups), paste0)
  files <- c("cpu.max", "cpu.cfs_quota_us", "cpu.cfs_period_us")
  quotas <- vapply(unique(c(folders)), function(folder) {
    words <- strsplit(as.character(lines_of(file.path(folder, files))), " ")
    times <- suppressWarnings(as.double(unlist(words)))
    times[1] / times[2]
  }, numeric(1))
  ceiling(min(quotas[which(quotas > 0)], Inf))
}
