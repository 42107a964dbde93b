# What the terms that read further columns share.

check_term_column <- function(matches, name, arg, call) {
  if (!name %in% names(Filter(is_plain, matches))) {
    abort_input(
      "{.arg {arg}} names the column {.val {name}}, and the matches have none.",
      "columns", call, "Their columns are {.val {shorten(names(matches))}}."
    )
  }
}

check_term_columns <- function(matches, arguments, call) {
  for (arg in c("covariates", "sharpness", "context")) {
    for (name in arguments[[arg]]) check_term_column(matches, name, arg, call)
  }
}

# A column of formats or of contexts, if one is named.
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
# fit has not seen, counts as neutral, with a message.
fixture_columns <- function(fit, newdata, sides, call) {
  wanted <- fit$arguments[c("covariates", "sharpness", "context")]
  newdata <- as.data.frame(newdata)
  absent <- setdiff(unlist(wanted), names(newdata))
  if (length(absent) > 0) {
    inform_input(
      "The fixtures have no column{?s} {.field {absent}}.", "neutral",
      "A covariate then counts as 0, the format as the usual one, and skills as
       overall."
    )
    newdata[intersect(absent, wanted$covariates)] <- list(
      numeric(nrow(newdata))
    )
    wanted[c("sharpness", "context")] <- lapply(
      wanted[c("sharpness", "context")], function(x) if (!any(x %in% absent)) x
    )
  }
  wanted$uneven <- values_size(fit$kernel)
  sides <- sides[intersect(names(sides), c("player1", "members1", "members2"))]
  if (wanted$uneven) newdata[names(sides)] <- sides
  columns <- ask_terms("read", newdata, wanted, call)
  report_unseen(columns, fit$kernel, fit$games)
  columns
}

# Of terms that were asked for, and that the matches learned from cannot teach.
report_idle_terms <- function(kernel, games) {
  idle <- c(
    if (!is.null(games[["size"]]) && is.null(kernel[["margin"]])) "margin",
    names(which(kernel[["covariates"]]$effects == 0)),
    if (length(kernel[["sharpness"]]$factors) == 1) kernel$sharpness$column,
    if (length(unique(games[["context"]])) == 1) kernel$context$column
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
}

indexed <- function(values, name, labels) {
  if (length(values) > 0) {
    stats::setNames(values, paste0(name, "[", labels, "]"))
  }
}
