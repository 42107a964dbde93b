# The time that Stan takes to sample the Bayesian Bradley-Terry model which
# pairkern(matches, "bradley_terry") fits. Source this file and call
# bench_stan(). Without rstan, the times are missing.

# Non-centred and vectorised, with the scale applied once for each player.
stan_program <- function() {
  arrays <- if (utils::packageVersion("rstan") >= "2.26") {
    "array[matches] int winner; array[matches] int loser;"
  } else {
    "int winner[matches]; int loser[matches];"
  }
  paste("
    data {
      int players;
      int matches;", arrays, "
    }
    parameters {
      vector[players] z;
      real<lower=0> spread;
    }
    model {
      vector[players] strength = spread * z;
      spread ~ normal(0, 5);
      z ~ logistic(0, 1);
      target += bernoulli_logit_lpmf(1 | strength[winner] - strength[loser]);
    }
  ")
}

# The fewest leading draws, in steps of 50, that give every player a bulk
# effective sample size of `wanted`.
draws_needed <- function(draws, wanted) {
  for (count in seq(50, nrow(draws), by = 50)) {
    short <- Position(function(player) {
      suppressWarnings(posterior::ess_bulk(draws[1:count, player])) < wanted
    }, seq_len(ncol(draws)))
    if (is.na(short)) {
      return(count)
    }
  }
  NA
}

# One chain, charged for its warm-up and only for the draws that were needed.
time_chain <- function(model, data, warmup, wanted, means) {
  for (kept in wanted * c(3, 10, 30)) {
    chain <- suppressWarnings(rstan::sampling(
      model, data,
      chains = 1, warmup = warmup, iter = warmup + kept, seed = 1, refresh = 0
    ))
    draws <- as.matrix(chain, pars = "z")
    needed <- draws_needed(draws, wanted)
    if (!is.na(needed)) break
  }
  data.frame(
    warmup = warmup, draws = needed, effective = wanted,
    seconds = sum(rstan::get_elapsed_time(chain) * c(1, needed / kept)),
    difference = sqrt(mean((colMeans(stats::plogis(draws)) - means)^2))
  )
}

bench_stan <- function(quick = FALSE) {
  # Stan's default warm-up, and the shortest that fits its adaptation windows.
  warmups <- c(1000, 150)
  if (!requireNamespace("rstan", quietly = TRUE)) {
    return(data.frame(warmup = warmups, seconds = NA))
  }
  matches <- pairkern::case_study_data("tennis")
  if (quick) matches <- matches[1:300, ]
  stopifnot(all(matches$result == 1))
  ours <- pairkern::skills(pairkern::pairkern(matches, "bradley_terry"))
  data <- list(
    players = nrow(ours), matches = nrow(matches),
    winner = match(matches$player1, ours$player),
    loser = match(matches$player2, ours$player)
  )
  # Debian's BH package holds no headers, and relies on the system's.
  boost <- system.file("include", package = "BH")
  if (!nzchar(boost)) boost <- "/usr/include"
  compiling <- system.time(
    model <- rstan::stan_model(model_code = stan_program(), boost_lib = boost)
  )
  chains <- lapply(warmups, function(warmup) {
    time_chain(model, data, warmup, if (quick) 100 else 400, ours$mean)
  })
  cbind(
    do.call(rbind, chains),
    compiling = compiling[["elapsed"]],
    package = paste("rstan", utils::packageVersion("rstan"))
  )
}
