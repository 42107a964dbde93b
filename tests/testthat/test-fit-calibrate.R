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
