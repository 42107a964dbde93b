# Each player has a position in some planes, and the log odds gain the cross
# product of the two positions in each. The kernel keeps the most planes that
# there may be, and each is a block of its offsets.
term_styles <- function() {
  new_term(
    "effect", "styles", "styles",
    specify = specify_styles,
    start = function(model, specification, games, control) {
      planes <- specification[["styles"]]
      # Centred positions of n players fill no more planes than this.
      room <- max(1, (length(games$players) - 1) %/% 2)
      model$kernel$styles <- if (!is.null(planes)) min(planes, room)
      model
    },
    describe = function(x) c(Styles = describe_styles(x[["styles"]]))
  )
}

# With `TRUE`, the spreads of those that are not needed shrink to nothing.
specify_styles <- function(matches, arguments, call) {
  styles <- arguments[["styles"]] %||% 0
  if (!rlang::is_bool(styles) && !(is_number(styles) && styles %in% 0:10)) {
    expected <- "TRUE, FALSE or a whole number from 0 to 10"
    abort_argument(styles, expected, "styles", call)
  }
  if (styles > 0) check_sampled("{.arg styles}", arguments$control, call)
  list(styles = if (isTRUE(styles)) 4 else if (styles > 0) as.double(styles))
}

style_blocks <- function(kernel) {
  planes <- seq_len(kernel[["styles"]] %||% 0)
  block <- replace(new_block("style", players = TRUE), "spread", 0.4)
  indexed(rep(list(block), length(planes)), "style_spread", planes)
}

describe_styles <- function(planes) {
  if (is.null(planes)) {
    NULL
  } else if (!any(planes$clear)) {
    "Allowed for, but the results show none clearly."
  } else {
    sprintf(
      "%s clear, and typically %s %s in log odds to a match-up; see %s.",
      format_counted(sum(planes$clear), "plane is", "planes are"),
      if (sum(planes$clear) > 1) "add" else "adds",
      format_fixed(sqrt(sum(planes$edge[planes$clear]^2)), 2),
      "plot(fit, \"styles\")"
    )
  }
}
