random_pairs <- function(players, size) {
  ends <- utils::combn(players, 2)[, sample(choose(players, 2), size)]
  data.frame(first = ends[1, ], second = ends[2, ])
}

# An antisymmetric matrix with these values for the pairs.
pair_matrix <- function(pairs, values, players) {
  x <- matrix(0, players, players)
  x[cbind(pairs$first, pairs$second)] <- values
  x - t(x)
}

test_that("games are gathered by pair, venue and weight", {
  graph <- pair_graph(list(
    first = c(1L, 2L, 2L, 3L, 1L), second = c(2L, 1L, 1L, 1L, 4L),
    result = c(1, 0.5, 1, 0, 1), weight = c(3, 2, 1, 1.25, 0),
    advantage = c(1, -1, 1, 0, 0)
  ))
  expect_equal(graph$pairs, data.frame(
    first = 1, second = 2:3, count = c(6, 2), weight = c(6, 1.25)
  ))
  expect_equal(graph$cells, data.frame(
    pair = c(1, 1, 2, 2), advantage = c(1, -1, 0, 0), unit = c(1, 1, 1, 0.25),
    count = c(5, 1, 1, 1), score = c(4, 0, 1, 0.25)
  ))
})

test_that("triangles and squares agree with brute force", {
  for (seed in 1:4) {
    withr::local_seed(seed)
    pairs <- random_pairs(8, 19)
    loops <- short_loops(pairs, 8)
    share <- runif(19)
    margin <- pair_matrix(pairs, share - 0.5, 8)
    beats <- (margin + 0.5) * (margin != 0)
    trace_of_cube <- function(x) sum(diag(x %*% x %*% x))
    triangles <- trace_of_cube(margin != 0) / 6
    expect_equal(nrow(loops$triangles), triangles)
    expect_equal(
      cycle_share(loops$triangles, share), trace_of_cube(beats) / 3 / triangles
    )

    fours <- as.matrix(expand.grid(1:8, 1:8, 1:8, 1:8))
    fours <- fours[apply(fours, 1, anyDuplicated) == 0, ]
    products <- margin[fours[, 1:2]] * margin[fours[, 2:3]] *
      margin[fours[, 3:4]] * margin[fours[, c(4, 1)]]
    expect_equal(
      square_product(loops$squares, share - 0.5), mean(products[products != 0])
    )
  }
})

test_that("a sample of loops keeps to its budget and stands for them all", {
  withr::local_seed(1)
  pairs <- random_pairs(60, 1500)
  share <- runif(1500)
  all <- short_loops(pairs, 60)
  some <- short_loops(pairs, 60, visited = 5e4, kept = 3000)
  expect_equal(nrow(some$triangles), 3000)
  expect_lt(nrow(some$squares), 3060)
  expect_equal(
    cycle_share(some$triangles, share), cycle_share(all$triangles, share),
    tolerance = 0.05
  )
})
