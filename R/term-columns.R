# What the terms that read further columns share.

check_term_column <- function(matches, name, arg, call, which = "matches") {
  plain <- names(Filter(is_plain, matches))
  if (name %in% setdiff(names(matches), plain)) {
    abort_input(
      "{.arg {arg}} needs one value in each row of {.field {name}}.", "columns",
      call, "It is a {.cls {class(matches[[name]])[1]}}."
    )
  }
  if (!name %in% plain) {
    abort_input(
      "{.arg {arg}} names the column {.val {name}}, and the {which} have none.",
      "columns", call, "Their columns are {.val {shorten(names(matches))}}."
    )
  }
}

check_term_columns <- function(matches, arguments, call) {
  for (arg in c("covariates", "sharpness", "context", "judge")) {
    for (name in Filter(is.character, arguments[[arg]])) {
      check_term_column(matches, name, arg, call, "new matches")
    }
  }
}

# Those that the arguments name.
columns_in_use <- function(arguments) {
  named <- arguments[c("margin", "covariates", "sharpness", "context")]
  unlist(Filter(is.character, named), use.names = FALSE)
}

# Those whose names end in one of the `words`, or in that and a word for its
# code: "worker", "Judge ID" or "crowd_rater_name", but not "judge_age".
columns_named <- function(matches, words) {
  names <- setdiff(names(Filter(is_plain, matches)), match_columns)
  spaced <- gsub("(\\p{Ll})(\\p{Lu})", "\\1 \\2", names, perl = TRUE)
  codes <- "id|ids|uid|uuid|name|code|no|nr|num|number|key|hash|index|idx|text"
  pattern <- sprintf(
    "(^|[^a-z])(crowd)?(%s)s?([^a-z]*(%s))?[^a-z]*$",
    paste(words, collapse = "|"), codes
  )
  counts <- "^(n|num|number|no|count|total|is|has)[^a-z]"
  spaced <- fold_case(spaced)
  names[grepl(pattern, spaced) & !grepl(counts, spaced)]
}

check_label_names <- function(columns, arg, call) {
  taken <- c("player1", "player2", "result", columns)
  taken <- taken[duplicated(taken)]
  if (length(taken) > 0) {
    abort_input(
      "{.arg {arg}} would use {.field {taken[1]}} a second time.", "argument",
      call, "Name it once, or copy it to a column of another name."
    )
  }
}

# `what` is a template of the package's own.
check_sampled <- function(what, control, call) {
  if (control$inference == "bp") {
    abort_input(
      paste(what, "needs the sampler, and belief propagation was asked for."),
      "argument", call, "Leave out {.code inference = \"bp\"}."
    )
  }
}

# A column of formats, if one is named.
check_label_column <- function(matches, name, arg, call) {
  if (is.null(name)) {
    return(invisible())
  }
  check_string(name, arg, call)
  check_term_column(matches, name, arg, call)
  count <- length(unique(label_text(matches[[name]])))
  if (count > policy("most_labels")) {
    abort_input(
      "{.arg {arg}} takes up to {policy('most_labels')} values, and
       {.field {name}} has {count}.", arg, call, "Gather them into fewer."
    )
  }
}

no_label <- "(missing)"
# No fitted match is in it.
any_context <- ""

label_text <- function(x) {
  labels <- column_text(x)
  replace(labels, is_blank(labels), no_label)
}

read_labels <- function(table, name, consequence) {
  labels <- label_text(table[[name]])
  report_twin_labels(labels, name)
  missing <- sum(labels == no_label)
  if (missing > 0) {
    inform_input(
      "{.field {name}} is missing in {missing} row{?s}.", "missing_labels",
      consequence
    )
  }
  labels
}

number_columns <- function(table, names, call, missing = FALSE) {
  columns <- lapply(names, function(name) {
    x <- table[[name]]
    if (!(is.numeric(x) || is.logical(x)) || !is_plain(x)) {
      abort_input(
        "{.field {name}} must be numeric, not {.cls {class(x)[1]}}.", "columns",
        call, "For categories, give a column of 0 and 1 for each but one."
      )
    }
    check_cells(
      x, !is.finite(x) & !(missing & is.na(x)), name, "finite numbers",
      "columns", call,
      if (!missing) "Where neither side is favoured, or it is unknown, put 0."
    )
    as.double(x)
  })
  matrix(unlist(columns), ncol = length(names), dimnames = list(NULL, names))
}

check_independent <- function(values, what, call) {
  # Or the squares of vast or tiny values would not be held.
  values <- sweep(values, 2, apply(abs(values), 2, max), "/")
  scales <- sqrt(colMeans(values^2))
  pivots <- qr(crossprod(values) / outer(scales, scales) / nrow(values), 1e-9)
  if (pivots$rank < ncol(values)) {
    spare <- colnames(values)[pivots$pivot[pivots$rank + 1]]
    others <- colnames(values)[pivots$pivot[seq_len(pivots$rank)]]
    abort_input(
      "The {what} {.field {spare}} is collinear with {.field {others}}.", what,
      call, "Their effects cannot be told apart, so leave one out."
    )
  }
}

# Effects stand in coef() under their columns' names.
check_effect_names <- function(names, arg, call) {
  taken <- c(
    "scale", "luck", "depth", "advantage", "draw", "drift", "jumps", "context",
    "entry_mean", "entry_sd", "tilt", extra_player
  )
  clash <- c(intersect(names, taken), names[duplicated(names)])
  if (length(clash) > 0) {
    abort_input(
      "{.arg {arg}} would give a second coefficient called {.val {clash[1]}}.",
      "argument", call, "Rename that column, or name it once."
    )
  }
}

carries <- function(kernel, slot) {
  is.list(kernel) && !is.null(kernel[[slot]])
}

check_carried <- function(carried, names, arg) {
  if (!setequal(carried, names)) {
    abort_input(
      "The kernel has effects for {.field {carried}}, and {.arg {arg}} has
       {.field {names}}.", "argument", NULL,
      "Give the same ones, or to learn them afresh, first set the kernel's
       {.field {arg}} to NULL."
    )
  }
}

# The terms' columns of new fixtures. One that is absent, or a value that the
# fit has not seen, counts as neutral, with a message. An absent judge needs
# none, since the fit may have found theirs unasked.
fixture_columns <- function(fit, newdata, sides, call, rows = "fixtures") {
  wanted <- fit$arguments[c("covariates", "sharpness", "context")]
  newdata <- as.data.frame(newdata)
  absent <- setdiff(unlist(wanted), names(newdata))
  if (length(absent) > 0) {
    inform_input(
      "The {rows} have no {cli::qty(absent)}column{?s} {.field {absent}}.",
      "neutral",
      paste(c(
        "A covariate then counts as 0."[any(absent %in% wanted$covariates)],
        "The format is then the usual one."[any(absent %in% wanted$sharpness)],
        "Contexts are then averaged over."[any(absent %in% wanted$context)]
      ), collapse = " ")
    )
    newdata[intersect(absent, wanted$covariates)] <- list(
      numeric(nrow(newdata))
    )
  }
  report_other_judge(fit, newdata)
  given <- function(columns) {
    if (any(columns %in% names(newdata))) intersect(columns, names(newdata))
  }
  summed <- !is.null(fit$kernel[["context"]])
  wanted[c("sharpness", "context", "offset_contexts", "judge")] <- list(
    given(wanted$sharpness), if (summed) given(wanted$context),
    if (!summed) given(wanted$context), given(fit$kernel[["judge"]])
  )
  wanted$uneven <- values_size(fit$kernel)
  sides <- sides[intersect(names(sides), c("player1", "members1", "members2"))]
  if (wanted$uneven) newdata[names(sides)] <- sides
  columns <- ask_terms("read", newdata, wanted, call)
  report_unseen(columns, fit$kernel, fit$games)
  if (summed && is.null(columns[["context"]])) {
    columns$context <- rep(any_context, nrow(newdata))
  }
  columns
}

# Of terms that were asked for, and that the matches learned from cannot teach.
report_idle_terms <- function(kernel, games) {
  idle <- c(
    if (!is.null(games[["size"]]) && is.null(kernel[["margin"]])) "margin",
    names(which(kernel[["covariates"]]$effects == 0)),
    if (length(kernel[["sharpness"]]$factors) == 1) kernel$sharpness$column,
    if (length(unique(games[["context"]])) == 1) kernel$context$column,
    Filter(
      function(column) count_labels(games, column) == 1,
      colnames(games[["labels"]])
    )
  )
  if (length(idle) > 0) {
    inform_input(
      "{.field {idle}} hardly {?varies/vary} in the matches learned from, and so
       {?tells/tell} nothing.", "idle_terms",
      "Check the column, or leave it out."
    )
  }
}

report_unseen <- function(new, kernel, games = NULL) {
  formats <- names(kernel[["sharpness"]]$factors)
  unseen <- setdiff(new[["format"]], c(formats, no_label))
  if (length(unseen) > 0) {
    inform_input(
      "The fit has not seen the format{?s} {.val {unseen}}.", "unseen",
      "Those matches count as {.val {formats[1]}}, the usual one."
    )
  }
  unseen <- setdiff(new[["context"]], c(games[["context"]], no_label))
  if (length(unseen) > 0) {
    inform_input(
      "The fit has not seen the context{?s} {.val {unseen}}.", "unseen",
      "Skills there are judged from the overall ones."
    )
  }
  for (column in colnames(new[["labels"]])) {
    seen <- c(games$labels[, column], no_label, NA)
    unseen <- setdiff(new$labels[, column], seen)
    if (length(unseen) > 0) {
      inform_input(
        "The fit has not seen {.val {shorten(unseen)}} as a {.field {column}}.",
        "unseen", "Those chances are averaged over what such a one may be like."
      )
    }
  }
}

indexed <- function(values, name, labels) {
  if (length(values) > 0) {
    stats::setNames(values, paste0(name, "[", labels, "]"))
  }
}
