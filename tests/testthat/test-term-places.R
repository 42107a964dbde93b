races_of <- function(seed, scores, count, size, noise = rnorm) {
  withr::local_seed(seed)
  player <- c(replicate(count, sample(names(scores), size)))
  race <- rep(seq_len(count), each = size)
  shown <- scores[player] + noise(length(player))
  as_matches(data.frame(race, player, place = ave(-shown, race, FUN = rank)))
}

gumbel <- function(n) -log(rexp(n))

test_that("orders of two give exactly the ordinary fit", {
  matches <- races_of(1, random_scores(1, 6), 20, 2)
  plain <- data.frame(winner = matches$player1, loser = matches$player2)
  fits <- lapply(list(matches, plain), function(matches) {
    withr::with_seed(1, pairkern(matches, "bradley_terry"))
  })
  expect_identical(skills(fits[[1]]), skills(fits[[2]]))
  expect_identical(coef(fits[[1]]), coef(fits[[2]]))
})

test_that("at a tilt of 1, the pairs have the Plackett-Luce score", {
  matches <- as_matches(
    data.frame(race = 1, player = LETTERS[1:7], place = 1:7)
  )
  weight <- matches$weight * contest_leanings(matches)$leanings[, 1]
  score <- rowsum(c(weight, -weight) / 2, c(matches$player1, matches$player2))
  expect_equal(c(score), 1 - cumsum(1 / 7:1))
  weight <- matches$weight * contest_leanings(matches)$leanings[, 2]
  score <- rowsum(c(weight, -weight) / 2, c(matches$player1, matches$player2))
  expect_equal(c(score), rev(cumsum(1 / 7:1) - 1))
})

test_that("the tilt follows the noise, and intervals cover", {
  scores <- random_scores(2, 300)
  crashes <- function(n) rnorm(n) - 20 * (runif(n) < 0.2)
  cases <- list(list(gumbel, 0.7), list(rnorm, 0), list(crashes, -0.9))
  for (case in cases) {
    fit <- fit_bp(races_of(1, scores, 360, 10, case[[1]]), "thurstone")
    expect_within(coef(fit)[["tilt"]], case[[2]], 0.35)
    expect_within(covered_share(fit, scores), 0.905, 0.045)
  }
  expect_output(print(summary(fit)), "360 contests.*A good place tells")
})

test_that("pairs rank as well as a Plackett-Luce fit on its own data", {
  study <- orders_study()
  scores <- random_scores(1, 300)
  orders <- withr::with_seed(1, study$picked_orders(scores, 150, 20))
  fit <- pairkern(study$long_orders(orders), "thurstone")
  seen <- names(by_player(fit))
  peer <- study$plackett_luce(orders)[seen]
  expect_gt(
    cor(by_player(fit), scores[seen], method = "spearman"),
    cor(peer, scores[seen], method = "spearman") - 0.01
  )
})

test_that("a contest never straddles two folds", {
  matches <- races_of(1, random_scores(3, 12), 15, 4)
  games <- as_games(matches, specify(matches, fit_arguments()))
  for (folds in list(
    make_folds(5, games, TRUE), sapply(auto_folds(games), c)
  )) {
    held <- rowsum(1 * (folds > 0), matches$contest)
    expect_setequal(held, c(0, 6))
  }
  expect_refusal(
    compare_kernels(matches, "thurstone", folds = 1:90 %% 2), "argument",
    "contest"
  )
})

test_that("orders mix with plain matches", {
  matches <- races_of(1, random_scores(3, 12), 15, 4)
  fit <- update(fit_bp(matches), results_of(c("P001 X", "P002 X")))
  expect_equal(summary(fit)$contests, 17)
  expect_equal(skills(fit, players = "X")$losses, 2)
  expect_equal(summary(update(fit, matches))$contests, 32)
})

test_that("a replayed order keeps each pair's chances, and hangs together", {
  withr::local_seed(1)
  ballots <- data.frame(ballot = 1, item = LETTERS[1:3], rank = 1:3, count = 1)
  games <- fit_bp(suppressMessages(as_matches(ballots)))$games
  lead <- games$second - games$first
  odds <- list(win = qlogis(pnorm(0.4 * lead)), draw = rep(-Inf, 3))
  won <- replicate(3000, replay_games(games, odds)$result)
  expect_within(rowMeans(won), pnorm(0.4 * lead), 0.03)
  # Without a cycle, the three have won 0, 1 and 2.
  wins <- apply(won, 2, function(result) {
    sort(tabulate(ifelse(result == 1, games$first, games$second), 3))
  })
  expect_true(all(wins == 0:2))
})

test_that("the check of fit passes true orders, and flags two kinds of track", {
  skip_on_cran()
  withr::local_seed(1)
  for (noise in list(rnorm, gumbel)) {
    fit <- pairkern(races_of(2, random_scores(1, 12), 40, 6, noise))
    expect_false(any(goodness_of_fit(fit)$flagged))
  }
  # Each field is of one kind of track, and the tracks rank the players apart.
  scores <- 2 * random_scores(1, 12)
  fields <- list(c(1:4, 9:10), c(5:8, 9:10), c(1:2, 5:6, 11:12), c(3:4, 7:12))
  races <- do.call(rbind, lapply(1:80, function(race) {
    field <- scores[fields[[race %% 4 + 1]]] * (-1)^race
    place <- rank(-field - rnorm(length(field)))
    data.frame(race, player = names(field), place)
  }))
  expect_true(any(goodness_of_fit(pairkern(races))$flagged))
})

test_that("a best kernel's band is drawn from replayed orders", {
  withr::local_seed(1)
  fit <- fit_bp(races_of(1, random_scores(1, 60), 120, 5), "thurstone")
  scales <- sapply(bootstrap_kernels(fit, 20), coef)[1, ]
  expect_within(mean(scales), coef(fit)[["scale"]], 0.08)
  expect_within(sd(scales), 0.075, 0.05)
})

test_that("copies of a ballot are dealt to folds as single ballots are", {
  ballots <- data.frame(
    ballot = rep(1:2, each = 3), item = c("A", "B", "C"),
    rank = c(1:3, 2, 1, 3), count = rep(c(400, 200), each = 3)
  )
  matches <- suppressMessages(as_matches(ballots))
  games <- as_games(matches, specify(matches, fit_arguments()))
  copies <- withr::with_seed(1, game_folds(games, 5)) / 0.75
  expect_equal(copies, round(copies)[c(1, 1, 1, 4, 4, 4), ])
  expect_within(copies[1, ], 80, 25)
  expect_equal(summary(fit_bp(matches))$contests, 600)
})

test_that("undated orders drift from contest to contest", {
  matches <- races_of(1, random_scores(3, 8), 6, 8)
  fit <- fit_bp(matches, drift = 0.1)
  expect_equal(skill_history(fit, "P001")$date, 1:6)
  expect_output(print(fit), "contests 1 to 6")
  races <- data.frame(race = rep(c(3, 7), each = 2), player = 1:2, place = 1:2)
  expect_equal(as_matches(races, date = "race")$period, c(3, 7))
})

test_that("teammates who share their place are one entrant", {
  seats <- data.frame(
    game = rep(1:2, c(4, 5)), team = c(1, 1, 2, 2, 1, 1, 2, 3, 3),
    player = letters[c(1:4, 1, 3, 2, 4, 5)],
    place = c(1, 1, 2, 2, 3, 3, 1, 2, 2)
  )
  matches <- as_matches(seats)
  expect_equal(matches$player1, c("a & b", "b", "b", "d & e"))
  expect_equal(matches$members2[[1]], c("c", "d"))
  expect_equal(matches$weight, c(1, 0.75, 0.75, 0.75))
  expect_setequal(skills(fit_bp(matches))$player, letters[1:5])
  seats$place[1] <- 3
  expect_error(as_matches(seats), class = "pairkern_error_team")
  # Teammates who finish apart in most contests play for themselves.
  seats$place[5] <- 4
  expect_null(suppressMessages(as_matches(seats))[["members1"]])
})
