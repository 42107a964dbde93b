test_that("the sampler steps in only where propagation is overconfident", {
  kernel <- logistic_kernel(7)
  sparse <- pairkern(seeded_league(1, 500, 10, kernel = kernel), kernel)
  expect_equal(glance(sparse)$inference, "bp")
  matches <- seeded_league(1, 12, 200, kernel = kernel)
  dense <- pairkern(matches, kernel)
  plain <- fit_bp(matches, kernel)
  expect_equal(glance(dense)$inference, "sampler")
  expect_equal(glance(plain)$inference, "bp")
  expect_gt(median(by_player(dense, "sd") / by_player(plain, "sd")), 1.1)
  expect_identical(skills(pairkern(matches, kernel)), skills(dense))
})

test_that("the default fit of a dense triangle equals brute force", {
  matches <- results_of(
    c("A B", "B A", "B C", "C B", "A C", "C A"),
    weight = c(130, 70, 120, 80, 150, 50)
  )
  truth <- brute_force(matches, size = 60)
  fit <- pairkern(matches, logistic_kernel())
  expect_within(by_player(fit), truth$mean, 0.02)
  expect_within(by_player(fit, "sd") / truth$sd, 1, 0.1)
})

test_that("intervals cover the truth in sparse and in dense leagues", {
  skip_unless_slow()
  kernel <- logistic_kernel(7)
  coverage <- function(seed, players, rounds) {
    matches <- seeded_league(seed, players, rounds, kernel = kernel)
    table <- skills(pairkern(matches, kernel))
    truth <- attr(matches, "skills")[table$player]
    mean(table$lower < truth & truth < table$upper)
  }
  expect_within(mean(sapply(1:3, coverage, 1000, 10)), 0.9, 0.03)
  # A dense league's skills miss together, so the leagues are the sample.
  dense <- sapply(1:15, coverage, 16, 200)
  expect_within(mean(dense), 0.9, 3 * sd(dense) / sqrt(15))
})

test_that("little changes where one engine hands over to the other", {
  skip_unless_slow()
  for (size in list(c(160, 30), c(200, 20))) {
    matches <- seeded_league(3, size[1], size[2], kernel = logistic_kernel(7))
    before <- pairkern(matches)
    after <- suppressMessages(pairkern(rbind(matches, results_of("X P001"))))
    expect_equal(glance(before)$inference, "sampler")
    expect_equal(summary(after)$averaged, 0)
    one <- ratings(before)
    other <- ratings(after, players = one$player)
    other <- other[match(one$player, other$player), ]
    expect_lt(mean(abs(one$rating - other$rating) / one$sd), 0.5)
    expect_within(median(one$sd / other$sd), 1, 0.15)
  }
})

test_that("the readers tell one story at every size", {
  skip_unless_slow()
  for (players in c(10, 40, 100, 130, 160, 170, 400, 1000)) {
    fit <- pairkern(seeded_league(players, players, 30))
    ranked <- skills(fit)$player
    rated <- ratings(fit)
    rated <- rated[match(ranked, rated$player), ]
    expect_gt(cor(rated$rank, seq_len(players)), 0.99)
    pairs <- withr::with_seed(1, replicate(400, sort(sample(players, 2))))
    fixtures <- data.frame(
      player1 = ranked[pairs[1, ]], player2 = ranked[pairs[2, ]]
    )
    better <- probability_better(fit, fixtures$player1, fixtures$player2)
    clear <- better > 0.6
    expect_gt(min(better), 0.4)
    expect_gt(min(predict(fit, fixtures)$p_win[clear]), 0.5)
    leads <- rated$rating[pairs[1, ]] - rated$rating[pairs[2, ]]
    expect_gt(min(leads[clear]), 0)
  }
})

test_that("names and the order of rows do not move the ratings", {
  skip_on_cran()
  expect_steady <- function(matches) {
    players <- player_names(matches)
    new <- withr::with_seed(1, setNames(sample(players), players))
    other <- withr::with_seed(2, matches[sample(nrow(matches)), ])
    other <- swap_sides(other, seq(1, nrow(other), 2))
    other[1:2] <- lapply(other[1:2], function(side) unname(new[side]))
    one <- ratings(pairkern(matches))
    other <- ratings(pairkern(other))
    moved <- other$rating[match(new[one$player], other$player)] - one$rating
    expect_lt(max(abs(moved) / one$sd), 0.5)
  }
  for (seed in 1:3) {
    expect_steady(seeded_league(seed, 6 * seed, 10^seed, draws = 0.25 * seed))
  }
  cards <- data_path("tables", "card_decks.csv")
  expect_steady(suppressMessages(read_matches(cards)))
  ties <- data_path("..", "inputs", "many-ties.csv")
  expect_steady(suppressMessages(read_matches(ties)))
})

test_that("no seed finds another story in cycles or in frequent draws", {
  skip_unless_slow()
  cards <- read.csv(data_path("tables", "card_decks.csv"))
  cards <- suppressMessages(as_matches(cards))
  cards <- cards[cards$result != 0.5, ]
  cards$weight <- 10 * cards$weight
  ties <- read.csv(data_path("..", "inputs", "many-ties.csv"))
  for (matches in list(cards, ties)) {
    tables <- lapply(1:16, function(seed) {
      table <- ratings(
        quiet_fit(matches, control = pairkern_control(seed = seed))
      )
      table[order(table$player), ]
    })
    moved <- sapply(tables, `[[`, "rating") - tables[[1]]$rating
    expect_lt(max(abs(moved) / tables[[1]]$sd), 0.5)
  }
})
