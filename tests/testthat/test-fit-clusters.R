test_that("an unused column by which results cluster is pointed out", {
  hint <- function(name, tie, ...) {
    ties <- setNames(list(rlang::rep_named(paste(1:30), tie)), name)
    votes <- judged_league(1, rounds = 400, context = ties)
    found <- NULL
    withCallingHandlers(
      pairkern(votes, "thurstone", ...),
      pairkern_message_clustered = function(message) {
        found <<- gsub("\\s+", " ", conditionMessage(message))
        invokeRestart("muffleMessage")
      }
    )
    found
  }
  for (name in c("prompt", "Scene ID", "questionId", "{source}")) {
    expect_match(hint(name, 0.6), sprintf('context = "%s"', name), fixed = TRUE)
  }
  expect_null(hint("prompt", 1))
  expect_null(hint("prompt", 0.6, context = "prompt"))
  expect_null(hint("prompt_length", 0.6))
})

test_that("moments recover the spread of offsets", {
  withr::local_seed(1)
  votes <- judges_study()$random_votes(0.3, 0.6, votes = 1e5, prompts = 3000)
  arguments <- fit_arguments(context = "prompt")
  matches <- as_matches(votes)
  specification <- specify(matches, arguments)
  blocks <- starting_model(
    specification, as_games(matches, specification), arguments$control
  )$kernel$offsets
  spreads <- vapply(tail(blocks, 2), `[[`, 0, "spread")
  expect_within(spreads, c(0.3, 0.6), 0.08)
})
