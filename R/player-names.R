# Names of players, the same whatever type or encoding they came in.

as_player_names <- function(x, what, call = rlang::caller_env()) {
  names <- player_cells(x, what, call)
  check_named(names, what, call)
  names$values[names$index]
}

# As distinct_values(), with clean names for values and NA for a missing one.
player_cells <- function(x, what, call) {
  check_column(x, what, call)
  if (inherits(x, c("Date", "POSIXt"))) x <- format(x)
  cells <- distinct_values(x)
  values <- cells$values
  if (is.double(values) && any(abs(values) >= 2^53, na.rm = TRUE)) {
    abort_cells(
      x, abs(x) >= 2^53, what, "ids that a number can store exactly", "name",
      call, "Long ids lose their last digits as numbers. Read them as text."
    )
  }
  if (is.character(values) && !all(validUTF8(values))) {
    invalid <- is.na(as_utf8(values)) & !is.na(values)
    if (any(invalid)) {
      abort_cells(
        x, invalid[cells$index], what, "valid text", "encoding", call,
        "Convert it with {.fn iconv}, or read the file with
         {.fn read_matches}."
      )
    }
  }
  list(values = cell_text(values), index = cells$index)
}

check_named <- function(cells, what, call, needed = TRUE) {
  if (!anyNA(cells$values)) {
    return(invisible())
  }
  missing <- is.na(cells$values)[cells$index] & needed
  if (any(missing)) {
    abort_cells(
      NA, missing, what, "a name in every row", "missing_name", call,
      "Fill in the missing name. If the row is a note or a total, remove it."
    )
  }
}

# Both columns as positions in one vector of names.
index_players <- function(x, columns, call) {
  first <- player_cells(x[[columns[1]]], columns[1], call)
  second <- player_cells(x[[columns[2]]], columns[2], call)
  names <- unique(c(first$values, second$values))
  names <- names[!is.na(names)]
  list(
    names = names,
    first = match(first$values, names)[first$index],
    second = match(second$values, names)[second$index],
    cells = list(first, second)
  )
}

# Where each name has an id beside it, one name with two ids is two players.
check_namesakes <- function(x, columns, players) {
  keys <- column_key(names(x))
  stems <- column_key(columns)
  ids <- match(paste0(sub("name$", "", stems), "id"), keys)
  if (anyNA(ids) || !is.atomic(x[[ids[1]]]) || !is.atomic(x[[ids[2]]])) {
    return(invisible())
  }
  pairs <- vctrs::vec_unique(vctrs::vec_rbind(
    name_id_pairs(players$first, x[[ids[1]]]),
    name_id_pairs(players$second, x[[ids[2]]])
  ))
  shared <- players$names[unique(pairs$name[duplicated(pairs$name)])]
  if (length(shared) > 0) {
    warn_pairkern(
      c(
        "{length(shared)} name{?s} {?has/have} more than one id, and
         {?counts/each counts} as one player: {.val {utils::head(shared, 5)}}.",
        i = "To keep namesakes apart, name the columns
             {.field {names(x)[ids]}} as the players."
      ),
      "namesakes"
    )
  }
}

name_id_pairs <- function(name, id) {
  cells <- distinct_values(id)
  pairs <- vctrs::vec_unique(vctrs::data_frame(name = name, id = cells$index))
  pairs$id <- cell_text(cells$values)[pairs$id]
  pairs[!is.na(pairs$name) & !is_blank(pairs$id), ]
}
