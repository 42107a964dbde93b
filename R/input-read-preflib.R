# PrefLib's orders (soc, soi, toc and toi) with a row per item. A line gives a
# count and then items from best to worst, with ties in braces: "9: 2,{1,3}".

read_preflib <- function(text) {
  lines <- tokenise(text, "\\S[^\r\n]*+")
  lines$text <- clean_text(lines$text)
  old <- grepl("^[0-9]+$", lines$text[1])
  head <- if (old) old_preflib_head(lines$text) else preflib_head(lines$text)
  if (!all(head$type %in% c("soc", "soi", "toc", "toi"))) {
    abort_input(
      "PrefLib files of type {.val {head$type}} cannot be read.", "parse",
      i = "Use a file of orders: soc, soi, toc or toi."
    )
  }
  body <- lines$text[head$body]
  body <- gsub("\\h*([,:{}])\\h*", "\\1", body, perl = TRUE)
  if (length(body) == 0) abort_no_matches(NULL)
  refuse <- function(problem, rows) {
    check_syntax(problem, text, lines$at[head$body][rows])
  }
  group <- "(?:\\d++|\\{(?:\\d++(?:,\\d++)*+)?\\})"
  pattern <- paste0("^\\d++[:,](?:", group, "(?:,", group, ")*+)?$")
  refuse("no count followed by an order", !has_match(pattern, body))
  counts <- as.double(sub("[:,].*", "", body))
  entries <- preflib_entries(sub("^[0-9]+.", "", body))
  ids <- if (length(head$ids) > 0) head$ids else sort(unique(entries$id))
  item <- match(entries$id, ids)
  refuse("an item that the file does not list", entries$ballot[is.na(item)])
  again <- duplicated(entries$ballot * (length(ids) + 1) + item)
  refuse("an item twice", entries$ballot[again])
  check_voters(sum(counts), head$voters)
  items <- preflib_items(head$names, ids)
  table <- tibble::tibble(
    ballot = entries$ballot, item = items[item], place = entries$place,
    weight = counts[entries$ballot]
  )
  notes <- list(place = "place", rows = entries$ballot, settled = TRUE)
  structure(table, idle_players = items, notes = notes)
}

preflib_head <- function(lines) {
  notes <- lines[startsWith(lines, "#")]
  field <- function(key) {
    captures(paste0("^# *", key, " *: *(?<value>.*)$"), notes)
  }
  items <- field("ALTERNATIVE NAME (?<id>[0-9]+)")
  list(
    body = !startsWith(lines, "#"), type = tolower(field("DATA TYPE")$value),
    ids = as.double(items$id), names = items$value,
    voters = bare_numbers(field("NUMBER VOTERS")$value)
  )
}

# The number of items, a line for each, and a line of totals.
old_preflib_head <- function(lines) {
  count <- min(as.double(lines[1]), length(lines))
  items <- captures("^(?<id>[0-9]+) *,(?<name>.*)$", lines[seq_len(count) + 1])
  list(
    body = seq_along(lines) > count + 2, ids = as.double(items$id),
    names = items$name, voters = bare_numbers(sub(",.*", "", lines[count + 2]))
  )
}

# An item opens a new place unless a brace is still open before it.
preflib_entries <- function(orders) {
  tokens <- strsplit(orders, ",", fixed = TRUE)
  ballot <- rep(seq_along(tokens), lengths(tokens))
  cells <- distinct_values(as.character(unlist(tokens)))
  change <- startsWith(cells$values, "{") - endsWith(cells$values, "}")
  change <- change[cells$index]
  id <- as.double(gsub("[{}]", "", cells$values))[cells$index]
  entries <- list(
    ballot = ballot, id = id, place = cumsum(cumsum(change) == change)
  )
  lapply(entries, `[`, !is.na(id))
}

preflib_items <- function(names, ids) {
  items <- cell_text(ids)
  if (length(names) > 0) items <- fill_na(clean_text(names), items)
  if (anyDuplicated(items)) {
    abort_input(
      "More than one item is called {.val {items[anyDuplicated(items)]}}.",
      "parse", i = "Give each a name of its own."
    )
  }
  items
}

check_voters <- function(found, stated) {
  if (isTRUE(found != stated[1])) {
    warn_input(
      "The file holds {found} ballot{?s}, but says that it has {stated[1]}.",
      "ballot_count", "It may have been edited or cut short."
    )
  }
}
