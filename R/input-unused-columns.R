# Columns that look as if they should have played a part, and did not.

report_unused <- function(x, used, sides, players, outcome, extras, options) {
  spare <- setdiff(names(x), c(used, extras$advantage$read))
  rows <- spread_rows(x)
  results <- column_key(spare) %in% usual_names$result
  text <- sample_text(x[spare[!results]], rows)
  looking <- function(like, ...) {
    Filter(function(name) {
      filled <- !is.na(text[[name]])
      cells <- text[[name]][filled]
      side <- named_side(cells, players, rows[filled])
      like(cells, column_key(name), side, ...)
    }, names(text))
  }
  if (is.null(c(extras$date, options[["date"]]))) report_unused_dates(text)
  if (is.null(c(options$advantage, extras$advantage$used))) {
    inform_unused(
      looking(looks_like_venues, !is.null(extras$advantage)), "the venue",
      "Give {.arg advantage} a column that holds the host's name, or H, A or N
       (home, away, neutral) for {.field {sides$columns[1]}}; or do without:
       {.code advantage = FALSE}."
    )
  }
  further <- c(looking(looks_like_players, players), unused_members(x[spare]))
  inform_unused(
    union(numbered_players(x, sides, players), further), "more players",
    "Each match is between {.field {sides$columns}} alone. For teams, give
     {.arg {side_arguments(sides)}} several columns each."
  )
  # Under a heading that is not known, it may as well name the winner.
  lost <- names_where(text[!mentions(names(text), "lose")], function(cells) {
    side <- named_side(cells, players, rows)
    against <- known(side * (outcome$result[rows] - 0.5))
    sum(against < 0) > 4 && !any(against > 0) && is.null(outcome$counts)
  })
  if (length(lost) > 0) {
    warn_input(
      "{.field {lost}} name{?s/} the side that was read as the loser.",
      "reversed", "If that is the winner, name it with {.arg winner}."
    )
  }
}

inform_unused <- function(columns, what, hint) {
  if (length(columns) > 0) {
    inform_pairkern(
      c(
        "Did not use the {cli::qty(columns)}column{?s} {.field {columns}}, which
         seem{?s/} to hold {what}.",
        i = hint
      ),
      c("unused_columns", "columns"),
      columns = columns,
      .envir = rlang::env(parent.frame(), columns = columns, what = what)
    )
  }
}

# Dates stand in one column, or in three between them.
report_unused_dates <- function(text) {
  inform_unused(
    date_columns(text), "dates",
    "Name the dates with {.code date = {.val {columns[1]}}}, or do without:
     {.code date = FALSE}."
  )
  keys <- sub("^(game|match|event|date)", "", column_key(names(text)))
  parts <- names(text)[match(c("year", "month", "day"), keys)]
  inform_unused(
    if (!anyNA(parts)) parts, "dates",
    "Join them with {.fn paste}, in this order, in a column called
     {.field date}, or do without: {.code date = FALSE}."
  )
}

date_columns <- function(text) {
  Filter(function(name) {
    looks_like_dates(known(text[[name]]), column_key(name))
  }, names(text))
}

# Numbers count only under a name that speaks of dates: most are something else.
looks_like_dates <- function(text, key) {
  month <- paste0("(", paste(month.abb, collapse = "|"), ")[a-z]*")
  written <- paste0(
    "^([a-z]+,? )?(\\d{4}([-/.]\\d\\d?){2}|(\\d\\d?[-/.]){2}(\\d\\d){1,2}|",
    "\\d\\d?\\w*.", month, "\\W+\\d+|", month, "\\W+\\d+\\w*\\W+\\d+)([ T]|$)"
  )
  named <- grepl("(?<!candi|vali)date|day$|time|edat$", key, perl = TRUE)
  counted <- "^((19|20)\\d{6}|1\\d{9}(\\d{3})?(\\.\\d+)?)$"
  if (grepl("date", key)) counted <- paste0(counted, "|^[34]\\d{4}$")
  dated <- grepl(written, text, ignore.case = TRUE, perl = TRUE) |
    (named & grepl(counted, text, perl = TRUE))
  mean(dated) > 0.5 && !grepl("birth|dob|born", key)
}

# A town or a stadium says nothing of who was at home, and `Location` is seldom
# more. Where the advantage is known, only what could contradict it matters.
looks_like_venues <- function(text, key, side, known) {
  words <- fold_case(text)
  named <- grepl(venue_heading, key, perl = TRUE)
  placed <- words %in% names(venue_words)
  flagged <- all(words %in% c(true_words, false_words, "-1"))
  if ((named && any(placed)) || (grepl("neutral", key) && flagged)) {
    return(TRUE)
  }
  !known && any(
    key == "venue", all(placed) & any(words %in% c("h", "home", "away", "@")),
    named & (flagged | any(!is.na(side) & !is_bare(text)))
  )
}

# Players' names, but not those of the row, as a toss's winner would be.
looks_like_players <- function(text, key, side, players) {
  grepl("(partner|teammate)[12]?(name|id)?$", key) || (
    mean(text %in% players$names & is.na(side)) > 0.8 &&
      !all(is_bare(text)) && any(nchar(text) > 1)
  )
}
