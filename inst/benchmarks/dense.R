# Default fits by the latent engine, of players who met many times, beside
# glmnet's point estimate and BTm() on the tennis. Source this file and call
# bench_dense(), or bench_orders() for finishing orders and styles.

fits <- new.env()
source(system.file("benchmarks", "fits.R", package = "pairkern"), fits)

real_table <- function(name) {
  utils::read.csv(file.path(Sys.getenv("PAIRKERN_DATA"), "tables", name))
}

random_votes <- function(votes, covariates = NULL) {
  pairkern::simulate_matches(
    pairkern::kernel_bradley_terry(0.4), 200, votes / 100,
    covariates = covariates
  )
}

# By 50,000 judges, on 20,000 prompts.
judged_votes <- function() {
  pairkern::simulate_matches(
    pairkern::kernel_bradley_terry(0.5), 200, 1e4,
    judge = c(n = 5e4, taste = 0.3, side_bias = 0.2, sharpness = 0.3),
    context = list(prompt = stats::setNames(rep(0.7, 2e4), 1:2e4))
  )
}

# Each gives the arguments of pairkern().
dense_cases <- function(quick) {
  effects <- c(a = 0.25, b = -0.1, c = 0.05, d = 0)
  votes <- function(size) function() list(random_votes(size))
  shifted <- function(size) {
    function() list(random_votes(size, effects), covariates = names(effects))
  }
  cases <- list(
    "A Premier League season" = function() {
      seasons <- real_table("premier_league.csv")
      list(seasons[seasons$season == "2015-16", ])
    },
    "Chatbot Arena's counts" = function() list(real_table("arena_counts.csv")),
    "Crowd votes, with a covariate" = function() {
      votes <- real_table("llm_votes.csv")
      votes$gap <- votes$left_length - votes$right_length
      list(votes, covariates = "gap", judge = FALSE)
    },
    "Crowd votes, with workers and prompts" = function() {
      list(real_table("llm_votes.csv"), context = "prompt")
    },
    "Translations, with judges and sentences" = function() {
      list(real_table("wmt15_fin_eng.csv"), context = "sentence")
    },
    "A million votes, with judges and prompts" = function() {
      list(judged_votes(), context = "prompt")
    },
    "100,000 votes" = votes(1e5), "A million votes" = votes(1e6),
    "100,000 votes, four covariates" = shifted(1e5),
    "A million votes, four covariates" = shifted(1e6),
    "Ten Premier League seasons, with drift and margins" = function() {
      list(real_table("premier_league.csv"), drift = TRUE, margin = TRUE)
    },
    "Baboons, with drift" = function() list(EloRating::baboons1, drift = TRUE),
    "Formula 1, with drift" = function() {
      list(real_table("races.csv"), drift = TRUE)
    }
  )
  if (quick) cases[1:2] else cases
}

# Runs in a fresh process, with a seed for each run. Only Linux reports the peak
# of resident memory.
measure_dense <- function(arguments, runs = 3) {
  options(cli.progress_show_after = Inf)
  fit <- function(seed) {
    arguments$control <- pairkern::pairkern_control(seed = seed)
    suppressWarnings(suppressMessages(do.call(pairkern::pairkern, arguments)))
  }
  pairkern::pairkern(data.frame(winner = "a", loser = "b"))
  found <- vapply(seq_len(runs), function(seed) {
    gc()
    seconds <- system.time(made <- fit(seed))[["elapsed"]]
    c(seconds, summary(made)$ess)
  }, numeric(2))
  status <- if (file.exists("/proc/self/status")) readLines("/proc/self/status")
  peak <- gsub("\\D", "", grep("^VmHWM", status, value = TRUE))[1]
  data.frame(
    seconds = stats::median(found[1, ]), slowest = max(found[1, ]),
    ess = min(found[2, ]), gigabytes = as.double(peak) * 1024 / 1e9
  )
}

# Plackett-Luce orders of eight, in which a player has 80 races.
random_races <- function(count) {
  player <- c(replicate(count, sample.int(count / 10, 8, useHash = TRUE)))
  race <- rep(seq_len(count), each = 8)
  form <- stats::rnorm(count / 10)[player] - log(stats::rexp(8 * count))
  data.frame(race, player = player[order(race, -form)], place = 1:8)
}

bench_orders <- function(quick = FALSE) {
  cases <- list(
    "Card decks, with styles" = function() {
      list(real_table("card_decks.csv"), styles = TRUE)
    },
    "Ten seasons of Formula 1" = function() list(real_table("races.csv")),
    "53,715 best and worst of four" = function() {
      list(real_table("best_worst.csv"))
    },
    "100,000 races of eight" = function() list(random_races(1e5))
  )
  bench_dense(quick, if (quick) cases[1:2] else cases)
}

bench_dense <- function(quick = FALSE, cases = dense_cases(quick)) {
  table <- do.call(rbind, lapply(names(cases), function(name) {
    arguments <- cases[[name]]()
    matches <- arguments[[1]] <- pairkern::as_matches(arguments[[1]])
    peer <- fits$time_calls(
      list(glmnet = fits$ridge_call(matches, arguments$covariates)), matches
    )
    cbind(
      method = name, peer[c("matches", "players")],
      callr::r(measure_dense, list(arguments)), glmnet = peer$seconds
    )
  }))
  tennis <- pairkern::case_study_data("tennis")
  if (quick) tennis <- tennis[1:300, ]
  peer <- fits$peer_calls(tennis)[["BradleyTerry2::BTm"]]
  cbind(table, btm = fits$time_call(peer)$seconds)
}
