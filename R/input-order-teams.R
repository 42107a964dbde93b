# Teams among the entrants of contests, from a column that names each one's.

team_column <- function(x, columns, entries, call) {
  spare <- setdiff(names(x), unlist(columns))
  named <- grepl("^(team|side|squad)(name|id|no|number)?$", column_key(spare))
  Find(function(column) {
    is_plain(x[[column]]) &&
      compete_as_teams(column_text(x[[column]]), column, entries, call)
  }, spare[named])
}

# Teammates in a motor race seldom share a place. Where they do in half the
# contests or more, a row that says otherwise is a slip.
compete_as_teams <- function(team, column, entries, call) {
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
  alone <- "If all played for themselves, remove the column."
  check_cells(
    team, seq_along(team) %in% setdiff(rows, named), column,
    "a team in every row", "team", call,
    paste("Fill it in; a lone player is a team of one.", alone)
  )
  check_cells(
    team, seq_along(team) %in% apart, column,
    "teams whose players share their place in each contest", "team", call,
    paste("Correct that row, or the first of its team in that contest.", alone)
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
