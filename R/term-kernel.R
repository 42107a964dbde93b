# The kernel itself, which leaves the details to its family.
term_kernel <- function() {
  new_term(
    "kernel", "parameters", "kernel",
    argument = "kernel",
    specify = function(matches, arguments, call) {
      kernel <- arguments$kernel
      if (is.character(kernel)) {
        list(family = check_choice(kernel, kernel_families, call = call))
      } else {
        list(kernel = check_kernel(kernel, call = call))
      }
    },
    start = function(model, specification, games, control) {
      family <- specification$family
      kernel <- specification$kernel %||% the$families[[family]]$first(control)
      list(kernel = kernel, free = c(kernel = !is.null(family)))
    },
    recipe = function(kernel, periods, ...) {
      list(name = kernel$family, values = kernel_family(kernel)$values(kernel))
    },
    keep = function(kernel, values) kernel_family(kernel)$keep(kernel, values),
    averaged = function(kernel, periods, ...) {
      recipe <- kernel_family(kernel)$averaged(kernel)
      recipe$values$drawn <- !is.null(kernel[["draw"]])
      recipe
    },
    keep_mean = function(kernel, values, surfaces) {
      if (is_flexible(kernel)) {
        values <- list(terms = surfaces(nrow(kernel$parameters))$win)
        kernel$base <- 0
      }
      kernel_family(kernel)$keep(kernel, values)
    },
    coef = function(kernel) {
      c(named_parameters(kernel), kernel_family(kernel)$coef(kernel))
    },
    df = function(kernel) {
      c(kernel = if (is_flexible(kernel)) NA else length(kernel$parameters))
    },
    summarise = summarise_shape
  )
}

kernel_family <- function(kernel) {
  the$families[[kernel$family]]
}

is_flexible <- function(kernel) {
  length(kernel_family(kernel)$named) == 0
}

named_parameters <- function(kernel) {
  if (!is_flexible(kernel)) kernel$parameters[kernel_family(kernel)$named]
}

kernel_label <- function(kernel) {
  based <- (kernel$base %||% 0) > 0
  paste0(if (based) "Bradley-Terry plus ", kernel_family(kernel)$label)
}
