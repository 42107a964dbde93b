# Teams among the entrants of contests, from a column that names each one's.

# Under any heading, it is a column whose groups share their place, provided
# that the winners are a team and it does not merely restate the result.
team_column <- function(x, spent, entries) {
  spare <- setdiff(names_where(x, is_plain), spent)
  named <- grepl("^(team|side|squad)(name|id|no|number)?$", column_key(spare))
  Find(function(column) {
    compete_as_teams(column_text(x[[column]]), column, entries)
  }, spare[named]) %||% if (share_first(entries)) {
    telling <- mentions(spare, c("win", "chosen", "result", "score", "place"))
    Find(function(column) {
      groups_ties(column_text(x[[column]]), entries)
    }, spare[!named & !telling])
  }
}

# Whether the first place is shared in most contests.
share_first <- function(entries) {
  rows <- which(!is.na(entries$place))
  sorted <- rows[order(entries$contest[rows], entries$place[rows])]
  first <- which(!duplicated(entries$contest[sorted]))
  level <- function(part) part[sorted[first]] == part[sorted[first + 1]]
  isTRUE(mean((level(entries$contest) & level(entries$place)) %in% TRUE) > 0.5)
}

groups_ties <- function(label, entries) {
  rows <- !is.na(entries$place)
  label <- label[rows]
  place <- entries$place[rows]
  groups <- function(...) length(unique(paste(entries$contest[rows], ...)))
  # Points follow the places, as a boat's number does not.
  follows <- suppressWarnings(stats::cor(bare_numbers(label), rank(place)))
  all(
    !is.na(label), !isTRUE(abs(follows) > 0.7),
    groups(label, place) == groups(label), groups(label) <= 1.2 * groups(place),
    anyNA(said_results(unique(label)))
  )
}

# Teammates in a motor race seldom share a place. Where they do in half the
# contests or more, a row that says otherwise is a slip.
compete_as_teams <- function(team, column, entries) {
  rows <- which(!is.na(entries$place))
  named <- rows[!is.na(team[rows])]
  contest <- entries$contest[named]
  side <- vctrs::vec_group_id(vctrs::data_frame(a = contest, b = team[named]))
  place <- entries$place[named]
  apart <- named[place != place[match(side, side)]]
  rivals <- contest[!duplicated(side)]
  teamed <- intersect(contest[duplicated(side)], rivals[duplicated(rivals)])
  if (length(teamed) == 0 || mean(teamed %in% entries$contest[apart]) > 0.5) {
    return(FALSE)
  }
  hint <- "Correct that row, or the first of its team. A lone player is a team
           of one. If all played for themselves, remove the column."
  check_cells(
    team, seq_along(team) %in% c(setdiff(rows, named), apart), column,
    "a team in every row, whose players share their place", "team",
    hint = hint
  )
  report_twin_labels(team, column)
  TRUE
}

# The first entry of each team `leads` it, under its name and with its members.
join_teams <- function(entries, team) {
  if (is.null(team)) {
    return(entries)
  }
  rows <- which(!is.na(entries$place))
  side <- as.integer(vctrs::vec_group_id(
    vctrs::data_frame(contest = entries$contest[rows], team = team[rows])
  ))
  entries$members <- as.list(entries$player)
  entries$members[rows] <- chop(entries$player[rows], side)[side]
  entries$player[rows] <- side_names(entries$members[rows])
  entries$side <- replace(rep(NA_integer_, length(team)), rows, side)
  entries$leads <- !seq_along(team) %in% rows[duplicated(side)]
  entries
}
