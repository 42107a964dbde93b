# One sweep of belief propagation beside the limits of the machine, on one core.
# Source this file and call bench_sweep().

bench_sweep <- function(quick = FALSE) {
  engine <- asNamespace("pairkern")
  kernel <- pairkern::as_kernel(function(x, y) stats::plogis(7 * (x - y)))
  sets <- list(
    tennis = pairkern::case_study_data("tennis"),
    league = pairkern::simulate_matches(kernel, 1024, if (quick) 8 else 64),
    million = pairkern::simulate_matches(kernel, if (quick) 1e3 else 1e5, 20)
  )
  # As pairkern() chooses by default.
  precision <- c(tennis = "double", league = "single", million = "single")
  games <- lapply(sets, function(matches) {
    plain <- list(advantage = FALSE, draws = "drop")
    engine$engine_games(engine$as_games(matches, plain))
  })
  model <- engine$engine_model(kernel)
  # The widest comes last, and so stays selected.
  do.call(rbind, lapply(engine$cpp_instruction_sets(), function(instructions) {
    engine$cpp_select_instruction_set(instructions)
    limits <- engine$cpp_machine_limits(1L)
    do.call(rbind, lapply(names(sets), function(name) {
      single <- precision[[name]] == "single"
      sweep <- engine$cpp_time_sweep(games[[name]], model, single, 1L)
      data.frame(
        instructions = instructions, data = name, precision = precision[[name]],
        messages = sweep$messages, seconds = sweep$seconds,
        gigaflops = limits[[precision[[name]]]] / 1e9,
        gigabytes = limits$bandwidth / 1e9
      )
    }))
  }))
}
