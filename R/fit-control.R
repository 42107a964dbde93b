#' Options for fitting
#'
#' The defaults suit almost all data.
#'
#' @param nodes The number of Chebyshev nodes on which every skill is held, a
#'   whole number from 8 to 1024. With `NULL`, each player has 32, and those of
#'   a player whose posterior is too narrow for them gather around it.
#' @param threads A whole number. `NULL` takes the option `pairkern.threads` if
#'   it is set. Otherwise it is one inside a forked process or a cluster's
#'   worker, and elsewhere the processors there are, up to eight (two under
#'   `R CMD check`), within a container's CPU quota and within `mc.cores`,
#'   `OMP_NUM_THREADS` and `OMP_THREAD_LIMIT` where those are numbers. Results
#'   do not depend on it.
#' @param inference A string. `"bp"` is the paper's method: the single best
#'   kernel, and plain belief propagation, which is too sure of itself on small
#'   or dense leagues. `"sampler"` draws the skills together with the kernel and
#'   all else that is learned. `"auto"` does that on small leagues and wherever
#'   propagation is overconfident, and takes `"bp"` for the rest.
#' @param ... Must be empty.
#' @param degree The number of Chebyshev terms per skill in a `"chebyshev"` or
#'   `"auto"` kernel, a whole number from 2 to 64.
#' @param penalty The strength of the `"chebyshev"` kernel's smoothness penalty,
#'   as a positive multiple of the paper's. On small leagues it narrows the
#'   prior on the kernel's shape.
#' @param draw_degree The number of terms per skill in the draw surface, from 1
#'   (Davidson's model) to 16. `NULL` is 1 for the parametric families and 8
#'   otherwise. On small leagues, anything above 1 allows a few smooth trends.
#'   Asking for 1 also leaves out the players' propensities to draw.
#' @param tolerance A positive number. Learning stops once five steps together
#'   raise the objective by less. `NULL` is 0.02 for the Chebyshev kernel, 0.1
#'   for the neural one and 0.002 for the rest, and grows in proportion beyond
#'   20,000 matches.
#' @param max_steps The most steps that learning may take, a whole number.
#' @param precision `"single"` or `"double"` numbers for the messages. `"auto"`
#'   takes single precision, which halves time and memory, from 20,000 pairs.
#' @param memory_limit A number of gigabytes. A fit that would need more is
#'   refused before it starts. The option `pairkern.memory_limit` sets the
#'   default.
#' @param seed A whole number that seeds the network's starting weights, the
#'   folds of `"auto"` and the sampler behind [skills()]. A fit neither uses nor
#'   changes R's random numbers, so the same input always gives the same fit.
#'
#' @return A list of class `pairkern_control`.
#' @export
#' @examples
#' matches <- simulate_matches(kernel_bradley_terry(1), 30, 20)
#' pairkern(matches, control = pairkern_control(penalty = 10, inference = "bp"))
pairkern_control <- function(nodes = NULL, threads = NULL, inference = "auto",
                             ..., degree = 32, penalty = 1, draw_degree = NULL,
                             tolerance = NULL, max_steps = 500,
                             precision = "auto",
                             memory_limit =
                               getOption("pairkern.memory_limit", 8),
                             seed = 1) {
  check_no_dots(...)
  if (!is.null(nodes)) check_count(nodes, 8, 1024)
  if (!is.null(threads)) check_count(threads, 1, most_threads)
  if (!is.null(draw_degree)) check_count(draw_degree, 1, 16)
  if (!is.null(tolerance)) check_number(tolerance, 0, open = TRUE)
  inference <- check_choice(inference, c("auto", "bp", "sampler"))
  precision <- check_choice(precision, c("auto", "single", "double"))
  check_count(degree, 2, 64)
  check_number(penalty, 0, open = TRUE)
  check_count(max_steps)
  check_number(memory_limit, 0,
    open = TRUE, infinite = TRUE,
    arg = paste0(if (missing(memory_limit)) "pairkern.", "memory_limit")
  )
  check_count(seed, 0)
  structure(
    list(
      nodes = nodes, threads = threads, inference = inference, degree = degree,
      penalty = penalty, draw_degree = draw_degree, tolerance = tolerance,
      max_steps = max_steps, precision = precision,
      memory_limit = memory_limit, seed = seed
    ),
    class = "pairkern_control"
  )
}

check_control <- function(control, call = rlang::caller_env()) {
  check_class(control, "pairkern_control", "made by pairkern_control()",
    call = call
  )
  do.call(pairkern_control, unclass(control))
}
