# Sides of several players. While it is read, a side is list(name, row): its
# members in every row as one vector, so that nothing is done row by row.

# A list of character vectors as "Ann & Bo"; NA for a side of nobody.
side_names <- function(members) {
  joined_names(unlist(members, use.names = FALSE), lengths(members))
}

joined_names <- function(name, sizes) {
  joined <- rep(NA_character_, length(sizes))
  before <- cumsum(sizes) - sizes
  for (size in setdiff(sizes, 0)) {
    rows <- which(sizes == size)
    seats <- lapply(seq_len(size), function(seat) name[before[rows] + seat])
    joined[rows] <- do.call(paste, c(seats, sep = " & "))
  }
  joined
}

# The table as list(x, sides, players, members), in which each side is one
# column. `members` is NULL where each was one player all along.
read_sides <- function(x, options, find = find_sides) {
  lineups <- find_lineups(x, options)
  if (is.null(lineups)) {
    sides <- find(x, options)
    players <- index_players(x, sides$columns)
    apart <- is.null(options$fixtures) && !has_own_columns(names(x))
    teams <- if (apart && is.null(options$edited)) split_lineups(players, sides)
    if (is.null(teams)) {
      return(list(x = x, sides = sides, players = players))
    }
    lineups <- list(columns = as.list(sides$columns), sides = sides)
  } else if (isTRUE(lineups$own)) {
    teams <- own_teams(x)
  } else {
    teams <- without_fillers(lapply(lineups$columns, read_team, x = x))
  }
  sides <- lineups$sides
  if (sides$family == "winner") refuse_results(options)
  check_teams(teams, nrow(x))
  text <- lapply(teams, team_names, nrow(x))
  spent <- c(unlist(lineups$columns), if (isTRUE(lineups$own)) sides$columns)
  taken <- sides$columns %in% setdiff(names(x), spent)
  sides$columns[taken] <- side_names(lineups$columns)[taken]
  x <- with_winning_lineups(x, lineups, text, options)
  players <- index_players(stats::setNames(text, 1:2), c("1", "2"))
  players$members <- unique(c(teams[[1]]$name, teams[[2]]$name))
  list(
    x = with_sides(x, lineups$columns, spent, text, sides$columns),
    sides = sides, spent = spent, players = players,
    members = stats::setNames(lapply(teams, team_list, nrow(x)), member_columns)
  )
}

joiners <- " *[,;&+/|] *| (?:and|und|et|y|e|en|og|och|with|mit) "

# The teams, where a cell such as "Ash, Elm" names several players; else NULL.
# The parts of a line-up recur with others, and never on both sides of a game.
# So may a surname and a given name, but those keep their order.
split_lineups <- function(players, sides) {
  if (mean(grepl(joiners, players$names, perl = TRUE)) %in% c(NaN, 0)) {
    return(NULL)
  }
  parts <- strsplit(players$names, joiners, perl = TRUE)
  joined <- parts[lengths(parts) > 1]
  sets <- unlist(unique(lapply(parts, sort)))
  first <- vapply(joined, `[`, "", 1)
  swapped <- mean(first %in% unlist(lapply(joined, `[`, -1))) > 0.2
  ordered <- !swapped && !any(grepl("&", players$names, fixed = TRUE))
  if (length(joined) < max(3, length(parts) / 3) || ordered ||
    mean(unlist(joined) %in% sets[duplicated(sets)]) <= 0.5) {
    return(NULL)
  }
  teams <- lapply(players[c("first", "second")], function(side) {
    row <- rep(seq_along(side), lengths(parts[side]))
    new_team(clean_text(unlist(parts[side])), row)
  })
  slips <- unique(repeated_members(teams, length(players$first))$row)
  if (length(slips) > length(players$first) / 50) {
    return(NULL)
  }
  inform_input(
    "Read {.field {sides$columns}} as line-ups, such as {.val {joined[[1]]}}.",
    "columns", "If each is one player, take the mark out of their names."
  )
  unname(teams)
}

# Each side stands where its first member stood.
with_sides <- function(x, columns, spent, text, names) {
  at <- match(vapply(columns, `[`, "", 1), names(x))
  kept <- !names(x) %in% spent | seq_along(x) %in% at
  columns <- replace(as.list(x), at, text)
  names(columns)[at] <- names
  tibble::new_tibble(columns[kept], nrow = nrow(x))
}

team_names <- function(team, size) {
  joined_names(team$name, tabulate(team$row, size))
}

team_list <- function(team, size) {
  rows <- structure(
    team$row,
    levels = as.character(seq_len(size)), class = "factor"
  )
  unname(split(team$name, rows))
}

new_team <- function(name, row) {
  at <- which(!is.na(name))
  at <- at[order(row[at])]
  list(name = name[at], row = row[at])
}

read_team <- function(columns, x) {
  cells <- lapply(columns, function(column) {
    member_cells(x[[column]], column)
  })
  team <- lapply(c(name = "name", row = "row"), function(part) {
    unlist(lapply(cells, `[[`, part))
  })
  leads <- if (length(cells) > 1) cells[[1]]$name
  c(new_team(team$name, team$row), list(leads = leads))
}

member_cells <- function(column, what) {
  row <- seq_along(column)
  if (is_list_column(column)) {
    column <- unclass(column)
    row <- rep(row, lengths(column))
    # Joined to text, a factor would give its codes and 100000 would be 1e+05.
    odd <- which(!vapply(column, is.character, NA) & lengths(column) > 0)
    column[odd] <- lapply(column[odd], function(cell) {
      # An array in JSON is a list of single values.
      if (rlang::is_bare_list(cell)) cell <- unlist(cell, recursive = FALSE)
      check_column(cell %||% NA, what)
      if (is.object(cell)) as.character(cell) else cell
    })
    numeric <- vapply(column, is.numeric, NA)
    if (!all(numeric[lengths(column) > 0])) {
      column[numeric] <- lapply(column[numeric], cell_text)
    }
    column <- unlist(column, use.names = FALSE) %||% character()
  }
  list(name = read_names(column, what), row = row)
}

# A word for it, or no letter or digit at all.
is_nobody <- function(text) {
  words <- paste0(
    "null|none|nobody|noone|nopartner|solo|alone|single|keiner?|niemand|",
    "allein|aucun|personne|seul|nadie|ninguno|nenhum|nessuno|geen|ingen"
  )
  marks <- !grepl("[\\p{L}\\p{N}\\p{So}]", text, perl = TRUE)
  marks | is_blank(text) | grepl(paste0("^(", words, ")$"), column_key(text))
}

# What stands for the member that a smaller side lacks: a word for nobody (Solo
# is a name too, if it leads a side), or else unlike a name and twice in a game.
without_fillers <- function(teams) {
  leads <- unique(unlist(lapply(teams, `[[`, "leads")))
  if (is.null(leads)) {
    return(teams)
  }
  names <- unique(c(teams[[1]]$name, teams[[2]]$name))
  capital <- function(text) grepl("\\p{Lu}", text, perl = TRUE)
  later <- setdiff(names, leads)
  unlike <- later[!capital(later) & all(capital(known(leads)))]
  twice <- repeated_members(teams, max(teams[[1]]$row, teams[[2]]$row))$name
  fillers <- unique(c(
    intersect(names, c("NA", "N/A", "#N/A", "NULL", "-")),
    names[is_nobody(names) & (names %in% later | !capital(names))],
    intersect(unlike, twice)
  ))
  if (length(fillers) > 0) {
    inform_input(
      "Took {.val {fillers}} among the members to mean nobody.", "columns",
      "If that is a player, give them another name."
    )
  }
  doubts <- setdiff(unlike, fillers)
  if (length(doubts) > 0) {
    warn_input(
      "{.val {doubts}} count{?s/} as a player, but {?is/are} unlike the other
       names and never the first of a side.", "filler",
      "If it means that there was no partner, leave those cells empty."
    )
  }
  lapply(teams, function(team) {
    new_team(replace(team$name, team$name %in% fillers, NA), team$row)
  })
}

# `members1` and `members2`, held against `player1` and `player2`. A row without
# members came from a table of single players, unless a file lost them all.
own_teams <- function(x) {
  members <- as.list(x)[member_columns]
  plain <- vapply(members, is_plain, NA)
  text <- lapply(members[plain], column_text)
  lost <- all(plain) && all(is_blank(unique(unlist(text))))
  if (lost && nrow(x) > 0) {
    inform_input(
      "Split the sides at each &, since {.field {member_columns}} are empty.",
      "columns", "To take each side as one player, remove those columns."
    )
  }
  members[plain] <- split_members(text, c(x[["player1"]], x[["player2"]]))
  lapply(1:2, function(side) {
    team <- read_team(member_columns[side], members)
    column <- paste0("player", side)
    if (!column %in% names(x)) {
      return(team)
    }
    check_column(x[[column]], column)
    stated <- column_text(x[[column]])
    joined <- team_names(team, nrow(x))
    check_cells(
      stated, stated != joined, column,
      "the names in {.field {member_columns[side]}}, joined by &",
      "members",
      hint = "Remove {.field player1} and {.field player2} to go by members, or
       {.field {member_columns}} to take each side as one player. To rename a
       player, use {.fn merge_players}."
    )
    rows <- which(is.na(joined))
    rest <- stated[rows]
    rest <- if (lost) strsplit(rest, " & ", fixed = TRUE) else as.list(rest)
    new_team(
      c(team$name, clean_text(as.character(unlist(rest)))),
      c(team$row, rep(rows, lengths(rest)))
    )
  })
}

# A list column, as writers of text leave it: empty, Ann|Bo or c("Ann", "Bo").
split_members <- function(columns, joined) {
  columns <- lapply(columns, function(text) {
    code <- grep("^c\\(\".*\"\\)$", text)
    inner <- substr(text[code], 4, nchar(text[code]) - 2)
    text[code] <- gsub("\", \"", "|", inner, fixed = TRUE)
    replace(text, text %in% c("NA", "NULL"), NA)
  })
  cells <- known(unlist(columns))
  barred <- any(grepl("|", cells, fixed = TRUE)) && !all(cells %in% joined)
  lapply(columns, strsplit, if (barred) "|" else " & ", fixed = TRUE)
}

# The members who stand in their row for a second time. One player against
# themselves is an ordinary self-match.
repeated_members <- function(teams, size) {
  row <- c(teams[[1]]$row, teams[[2]]$row)
  name <- c(teams[[1]]$name, teams[[2]]$name)
  again <- duplicated(distinct_values(name)$index * (size + 1) + row)
  single <- tabulate(teams[[1]]$row, size) == 1 &
    tabulate(teams[[2]]$row, size) == 1
  at <- which(again & !single[row])
  new_team(name[at], row[at])
}

check_teams <- function(teams, size) {
  again <- repeated_members(teams, size)
  rows <- unique(again$row)
  if (length(rows) == 0) {
    return(invisible())
  }
  both <- all(vapply(teams, function(team) {
    again$name[1] %in% team$name[team$row == rows[1]]
  }, NA))
  abort_pairkern(
    c(
      "A player can take only one place in a match.",
      x = paste0(
        "Row {rows[1]} has {.val {shorten(again$name[1])}} ",
        if (both) "on both sides" else "twice on one side",
        if (length(rows) > 1) " ({length(rows)} rows are at fault)", "."
      ),
      i = "Correct or remove the row, and give namesakes different names."
    ),
    "repeated_player",
    rows = rows
  )
}

# Matches in which no side has several members are ordinary ones.
without_single_members <- function(matches) {
  sizes <- unlist(lapply(.subset(matches, member_columns), lengths))
  matches[!names(matches) %in% member_columns | any(sizes != 1)]
}

# The players of one side of every row, as one vector.
side_players <- function(matches, side) {
  members <- matches[[member_columns[side]]]
  unlist(members, use.names = FALSE) %||% matches[[paste0("player", side)]]
}

are_members <- function(x, idle) {
  members <- .subset(x, intersect(member_columns, names(x)))
  if (length(members) == 0) {
    return(TRUE)
  }
  if (length(members) == 1 || !all(vapply(members, is_list_of_text, NA))) {
    return(FALSE)
  }
  teams <- lapply(members, function(side) {
    row <- rep(seq_along(side), lengths(side))
    list(name = unlist(side, use.names = FALSE), row = row)
  })
  names <- unique(c(teams[[1]]$name, teams[[2]]$name))
  all(
    length(teams[[1]]$row) + length(teams[[2]]$row) > 2 * nrow(x),
    are_clean_names(names), !idle %in% names,
    identical(team_names(teams[[1]], nrow(x)), unname(x[["player1"]])),
    identical(team_names(teams[[2]], nrow(x)), unname(x[["player2"]])),
    length(repeated_members(teams, nrow(x))$row) == 0
  )
}

is_list_of_text <- function(x) {
  is.list(x) && !is.object(x) && all(lengths(x) > 0) &&
    all(vapply(x, is.character, NA))
}
