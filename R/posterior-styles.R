# Reading the styles of a sample. Its draws turn the planes every way and swap
# them about, so they are read through the log odds that they add.

# By draw, the two coordinates of each of some players, plane after plane.
drawn_styles <- function(part, player) {
  channels <- vapply(part$kernel[["offsets"]], `[[`, "", "channel")
  do.call(cbind, lapply(which(channels == "style"), function(k) {
    at <- rep(match(player, part$offsets[[k]]$player), each = 2) + 0:1
    offset_values(part, k, at, stream = rep(2 * player, each = 2) + 0:1)
  }))
}

# The planes of the mean match-ups, largest first: the players' `positions`, two
# columns each; the typical `edge` in log odds; and whether it is `clear`.
style_planes <- function(fit) {
  part <- fit$sample$parts[[1]]
  size <- length(fit$games$players)
  count <- fit$kernel$styles
  drawn <- array(
    drawn_styles(part, seq_len(size)), c(length(part$rows), 2, size, count)
  )
  # A column for each draw of each plane.
  axis <- function(k) {
    matrix(aperm(drawn[, k, , , drop = FALSE], c(3, 1, 4, 2)), size)
  }
  x <- axis(1)
  y <- axis(2)
  mean_times <- function(v) {
    (x %*% crossprod(y, v) - y %*% crossprod(x, v)) / length(part$rows)
  }
  # The matrix of match-ups may be vast, so its span is found by iteration.
  width <- min(size, 2 * count + 4)
  span <- with_own_seed(1, matrix(stats::rnorm(size * width), size))
  for (round in 1:12) span <- qr.Q(qr(mean_times(span), LAPACK = TRUE))
  found <- svd(crossprod(span, mean_times(span)))
  planes <- lapply(2 * seq_len(count) - 1, function(k) {
    axes <- span %*% cbind(found$u[, k], found$v[, k])
    a <- crossprod(x, axes)
    b <- crossprod(y, axes)
    heights <- rowSums(matrix(a[, 1] * b[, 2] - b[, 1] * a[, 2], ncol = count))
    list(
      positions = upright(axes * sqrt(found$d[k])),
      edge = found$d[k] / sqrt(choose(size, 2)),
      clear = mean(heights > 1e-9) > 0.99
    )
  })
  lapply(rlang::set_names(names(planes[[1]])), function(name) {
    values <- lapply(planes, `[[`, name)
    if (name == "positions") do.call(cbind, values) else unlist(values)
  })
}

# Turned so that the furthest is at the top.
upright <- function(positions) {
  z <- complex(real = positions[, 1], imaginary = positions[, 2])
  z <- z * exp(1i * (pi / 2 - Arg(z[which.max(Mod(z))])))
  cbind(Re(z), Im(z))
}

style_fields <- function(fit) {
  if (!is.null(fit$kernel[["styles"]])) {
    planes <- style_planes(fit)
    list(styles = tibble::tibble(
      plane = seq_along(planes$edge), edge = planes$edge, clear = planes$clear
    ))
  }
}
