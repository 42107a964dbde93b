# Readers take the list that pairkern_by() returns, as well as one fit.

is_fit_list <- function(x) {
  rlang::is_bare_list(x) && length(x) > 0 &&
    all(vapply(x, inherits, NA, "pairkern"))
}

# read(fit, players) for each fit, in a list named by group. Each group gets
# those of the `players` that it has, and one with none of them is passed over.
map_groups <- function(fits, players, read, call = rlang::caller_env()) {
  groups <- rlang::names2(fits)
  groups[groups == ""] <- which(groups == "")
  names(fits) <- make.unique(groups, " ")
  rosters <- lapply(fits, function(fit) fit$games$players)
  if (!is.null(players)) {
    everyone <- list(games = list(players = unique(unlist(rosters))))
    found <- check_players(everyone, players, NULL, call)
    players <- everyone$games$players[found]
    fits <- Filter(function(fit) any(players %in% fit$games$players), fits)
  }
  Map(function(fit, group) {
    own <- if (!is.null(players)) intersect(players, rosters[[group]])
    in_group(group, "read", read(check_fit(fit), own), call)
  }, fits, names(fits))
}

# The same as one table, with the `group` first.
bind_groups <- function(tables) {
  frames <- lapply(tables, function(x) vctrs::new_data_frame(c(x)))
  table <- tibble::as_tibble(vctrs::vec_rbind(!!!frames, .names_to = "group"))
  class(table) <- class(tables[[1]])
  notes <- shared_notes(tables)
  if (is.null(notes)) table else with_notes(table, notes)
}

in_group <- function(group, verb, code, call = NULL) {
  rlang::try_fetch(code, pairkern_error = function(cause) {
    abort_pairkern(
      "Cannot {verb} the group {.val {group}}.", "group",
      parent = cause, call = call
    )
  })
}
