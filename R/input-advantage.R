# Who had the advantage: list(values, used, read), or NULL where the input is
# silent. The columns in `read` were consulted, and stay among the others.

find_advantage <- function(x, sides, players, options, needed = TRUE) {
  if (isFALSE(options$advantage)) {
    return(NULL)
  }
  column <- find_single(names(x), "advantage", options, sides$columns)
  if (!is.null(column)) {
    values <- read_advantage(x[[column]], column, sides, players, needed)
    return(list(values = values, used = column))
  }
  if (sides$family == "winner") {
    refuse_options(
      options, "advantage",
      "TRUE would give it to every winner; name a column instead"
    )
  }
  found <- if (isTRUE(options$advantage)) {
    list(values = rep(1, nrow(x)))
  } else if (sides$family %in% c("home", "colour")) {
    list(values = rep(if (sides$flipped) -1 else 1, nrow(x)))
  } else {
    venue_advantage(x, sides, players, needed)
  }
  if (!is.null(found)) on_neutral_ground(found, x, sides)
}

venue_heading <- paste0(
  "(?:venue|loc|location|site|ground|homeaway|homeoraway|^han?|host|",
  "(?:is|at|was)?home(?:team|game)?)(?:type)?$"
)

venue_words <- c(
  h = 1, home = 1, vs = 1, vs. = 1, a = -1, away = -1, road = -1, `@` = -1,
  n = 0, neutral = 0, `neutral site` = 0, `neutral venue` = 0
)

# The columns of venues, each with the side whose venue it gives: 1 for `WLoc`
# beside winners, -1 for `LLoc`, and 0 where the heading does not say.
venue_columns <- function(x, sides) {
  keys <- column_key(names(x))
  stems <- sub(venue_heading, "", keys, perl = TRUE)
  owner <- ifelse(stems %in% c("", "game", "match"), 0, NA)
  affix <- paste0("(?:", player_nouns, ")?")
  patterns <- side_patterns(sides) %||% column_key(sides$columns)
  for (side in 1:2) {
    pattern <- paste0("^", affix, "(?:", patterns[side], ")", affix, "$")
    owner[grepl(pattern, stems, perl = TRUE)] <- c(1, -1)[side]
  }
  venues <- stems != keys & !is.na(owner) & !names(x) %in% sides$columns
  stats::setNames(owner, names(x))[venues & vapply(x, is_plain, NA)]
}

# The first column of venues that says home, away or neutral in every row.
venue_advantage <- function(x, sides, players, needed) {
  owners <- venue_columns(x, sides)
  for (column in names(owners)) {
    flagged <- sides$family == "opponent" && grepl("home$", column_key(column))
    values <- by_value(x[[column]], function(text) {
      values <- unname(venue_words[fold_case(text)])
      flags <- replace(parse_flags(text), is_blank(text), NA)
      if (flagged && !anyNA(flags)) values <- 2 * flags - 1
      if (!all(is.na(values) | text %in% players$names)) values
    })
    if (is.null(values) || any(is.na(values) & needed)) next
    if (owners[[column]] == 0) {
      inform_input(
        "Took the column {.field {column}} to say whether
         {.field {sides$columns[1]}} was at home.", "columns", no_advantage_hint
      )
    }
    if (owners[[column]] < 0) values <- 0 - values
    return(list(values = values, read = column))
  }
}

no_advantage_hint <- "To do without, use {.code advantage = FALSE}."

# Neutral ground is flagged in a column of its own, or stands among the venues.
on_neutral_ground <- function(found, x, sides) {
  flags <- names(x)[column_key(names(x)) %in% usual_names$neutral]
  for (column in flags) {
    found$values[as_flags(x[[column]], column, no_advantage_hint)] <- 0
  }
  # White moves first wherever the board stands.
  venues <- if (sides$family != "colour") names(venue_columns(x, sides))
  for (column in setdiff(venues, found$read)) {
    cells <- distinct_values(x[[column]])
    text <- fold_case(cell_text(cells$values))
    places <- venue_words[text]
    # Among the names of grounds, N may be one.
    neutral <- places %in% 0 & (text != "n" | !anyNA(places[!is_blank(text)]))
    if (any(neutral)) found$values[neutral[cells$index]] <- 0
    if (!-1 %in% places) flags <- c(flags, column)
  }
  list(values = found$values, read = c(found$read, flags))
}

advantage_words <- c(
  venue_words,
  white = 1, player1 = 1, yes = 1, black = -1, player2 = -1,
  neither = 0, none = 0, no = 0
)

read_advantage <- function(x, what, sides, players, needed) {
  check_column(x, what)
  cells <- distinct_values(x)
  text <- cell_text(cells$values)
  values <- bare_numbers(cells$values)
  bare <- !is.na(values)
  values[!values %in% -1:1] <- NA
  values[!bare] <- advantage_words[fold_case(text[!bare])]
  advantage <- values[cells$index]
  if (any(text[!bare] %in% players$names)) {
    # A column that names the host. Where it names nobody, neither was at home.
    nobody <- ifelse(values %in% 0 | is_blank(text), 0, NA_real_)
    host <- named_side(text[cells$index], players)
    named <- fill_na(host, nobody[cells$index])
    if (sum(is.na(named)) <= sum(is.na(advantage))) advantage <- named
  }
  check_cells(
    x, if (anyNA(advantage)) is.na(advantage) & needed, what,
    "1 or H ({.field {sides$columns[1]}} had the advantage), -1 or A
     ({.field {sides$columns[2]}} had it), or 0 or N", "advantage",
    hint = no_advantage_hint
  )
  advantage
}
