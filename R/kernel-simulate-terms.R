# The further terms of simulate_matches(). What an argument asks for is put in
# the kernel, where a fit would have it.

with_terms <- function(kernel, margin, covariates, sharpness,
                       call = rlang::caller_env()) {
  if (!is.null(margin)) {
    check_number(margin, -10, 10, call = call)
    kernel$margin <- list(base = -0.3 * 0:4, slope = margin * 0:4)
  }
  if (!is.null(check_named_numbers(covariates, -20, 20, call = call))) {
    taken <- c(setdiff(match_columns, "advantage"), "margin", "format")
    check_effect_names(c(taken, names(covariates)), "covariates", call)
    kernel$covariates <- list(effects = covariates, scales = 1 + 0 * covariates)
  }
  if (!is.null(check_named_numbers(sharpness, 1e-3, 1e3, call = call))) {
    kernel$sharpness <- list(factors = sharpness, column = "format")
  }
  kernel
}

check_named_numbers <- function(x, min, max, arg = rlang::caller_arg(x),
                                call = rlang::caller_env()) {
  named <- is.numeric(x) && rlang::is_dictionaryish(x) && length(x) > 0
  if (!is.null(x) && !(named && isTRUE(all(x >= min & x <= max)))) {
    expected <- paste0("named numbers", describe_range(min, max, FALSE))
    abort_argument(x, expected, arg, call)
  }
  x
}

# Random `columns` of covariates and formats, with the `shift` in log odds and
# the `factor` on them that they make.
random_settings <- function(kernel, size) {
  settings <- list(columns = list(), shift = 0, factor = 1)
  covariates <- kernel[["covariates"]]
  for (name in names(covariates$effects)) {
    values <- stats::rnorm(size, sd = covariates$scales[[name]])
    settings$columns[[name]] <- values
    settings$shift <- settings$shift + covariates$effects[[name]] * values
  }
  factors <- kernel[["sharpness"]]$factors
  if (!is.null(factors)) {
    format <- sample.int(length(factors), size, replace = TRUE)
    settings$columns[[kernel$sharpness$column]] <- names(factors)[format]
    settings$factor <- unname(factors)[format]
  }
  settings
}

# Standard normal traits that have these effects on the skills.
random_traits <- function(effects, skills, call = rlang::caller_env()) {
  check_named_numbers(effects, -1, 1, "traits", call)
  if (sum(effects^2) >= 1 || "player" %in% names(effects)) {
    expected <- "effects whose squares sum to less than 1"
    abort_argument(effects, expected, "traits", call)
  }
  spread <- chol(diag(length(effects)) - outer(effects, effects))
  noise <- matrix(
    stats::rnorm(length(skills) * length(effects)), length(skills)
  )
  values <- outer(normal_scores(skills), effects) + noise %*% spread
  colnames(values) <- names(effects)
  tibble::tibble(player = names(skills), tibble::as_tibble(values))
}

# A function that gives skills in contexts from overall ones. Players and
# contexts are positions.
random_contexts <- function(ties, players, call = rlang::caller_env()) {
  check_named_numbers(ties, 0.01, 1, "context", call)
  own <- matrix(stats::rnorm(players * length(ties)), players)
  ratios <- unname(sqrt(1 - ties^2) / ties)
  function(skill, player, context) {
    context_skill(
      normal_scores(skill), own[cbind(player, context)], ratios[context]
    )
  }
}

normal_scores <- function(skills) {
  stats::qnorm(pmin(pmax(unname(skills), 1e-12), 1 - 1e-12))
}

# Levels from 1, and 0 for a draw.
random_margins <- function(kernel, odds, result) {
  chances <- level_chances(kernel, odds * (2 * result - 1))
  below <- chances %*% upper.tri(diag(ncol(chances)))
  rowSums(below < stats::runif(length(result))) * (result != 0.5)
}
