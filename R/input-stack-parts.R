# Converted files as one, though their other columns differ in name and type.

stack_parts <- function(parts) {
  if (length(parts) == 1) {
    return(parts[[1]])
  }
  tables <- with_distinct_contests(with_members(lapply(parts, `[[`, "matches")))
  matches <- stack_tables(tables)
  for (column in intersect(c("date", "advantage"), names(matches))) {
    lacking <- vapply(tables, function(x) nrow(x) * !column %in% names(x), 0)
    if (sum(lacking) > 0) {
      inform_pairkern(
        "{.field {column}} is {if (column == 'date') NA else 0} for
         {sum(lacking)} row{?s}, from {sum(lacking > 0)} file{?s} without it.",
        "columns"
      )
    }
  }
  if ("advantage" %in% names(matches)) {
    matches$advantage[is.na(matches$advantage)] <- 0
  }
  core <- c(
    match_columns, member_columns, if (has_contests(matches)) contest_columns
  )
  first <- intersect(core, names(matches))
  aside <- Filter(Negate(is.null), lapply(parts, `[[`, "aside"))
  list(
    matches = matches[union(first, names(matches))],
    aside = if (length(aside) > 0) stack_tables(aside),
    players = unique(unlist(lapply(parts, `[[`, "players"))),
    roster = unique(unlist(lapply(parts, `[[`, "roster")))
  )
}

# Beside teams, a single player is a side of one.
with_members <- function(tables) {
  single <- !vapply(tables, function(x) "members1" %in% names(x), NA)
  if (!all(single)) {
    tables[single] <- lapply(tables[single], function(x) {
      x[member_columns] <- lapply(x[c("player1", "player2")], as.list)
      x
    })
  }
  tables
}

stack_tables <- function(tables) {
  for (name in unique(unlist(lapply(tables, names)))) {
    holders <- which(vapply(tables, function(x) name %in% names(x), NA))
    columns <- common_type(lapply(tables[holders], `[[`, name))
    for (i in seq_along(holders)) tables[[holders[i]]][[name]] <- columns[[i]]
  }
  vctrs::vec_rbind(!!!tables)
}

# A column with no values at all is logical, and joins any type as it is.
common_type <- function(columns) {
  typed <- !vapply(columns, function(x) is.logical(x) && all(is.na(x)), NA)
  types <- vapply(columns[typed], function(x) {
    if (is.numeric(x)) "numeric" else class(x)[1]
  }, "")
  convert <- if ("list" %in% types) as.list else column_text
  if (length(unique(types)) > 1) lapply(columns, convert) else columns
}

# Contests of different files are different, whatever they are called, and
# another file's `contest` or `field` is only a column of that name.
with_distinct_contests <- function(tables) {
  ordered <- vapply(tables, has_contests, NA)
  if (!any(ordered)) {
    return(tables)
  }
  labels <- lapply(tables[ordered], function(x) setdiff(x$contest, NA))
  file <- factor(rep(seq_along(labels), lengths(labels)), seq_along(labels))
  distinct <- split(unique_labels(as.character(unlist(labels))), file)
  tables[ordered] <- Map(function(x, old, new) {
    x$contest <- new[match(x$contest, old)]
    x
  }, tables[ordered], labels, distinct)
  tables[!ordered] <- lapply(tables[!ordered], function(x) {
    clash <- names(x) %in% contest_columns
    names(x)[clash] <- paste0(names(x)[clash], "_input")
    x
  })
  tables
}
