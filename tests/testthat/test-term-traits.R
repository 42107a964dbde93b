test_that("traits agree with brute force", {
  expect_brute_force("traits")
})

test_that("effects are per unit of a trait, with honest errors", {
  scores <- vapply(1:10, function(seed) {
    matches <- seeded_league(seed, 300, 10, traits = c(mass = 0.5, age = -0.3))
    traits <- transform(attr(matches, "traits"), mass = 70 + 10 * mass)
    fit <- fit_bp(matches, traits = traits)
    (coef(fit)[c("mass", "age")] - c(0.05, -0.3)) / sqrt(diag(vcov(fit)))
  }, numeric(2))
  expect_within(rowMeans(scores), 0, 0.9)
  expect_within(sqrt(mean(scores^2)), 1, 0.4)
})

test_that("a newcomer's traits shift their prior", {
  # N's score is normal with mean 1.2 and deviation 0.8.
  exact <- brute_terms("traits")
  rule <- gauss_hermite(20)
  expected <- sum(rule$w * vapply(pnorm(1.2 + 0.8 * rule$z), function(x) {
    u <- 4 * (x - exact$skill("C"))
    sum(exact$mass * exp(u / 2) / (2 * cosh(u / 2) + exp(-1)))
  }, 0))
  for (inference in c("bp", "sampler")) {
    fit <- fixed_terms_fit("traits", inference)
    found <- suppressMessages(predict(fit, results_of("N C")))
    expect_within(found$p_win, expected, 0.015)
  }
  expect_identical(nrow(skills(fit)), 3L)
})

test_that("with drift they shift where founders and entrants start", {
  matches <- seeded_league(
    1, 400, 16, traits = c(mass = 0.6), drift = 0.1, years = 2
  )
  late <- sprintf("P%03d", 1:150)
  early <- matches$date < "2000-09-01" &
    (matches$player1 %in% late | matches$player2 %in% late)
  fit <- fit_bp(
    matches[!early, ], drift = TRUE, traits = attr(matches, "traits")
  )
  expect_within(coef(fit)[["mass"]], 0.6, 0.12)
  expect_within(coef(fit)[c("entry_mean", "entry_sd")], c(0, 1), 0.3)
})

test_that("traits that cannot serve are refused, and missing ones reported", {
  traits <- data.frame(player = c("A", "B", "C"), mass = c(1, 2, 4))
  refused <- function(traits, ...) {
    expect_refusal(fit_bp(term_matches(), traits = traits), ...)
  }
  refused(traits["mass"], "argument", "player")
  refused(traits[c(1, 1, 2), ], "trait", "more than one row")
  refused(transform(traits, mass = 1), "trait", "does not vary")
  refused(transform(traits, player = tolower(player)), "trait", "spelt")
  refused(transform(traits, pounds = 2.2 * mass + 1), "trait", "collinear")
  refused(transform(traits, sex = "f"), "columns", "numeric")
  with_message(
    pairkern(term_matches(), logistic_kernel(), traits = traits[1:2, ]),
    "missing_traits"
  )
})
