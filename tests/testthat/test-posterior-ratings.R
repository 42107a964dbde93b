test_that("ratings are the exact posterior of the mean log odds", {
  # With log odds 4 (x - y), a rating is 4 (x - mean(x)).
  exact <- brute_force(small_loops())
  values <- 4 * (exact$x - rowMeans(exact$x))
  means <- colSums(values * exact$mass)
  fit <- pairkern(small_loops(), logistic_kernel())
  table <- ratings(fit, "log_odds")
  expect_named(table, c("player", "rank", "rating", "sd", "lower", "upper"))
  expect_identical(table$player, names(sort(-means)))
  expect_within(table$rating, means[table$player], 0.03)
  sds <- sqrt(colSums(values^2 * exact$mass) - means^2)
  expect_within(table$sd, sds[table$player], 0.03)

  shares <- sapply(exact$x, function(x) {
    (rowSums(plogis(4 * (x - as.matrix(exact$x)))) - 0.5) / 3
  })
  table <- ratings(fit, "win_share")
  expect_within(table$rating, colSums(shares * exact$mass)[table$player], 0.01)
})

test_that("anchored ratings agree with BTm()", {
  citations <- package_data("citations", "BradleyTerry2")
  pairs <- BradleyTerry2::countsToBinomial(citations)
  theirs <- BradleyTerry2::BTabilities(
    BradleyTerry2::BTm(cbind(win1, win2), player1, player2, data = pairs)
  )
  for (inference in c("auto", "bp")) {
    fit <- suppressMessages(pairkern(citations, "bradley_terry",
      control = pairkern_control(inference = inference)
    ))
    ours <- ratings(fit, "log_odds", anchor = c(Biometrika = 0))
    expect_equal(unlist(ours[2, 3:6], use.names = FALSE), rep(0, 4))
    ours <- ours[-2, ]
    errors <- theirs[ours$player, "s.e."]
    expect_within((ours$rating - theirs[ours$player, 1]) / errors, 0, 0.3)
    expect_within(ours$sd / errors, 1, 0.1)
  }
})

test_that("the scales are lines through each other, for every family", {
  skip_on_cran()
  matches <- seeded_league(1, 6, 20, draws = 0.2, advantage = 0.3)
  for (kernel in c("chebyshev", "neural", "thurstone", "luck_depth")) {
    fit <- pairkern(matches, kernel)
    odds <- ratings(fit, "log_odds")
    expect_equal(sum(odds$rating), 0)
    expect_equal(mean(ratings(fit, "win_share")$rating), 0.5)
    expect_equal(ratings(fit)$lower, 1500 + 400 / log(10) * odds$lower)
    anchored <- ratings(fit, anchor = c(P3 = 1000))
    gaps <- odds$rating - odds$rating[odds$player == "P3"]
    expect_equal(anchored$rating, 1000 + 400 / log(10) * gaps)
  }
})

test_that("intervals halve when the games are quadrupled", {
  width <- function(each) {
    skills <- (1:8 - 0.5) / 8
    table <- ratings(pairkern(seeded_league(2, 8, each, skills = skills)))
    mean(table$upper - table$lower)
  }
  expect_within(width(1600) / width(400), 0.5, 0.08)
})

test_that("a large field is rated as the sampler would rate it", {
  skip_unless_slow()
  kernel <- kernel_bradley_terry(0.7)
  fit <- fit_bp(seeded_league(3, 400, 8, kernel = kernel), kernel)
  draws <- 0.7 * qlogis(withr::with_seed(1, sample_skills(fit, 2000)))
  check <- function(table, values) {
    values <- values[, table$player]
    expect_lt(mean(abs(table$rating - colMeans(values))), 0.04)
    expect_lt(mean(abs(table$sd - apply(values, 2, sd))), 0.04)
    expect_lt(mean(abs(table$upper - apply(values, 2, quantile, 0.95))), 0.1)
  }
  check(ratings(fit, "log_odds"), draws - rowMeans(draws))
  check(ratings(fit, "log_odds", c(P001 = 0)), draws - draws[, "P001"])
  for (size in c(5, 150)) {
    some <- draws[, seq_len(size)]
    table <- ratings(fit, "log_odds", players = colnames(some))
    check(table, some - rowMeans(some))
  }
})

test_that("twins share a rating, and a call changes nothing", {
  fit <- pairkern(results_of(c("A C", "B C"), weight = 3))
  withr::local_seed(1)
  before <- .Random.seed
  expect_identical(ratings(fit)$rank, c(1L, 1L, 3L))
  expect_identical(ratings(fit), ratings(fit))
  expect_identical(.Random.seed, before)
})

test_that("ratings follow a takeover through time", {
  skip_unless_slow()
  group <- takeover_group(1)[c(TRUE, FALSE, FALSE, FALSE), ]
  fit <- pairkern(group, "bradley_terry", drift = TRUE)
  rank_on <- function(date) with(ratings(fit, date = date), rank[player == "C"])
  expect_gte(rank_on("2020-06-01"), 8)
  expect_lte(rank_on("2022-06-01"), 3)
  line <- plot_history(fit, "C", scale = "elo")$data
  table <- ratings(fit, date = line$date[20])
  expect_equal(line$mean[20], table$rating[table$player == "C"])
})

test_that("reliability is the squared correlation with the truth", {
  skip_unless_slow()
  for (size in list(c(60, 10), c(1000, 6))) {
    gaps <- vapply(1:3, function(seed) {
      matches <- seeded_league(
        seed, size[1], size[2], kernel = logistic_kernel(6)
      )
      fit <- pairkern(matches, logistic_kernel(6))
      table <- ratings(fit)
      truth <- attr(matches, "skills")[table$player]
      glance(fit)$reliability - cor(table$rating, truth)^2
    }, 0)
    expect_within(mean(gaps), 0, 0.05)
  }
})

test_that("bad arguments are refused", {
  fit <- fit_bp(small_tree())
  expect_refusal(ratings(fit, "Elo"), "argument", "scale")
  for (anchor in list(1000, "A", c(A = NA), c(A = 1, B = 2), c(A = Inf))) {
    expect_refusal(ratings(fit, anchor = anchor), "argument", "anchor")
  }
  expect_refusal(ratings(fit, anchor = c("{x}" = 1)), "unknown_player")
  expect_refusal(
    ratings(fit, anchor = c(A = 1), players = c("B", "C")), "argument", "among"
  )
  expect_refusal(ratings(fit, "win_share", players = "A"), "argument", "two")
  expect_refusal(ratings(fit, date = "2020-01-01"), "no_drift")
  expect_refusal(ratings(list()), "argument")
})

test_that("results without upsets give finite ratings, with a message", {
  pairs <- apply(utils::combn(LETTERS[1:6], 2), 2, paste, collapse = " ")
  fit <- pairkern(results_of(pairs, 1, 3), "bradley_terry")
  table <- with_message(ratings(fit), "unbounded")
  expect_true(all(table$sd < (table$upper - table$lower) / 2))
  expect_silent(ratings(fit, "win_share"))
  expect_lt(glance(pairkern(results_of("A B")))$reliability, 0.5)
})
