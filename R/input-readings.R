# Where the usual headings do not settle a table, what it holds gives the ways
# to read it. A reading is the arguments that would ask for it. It is `sure` if
# a heading says which way its results run; otherwise the user must choose.

# A list of one, so that readings join with c().
reading <- function(sure, ...) {
  list(structure(Filter(length, rlang::list2(...)), sure = isTRUE(sure)))
}

is_sure <- function(readings) vapply(readings, attr, NA, "sure")

flat_map <- function(x, f, ...) unlist(lapply(unname(x), f, ...), FALSE)

# The first rows: their text, and the `numbers` of columns that are mostly such.
table_view <- function(x) {
  text <- sample_text(x, seq_len(min(nrow(x), 2000)))
  numbers <- lapply(text, by_value, bare_numbers)
  count <- function(columns) vapply(columns, function(x) sum(!is.na(x)), 0)
  numeric <- count(numbers) >= 0.6 * count(text)
  list(text = text, numbers = numbers[numeric], names = names(x))
}

# `error` says what the usual headings left open, and stands if nothing fits.
convert_unsettled <- function(x, options, error) {
  split <- with_split_sides(x, options)
  if (!is.null(split)) {
    return(convert_table(split, options))
  }
  if (!is.null(c(options$edited, options$codes))) stop(error)
  # Two columns called Score are a pair, and neither is the result.
  column <- if (!any(error$column %in% options$twice)) error$column
  readings <- find_readings(x, options, column, error$further)
  sure <- any(is_sure(readings))
  readings <- utils::head(readings[is_sure(readings) == sure], 40)
  trials <- lapply(readings, try_reading, x, options)
  fits <- lengths(trials) > 0
  if (sure && length(unique(trials[fits])) <= 1) {
    return(convert_by(x, options, readings[[which.max(fits)]]))
  }
  if (!any(fits)) stop(error)
  facts <- error$body[names(error$body) == "x"]
  ask(
    c("{error$message}", x = rep("{facts}", length(facts))),
    sub("pairkern_error_", "", class(error)[1]), x, options, readings[fits]
  )
}

# Those that agree with the arguments given, and use any `further` players.
# `column` is where the results are, if that much is known.
find_readings <- function(x, options, column, further) {
  view <- table_view(x)
  groups <- player_groups(view)
  sided <- has_two_sides(names(x))
  readings <- c(
    pair_readings(view, groups, options, column),
    if (!any(side_options %in% names(options), !is.null(column) & sided)) {
      contest_readings(x, view, groups, options)
    }
  )
  given <- c(named_columns(options, role_options), further)
  declined <- setdiff(names_where(options, isFALSE), "contest")
  if (!is.null(options$split)) declined <- c(declined, "loser")
  readings <- Filter(function(reading) {
    all(given %in% unlist(reading), !names(reading) %in% declined)
  }, readings)
  # Pairs could also be read as contests of two: the first sure shape wins.
  shapes <- vapply(readings, function(reading) names(reading)[1], "")
  shapes[shapes == "winner"] <- "player1"
  readings[!is_sure(readings) | shapes == shapes[is_sure(readings)][1]]
}

with_reading <- function(options, reading) {
  if (!is.null(reading$codes)) reading$codes <- as_codes(reading$codes)
  c(options[!names(options) %in% c(role_options, names(reading))], reading)
}

# NULL if the code fails.
quietly <- function(code) {
  tryCatch(
    suppressWarnings(suppressMessages(code)),
    pairkern_error = function(error) NULL
  )
}

# Who beat whom in the first rows under a reading; NULL if it makes no sense.
try_reading <- function(reading, x, options) {
  options <- with_reading(options, reading)
  options[c("settled", "date")] <- list(TRUE, FALSE)
  options$date_format <- NULL
  matches <- quietly(convert_as(utils::head(x, 500), options))$matches
  if (any(matches$result != 0.5)) {
    lost <- matches$result == 0
    vctrs::data_frame(
      winner = ifelse(lost, matches$player2, matches$player1),
      loser = ifelse(lost, matches$player1, matches$player2),
      drawn = matches$result == 0.5, weight = matches$weight,
      contest = if (has_contests(matches)) matches$contest else NA
    )
  }
}

# "Ash beat Elm; Oak drew with Ash", or the order of the first contest.
first_results <- function(games) {
  if (is.null(games)) {
    return("Nobody won")
  }
  contest <- games$contest[which.min(games$drawn)]
  if (is.na(contest)) {
    shown <- union(seq_len(min(nrow(games), 3)), which.min(games$drawn))
    games <- games[shown, ]
    times <- paste0(" ", format_count(games$weight), " times")
    return(paste0(
      games$winner, ifelse(games$drawn, " drew with ", " beat "), games$loser,
      ifelse(games$weight == 1, "", times),
      collapse = "; "
    ))
  }
  games <- games[games$contest == contest, ]
  order <- utils::head(unique(c(games$winner, games$loser)), 8)
  beats <- paste(order[-length(order)], order[-1]) %in%
    paste(games$winner, games$loser)[!games$drawn]
  paste0(order, c(ifelse(beats, " > ", ", "), ""), collapse = "")
}

argument_text <- function(arguments) {
  values <- vapply(arguments, deparse1, "", control = "niceNames")
  toString(paste(names(arguments), "=", values))
}

reading_call <- function(reading, options) {
  kept <- c(option_names, file_option_names)
  # Sides that were split from one column are not there to be named.
  if (!is.null(options$split)) kept <- setdiff(kept, c("player1", "player2"))
  given <- with_reading(options, reading)
  paste0(
    if (is.null(options$file)) "as_matches(x" else "read_matches(",
    if (!is.null(options$file)) deparse1(options$file), ", ",
    argument_text(given[names(given) %in% kept]), ")"
  )
}

# Stops with each reading's first results among `rows`, and its call.
ask <- function(message, class, x, options, readings, rows = NULL) {
  calls <- vapply(readings, reading_call, "", options)
  if (!is.null(rows)) x <- x[rows, ]
  shown <- seq_len(min(length(calls), 8))
  firsts <- lapply(readings[shown], function(reading) {
    first_results(try_reading(reading, x, options))
  })
  choices <- sprintf("{firsts[[%d]]}: {.code {calls[%d]}}", shown, shown)
  abort_pairkern(
    c(
      message,
      i = "Use the call whose first results are right:",
      rlang::set_names(choices, "*"),
      i = if (length(calls) > 8) "The error's {.field calls} has others too.",
      i = "If none is, {.code ?as_matches} says how to name the columns."
    ),
    class,
    calls = calls, rows = rows,
    .envir = rlang::env(parent.frame(), firsts = firsts, calls = calls)
  )
}

# Reads the table in the one sure way, and says how.
convert_by <- function(x, options, reading) {
  if (is.null(c(find_single(names(x), "date", options), options[["date"]]))) {
    spare <- setdiff(names(x), named_columns(reading, role_options))
    reading$date <- sole_dates(x[spare], options)$read
  }
  part <- convert_as(x, c(with_reading(options, reading), found = TRUE))
  first <- first_results(try_reading(reading, x, options))
  unused <- setdiff(names(x), c(part$used, unlist(reading)))
  kinds <- c(best = "best_worst", worst = "best_worst", points = "points")
  inform_pairkern(
    c(
      "Read the table as {.code {argument_text(reading)}}.",
      i = "It begins: {first}.",
      i = if (length(unused) > 0) "Not used for results: {.field {unused}}."
    ),
    c(
      known(kinds[names(reading)]), if (isTRUE(reading$place)) "rankings",
      "reading", "columns"
    ),
    reading = c(reading), unused = unused
  )
  if (length(reading$points) > 1 && is.null(reading$items)) {
    warn_input(
      "No heading says which way the numbers run, so the most points won.",
      "points", "If the fewest win, name those columns with {.arg place}."
    )
  }
  part
}
