# What scores, bets and calibration start from: one or more models' forecasts
# of the same matches, checked. Outcomes are the columns of a matrix in the
# order win, draw, loss, so swapping the sides only reverses a row.

# Numbers closer than this are equal: 1 - (1 - p) need not be exactly p.
tie_tolerance <- 1e-9

# A list of `tables`, `probabilities` (both by model), `outcome` (an indicator
# matrix) and `weight`.
as_forecast_set <- function(forecasts, call = rlang::caller_env()) {
  tables <- name_forecasts(forecasts, call)
  labels <- if (is.data.frame(forecasts)) {
    "forecasts"
  } else {
    paste0("forecasts$", names(tables))
  }
  tables <- Map(check_forecast_table, tables, labels, list(call))
  check_same_matches(tables, call)
  list(
    tables = tables,
    probabilities = Map(forecast_probabilities, tables, labels, list(call)),
    outcome = outer(tables[[1]][["result"]], c(1, 0.5, 0), "==") * 1,
    weight = tables[[1]][["weight"]]
  )
}

name_forecasts <- function(forecasts, call) {
  if (is.data.frame(forecasts)) {
    return(list(model = forecasts))
  }
  if (!rlang::is_bare_list(forecasts) || length(forecasts) == 0) {
    expected <- "a data frame of forecasts or a named list of them"
    abort_argument(forecasts, expected, "forecasts", call)
  }
  models <- rlang::names2(forecasts)
  if (any(models %in% c("", "chance")) || anyDuplicated(models)) {
    abort_input(
      "Each model in {.arg forecasts} needs a name of its own.",
      "forecasts", call,
      "Write {.code list(first = ..., second = ...)}. The name {.val chance} is
       kept for the baseline."
    )
  }
  forecasts
}

check_forecast_table <- function(table, label, call) {
  check_class(table, "data.frame", "a data frame of forecasts", label, call)
  if (!"p_win" %in% names(table)) {
    names(table) <- sub("^[.](p_(win|draw|loss))$", "\\1", names(table))
  }
  if (!"p_win" %in% names(table)) {
    abort_input(
      "{.arg {label}} has no column {.field p_win}.", "forecasts", call,
      "Add the chance that {.field player1} wins, as {.fn backtest} does."
    )
  }
  if (is.logical(table[["result"]])) table[["result"]] <- 1 * table[["result"]]
  if (!is.numeric(table[["result"]])) table <- as_matches(table)
  if (is.null(table[["weight"]])) table[["weight"]] <- rep(1, nrow(table))
  check_forecast_column(
    table, "result", function(x) x %in% c(0, 0.5, 1), "1, 0.5 or 0", label, call
  )
  check_forecast_column(
    table, "weight", function(x) x >= 0, "a number of at least 0", label, call
  )
  if (sum(table[["weight"]]) == 0) {
    abort_input(
      "{.arg {label}} holds no match with a positive weight.", "forecasts", call
    )
  }
  table
}

check_forecast_column <- function(table, column, valid, expected, label, call) {
  x <- table[[column]]
  if (!is.numeric(x) || NCOL(x) != 1) {
    abort_input(
      "Column {.field {column}} of {.arg {label}} must be a numeric vector, not
       {.cls {class(x)}}.", "forecasts", call
    )
  }
  bad <- which(!is.finite(x) | !valid(x))
  if (length(bad) > 0) {
    abort_input(
      "Column {.field {column}} of {.arg {label}} must be {expected}.",
      "forecasts", call,
      x = "Row {bad[1]} has {x[bad[1]]}.",
      i = "Correct or remove the {length(bad)} row{?s} at fault."
    )
  }
}

forecast_probabilities <- function(table, label, call) {
  in_range <- function(x) x > -tie_tolerance & x < 1 + tie_tolerance
  for (column in intersect(c("p_win", "p_draw", "p_loss"), names(table))) {
    check_forecast_column(
      table, column, in_range, "between 0 and 1", label, call
    )
  }
  win <- table[["p_win"]]
  draw <- table[["p_draw"]] %||% 0
  loss <- table[["p_loss"]] %||% (1 - win - draw)
  p <- pmax(unname(cbind(win, draw, loss)), 0)
  # Probabilities rounded to three decimals still pass.
  bad <- which(abs(rowSums(p) - 1) > 2e-3)
  if (length(bad) > 0) {
    abort_input(
      "{.field p_win}, {.field p_draw} and {.field p_loss} of {.arg {label}}
       must sum to 1.", "forecasts", call,
      x = "In row {bad[1]} they sum to {signif(sum(p[bad[1], ]), 4)}.",
      i = "If you changed one of them, update the others too."
    )
  }
  p / rowSums(p)
}

check_same_matches <- function(tables, call) {
  models <- names(tables)
  for (model in models[-1]) {
    difference <- match_difference(tables[[1]], tables[[model]])
    if (!is.null(difference)) {
      abort_input(
        "Models can only be compared on the same matches.", "forecasts", call,
        x = "{.val {models[1]}} and {.val {model}} differ in {difference}.",
        i = "Give each model the same rows, in the same order."
      )
    }
  }
}

match_difference <- function(a, b) {
  if (nrow(a) != nrow(b)) {
    return(sprintf("their number of rows: %d and %d", nrow(a), nrow(b)))
  }
  columns <- c("player1", "player2", "result", "weight", "date")
  for (column in intersect(columns, intersect(names(a), names(b)))) {
    rows <- which(as.character(a[[column]]) != as.character(b[[column]]))
    if (length(rows) > 0) {
      return(sprintf("column %s, row %d", column, rows[1]))
    }
  }
  NULL
}

forecasts_have_draws <- function(set) {
  draws <- lapply(c(list(set$outcome), set$probabilities), function(p) p[, 2])
  any(Reduce(`+`, draws) * set$weight > 0)
}

# Equal shares of the outcomes that can happen, for each of `n` matches.
chance_shares <- function(n, draws) {
  matrix(c(1, draws, 1) / (2 + draws), n, 3, byrow = TRUE)
}

# One unit per row, shared equally among its largest entries, so that a tie
# never favours the side named first. A row of -Inf gets nothing.
share_largest <- function(x) {
  largest <- is.finite(x) & x >= pmax(x[, 1], x[, 2], x[, 3]) - tie_tolerance
  largest / pmax(rowSums(largest), 1)
}

# A mean and its standard error, a row of weight w counting as w observations.
mean_with_se <- function(x, weight) {
  x <- x[weight > 0]
  weight <- weight[weight > 0]
  n <- sum(weight)
  mean <- if (n > 0) sum(weight * x) / n else NA_real_
  se <- if (n <= 1 || !is.finite(mean)) {
    NA_real_
  } else if (all(x == x[1])) {
    0
  } else {
    sqrt(sum(weight * (x - mean)^2) / (n - 1) / n)
  }
  list(mean = mean, se = se)
}
