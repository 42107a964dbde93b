# Other packages' objects as tables of results.

graph_table <- function(x, options) {
  check_suggested("igraph", "to read a graph")
  if (!igraph::is_directed(x)) abort_undirected()
  names <- igraph::vertex_attr(x, "name") %||%
    igraph::vertex_attr(x, "label") %||% seq_len(igraph::vcount(x))
  ends <- igraph::as_edgelist(x, names = FALSE)
  edge_table(names, ends[, 1], ends[, 2], igraph::edge_attr(x))
}

abort_undirected <- function() {
  abort_input(
    "The graph is not directed, so it does not say who won.", "graph",
    i = "Each edge must run from the winner to the loser."
  )
}

# Edges run from winner to loser, unless they carry results of their own.
edge_table <- function(names, from, to, attributes) {
  names <- as_player_names(names, "The list of vertices", NULL)
  if (anyDuplicated(names)) {
    abort_input(
      "More than one vertex is called {.val {names[anyDuplicated(names)]}}.",
      "graph",
      i = "Give each player a name of their own."
    )
  }
  ends <- list(winner = names[from], loser = names[to])
  if ("result" %in% names(attributes)) names(ends) <- c("player1", "player2")
  tibble::new_tibble(
    c(ends, attributes),
    idle_players = if (length(from) > 0) names, nrow = length(from)
  )
}

# A paircomp has a row per subject and a column per pair, in the order 1:2,
# 1:3, 2:3, 1:4, ..., then the same reversed if the order of showing matters.
# A positive answer prefers the first of the pair.
paircomp_table <- function(x) {
  labels <- attr(x, "labels")
  pairs <- which(upper.tri(diag(length(labels))), arr.ind = TRUE)
  if (isTRUE(attr(x, "ordered"))) pairs <- rbind(pairs, pairs[, 2:1])
  answers <- unclass(x)
  if (!is.matrix(answers) || ncol(answers) != nrow(pairs)) {
    abort_input(
      "The {.cls paircomp} object must have one column for each pair of its
       labels.", "argument"
    )
  }
  preference <- as.vector(t(answers))
  tibble::tibble(
    player1 = rep(labels[pairs[, 1]], nrow(answers)),
    player2 = rep(labels[pairs[, 2]], nrow(answers)),
    result = result_of_scores(preference, 0),
    subject = rep(seq_len(nrow(answers)), each = nrow(pairs)),
    preference = preference
  )
}

# psychotools keeps the comparisons in one column, beside the subjects' traits.
unpack_paircomp <- function(x) {
  columns <- as.list(x)
  packed <- vapply(columns, inherits, NA, "paircomp")
  if (!any(packed)) {
    return(x)
  }
  chosen <- c(intersect("preference", names(x)[packed]), names(x)[packed])[1]
  if (sum(packed) > 1) {
    inform_input(
      "Took the comparisons in {.field {chosen}}, and not those in
       {.field {setdiff(names(x)[packed], chosen)}}.", "columns",
      "To take another column, pass it alone."
    )
  }
  table <- paircomp_table(columns[[chosen]])
  traits <- lapply(columns[!packed], vctrs::vec_slice, table$subject)
  # A subject's weight is not the weight of their answers.
  clash <- column_key(names(traits)) %in% c(names(table), usual_names$weight)
  names(traits)[clash] <- paste0("subject_", names(traits)[clash])
  tibble::new_tibble(c(table, traits), nrow = nrow(table))
}

# BradleyTerry2 may describe each side by a data frame, with the player in `ID`.
winner_loser_table <- function(x) {
  sides <- lapply(x[c("winner", "loser")], function(side) {
    if (!is.data.frame(side)) {
      return(side)
    }
    side[[find_named(names(side), "ID", "x")]]
  })
  if (length(sides$winner) != length(sides$loser)) {
    abort_input(
      "There are {length(sides$winner)} winner{?s} but {length(sides$loser)}
       loser{?s}.", "argument"
    )
  }
  rest <- x[setdiff(names(x), names(sides))]
  beside <- vapply(rest, is.atomic, NA) & lengths(rest) == length(sides$winner)
  tibble::new_tibble(c(sides, rest[beside]), nrow = length(sides$winner))
}
