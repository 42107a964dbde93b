logistic_kernel <- function(slope = 4) {
  as_kernel(function(x, y) stats::plogis(slope * (x - y)))
}

# From "A B" for each row's two players.
results_of <- function(pairs, result = 1, weight = 1, ...) {
  data.frame(
    player1 = sub(" .*", "", pairs), player2 = sub(".* ", "", pairs),
    result = result, weight = weight, ...
  )
}

small_tree <- function() {
  results_of(c("A B", "A D", "B C", "C B"), weight = c(2, 3, 1, 1))
}

small_loops <- function() {
  results_of(
    c("A B", "B C", "C A", "A D", "B D", "D C"),
    weight = c(6, 5, 1, 4, 3, 2)
  )
}

# A fit by plain belief propagation; `options` go to pairkern_control().
fit_bp <- function(matches, kernel = logistic_kernel(), ..., options = list()) {
  control <- do.call(pairkern_control, c(list(inference = "bp"), options))
  suppressMessages(pairkern(matches, kernel, ..., control = control))
}

seeded_league <- function(seed, players = 40, rounds = 10, ...,
                          kernel = logistic_kernel()) {
  withr::with_seed(seed, simulate_matches(kernel, players, rounds, ...))
}

# A column of skills(), named by player and in the order of the names.
by_player <- function(fit, column = "mean", ...) {
  table <- skills(fit, ...)
  sorted <- order(table$player, method = "radix")
  stats::setNames(table[[column]], table$player)[sorted]
}

chances_of <- function(forecasts) {
  cbind(forecasts$p_win, forecasts$p_draw, forecasts$p_loss)
}

evidence_of <- function(fit) {
  as.double(logLik(fit))
}

swap_sides <- function(matches, rows) {
  matches[rows, c("player1", "player2")] <-
    matches[rows, c("player2", "player1")]
  matches$result[rows] <- 1 - matches$result[rows]
  if (!is.null(matches[["advantage"]])) {
    matches$advantage[rows] <- -matches$advantage[rows]
  }
  matches
}

# An absolute bound on every element, where expect_equal() bounds the mean.
expect_within <- function(object, expected, bound, label = NULL) {
  label <- label %||% paste("The error in", deparse(substitute(object))[1])
  stopifnot(length(object) > 0, length(expected) %in% c(1, length(object)))
  testthat::expect_lte(max(abs(object - expected)), bound, label = label)
}

# Other processes load the installed package, which must be the one under test.
skip_unless_installed <- function() {
  path <- getNamespaceInfo("pairkern", "path")
  testthat::skip_if_not(
    dir.exists(file.path(path, "Meta")), "pairkern is loaded from source"
  )
}

# A data set as the reference values have it: no draws, self-matches or venues.
reference_matches <- function(name, ...) {
  data_path()
  matches <- suppressMessages(case_study_data(name, ...))
  matches$advantage <- NULL
  matches[matches$result != 0.5, ]
}

# Runs code in a new R process, and returns what it prints.
run_in_child <- function(code, seconds = 120) {
  testthat::skip_on_cran()
  skip_unless_installed()
  script <- withr::local_tempfile(
    lines = c(deparse(call(".libPaths", .libPaths())), deparse(code))
  )
  withr::local_envvar(R_TESTS = "")
  system2(
    file.path(R.home("bin"), "Rscript"), shQuote(script),
    stdout = TRUE, timeout = seconds
  )
}

# Twelve animals over three years, of whom C rises from 21 to 99 halfway.
takeover_group <- function(seed, rises = TRUE) {
  withr::local_seed(seed)
  day <- sort(sample(0:1095, 1500, TRUE))
  pairs <- replicate(1500, sample(12, 2))
  skill <- function(i) ifelse(rises & i == 3 & day > 550, 0.99, (i - 0.5) / 12)
  chance <- plogis(12 * (skill(pairs[1, ]) - skill(pairs[2, ])))
  data.frame(
    player1 = LETTERS[pairs[1, ]], player2 = LETTERS[pairs[2, ]],
    result = as.double(runif(1500) < chance), date = as.Date("2020-01-01") + day
  )
}

# Versions of an engine, each of which beats the one before.
ladder_league <- function(size, wins = 240, losses = 160) {
  names <- sprintf("v%02d", seq_len(size))
  data.frame(
    player1 = names[-1], player2 = names[-size], wins1 = wins, wins2 = losses
  )
}
