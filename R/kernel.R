# A kernel is a family with its `parameters`, and a slot for each further term
# that is modelled.
new_kernel <- function(family, parameters = numeric(), ...) {
  structure(
    list(
      format = format_version, family = family, parameters = parameters, ...
    ),
    class = "pairkern_kernel"
  )
}

#' @rdname kernel_bradley_terry
#' @order 5
#' @export
fitted_kernel <- function(fit) {
  check_fit(fit)$kernel
}

#' @rdname kernel_bradley_terry
#' @order 6
#' @export
win_probability <- function(kernel, x, y, advantage = 0) {
  stats::plogis(checked_odds(kernel, x, y, advantage)$win)
}

#' @rdname kernel_bradley_terry
#' @order 7
#' @export
draw_probability <- function(kernel, x, y, advantage = 0) {
  outcome_chances(checked_odds(kernel, x, y, advantage))$draw
}

checked_odds <- function(kernel, x, y, advantage, call = rlang::caller_env()) {
  kernel <- check_kernel(kernel, call = call)
  check_skills(x, call = call)
  check_skills(y, call = call)
  if (!is.numeric(advantage) || !all(advantage %in% c(-1, 0, 1))) {
    abort_argument(advantage, "a vector of 1, 0 and -1", "advantage", call)
  }
  sizes <- lengths(list(x, y, advantage))
  size <- unique(sizes[sizes != 1])
  if (length(size) > 1) {
    abort_pairkern(
      "{.arg x}, {.arg y} and {.arg advantage} must have one length, or length
       1, not lengths {sizes}.", "argument",
      call = call
    )
  }
  size <- c(size, 1)[1]
  kernel_odds(kernel, rep_len(x, size), rep_len(y, size), advantage)
}

check_skills <- function(x, arg = rlang::caller_arg(x),
                         call = rlang::caller_env()) {
  if (!is.numeric(x) && !(is.logical(x) && all(is.na(x)))) {
    abort_argument(x, "a numeric vector", arg, call)
  }
  outside <- which(x < 0 | x > 1)
  if (length(outside) > 0) {
    abort_pairkern(
      c(
        "{.arg {arg}} must lie in [0, 1], but element {outside[1]} is
         {x[outside[1]]}.",
        i = "The 90th percentile is a skill of 0.9."
      ),
      "argument",
      call = call
    )
  }
}

# The log odds of a `win` against a loss, and the log weight of a `draw`.
kernel_odds <- function(kernel, x, y, advantage = 0) {
  known <- !is.na(x) & !is.na(y)
  kernel$limit <- Inf
  odds <- cpp_odds(
    engine_model(kernel), as.double(x[known]), as.double(y[known]),
    as.double(rep_len(advantage, length(x))[known])
  )
  odds <- odds[replace(cumsum(known), !known, NA), , drop = FALSE]
  list(win = unname(odds[, "win"]), draw = unname(odds[, "draw"]))
}

# Those of a `win`, a `loss` and a `draw`, by the engine's outcome law.
outcome_chances <- function(odds) {
  chances <- exp(cpp_log_chances(odds$win, odds$draw))
  chances[is.na(odds$win), ] <- NA
  as.list(as.data.frame(chances))
}
