# Sides of several players; see src/inference/sums.h. The term has nothing to
# learn: where sizes differ, their gap joins the covariates.
term_teams <- function() {
  new_term(
    "link", "teams", "teams",
    specify = function(matches, arguments, call) {
      carried <- if (is.list(arguments$kernel)) arguments$kernel
      list(uneven = any(size_gap(matches) != 0) || values_size(carried))
    },
    start = function(model, specification, games, control) {
      sizes <- games[["lineups"]]$size
      model$kernel$teams <- if (length(sizes) > 0) list(sizes = range(sizes))
      model
    },
    recipe = function(kernel, periods, layout) {
      if (!is.null(layout$sides) && is.null(kernel[["context"]])) {
        list(name = "teams", values = side_values(layout$sides))
      }
    },
    keep = function(kernel, values) kernel,
    coef = function(kernel) NULL, df = function(kernel) NULL,
    summarise = function(kernel, level) {
      if (!is.null(kernel[["teams"]])) list(teams = kernel$teams$sizes)
    },
    describe = describe_teams
  )
}

extra_player <- "extra_player"

values_size <- function(kernel) {
  extra_player %in% names(kernel[["covariates"]]$effects)
}

size_gap <- function(table) {
  if (!has_teams(table)) {
    return(numeric(length(table$player1)))
  }
  as.double(lengths(table$members1) - lengths(table$members2))
}

describe_teams <- function(x) {
  if (is.null(x[["teams"]])) {
    return(NULL)
  }
  sets <- x[["inseparable"]]
  c(
    Teams = paste0(
      "Sides of ", paste(unique(x$teams), collapse = " to "),
      "; the kernel is between sides."
    ),
    Together = if (length(sets) > 0) {
      paste0(
        "The results cannot tell apart those who only ever played together: ",
        paste(
          side_names(lapply(utils::head(sets, 2), short_names)), collapse = "; "
        ),
        if (length(sets) > 2) {
          paste0(
            "; and ", format_count(length(sets) - 2),
            " more in summary()$inseparable"
          )
        }, "."
      )
    }
  )
}

# The names of those who only ever played together, those with most games first.
inseparable_sets <- function(games) {
  if (is.null(games[["lineups"]])) {
    return(NULL)
  }
  labels <- inseparable(games)
  shared <- which(labels %in% labels[duplicated(labels)])
  played <- Reduce(`+`, player_records(games))[shared]
  shared <- shared[order(-played)]
  unname(split(games$players[shared], match(labels[shared], labels[shared])))
}

# Fixtures for a fit of teams may name a side as matches do: "Ann & Bo".
fixture_members <- function(fit, table, call) {
  if (is.null(fit$games[["lineups"]]) && !has_teams(table)) {
    return(table)
  }
  if (!has_teams(table)) {
    table[c("members1", "members2")] <- lapply(
      table[c("player1", "player2")], split_sides, fit$games$players
    )
    check_named_once(table, call)
  }
  report_unseen_teams(fit, lengths(table$members1), lengths(table$members2))
  table
}

# Of matches between sides of these sizes.
report_unseen_teams <- function(fit, first, second = first) {
  if (is.null(fit$games[["lineups"]]) && any(c(first, second) > 1)) {
    inform_input(
      "The fit has seen only single players, and no teams.", "unseen",
      "A team counts as the sum of its players, and nothing for teamwork."
    )
  }
  if (!values_size(fit$kernel) && any(first != second)) {
    inform_input(
      "The fit has seen no sides of different sizes.", "unseen",
      "An extra player counts for their skill, and nothing for being extra."
    )
  }
}

# Further results may name sides as text too.
matches_for <- function(fit, x) {
  matches <- as_matches(x)
  if (is.null(fit$games[["lineups"]]) || has_teams(matches)) {
    return(matches)
  }
  members <- lapply(
    matches[c("player1", "player2")], split_sides, fit$games$players
  )
  if (all(lengths(unlist(members, FALSE)) == 1)) {
    return(matches)
  }
  matches[member_columns] <- members
  as_matches(matches)
}

# A name that is a player's own stays whole, within a side too.
split_sides <- function(names, players) {
  members <- strsplit(names, " & ", fixed = TRUE)
  joined <- grep(" & ", players, fixed = TRUE, value = TRUE)
  for (name in joined[order(-nchar(joined))]) {
    words <- strsplit(name, " & ", fixed = TRUE)[[1]]
    for (i in grep(name, names, fixed = TRUE)) {
      at <- match(words[1], members[[i]]) + seq_along(words) - 1
      if (identical(members[[i]][at], words)) {
        members[[i]] <- replace(members[[i]], at[1], name)[-at[-1]]
      }
    }
  }
  members
}

check_named_once <- function(table, call) {
  sides <- c(table$members1, table$members2)
  seats <- vctrs::data_frame(
    row = rep(rep(seq_along(table$members1), 2), lengths(sides)),
    player = unlist(sides)
  )
  alone <- lengths(table$members1) + lengths(table$members2) == 2
  twice <- which(vctrs::vec_duplicate_detect(seats) & !alone[seats$row])[1]
  if (!is.na(twice)) {
    abort_input(
      "Row {seats$row[twice]} has {.val {seats$player[twice]}} twice.",
      "argument", call, "A player can be on one side only, and once."
    )
  }
}
