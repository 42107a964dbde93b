# The size of a win, in levels that end at `breaks`. Each level has a `base` and
# a `slope`; see src/model/outcomes/margins.h.
term_margin <- function() {
  new_term(
    "outcome", "margin", "margin",
    label = "the margins", argument = "margin",
    specify = function(matches, arguments, call) {
      list(margin = if (!isFALSE(arguments$margin)) arguments$margin)
    },
    read = function(table, specification, call) {
      if (!is.null(specification$margin)) {
        margins <- read_margins(table, specification$margin, call)
        list(size = margins$size, size_scale = margins[c("labels", "unit")])
      }
    },
    start = start_margin,
    columns = function(kernel, games) {
      if (!is.null(kernel[["margin"]]) && !is.null(games[["size"]])) {
        level <- findInterval(
          games$size, kernel$margin$breaks, left.open = TRUE
        )
        list(level = replace(level + 1L, is.na(level), 0L))
      }
    },
    recipe = function(kernel, ...) {
      values <- kernel[["margin"]][c("base", "slope")]
      if (!is.null(values)) list(name = "margin", values = values)
    },
    keep = function(kernel, values) {
      kernel$margin[names(values)] <- lapply(values, c)
      kernel
    },
    coef = function(kernel) {
      margin <- kernel[["margin"]]
      c(
        indexed(margin$base, "margin_base", margin$levels)[-1],
        indexed(margin$slope, "margin_slope", margin$levels)[-1]
      )
    },
    df = function(kernel) c(margin = 2 * length(kernel$margin$breaks)),
    summarise = function(kernel, level) {
      margin <- kernel[["margin"]]
      if (!is.null(margin)) {
        chances <- level_chances(kernel, stats::qlogis(c(0.5, 0.9)))
        dimnames(chances) <- list(c("equal", "favourite"), margin$levels)
        list(margin = list(unit = margin$unit, chances = chances))
      }
    },
    describe = describe_margin
  )
}

start_margin <- function(model, specification, games, control) {
  given <- model$kernel[["margin"]]
  if (is.null(specification$margin)) {
    model$kernel$margin <- NULL
  } else if (is.null(given)) {
    model$kernel$margin <- first_margin(games)
    model$free[["margin"]] <- !is.null(model$kernel[["margin"]])
  } else {
    check_margin_scale(given, games$size_scale)
    model$free[["margin"]] <- FALSE
  }
  model
}

check_margin_scale <- function(margin, scale) {
  if (!identical(margin$labels, scale$labels) || margin$unit != scale$unit) {
    abort_input(
      "The kernel's margins are of {.val {c(margin$unit, margin$labels)}}, and
       these are of {.val {c(scale$unit, scale$labels)}}.", "argument", NULL,
      "Give them the same names, or to learn them afresh, set the kernel's
       {.field margin} to NULL."
    )
  }
}

first_margin <- function(games) {
  known <- which(!is.na(games$size) & games$weight > 0)
  sizes <- sort(unique(games$size[known]))
  wins <- cpp_totals(
    match(games$size[known], sizes), games$weight[known], length(sizes)
  )
  ends <- if (length(wins) > 1) level_ends(wins)
  if (length(ends) < 2) {
    return(NULL)
  }
  counts <- diff(c(0, cumsum(wins)[ends]))
  list(
    base = log(counts / counts[1]), slope = 0 * counts,
    breaks = sizes[ends[-length(ends)]], unit = games$size_scale$unit,
    levels = level_names(sizes, ends, games$size_scale$labels),
    labels = games$size_scale$labels
  )
}

# The last of the distinct sizes in each level. Each level in turn takes about
# its share of the wins that are left.
level_ends <- function(wins) {
  least <- min(policy("least_in_level"), sum(wins) / 6)
  levels <- min(policy("most_levels"), max(2, sum(wins) %/% (2 * least)))
  totals <- cumsum(wins)
  ends <- integer()
  taken <- 0
  for (left in levels:2) {
    wanted <- taken + max(least, (sum(wins) - taken) / left)
    fits <- which(totals >= taken + least & totals <= sum(wins) - least)
    if (length(fits) == 0) break
    ends <- c(ends, fits[which.min(abs(totals[fits] - wanted))])
    taken <- totals[ends[length(ends)]]
  }
  c(ends, length(wins))
}

level_names <- function(sizes, ends, labels) {
  text <- labels[sizes] %||% format_count(signif(sizes, 3))
  whole <- all(sizes %% 1 == 0)
  last <- length(ends)
  from <- text[c(1, ends[-last] + whole)]
  names <- ifelse(from == text[ends], from, paste(from, "to", text[ends]))
  if (is.null(labels)) names[last] <- paste(from[last], "or more")
  make.unique(names, " #")
}

# A row for each of the winner's log odds.
level_chances <- function(kernel, odds) {
  cpp_level_chances(engine_model(kernel), as.double(odds))
}

describe_margin <- function(x) {
  chances <- x[["margin"]]$chances
  if (!is.null(chances)) {
    last <- ncol(chances)
    c(Margins = sprintf(
      "%d levels of %s. The widest (%s) is %s of wins between equals, and %s of
       a 90%% favourite's.", last, x$margin$unit, colnames(chances)[last],
      format_chance(chances[1, last]), format_chance(chances[2, last])
    ))
  }
}

check_margins <- function(fit, call = rlang::caller_env()) {
  fit$kernel[["margin"]] %||% abort_input(
    "This fit has no margins.", "no_margin", call,
    "Fit with {.code margin = TRUE}, or name a column of them."
  )
}
