# print() methods take `...` unchecked, since R hands them the arguments of
# whatever list they are printed in.

#' @rdname summary.pairkern
#' @order 2
#' @export
print.pairkern <- function(x, n = 5, ...) {
  writeLines(fit_lines(summary.pairkern(x, n), detail = FALSE))
  invisible(x)
}

#' @export
print.summary.pairkern <- function(x, ...) {
  writeLines(fit_lines(x, detail = TRUE))
  invisible(x)
}

fit_lines <- function(x, detail) {
  entries <- c(
    if (detail) model_entries(x) else brief_entries(x),
    Groups = describe_groups(x),
    rlang::rep_named(rep("Caution", length(x$cautions)), x$cautions)
  )
  c(
    paste0("<pairkern fit> ", describe_data(x)),
    if (!is.null(x[["ratings"]])) ranking_lines(x),
    format_entries(entries),
    if (detail && !is.null(x$choice)) choice_lines(x$choice)
  )
}

describe_data <- function(x) {
  paste0(
    format_count(x$players), " players, ",
    if (is.null(x[["contests"]])) {
      format_counted(x$matches, "match", "matches")
    } else {
      format_counted(x$contests, "contest")
    },
    format_span(x$dates, x[["clock"]])
  )
}

model_entries <- function(x) {
  c(
    Kernel = describe_learning(x), describe_shape(x$kernel, TRUE),
    ask_terms("describe", x, terms = further_terms()),
    Fixed = if (length(x$fixed) > 0) {
      paste0("Not learned from these matches: ", toString(x$fixed), ".")
    },
    Evidence = describe_evidence(x), Inference = describe_inference(x)
  )
}

# The model in a line or two, and whatever bears on how to read the table.
brief_entries <- function(x) {
  terms <- ask_terms("describe", x, terms = further_terms())
  allowed <- allowed_for(x, names(terms))
  c(
    Kernel = paste0(describe_kernel(x), "."),
    With = if (length(allowed) > 0) {
      paste0(format_list(allowed), "; see summary().")
    },
    Judges = describe_odd_judges(x), terms[names(terms) == "Together"]
  )
}

# What the terms with these printed `labels` add: in a word or two, unless
# other `words` are given.
allowed_for <- function(x, labels, words = NULL) {
  words <- c(
    words,
    Draws = c(
      model = "draws", half = "draws as half wins", drop = "draws dropped"
    )[[x$draws]],
    Advantage = "an advantage", Sharpness = "formats",
    Orders = if (isTRUE(x[["whole_orders"]] > 0)) {
      "whole finishing orders"
    } else {
      "finishing orders as weighted pairs"
    }
  )
  labels <- setdiff(labels, c("Together", "Entrants"))
  unname(fill_na(words[labels], tolower(labels)))
}

format_span <- function(times, unit) {
  if (length(times) > 0) {
    times <- format(unique(times), scientific = FALSE, trim = TRUE)
    paste0(", ", sprintf("%ss ", unit), paste(times, collapse = " to "))
  }
}

# A flexible kernel is averaged over a family of its own.
describe_kernel <- function(x) {
  chosen <- x$choice[x$choice$chosen, ]
  warped <- x$averaged > 0 && is.null(x$kernel$parameters)
  how <- if (!is.null(chosen)) {
    penalised <- is.finite(chosen$penalty) && !warped
    paste0(
      "chosen by \"auto\"",
      if (penalised) paste(" with penalty", chosen$penalty)
    )
  } else if (x$learned[["kernel"]]) {
    "learned from the matches"
  } else {
    "held fixed"
  }
  if (x$averaged > 0) how <- paste(how, "and averaged over")
  family <- if (warped) "A free curve with luck" else describe_family(x$kernel)
  paste0(family, ", ", how)
}

describe_learning <- function(x) {
  paste(collapse = " ", c(
    paste0(describe_kernel(x), "."), sprintf("It holds %s.", kernel_setting(x))
  ))
}

# NULL if the kernel holds throughout.
kernel_setting <- function(x) {
  seen <- c(
    "for a typical judge"["judge_taste" %in% names(x[["spreads"]])],
    "within one context"[length(c(x[["context"]], x[["contexts"]])) > 0]
  )
  if (length(seen) > 0) paste(seen, collapse = " ")
}

describe_evidence <- function(x) {
  paste0(
    "Log evidence ", format_fixed(x$log_evidence, 1),
    if (round(x$objective, 1) != round(x$log_evidence, 1)) {
      paste0(" (", format_fixed(x$objective, 1), " with the penalty)")
    },
    if (x$averaged > 0) " before averaging",
    if (x$converged) "; converged" else "; not converged",
    if (any(x$learned) && x$inference == "bp") {
      paste(" after", format_counted(x$steps, "step"))
    }, "."
  )
}

describe_inference <- function(x) {
  paste(c(
    paste0(
      c(sampler = "Sampler", bp = "Belief propagation")[x[["inference"]]],
      if (isTRUE(x[["whole_orders"]] == 0)) ", on the weighted pairs", "."
    ),
    x$inference_reason,
    if (!is.null(x$sampling_error)) {
      sprintf("Sampling error is up to %.1f points.", 100 * x$sampling_error)
    },
    if (!is.null(x$rhat)) {
      sprintf(
        "At worst, R-hat is %.2f and the effective sample size %.0f.",
        x$rhat, x$ess
      )
    }
  ), collapse = " ")
}

describe_groups <- function(x) {
  if (x$groups > 1) {
    paste(
      format_count(x$groups), "groups never met; the largest has",
      format_count(x$largest_group), "players. Only the prior compares players",
      "across groups."
    )
  }
}

choice_lines <- function(choice) {
  if (anyNA(choice$log_loss)) {
    return(c("", "There were too few matches for \"auto\" to compare kernels."))
  }
  corrected <- is.finite(choice$penalty)
  kernel <- ifelse(corrected, "Bradley-Terry plus Chebyshev", "Bradley-Terry")
  kernel[choice$base == "none"] <- "Chebyshev"
  c("", "Cross-validation by \"auto\":", format_columns(
    list(
      kernel = kernel, penalty = ifelse(corrected, choice$penalty, ""),
      "log loss" = format_fixed(choice$log_loss, 4),
      " " = ifelse(choice$chosen, "<- chosen", "")
    ),
    left = "kernel"
  ))
}

ranking_lines <- function(x) {
  present <- x$present
  rest <- (present$count %||% x$players) - nrow(x$ratings)
  whose <- if (!is.null(present)) {
    paste(
      ", of the", format_count(present$count), "seen",
      format_window(present$active, x[["clock"]])
    )
  }
  c(
    sprintf("Ratings %s%s:", format_time(x$as_of, x[["clock"]]), whose %||% ""),
    board_lines(x$ratings, "elo", x$level),
    if (rest > 0) {
      paste("  ... and", format_count(rest), "more in leaderboard()")
    },
    if (!is.null(x[["contests"]])) paste0("  ", first_place_note), ""
  )
}

#' @export
print.pairkern_control <- function(x, ...) {
  values <- vapply(unclass(x), function(value) {
    if (is.null(value)) "chosen for you" else toString(value)
  }, "")
  writeLines(c(
    "<pairkern control>", paste0("  ", format(names(values)), "  ", values)
  ))
  invisible(x)
}
