# Which engine gives a fit its posterior. The paper's, on the grid, is for large
# and sparse data. The latent engine takes the rest, as far as it can afford to,
# and averages over all that is learned.

# A plan has the `engine`, "bp" or "sampler", and the `reason` for it. It is
# NULL if the grid has yet to run, and must. `moving` are the parts that may be
# averaged over. If it reads any `orders` whole, it has those too.
plan_fit <- function(fit, control, moving = fit$free) {
  plan <- function(engine, reason) list(engine = engine, reason = reason)
  tried <- !is.null(fit$statistics)
  needed <- plan_of_need(fit, control, moving)
  if (!is.null(needed)) {
    return(needed)
  }
  if (!tried && (control$inference == "bp" ||
    !is_dense(fit$games, count_scores(fit)))) {
    return(NULL)
  }
  if (control$inference != "auto") {
    return(plan(control$inference, "It was asked for."))
  }
  reason <- reason_to_sample(fit, moving)
  if (!is.null(reason) && is_affordable(fit)) {
    plan("sampler", reason)
  } else if (tried) {
    plan("bp", propagation_reason(fit, reason))
  }
}

# For what the grid cannot carry, or NULL.
plan_of_need <- function(fit, control, moving) {
  plan <- function(reason, ...) list(engine = "sampler", reason = reason, ...)
  if (needs_sampler(fit$kernel)) {
    return(plan("These judges, contexts or styles need it."))
  }
  orders <- if (control$inference != "bp" && reads_orders(fit$kernel, moving)) {
    if (control$inference == "auto") {
      affordable_orders(fit)
    } else {
      whole_orders(fit$games)
    }
  }
  if (!is.null(orders)) {
    plan("Whole finishing orders need it.", orders = orders)
  }
}

# Whole orders pin paths so tightly that many periods mix slowly.
affordable_orders <- function(fit) {
  most <- policy(if (is.null(fit$periods)) "most_latent_scores" else "small")
  orders <- if (count_scores(fit) <= most) whole_orders(fit$games)
  paired <- !is.null(fit$kernel[["draw"]]) ||
    length(orders$left) > policy("most_latent_pairs")
  if (!paired || is_affordable(fit)) orders
}

reason_to_sample <- function(fit, moving) {
  if (is_dense(fit$games, count_scores(fit))) {
    "So many games pin the skills more finely than a grid holds them."
  } else if (any(moving) && is_small(fit$games)) {
    "So few players or games leave the model uncertain."
  } else {
    overconfidence(fit)
  }
}

is_dense <- function(games, scores = length(games$players)) {
  2 * sum(games$weight) > policy("dense_games") * scores
}

is_small <- function(games) {
  total <- sum(games$weight)
  total > 0 && (total <= policy("small_games") ||
    sum(tabulate(appearances(games)$player) > 0) <= policy("small_players"))
}

is_affordable <- function(fit) {
  count_scores(fit) <= policy("most_latent_scores") &&
    count_pairs(fit) <= policy("most_latent_pairs")
}

count_scores <- function(fit) {
  length(fit$periods$player %||% fit$games$players) +
    length(fit$layout$sides$owner)
}

# A pair counts once for each member of a side.
count_pairs <- function(fit) {
  ends <- fit$layout$sides %||% fit$periods %||% fit$games
  pairs <- fit$statistics$pairs %||% vctrs::vec_unique_count(vctrs::data_frame(
    a = pmin(ends$first, ends$second), b = pmax(ends$first, ends$second)
  ))
  side <- side_of(fit$layout$sides)
  pairs * max(1, length(side) / max(side, 1))
}

# Why propagation cannot be trusted, or NULL. It ignores loops, and so misses
# that all the skills of a small or dense league can slide together.
overconfidence <- function(fit) {
  statistics <- fit$statistics
  loops <- "Loops among the matches make belief propagation overconfident."
  if (!is.null(fit$periods) || !is.null(fit$layout$sides)) {
    # Few players who meet again and again make nothing but loops.
    if (is_small(fit$games)) loops
  } else if (statistics$message_change > policy("settled_change")) {
    "Belief propagation did not settle."
  } else if (isTRUE(statistics$inflation > policy("tolerated_inflation"))) {
    loops
  } else if (statistics$most_games > policy("dense_games")) {
    "Some pairs met too often for belief propagation to resolve their skills."
  } else if (needs_respacing(fit) && pinned(cpp_moments(fit$posterior))) {
    "The best kernel pins skills more tightly than the results can."
  }
}

propagation_reason <- function(fit, wanted_sampler) {
  inflation <- fit$statistics$inflation
  if (!is.null(wanted_sampler)) {
    "The league is too large to sample unasked."
  } else if (is.na(inflation) || !is.null(fit$periods %||% fit$layout$sides)) {
    "Nothing in the matches called for the sampler."
  } else {
    sprintf(
      "By estimate, the loops that it ignores would widen intervals by %.0f%%.",
      100 * max(0, inflation - 1)
    )
  }
}

# Learns what a specification asks for, from cold.
fit_games <- function(games, specification, control, ...) {
  family <- specification$family
  needs_grid <- !is.null(family) && is.null(the$families[[family]]$averaged)
  direct <- c(games[c("labels", "places")], specification["styles"])
  fit <- if (!needs_grid && (is_dense(games) || any(lengths(direct) > 0))) {
    unfitted(games, starting_model(specification, games, control))
  }
  plan <- if (!is.null(fit)) plan_fit(fit, control)
  if (is.null(plan)) fit <- best_fit(games, specification, control, ...)
  follow_plan(fit, control, plan = plan)
}

unfitted <- function(games, model) {
  periods <- model_periods(model, games)
  c(model, list(
    games = games, periods = periods,
    layout = model_layout(model$kernel, games, periods)
  ))
}

follow_plan <- function(fit, control, moving = fit$free, plan = NULL) {
  fit$plan <- plan %||% plan_fit(fit, control, moving)
  if (fit$plan$engine == "sampler") {
    return(latent_fit(fit, control, moving))
  }
  fit$kernel$offsets <- NULL
  fit
}

warn_unaffordable <- function(fit, control) {
  if (control$inference == "auto" && fit$plan$engine == "bp" &&
    !is.null(overconfidence(fit))) {
    warn_pairkern(
      c(
        "The intervals may be too narrow, and the league is too large to correct
         them unasked.",
        i = "Use {.code pairkern_control(inference = \"sampler\")} for sound
             ones, or {.code \"bp\"} to accept these."
      ),
      "overconfident"
    )
  }
}

# The fit as it would be had its kernel been known.
given_kernel <- function(fit) {
  if (posterior_of(fit)$given_kernel) {
    return(fit)
  }
  control <- fit$arguments$control
  known <- run_engine(
    fit$games, held_fixed(fit$kernel), control,
    periods = fit$periods, earlier = fit["statistics"], search = TRUE
  )
  known[c("arguments", "view", "labels")] <-
    list(fit$arguments, fit$view, fit$labels)
  follow_plan(known, control)
}
