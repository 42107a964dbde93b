# Every match between two sides of `size`, as predict() takes them.
every_split <- function(players, size) {
  teams <- utils::combn(players, size, simplify = FALSE)
  held <- vapply(teams, function(x) players %in% x, logical(length(players)))
  apart <- which(crossprod(held) == 0 & upper.tri(diag(ncol(held))), TRUE)
  tibble::tibble(members1 = teams[apart[, 1]], members2 = teams[apart[, 2]])
}

unfairness <- function(fit, splits) {
  chances <- suppressMessages(predict(fit, splits))
  abs(chances$p_win - chances$p_loss)
}

split_information <- function(fit, splits) {
  forecast(fit, as.list(as_fixtures(splits)))[, "information"]
}

split_keys <- function(table) {
  sides <- lapply(table[member_columns], vapply, \(x) toString(sort(x)), "")
  paste(do.call(pmin, sides), "|", do.call(pmax, sides))
}

test_that("the first row is the best of all splits, up to twelve players", {
  fit <- fit_bp(team_league(1, random_scores(1, 14), 84))
  here <- withr::with_seed(1, sample(fit$games$players, 12))
  for (size in 1:6) {
    splits <- every_split(here, size)
    fair <- suggest_matches(fit, 3, here, size, "fair")
    expect_equal(unfairness(fit, fair)[1], min(unfairness(fit, splits)))
    expect_equal(fair$p_win, predict(fit, fair)$p_win)
    if (size == 1) next
    expect_equal(
      suggest_matches(fit, 1, here, size)$information,
      max(split_information(fit, splits))
    )
  }
})

test_that("where everyone plays, the rows are the best, whatever the terms", {
  for (terms in list("draws", c("teams", "context", "covariates", "drift"))) {
    fit <- fit_with(terms, "thurstone")
    fair <- suppressMessages(suggest_matches(fit, 5, NULL, 4, "fair"))
    expect_named(
      fair, c("player1", "player2", "information", "p_win", member_columns)
    )
    best <- sort(unfairness(fit, every_split(LETTERS[1:8], 4)))[1:5]
    expect_equal(unfairness(fit, fair), best)
    found <- suppressMessages(predict(fit, fair))
    shared <- setdiff(names(fair), "information")
    expect_equal(found[shared], fair[shared])
  }
})

test_that("the search comes close to the best of too many splits", {
  fit <- fit_bp(team_league(1, random_scores(1, 15), 90), "thurstone")
  splits <- every_split(fit$games$players, 3)
  state <- withr::with_seed(1, {
    before <- .Random.seed
    fair <- suggest_matches(fit, 1, NULL, 3, "fair")
    identical(.Random.seed, before)
  })
  expect_true(state)
  expect_identical(suggest_matches(fit, 1, NULL, 3, "fair"), fair)
  expect_lt(mean(unfairness(fit, splits) < unfairness(fit, fair)), 0.001)
  expect_gt(
    suggest_matches(fit, 1, team_size = 3)$information,
    0.98 * max(split_information(fit, splits))
  )
})

test_that("the least used play first, and no split comes twice", {
  fit <- fit_bp(team_league(1, random_scores(1, 30), 180))
  for (case in list(c(7, 2), c(9, 3), c(30, 2), c(23, 5), c(22, 11))) {
    here <- fit$games$players[seq_len(case[1])]
    table <- suggest_matches(fit, 8, here, case[2], "fair")
    expect_equal(anyDuplicated(split_keys(table)), 0)
    uses <- rlang::rep_named(here, 0)
    for (playing in Map(c, table$members1, table$members2)) {
      expect_length(intersect(playing, here), 2 * case[2])
      uses[playing] <- uses[playing] + 1
      expect_lte(diff(range(uses)), 1)
    }
  }
  all <- with_message(suggest_matches(fit, 20, here[1:5], 2), "few_pairs")
  expect_identical(
    sort(split_keys(all)), sort(split_keys(every_split(here[1:5], 2)))
  )
})

test_that("a fit of singles makes teams, and learns from their results", {
  fit <- fit_bp(seeded_league(1, 8))
  teams <- with_message(suggest_matches(fit, 2, team_size = 2), "unseen")
  teams$result <- 1
  later <- suppressMessages(update(fit, teams))
  expect_setequal(skills(later)$player, fit$games$players)
  expect_equal(nobs(later), nobs(fit) + 2)
})

test_that("those present are checked", {
  fit <- ladder_fit(c("Annabel", "Bo", "Cy"))
  suggest <- function(...) suggest_matches(fit, 1, ...)
  expect_refusal(suggest(c("Anabel", "Bo")), "unknown_player", "Annabel")
  expect_refusal(suggest(c("Bo", "Cy", "Bo")), "argument", "Bo.*once")
  expect_refusal(suggest("Bo"), "argument", "need 2 players, and there is 1")
  expect_refusal(suggest(team_size = 2), "argument", "need 4 players")
  expect_refusal(suggest(team_size = 1.5), "argument", "team_size")
  expect_refusal(suggest(goal = "win"), "argument", "goal")
})
