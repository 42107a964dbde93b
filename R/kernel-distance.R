#' How far apart two kernels are
#'
#' The root mean square difference between two kernels' chances of a win, over
#' all pairs of skills. Draws and advantage do not enter.
#'
#' The mean is taken over 131,072 evenly spread points that line up with neither
#' the axes nor the diagonal, so kernels with steps are measured as well as
#' smooth ones.
#'
#' @param a,b Each a kernel, a fit, or a function for [as_kernel()].
#'
#' @return A number from 0 to 1: 0.02 means that the chances typically differ by
#'   two percentage points.
#' @seealso [plot_kernel()] to see where they differ.
#' @export
#' @examples
#' kernel_distance(kernel_bradley_terry(1), kernel_thurstone(1))
#'
#' # A coin against a game that the better player always wins
#' step <- function(x, y) (1 + sign(x - y)) / 2
#' kernel_distance(kernel_bradley_terry(0), step)
kernel_distance <- function(a, b) {
  a <- check_kernel(a)
  b <- check_kernel(b)
  # A golden-ratio lattice.
  i <- seq_len(2^17)
  x <- (i - 0.5) / length(i)
  y <- (i * (sqrt(5) - 1) / 2) %% 1
  sqrt(mean((win_probability(a, x, y) - win_probability(b, x, y))^2))
}
