#' Options for fitting
#'
#' The defaults suit almost all data. Fits that come in batches, as in
#' [compare_kernels()] and [backtest()], also follow `future::plan()`.
#'
#' @param nodes A whole number from 8 to 1024: the points at which each skill is
#'   held. `NULL` is 32, gathered where needed.
#' @param threads A whole number, which never changes results. `NULL` is the
#'   option `pairkern.threads`, or else up to eight, within `mc.cores`, OpenMP's
#'   limits and any CPU quota, and one in a parallel worker.
#' @param inference A string. `"bp"` is the paper's belief propagation, which is
#'   too sure on small or dense leagues. `"auto"` takes the `"sampler"` there.
#' @param ... Must be empty.
#' @param degree A whole number from 2 to 64: the kernel's Chebyshev terms per
#'   skill.
#' @param penalty A positive number: the kernel's smoothness penalty, as a
#'   multiple of the paper's.
#' @param draw_degree A whole number up to 16: the draw surface's terms per
#'   skill. 1 is Davidson's model, without players' own propensities. `NULL` is
#'   8, or 1 for classical kernels.
#' @param tolerance A positive number: learning stops once five steps gain less.
#'   `NULL` is 0.02 for Chebyshev kernels, 0.1 for the neural one and 0.002 for
#'   the rest, and grows beyond 20,000 matches.
#' @param max_steps A whole number: the most steps of learning.
#' @param precision A string: `"double"`, `"single"`, which halves time and
#'   memory, or `"auto"`, which is single from 20,000 pairs.
#' @param memory_limit A number of gigabytes, beyond which a fit is refused. The
#'   option `pairkern.memory_limit` sets the default.
#' @param seed A whole number. Fits use it, and never R's random numbers.
#'
#' @return A list of class `pairkern_control`.
#' @export
#' @examples
#' pairkern_control(inference = "bp")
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
