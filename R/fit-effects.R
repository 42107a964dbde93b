#' @rdname coef.pairkern
#' @order 3
#' @importFrom stats vcov confint
#' @export
vcov.pairkern <- function(object, ...) {
  check_no_dots(...)
  fit <- check_fit(object)
  effects <- rownames(effect_slopes(fit$kernel, fit$free))
  if (length(effects) == 0) {
    inform_input(
      "This fit learned no effects.", "no_effects",
      "For the uncertainty of the players, use {.fn ratings}."
    )
  }
  effect_covariance(fit$kernel, effects)
}

#' @rdname coef.pairkern
#' @order 4
#' @export
confint.pairkern <- function(object, parm, level = 0.95, ...) {
  check_no_dots(...)
  check_number(level, 0, 1, open = TRUE)
  errors <- sqrt(diag(vcov.pairkern(object)))
  if (!missing(parm)) {
    known <- if (is.numeric(parm)) seq_along(errors) else names(errors)
    if (!is.atomic(parm) || is.object(parm) || !all(parm %in% known)) {
      effects <- if (length(errors) > 0) toString(names(errors)) else "none"
      expected <- paste0("among the fit's effects (", effects, ")")
      abort_argument(parm, expected, "parm", rlang::current_env())
    }
    errors <- errors[parm]
  }
  tails <- c(1 - level, 1 + level) / 2
  limits <- coef.pairkern(object)[names(errors)] +
    outer(errors, stats::qnorm(tails))
  colnames(limits) <- paste(signif(100 * tails, 4), "%")
  limits
}

# The derivatives of the learned effects by their terms' states.
effect_slopes <- function(kernel, free) {
  terms <- Filter(function(term) {
    !is.null(term$effects) && is_free(free, term$part)
  }, the$terms)
  Reduce(function(all, term) {
    own <- term$effects(kernel)
    rbind(
      cbind(all, matrix(0, nrow(all), ncol(own))),
      cbind(matrix(0, nrow(own), ncol(all)), own)
    )
  }, terms, matrix(0, 0, 0))
}

# A kernel keeps `advantage_se`, and if it has other effects, their `vcov`.
keep_covariance <- function(kernel, free, covariance) {
  slopes <- effect_slopes(kernel, free)
  if (length(covariance) == 0) {
    if (is_free(free, "advantage")) kernel$advantage_se <- NULL
    return(kernel)
  }
  found <- slopes %*% covariance %*% t(slopes)
  effects <- union(rownames(kernel$vcov), rownames(found))
  all <- effect_covariance(kernel, effects)
  all[rownames(found), rownames(found)] <- found
  if (!identical(effects, "advantage")) kernel$vcov <- all
  if (is_free(free, "advantage")) {
    kernel$advantage_se <- sqrt(all[["advantage", "advantage"]])
  }
  kernel
}

effect_covariance <- function(kernel, effects) {
  all <- diag(NA_real_, length(effects))
  dimnames(all) <- list(effects, effects)
  known <- intersect(effects, rownames(kernel$vcov))
  if (length(known) > 0) all[known, known] <- kernel$vcov[known, known]
  if ("advantage" %in% effects) {
    all["advantage", "advantage"] <- (kernel[["advantage_se"]] %||% NA)^2
  }
  all
}

# For a summary: a list that holds the table under `name`, or NULL.
effect_table <- function(kernel, estimate, level, name) {
  if (!is.null(estimate)) {
    se <- unname(sqrt(diag(effect_covariance(kernel, names(estimate)))))
    margin <- stats::qnorm((1 + level) / 2) * se
    values <- unname(estimate)
    stats::setNames(list(tibble::tibble(
      term = names(estimate), estimate = values, se = se,
      lower = values - margin, upper = values + margin
    )), name)
  }
}

describe_effects <- function(table, unit) {
  if (!is.null(table)) {
    errors <- ifelse(
      is.na(table$se), "", paste0(" (", signif(table$se, 2), ")")
    )
    paste0(
      "In ", unit, " per unit, with standard errors: ",
      toString(paste0(table$term, " ", signif(table$estimate, 3), errors)), "."
    )
  }
}
