# Drawing from the posterior with the latent engine. A sample's `parts` are runs
# of its rows that share a model: a `kernel`, and those of its terms that are
# `free`, and so averaged over.

# Skills that move by a learned rate may also jump, unless try_jumps() has found
# that they do not.
sample_part <- function(fit, moving = FALSE) {
  free <- fit$free & moving
  free[["kernel"]] <- free[["kernel"]] &&
    !is.null(kernel_family(fit$kernel)$averaged)
  untried <- is.null(fit$statistics) || !is.null(fit$layout$sides)
  if (free[["rate"]] && untried) free[["jumps"]] <- TRUE
  kernel <- fit$kernel
  if (identical(fit$plan$engine, "bp")) kernel$offsets <- NULL
  if (is_free(free, "jumps")) {
    kernel$drift$jumps <- kernel$drift$jumps %||% (0.01 / fit$periods$year)
  }
  part <- list(kernel = kernel, free = free)
  warped <- free[["kernel"]] && is_flexible(kernel)
  if (warped && !is.null(fit$plan[["orders"]])) {
    part$changes <- depth_recipes(fit$plan$orders)
  }
  part
}

# A flexible kernel that was learned says nothing of the spacing of percentiles.
needs_respacing <- function(fit) {
  fit$free[["kernel"]] && is_flexible(fit$kernel) && !has_spacing(fit$kernel)
}

# Whether the model says more of skills than their order.
has_spacing <- function(kernel) {
  drifts(kernel) || any(c("context", "traits", "teams") %in% names(kernel))
}

# The model of a fit's own sample, or else the posterior given its kernel.
main_part <- function(fit) {
  fit$sample$parts[[1]] %||% sample_part(fit)
}

is_averaged <- function(fit, part = TRUE) {
  any(main_part(fit)$free[part])
}

part_model <- function(part, periods, layout = NULL) {
  model <- engine_model(part$kernel, part$free, periods, layout, TRUE)
  blocks <- part$kernel[["offsets"]]
  if (!is.null(blocks)) {
    model <- append(model, list(offsets = offsets_recipe(blocks)), 1)
  }
  utils::modifyList(model, as.list(part$changes))
}

# Chains at their start, which end with the calling function. With `guesses`,
# they move one player at a time.
local_chains <- function(fit, part, seed, guesses = NULL,
                         frame = rlang::caller_env()) {
  threads <- thread_count(fit$arguments$control)
  games <- engine_games(fit$games, fit$periods, fit$kernel, fit$layout)
  if (!is.null(part$kernel[["offsets"]])) {
    games$offsets <- offset_design(part$kernel, fit$games)
    games$labelled <-
      if (is_labelled(part$kernel)) labelled_games(fit$games, games)
  }
  if (!is.null(fit$plan[["orders"]])) {
    games <- with_orders(games, fit$plan$orders, fit$kernel)
  }
  if (!is.null(part$changes[["places"]])) part$changes$places$values$size <- 2
  chains <- cpp_start_chains(
    part_model(part, fit$periods, fit$layout), games, guesses,
    list(chains = sampler_chains, seed = seed, threads = threads),
    engine_progress()
  )
  end <- as.call(list(function() cpp_end_chains(chains$chains)))
  do.call(on.exit, list(end, TRUE), envir = frame)
  kept <- c("label", "player", "names")
  c(chains, list(
    seed = seed, threads = threads, guided = !is.null(guesses),
    offsets = lapply(games[["offsets"]], function(x) x[names(x) %in% kept])
  ))
}

# By chain, the iterations to `warm` up for, the draws to be `kept`, the
# iterations from one to the next, and the `most` iterations to make if they mix
# poorly. Cheap leagues get more, since their readers look at every digit. With
# a given `thin` they never go on, so a long run warms up for longer instead.
chain_lengths <- function(fit, chains, kept = NULL, thin = NULL) {
  affordable <- policy("latent_work") / chains$cost
  if (chains$guided) {
    most <- if (is.null(thin)) 10 * kept else 0
    return(list(warm = 15, kept = kept, thin = thin %||% 1, most = most))
  }
  least <- policy("least_draws")
  # Where even the fewest iterations would take minutes, there are fewer.
  share <- max(0.4, min(1, policy("most_work") / (least * chains$cost)))
  iterations <- min(max(affordable, share * least * 0.6), 2500)
  room <- max(least, policy("kept_skills") / count_scores(fit))
  kept <- kept %||% round(iterations / ceiling(iterations / room))
  # Many scores take longer to settle, but may have only a share of the work.
  settling <- min(
    2 * sqrt(count_scores(fit)), policy("most_work") / (20 * chains$cost)
  )
  warm <- max(affordable / 2, share * c(settling, 48))
  further <- max(policy("most_work") / chains$cost, share * least)
  further <- min(further, 20 * least)
  list(
    warm = round(max(min(warm, 200), kept * (thin %||% 0) / 10)), kept = kept,
    thin = thin %||% max(1, round(iterations / kept)),
    most = if (is.null(thin)) max(150 * affordable, further) else 0
  )
}

# Chains that mix poorly go on for between a fifth and as long again, time after
# time. Short chains understate their worth, so each time goes half of the way
# that it suggests, on a logarithmic scale.
draw_sample <- function(fit, part, chains, kept = NULL, thin = NULL,
                        call = NULL) {
  lengths <- chain_lengths(fit, chains, kept, thin)
  check_sample_size(fit, lengths$kept, chains$offsets, call)
  done <- 0
  total <- lengths$warm + lengths$kept * lengths$thin
  if (!is.null(call)) report_long_sample(fit, chains$cost, total)
  show <- engine_progress()
  stage <- function(iterations) {
    from <- done
    done <<- done + iterations
    total <<- max(total, done)
    function(name, share) show(name, (from + share * iterations) / total)
  }
  draw <- function(rows) {
    progress <- stage(rows * thin)
    cpp_draw_chains(chains$chains, rows, thin, chains$threads, progress)
  }
  progress <- stage(lengths$warm)
  chains$cost <-
    cpp_warm_chains(chains$chains, lengths$warm, chains$threads, progress)
  lengths <- chain_lengths(fit, chains, kept, thin)
  thin <- lengths$thin
  total <- done
  run <- draw(lengths$kept)
  wanted <- wanted_worth(kept)
  repeat {
    rows <- nrow(run$skills) / sampler_chains
    sample <- as_sample(fit, part, spaced_rows(run, kept %||% rows), chains)
    attr(sample$diagnostics, "wanted") <- wanted
    if (done >= lengths$most || is.null(mixing_problem(sample$diagnostics))) {
      return(sample)
    }
    needed <- done * wanted / least_worth(sample$diagnostics)
    total <- min(needed, lengths$most)
    # Half of them and a fifth more must still be as many as are kept.
    if (rows >= 1.7 * max(lengths$kept, policy("least_draws"))) {
      rows <- ceiling(rows / 2)
      run <- spaced_rows(run, rows)
      thin <- 2 * thin
    }
    further <- max(min(sqrt(needed / done) - 1, 1, na.rm = TRUE), 0.2)
    run <- Map(join_chains, run, draw(ceiling(rows * further)))
  }
}

# Even independent draws can look to be worth a quarter of their number, and
# whoever asks for few is not told that they are few.
wanted_worth <- function(kept) {
  least <- policy("least_draws")
  if (isTRUE(sampler_chains * kept < 2 * least)) 0 else min(least, kept)
}

# So many rows of each chain.
spaced_rows <- function(run, count) {
  rows <- matrix(seq_len(nrow(run$skills)), ncol = sampler_chains)
  rows <- rows[ceiling(seq_len(count) * as.double(nrow(rows)) / count), ]
  lapply(run, function(draws) draws[rows, , drop = FALSE])
}

join_chains <- function(first, further) {
  chain <- function(x) sort(rep_len(seq_len(sampler_chains), nrow(x)))
  rbind(first, further)[order(c(chain(first), chain(further))), , drop = FALSE]
}

# The part gains its `rows` of the `draws`; their `parameters`, as the engine
# has them and as named `values`; the `terms` at their means; and the
# `covariance` of the effects; and any `offsets`, with the `panel` of judges.
# Draws that are respaced keep the `skills` that suit their kernels beside them.
as_sample <- function(fit, part, run, chains) {
  part$rows <- seq_len(nrow(run$skills))
  part$parameters <- run$parameters
  found <- cpp_drawn_terms(
    part_model(part, fit$periods, fit$layout), run$parameters
  )
  part[names(found)] <- found
  if (length(chains$offsets) > 0) {
    part[c("offsets", "panel")] <- list(kept_offsets(chains, run), run$panel)
  }
  respaced <- needs_respacing(fit) && fit$plan$engine == "sampler"
  sample <- list(
    draws = if (respaced) respace(run$skills, chains$seed) else run$skills,
    skills = if (respaced) run$skills, parts = list(part), periods = fit$periods
  )
  sample <- with_usual_field(fit, sample)
  c(sample, list(diagnostics = sample_diagnostics(fit, sample, chains$guided)))
}

check_sample_size <- function(fit, kept, offsets, call) {
  control <- fit$arguments$control
  sizes <- vapply(offsets, function(block) length(block$label), 0)
  whole <- sizes <= policy("most_kept_offsets") |
    startsWith(as.character(names(sizes)), "style")
  drawn <- count_scores(fit) + sum(sizes[whole])
  bytes <- 40 * sampler_chains * kept * drawn + 2000 * count_scores(fit) +
    300 * (count_pairs(fit) + sum(sizes))
  if (bytes > control$memory_limit * 1e9) {
    abort_too_large("These draws", bytes, control, "Ask for fewer.", call)
  }
}

report_long_sample <- function(fit, cost, iterations) {
  passes <- sampler_chains * iterations
  if (cost * passes > policy("announced_work")) {
    inform_pairkern(
      "This needs joint draws of the skills, for which the sampler makes
       {format_count(passes)} passes over {format_count(fit$statistics$pairs)}
       pairs. That can take many times as long as belief propagation.", "slow"
    )
  }
}

# New draws of the posterior that a fit's readers see.
fresh_sample <- function(fit, n, thin = NULL, call = rlang::caller_env(),
                         seed = sample.int(.Machine$integer.max, 1)) {
  part <- main_part(fit)
  plain <- is.null(fit$periods %||% fit$layout)
  guesses <- if (plain && trusts_marginals(fit)) {
    scores <- stats::qnorm(cpp_quantiles(fit$posterior, c(0.16, 0.84)))
    cbind(rowMeans(scores), (scores[, 2] - scores[, 1]) / 2)
  }
  chains <- local_chains(fit, part, seed, guesses)
  kept <- ceiling(n / sampler_chains)
  call <- call %||% rlang::current_env()
  sample <- draw_sample(fit, part, chains, kept, thin, call)
  warn_unmixed(sample$diagnostics)
  sample
}
