# Which columns hold the members of each side. Line-ups are list(columns,
# sides): the columns of either side, and the sides that they will become.

member_columns <- c("members1", "members2")

# NULL where each side is one player.
find_lineups <- function(x, options) {
  given <- list(
    options$player1 %||% options$winner, options$player2 %||% options$loser
  )
  named <- !is.null(c(options$player1, options$loser))
  own <- !named || identical(unlist(given), c("player1", "player2"))
  if (own) check_both_members(x)
  if (own && has_members(x)) {
    sides <- new_sides(c("player1", "player2"), "number")
    list(columns = as.list(member_columns), sides = sides, own = TRUE)
  } else if (any(lengths(given) > 1)) {
    given_lineups(x, given, options)
  } else {
    found_lineups(x, named, options)
  }
}

check_both_members <- function(x) {
  present <- intersect(member_columns, names(x))
  if (length(present) == 1 && is_list_column(x[[present]])) {
    abort_input(
      "There is {.field {present}}, but no
       {.field {setdiff(member_columns, present)}}.", "members",
      i = "Give both, or neither to take each side as one player."
    )
  }
}

# Numbers under these headings count the members, and do not name them.
has_members <- function(x) {
  counts <- function(column) {
    text <- if (is_plain(column)) column_text(utils::head(column, 1000))
    !all(is_blank(text)) && all(is_bare(text))
  }
  all(member_columns %in% names(x)) &&
    !all(vapply(x[member_columns], counts, NA))
}

given_lineups <- function(x, columns, options) {
  usual <- usual_lineups(x[unlist(columns)])
  at <- match(lapply(columns, sort), lapply(usual$columns, sort))
  winners <- is.null(options$player1)
  sides <- if (!anyNA(at) && winners == (usual$sides$family == "winner")) {
    new_sides(usual$sides$columns[at], usual$sides$family, at[1] == 2)
  } else {
    new_sides(side_names(columns), if (winners) "winner" else "other")
  }
  sides$given <- !winners
  sides$flipped <- sides$flipped && !winners
  list(columns = columns, sides = sides)
}

# Two columns that name the sides come first, as `home_team` does beside
# `home_player1`, unless they are lists or are themselves the first members.
found_lineups <- function(x, named, options) {
  usual <- if (!any(named, options$edited)) usual_lineups(x)
  if (is.null(usual) && !any(vapply(x, is_list_column, NA))) {
    return(NULL)
  }
  sides <- if (named || has_sides(names(x))) find_sides(x, options)
  if (any(vapply(x[sides$columns], is_list_column, NA))) {
    return(list(columns = as.list(sides$columns), sides = sides))
  }
  if (is.null(sides) || has_partners(x, sides, usual)) {
    if (!is.null(usual)) check_lineups(x, usual)
    usual
  }
}

is_list_column <- function(x) is.list(x) && vctrs::vec_is_list(x)

has_partners <- function(x, sides, lineups) {
  if (!all(sides$columns %in% unlist(lineups$columns))) {
    return(FALSE)
  }
  length(numbered_players(x, sides, index_players(x, sides$columns))) > 0
}

check_lineups <- function(x, lineups) {
  family <- lineups$sides$family
  if (family == "winner") check_lone_winner(lineups$columns)
  third <- switch(family,
    number = "3",
    letter = "c"
  )
  found <- if (!is.null(third)) side_members(member_keys(names(x)), third)
  further <- found$at[found$stem == lineups$stem]
  if (length(further) > 0) {
    abort_many_sides(lineups$sides, names(x)[further])
  }
  if (family == "number" && grepl("^p(layer)?:", lineups$stem)) {
    inform_input(
      "Took {.field {lineups$columns[[1]]}} to be one side, and
       {.field {lineups$columns[[2]]}} the other.", "columns",
      "If not, name each side's columns with {.arg player1} and {.arg player2}."
    )
  }
}

# A team that can never win is more likely the rest of a field.
check_lone_winner <- function(columns) {
  if (length(columns[[1]]) == 1) {
    abort_input(
      "Cannot tell whether {.field {columns[[2]]}} are a team, or each played
       for themselves.", "ambiguous_columns",
      i = "For a team, name the columns with {.arg winner} and {.arg loser}.",
      i = "If they finished in this order, name all the columns with
           {.arg items}, and use {.code place = TRUE}."
    )
  }
}

# A gap between digits counts: player1_1 is not player11.
member_keys <- function(names) {
  gap <- "(?<=\\d)[\\W_]+(?=\\d)"
  column_key(gsub(gap, "p", clean_text(names), perl = TRUE))
}

# The side comes first, as in team1_player2, unless a word marks it, as in
# player2_home.
member_patterns <- function(side) {
  noun <- "(?:player|member|p)"
  mark <- "(?<mark>(?<![0-9])[0-9]+|[a-h])"
  team <- if (grepl("^[a-z]{2}", side)) "(?:team|side)?" else "(?:team|side)"
  c(
    paste0(
      "^(?<pre>team|side|pair|player|t|p|)(?<side>", side, ")(?<mid>(?:team",
      noun, "|", noun, ")?(?:name|id)?)", mark, "?(?<end>name|id|)$"
    ),
    paste0(
      "^(?<mid>", noun, ")", mark, "(?<pre>", team, ")(?<side>", side,
      ")(?<end>name|id|)$"
    )
  )
}

# The columns of one side's members, in order: at, label (the side's name) and
# stem (what is left of the key).
side_members <- function(keys, side) {
  parts <- do.call(rbind, lapply(member_patterns(side), captures, keys))
  marks <- fill_na(match(parts$mark, letters), strtoi(parts$mark, 10))
  vctrs::vec_sort(vctrs::data_frame(
    mark = replace(marks, is.na(marks), 1L), at = parts$at,
    label = paste0(parts$pre, parts$side),
    # w1 is no partner of winner2.
    stem = sprintf(
      "%s:%s:%s%s", parts$pre, nchar(parts$side) > 1, parts$mid, parts$end
    )
  ))
}

# Every set of columns whose names make two line-ups.
lineup_choices <- function(names) {
  if (length(names) < 3) {
    return(NULL)
  }
  keys <- member_keys(names)
  # Most tables have too few such headings, which is quick to see.
  enough <- function(family) {
    patterns <- member_patterns(paste(side_families[[family]], collapse = "|"))
    sum(has_match(patterns[1], keys) | has_match(patterns[2], keys)) > 2
  }
  families <- setdiff(names(side_families), c("opponent", "actor"))
  families <- Filter(enough, families)
  unlist(recursive = FALSE, lapply(families, function(family) {
    found <- lapply(side_families[[family]], side_members, keys = keys)
    stems <- intersect(found[[1]]$stem, found[[2]]$stem)
    Filter(length, lapply(stems, stem_lineups, found, family, names))
  }))
}

stem_lineups <- function(stem, found, family, names) {
  found <- lapply(found, function(side) side[side$stem == stem, ])
  counted <- vapply(found, function(side) {
    side$mark[1] <= 1 && all(diff(side$mark) == 1)
  }, NA)
  if (all(counted) && max(vapply(found, nrow, 0)) > 1) {
    labels <- vapply(found, function(side) side$label[1], "")
    list(
      columns = lapply(found, function(side) names[side$at]),
      sides = new_sides(labels, family), stem = stem
    )
  }
}

# Names come before ids, and before numbers, which may be the scores of sets.
usual_lineups <- function(x) {
  choices <- lineup_choices(names(x))
  rank <- vapply(choices, function(choice) {
    bare <- all(is_bare(unlist(sample_text(x[unlist(choice$columns)]))))
    3 * bare - grepl("name$", choice$stem) + grepl("id$", choice$stem)
  }, 0)
  best <- choices[rank == min(rank, Inf)]
  if (length(best) > 1 && has_sides(names(x))) {
    return(NULL)
  }
  columns <- unlist(lapply(best, `[[`, "columns"))
  args <- "`winner` and `loser`, or `player1` and `player2`"
  if (!is.null(sole_choice(columns, length(best), args))) best[[1]]
}

# Columns of names that would have been line-ups, had the sides no names.
unused_members <- function(x) {
  x <- x[grepl("player|member", names(x), ignore.case = TRUE)]
  columns <- unlist(lapply(lineup_choices(names(x)), `[[`, "columns"))
  names(Filter(function(text) !all(is_bare(text)), sample_text(x[columns])))
}

# Beside the line-ups, `spare` columns such as `team1` and `team2` may give the
# teams names of their own. So does the cell that a line-up was split from.
team_name_columns <- function(x, spare, lineups) {
  family <- lineups$sides$family
  columns <- unlist(lineups$columns)
  if (length(columns) == 2) {
    return(if (!isTRUE(lineups$own) && is_plain(x[[columns[1]]])) columns)
  }
  if (!family %in% c("winner", "other")) {
    pair <- player_pairs(column_key(spare), family)
    named <- if (nrow(pair) == 1) spare[c(pair$first, pair$second)]
    if (lineups$sides$flipped) rev(named) else named
  }
}

# A result that uses the teams' own names gets the line-ups' `text`.
with_winning_lineups <- function(x, lineups, text, options) {
  spare <- setdiff(names_where(x, is_plain), unlist(lineups$columns))
  named <- lapply(x[team_name_columns(x, spare, lineups)], column_text)
  results <- given_source(options)$result %||%
    spare[column_key(spare) %in% usual_names$result]
  for (column in intersect(results, spare)) {
    for (side in seq_along(named)) {
      cells <- column_text(x[[column]])
      won <- which(cells == named[[side]])
      if (length(won) > 0) x[[column]] <- replace(cells, won, text[[side]][won])
    }
  }
  x
}

# The columns that are named like the players' but for a number or a letter, as
# player3 is beside player1, and that name someone else.
numbered_players <- function(x, sides, players) {
  marks <- "[0-9]+|first|second|third|fourth|one|two|three|four"
  if (sides$family == "letter") marks <- "[a-h](?=(name|id)?$)"
  keys <- column_key(names(x))
  stems <- gsub(marks, "", keys, perl = TRUE)
  own <- names(x) %in% sides$columns
  alike <- Filter(is_plain, x[!own & stems != keys & stems %in% stems[own]])
  # Beside home and away, numbers are the scores of periods.
  ids <- sides$family != "home" && all(is_bare(utils::head(players$names)))
  names_where(alike, function(column) {
    text <- column_text(column)
    text <- unique(text[is.na(named_side(text, players))])
    !all(if (ids) is_blank(text) else is_bare(text))
  })
}

check_two_sides <- function(x, sides, players) {
  further <- numbered_players(x, sides, players)
  if (length(further) > 0) abort_many_sides(sides, further)
}

abort_many_sides <- function(sides, further) {
  abort_pairkern(
    c(
      "There seem to be more than two sides in a row.",
      x = "Beside {.field {sides$columns}} stands {.field {further[1]}}.",
      i = "Name the columns of two sides, one or several for each, with
           {.arg {side_arguments(sides)}}. Or name all with {.arg items}, and
           give {.arg place}, {.arg points} or {.arg best}."
    ),
    c("columns", "unsettled"),
    further = further
  )
}
