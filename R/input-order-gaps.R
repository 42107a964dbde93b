# The entrants' own numbers, such as grid positions, which pairs carry as gaps.

is_own_number <- function(x, name, names) {
  is.numeric(x) && is_plain(x) && !is_id_heading(name) &&
    !is_row_counter(x, name, names)
}

# Numbers that only tell things apart. A lane's number says where it lies.
is_id_heading <- function(name) {
  spaced <- fold_case(gsub("(\\p{Ll})(\\p{Lu})", "\\1 \\2", name, perl = TRUE))
  word <- sub("^.*[^\\p{L}](?=\\p{L})", "", spaced, perl = TRUE)
  word <- column_key(word)
  key <- column_key(name)
  labels <- "^(bib|car|row|index|team|side|squad|constructor)$"
  labels <- paste(
    c(labels, order_headings$contest, order_headings$player),
    collapse = "|"
  )
  judges <- columns_named(stats::setNames(list(0), name), judge_words)
  ordinary <- "grid$|^(a|b|m|pa|la|ac|vo|rap|val|sol|lip|flu|liqu|hum|hybr)id$"
  coded <- word %in% c("no", "nr", "num", "number", "code", "key")
  any(
    grepl(labels, key), length(judges) > 0,
    grepl("id$", word) & !grepl(ordinary, word),
    coded & !grepl("grid|lane|stall|gate|trap|seat|post|draw|start", key)
  )
}

# Row names that were written to a file, under the heading that a reader gives.
is_row_counter <- function(x, name, names) {
  grepl("^(X1?|[.]{3}1|Unnamed: 0)$", name) && !"X2" %in% names &&
    isFALSE(is.unsorted(as_periods(x) %||% NA, strictly = TRUE))
}

# The `own` among the columns, which the input calls `headings`. None keeps a
# name under which it would later be read as the time or the advantage.
own_numbers <- function(columns, own, headings) {
  if (!any(own)) {
    return(NULL)
  }
  clocks <- c("period", period_headings)
  clocks <- outer(clocks, c("", "number", "num", "no"), paste0)
  roles <- c(usual_names$date, usual_names$advantage, clocks)
  names <- names(columns)
  clash <- own & column_key(names) %in% roles
  names[clash] <- paste0(names[clash], "_input")
  names <- make.unique(c(names[!own], names[own]), sep = "_copy")
  names <- utils::tail(names, sum(own))
  report_gaps(headings[own], names)
  stats::setNames(lapply(columns[own], as.double), names)
}

report_gaps <- function(headings, names) {
  renamed <- headings != names
  inform_pairkern(
    c(
      "Carried the {cli::qty(headings)}column{?s} {.field {headings}}, which
       differ{?s/} within contests, as {.field player1}'s value minus
       {.field player2}'s.",
      i = if (any(renamed)) {
        "{.field {headings[renamed]}} {?is/are} now {.field {names[renamed]}}."
      },
      i = "What was known before each contest can serve among the
           {.arg covariates} of {.fn pairkern}."
    ),
    c("gaps", "columns")
  )
}

# For each entry, the mean over its team. `side` is NULL without teams.
side_means <- function(x, side) {
  if (is.null(side)) {
    return(x)
  }
  rows <- which(!is.na(side))
  (as.vector(rowsum(x[rows], side[rows])) / tabulate(side))[side]
}
