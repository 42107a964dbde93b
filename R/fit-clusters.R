# Whether a player's results go together within the labels of a column. That is
# where the spreads of offsets start, and it tells of a column left unused.

# By seat, what is left of a decided result, and its variance, after a rough
# ranking by the share of wins.
rough_residuals <- function(games) {
  games$weight <- games$weight * (games$result != 0.5)
  records <- player_records(games)
  odds <- log((records$wins + 1) / (records$losses + 1))
  seats <- offset_seats(games)
  width <- nrow(seats$player)
  sign <- seats$weight * rep(c(1, -1), each = width / 2)
  chance <- stats::plogis(colSums(sign * odds[seats$player]))
  weight <- c(sign^2 * rep(games$weight, each = width))
  left <- c(sign * rep(games$weight * (games$result - chance), each = width))
  total <- function(x) cpp_totals(seats$player, x, length(odds))[seats$player]
  list(
    player = c(seats$player),
    left = left - weight * total(left) / pmax(total(weight), 1e-300),
    variance = weight * rep(chance * (1 - chance), each = width)
  )
}

# From the products of two residuals of one player under one label: the
# `variance` of offsets that they imply, by how many standard errors (`z`) it
# exceeds 0, and by what `share` it raises the variance of a player's total.
clustering <- function(residuals, labels) {
  group <- as.integer(vctrs::vec_group_id(vctrs::data_frame(
    player = residuals$player,
    label = rep(labels, each = length(residuals$player) / length(labels))
  )))
  products <- function(x) sum(cpp_totals(group, x, max(group))^2) - sum(x^2)
  found <- products(residuals$left)
  list(
    variance = found / max(products(residuals$variance), 1e-300),
    z = found / sqrt(2 * max(products(residuals$left^2), 1e-300)),
    share = found / max(sum(residuals$left^2), 1e-300)
  )
}

# Where each offset has few games, chains are slow to learn a spread, so it
# starts at its estimate from moments. Offsets flatten the log odds that are
# seen, which is then undone.
start_gaps <- function(blocks, games) {
  gaps <- which(vapply(blocks, `[[`, "", "channel") == "gap")
  if (length(gaps) == 0) {
    return(blocks)
  }
  residuals <- rough_residuals(games)
  variances <- vapply(blocks[gaps], function(block) {
    labels <- number_labels(block$column, games, TRUE)$number
    min(max(clustering(residuals, labels)$variance, 0.02), 1)
  }, 0)
  spreads <- sqrt(variances / max(1 - 0.7 * sum(variances), 0.3))
  replace(blocks, gaps, Map(replace, blocks[gaps], "spread", spreads))
}

context_words <- c(
  "prompt", "question", "query", "instruction", "scene", "sentence", "segment",
  "passage", "document", "doc", "article", "task", "problem", "example",
  "instance", "sample", "input", "source", "src", "content", "stimulus", "item",
  "image", "video", "clip", "utterance", "scenario", "topic", "category",
  "domain", "context", "condition", "dataset", "benchmark", "case"
)

report_clusters <- function(fit) {
  used <- c(columns_in_use(fit$arguments), fit$kernel[["judge"]])
  spare <- setdiff(columns_named(fit$matches, context_words), used)
  if (length(spare) == 0 || !is.null(fit$games[["contest"]]) ||
    length(fit$games$result) == 0) {
    return(invisible())
  }
  rows <- rows_used(fit$matches, fit$arguments)
  residuals <- rough_residuals(fit$games)
  # One that merely renames a column in use tells nothing new.
  known <- fit$matches[intersect(used, names(fit$matches))]
  renames <- function(x, y) {
    identical(c(vctrs::vec_group_id(x)), c(vctrs::vec_group_id(y)))
  }
  shares <- vapply(spare, function(name) {
    if (any(vapply(known, renames, NA, fit$matches[[name]]))) {
      return(0)
    }
    labels <- vctrs::vec_group_id(fit$matches[[name]][rows])
    found <- clustering(residuals, labels)
    found$share * (found$z > policy("clear_clusters"))
  }, 0)
  if (max(shares) > policy("tolerated_inflation")^2 - 1) {
    found <- spare[which.max(shares)]
    inform_input(
      "A player's results go together within each {.field {found}}, so the
       intervals hold only for these values of it.", "clustered",
      "To allow for others, use
       {.code context = {deparse1(c(fit$arguments$context, found))}}."
    )
  }
}
