#' @rdname simulate_season
#' @order 4
#' @export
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
