# Numbers that each shift the log odds. `effects` are per unit of a column; the
# engine has them per one of its `scales`.
term_covariates <- function() {
  new_term(
    "shift", "covariates", "covariates",
    label = "the covariates' effects", argument = "covariates",
    specify = specify_covariates,
    read = function(table, specification, call) {
      values <- covariate_values(
        table, specification$covariates, isTRUE(specification$uneven), call
      )
      if (!is.null(values)) list(covariates = values)
    },
    start = start_covariates,
    columns = function(kernel, games) {
      scales <- kernel[["covariates"]]$scales
      if (!is.null(scales) && !is.null(games[["covariates"]])) {
        values <- games$covariates[, names(scales), drop = FALSE]
        list(covariates = values / rep(scales, each = nrow(values)))
      }
    },
    recipe = function(kernel, ...) {
      covariates <- kernel[["covariates"]]
      if (!is.null(covariates)) {
        effects <- covariates$effects * covariates$scales
        list(name = "covariates", values = list(effects = effects))
      }
    },
    keep = function(kernel, values) {
      kernel$covariates$effects <- c(values$effects) / kernel$covariates$scales
      kernel
    },
    coef = function(kernel) kernel[["covariates"]]$effects,
    df = function(kernel) c(covariates = length(kernel$covariates$effects)),
    effects = function(kernel) {
      scales <- kernel$covariates$scales
      `rownames<-`(diag(1 / scales, length(scales)), names(scales))
    },
    summarise = function(kernel, level) {
      effect_table(kernel, kernel[["covariates"]]$effects, level, "covariates")
    },
    describe = function(x) {
      c(Covariates = describe_effects(x[["covariates"]], "log odds"))
    }
  )
}

# The columns named, and where sides are `uneven`, the gap in their sizes.
covariate_values <- function(table, names, uneven, call) {
  cbind(
    if (!is.null(names)) number_columns(table, names, call),
    extra_player = if (uneven) size_gap(table)
  )
}

specify_covariates <- function(matches, arguments, call) {
  names <- arguments$covariates
  if (is.null(names)) {
    return(list(covariates = NULL))
  }
  if (!is.character(names) || length(names) == 0 || anyNA(names)) {
    abort_argument(names, "the names of numeric columns", "covariates", call)
  }
  check_effect_names(names, "covariates", call)
  check_term_columns(matches, list(covariates = names), call)
  values <- number_columns(matches, names, call)
  check_magnitudes(values)
  if (!carries(arguments$kernel, "covariates")) {
    check_varying(values, matches, arguments$advantage, call)
    check_signed(values, matches$result)
  }
  list(covariates = names)
}

# The variance of an effect is near the inverse square of its covariate.
check_magnitudes <- function(values) {
  sizes <- apply(abs(values), 2, max)
  extreme <- names(which(sizes > 1e150 | sizes > 0 & sizes < 1e-150))
  if (length(extreme) > 0) {
    warn_input(
      "{.field {extreme}} {?is/are} too vast or tiny for a standard error to be
       held in a number.", "covariate", "Rescale it, or correct a stray value."
    )
  }
}

check_varying <- function(values, matches, advantage, call) {
  constant <- colnames(values)[apply(values, 2, function(x) all(x == x[1]))]
  if (length(constant) > 0) {
    abort_input(
      "The covariate {.field {constant[1]}} is the same in every match.",
      "covariate", call,
      "Leave it out. For an edge that {.field player1} always has, use
       {.code as_matches(advantage = TRUE)}."
    )
  }
  sided <- is.null(advantage) || isTRUE(advantage)
  sides <- if (sided && any(matches[["advantage"]] != 0)) matches$advantage
  gap <- size_gap(matches)
  gap <- if (any(gap != 0)) gap
  check_independent(
    cbind(advantage = sides, extra_player = gap, values), "covariate", call
  )
}

# With the winners first, the winner's age would seem to explain every result.
check_signed <- function(values, result) {
  if (any(result == 0)) {
    return(invisible())
  }
  won <- values[result == 1, , drop = FALSE]
  signs <- rbind(colSums(won > 0), colSums(won < 0))
  alike <- colnames(values)[colSums(signs == 0) == 1 & colSums(signs) >= 10]
  if (length(alike) > 0) {
    warn_input(
      "{.field {alike}} {?has/have} one sign in every win, and so {?takes/take}
       the credit from skill.", "one_signed",
      "A covariate must change sign if the sides are swapped, as the winner's
       age minus the loser's does."
    )
  }
}

start_covariates <- function(model, specification, games, control) {
  names <- colnames(games[["covariates"]])
  given <- model$kernel[["covariates"]]
  # The first uneven sides bring a new effect, and the others must follow it.
  if (extra_player %in% names && !values_size(model$kernel)) given <- NULL
  if (is.null(names)) {
    model$kernel$covariates <- NULL
    return(model)
  }
  if (is.null(given)) {
    # Where it is not 0, or the prior of a rare covariate would be vast.
    scales <- apply(games$covariates, 2, function(values) {
      unit <- 2^ceiling(log2(max(abs(values), 1e-300)) - 1)
      squares <- sum(games$weight * (values / unit)^2)
      matches <- sum(games$weight * (values != 0))
      if (squares > 0) unit * sqrt(squares / matches) else 1
    })
    model$kernel$covariates <- list(effects = 0 * scales, scales = scales)
  } else {
    check_carried(names(given$effects), names, "covariates")
  }
  model$free[["covariates"]] <- is.null(given)
  model
}
