# Fits of up to ten million matches: their time and memory, the gain from a
# second thread, and how soon they stop. Source this file and call
# bench_scale(), bench_terms(), bench_teams(), bench_threads() or
# bench_interrupt().

# Twenty matches for each player, so ten times as many matches as players.
simulate_large <- function(matches, ...) {
  set.seed(1)
  kernel <- function(x, y) stats::plogis(7 * (x - y))
  pairkern::simulate_matches(kernel, matches / 10, 20, ...)
}

save_large <- function(matches, ...) {
  path <- tempfile(fileext = ".rds")
  saveRDS(simulate_large(matches, ...), path, compress = FALSE)
  gc()
  path
}

# Runs in a fresh process, so it may use nothing else from this file. Only Linux
# reports the peak of resident memory.
measure_fit <- function(path, ...) {
  options(cli.progress_show_after = Inf)
  peak <- function() {
    if (!file.exists("/proc/self/status")) {
      return(NA_real_)
    }
    line <- grep("^VmHWM", readLines("/proc/self/status"), value = TRUE)
    as.double(gsub("\\D", "", line)) * 1024 / 1e9
  }
  loadNamespace("pairkern")
  matches <- readRDS(path)
  seconds <- system.time(fit <- pairkern::pairkern(matches, ...))[["elapsed"]]
  gigabytes <- peak()
  ranking <- system.time(table <- pairkern::skills(fit))[["elapsed"]]
  truth <- attr(matches, "skills")[table$player]
  kernel <- function(x, y) stats::plogis(7 * (x - y))
  data.frame(
    matches = nrow(matches), players = nrow(table), seconds = seconds,
    gigabytes = gigabytes, skills_seconds = ranking,
    sweeps = fit$statistics$sweeps,
    converged = pairkern::glance(fit)$converged,
    error = pairkern::kernel_distance(fit, kernel),
    coverage = mean(table$lower <= truth & truth <= table$upper)
  )
}

# A row for each run.
bench_scale <- function(quick = FALSE) {
  sizes <- if (quick) c(1e3, 1e4, 1e5) else c(1e5, 1e6, 1e7)
  do.call(rbind, Map(function(matches, runs) {
    path <- save_large(matches)
    on.exit(unlink(path))
    do.call(rbind, lapply(seq_len(runs), function(run) {
      callr::r(measure_fit, list(path))
    }))
  }, sizes, if (quick) c(2, 1, 1) else c(3, 3, 1)))
}

# Fits without and with further terms take turns. A row for each run.
bench_terms <- function(quick = FALSE) {
  tennis <- pairkern::case_study_data("tennis", 2019:2024)
  if (quick) tennis <- tennis[1:3000, ]
  path <- save_large(
    if (quick) 1e4 else 1e6,
    margin = 0.3, covariates = c(rest = 0.3, load = -0.2)
  )
  on.exit(unlink(path))
  do.call(rbind, lapply(rep(c(FALSE, TRUE), if (quick) 1 else 2), function(on) {
    terms <- list(margin = TRUE, context = "Surface", sharpness = "Best of")
    small <- system.time(
      do.call(pairkern::pairkern, c(list(tennis, drift = TRUE), terms[on]))
    )
    terms <- list(margin = TRUE, covariates = c("rest", "load"))
    large <- callr::r(measure_fit, c(path, terms[on]))
    data.frame(
      terms = on, tennis = small[["elapsed"]], large[c("seconds", "gigabytes")]
    )
  }))
}

# A row for each run. The thread counts take turns.
bench_threads <- function(quick = FALSE) {
  matches <- simulate_large(if (quick) 6e4 else 1e6)
  first <- NULL
  do.call(rbind, lapply(rep(1:2, if (quick) 1 else 2), function(threads) {
    control <- pairkern::pairkern_control(threads = threads)
    time <- system.time(fit <- pairkern::pairkern(matches, control = control))
    result <- fit[c("kernel", "posterior", "statistics")]
    if (is.null(first)) first <<- result
    data.frame(
      matches = nrow(matches), threads = threads, seconds = time[["elapsed"]],
      identical = identical(result, first)
    )
  }))
}

# The seconds from a signal to the session's reply, missing if the fit ended
# first, and the session's resident memory afterwards.
time_interrupt <- function(session, moment) {
  session$call(function() {
    tryCatch(
      is.null(pairkern::pairkern(get("matches", globalenv()))),
      interrupt = function(condition) TRUE
    )
  })
  running <- session$poll_process(1000 * moment) == "timeout"
  start <- Sys.time()
  if (running) session$interrupt()
  session$poll_process(-1)
  seconds <- as.double(Sys.time() - start, units = "secs")
  stopped <- isTRUE(session$read()$result)
  session$run(function() sum(gc()))
  data.frame(
    event = "interrupt", moment = moment,
    seconds = if (stopped) seconds else NA,
    gigabytes = session$get_memory_info()[["rss"]] / 1e9
  )
}

# The seconds until a fit is refused, and the memory that it asks for.
time_refusal <- function() {
  matches <- get("matches", globalenv())
  control <- pairkern::pairkern_control(memory_limit = 0.001)
  time <- system.time(refusal <- tryCatch(
    pairkern::pairkern(matches, control = control),
    pairkern_error = identity
  ))
  stopifnot(is.numeric(refusal[["bytes"]]))
  data.frame(
    event = "refusal", moment = NA, seconds = time[["elapsed"]],
    gigabytes = refusal[["bytes"]] / 1e9
  )
}

bench_interrupt <- function(quick = FALSE) {
  matches <- if (quick) 1e5 else 1e6
  path <- save_large(matches)
  on.exit(unlink(path))
  session <- callr::r_session$new(wait_timeout = 60000)
  on.exit(session$close(), add = TRUE)
  session$run(function(path) {
    loadNamespace("pairkern")
    assign("matches", readRDS(path), globalenv())
    NULL
  }, list(path))
  moments <- c(0.1, 0.25, 0.5, 1, 2, 3) / if (quick) 5 else 1
  rows <- lapply(moments, time_interrupt, session = session)
  cbind(matches, rbind(do.call(rbind, rows), session$run(time_refusal)))
}

# Random fives, among as many players as give each 20 games, beside as many
# appearances of single players. Each fit has a fresh process.
bench_teams <- function(quick = FALSE) {
  study <- new.env()
  source(system.file("studies", "teams.R", package = "pairkern"), study)
  games <- c(1, 2) * if (quick) 1e3 else 1e5
  fives <- vapply(games, function(games) {
    scores <- study$true_scores(games / 2)
    matches <- study$simulate_teams(scores, games, 5)
    attr(matches, "skills") <- stats::pnorm(scores)
    path <- tempfile(fileext = ".rds")
    saveRDS(matches, path, compress = FALSE)
    path
  }, "")
  paths <- c(save_large(5 * games[1]), fives)
  on.exit(unlink(paths))
  runs <- lapply(paths, function(path) callr::r(measure_fit, list(path)))
  table <- cbind(side = c(1, 5, 5), do.call(rbind, runs))
  table[names(table) != "error"]
}
