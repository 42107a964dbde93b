# The calls around a fit. Source this file and call bench_calls() or
# bench_readers().

fits <- new.env()
source(system.file("benchmarks", "fits.R", package = "pairkern"), fits)

# On the AVX2 loops, which most machines have, if this one does.
bench_calls <- function(quick = FALSE) {
  engine <- asNamespace("pairkern")
  sets <- engine$cpp_instruction_sets()
  instructions <- if ("avx2" %in% sets) "avx2" else utils::tail(sets, 1)
  engine$cpp_select_instruction_set(instructions)
  on.exit(engine$cpp_select_instruction_set(""))
  two <- pairkern::case_study_data("tennis")
  six <- pairkern::case_study_data("tennis", 2019:2024)
  from <- as.Date("2023-01-01")
  if (quick) two <- two[1:300, ]
  if (quick) six <- six[six$date < from + 10, ]
  large <- pairkern::simulate_matches(
    fits$logistic_kernel, 1e4 / (1 + 9 * quick), 20
  )
  fit <- pairkern::pairkern(large)
  table <- rbind(
    fits$time_calls(list(
      chebyshev = fits$ranking(two), neural = fits$ranking(two, "neural"),
      auto = fits$ranking(two, "auto")
    ), two),
    fits$time_calls(list(
      rank_intervals = function() pairkern::rank_intervals(fit),
      goodness_of_fit = function() pairkern::goodness_of_fit(fit)
    ), large),
    fits$time_calls(list(backtest = function() {
      pairkern::backtest(six, from, window = Inf, drift = TRUE)
    }), six),
    fits$time_calls(fits$peer_calls(two)["BradleyTerry2::BTm"], two)
  )
  cbind(table, instructions)
}

# One run of each. `announced` is whether it said beforehand that it is slow.
bench_readers <- function(quick = FALSE) {
  matches <- pairkern::simulate_matches(
    fits$logistic_kernel, if (quick) 2e3 else 1e5, 20
  )
  fixtures <- matches[1:1000, ]
  draw <- function(plot) ggplot2::ggplotGrob(plot)
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  calls <- alist(
    fit <- pairkern(matches), skills(fit), ratings(fit), summary(fit),
    tidy(fit), glance(fit), logLik(fit), rank_intervals(fit), leaderboard(fit),
    probability_better(fit, fixtures$player1, fixtures$player2),
    skill_density(fit, fixtures$player1[1]), steepness(fit), predict(fit),
    augment(fit), residuals(fit), misfit(fit), suggest_matches(fit),
    simulate_season(fit, fixtures), draw(plot_skills(fit)),
    draw(plot_density(fit)), draw(plot_kernel(fit)), update(fit, fixtures),
    goodness_of_fit(fit), simulate(fit), sample_skills(fit, 100)
  )
  where <- list2env(
    list(matches = matches, fixtures = fixtures, draw = draw),
    parent = asNamespace("pairkern")
  )
  do.call(rbind, lapply(calls, function(call) {
    announced <- FALSE
    time <- system.time(withCallingHandlers(
      eval(call, where),
      pairkern_message_slow = function(condition) announced <<- TRUE
    ))
    name <- setdiff(all.names(call), c("<-", "fit", "draw"))[1]
    data.frame(call = name, seconds = time[["elapsed"]], announced)
  }))
}
