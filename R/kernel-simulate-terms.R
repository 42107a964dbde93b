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

# The skills `x` and `y` of some pairs, in the contexts of new `columns`; and
# the players' `skills` in each context.
in_random_contexts <- function(context, x, y, pairs, skills,
                               call = rlang::caller_env()) {
  several <- is.list(context)
  if (several && (!rlang::is_dictionaryish(context) ||
    any(names(context) %in% c(match_columns, "judge")))) {
    expected <- "a list that is named by new columns"
    abort_argument(context, expected, "context", call)
  }
  found <- list(x = x, y = y, columns = list(), skills = list())
  columns <- if (several) context else list(context = context)
  for (name in names(Filter(Negate(is.null), columns))) {
    ties <- columns[[name]]
    skill_in <- random_contexts(ties, length(skills), call)
    at <- sample.int(length(ties), length(x), replace = TRUE)
    found$x <- skill_in(found$x, pairs$first, at)
    found$y <- skill_in(found$y, pairs$second, at)
    found$columns[[name]] <- names(ties)[at]
    within <- matrix(0, length(skills), length(ties))
    dimnames(within) <- list(names(skills), names(ties))
    within[] <- skill_in(skills, c(row(within)), c(col(within)))
    found$skills[[name]] <- within
  }
  found["skills"] <- list(if (several) found$skills else found$skills$context)
  found
}

# By match, the channels of src/model/effects/offsets.h; and any `judge`, with
# the table of `judges`.
random_offsets <- function(kernel, judge, draw_spread, pairs, players,
                           call = rlang::caller_env()) {
  if (!is.null(draw_spread)) check_number(draw_spread, 0, 20, call = call)
  spread <- draw_spread %||% kernel[["offsets"]]$draw_spread$spread
  own <- if (!is.null(spread)) stats::rnorm(length(players), sd = spread)
  offsets <- list(tie = if (!is.null(own)) own[pairs$first] + own[pairs$second])
  if (is.null(judge)) {
    return(offsets)
  }
  ways <- as.list(check_judge_ways(judge, call))
  n <- ways$n
  strays <- rep(c(0, -1), round(n * c(ways$guessing, ways$reversed)))
  judges <- tibble::tibble(
    judge = sprintf("J%0*d", nchar(as.integer(n)), seq_len(n)),
    sharpness = c(strays, stats::rlnorm(n, 0, ways$sharpness))[sample.int(n)],
    side_bias = stats::rnorm(n, sd = ways$side_bias)
  )
  at <- sample.int(n, length(pairs$first), replace = TRUE)
  seat <- vctrs::vec_group_id(
    vctrs::data_frame(player = c(pairs$first, pairs$second), judge = c(at, at))
  )
  tastes <- matrix(stats::rnorm(max(seat), sd = ways$taste)[seat], ncol = 2)
  c(offsets, list(
    judges = judges, judge = judges$judge[at], gap = tastes[, 1] - tastes[, 2],
    factor = judges$sharpness[at], lean = judges$side_bias[at]
  ))
}

check_judge_ways <- function(judge, call) {
  ways <- c(
    n = 0, taste = 0, side_bias = 0, sharpness = 0, guessing = 0, reversed = 0
  )
  check_named_numbers(judge, 0, 1e8, call = call)
  for (name in names(judge)) check_choice(name, names(ways), "judge", call)
  ways[names(judge)] <- judge
  if (ways[["n"]] < 1 || ways[["n"]] %% 1 != 0 || max(ways[2:4]) > 20 ||
    ways[["guessing"]] + ways[["reversed"]] > 1) {
    abort_input(
      "{.arg judge} needs a whole {.field n}, standard deviations up to 20, and
       shares that sum to at most 1.", "argument", call,
      "Write {.code judge = c(n = 20, taste = 0.5, guessing = 0.1)}."
    )
  }
  ways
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
