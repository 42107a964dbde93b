# The time of read_matches() beside that of readr::read_csv() on the same file.
# Source this file and call bench_read().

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

# Elapsed seconds, the least of `times` runs that take the methods in turn.
bench_read <- function(quick = FALSE, rows = if (quick) 1e5 else 1e7,
                       times = 2) {
  methods <- list(
    "readr::read_csv()" = function(path) {
      readr::read_csv(path, show_col_types = FALSE, progress = FALSE)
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
  results <- lapply(cases, function(case) {
    readr::write_csv(bench_read_table(case, rows), path, progress = FALSE)
    seconds <- replicate(times, vapply(methods, function(read) {
      system.time(stopifnot(nrow(read(path)) == rows))[["elapsed"]]
    }, 0))
    data.frame(
      case = case, rows = rows, method = names(methods),
      seconds = unname(apply(seconds, 1, min))
    )
  })
  do.call(rbind, results)
}
