# The look that all of the package's plots share.

theme_pairkern <- function() {
  ggplot2::theme_minimal(base_size = 12) +
    ggplot2::theme(
      panel.grid.minor = ggplot2::element_blank(),
      plot.background = ggplot2::element_rect(fill = "white", colour = NA),
      plot.margin = ggplot2::margin(10, 12, 8, 8),
      plot.title = ggplot2::element_text(face = "bold"),
      plot.title.position = "plot",
      plot.subtitle = ggplot2::element_text(colour = "grey30"),
      plot.caption = ggplot2::element_text(colour = "grey30", hjust = 0),
      plot.caption.position = "plot",
      strip.text = ggplot2::element_text(face = "bold")
    )
}

# `n` unnamed colours that colour-blind readers can tell apart: Okabe and Ito's
# palette, blue and vermillion first and without the yellow that vanishes on
# white; then dark colours of Paul Tol's; or viridis when those are too few.
pairkern_colours <- function(n = 7) {
  distinct <- c(
    "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000",
    "#882255", "#999933", "#332288", "#777777", "#225522"
  )
  if (n <= length(distinct)) {
    return(distinct[seq_len(n)])
  }
  grDevices::hcl.colors(n + 1, "viridis")[seq_len(n)]
}

# An axis of skills, which are on [0, 1], labelled in percentiles.
scale_percentile <- function(axis, ...) {
  scale <- switch(axis,
    x = ggplot2::scale_x_continuous,
    y = ggplot2::scale_y_continuous
  )
  scale(labels = function(x) signif(100 * x, 6), ...)
}

# A colour and a fill for each of the `levels`, under one legend.
scale_named_colours <- function(levels, ...) {
  ggplot2::scale_colour_manual(
    values = pairkern_colours(length(levels)), labels = short_names,
    aesthetics = c("colour", "fill"), ...
  )
}
