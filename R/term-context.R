# A skill in each context. Its normal score is a sum of the overall one and one
# of its own, with weights in a `ratio`; see src/model/links/context.cpp.
term_context <- function() {
  new_term(
    "link", "context", "context",
    label = "the tie between contexts", argument = "context",
    specify = function(matches, arguments, call) {
      check_label_column(matches, arguments$context, "context", call)
      list(context = arguments$context)
    },
    read = function(table, specification, call) {
      name <- specification$context
      if (!is.null(name)) {
        list(
          context = read_labels(
            table, name, "They make a context of their own."
          )
        )
      }
    },
    start = function(model, specification, games, control) {
      given <- model$kernel[["context"]]
      if (is.null(specification$context)) {
        model$kernel$context <- NULL
        return(model)
      }
      model$kernel$context <- list(
        ratio = given$ratio %||% 0.3, column = specification$context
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

context_tie <- function(ratio) {
  if (!is.null(ratio)) 1 / sqrt(1 + ratio^2)
}

# From normal scores.
context_skill <- function(overall, own, ratio) {
  stats::pnorm((overall + ratio * own) * context_tie(ratio))
}

# The fit as its readers should see it: in one context, or overall.
in_context <- function(fit, context, call = rlang::caller_env()) {
  if (is.null(context)) {
    return(fit)
  }
  if (is.null(fit$kernel[["context"]])) {
    abort_input(
      "This fit has no contexts.", "no_context", call,
      "Name their column with {.code pairkern(context = )}."
    )
  }
  if (is.atomic(context)) context <- column_text(context)
  if (length(context) != 1) {
    abort_argument(context, "one value", "context", call)
  }
  fit$view <- check_choice(
    context, sort(unique(fit$games$context)), call = call
  )
  fit
}
