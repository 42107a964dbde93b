#' Play out a knockout
#'
#' Gives each entrant's chance of winning each round. The bracket is worked out
#' exactly in each of `nsim` draws of the posterior, so the chances carry the
#' doubt about skills and kernel. [set.seed()] reproduces it.
#'
#' Games are on neutral ground, and a drawn game is replayed until decided.
#' Passing by a bye counts as winning that round, and two byes may meet.
#' Covariates count as 0, the format is the commonest, and contexts and judges
#' are averaged over.
#'
#' @param fit A fit made by [pairkern()].
#' @param bracket A character vector of the players in the order of the draw,
#'   with `NA` for a bye: the first meets the second, their winner meets that of
#'   the third and fourth, and so on. Its length is a power of two, with up to
#'   2,048 entrants. Teams are a list of line-ups, or for a fit of teams, text
#'   such as `"Ann & Bo"`.
#' @param nsim The number of draws of the posterior, a whole number.
#' @param date For a fit with drift, the single date on which all is played;
#'   `NULL` is the last.
#'
#' @return A tibble of class `pairkern_bracket`, with a row for each `player`
#'   and `round`, and the `probability` of winning that round. The last round is
#'   the final, and its likeliest winners come first.
#'   [plot()][autoplot.pairkern_season] draws it.
#' @seealso [simulate_contest()] for a race, [simulate_season()] for a league.
#' @export
#' @examples
#' set.seed(1)
#' fit <- pairkern(simulate_matches(kernel_bradley_terry(1), 6, 20))
#' seeds <- skills(fit)$player
#' cup <- simulate_bracket(fit, seeds[c(1, NA, 4, 5, 3, 6, NA, 2)])
#' cup[cup$round == 3, ]
#' plot(cup)
simulate_bracket <- function(fit, bracket, nsim = 1000, date = NULL) {
  fit <- check_fit(fit)
  check_sides(bracket, "bracket")
  check_count(nsim)
  check_bracket_length(length(bracket))
  bye <- unname(is.na(bracket))
  if (is.character(bracket)) {
    # With the byes in place, so that a blank name's position is the user's.
    as_player_names(replace(bracket, bye, "bye"), "bracket")
  }
  entrants <- read_entrants(fit, bracket[!bye], date, "bracket")
  rounds <- bracket_rounds(bye)
  total <- 0
  map_pairings(fit, entrants, nsim, function(odds) {
    total <<- total + bracket_chances(odds, rounds)
    NULL
  })
  chances <- total / nsim
  sorted <- order(-chances[, length(rounds)], entrants$names, method = "radix")
  tibble::new_tibble(
    chance_rows(chances, entrants$names, sorted, "round"),
    rounds = length(rounds), byes = any(bye),
    draws = !is.null(fit$kernel[["draw"]]) || 0.5 %in% fit$matches$result,
    class = "pairkern_bracket"
  )
}

check_bracket_length <- function(size, call = rlang::caller_env()) {
  short <- 2^ceiling(log2(size)) - size
  if (short > 0) {
    abort_input(
      "The length of {.arg bracket} must be a power of two, and it is {size}.",
      "argument", call,
      "Add {short} {.code NA}{cli::qty(short)}{?s} to make {size + short}, each
       beside a player who has a bye."
    )
  }
}

# For each round, its games: the entrants of the `upper` half of a block of the
# draw, and those of the `lower`. Where a half is all byes there is no game.
bracket_rounds <- function(bye) {
  slot <- which(!bye) - 1
  lapply(seq_len(log2(length(bye))), function(round) {
    upper <- slot %/% 2^(round - 1) %% 2 == 0
    blocks <- lapply(split(seq_along(slot), slot %/% 2^round), function(own) {
      list(upper = own[upper[own]], lower = own[!upper[own]])
    })
    Filter(function(block) all(lengths(block) > 0), blocks)
  })
}

# A row per entrant and a column per round. To win a round is to have won the
# one before, and to beat whoever came through the other half.
bracket_chances <- function(odds, rounds) {
  alive <- rep(1, nrow(odds))
  chances <- matrix(0, nrow(odds), length(rounds))
  for (round in seq_along(rounds)) {
    for (block in rounds[[round]]) {
      upper <- alive[block$upper]
      lower <- alive[block$lower]
      against <- exp(-odds[block$upper, block$lower, drop = FALSE])
      alive[block$upper] <- upper * (1 / (1 + against)) %*% lower
      alive[block$lower] <- lower * upper %*% (1 / (1 + 1 / against))
    }
    chances[, round] <- alive
  }
  chances
}
