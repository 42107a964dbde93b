# Who decided. The kernel keeps the name of their column, and what they do is in
# its offsets.
term_judge <- function() {
  new_term(
    "effect", "judge", "judge",
    specify = function(matches, arguments, call) {
      list(judge = judge_column(matches, arguments, call))
    },
    start = function(model, specification, games, control) {
      model$kernel$judge <- specification[["judge"]]
      model
    },
    summarise = function(kernel, level) {
      if (!is.null(kernel[["judge"]])) kernel["judge"]
    },
    describe = function(x) c(Judges = describe_judges(x))
  )
}

# The name of the column to use, or NULL.
judge_column <- function(matches, arguments, call) {
  judge <- arguments[["judge"]]
  if (is.null(judge)) {
    found <- plain_judges(matches, arguments)
    return(if (!is.null(found) && affords_judges(matches, arguments)) found)
  }
  if (isFALSE(judge)) {
    return(NULL)
  }
  if (!rlang::is_string(judge)) {
    abort_argument(judge, "NULL, FALSE or the name of a column", "judge", call)
  }
  check_term_column(matches, judge, "judge", call)
  check_label_names(c(judge, arguments$context), "judge", call)
  check_sampled("{.arg judge}", arguments$control, call)
  judge
}

judge_words <- c(
  "judge", "juror", "rater", "worker", "turker", "annotator", "observer",
  "participant", "voter", "assessor", "reviewer", "evaluator", "respondent",
  "subject", "listener", "viewer", "taster", "panell?ist", "labell?er",
  "grader", "marker", "examiner", "coder", "user", "expert", "consumer"
)

# The first column that plainly says who decided, or NULL. A kernel that fixes
# the tie between contexts leaves no room for judges.
plain_judges <- function(matches, arguments) {
  named <- columns_named(matches, judge_words)
  named <- setdiff(named, columns_in_use(arguments))
  if (!carries(arguments$kernel, "context")) {
    Find(function(name) holds_judges(matches[[name]], matches), named)
  }
}

# Neither measurements, nor the players' own names, nor verdicts do.
holds_judges <- function(x, matches) {
  values <- vctrs::vec_unique(x)
  measured <- is.logical(values) ||
    (is.double(values) && any(as.double(values) %% 1 != 0, na.rm = TRUE))
  rows <- round(seq(1, length(x), length.out = min(length(x), 1000)))
  text <- label_text(x[rows])
  playing <- text == matches$player1[rows] | text == matches$player2[rows]
  named <- !is_blank(column_text(utils::head(values, 1000)))
  !measured && sum(named) > 1 && mean(playing) < 0.9 &&
    !holds_verdicts(x, matches)
}

# By label, its `share` of the decided matches, and the first side's `lead` in
# them, from -1 to 1.
side_leads <- function(label, matches) {
  label <- as.integer(vctrs::vec_group_id(label))
  total <- function(result) {
    cpp_totals(label, matches$weight * (matches$result == result), max(label))
  }
  decided <- total(1) + total(0)
  list(
    share = decided / max(sum(decided), 1e-300),
    lead = (total(1) - total(0)) / pmax(decided, 1e-300)
  )
}

# Its few values go with one side's wins or with the other's, about as often.
holds_verdicts <- function(x, matches) {
  found <- side_leads(x, matches)
  shares <- vapply(c(-1, 1), function(side) {
    sum(found$share[side * found$lead > 0.4])
  }, 0)
  length(found$lead) <= sqrt(length(x)) && min(shares) > 0.3 &&
    sum(shares) > 0.8
}

affords_judges <- function(matches, arguments) {
  seen <- vctrs::data_frame(
    player = c(matches$player1, matches$player2),
    day = if (!isFALSE(arguments$drift)) {
      rep(matches[["date"]] %||% seq_len(nrow(matches)), 2)
    }
  )
  arguments$control$inference != "bp" &&
    nrow(matches) <= policy("most_judged_unasked") &&
    vctrs::vec_unique_count(seen) <= policy("most_latent_scores")
}

report_judge <- function(matches, arguments, used) {
  found <- if (is.null(arguments[["judge"]])) plain_judges(matches, arguments)
  if (is.null(found) || arguments$control$inference == "bp") {
    return(invisible())
  }
  if (is.null(used)) {
    inform_input(
      "{.field {found}} seems to say who judged, but these matches are too many
       to allow for that unasked.", "judge",
      "To do so, which is slow, use {.code judge = {.val {found}}}."
    )
  } else {
    inform_input(
      "Took the judges from the column {.field {found}}.", "judge",
      "{.fn judges} describes them, and {.code judge = FALSE} does without."
    )
  }
}

read_judges <- function(table, name) {
  labels <- read_labels(table, name, "Each counts as a judge of its own.")
  replace(labels, labels == no_label, NA)
}

# Fixtures that name their judges otherwise than the fit does.
report_other_judge <- function(fit, newdata) {
  column <- fit$kernel[["judge"]]
  others <- setdiff(columns_named(newdata, judge_words), names(fit$matches))
  if (!is.null(column) && !column %in% names(newdata) && length(others) > 0) {
    inform_input(
      "Did not use {.field {others}}, so chances are averaged over judges.",
      "neutral", "The fit reads its judges from a column {.field {column}}."
    )
  }
}

# One judge's ways cannot be told from the players' skills. A side bias needs
# sides, and where most judges' rows are sorted by who won, there are none.
judge_blocks <- function(column, kernel, games) {
  if (is.null(column) || count_labels(games, column) < 2) {
    return(NULL)
  }
  sides <- side_leads(games$labels[, column], games)
  sorted <- (1 + abs(sides$lead)) / 2 > policy("most_one_sided")
  towards <- if (!is.null(kernel[["advantage"]])) {
    "advantage"
  } else if (sum(sides$share[sorted]) < 0.5) {
    "first"
  }
  Filter(length, list(
    judge_sharpness = new_block("factor", column),
    judge_side_bias = if (!is.null(towards)) {
      new_block("lean", column, towards = towards)
    },
    judge_taste = new_block("gap", column, players = TRUE),
    judge_draws = if (!is.null(kernel[["draw"]])) new_block("tie", column)
  ))
}

describe_judges <- function(x) {
  spreads <- x[["spreads"]][paste0("judge_", c("taste", "side_bias"))]
  if (!isTRUE(spreads[1] >= 0)) {
    return(NULL)
  }
  ways <- paste(format_fixed(spreads, 2), c("in taste", "in side bias"))
  paste(collapse = " ", c(
    paste0(
      "By ", x$judge, ". Their spread, in log odds, is ",
      paste(ways[!is.na(spreads)], collapse = " and "), "."
    ),
    describe_odd_judges(x)
  ))
}

describe_odd_judges <- function(x) {
  strays <- length(x[["stray_judges"]])
  found <- c(
    if (strays > 0) {
      sprintf(
        "%s to guess, keep to one side or be reversed: see judges().",
        format_counted(strays, "seems", "seem")
      )
    },
    if (isTRUE(x[["judges_lean"]])) {
      "Most favour one side, which `as_matches(advantage = TRUE)` would model."
    }
  )
  if (length(found) > 0) paste(found, collapse = " ")
}
