# A skill in each context. The grid can carry one column of few values, as a sum
# of the overall normal score and one of its own, with weights in a `ratio`; see
# src/model/links/context.cpp. Beyond that, and beside judges, contexts are
# blocks of offsets.
term_context <- function() {
  new_term(
    "link", "context", "context",
    label = "the tie between contexts", argument = "context",
    specify = specify_contexts,
    read = function(table, specification, call) {
      name <- specification[["context"]]
      if (!is.null(name)) list(context = read_contexts(table, name))
    },
    start = function(model, specification, games, control) {
      given <- model$kernel[["context"]]
      if (is.null(specification[["context"]])) {
        model$kernel$context <- NULL
        return(model)
      }
      model$kernel$context <- list(
        ratio = given$ratio %||% 0.3, column = specification[["context"]]
      )
      model$free[["context"]] <- is.null(given)
      model
    },
    recipe = function(kernel, periods, layout) {
      if (!is.null(kernel[["context"]])) {
        sides <- side_values(layout$sides)
        list(name = "context", values = c(kernel$context["ratio"], sides))
      }
    },
    keep = function(kernel, values) {
      kernel$context$ratio <- c(values$ratio)
      kernel
    },
    coef = function(kernel) c(context = context_tie(kernel[["context"]]$ratio)),
    df = function(kernel) c(context = 1),
    summarise = function(kernel, level) {
      context <- kernel[["context"]]
      if (!is.null(context)) {
        tie <- context_tie(context$ratio)
        list(context = list(column = context$column, correlation = tie))
      }
    },
    describe = function(x) {
      if (!is.null(x[["context"]])) {
        c(Contexts = paste(
          "A player's skill in each", x$context$column, "has a correlation of",
          format_fixed(x$context$correlation, 2), "with their overall skill."
        ))
      }
    }
  )
}

specify_contexts <- function(matches, arguments, call) {
  columns <- arguments$context
  if (is.null(columns)) {
    return(list(context = NULL))
  }
  if (!is.character(columns) || length(columns) == 0 || anyNA(columns)) {
    abort_argument(columns, "the names of columns", "context", call)
  }
  for (name in columns) check_term_column(matches, name, "context", call)
  check_label_names(columns, "context", call)
  if (is_summed(columns, matches, arguments, call)) {
    return(list(context = columns))
  }
  check_sampled(
    "{.arg context} with several columns, or more than {policy('most_labels')}
     values,", arguments$control, call
  )
  list(context = NULL, offset_contexts = unname(columns))
}

is_summed <- function(columns, matches, arguments, call) {
  length(columns) == 1 && is.null(judge_column(matches, arguments, call)) &&
    length(unique(label_text(matches[[columns]]))) <= policy("most_labels")
}

read_contexts <- function(table, name) {
  read_labels(table, name, "They share a context, called \"(missing)\".")
}

context_tie <- function(ratio) {
  if (!is.null(ratio)) 1 / sqrt(1 + ratio^2)
}

# From normal scores.
context_skill <- function(overall, own, ratio) {
  stats::pnorm((overall + ratio * own) * context_tie(ratio))
}

# The fit as its readers should see it: overall, or in the context that is its
# `view`, or among offsets, in those that are its `labels`.
in_context <- function(fit, context, call = rlang::caller_env()) {
  if (is.null(context)) {
    return(fit)
  }
  columns <- fit$arguments$context
  if (is.null(columns)) {
    abort_input(
      "This fit has no contexts.", "no_context", call,
      "Name their column with {.code pairkern(context = )}."
    )
  }
  context <- name_contexts(context, columns, fit$games[["labels"]], call)
  for (column in names(context)) {
    seen <- fit$games[["context"]] %||% fit$games$labels[, column]
    if (!context[[column]] %in% seen) {
      abort_input(
        "The fit has not seen {.val {context[[column]]}} as a
         {.field {column}}.", "argument", call,
        "It has {.val {shorten(sort(unique(seen)))}}."
      )
    }
  }
  if (is.null(fit$kernel[["context"]])) {
    fit$labels <- context
  } else {
    fit$view <- unname(context)
  }
  fit
}

name_contexts <- function(context, columns, labels, call) {
  single <- function(x) is.atomic(x) && length(x) == 1
  if (!vctrs::vec_is(context) || length(context) == 0 ||
    !all(vapply(context, single, NA))) {
    abort_argument(context, "one value for each column", "context", call)
  }
  values <- vapply(seq_along(context), function(i) label_text(context[[i]]), "")
  named <- rlang::names2(context)
  if (length(columns) == 1 && identical(named, "")) named <- columns
  if (!all(named %in% columns) || anyDuplicated(named)) {
    holds <- function(column) {
      column %in% colnames(labels) && values[1] %in% labels[, column]
    }
    columns <- columns[order(!vapply(columns, holds, NA))]
    abort_input(
      "{.arg context} must be one value for each of the columns that it names,
       of {.field {columns}}.", "argument", call,
      "Write {.code context = c({columns[1]} = {.val {values[1]}})}."
    )
  }
  stats::setNames(values, named)
}

# The games that were played in the contexts chosen.
games_in_context <- function(fit, games) {
  if (!is.null(fit$view)) games <- slice_games(games, games$context == fit$view)
  for (column in names(fit$labels)) {
    games <- slice_games(games, games$labels[, column] == fit$labels[[column]])
  }
  games
}
