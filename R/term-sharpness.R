# A factor on the log odds for each format. The first, the commonest, has 1.
term_sharpness <- function() {
  new_term(
    "effect", "sharpness", "sharpness",
    label = "the formats' sharpness", argument = "sharpness",
    specify = function(matches, arguments, call) {
      check_label_column(matches, arguments$sharpness, "sharpness", call)
      list(sharpness = arguments$sharpness)
    },
    read = function(table, specification, call) {
      name <- specification$sharpness
      if (!is.null(name)) {
        list(
          format = read_labels(table, name, "They count as the usual format.")
        )
      }
    },
    start = start_sharpness,
    columns = function(kernel, games) {
      formats <- names(kernel[["sharpness"]]$factors)
      if (!is.null(formats) && !is.null(games[["format"]])) {
        list(format = match(games$format, formats, nomatch = 1L) - 1L)
      }
    },
    recipe = function(kernel, ...) {
      factors <- kernel[["sharpness"]]$factors[-1]
      if (length(factors) > 0) {
        list(name = "sharpness", values = list(factors = factors))
      }
    },
    keep = function(kernel, values) {
      kernel$sharpness$factors[-1] <- c(values$factors)
      kernel
    },
    coef = function(kernel) {
      factors <- kernel[["sharpness"]]$factors
      indexed(factors, "sharpness", names(factors))
    },
    df = function(kernel) c(sharpness = length(kernel$sharpness$factors) - 1),
    summarise = function(kernel, level) {
      if (!is.null(kernel[["sharpness"]])) kernel["sharpness"]
    },
    describe = describe_sharpness
  )
}

start_sharpness <- function(model, specification, games, control) {
  if (is.null(specification$sharpness)) {
    model$kernel$sharpness <- NULL
    return(model)
  }
  given <- model$kernel[["sharpness"]]$factors
  counts <- rowsum(games$weight, games$format, reorder = FALSE)[, 1]
  new <- setdiff(names(counts)[order(-counts)], c(names(given), no_label))
  model$kernel$sharpness <- list(
    factors = c(given, rlang::rep_named(new, 1)),
    column = specification$sharpness
  )
  model$free[["sharpness"]] <- is.null(given) && length(new) > 1
  model
}

describe_sharpness <- function(x) {
  factors <- x[["sharpness"]]$factors
  if (!is.null(factors)) {
    labels <- short_names(names(factors))
    c(Sharpness = paste0(
      "Beside ", x$sharpness$column, " ", labels[1],
      ", log odds are multiplied by ",
      toString(paste(format_fixed(factors, 2), "for", labels)[-1]), "."
    )[length(factors) > 1])
  }
}
