#' Simulate a league
#'
#' Players meet in rounds of random pairings. Terms left `NULL` are as the
#' kernel has them, and each of the others adds its columns.
#'
#' @param kernel A [kernel][kernel_bradley_terry], a fit or a function.
#' @param n_players,matches_per_player Whole numbers.
#' @param ... Must be empty.
#' @param skills A numeric vector in \[0, 1\], perhaps named. `NULL` draws them.
#' @param draws The chance of a draw: a number, or a symmetric function of two
#'   skills.
#' @param advantage A number: the shift in log odds for `player1`.
#' @param drift,years Numbers: the yearly rate at which skills move, and the
#'   years from 2000 that the rounds span.
#' @param margin A number: how strongly margins of 1 to 5 follow the winner's
#'   log odds.
#' @param covariates,traits Named numeric vectors: the effects of standard
#'   normal columns on the log odds, and on `qnorm(skill)`.
#' @param sharpness A numeric vector of factors on the log odds, named by
#'   format.
#' @param context A numeric vector of correlations with the overall skill, named
#'   by context; or a named list of them.
#' @param judge A named numeric vector: `n` judges, the standard deviations of
#'   their `taste`, `side_bias` and log `sharpness`, and the shares `guessing`
#'   and `reversed`.
#' @param draw_spread A number: the standard deviation of players' log odds of a
#'   draw.
#'
#' @return Matches, with the truth in the attributes `"skills"`,
#'   `"context_skills"`, `"traits"` and `"judges"`, and with drift in the
#'   columns `skill1` and `skill2`.
#' @export
#' @examples
#' simulate_matches(kernel_bradley_terry(1), 8, 4)
simulate_matches <- function(kernel, n_players, matches_per_player, ...,
                             skills = NULL, draws = NULL, advantage = NULL,
                             drift = NULL, years = 1, margin = NULL,
                             covariates = NULL, sharpness = NULL,
                             context = NULL, traits = NULL, judge = NULL,
                             draw_spread = NULL) {
  check_no_dots(...)
  kernel <- with_terms(check_kernel(kernel), margin, covariates, sharpness)
  check_count(n_players, 2)
  check_count(matches_per_player, 1, floor(1e9 / n_players))
  if (!is.null(draws) && !is.function(draws)) check_number(draws, 0, 1)
  if (!is.null(advantage)) kernel$advantage <- check_number(advantage, -20, 20)
  if (!is.null(draw_spread) && is.null(draws %||% kernel[["draw"]])) {
    abort_pairkern("{.arg draw_spread} needs {.arg draws} too.", "argument")
  }
  check_number(years, 0, 1000, open = TRUE)
  if (is.null(drift) && !missing(years)) {
    abort_pairkern("{.arg years} is used only with {.arg drift}.", "argument")
  }
  skills <- true_skills(skills, n_players)
  if (!is.null(traits)) traits <- random_traits(traits, skills)
  pairs <- random_pairings(n_players, matches_per_player)
  matches <- list(
    player1 = names(skills)[pairs$first], player2 = names(skills)[pairs$second],
    result = 0, weight = 1
  )
  paths <- matrix(skills)
  round <- 1
  if (!is.null(drift)) {
    check_number(drift, 0, 1000)
    span <- years * days_per_year
    days <- floor(seq(0, span, length.out = matches_per_player))
    paths <- skill_paths(skills, exp(-drift * diff(days) / days_per_year))
    round <- pairs$round
    matches$date <- as.Date("2000-01-01") + days[round]
  }
  x <- paths[cbind(pairs$first, round)]
  y <- paths[cbind(pairs$second, round)]
  skills[] <- paths[, ncol(paths)]
  within <- in_random_contexts(context, x, y, pairs, skills)
  x <- within$x
  y <- within$y
  offsets <- random_offsets(kernel, judge, draw_spread, pairs, names(skills))
  if (!is.null(kernel[["advantage"]])) matches$advantage <- 1
  if (!is.null(drift)) matches[c("skill1", "skill2")] <- list(x, y)
  played <- simulate_results(kernel, x, y, 1, draws, offsets)
  matches[names(played)] <- played
  matches[names(within$columns)] <- within$columns
  matches$judge <- offsets$judge
  structure(
    new_matches(tibble::as_tibble(matches)),
    skills = skills, context_skills = within$skills, traits = traits,
    judges = offsets$judges
  )
}

true_skills <- function(skills, n_players, call = rlang::caller_env()) {
  skills <- skills %||% stats::runif(n_players)
  check_skills(skills, call = call)
  if (length(skills) != n_players || anyNA(skills)) {
    abort_argument(skills, paste(n_players, "known skills"), "skills", call)
  }
  if (is.null(names(skills))) {
    digits <- nchar(as.integer(n_players))
    names(skills) <- sprintf("P%0*d", digits, seq_len(n_players))
    return(skills)
  }
  names(skills) <- as_player_names(names(skills), "skills", call)
  if (anyDuplicated(names(skills))) {
    twice <- names(skills)[anyDuplicated(names(skills))]
    abort_input("{.arg skills} names {.val {twice}} twice.", "argument", call)
  }
  skills
}

# Shuffles of the players, one after another, taken two at a time.
random_pairings <- function(players, rounds) {
  order <- vapply(
    seq_len(rounds), function(round) sample.int(players), integer(players)
  )
  first <- seq(1, length(order) - 1, by = 2)
  # With an odd number of players, a pair can span two shuffles.
  clash <- first[order[first] == order[first + 1]]
  order[c(clash + 1, clash + 2)] <- order[c(clash + 2, clash + 1)]
  list(
    first = order[first], second = order[first + 1],
    round = (first - 1) %/% players + 1
  )
}

skill_paths <- function(skills, correlations) {
  scores <- matrix(
    normal_scores(skills), length(skills), length(correlations) + 1
  )
  for (step in seq_along(correlations)) {
    scores[, step + 1] <- correlations[step] * scores[, step] +
      sqrt(1 - correlations[step]^2) * stats::rnorm(length(skills))
  }
  stats::pnorm(scores)
}

# The `result`, and the columns of the kernel's further terms.
simulate_results <- function(kernel, x, y, advantage, draws = NULL,
                             offsets = NULL, call = rlang::caller_env()) {
  odds <- kernel_odds(kernel, x, y, advantage)
  if (!is.null(offsets[["factor"]])) {
    edge <- advantage * (kernel[["advantage"]] %||% 0)
    odds$win <- offsets$factor * (odds$win - edge + offsets$gap) + edge +
      offsets$lean
  }
  settings <- random_settings(kernel, length(x))
  odds$win <- odds$win * settings$factor
  if (is.function(draws)) draws <- call_kernel(draws, x, y, call, "`draws`")
  if (!is.null(draws)) {
    # The weight that gives a draw this chance on neutral ground.
    neutral <- pmin(pmax(kernel_odds(kernel, x, y)$win, -100), 100)
    at_zero <- cpp_log_chances(neutral, 0 * neutral)[, "draw"]
    odds$win <- pmin(pmax(odds$win, -100), 100)
    odds$draw <- stats::qlogis(draws) - stats::qlogis(at_zero, log.p = TRUE)
  }
  odds$draw <- odds$draw + (offsets[["tie"]] %||% 0)
  chances <- outcome_chances(odds)
  if (any(settings$shift != 0)) {
    odds$win <- odds$win + settings$shift
    chances$win <- (1 - chances$draw) * stats::plogis(odds$win)
  }
  chance <- stats::runif(length(x))
  result <- as.double(chance < chances$win)
  result[chance > 1 - chances$draw] <- 0.5
  if (!is.null(kernel[["margin"]])) {
    settings$columns$margin <- random_margins(kernel, odds$win, result)
  }
  c(list(result = result), settings$columns)
}
