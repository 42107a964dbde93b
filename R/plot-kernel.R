#' Plot kernels
#'
#' @description
#' Shows the chance that one skill beats another in a decided game on neutral
#' ground, or that they draw. Ticks mark a fit's players: away from them, the
#' surface is a guess.
#'
#' A band comes from the posterior where the fit averages over kernels, and
#' otherwise from refitting replays of the matches. In 80 simulated leagues, 90%
#' bands from 20 refits covered 91 to 96% of the true curves. A large fit with
#' drift, teams or further columns has no band, and none shows a shape that the
#' family rules out.
#'
#' @param ... Fits, kernels or functions, or lists of them, whose names title
#'   the panels. For the methods, further arguments.
#' @param type A string: `"heatmap"` or `"slices"`. `NULL` follows the other
#'   arguments.
#' @param surface A string: `"win"` or `"draw"`.
#' @param opponents For slices, a numeric vector of skills in \[0, 1\].
#' @param bootstrap A whole number: 0 for no band, or at least 10 refits.
#' @param level A number between 0 and 1, for the band.
#' @param object,x A kernel.
#'
#' @return A ggplot, whose `data` has `kernel`, `x`, `y`, `probability`, and any
#'   `lower` and `upper`.
#' @order 1
#' @export
#' @examples
#' plot_kernel(kernel_thurstone(1), kernel_luck_depth(0.2, 3), type = "slices")
plot_kernel <- function(..., type = NULL, surface = c("win", "draw"),
                        opponents = c(0.1, 0.5, 0.9), bootstrap = 0,
                        level = 0.9) {
  call <- rlang::current_env()
  panels <- kernel_panels(rlang::list2(...), call)
  surface <- check_choice(surface, c("win", "draw"))
  check_bootstrap(bootstrap, level, !missing(level), call)
  sliced <- !missing(opponents) || bootstrap > 0
  type <- check_plot_type(type, sliced, call)
  if (surface == "draw") check_draw_surfaces(panels, call)
  if (type == "heatmap") {
    skills <- (seq_len(150) - 0.5) / 150
    data <- kernel_grid(panels, skills, skills, surface)
    plot <- kernel_heatmap(data, surface)
  } else {
    check_opponents(opponents, call)
    skills <- seq(0.002, 0.998, length.out = 250)
    data <- kernel_grid(panels, skills, sort(unique(opponents)), surface)
    if (bootstrap > 0) {
      data <- add_kernel_bands(data, panels, surface, bootstrap, level, call)
    }
    plot <- kernel_slices(data, surface)
  }
  titled <- length(panels) > 1 || attr(panels, "named")
  players <- player_marks(panels)
  caption <- paste(collapse = " ", c(
    if (bootstrap > 0) {
      paste("Bands: pointwise", format_level(level), "intervals.")
    },
    if (!is.null(players)) "Ticks: where the players lie."
  ))
  plot + player_ticks(players, type == "heatmap") +
    ggplot2::labs(caption = if (any(nzchar(caption))) caption) +
    theme_pairkern() +
    ggplot2::theme(panel.spacing = ggplot2::unit(1.5, "lines")) +
    if (titled) {
      ggplot2::facet_wrap("kernel", labeller = function(labels) {
        list(short_names(labels[[1]]))
      })
    }
}

# A named list of fits and kernels.
kernel_panels <- function(items, call) {
  check_no_options(items, call)
  plain <- vapply(items, function(x) is.list(x) && !is.object(x), NA)
  items[!plain] <- lapply(items[!plain], list)
  items <- do.call(c, items)
  if (length(items) == 0) {
    abort_pairkern(
      "Give at least one fit, kernel or function to plot.", "argument",
      call = call
    )
  }
  given <- rlang::names2(items)
  args <- ifelse(given == "", paste0("..", seq_along(items)), given)
  panels <- Map(function(item, arg) {
    check <- if (inherits(item, "pairkern")) check_fit else check_kernel
    check(item, arg, call)
  }, items, args)
  labels <- vapply(panels, function(x) kernel_label(check_kernel(x)), "")
  labels[given != ""] <- given[given != ""]
  repeated <- labels %in% labels[duplicated(labels)]
  labels[repeated] <- paste0(labels[repeated], " (", which(repeated), ")")
  structure(panels, names = make.unique(labels), named = any(given != ""))
}

# An option that is misspelt or unnamed lands among the kernels.
check_no_options <- function(items, call) {
  options <- Filter(function(x) is.atomic(x) && !is.null(x), items)
  named <- options[rlang::names2(options) != ""]
  do.call(check_no_dots, c(named, .call = call), quote = TRUE)
  if (length(options) > 0) {
    abort_pairkern(
      c(
        "Unnamed arguments must be fits, kernels or functions of two skills.",
        i = "Give options by name, as in {.code type = \"slices\"}."
      ),
      "argument",
      call = call
    )
  }
}

check_plot_type <- function(type, sliced, call) {
  type <- type %||% if (sliced) "slices" else "heatmap"
  type <- check_choice(type, c("heatmap", "slices"), call = call)
  if (sliced && type == "heatmap") {
    abort_pairkern(
      "{.arg opponents} and {.arg bootstrap} are used only with
       {.code type = \"slices\"}.", "unused_argument",
      call = call
    )
  }
  type
}

check_opponents <- function(opponents, call) {
  check_skills(opponents, call = call)
  if (length(opponents) == 0 || anyNA(opponents)) {
    abort_argument(opponents, "one or more known skills", "opponents", call)
  }
}

check_draw_surfaces <- function(panels, call) {
  lacking <- vapply(panels, function(x) is.null(check_kernel(x)$draw), NA)
  if (any(lacking)) {
    abort_pairkern(
      c(
        "The kernel {.val {names(panels)[lacking][1]}} has no draw surface.",
        i = "Fit matches that hold draws, with {.code draws = \"model\"}."
      ),
      "no_draws",
      call = call
    )
  }
}

surface_chances <- function(kernel, x, y, surface) {
  if (surface == "win") {
    win_probability(kernel, x, y)
  } else {
    draw_probability(kernel, x, y)
  }
}

kernel_grid <- function(panels, x, y, surface) {
  grid <- list(x = rep(x, length(y)), y = rep(y, each = length(x)))
  chances <- lapply(panels, surface_chances, grid$x, grid$y, surface)
  tibble::tibble(
    kernel = factor(rep(names(panels), lengths(chances)), names(panels)),
    x = rep(grid$x, length(panels)), y = rep(grid$y, length(panels)),
    probability = unlist(chances, use.names = FALSE)
  )
}

kernel_heatmap <- function(data, surface) {
  won <- surface == "win"
  # A contour at one half would trace noise wherever the kernel is flat.
  levels <- if (won) c(1:4, 6:9) / 10 else pretty(c(0, data$probability), 6)
  # ggplot2 warns of a panel that crosses no level.
  crossed <- stats::ave(data$probability, data$kernel, FUN = function(p) {
    any(levels > min(p) + 1e-6 & levels < max(p) - 1e-6)
  })
  ggplot2::ggplot(data, ggplot2::aes(.data$x, .data$y)) +
    ggplot2::geom_raster(ggplot2::aes(fill = .data$probability)) +
    ggplot2::geom_contour(
      ggplot2::aes(z = .data$probability), data[crossed == 1, ],
      breaks = levels, colour = if (won) "grey15" else "white",
      alpha = 0.45, linewidth = 0.25
    ) +
    ggplot2::scale_fill_gradientn(
      colours = if (won) {
        c("#8A3800", "#E58A45", "#F7F7F7", "#5BA3D0", "#004A77")
      } else {
        grDevices::hcl.colors(9, "viridis")
      },
      limits = c(0, if (won) 1 else NA), labels = format_level
    ) +
    scale_percentile("x") +
    scale_percentile("y") +
    ggplot2::coord_fixed(xlim = c(0, 1), ylim = c(0, 1), expand = FALSE) +
    ggplot2::labs(
      x = "Player's skill (percentile)", y = "Opponent's skill (percentile)",
      fill = paste0("Chance\nof a ", surface),
      alt = kernel_alt("Heat map", data, surface)
    )
}

kernel_slices <- function(data, surface) {
  opponents <- unique(data$y)
  plot <- ggplot2::ggplot(
    data, ggplot2::aes(.data$x, .data$probability, colour = factor(.data$y))
  )
  if ("lower" %in% names(data)) {
    plot <- plot + ggplot2::geom_ribbon(
      ggplot2::aes(
        ymin = .data$lower, ymax = .data$upper, fill = factor(.data$y)
      ),
      data[!is.na(data$lower), ],
      colour = NA, alpha = 0.2
    )
  }
  plot + ggplot2::geom_line(linewidth = 0.9) +
    ggplot2::scale_colour_manual(
      name = "Opponent's\npercentile",
      values = pairkern_colours(length(opponents)),
      labels = signif(100 * sort(opponents), 6),
      aesthetics = c("colour", "fill")
    ) +
    scale_percentile("x", limits = c(0, 1)) +
    ggplot2::scale_y_continuous(
      limits = c(0, if (surface == "win") 1 else NA), labels = format_level
    ) +
    ggplot2::labs(
      x = "Player's skill (percentile)", y = paste("Chance of a", surface),
      alt = kernel_alt("Line chart", data, surface)
    )
}

kernel_alt <- function(chart, data, surface) {
  ranges <- tapply(data$probability, data$kernel, function(p) {
    paste(format_chance(range(p)), collapse = " to ")
  })
  paste0(
    chart, " of the chance of a ", surface, " by the player's and the ",
    "opponent's skill. ",
    paste0(names(ranges), ": from ", ranges, ".", collapse = " ")
  )
}
