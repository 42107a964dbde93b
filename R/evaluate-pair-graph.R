# Who met whom, and the short loops among them.

# The graph of a fit's games up to a day, with each cell's variables as its
# `fixtures`.
fit_graph <- function(fit, day) {
  games <- fit$games
  if (!is.null(day)) games$weight[games$day > day] <- 0
  # A lower player has lower variables.
  sides <- engine_games(games, fit$periods, fit$kernel, fit$layout)
  alike <- vctrs::vec_group_id(vctrs::data_frame(
    first = sides$first, second = sides$second, advantage = games$advantage,
    labels = labelled_games(games, sides)
  ))
  graph <- pair_graph(games, vctrs::data_frame(
    first = pmin(sides$first, sides$second),
    second = pmax(sides$first, sides$second), format = sides[["format"]],
    game = if (!is.null(games[["labels"]])) match(alike, alike),
    covariates = if (!is.null(sides[["covariates"]])) {
      sides$covariates * sign(sides$second - sides$first)
    }
  ))
  fixtures <- as.list(graph$cells)
  fixtures$offsets <- fixture_offsets(fit, cell_games(games, graph), TRUE)
  c(graph, list(fixtures = fixtures))
}

# The cells as games, for their offsets.
cell_games <- function(games, graph) {
  cells <- graph$cells
  games <- slice_games(games, cells[["game"]] %||% 0)
  games$listed_first <- sign(games$second - games$first)
  games[c("first", "second")] <- graph$pairs[cells$pair, c("first", "second")]
  games$advantage <- cells$advantage
  games
}

# The games as `cells`: `count` games of weight `unit` between one `pair` at one
# venue. A row's whole matches count one by one, and the fraction left over as
# one more. A pair's `first` is its lower position, and `score` is theirs, with
# a draw as half a win. Cells also take the columns of `by`. The pairs of
# finishing orders count once for each copy, and each is given its `cell`.
pair_graph <- function(games, by = NULL) {
  used <- which(games$weight > 0)
  by <- by[rep(used, 2), ]
  games <- slice_games(games, used)
  side <- sign(games$second - games$first)
  ends <- vctrs::data_frame(
    first = pmin(games$first, games$second),
    second = pmax(games$first, games$second)
  )
  ordered <- !is.null(games[["contest"]])
  whole <- if (ordered) count_copies(games) else floor(games$weight)
  rest <- (games$weight - whole) * !ordered
  rows <- vctrs::data_frame(
    pair = rep(as.integer(vctrs::vec_group_id(ends)), 2),
    advantage = rep(side * (games$advantage %||% 0), 2),
    unit = c(if (ordered) games$weight / whole else 1 + 0 * rest, rest), by
  )
  count <- c(whole, ceiling(rest))
  score <- (count * rows$unit * (0.5 + side * (games$result - 0.5)))[count > 0]
  rows <- vctrs::vec_slice(rows, count > 0)
  cell <- as.integer(vctrs::vec_group_id(rows))
  cells <- vctrs::vec_unique(rows)
  cells$count <- cpp_totals(cell, count[count > 0], nrow(cells))
  cells$score <- cpp_totals(cell, score, nrow(cells))
  pairs <- vctrs::vec_unique(ends)
  pairs$count <- cpp_totals(cells$pair, cells$count, nrow(pairs))
  pairs$weight <- cpp_totals(cells$pair, cells$count * cells$unit, nrow(pairs))
  c(
    list(cells = cells, pairs = pairs),
    if (ordered) list(games = games, rows = used, cell = cell)
  )
}

# Paths of two steps, a to b to c with a < c. A step is a row of `pairs`, plus
# nrow(pairs) if it is walked from `second` to `first`. A path with a step
# `back` from c to a makes one of the `triangles`. Any two paths of one `bundle`
# share their ends, and so make one of the `squares`. Beyond `visited` paths, or
# `kept` of either kind, a random sample stands for them.
short_loops <- function(pairs, players, visited = 4e6, kept = 1e5) {
  from <- c(pairs$first, pairs$second)
  to <- c(pairs$second, pairs$first)
  paths <- two_step_paths(from, to, players, visited)
  key <- function(a, b) a * as.double(players) + b
  ends <- key(to[paths$two], from[paths$one])
  back <- match(ends, key(from, to))
  # Of a triangle's three paths, only one passes through its middle position.
  middle <- to[paths$one]
  closed <- which(
    !is.na(back) & from[paths$one] < middle & middle < to[paths$two]
  )
  closed <- closed[sample.int(length(closed), min(length(closed), kept))]
  triangles <- vctrs::vec_slice(paths, closed)
  triangles$back <- back[closed]

  bundle <- as.integer(vctrs::vec_group_id(ends))
  sizes <- tabulate(bundle)
  bundles <- which(sizes > 1)
  paths$bundle <- match(bundle, bundles[sample_within(sizes[bundles], kept)])
  list(
    triangles = triangles,
    squares = vctrs::vec_slice(paths, !is.na(paths$bundle))
  )
}

two_step_paths <- function(from, to, players, visited) {
  degree <- tabulate(from, players)
  onward <- cpp_totals(from, as.double(degree[to]), players)
  one <- which(from %in% sample_within(onward, visited))
  # In sorted order, the steps on to a higher player follow the step back.
  sorted <- order(from, to)
  back <- order(sorted)[(one - 1 + length(from) / 2) %% length(from) + 1]
  ways <- cumsum(degree)[to[one]] - back
  vctrs::data_frame(
    one = rep(one, ways), two = sorted[sequence(ways, back + 1)]
  )
}

# Positions in random order, until their `costs` reach the budget.
sample_within <- function(costs, budget) {
  shuffled <- sample.int(length(costs))
  costs <- as.double(costs[shuffled])
  shuffled[cumsum(costs) - costs < budget]
}
