# The time of read_matches() beside the fastest library alone on the same
# file, and on a tenth of its rows. Source this file and call bench_read().

# Invented results among 10,000 players over ten years, in four shapes.
bench_read_table <- function(case, rows) {
  players <- sprintf("Player %05d", 1:10000)
  first <- sample.int(10000, rows, replace = TRUE)
  second <- (first + sample.int(9999, rows, replace = TRUE) - 1) %% 10000 + 1
  if (case == "winner and loser") {
    return(data.frame(winner = players[first], loser = players[second]))
  }
  # In these two, hardly any cell beside the names repeats another.
  times <- 1420070400L + sort(sample.int(3652 * 86400, rows, replace = TRUE))
  if (case == "ids, Unix times and odds") {
    return(data.frame(
      id = seq_len(rows), date = times, winner = players[first],
      loser = players[second], odds = round(stats::runif(rows, 1, 20), 6)
    ))
  }
  if (case == "ISO timestamps") {
    return(data.frame(
      date = .POSIXct(times, "UTC"), winner = players[first],
      loser = players[second]
    ))
  }
  days <- format(as.Date("2015-01-01") + 0:3651)
  data.frame(
    date = days[sort(sample.int(3652, rows, replace = TRUE))],
    home = players[first], away = players[second],
    home_score = stats::rpois(rows, 1.5), away_score = stats::rpois(rows, 1.1)
  )
}

# Elapsed seconds, the least of `times` runs that take the methods in turn. Both
# have at most two threads.
bench_read <- function(quick = FALSE, rows = if (quick) 1e5 else 1e6,
                       times = 5) {
  threads <- min(2, data.table::getDTthreads())
  methods <- list(
    "data.table::fread()" = function(path) {
      data.table::fread(path, nThread = threads, showProgress = FALSE)
    },
    "read_matches()" = pairkern::read_matches
  )
  path <- tempfile(fileext = ".csv")
  on.exit(unlink(path))
  set.seed(1)
  cases <- c(
    "winner and loser", "dates and scores", "ids, Unix times and odds",
    "ISO timestamps"
  )
  runs <- expand.grid(rows = rows / c(10, 1), case = cases)
  results <- Map(function(case, rows) {
    data.table::fwrite(bench_read_table(case, rows), path)
    seconds <- replicate(times, vapply(methods, function(read) {
      system.time(stopifnot(nrow(read(path)) == rows))[["elapsed"]]
    }, 0))
    data.frame(
      case = case, rows = rows, method = names(methods),
      seconds = unname(apply(seconds, 1, min))
    )
  }, as.character(runs$case), runs$rows)
  do.call(rbind, unname(results))
}
