# A directed graph in Graph Modelling Language: nested lists of keys and
# values. Each edge runs from winner to loser.

gml_token <- "\"[^\"]*+\"|#[^\n]*+(*SKIP)(*FAIL)|[][\"]|[^][\\s\"]++"

read_gml <- function(text) {
  text <- replace_bytes(no_break_spaces, " ", text)
  fields <- gml_fields(text)
  if (sum(fields$depth == 0 & fields$key == "graph") != 1) {
    abort_input("A GML file must hold one graph.", "parse")
  }
  directed <- fields$value[fields$depth == 1 & fields$key == "directed"]
  if (!identical(directed, "1")) abort_undirected()
  nodes <- gml_records(fields, "node", "id", text)
  edges <- gml_records(fields, "edge", c("source", "target"), text)
  taken <- attr(nodes, "at")[duplicated(nodes$id)]
  check_syntax("a node whose id is already taken", text, taken)
  from <- match(edges$source, nodes$id)
  to <- match(edges$target, nodes$id)
  loose <- attr(edges, "at")[is.na(from + to)]
  check_syntax("an edge to or from a node that is not there", text, loose)
  given <- as.list(nodes)[intersect(c("name", "label", "id"), names(nodes))]
  edge_table(Reduce(fill_na, given), from, to, gml_attributes(edges))
}

gml_attributes <- function(edges) {
  columns <- as.list(edges)[setdiff(names(edges), c("source", "target"))]
  # Older files call the weight a value. An edge without one counts once.
  if (!"weight" %in% names(columns)) {
    names(columns)[names(columns) == "value"] <- "weight"
  }
  if ("weight" %in% names(columns)) columns$weight[is.na(columns$weight)] <- "1"
  columns
}

# Without the closing brackets, keys and values alternate. A row for each key,
# with its value (NA for a list), its depth and its place in the text.
gml_fields <- function(text) {
  tokens <- tokenise(text, gml_token)
  words <- tokens$text
  closing <- words == "]"
  depth <- cumsum((words == "[") - closing)
  check_depth(depth)
  is_key <- cumsum(!closing) %% 2 == 1
  bad <- words == "\"" | depth < 0 | (closing & is_key) |
    (is_key & !grepl("^[A-Za-z_]", words, perl = TRUE))
  problem <- "a key without a value or a value without a key"
  check_syntax(problem, text, tokens$at[bad])
  last <- length(words)
  if (last == 0 || depth[last] > 0 || is_key[last]) {
    problem <- "the end of the file before the end of the graph"
    check_syntax(problem, text, max(tokens$at, 1))
  }
  keys <- which(is_key)
  value <- words[keys + 1]
  value[value == "["] <- NA
  list(
    key = tolower(words[keys]), value = gml_strings(value), depth = depth[keys],
    at = tokens$at[keys]
  )
}

# GML is ASCII, and writes other characters as HTML does.
gml_strings <- function(value) {
  value <- gsub("\"", "", value, fixed = TRUE)
  coded <- grep("&", value, fixed = TRUE)
  coded <- coded[nchar(value[coded], "bytes") <= max_name_bytes]
  text <- value[coded]
  at <- gregexpr("&(#[0-9]{1,7}|#x[0-9a-fA-F]{1,6}|[A-Za-z]{2,6});", text)
  found <- regmatches(text, at)
  entities <- unique(unlist(found))
  letters <- vapply(entities, function(entity) {
    xml2::xml_text(xml2::read_html(paste0("<p>", entity)))
  }, "")
  regmatches(text, at) <- lapply(found, function(x) letters[x])
  replace(value, coded, text)
}

# The nodes or the edges as a table of text, with their places in "at".
gml_records <- function(fields, kind, required, text) {
  opens <- fields$depth == 1 & fields$key == kind
  if (!any(opens)) abort_no_matches(NULL)
  owner <- cummax(seq_along(opens) * (fields$depth <= 1))
  own <- which(fields$depth == 2 & opens[owner] & !is.na(fields$value))
  record <- cumsum(opens)[own]
  keys <- fields$key[own]
  table <- spread_fields(record, keys, fields$value[own], sum(opens))
  for (key in required) {
    counts <- tabulate(record[keys == key], sum(opens))
    problem <- paste("one", kind, "that does not have exactly one", key)
    check_syntax(problem, text, fields$at[opens][counts != 1])
  }
  attr(table, "at") <- fields$at[opens]
  table
}
