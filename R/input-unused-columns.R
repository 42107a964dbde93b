# Columns that look as if they should have played a part, and did not.

# The filled cells of a spread of the rows, by column and named by row: enough
# to see what a column holds, at no cost that grows with the table.
sample_text <- function(x) {
  rows <- as.integer(seq(1, nrow(x), length.out = min(nrow(x), 200)))
  Filter(length, lapply(Filter(is_plain, as.list(x)), function(column) {
    text <- clean_text(as.character(column[rows]))
    stats::setNames(text, rows)[!is_blank(text)]
  }))
}

# `found` has the date and the advantage, where the table gave them.
report_unused <- function(x, used, sides, players, found, options) {
  spare <- setdiff(names(x), c(used, found$advantage$read))
  text <- sample_text(x[spare[!column_key(spare) %in% usual_names$result]])
  keys <- column_key(names(text))
  looking <- function(like, ...) {
    names(text)[unlist(Map(like, text, keys, MoreArgs = list(...)))]
  }
  if (is.null(found$date) && is.null(options[["date"]])) {
    inform_unused_dates(looking(looks_like_dates), names(text), sides)
  }
  if (is.null(options$advantage) && is.null(found$advantage$used)) {
    inform_unused(
      looking(looks_like_venues, players, !is.null(found$advantage)),
      "the venue", sides,
      "Give {.arg advantage} a column that holds the host's name, or H, A or N
       (home, away, neutral) for {.field {sides$columns[1]}}; or do without:
       {.code advantage = FALSE}."
    )
  }
  further <- c(looking(looks_like_players, players), unused_members(x[spare]))
  inform_unused(
    union(numbered_players(x, sides, players), further), "more players", sides,
    "Each match is between {.field {sides$columns}} alone. For teams, give
     {.arg {side_arguments(sides)}} several columns each."
  )
}

inform_unused <- function(columns, what, sides, hint) {
  if (length(columns) > 0) {
    inform_pairkern(
      c(
        "Did not use the {cli::qty(columns)}column{?s} {.field {columns}}, which
         seem{?s/} to hold {what}.",
        i = hint
      ),
      c("unused_columns", "columns"),
      columns = columns
    )
  }
}

# Dates stand in the columns `whole`, or in three of `spare` between them.
inform_unused_dates <- function(whole, spare, sides) {
  inform_unused(
    whole, "dates", sides,
    "Name the dates with {.code date = {.val {columns[1]}}}, or do without:
     {.code date = FALSE}."
  )
  keys <- sub("^(game|match|event|date)", "", column_key(spare))
  parts <- spare[match(c("year", "month", "day"), keys)]
  inform_unused(
    if (!anyNA(parts)) parts, "dates", sides,
    "Join them with {.fn paste}, in this order, in a column called
     {.field date}, or do without: {.code date = FALSE}."
  )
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
looks_like_venues <- function(text, key, players, known) {
  words <- fold_case(text)
  named <- grepl(venue_heading, key, perl = TRUE)
  placed <- words %in% names(venue_words)
  flagged <- all(words %in% c(names(flag_words), "-1"))
  if ((named && any(placed)) || (grepl("neutral", key) && flagged)) {
    return(TRUE)
  }
  !known && any(
    key == "venue", all(placed) & any(words %in% c("h", "home", "away", "@")),
    named & (flagged | any(in_own_row(text, players) & !is_bare(text)))
  )
}

# Players' names, but not those of the row, as a toss's winner would be.
looks_like_players <- function(text, key, players) {
  grepl("(partner|teammate)[12]?(name|id)?$", key) || (
    mean(text %in% players$names & !in_own_row(text, players)) > 0.8 &&
      !all(is_bare(text)) && any(nchar(text) > 1)
  )
}

in_own_row <- function(text, players, rows = as.integer(names(text))) {
  player <- match(text, players$names)
  (player == players$first[rows] | player == players$second[rows]) %in% TRUE
}
