# The shift in log odds for the side that has the advantage.
term_advantage <- function() {
  new_term(
    "effect", "advantage", "advantage",
    label = "the advantage", argument = "advantage",
    specify = function(matches, arguments, call) {
      advantage <- arguments$advantage
      list(
        advantage = models_advantage(matches, advantage, call),
        ignore_advantage = isFALSE(advantage),
        shift = if (is.numeric(advantage)) as.double(advantage)
      )
    },
    start = start_advantage,
    recipe = function(kernel, periods, ...) {
      values <- list(shift = kernel[["advantage"]])
      if (!is.null(values$shift)) list(name = "advantage", values = values)
    },
    keep = function(kernel, values) {
      kernel$advantage <- c(values$shift)
      kernel
    },
    coef = function(kernel) c(advantage = kernel[["advantage"]]),
    effects = function(kernel) rbind(advantage = 1),
    df = function(kernel) c(advantage = 1),
    summarise = advantage_fields,
    describe = function(x) c(Advantage = describe_advantage(x))
  )
}

models_advantage <- function(matches, advantage, call) {
  sides <- matches[["advantage"]]
  if (is.null(advantage)) {
    return(!is.null(sides))
  }
  if (!rlang::is_bool(advantage) &&
    !(is_number(advantage) && abs(advantage) <= 20)) {
    expected <- "NULL, TRUE, FALSE or a shift in log odds between -20 and 20"
    abort_argument(advantage, expected, "advantage", call)
  }
  if (!isFALSE(advantage) && !any(sides != 0)) {
    abort_pairkern(
      c(
        "The matches do not say that any side had the advantage.",
        i = "Name the column with {.code as_matches(advantage = )}. It is never
             taken from the order of the columns."
      ),
      "no_advantage",
      call = call
    )
  }
  !isFALSE(advantage)
}

start_advantage <- function(model, specification, games, control) {
  given <- model$kernel[["advantage"]]
  fixed <- specification$shift %||% given
  free <- is.null(fixed) && any(games$advantage != 0)
  shift <- if (free) 0 else if (!specification$ignore_advantage) fixed
  if (!identical(shift, given)) model$kernel$advantage_se <- NULL
  model$kernel$advantage <- shift
  model$free[["advantage"]] <- free
  model
}

advantage_fields <- function(kernel, level) {
  shift <- kernel[["advantage"]]
  se <- kernel[["advantage_se"]]
  margin <- stats::qnorm((1 + level) / 2) * se
  list(
    advantage = shift, advantage_se = se,
    advantage_lower = if (!is.null(se)) shift - margin,
    advantage_upper = if (!is.null(se)) shift + margin, level = level
  )
}

describe_advantage <- function(x) {
  shift <- x[["advantage"]]
  if (is.null(shift)) {
    return(NULL)
  }
  se <- x[["advantage_se"]]
  error <- if (isTRUE(is.finite(se))) {
    digits <- min(6, max(2, 1 - floor(log10(se))))
    sprintf(
      " (standard error %s; %s interval %s to %s)", format_fixed(se, digits),
      format_level(x$level), format_fixed(x$advantage_lower, digits),
      format_fixed(x$advantage_upper, digits)
    )
  } else {
    digits <- 2
    if (!is.null(se)) " (the matches do not determine it)"
  }
  paste0(
    format_fixed(shift, digits), " in log odds", error,
    ". Between equals, the side that has it wins ",
    format_chance(stats::plogis(shift)),
    if (is.null(x$draw_rates)) " of the time." else " of decided games."
  )
}
