#' @rdname kernel_bradley_terry
#' @order 8
#' @export
kernel_distance <- function(a, b) {
  a <- check_kernel(a)
  b <- check_kernel(b)
  # A golden-ratio lattice.
  i <- seq_len(2^17)
  x <- (i - 0.5) / length(i)
  y <- (i * (sqrt(5) - 1) / 2) %% 1
  sqrt(mean((win_probability(a, x, y) - win_probability(b, x, y))^2))
}
