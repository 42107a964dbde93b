# The class pairkern_matches: its constructor and its invariants.

match_columns <- c(
  "player1", "player2", "result", "weight", "date", "advantage"
)

new_matches <- function(df) {
  tibble::new_tibble(df, nrow = nrow(df), class = "pairkern_matches")
}

# Users edit these tibbles, so the class alone promises nothing.
is_valid_matches <- function(x) {
  idle <- attr(x, "idle_players")
  if (nrow(x) == 0) {
    return(length(idle) > 1 && all(match_columns[1:4] %in% names(x)))
  }
  all(
    are_results(x[["result"]]),
    are_weights(x[["weight"]]),
    are_dates(x[["date"]]),
    are_advantages(x[["advantage"]]),
    are_opponents(x[["player1"]], x[["player2"]], idle),
    are_members(x, idle)
  )
}

is_complete <- function(x, type) {
  typeof(x) %in% type && !is.object(x) && is.null(dim(x)) && !anyNA(x)
}

are_results <- function(x) {
  is_complete(x, "double") && !anyNA(match(x, c(0, 0.5, 1)))
}

are_weights <- function(x) {
  is_complete(x, "double") && min(x) >= 0 && max(x) > 0 && max(x) < Inf
}

are_dates <- function(x) {
  is.null(x) || (inherits(x, "Date") && !any(is.infinite(x)))
}

are_advantages <- function(x) {
  is.null(x) ||
    (is_complete(x, c("double", "integer")) && !anyNA(match(x, -1:1)))
}

are_opponents <- function(player1, player2, idle) {
  if (!is_complete(player1, "character") ||
    !is_complete(player2, "character")) {
    return(FALSE)
  }
  found <- cpp_number_names(player1, player2)
  are_clean_names(found$players) && !any(found$first == found$second) &&
    !any(idle %in% found$players)
}

are_clean_names <- function(names) {
  clean <- clean_text(names)
  !anyNA(clean) && identical(clean, names) &&
    identical(Encoding(clean), Encoding(names))
}

# An edited table is read again by its own column names, never by its others.
repair_matches <- function(x, options) {
  absent <- setdiff(c("weight", "date", "advantage"), names(x))
  options[setdiff(absent, names(options))] <- FALSE
  refuse_options(options, sheet_options, "these are matches already")
  options[c("edited", "settled")] <- TRUE
  matches <- finish_matches(convert_table(x, options), twins = FALSE)
  kept <- c(names(attributes(matches)), "idle_players")
  for (name in setdiff(names(attributes(x)), kept)) {
    attr(matches, name) <- attr(x, name)
  }
  matches
}

# write.table() refuses list columns, such as the members, and has no methods.
# It takes its columns through lapply(), so there they are given as text, with a
# class, since newer versions of R replace no others.
#' @export
as.list.pairkern_matches <- function(x, ...) {
  columns <- NextMethod()
  if (identical(sys.function(sys.parent(2)), utils::write.table)) {
    lists <- vapply(columns, is_list_column, NA)
    barred <- any(grepl("|", unlist(columns[lists]), fixed = TRUE))
    join <- function(x) paste(unlist(x), collapse = if (barred) " & " else "|")
    columns[lists] <- lapply(columns[lists], function(x) I(vapply(x, join, "")))
  }
  columns
}
