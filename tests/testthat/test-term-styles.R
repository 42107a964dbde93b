hands <- data.frame(
  player1 = c("rock", "paper", "scissors"),
  player2 = c("scissors", "rock", "paper"), wins1 = 18, wins2 = 2
)

test_that("styles agree with brute force", {
  skip_on_cran()
  withr::local_seed(1)
  matches <- data.frame(
    player1 = c("A", "B", "C", "D", "A"), player2 = c("B", "C", "A", "A", "D"),
    wins1 = c(5, 4, 5, 1, 2), wins2 = c(1, 1, 0, 2, 1)
  )
  size <- 4e5
  draw <- function() `colnames<-`(matrix(rnorm(4 * size), size), LETTERS[1:4])
  skill <- pnorm(draw())
  centred <- function(x) x - rowMeans(x)
  x <- centred(draw())
  y <- centred(draw())
  spread <- (0.15 * rt(size, 4))^2
  chance <- function(a, b) {
    cross <- x[, a] * y[, b] - y[, a] * x[, b]
    plogis(2 * (skill[, a] - skill[, b]) + spread * cross)
  }
  p <- with(matches, mapply(chance, player1, player2))
  lost <- log1p(-p * (1 - 1e-15))
  mass <- prop.table(c(exp(log(p) %*% matches$wins1 + lost %*% matches$wins2)))
  fit <- pairkern(matches, \(x, y) plogis(2 * (x - y)), styles = 1)
  expect_within(by_player(fit)[LETTERS[1:4]], colSums(skill * mass), 0.025)
  expect_within(predict(fit, matches[1:2])$p_win, colSums(p * mass), 0.02)
})

test_that("rock, paper, scissors is recovered, and every simulation plays it", {
  withr::local_seed(1)
  expect_output(print(goodness_of_fit(pairkern(hands))), "styles = TRUE")
  fit <- pairkern(hands, styles = TRUE)
  expect_within(predict(fit, hands[1:2])$p_win, 0.88, 0.03)
  expect_within(ratings(fit, "log_odds")$rating, 0, 0.05)
  expect_false(any(goodness_of_fit(fit)$flagged))
  expect_within(
    mean(simulate(fit, 400, newdata = hands[1:2])$result), 0.88, 0.04
  )
  duel <- simulate_contest(fit, c("paper", "scissors"))
  expect_equal(duel$player[1], "scissors")
  # Paper waits for the winner of rock and scissors, who is most likely rock.
  cup <- simulate_bracket(fit, c("rock", "scissors", "paper", NA))
  expect_gt(cup$probability[cup$player == "paper" & cup$round == 2], 0.7)
  expect_output(print(summary(fit)), "1 plane is clear")
  plot <- autoplot(fit, "styles")
  expect_drawable(plot)
  at <- plot$data[match(c("rock", "scissors"), plot$data$player), ]
  expect_within(at$x[1] * at$y[2] - at$y[1] * at$x[2], qlogis(0.88), 0.3)
})

test_that("a rating is the mean log odds against any field, however turned", {
  skip_unless_slow()
  withr::local_seed(1)
  x <- rnorm(8)
  y <- rnorm(8)
  pairs <- combn(8, 2)
  odds <- outer(x, y) - outer(y, x) + outer(1:8, 1:8, `-`) / 4
  wins <- rbinom(28, 3000, plogis(odds[t(pairs)]))
  fit <- pairkern(styles = TRUE, data.frame(
    player1 = LETTERS[pairs[1, ]], player2 = LETTERS[pairs[2, ]],
    wins1 = wins, wins2 = 3000 - wins
  ))
  rated <- function(fit, ...) {
    table <- ratings(fit, "log_odds", ...)
    table$rating[order(table$player)]
  }
  expect_within(rated(fit), rowMeans(odds), 0.08)
  expect_within(
    rated(fit, players = LETTERS[1:4]), rowMeans(odds[1:4, 1:4]), 0.1
  )
  expect_equal(summary(fit)$styles$clear, c(TRUE, FALSE, FALSE))
  turned <- fit
  turn <- diag(8) %x% matrix(c(cos(1), sin(1), -sin(1), cos(1)), 2)
  for (k in 1:3) {
    turned$sample$parts[[1]]$offsets[[k]]$draws <-
      fit$sample$parts[[1]]$offsets[[k]]$draws %*% turn
  }
  expect_equal(rated(turned), rated(fit))
  expect_equal(predict(turned)$p_win, predict(fit)$p_win, tolerance = 1e-5)
})

test_that("a league without styles shows none, and newcomers have theirs", {
  fit <- pairkern(seeded_league(1, 10, 60), styles = TRUE)
  expect_output(print(summary(fit)), "show none clearly")
  new <- data.frame(player1 = c("X", "P01"), player2 = c("P01", "X"))
  expect_within(sum(suppressMessages(predict(fit, new))$p_win), 1, 1e-6)
})

test_that("styles are checked", {
  for (styles in list(-1, 1.5, NA, "two", 1:2, 11)) {
    expect_refusal(pairkern(hands, styles = styles), "argument", "styles")
  }
  expect_refusal(fit_bp(hands, styles = 1), "argument", "sampler")
  expect_refusal(autoplot(pairkern(hands), "styles"), "argument", "no styles")
})

test_that("styles forecast the card decks' match-ups", {
  games <- read_matches(data_path("tables", "card_decks.csv"))
  games <- games[rep(seq_len(nrow(games)), games$weight), ]
  games <- games[games$result != 0.5, ]
  games$weight <- 1
  held <- seq_len(nrow(games)) %% 3 == 0
  fit <- pairkern(games[!held, ], styles = TRUE)
  expect_lt(score_forecasts(predict(fit, games[held, ]))$log_loss, 0.678)
})
