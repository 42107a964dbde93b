# The draw surface: a square matrix of Chebyshev coefficients.
term_draws <- function() {
  new_term(
    "outcome", "draw", "draw",
    label = "the draw surface", argument = "draws",
    specify = function(matches, arguments, call) arguments["draws"],
    start = start_draws,
    recipe = function(kernel, periods, ...) {
      terms <- kernel[["draw"]]
      if (!is.null(terms)) {
        if (is.null(kernel[["advantage"]])) terms <- (terms + t(terms)) / 2
        list(name = "draws", values = list(terms = terms))
      }
    },
    keep = function(kernel, values) replace(kernel, "draw", values),
    averaged = function(kernel, periods, ...) {
      values <- list(
        constant = kernel$draw[1, 1],
        # Under trends, each draw would pin two offsets together, and strengths
        # could not trade places with offsets unseen.
        trends = length(kernel$draw) > 1 && !is_labelled(kernel)
      )
      # Halfway from Davidson's law to an ordered logit.
      if (!is.null(kernel[["offsets"]])) values$floor <- -0.25
      # Saved fits may have none.
      values$ceiling <- kernel[["offsets"]]$draw_spread$ceiling
      list(name = "draw_trends", values = values)
    },
    keep_mean = function(kernel, values, surfaces) {
      size <- nrow(kernel$draw)
      kernel$draw <- if (size > 1) surfaces(size)$draw else values$terms
      kernel
    },
    coef = function(kernel) {
      terms <- kernel[["draw"]]
      if (length(terms) > 1) {
        entries_of(terms, "d")
      } else {
        c(draw = exp(as.double(terms)))
      }
    },
    df = function(kernel) c(draw = if (length(kernel$draw) > 1) NA else 1),
    summarise = function(kernel, level) {
      list(draw_rates = if (!is.null(kernel$draw)) {
        by_level(function(skill) draw_probability(kernel, skill, skill))
      })
    },
    describe = function(x) c(Draws = describe_draws(x))
  )
}

start_draws <- function(model, specification, games, control) {
  modelled <- specification$draws == "model"
  drawn <- sum(games$weight[games$result == 0.5])
  free <- modelled && is.null(model$kernel$draw) &&
    (drawn > 0 || isTRUE(specification$expect_draws))
  if (!modelled) model$kernel$draw <- NULL
  if (free) {
    terms <- control$draw_degree %||% if (is_flexible(model$kernel)) 8 else 1
    weight <- 2 * (drawn + 0.5) / (sum(games$weight) - drawn + 0.5)
    model$kernel$draw <- widen_draw(matrix(log(weight)), terms)
  }
  model$free[["draw"]] <- free
  model
}

widen_draw <- function(draw, terms) {
  if (is.null(draw) || nrow(draw) >= terms) {
    return(draw)
  }
  wider <- matrix(0, terms, terms)
  wider[seq_len(nrow(draw)), seq_len(nrow(draw))] <- draw
  wider
}

describe_draws <- function(x) {
  if ((x[["drawn"]] %||% 0) == 0) {
    return(describe_draw_rates(x))
  }
  share <- x$drawn / (x$matches + (x$draws == "drop") * x$drawn)
  paste0(
    format_count(x$drawn), " (", format_chance(share), "), ",
    switch(x$draws,
      model = paste("modelled.", describe_draw_rates(x)),
      half = "each counted as half a win for each side.",
      drop = "dropped, and not counted above."
    )
  )
}

describe_draw_rates <- function(x) {
  if (is.null(x$draw_rates)) {
    return(NULL)
  }
  rates <- format_chance(x$draw_rates)
  spread <- x[["spreads"]]["draw_spread"]
  paste0(
    if (all(rates == rates[1])) {
      paste("Equals draw", rates[1], "of the time, weak or strong.")
    } else {
      sprintf(
        "Equals draw %s of the time if weak, %s if middling and %s if strong.",
        rates[1], rates[2], rates[3]
      )
    },
    if (isTRUE(spread > 0)) {
      sprintf(
        " Players' own odds of a draw differ by a typical factor of %s.",
        format_fixed(exp(spread), 1)
      )
    }
  )
}
