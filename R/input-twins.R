#' Find and merge names that are spelt in several ways
#'
#' `likely_twins()` lists names that differ only in case, spacing or
#' punctuation. `merge_players()` merges those, or any others.
#'
#' @param matches Matches, or anything that [as_matches()] takes.
#' @param aliases `c("old name" = "new name")`, or a data frame with `from` and
#'   `to`.
#' @return `likely_twins()`: a tibble of `from`, `to` (the commonest spelling),
#'   `matches_from` and `matches_to`. `merge_players()`: the matches, less new
#'   self-matches. Merging two who share a team game or contest is an error.
#' @export
#' @examples
#' games <- data.frame(winner = c("Ash J.P.", "Ash J. P."), loser = "Elm")
#' likely_twins(games)
#' merge_players(games)
likely_twins <- function(matches) {
  matches <- without_twins_message(as_matches(matches))
  names <- c(side_players(matches, 1), side_players(matches, 2))
  twins <- twin_names(unique(names))
  at <- match(names, twins)
  sizes <- lengths(c(matches[["members1"]], matches[["members2"]]))
  weight <- rep(matches$weight, 2)
  if (length(sizes) > 0) weight <- rep(weight, sizes)
  weight <- weight[!is.na(at)]
  games <- as.vector(rowsum(weight, at[!is.na(at)]))
  by_games <- order(-games)
  twins <- twins[by_games]
  games <- games[by_games]
  keys <- twin_key(twins)
  main <- match(keys, keys)
  tibble::tibble(
    from = twins, to = twins[main], matches_from = games,
    matches_to = games[main]
  )[duplicated(keys), ]
}

#' @rdname likely_twins
#' @export
merge_players <- function(matches, aliases = likely_twins(matches)) {
  call <- rlang::current_env()
  matches <- without_twins_message(as_matches(matches))
  idle <- attr(matches, "idle_players")
  players <- c(side_players(matches, 1), side_players(matches, 2), idle)
  aliases <- with_call(call, as_aliases(aliases, players))
  rename <- function(x) fill_na(aliases$to[match(x, aliases$from)], x)
  if (has_contests(matches)) with_call(call, check_apart(matches, rename))
  for (side in 1:2) {
    names <- rename(side_players(matches, side))
    sizes <- lengths(matches[[member_columns[side]]])
    if (length(sizes) > 0) {
      team <- list(name = names, row = rep(seq_along(sizes), sizes))
      matches[[member_columns[side]]] <- team_list(team, nrow(matches))
      names <- joined_names(names, sizes)
    }
    matches[[paste0("player", side)]] <- names
  }
  if (!is.null(idle)) attr(matches, "idle_players") <- unique(rename(idle))
  as_matches(matches)
}

# Two names with a place each in one contest are two players.
check_apart <- function(matches, rename) {
  sizes <- lengths(c(matches[["members1"]], matches[["members2"]]))
  contest <- rep(matches$contest, 2)
  seats <- vctrs::vec_unique(vctrs::data_frame(
    contest = if (length(sizes) > 0) rep(contest, sizes) else contest,
    player = c(side_players(matches, 1), side_players(matches, 2))
  ))
  seats$player <- rename(seats$player)
  again <- vctrs::vec_duplicate_detect(seats) & !is.na(seats$contest)
  if (any(again)) {
    seat <- seats[which.max(again), ]
    abort_input(
      "Merging would give {.val {shorten(seat$player)}} two places in
       {.val {shorten(seat$contest)}}.",
      "repeated_player",
      i = "Leave those names out of {.arg aliases}, or correct that contest."
    )
  }
}

without_twins_message <- function(code) {
  suppressMessages(code, classes = "pairkern_message_twins")
}

as_aliases <- function(aliases, players) {
  if (is.character(aliases) && rlang::is_named(aliases)) {
    aliases <- list(from = names(aliases), to = unname(aliases))
  } else if (!is.data.frame(aliases) ||
    !all(c("from", "to") %in% names(aliases))) {
    expected <- "a named character vector or a data frame with `from` and `to`"
    abort_argument(aliases, expected, "aliases")
  }
  from <- as_player_names(aliases$from, "from", NULL)
  to <- as_player_names(aliases$to, "to", NULL)
  check_aliases(from, to, players)
  list(from = from, to = to)
}

check_aliases <- function(from, to, players) {
  unknown <- setdiff(from, players)
  if (length(unknown) > 0) {
    abort_input(
      "No player is called {.or {.val {unknown}}}.", "unknown_player",
      i = "Write {.arg aliases} as {.code c(\"old name\" = \"new name\")}."
    )
  }
  unsettled <- union(from[duplicated(from)], intersect(from[from != to], to))
  if (length(unsettled) > 0) {
    abort_input(
      "{.arg aliases} uses {.val {unsettled}} in more than one way.",
      "argument",
      i = "Give each old name once, with its final name."
    )
  }
}

# Punctuation between or before digits carries meaning: 1.12 is not 11.2, nor
# is -1 the same as 1.
twin_key <- function(names) {
  keys <- fold_case(names)
  odd <- !has_match("^[a-z ]*+[0-9]*+\\z", keys)
  key <- gsub("[`\u00b4]", "", keys[odd], perl = TRUE)
  key <- utf8::utf8_normalize(key, map_compat = TRUE)
  digits <- "(?<=[0-9])[\\p{P} ]++(?=[0-9])|^[-.](?=[0-9])"
  key <- gsub(digits, "\001", key, perl = TRUE)
  keys[odd] <- gsub("\\p{P}", "", key, perl = TRUE)
  keys <- gsub(" ", "", keys, fixed = TRUE)
  replace(keys, !nzchar(keys), names[!nzchar(keys)])
}

twin_names <- function(names) {
  keys <- twin_key(names)
  names[keys %in% keys[duplicated(keys)]]
}

report_twin_labels <- function(labels, column) {
  twins <- twin_names(setdiff(labels, NA))
  if (length(twins) > 0) {
    inform_input(
      "{.field {column}} has {.val {utils::head(twins, 6)}}, which are kept
       apart.", "twin_labels", "Give those that mean the same one spelling."
    )
  }
}

report_twins <- function(players) {
  twins <- twin_names(as.character(players))
  if (length(twins) == 0) {
    return(invisible())
  }
  keys <- twin_key(twins)
  groups <- split(twins, match(keys, keys))
  shown <- seq_len(min(length(groups), 3))
  examples <- paste0("{.val {groups[[", shown, "]]}}")
  inform_pairkern(
    c(
      "{length(groups)} player{?s} may be spelt in more than one way:",
      rlang::set_names(examples, "*"),
      i = "They are kept apart. {.fn likely_twins} lists them and
           {.fn merge_players} merges them."
    ),
    "twins",
    groups = groups
  )
}
