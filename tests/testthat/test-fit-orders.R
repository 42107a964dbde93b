test_that("orders of three to five agree with enumeration", {
  skip_on_cran()
  rule <- gauss_legendre(11)
  x <- as.matrix(expand.grid(setNames(rep(list(rule$x), 5), LETTERS[1:5])))
  prior <- Reduce(`*`, expand.grid(rep(list(rule$w), 5)))
  cases <- list(
    list(c("A B C", "B A D E", "A C B E D"), 1),
    list(c("A B=C D", "E=B A C", "C D=E=A", "A=B=C=D E"), c(3, 1, 2, 1))
  )
  for (case in cases) {
    chances <- lapply(case[[1]], order_chance, qlogis(x))
    mass <- Reduce(`*`, Map(`^`, chances, case[[2]]), prior)
    means <- colSums(x * mass) / sum(mass)
    fit <- pairkern(
      orders_of(case[[1]], case[[2]]), kernel_bradley_terry(1),
      draws = "drop"
    )
    expect_equal(summary(fit)$whole_orders, 1)
    expect_within(by_player(fit)[LETTERS[1:5]], means, 0.02)
    expect_within(
      by_player(fit, "sd")[LETTERS[1:5]],
      sqrt(colSums(x^2 * mass) / sum(mass) - means^2), 0.02
    )
    expect_within(as.numeric(logLik(fit)), log(sum(mass)), 1)
  }
})

test_that("the density of orders is the documented one, and has its gradient", {
  withr::local_seed(1)
  races <- do.call(rbind, Map(function(race, size) {
    player <- sample(20, size)
    data.frame(race, player, place = 1:size, lane = rnorm(size))
  }, 1:4, c(3, 6, 6, 20)))
  for (covariates in list(NULL, "lane")) {
    fit <- suppressMessages(pairkern(races, covariates = covariates))
    part <- sample_part(fit, TRUE)
    part$changes$places$values$fades <- fades <- rexp(5, 2)
    games <- engine_games(fit$games, kernel = fit$kernel)
    games <- with_orders(games, fit$plan$orders, fit$kernel)
    z <- setNames(rnorm(20), fit$games$players)
    at <- function(change) {
      cpp_latent_density(part_model(part, NULL), games, z, integer(), change)
    }
    # The warp starts straight, with a slope of 1.
    values <- z[paste(races$player)] + sum(coef(fit)[covariates]) * races$lane
    chances <- tapply(values, races$race, function(own) {
      pick_chance(t(own), pick_sharpness(length(own), fades))
    })
    expect_equal(at(NULL)$log_likelihood, sum(log(chances)))
    point <- rnorm(length(at(NULL)$gradient), sd = 0.05)
    slopes <- vapply(seq_along(point), function(k) {
      step <- 1e-6 * (seq_along(point) == k)
      (at(point + step)$value - at(point - step)$value) / 2e-6
    }, 0)
    expect_within((at(point)$gradient - slopes) / (1 + abs(slopes)), 0, 1e-3)
  }
})

test_that("on Plackett-Luce's data, ratings and effects are a Cox model's", {
  skip_on_cran()
  skip_if_not_installed("survival")
  withr::local_seed(1)
  strengths <- setNames(rnorm(10), LETTERS[1:10])
  races <- data.frame(
    race = rep(1:300, each = 6), player = c(replicate(300, sample(10, 6))),
    lane = 1:6
  )
  form <- strengths[races$player] - 0.2 * races$lane - log(rexp(1800))
  races$place <- ave(-form, races$race, FUN = rank)
  races$player <- LETTERS[races$player]
  strata <- survival::strata
  peer <- coef(survival::coxph(
    survival::Surv(place) ~ lane + player + strata(race), races
  ))
  worths <- setNames(c(0, peer[-1]) - sum(peer[-1]) / 10, LETTERS[1:10])
  for (kernel in c("bradley_terry", "chebyshev")) {
    fit <- suppressMessages(pairkern(races, kernel, covariates = "lane"))
    rated <- ratings(fit, "log_odds")
    expect_within(rated$rating, worths[rated$player], 0.1)
    expect_within(coef(fit)[["lane"]], peer[["lane"]], 0.02)
  }
  expect_within(coef(fit)[c("depth[2]", "depth[4]", "depth[8]")], 1, 0.3)
})

test_that("a tail of luck is found, and a pair's chance is that of the field", {
  skip_on_cran()
  withr::local_seed(1)
  study <- orders_study()
  strengths <- setNames(1.5 * qnorm(ppoints(24)), LETTERS[1:24])
  race <- \(x, count) study$picked_orders(x, count, 8, rep(1:0, c(2, 6)))
  fit <- pairkern(study$long_orders(race(strengths, 1500)))
  expect_within(fit$kernel$places$depths, c(1, 0, 0), 0.2)
  expect_output(print(summary(fit)), "Read whole.*place 3")
  pairs <- combn(c("A", "L", "T", "X"), 2)
  ahead <- apply(pairs, 2, function(pair) {
    mean(replicate(1500, {
      rivals <- sample(setdiff(names(strengths), pair), 6)
      diff(match(pair, race(strengths[c(pair, rivals)], 1))) > 0
    }))
  })
  pairs <- data.frame(player1 = pairs[1, ], player2 = pairs[2, ])
  expect_within(predict(fit, pairs)$p_win, ahead, 0.07)
})

test_that("who wins most is not ranked last for often being last", {
  split <- pairkern(orders_of(c("A B C", "C B A"), c(60, 40)))
  expect_equal(skills(split)$player[1], "A")
  rest <- withr::with_seed(1, replicate(100, {
    paste(c("X", "Y", "Z")[order(1:3 + rnorm(3))], collapse = " ")
  }))
  ballots <- ifelse(1:100 <= 55, paste("W", rest), paste(rest, "W"))
  split <- pairkern(orders_of(ballots))
  expect_equal(skills(split)$player[1], "W")
})

test_that("intervals cover, with a noisy tail and for best-worst too", {
  skip_unless_slow()
  found <- orders_study()$order_study(12)
  expect_within(found[, "percentiles"], 0.9, 0.07)
})

test_that("one race gives its order, with doubt, and equals are equal", {
  fit <- pairkern(orders_of("A B C D E F"))
  expect_equal(skills(fit)$player, LETTERS[1:6])
  expect_within(probability_better(fit, "A", "B"), 0.7, 0.1)
  expect_equal(skills(pairkern(orders_of("A B=C D")))$rank, c(1, 2, 2, 4))
  circle <- pairkern(orders_of(c("A B C", "B C A", "C A B")))
  expect_equal(skills(circle)$rank, c(1, 1, 1))
})

test_that("a contest whose rows no longer say an order is read as pairs", {
  matches <- orders_of(c("A B C D", "B A D C", "D C B A"))
  sizes <- function(matches, ...) {
    arguments <- fit_arguments(...)
    whole_orders(as_games(matches, specify(matches, arguments)))$size
  }
  expect_equal(sizes(matches), c(4, 4, 4))
  expect_equal(sizes(matches[-2, ]), c(4, 4))
  without <- matches$player1 != "B" & matches$player2 != "B"
  expect_equal(sizes(matches[without, ]), c(3, 3, 3))
  expect_equal(sizes(matches[18:1, ]), c(4, 4, 4))
  edits <- list(result = 0, weight = 2, place1 = 2)
  for (column in names(edits)) {
    edited <- matches
    edited[[column]][1] <- edits[[column]]
    expect_equal(sizes(edited), c(4, 4))
  }
  matches$rest <- c(1, 2, 3, 1, 2, 1, 1:12)
  expect_equal(suppressWarnings(sizes(matches, covariates = "rest")), 4)
  expect_match(printed(summary(pairkern(matches[-2, ]))), "no whole order")
  expect_match(printed(pairkern(matches, "thurstone")), "as weighted pairs")
})

test_that("sides of unequal size are read whole", {
  race <- data.frame(race = 1, player = LETTERS[1:5], team = c(1, 1, 2, 2, 3))
  race$place <- race$team
  fit <- pairkern(race)
  expect_equal(c(fit$plan$orders$covariates), c(0, 0, -1))
  expect_setequal(skills(fit)$player[1:2], c("A", "B"))
})

test_that("kernels are compared on evidence of one kind", {
  matches <- orders_of(rep(c("A B C D", "B A D C", "A C B D"), 3))
  table <- compare_kernels(matches, c("bradley_terry", "thurstone"), folds = 2)
  expect_within(diff(table$log_evidence), 0, 1)
})

test_that("a large field is read whole from its sampled pairs", {
  race <- data.frame(race = 1, player = 1:90, place = 1:90, lane = sin(1:90))
  matches <- suppressMessages(as_matches(race))
  arguments <- fit_arguments(covariates = "lane")
  orders <- whole_orders(as_games(matches, specify(matches, arguments)))
  expect_equal(orders$place, 1:90)
  expect_equal(c(orders$covariates), race$lane - race$lane[1])
})

test_that("races are forecast, and real orders ranked as their owners would", {
  skip_unless_slow()
  table <- function(name) read.csv(data_path("tables", name))
  losses <- orders_study()$race_winners(table("races.csv"), 2018:2019)
  expect_lt(mean(losses), 1.7)
  shirts <- skills(pairkern(table("shirt_ballots.csv")))
  expect_equal(shirts$player[1:3], c("TSP", "Graph Coloring", "Australia"))
  season <- pairkern(subset(table("races.csv"), date < "2011", -finished))
  pair <- data.frame(player1 = "Sebastian Vettel", player2 = "Lucas di Grassi")
  expect_within(predict(season, pair)$p_win, 17 / 19, 0.08)
  # The champion and the runner-up, and none of those who drove a race or two.
  drivers <- skills(pairkern(table("nascar.csv")))[1:10, ]
  expect_true(all(c("Tony Stewart", "Mark Martin") %in% drivers$player[1:5]))
  expect_gt(min(drivers$wins + drivers$losses), 50)
})
