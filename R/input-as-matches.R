#' Turn results into a table of matches
#'
#' `as_matches()` takes results in the shape that you have them and returns the
#' one shape that the package works with. Usual column names are recognised in
#' any case and spelling (`home_team`, `HomeTeam`, `home.team`); name other
#' columns with the arguments. Where the input could mean two things, it stops
#' and says which argument settles the matter.
#'
#' @section Shapes:
#'
#' | Shape | Columns recognised, for example |
#' | --- | --- |
#' | Winner and loser | `winner`, `loser`; `chosen`, `not_chosen` |
#' | Acts, won by the actor unless a result says | `actor`, `recipient` |
#' | The same with draws | a flag called `draw` or `tie` |
#' | Two players | `player1`, `player2`; `home`, `away`; `model_a`, `model_b` |
#' | with scores | `score1`, `score2`; `home_goals`, `away_goals` |
#' | with wins for each side | `wins1`, `wins2`, and perhaps `draws` |
#' | with a result | `result`, `outcome`, `winner` |
#'
#' A result may be the winner's name, the winning side (`model_a`, `home`, `H`,
#' `white`), a word (`W`, `L`, `D`, `win`, `tie`, `both_bad`), a chess result
#' (`1-0`, `1/2-1/2`, `*`), a score (`2-1`), the sets of a finished tennis match
#' with `player1`'s games first (`6-4 6-7(5) [10-8]`) or a graded preference
#' (`A much better`, `left slightly better`, `worse`). Bare numbers are read
#' only from columns called exactly `player1`, `player2` and `result`. Anywhere
#' else they need `codes`, because packages disagree on what 0 and 1 mean. Where
#' `result` says only how a game ended, a `winner` column beside it decides.
#'
#' A column that looks like dates, a venue or a further player and is not used
#' is reported. A row with more than two sides is refused.
#'
#' In a win matrix (base, sparse, a [table()] or a data frame), each entry
#' counts the wins of its row over its column. Rows and columns are paired by
#' name, and players without names are numbered. In a directed igraph graph,
#' each edge runs from winner to loser. In a `psychotools::paircomp` object,
#' the sign of each answer gives the result and its strength is kept in
#' `preference`.
#'
#' @section Teams:
#'
#' A side may be several columns, as in `winner = c("w1", "w2")`, or one list
#' column. Names such as `winner1`, `winner2_name`, `team1_player1`,
#' `home_player1` and `members1` are recognised, unless two other columns name
#' the sides. If you then name the members' columns, a result may still give the
#' winning team's name. An empty cell makes a smaller side. A player can take
#' only one place in a match.
#'
#' Text such as `"Trinidad & Tobago"` is one player. It is split only where
#' `members1` and `members2` are there but empty, as in a file written by
#' [readr::write_csv()].
#'
#' @section Finishing orders and ballots:
#'
#' | Shape | Recognised, for example |
#' | --- | --- |
#' | A row per player per contest | `race`, `driver`, `position` |
#' | The same with a flag for the winner | `ballot`, `item`, `chosen` |
#' | A row per ballot, a column per item | places, with 0 or `NA` for absent |
#' | PlackettLuce's `rankings` | also aggregated |
#' | Points, by row or with a column per player | only with `points` |
#' | A best-worst (MaxDiff) sheet | `item1` to `item4`, `best`, `worst` |
#' | The same with a row per item | `ballot`, `item`, flags `best` and `worst` |
#'
#' Lower places are better, and may be written `3rd`, `T3` or `=3`. Equal places
#' are draws. Players with no place (blank, `DNF`, `Ret`, `DSQ`, `NC`) lose to
#' all who have one and are not compared with each other. Non-starters (`DNS`,
#' `WD`, `scratched`) are set aside. Columns that are constant within each
#' contest are copied to its pairs. Where a column `team`, `side` or `squad`
#' groups players who share their place in at least half the contests, the teams
#' are the entrants, and a row that disagrees is an error. Times can serve as
#' places. Where the most points win, use `points =`: equal points are draws,
#' and a blank in a player's own column means that they were absent.
#'
#' In a best-worst set, the best beats every other item and every other beats
#' the worst. The rest share a mid-rank and are not compared with each other.
#' An empty cell makes a smaller set, and either pick may be blank; a set with
#' neither is set aside. A pick is an item's name, its column's heading or,
#' where that cannot be taken for a name, its position among `items`.
#'
#' With a row per player, a numeric column that differs within contests, such as
#' `grid` or `lane`, is carried as a gap: `player1`'s value minus `player2`'s,
#' or `NA` if either is missing. A team has the mean of its members. So
#' `pairkern(races, covariates = "grid")` allows for the grid. Ids, such as
#' `driver_id` or `bib`, and other columns that differ are left behind. A gap
#' whose name could give it another part, such as `weight`, `time` or `round`,
#' gets the suffix `_input`.
#'
#' The pairs of one contest are not independent. For whatever reads them one by
#' one, each has the weight
#' \eqn{w = 2 D / \sum_i (W_i - L_i)^2}, at most 1, where \eqn{D} pairs are
#' decided and player \eqn{i} wins \eqn{W_i} and loses \eqn{L_i} of them. That
#' is \eqn{3 / (k + 1)} for a full order of \eqn{k}, as it is taken to be where
#' all are tied, and \eqn{2 / k} for one winner among \eqn{k}.
#'
#' A contest with more than \eqn{20 k} pairs keeps about that many, at evenly
#' spread gaps in place, and the weight is that of those.
#'
#' @section Names and dates:
#'
#' Names stay as typed, except that spaces around them are removed, unusual
#' spaces become plain ones and accents are composed. Names that differ only in
#' case, spacing or punctuation are reported, not merged: see [likely_twins()].
#'
#' Dates may be written year, day or month first, as `20240131`, with English
#' month names, with times, with a note such as `(P)`, as spreadsheet numbers
#' (from 1970) or as Unix times. The whole column decides between day and month
#' first, and on one unit for Unix times, with a message if some would fit a
#' coarser one. A two-digit year is one from 1940 to 2039. In a date such as
#' `1992.11.??`, an unknown day or month is taken to be the first, with a
#' message.
#'
#' @param x A data frame, a matrix of wins or rankings, an igraph graph, or a
#'   `paircomp` or `rankings` object.
#' @param winner,loser Strings naming the columns of winners and losers, several
#'   for a team. Beside two sides, `winner` alone names the column that says who
#'   won.
#' @param player1,player2 Strings naming the columns of the two players, several
#'   for a team.
#' @param result A string naming the column of results for `player1`.
#' @param score1,score2 Strings naming the columns of each player's score. The
#'   higher score wins.
#' @param wins1,wins2 Strings naming the columns that count each player's wins.
#' @param weight A string naming the column that says how many times each row
#'   counts, or `FALSE` for none. `weight`, `count`, `freq` and `n` are
#'   recognised.
#' @param date A string naming the column of dates, or `FALSE` for none. Names
#'   such as `gameday` and `start_time` are recognised if they hold dates. A
#'   named column of numbers too small for dates, such as weeks, is copied to
#'   `period`.
#' @param advantage A string naming the column that says who had the advantage
#'   (1 or `TRUE` for `player1`, -1 for `player2`, 0 or `FALSE` for neither; or
#'   `H`, `A` and `N`; or the player's name). `TRUE` says that `player1` always
#'   had it, and `FALSE` leaves it out. By default it goes to `white`, to
#'   `home`, or where a column such as `venue` or `WLoc` says with home, away
#'   and neutral in every row; and to neither on `neutral` ground.
#' @param codes A named vector or list that says what the values of the result
#'   column mean for `player1`, such as `c(win = 0, loss = 1, draw = 2)`. The
#'   names are `win`, `loss`, `draw` and `unplayed`. Codes add to the usual
#'   words; if they reverse one, only the words for draws and unplayed games
#'   remain.
#' @param ... Must be empty.
#' @param draws A string naming the column that flags draws (beside winners and
#'   losers) or counts them (beside `wins1` and `wins2`), or `FALSE` for none.
#' @param date_format A string: `"dmy"`, `"mdy"` or `"ymd"` for the order of
#'   day, month and year, `"excel"` for spreadsheet numbers, or a format for
#'   [strptime()].
#' @param decimal_mark `"."` or `","`, for numbers written as text. It is needed
#'   only where a column could be read both ways, as `1,250` can.
#' @param contest Strings naming the columns that tell contests apart, such as
#'   `c("season", "round")`, or `FALSE` if the table is one contest.
#' @param player A string naming the column of players in finishing orders.
#' @param place A string naming the column of places, or of flags for the
#'   winners. For a matrix or a table with a column per item, `TRUE` says that
#'   it holds rankings and `FALSE` that it does not.
#' @param items Strings naming the columns of the items shown, in a best-worst
#'   sheet with a row per set.
#' @param best,worst A string naming the column of the items picked, or `FALSE`
#'   for none. With a row per item, the column holds flags.
#' @param points In place of `place`, where the most points win: a string naming
#'   the column of points, or strings naming a column for each player. `TRUE`
#'   takes every column of numbers in a matrix or table as a player's, except
#'   those with headings such as `game`, `round`, `date` and `total`.
#'
#' @return A tibble of class `pairkern_matches`, in the input's order, with
#'   these columns and then the input's others:
#'
#'   * `player1`, `player2`: character. A winner column becomes `player1`.
#'   * `result`: 1 if `player1` won, 0 if `player2` won, 0.5 for a draw.
#'   * `weight`: how many times the row counts.
#'   * `date`: a `Date`, only where the input has one.
#'   * `advantage`: 1, -1 or 0, only where the input says.
#'   * `period`: a number, only where `date` names a column of those.
#'   * `members1`, `members2`: lists of each side's players, only where some
#'     side has several. `player1` and `player2` then join them with `" & "`.
#'   * `contest`, `place1`, `place2`, `field`: only for finishing orders, whose
#'     pairs have the better placed as `player1`. They hold the contest's name,
#'     the two ranks in it (mid-ranks for ties and for the unplaced), and the
#'     number who took part. The gaps in the entrants' own numbers come last.
#'
#'   Another column that has one of these names gets the suffix `_input`.
#'   Scores and graded preferences stay among the other columns. Where their
#'   names would not show that they decided the results, the difference of two
#'   scores is added as `margin_input`, or a copy of the text as `score_input`.
#'
#'   Self-matches and unplayed games are left out with a message, and
#'   [set_aside()] shows them.
#'
#'   Players of a matrix or graph who are in no row are named in the attribute
#'   `idle_players`, which is absent if there are none. A matrix of zeros gives
#'   no rows and only this attribute, from which a study can start.
#' @seealso [read_matches()] for files, and `vignette("getting-data-in")`.
#' @export
#' @examples
#' as_matches(data.frame(Winner = c("Ash", "Elm"), Loser = c("Elm", "Oak")))
#'
#' games <- data.frame(
#'   home = c("Ash", "Elm"), away = c("Elm", "Oak"),
#'   home_score = c(2, 1), away_score = c(0, 1), neutral = c(FALSE, TRUE)
#' )
#' as_matches(games)
#'
#' votes <- data.frame(x = c("Ash", "Elm"), y = c("Elm", "Oak"), pick = c(0, 1))
#' as_matches(votes,
#'   player1 = "x", player2 = "y", result = "pick",
#'   codes = c(win = 0, loss = 1)
#' )
#'
#' trees <- c("Ash", "Elm")
#' as_matches(matrix(c(0, 1, 3, 0), 2, dimnames = list(trees, trees)))
#'
#' as_matches(data.frame(w1 = "Ash", w2 = "Elm", l1 = "Oak", l2 = "Yew"))
#' as_matches(data.frame(race = 1, horse = c("Ash", "Elm", "Oak"), place = 3:1))
#' as_matches(data.frame(Ash = c(12, 0), Elm = c(7, -3)), points = TRUE)
#' as_matches(data.frame(
#'   item1 = "Ash", item2 = "Elm", item3 = "Oak", item4 = "Yew",
#'   best = "Oak", worst = "Ash"
#' ))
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
  if (missing(x)) abort_not_matches(NULL, call)
  options <- match_options(mget(option_names, envir = call), call)
  if (!inherits(x, "pairkern_matches")) {
    table <- as_results_table(x, options, call)
    finish_matches(convert_table(table, options, call), call)
  } else if (length(options) == 0 && is_valid_matches(x)) {
    x
  } else {
    repair_matches(x, options, call)
  }
}

# Any accepted object as a data frame whose columns say what it meant.
as_results_table <- function(x, options, call) {
  if (inherits(x, "igraph")) {
    graph_table(x, options, call)
  } else if (inherits(x, "paircomp")) {
    paircomp_table(x, call)
  } else if (inherits(x, c("rankings", "aggregated_rankings"))) {
    plackett_luce_ballots(x, call)
  } else if (is.data.frame(x)) {
    frame_table(x, options, call)
  } else if (is.array(x) || inherits(x, "Matrix")) {
    matrix_table(x, options, call)
  } else if (is.list(x) && all(c("winner", "loser") %in% names(x))) {
    winner_loser_table(x, call)
  } else {
    abort_not_matches(x, call)
  }
}

abort_not_matches <- function(x, call) {
  abort_input(
    "Matches must be a data frame, a matrix, a graph or a {.cls paircomp}
     object, not {.cls {class(x)[1]}}.", "argument", call,
    if (is.character(x)) "To read a file, use {.fn read_matches}."
  )
}

# Checks and reports on the whole input once, however many files it came from.
finish_matches <- function(part, call, twins = TRUE) {
  matches <- part$matches
  idle <- setdiff(part$roster, part$players)
  # A study can start from its players alone.
  starting <- nrow(matches) == 0 && is.null(part$aside) && length(idle) > 1
  if (!starting && max(matches$weight, 0) == 0) {
    abort_no_matches(part$aside, call)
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

abort_no_matches <- function(aside, call) {
  abort_input(
    "There are no matches.", "no_matches", call,
    i = if (!is.null(aside)) "Set aside: {count_reasons(aside)}.",
    i = "At least one result between two different players is needed, with a
         weight above zero."
  )
}
