# A reading of pairs, held against the columns that it did not use. What the
# user asked for by name is not questioned.

# Scores and a winner can differ: after a shoot-out, or where the lower score
# wins. So can a result whose "3-1" has the winner's score first.
check_agreement <- function(x, outcome, sides, players, options) {
  mine <- union(outcome$used, outcome$sized)
  if (sides$family == "winner") {
    return(check_winners_scores(x, sides, outcome$result, options))
  }
  if (any(length(given_source(options)) > 0, !is.null(outcome$counts),
          has_own_names(sides, mine[1]))) {
    return(invisible())
  }
  check <- function(rival, differs) {
    rows <- which(differs(rival_results(x, sides, players, rival)))
    own <- list(list(result = mine), list(score1 = mine[1], score2 = mine[2]))
    readings <- list(rival, own[[max(length(mine), 1)]])
    given <- options[intersect(names(options), c("player1", "player2"))]
    check_rows_agree(x, options, lapply(readings, append, given, 0), rows)
  }
  # A usual column of results also says which games were drawn or played.
  if (length(outcome$sized) == 2) {
    usual <- usual_source(names(x), sides, options)$result
    usual <- lapply(usual, function(column) list(result = column))
    rival <- Find(function(rival) {
      any(rival_results(x, sides, players, rival) != 0.5, na.rm = TRUE)
    }, usual)
    differs <- function(stated) stated != fill_na(outcome$result, stated + 1)
    if (!is.null(rival)) check(rival, differs)
  }
  for (rival in rival_outcomes(x, sides, mine)) {
    check(rival, function(stated) abs(stated - outcome$result) == 1)
  }
}

# The other columns that plainly say who won, or how each side was placed.
rival_outcomes <- function(x, sides, mine) {
  spare <- setdiff(names(x), c(mine, sides$columns))
  telling <- mentions(spare, c("win", "lose", "place")) |
    column_key(spare) == "outcome"
  if (!any(telling) || !sides$family %in% c(names(side_words), "other")) {
    return(NULL)
  }
  view <- table_view(x[names(x) %in% c(sides$columns, spare[telling])])
  family <- if (sides$flipped) "other" else sides$family
  way <- list(columns = as.list(sides$columns), family = family)
  found <- outcome_readings(view, way)
  Filter(function(one) is.null(c(one$wins1, one$score1)), found[is_sure(found)])
}

# NA where the rival is silent. One that is mostly unreadable says nothing.
rival_results <- function(x, sides, players, rival) {
  options <- with_reading(list(), rival)
  column <- given_source(options)$result
  stated <- if (!is.null(column)) {
    quietly(result_readings(x, column, sides, players, options))[[1]]
  } else {
    quietly(find_outcome(x, sides, players, options))$result
  }
  if (!isTRUE(mean(is.na(stated)) <= 0.5)) {
    return(rep(NA, nrow(x)))
  }
  abs((!is.null(rival$loser)) - replace(stated, stated == Inf, NA))
}

# Stops if two readings differ in any `rows`, and shows them on those `shown`.
check_rows_agree <- function(x, options, readings, rows, shown = rows) {
  if (length(rows) > 0) {
    parts <- setdiff(role_options, c("player", "player1", "player2"))
    columns <- lapply(readings, named_columns, parts)
    ask(
      c(
        "Who won by {.field {columns[[1]]}} disagrees with
         {.field {columns[[2]]}}.",
        x = "They differ in {length(rows)} row{?s}, first in row {rows[1]}."
      ),
      "ambiguous_result", x, options, readings, shown
    )
  }
}

# In tennis files, WPts and LPts are ranking points. Where the winner's score is
# always the lower, the lowest wins.
check_winners_scores <- function(x, sides, result, options) {
  pairs <- measure_pairs(column_key(names(x)), side_families$winner, "scores")
  pairs <- pairs[grepl("score|goal", pairs$stem), ]
  scores <- names(x)[c(pairs$first, pairs$second)]
  if (nrow(pairs) != 1 || !all(vapply(x[scores], is_plain, NA))) {
    return(invisible())
  }
  lead <- Reduce(`-`, lapply(x[scores], by_value, bare_numbers))
  if (any(lead > 0, na.rm = TRUE) && is.null(options$winner)) {
    one <- sides$columns[1]
    other <- sides$columns[2]
    check_rows_agree(x, options, rows = which(lead < 0), c(
      reading(FALSE, winner = one, loser = other),
      reading(FALSE,
        player1 = one, player2 = other, score1 = scores[1], score2 = scores[2]
      )
    ))
  }
  rows <- which(lead == 0 & result == 1)
  if (length(rows) > 0) {
    warn_input(
      "{.field {scores}} are level in {length(rows)} row{?s}, first in row
       {rows[1]}, yet {.field {sides$columns[1]}} counts as the winner.",
      "level_scores",
      "To let the scores decide, give {.field {sides$columns}} as {.arg player1}
       and {.arg player2}, with {for_sides('score', sides)}."
    )
  }
}

# The column that counts how often each row happened, under an unusual heading.
find_counts <- function(x, outcome, sides, players, options) {
  used <- c(sides$columns, outcome$used, named_columns(options))
  open <- is.null(c(outcome$sized, find_single(names(x), "weight", options)))
  columns <- if (open) count_columns(x, used)
  if (length(columns) == 0) {
    return(NULL)
  }
  if (!is.null(outcome$counts)) {
    return(report_other_counts(x[columns], outcome, options))
  }
  lost <- outcome$result %in% 0
  games <- vctrs::data_frame(
    a = ifelse(lost, players$second, players$first),
    b = ifelse(lost, players$first, players$second), c = outcome$result == 0.5
  )
  once <- !vctrs::vec_duplicate_any(games)
  named <- meaning(columns, c("count", "wins"))
  if (once && length(named) == 1) {
    return(report_counts(named))
  }
  single <- sides$family %in% c("home", "colour") |
    length(date_columns(sample_text(x))) > 0
  doubts <- named
  if (once && !single) doubts <- check_totals(x, games, columns, options)
  if (length(doubts) > 0) {
    warn_input(
      "Each row counts once, though {.field {unique(doubts)}} may hold counts.",
      "unused_counts", "If so, name the column with {.arg weight}. If not,
                        {.code weight = FALSE} says so."
    )
  }
  NULL
}

# Two who meet again repeat their result at least as often as they reverse it.
# So `games` that are reversed and never repeated are totals. Short of that,
# gives the columns that begin as low as counts do.
check_totals <- function(x, games, columns, options) {
  turned <- vctrs::vec_in(replace(games, 1:2, games[2:1]), games)
  if (sum(turned & games$a != games$b, na.rm = TRUE) >= 4) {
    given <- options[intersect(names(options), side_options)]
    ask(
      "No result stands twice, so {.or {.field {columns}}} may count matches.",
      "ambiguous_columns", x, options,
      lapply(c(as.list(columns), FALSE), function(x) c(given, weight = x))
    )
  }
  names_where(x[columns], function(cells) {
    length(cells) > 2 && any(as_periods(cells) < 10, na.rm = TRUE)
  })
}

# Whole numbers that neither number the rows nor are known for something else.
count_columns <- function(x, used) {
  top <- utils::head(x[!names(x) %in% used], 2000)
  names <- names_where(top[seq_len(min(length(top), 100))], function(cells) {
    values <- if (is_plain(cells) && !is.object(cells)) as_periods(cells)
    rlang::is_integerish(values) && isTRUE(min(values) >= 0) &&
      max(values) > 1 && (is.unsorted(values) || any(diff(values) > 1))
  })
  if (length(names) > 0) {
    sided <- marked_pairs(names, side_words[names(side_words) != "opponent"])
    other <- mentions(names, c("about", "contest", "score", "place", "time")) |
      names %in% c(sided$first, sided$second, columns_named(x, judge_words)) |
      column_key(names) %in% usual_names$date
    names[has_meaning(names, c("count", "wins")) | !other]
  }
}

# Beside each side's wins, other counts are their total or more outcomes.
report_other_counts <- function(spare, outcome, options) {
  columns <- names_where(spare, function(cells) {
    mean(as_periods(cells) < rowSums(outcome$counts)) > 0.5
  })
  if (length(columns) > 0 && is.null(options$draws)) {
    draws <- list(draws = c(outcome$used[-(1:2)], columns))
    warn_input(
      "Did not use {.field {columns}}, which may count further matches.",
      "unused_counts", "If those are draws, use {.code {argument_text(draws)}}."
    )
  }
  NULL
}
