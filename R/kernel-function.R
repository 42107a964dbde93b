#' @rdname kernel_bradley_terry
#' @order 4
#' @export
as_kernel <- function(x) {
  check_kernel(x)
}

check_kernel <- function(x, arg = rlang::caller_arg(x),
                         call = rlang::caller_env()) {
  if (inherits(x, "pairkern")) {
    return(check_version(x, call)$kernel)
  }
  if (inherits(x, "pairkern_kernel")) {
    return(check_version(x, call))
  }
  if (!is.function(x)) {
    abort_argument(x, "a kernel, a fit or a function of two skills", arg, call)
  }
  fun <- self_contained(x)
  check_chances(fun, call)
  new_kernel("function", fun = fun)
}

# A fit sees no log odds beyond 40, so no result is ever impossible.
family_function <- function() {
  new_family("custom", values = function(kernel) {
    limit <- kernel$limit %||% 40
    list(log_odds = function(x, y) {
      pmin(pmax(stats::qlogis(call_kernel(kernel$fun, x, y)), -limit), limit)
    })
  })
}

check_chances <- function(fun, call) {
  skills <- c(0.001, (seq_len(20) - 0.5) / 20, 0.999)
  x <- rep(skills, length(skills))
  y <- rep(skills, each = length(skills))
  chances <- matrix(call_kernel(fun, x, y, call), length(skills))
  total <- chances + t(chances)
  worst <- which.max(abs(total - 1))
  if (abs(total[worst] - 1) > 1e-6) {
    abort_input(
      "A kernel must have b(x, y) + b(y, x) = 1.", "kernel", call,
      x = "At x = {x[worst]} and y = {y[worst]} the sum is
           {signif(total[worst], 7)}."
    )
  }
  edge <- chances[x > y] - 0.5
  if (max(edge) < 1e-6 && min(edge) < -1e-6) {
    warn_input(
      "This kernel favours the lower skill, so rankings will be upside down.",
      "reversed_kernel",
      "b(x, y) is the chance that x wins. Are x and y swapped?"
    )
  }
}

call_kernel <- function(fun, x, y, call = NULL, what = "The kernel function") {
  if (length(x) == 0) {
    return(numeric())
  }
  chances <- rlang::try_fetch(fun(x, y), error = function(cause) {
    abort_pairkern(
      "{what} failed when given two vectors of skills.", "kernel",
      parent = cause, call = call
    )
  })
  if (!is.numeric(chances) || length(chances) != length(x)) {
    abort_input(
      "{what} must return one number for each pair of skills.", "kernel", call,
      "Write it with vectorised operations, or wrap it in {.fn Vectorize}."
    )
  }
  bad <- which(is.na(chances) | chances < -1e-12 | chances > 1 + 1e-12)[1]
  if (!is.na(bad)) {
    abort_input(
      "{what} must return probabilities, but gives {chances[bad]}
       at x = {signif(x[bad], 4)} and y = {signif(y[bad], 4)}.", "kernel", call
    )
  }
  pmin(pmax(as.double(chances), 0), 1)
}

# The function, in an environment that holds a copy of each variable that it
# takes from outside a package. A function that calls itself finds its own copy
# among the `copies` of the `originals` under way.
self_contained <- function(fun, originals = list(), copies = list()) {
  home <- environment(fun)
  if (is.null(home) || isNamespace(home)) {
    return(fun)
  }
  seen <- Position(function(original) identical(original, fun), originals)
  if (!is.na(seen)) {
    return(copies[[seen]])
  }
  kept <- new.env(parent = topenv(home))
  copy <- utils::removeSource(fun)
  environment(copy) <- kept
  used <- all.names(as.call(c(quote(list), formals(fun), body(fun))))
  for (name in setdiff(used, names(formals(fun)))) {
    owner <- defining_environment(name, home)
    if (is.null(owner)) next
    # An argument that an enclosing call left out has no value to keep.
    value <- tryCatch(list(get(name, owner)), error = function(e) NULL)
    if (is.null(value)) next
    value <- value[[1]]
    if (is.function(value)) {
      value <- self_contained(value, c(originals, fun), c(copies, copy))
    }
    assign(name, value, kept)
  }
  copy
}

# NULL if a package defines the name, or nothing does.
defining_environment <- function(name, env) {
  while (!identical(env, emptyenv()) && !isNamespace(env)) {
    if (exists(name, env, inherits = FALSE)) {
      return(env)
    }
    if (identical(env, globalenv())) break
    env <- parent.env(env)
  }
  NULL
}
