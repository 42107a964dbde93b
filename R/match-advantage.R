# Who had the advantage: list(values, used), or NULL where the input is silent.

find_advantage <- function(x, sides, players, options, call, needed = TRUE) {
  if (isFALSE(options$advantage)) {
    return(NULL)
  }
  column <- find_single(names(x), "advantage", options, call, sides$columns)
  if (!is.null(column)) {
    values <- read_advantage(x[[column]], column, players, call, needed)
    return(list(values = values, used = column))
  }
  side <- if (isTRUE(options$advantage)) {
    1
  } else if (sides$family %in% c("home", "colour")) {
    if (sides$flipped) -1 else 1
  }
  if (is.null(side)) {
    return(NULL)
  }
  if (sides$family == "winner") {
    refuse_options(
      options, "advantage",
      "TRUE would give it to every winner; name a column instead", call
    )
  }
  values <- rep(side, nrow(x))
  for (neutral in names(x)[column_key(names(x)) %in% usual_names$neutral]) {
    hint <- "To do without the advantage, use {.code advantage = FALSE}."
    values[as_flags(x[[neutral]], neutral, call, hint)] <- 0
  }
  list(values = values, used = NULL)
}

advantage_words <- c(
  h = 1, home = 1, white = 1, player1 = 1, yes = 1,
  a = -1, away = -1, black = -1, player2 = -1,
  n = 0, neutral = 0, neither = 0, none = 0, no = 0
)

read_advantage <- function(x, what, players, call, needed) {
  check_column(x, what, call)
  cells <- distinct_values(x)
  text <- cell_text(cells$values)
  values <- bare_numbers(cells$values)
  bare <- !is.na(values)
  values[!values %in% -1:1] <- NA
  values[!bare] <- advantage_words[fold_case(text[!bare])]
  advantage <- values[cells$index]
  if (any(text[!bare] %in% players$names)) {
    named <- named_advantage(text, cells$index, players, values)
    if (sum(is.na(named)) <= sum(is.na(advantage))) advantage <- named
  }
  if (anyNA(advantage) && any(is.na(advantage) & needed)) {
    abort_cells(
      x, is.na(advantage) & needed, what,
      "1 (the first player had the advantage), -1 (the second) or 0 (neither)",
      "advantage", call,
      "Correct the value, or do without the column: {.code advantage = FALSE}."
    )
  }
  advantage
}

# A column that names the host. Where it names nobody, neither was at home.
named_advantage <- function(text, index, players, values) {
  host <- match(text, players$names)[index]
  advantage <- ifelse(values %in% 0 | is_blank(text), 0, NA_real_)[index]
  advantage[which(host == players$first)] <- 1
  advantage[which(host == players$second)] <- -1
  advantage
}
