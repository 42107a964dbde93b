#' Turn results into a table of matches
#'
#' `as_matches()` finds the players and results in your table, by its headings
#' and by what its columns hold. Unless the headings are the usual ones, a
#' message says how it was read. Where two readings fit, or an unused column
#' contradicts the result, it stops and shows each reading's first results and
#' call (also in the error's `calls`).
#'
#' @section Pairs:
#'
#' | Shape | For example |
#' | --- | --- |
#' | Winner and loser | `winner`, `loser`; `actor`, `recipient` |
#' | Two sides | `player1`, `player2`; `home`, `away`; `Ann vs. Bo` |
#' | with scores or places | `score1`, `score2`; `rank1`, `rank2` |
#' | with counts | `wins1`, `wins2`, `ties`, `both_bad` |
#' | with a result | a name, a side, `W`, `L`, `D`, `1-0`, `2-1` |
#' | with a sized result | `6-4 6-7(5) [10-8]`, `A much better` |
#' | Teams | `winner1`, `winner2`; `home_player1`; list columns |
#'
#' Bare numbers need `codes`, except in `player1`, `player2`, `result`, since
#' packages disagree on what 0 and 1 mean. A cell such as `"Ann, Bo"` is a team
#' if its parts recur with other partners. An empty cell makes a smaller team.
#'
#' In a matrix of wins or scores, rows beat columns, paired by name. A graph's
#' edges run from winner to loser.
#'
#' @section Contests among several:
#'
#' | A row for each | Arguments |
#' | --- | --- |
#' | player in a contest | `contest`, `player`; `place`, `points` or `best` |
#' | contest, a column per player | `place` or `points` |
#' | player, a column per contest | `player`; `place` or `points` |
#' | contest, names in the cells | `items`; `place`, `points` or `best` |
#'
#' Lower places win, and equal ones draw; `3rd`, `T3` and times are read.
#' Players without a place (blank, `DNF`) lose to all who have one. A blank in a
#' player's own column, or 0 in rankings, means absent. A column that groups
#' those who share their place makes teams. The best of a set beats all others,
#' who beat the worst; a pick is a name, a heading or a position.
#'
#' Columns that are constant within contests are copied. An entrant's own
#' numbers, such as `grid`, become `player1`'s minus `player2`'s (a team has its
#' mean), ready to be covariates.
#'
#' A contest's pairs are not independent, so each has the weight
#' \eqn{2 D / \sum_i (W_i - L_i)^2}, at most 1, from its \eqn{D} decided pairs
#' and each player's wins and losses: \eqn{3 / (k + 1)} for a full order of
#' \eqn{k}. At most about \eqn{20 k} pairs are kept, evenly spread.
#'
#' @section Names and dates:
#'
#' Names stay as typed, but trimmed and with accents composed; see
#' [likely_twins()]. Dates may be in any order that the whole column settles,
#' with English months or times, or be spreadsheet numbers (from 1970) or Unix
#' times. Two-digit years run from 1940 to 2039. An unknown day or month
#' (`1992.11.??`) is the first.
#'
#' @param x A data frame, a matrix (base, sparse or [table()]), an igraph graph,
#'   or a `paircomp` or `rankings` object.
#' @param winner,loser Strings naming columns, as most arguments are; several
#'   for a team. Beside `player1` and `player2`, either alone says who won.
#' @param player1,player2 The columns of the two sides, several for a team.
#' @param result The column of results for `player1`, or one for each set.
#' @param score1,score2 The columns of scores. The higher wins.
#' @param wins1,wins2 The columns that count each side's wins.
#' @param weight The column of how many times each row counts, or `FALSE`.
#' @param date The column of dates, or `FALSE`. Small numbers become `period`.
#' @param advantage The column of who had it (1, -1, 0; `H`, `A`, `N`; or a
#'   name), `TRUE` for always `player1`, or `FALSE`. By default white or home
#'   has it, unless `neutral` or a venue says otherwise.
#' @param codes A vector or list of what results mean for `player1`, named
#'   `win`, `loss`, `draw` or `unplayed`. They add to the usual words.
#'   `c(win = ">0", loss = "<0")` reads signed numbers, and keeps their sizes.
#' @param ... Must be empty.
#' @param draws The columns that flag or count draws, or `FALSE`.
#' @param date_format `"dmy"`, `"mdy"`, `"ymd"`, `"excel"` or a [strptime()]
#'   format.
#' @param decimal_mark `"."` or `","`, where text such as `1,250` leaves it
#'   open.
#' @param contest The columns that tell contests apart, or `FALSE` for one.
#' @param player The column of players in contests.
#' @param place The column of places, winners' flags or winners' names; or one
#'   for each side, player or contest. `TRUE` says that a table holds rankings,
#'   or that `items` are in order; `FALSE` that a matrix holds wins.
#' @param items The columns that hold a contest's names.
#' @param best,worst The column of picks or flags, or `FALSE`.
#' @param points As `place`, where the most win. `TRUE` takes each column of
#'   numbers for a player's, except such as `round` and `total`.
#'
#' @return A tibble of class `pairkern_matches`, which [write.csv()] and
#'   [read_matches()] save and restore:
#'
#'   * `player1`, `player2`: names, joined by `" & "` for teams.
#'   * `result`: 1 if `player1` won, 0 if they lost, 0.5 for a draw.
#'   * `weight`, and where the input has them `date`, `advantage` and `period`.
#'   * `members1`, `members2`: for teams, lists of names.
#'   * `contest`, `place1`, `place2` (mid-ranks) and `field` (how many took
#'     part): for contests.
#'   * The input's other columns, with the suffix `_input` where a name is
#'     taken. `margin_input` or `score_input` keeps scores of unusual name.
#'
#'   Some rows are [set_aside()]. Players of a matrix or graph who have no match
#'   are in the attribute `idle_players`, so a study can start from zeros.
#' @seealso `vignette("getting-data-in")`.
#' @export
#' @examples
#' as_matches(data.frame(Winner = c("Ash", "Elm"), Loser = c("Elm", "Oak")))
#' as_matches(data.frame(race = 1, horse = c("Ash", "Elm", "Oak"), place = 3:1))
as_matches <- function(x, winner = NULL, loser = NULL, player1 = NULL,
                       player2 = NULL, result = NULL, score1 = NULL,
                       score2 = NULL, wins1 = NULL, wins2 = NULL,
                       weight = NULL, date = NULL, advantage = NULL,
                       codes = NULL, ..., draws = NULL, date_format = NULL,
                       decimal_mark = NULL, contest = NULL, player = NULL,
                       place = NULL, items = NULL, best = NULL, worst = NULL,
                       points = NULL) {
  call <- rlang::current_env()
  check_no_dots(...)
  x <- if (!missing(x)) x
  given <- mget(option_names, envir = call)
  with_call(call, {
    options <- match_options(given)
    if (!inherits(x, "pairkern_matches")) {
      finish_matches(convert_table(as_results_table(x, options), options))
    } else if (length(options) == 0 && is_valid_matches(x)) {
      x
    } else {
      repair_matches(x, options)
    }
  })
}

# Any accepted object as a data frame whose columns say what it meant.
as_results_table <- function(x, options) {
  if (inherits(x, "igraph")) {
    graph_table(x, options)
  } else if (inherits(x, "paircomp")) {
    paircomp_table(x)
  } else if (inherits(x, c("rankings", "aggregated_rankings"))) {
    plackett_luce_table(x, options)
  } else if (is.data.frame(x)) {
    frame_table(x, options)
  } else if (is.array(x) || inherits(x, "Matrix")) {
    matrix_table(x, options)
  } else if (is.list(x) && all(c("winner", "loser") %in% names(x))) {
    winner_loser_table(x)
  } else {
    abort_not_matches(x)
  }
}

abort_not_matches <- function(x) {
  abort_input(
    "Matches must be a data frame, a matrix, a graph or a {.cls paircomp}
     object, not {.cls {class(x)[1]}}.", "argument",
    i = if (is.character(x)) "To read a file, use {.fn read_matches}."
  )
}

# Checks and reports on the whole input once, however many files it came from.
finish_matches <- function(part, twins = TRUE) {
  matches <- part$matches
  idle <- setdiff(part$roster, part$players)
  # A study can start from its players alone.
  starting <- nrow(matches) == 0 && is.null(part$aside) && length(idle) > 1
  if (!starting && max(matches$weight, 0) == 0) {
    abort_no_matches(part$aside)
  }
  if (!is.null(part$aside)) {
    inform_input(
      "Set aside {count_reasons(part$aside)}.", "set_aside",
      "{.fn set_aside} shows the rows."
    )
  }
  if (twins) report_twins(part$players)
  attr(matches, "set_aside") <- part$aside
  attr(matches, "idle_players") <- if (length(idle) > 0) idle
  new_matches(matches)
}

abort_no_matches <- function(aside) {
  abort_input(
    "There are no matches.", "no_matches",
    i = if (!is.null(aside)) "Set aside: {count_reasons(aside)}.",
    i = "At least one result between two different players is needed, with a
         weight above zero."
  )
}
