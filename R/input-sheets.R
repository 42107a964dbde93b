# A table with a row for each contest, as convert_table() gives any other.

# `entries` are as order_matches() takes them, with the row as the contest.
# `spent` names the columns that they came from.
convert_sheet <- function(x, entries, spent, options, twice, call) {
  refuse_pair_options(options, call)
  refuse_options(options, "player", "each row is a whole contest", call)
  if (isFALSE(options$contest)) {
    refuse_options(options, "contest", "each row is a whole contest", call)
  }
  check_used_once(c(spent, options$contest), twice, call)
  rows <- seq_len(nrow(x))
  count <- function(which) tabulate(entries$contest[which], nrow(x))
  needed <- count(TRUE) > 1 & count(entries$placed) > 0
  reason <- replace(rep(NA_character_, nrow(x)), !needed, "uncontested")
  reason[empty_rows(x, which(!needed))] <- "empty"
  labels <- as.character(rows)
  if (!is.null(options$contest)) {
    named <- index_contests(x, options$contest, needed, TRUE, call)
    labels <- unique_labels(named$labels[named$index])
    if (length(options$contest) == 1) spent <- c(spent, options$contest)
  }
  shared <- contest_facts(x, spent, rows, needed, options, twice, call)
  c(
    order_matches(entries, needed[entries$contest], labels, shared),
    list(aside = aside_rows(x, reason, options))
  )
}
