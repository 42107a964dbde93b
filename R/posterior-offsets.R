# Reading the offsets of a sample, which then has one part.

# The design of some games among their own players, in which each offset is `at`
# a place in the fit's block, or NA if it is new. Games that are to be `played`
# get random noise, and a judge or context of their own where they name none.
# Otherwise it is the same on every call.
fixture_offsets <- function(fit, games, played = FALSE) {
  part <- fit$sample$parts[[1]]
  if (is.null(part[["offsets"]]) || length(games$first) == 0) {
    return(NULL)
  }
  number <- match(games$players, fit$games$players)
  stream <- replace(number, is.na(number), -seq_len(sum(is.na(number))))
  design <- offset_design(part$kernel, games, played)
  Map(function(block, own, model) {
    label <- match(block$names, own$names, incomparables = NA)[block$label]
    block$at <- if (model$players) {
      key <- function(player, label) player * (length(own$names) + 1) + label
      match(key(number[block$player], label), key(own$player, own$label))
    } else {
      label
    }
    # Or an unknown judge would be a little fonder of one side.
    if (identical(model$towards, "first")) {
      turned <- is.na(label[block$index]) & games$first > games$second
      block$weight[turned] <- -block$weight[turned]
    }
    if (!played) block$stream <- stream[block$player %||% rep(1, length(label))]
    if (!played && !model$players) block$stream[] <- 0
    if (model$channel == "style") {
      block$at <- block$at + 0:1
      if (!played) block$stream <- 2 * block$stream + 0:1
    }
    block
  }, design, part$offsets, part$kernel$offsets)
}

# The fixtures, with the values of their offsets in some rows of a sample. Each
# `turn` has other noise.
with_offset_values <- function(fixtures, sample, rows, turn = 0) {
  for (k in seq_along(fixtures[["offsets"]])) {
    block <- fixtures$offsets[[k]]
    fixtures$offsets[[k]]$values <- offset_values(
      sample$parts[[1]], k, block$at, rows, block[["stream"]], turn
    )
  }
  fixtures
}

# A few hundred draws are too few to average over new offsets as well.
offset_turns <- function(fixtures) {
  new <- vapply(fixtures[["offsets"]], function(block) anyNA(block$at), NA)
  if (any(new)) 6 else 1
}

# How many rows of a sample to read at a time, to bound their memory.
rows_at_once <- function(fixtures) {
  sizes <- vapply(fixtures[["offsets"]], function(block) length(block$at), 0)
  max(1, 4e6 %/% max(1, sum(sizes)))
}

# A column for each offset `at` a place in the kth block, or new to it.
offset_values <- function(part, k, at, rows = part$rows, stream = NULL,
                          turn = 0) {
  own <- part$offsets[[k]]
  noise <- function(which) {
    if (is.null(stream)) {
      return(stats::rnorm(length(rows) * sum(which)))
    }
    steady_noise(length(part$rows), stream[which], rows, k + 1 + 100 * turn)
  }
  new <- is.na(at)
  values <- matrix(0, length(rows), length(at))
  values[, !new] <- if (is.null(own[["moments"]])) {
    own$draws[rows, at[!new]]
  } else {
    moment <- function(j) rep(own$moments[at[!new], j], each = length(rows))
    moment(1) + moment(2) * noise(!new)
  }
  values[, new] <- if (part$kernel$offsets[[k]]$channel == "factor") {
    share <- ceiling(stats::pnorm(noise(new)) * ncol(part$panel))
    part$panel[cbind(rep(rows, sum(new)), share)] - 1
  } else {
    part$values$spreads[rows, k] * noise(new)
  }
  values
}

# By draw, what stands between the kernel and the chances that some players are
# seen to have; see src/latent/standings.h. The judge is unknown, and so is any
# context that in_context() did not choose.
standings_view <- function(fit, sample, player) {
  view <- list(overall = is.null(fit$view))
  part <- sample$parts[[1]]
  blocks <- part$kernel[["offsets"]]
  view$styles <- drawn_styles(part, player)
  if (is.null(part[["offsets"]]) || !is_labelled(part$kernel)) {
    return(view)
  }
  field <- function(name) vapply(blocks, function(x) x[[name]] %||% "", "")
  chosen <- field("column") %in% names(fit$labels)
  for (k in which(chosen)) {
    own <- part$offsets[[k]]
    label <- match(fit$labels[[blocks[[k]]$column]], own$names)
    within <- which(own$label == label)
    at <- within[match(player, own$player[within])]
    view$gaps <- (view$gaps %||% 0) +
      offset_values(part, k, at, stream = player)
  }
  variance <- function(channel) {
    times <- 1 + vapply(blocks, `[[`, NA, "players")
    part$values$spreads^2 %*% (times * (field("channel") == channel & !chosen))
  }
  c(view, list(
    factors = if (ncol(part$panel) > 0) part$panel else 1 + 0 * variance("gap"),
    noise = sqrt(cbind(variance("gap"), variance("lean"), variance("tie")))
  ))
}

# Percentiles in the contexts that were chosen, from the order of the players
# there.
labelled_draws <- function(fit, sample, player, day) {
  day <- rep_len(day %||% NA, length(player))
  columns <- matrix(0, nrow(sample$draws), length(player))
  for (when in unique(day)) {
    asked <- which(day %in% when)
    if (is.na(when)) when <- NULL
    field <- union(players_by(fit, when), player[asked])
    standings <- drawn_standings(sample_joint(fit, sample, field, when), FALSE)
    skills <- respace(standings, fit$arguments$control$seed)
    columns[, asked] <- skills[, match(player[asked], field)]
  }
  columns
}
