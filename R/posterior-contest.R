#' @rdname simulate_season
#' @order 3
#' @export
simulate_contest <- function(fit, players, nsim = 1000, date = NULL) {
  fit <- check_fit(fit)
  entrants <- contest_entrants(fit, players, date)
  check_count(nsim, 1, floor(5e7 / length(entrants$names)))
  picked <- !is.null(fit$plan[["orders"]]) && length(entrants$names) > 2
  play <- if (picked) play_picks else play_pairwise
  chances <- tally_places(play(fit, entrants, nsim))
  sorted <- order(-chances[, 1], entrants$names, method = "radix")
  tibble::new_tibble(
    chance_rows(chances, entrants$names, sorted, "place"),
    class = "pairkern_contest"
  )
}

contest_entrants <- function(fit, players, date, call = rlang::caller_env()) {
  table <- if (is.data.frame(players)) check_entrant_table(fit, players, call)
  if (!is.null(table)) players <- table[["player"]]
  check_sides(players, "players", call)
  read_entrants(fit, players, date, "players", table, call)
}

check_entrant_table <- function(fit, table, call) {
  if (!"player" %in% names(table)) {
    abort_input(
      "{.arg players} has no column {.field player}.", "columns", call,
      "Give that name to the column of entrants."
    )
  }
  shared <- c(
    fit$arguments$sharpness, fit$arguments$context, fit$kernel[["judge"]]
  )
  for (column in intersect(shared, names(table))) {
    check_one_label(table, column, call)
  }
  for (column in intersect(fit$arguments$covariates, names(table))) {
    check_cells(
      NA, is.na(table[[column]]), column, "a value for every entrant",
      "columns", call, "Fill it in, or leave the column out."
    )
  }
  unused <- setdiff(names(table), c("player", shared, fit$arguments$covariates))
  if (length(unused) > 0) {
    inform_input(
      "Did not use the column{?s} {.field {unused}} of {.arg players}.",
      "unused_columns",
      "Only the fit's covariates, format, contexts and judge are read."
    )
  }
  table
}

check_one_label <- function(table, column, call) {
  values <- unique(label_text(table[[column]]))
  if (length(values) > 1) {
    abort_input(
      "A contest has one {.field {column}}, and {.arg players} has
       {.val {shorten(values)}}.", "columns", call,
      "Give every entrant the same, or leave the column out."
    )
  }
}

# The columns of a table of `chances`, which has a row per player. Its columns
# are numbered under the name `by`.
chance_rows <- function(chances, players, sorted, by) {
  stats::setNames(list(
    rep(players[sorted], each = ncol(chances)),
    rep(seq_len(ncol(chances)), length(players)),
    c(t(chances[sorted, , drop = FALSE]))
  ), c("player", by, "probability"))
}

# Contests as tally_places() takes them, under the law of the fit's own orders.
play_picks <- function(fit, entrants, nsim) {
  size <- length(entrants$names)
  futures <- entrant_draws(fit, entrants, nsim)
  winners <- cbind(0, forced_winners(nsim, size))
  draw <- c(row(winners))
  orders <- c(
    list(size = size, weight = 1, side = 1:size, place = as.double(1:size)),
    the$terms$covariates$columns(fit$kernel, entrants)
  )
  skills <- futures$skills(futures$rows)[draw, , drop = FALSE]
  played <- drawn_orders(
    futures$draws, futures$rows[draw], skills, orders, c(winners)
  )
  list(
    first = played$first[seq_len(nsim), , drop = FALSE], draw = draw,
    places = played$places
  )
}

# The same from the odds of pairs.
play_pairwise <- function(fit, entrants, nsim) {
  size <- length(entrants$names)
  forced <- forced_winners(nsim, size)
  draw <- 0
  played <- map_pairings(fit, entrants, nsim, function(odds) {
    draw <<- draw + 1
    play_draw(odds, forced[draw, ])
  }, together = size > 2)
  stack_contests(played)
}

# The chances of coming `first`, and the `places` in an order for a free winner
# and for each that is `forced`.
play_draw <- function(odds, forced) {
  # The odds against each row's entrant, bounded so that their sum is finite.
  against <- exp(pmin(-odds, 600))
  sums <- rowSums(against)
  first <- (1 / sums) / sum(1 / sums)
  winners <- c(sample.int(length(sums), 1, prob = first), forced)
  places <- vapply(winners, play_order, integer(length(sums)), against, sums)
  list(first = first, places = t(places))
}

stack_contests <- function(played) {
  stack <- function(name) do.call(rbind, lapply(played, `[[`, name))
  list(
    first = stack("first"),
    draw = rep(seq_along(played), each = nrow(played[[1]]$places)),
    places = stack("places")
  )
}

# A row for each draw, so that everyone has a turn. The draws must come in a
# random order, or a winner could always meet the same ones.
forced_winners <- function(nsim, size) {
  each <- ceiling(size / nsim)
  matrix(rep_len(seq_len(size), nsim * each), nsim, byrow = TRUE)
}

# Each entrant's place. `sums` are those of the rows of `against`.
play_order <- function(winner, against, sums) {
  size <- length(sums)
  places <- integer(size)
  # A sum that falls this far by subtraction has lost too many of its digits.
  least <- 1e-6 * sums
  luck <- stats::runif(size - 1)
  placed <- winner
  for (place in seq_len(size - 1)) {
    places[placed] <- place
    sums[placed] <- Inf
    sums <- sums - against[, placed]
    if (any(sums < least)) {
      stale <- which(sums < least)
      sums[stale] <- rowSums(against[stale, places == 0, drop = FALSE])
      least[stale] <- 1e-6 * sums[stale]
    }
    shares <- cumsum(1 / sums)
    placed <- 1L + sum(shares < luck[place] * shares[size])
  }
  replace(places, placed, size)
}

# The chances, with a row per entrant and a column per place. `played` has the
# exact chances of coming `first`, a row per draw, and the `places` in some
# orders, a row each, with the `draw` of each. A draw has one order whose winner
# came by those chances, and one for each of its forced_winners().
tally_places <- function(played) {
  places <- played$places
  size <- ncol(places)
  winner <- max.col(places == 1, "first")
  forced <- nrow(places) / nrow(played$first) - 1
  # Or a winner whose chance underflows would have no weight to rescale.
  chance <- pmax(played$first[cbind(played$draw, winner)], 1e-300)
  weight <- chance / (chance + forced / size)
  weight <- weight / cpp_totals(winner, weight, size)[winner] *
    colMeans(played$first)[winner]
  cell <- as.integer(col(places) + size * (places - 1))
  matrix(cpp_totals(cell, rep(weight, size), size^2), size)
}
