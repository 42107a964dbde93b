# Layouts that are first rewritten as a table of the usual kind.

# The last row, if it holds the sums of the others: by its label and one sum, or
# in any language by two.
total_row <- function(x) {
  last <- utils::tail(seq_len(nrow(x)), 5)
  last <- max(setdiff(last, empty_rows(x, last)), 0)
  if (last < 3 || last > 1e4) {
    return(NULL)
  }
  cells <- sample_text(x, last)
  label <- "(?i)^(grand )?(tota?ale?s?|sum(me|a)?|somme|gesamt):?$"
  labelled <- any(has_match(label, unlist(cells)))
  sums <- Filter(function(name) {
    above <- known(by_value(x[[name]][seq_len(last - 1)], bare_numbers))
    sum(above != 0) > (if (labelled) 0 else 4) &&
      abs(sum(above) - bare_numbers(cells[[name]])) < 1e-6
  }, names_where(cells, function(cell) bare_numbers(cell) > 0))
  if (length(sums) >= 2 - labelled) last
}

versus <- " (?:vs?[.]?|versus|gegen|contre|contra|[-@\u2013]) "

# With "Ann vs. Bo" as the two columns side1 and side2; NULL if there is none.
with_split_sides <- function(x, options) {
  joined <- names_where(sample_text(x), function(text) {
    parts <- strsplit(known(text), versus, perl = TRUE)
    names <- unlist(parts)
    all(lengths(parts) == 2, !is_bare(names)) &&
      (all(grepl(" vs?[.]? ", known(text))) ||
        any(names[c(TRUE, FALSE)] %in% names[c(FALSE, TRUE)]))
  })
  given <- c("player1", "loser", "items", "player") %in% names(options)
  if (length(joined) == 1 && !any(given, has_two_sides(names(x)))) {
    inform_pairkern("Split {.field {joined}} into the two sides.", "columns")
    text <- column_text(x[[joined]])
    x$side1 <- sub(paste0(versus, ".*"), "", text, perl = TRUE)
    x$side2 <- sub(paste0("^.*?", versus), "", text, perl = TRUE)
    structure(x, notes = list(split = TRUE))
  }
}

# A row for each player and a column for each contest, as a row for each entry.
melt_contests <- function(x, options) {
  part <- if (is.null(options$points)) "place" else "points"
  columns <- options[[part]]
  standing <- unlist(lapply(x[columns], column_text), use.names = FALSE)
  long <- tibble::tibble(
    contest = rep(columns, each = nrow(x)),
    player = rep(x[[options$player]], length(columns)), standing = standing
  )
  given <- stats::setNames(names(long), c("contest", "player", part))
  options <- c(with_reading(options, as.list(given)), settled = TRUE)
  options$rows <- rep(seq_len(nrow(x)), length(columns))[!is_blank(standing)]
  convert_orders(long[!is_blank(standing), ], options)
}

is_score_text <- function(text) !is.na(score_leads(result_text(text)))

# A cross table whose cells are scores, the row's first. If each game stands on
# both sides of the diagonal, it counts once.
cross_table <- function(x) {
  text <- array(column_text(as.vector(x)), dim(x))
  names <- matrix_names(x, FALSE)
  at <- which(!is_diagonal_mark(text) & outer(names$rows, names$columns, "!="))
  games <- tibble::tibble(
    side1 = names$rows[row(text)[at]], side2 = names$columns[col(text)[at]],
    score = text[at]
  )
  lead <- score_leads(result_text(games$score))
  back <- match(do.call(paste, games[2:1]), do.call(paste, games[1:2]))
  if (all(lead == -lead[back], na.rm = TRUE)) {
    games <- games[is.na(back) | seq_along(back) < back, ]
  }
  inform_pairkern("Read each cell as a score, its row's first.", "columns")
  structure(games, idle_players = names$rows)
}

# Lines such as "Ash Town 2-1 Elm (late start)", and in `at` where they stand.
score_lines <- function(lines) {
  side <- "[^,;\t|]*?\\p{L}[^,;\t|]*?"
  captures(text = substr(lines, 1, 200), paste0(
    "^(?<side1>", side, ") +(?<score1>\\d+) ?[-x:\u2013] ?(?<score2>\\d+) +",
    "(?<side2>", side, ")(?<note> \\(.*\\))?$"
  ))
}

text_lines <- function(text) known(clean_text(tokenise(text, "[^\r\n]++")$text))

has_score_lines <- function(text) {
  lines <- text_lines(text)
  games <- score_lines(lines)
  nrow(games) > length(lines) / 2 && any(games$side1 %in% games$side2)
}

# Brackets are part of a name that also has them on the left. Any other words
# beside a name would make a stranger of it, so they stop the read.
read_score_lines <- function(text, options) {
  lines <- text_lines(text)
  games <- score_lines(lines)
  whole <- paste0(games$side2, games$note)
  games$side2 <- ifelse(whole %in% games$side1, whole, games$side2)
  names <- c(games$side1, games$side2)
  usual <- utils::head(unique(names[duplicated(names)]), 1000)
  holds_name <- function(text) {
    spaced <- function(x) sprintf(" %s ", chartr(",;", "  ", x))
    Reduce(`|`, lapply(spaced(usual), grepl, spaced(text), fixed = TRUE), FALSE)
  }
  passed <- lines[-games$at]
  once <- names[!vctrs::vec_duplicate_detect(names)]
  odd <- c(
    once[holds_name(once)],
    passed[holds_name(passed) & has_match("\\d ?[-x:] ?\\d", passed)]
  )
  if (length(odd) > 0) {
    abort_input(
      "Cannot tell the name or the score in {.val {shorten(odd[1])}}.", "parse",
      i = "Write each line as {.code Ash 2-1 Elm}, with any remark in brackets."
    )
  }
  report_titles(as.list(passed), 1, options)
  games[1:4]
}
