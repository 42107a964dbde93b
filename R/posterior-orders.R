# Replaying the orders of a fit that read them whole.

# For some `rows` of a sample, between the columns of `skills`; see
# cpp_drawn_orders().
drawn_orders <- function(sample, rows, skills, orders,
                         winners = numeric(length(rows))) {
  part <- sample$parts[[1]]
  cpp_drawn_orders(
    part_model(part, sample$periods), skills,
    part$parameters[rows, , drop = FALSE], list(orders = orders), winners,
    sample.int(.Machine$integer.max, 1)
  )
}

# By seat, in the draw that is the `source` of some odds.
replay_places <- function(source, orders) {
  c(drawn_orders(source$sample, source$row, t(source$skills), orders)$places)
}

# A fit's orders, with one for each copy.
single_orders <- function(orders) {
  copies <- pmax(1, round(orders$weight))
  order <- rep(seq_along(copies), copies)
  size <- orders$size[order]
  seat <- sequence(size, cumsum(orders$size)[order] - size + 1L)
  list(
    size = size, weight = (orders$weight / copies)[order], at = orders$at[seat],
    place = orders$place[seat], left = orders$left,
    covariates = orders[["covariates"]][seat, , drop = FALSE]
  )
}

# The pairs of an order are chosen by its result, so they cannot be replayed as
# fixtures. These are the fit with other pairs in their stead, which are chosen
# without regard to it and come last, in these `rows`; and `results(source)`,
# which gives theirs in a replay. Each place is shared by as many as shared it.
order_probes <- function(fit) {
  orders <- single_orders(fit$plan$orders)
  order <- rep(seq_along(orders$size), orders$size)
  seats <- seq_along(order)
  pairs <- order_pairs(
    order, sample.int(length(seats)), seats, seq_along(orders$size),
    rep(TRUE, length(seats))
  )
  score <- function(place) {
    (1 + sign(place[pairs$second] - place[pairs$first])) / 2
  }
  size <- length(fit$games$first)
  rows <- c(orders$left, (orders$at[pairs$first] - 1L) %% size + 1L)
  probes <- length(orders$left) + seq_along(pairs$first)
  paired <- function(x) {
    ends <- c(x$first, x$second)
    x$first <- ends[c(orders$left, orders$at[pairs$first])]
    x$second <- ends[c(size + orders$left, orders$at[pairs$second])]
    x
  }
  sides <- engine_games(fit$games, fit$periods, fit$kernel, fit$layout)
  played <- with_orders(sides, orders, fit$kernel)$orders
  games <- slice_games(fit$games, rows)
  games[c("first", "second")] <- paired(fit$games)[c("first", "second")]
  games$result[probes] <- score(orders$place)
  games$contest[probes] <- max(games$contest) + order[pairs$first]
  games$unit[probes] <- pairs$weight
  games$weight[probes] <- pairs$weight * orders$weight[order[pairs$first]]
  if (!is.null(orders[["covariates"]])) {
    games$covariates[probes, ] <-
      orders$covariates[pairs$first, ] - orders$covariates[pairs$second, ]
  }
  fit$games <- games
  if (!is.null(fit$periods)) fit$periods <- paired(fit$periods)
  if (!is.null(fit$layout$sides)) fit$layout$sides <- paired(fit$layout$sides)
  before <- (cumsum(orders$size) - orders$size)[order]
  list(fit = fit, rows = probes, results = function(source) {
    score(orders$place[before + replay_places(source, played)])
  })
}
