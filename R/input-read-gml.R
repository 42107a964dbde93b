# A directed graph in Graph Modelling Language: nested lists of keys and
# values. Each edge runs from winner to loser.

gml_token <- "\"[^\"]*+\"|#[^\n]*+(*SKIP)(*FAIL)|[][\"]|[^][\\s\"]++"

read_gml <- function(text, call) {
  text <- replace_bytes(no_break_spaces, " ", text)
  fields <- gml_fields(text, call)
  if (sum(fields$depth == 0 & fields$key == "graph") != 1) {
    abort_input("A GML file must hold one graph.", "parse", call)
  }
  directed <- fields$value[fields$depth == 1 & fields$key == "directed"]
  if (!identical(directed, "1")) abort_undirected(call)
  nodes <- gml_records(fields, "node", "id", text, call)
  edges <- gml_records(fields, "edge", c("source", "target"), text, call)
  taken <- attr(nodes, "at")[duplicated(nodes$id)]
  check_syntax("a node whose id is already taken", text, taken, call)
  from <- match(edges$source, nodes$id)
  to <- match(edges$target, nodes$id)
  loose <- attr(edges, "at")[is.na(from + to)]
  check_syntax("an edge to or from a node that is not there", text, loose, call)
  given <- as.list(nodes)[intersect(c("name", "label", "id"), names(nodes))]
  edge_table(Reduce(fill_na, given), from, to, gml_attributes(edges), call)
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
gml_fields <- function(text, call) {
  tokens <- tokenise(text, gml_token, call)
  words <- tokens$text
  closing <- words == "]"
  depth <- cumsum((words == "[") - closing)
  check_depth(depth, call)
  is_key <- cumsum(!closing) %% 2 == 1
  bad <- words == "\"" | depth < 0 | (closing & is_key) |
    (is_key & !grepl("^[A-Za-z_]", words, perl = TRUE))
  problem <- "a key without a value or a value without a key"
  check_syntax(problem, text, tokens$at[bad], call)
  last <- length(words)
  if (last == 0 || depth[last] > 0 || is_key[last]) {
    problem <- "the end of the file before the end of the graph"
    check_syntax(problem, text, max(tokens$at, 1), call)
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
  regmatches(text, at) <- lapply(regmatches(text, at), decode_entities)
  replace(value, coded, text)
}

# The names of the Latin-1 letters, in the order of their codes from 192.
latin1_entities <- c(
  "Agrave", "Aacute", "Acirc", "Atilde", "Auml", "Aring", "AElig", "Ccedil",
  "Egrave", "Eacute", "Ecirc", "Euml", "Igrave", "Iacute", "Icirc", "Iuml",
  "ETH", "Ntilde", "Ograve", "Oacute", "Ocirc", "Otilde", "Ouml", "times",
  "Oslash", "Ugrave", "Uacute", "Ucirc", "Uuml", "Yacute", "THORN", "szlig"
)

decode_entities <- function(entities) {
  names <- gsub("[&;]", "", entities)
  lower <- replace(tolower(latin1_entities), c(24, 32), c("divide", "yuml"))
  known <- c(
    quot = 34, amp = 38, apos = 39, lt = 60, gt = 62, nbsp = 160,
    stats::setNames(192:255, c(latin1_entities, lower))
  )
  code <- unname(known[names])
  numbered <- startsWith(names, "#")
  code[numbered] <- as.numeric(sub("#", "0", names[numbered], fixed = TRUE))
  fill_na(intToUtf8(code, multiple = TRUE), entities)
}

# The nodes or the edges as a table of text, with their places in "at".
gml_records <- function(fields, kind, required, text, call) {
  opens <- fields$depth == 1 & fields$key == kind
  if (!any(opens)) abort_no_matches(NULL, call)
  owner <- cummax(seq_along(opens) * (fields$depth <= 1))
  own <- which(fields$depth == 2 & opens[owner] & !is.na(fields$value))
  record <- cumsum(opens)[own]
  keys <- fields$key[own]
  table <- spread_fields(record, keys, fields$value[own], call, sum(opens))
  for (key in required) {
    counts <- tabulate(record[keys == key], sum(opens))
    problem <- paste("one", kind, "that does not have exactly one", key)
    check_syntax(problem, text, fields$at[opens][counts != 1], call)
  }
  attr(table, "at") <- fields$at[opens]
  table
}
