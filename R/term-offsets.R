# Offsets are small effects in blocks, each block of one learned `spread`; see
# src/model/effects/offsets.h. The latent engine alone carries them, and always
# learns their spreads. A block bears on a `channel`, and has an offset for each
# label in its `column` of the games' `labels`, for each player if it is of
# `players`, or for each pair of the two. The kernel names blocks as coef()
# does.
term_offsets <- function() {
  new_term(
    "prior", "offsets", "offsets",
    read = read_offset_labels, start = start_offsets,
    keep = keep_spreads,
    coef = function(kernel) {
      c(
        context = sole_context(kernel)$correlation,
        unlist(lapply(kernel[["offsets"]], `[[`, "spread"))
      )
    },
    summarise = function(kernel, level) {
      spreads <- unlist(lapply(kernel[["offsets"]], `[[`, "spread"))
      Filter(length, list(
        spreads = spreads, context = sole_context(kernel),
        contexts = unname(offset_contexts(kernel))
      ))
    },
    describe = function(x) c(Contexts = describe_offset_contexts(x))
  )
}

offset_channels <- c("gap", "factor", "lean", "tie", "style")

new_block <- function(channel, column = NULL, players = FALSE, ...) {
  list(
    channel = channel, column = column, players = players, spread = 0.25, ...
  )
}

# A judge who is missing is NA.
read_offset_labels <- function(table, specification, call) {
  columns <- c(
    lapply(specification[["judge"]], read_judges, table = table),
    lapply(specification[["offset_contexts"]], read_contexts, table = table)
  )
  names(columns) <- unlist(specification[c("judge", "offset_contexts")])
  if (length(columns) > 0) list(labels = do.call(cbind, columns))
}

start_offsets <- function(model, specification, games, control) {
  kernel <- model$kernel
  carried <- kernel[["offsets"]]$draw_spread
  propensities <- if (is_free(model$free, "draw")) {
    !isTRUE(control$draw_degree == 1)
  } else {
    !is.null(kernel[["draw"]]) && !is.null(carried)
  }
  contexts <- Filter(
    function(column) count_labels(games, column) > 1,
    specification[["offset_contexts"]]
  )
  blocks <- c(
    if (propensities) {
      own <- new_block("tie", players = TRUE, ceiling = 0.25)
      list(draw_spread = carried %||% own)
    },
    judge_blocks(specification[["judge"]], kernel, games),
    style_blocks(kernel),
    indexed(
      lapply(contexts, new_block, channel = "gap", players = TRUE),
      "context_spread", contexts
    )
  )
  model$kernel$offsets <- if (length(blocks) > 0) start_gaps(blocks, games)
  model
}

count_labels <- function(games, column) {
  vctrs::vec_unique_count(games$labels[games$weight > 0, column])
}

# Whether it has offsets that the grid may not leave out.
needs_sampler <- function(kernel) {
  is_labelled(kernel) || !is.null(kernel[["styles"]])
}

is_labelled <- function(kernel) {
  length(unlist(lapply(kernel[["offsets"]], `[[`, "column"))) > 0
}

offsets_recipe <- function(blocks) {
  list(name = "offsets", free = "spreads", values = list(
    spreads = vapply(blocks, `[[`, 0, "spread"),
    channels = match(vapply(blocks, `[[`, "", "channel"), offset_channels)
  ))
}

keep_spreads <- function(kernel, values) {
  kernel$offsets <- Map(replace, kernel$offsets, "spread", c(values$spreads))
  kernel
}

# The columns of contexts, named by block.
offset_contexts <- function(kernel) {
  blocks <- kernel[["offsets"]]
  blocks <- blocks[startsWith(as.character(names(blocks)), "context_spread")]
  unlist(lapply(blocks, `[[`, "column"))
}

# With one column, as term_context() has it.
sole_context <- function(kernel) {
  columns <- offset_contexts(kernel)
  if (length(columns) == 1) {
    skills <- stats::ppoints(40)
    odds <- kernel_odds(kernel, rep(skills, 40), rep(skills, each = 40))$win
    ratio <- kernel$offsets[[names(columns)]]$spread / sqrt(mean(odds^2) / 2)
    list(column = unname(columns), correlation = context_tie(ratio))
  }
}

describe_offset_contexts <- function(x) {
  columns <- x[["contexts"]]
  if (length(columns) > 1) {
    spreads <- x$spreads[paste0("context_spread[", columns, "]")]
    paste0(
      "A player's log odds vary with a standard deviation of ",
      toString(paste(format_fixed(spreads, 2), "by", columns)), "."
    )
  }
}
