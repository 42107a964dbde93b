# What is known of the players beforehand. Less their `centre` and times
# `whiten`, traits are uncorrelated with variance 1, and take the `weights` of
# the C++ term of this name.
term_traits <- function() {
  new_term(
    "prior", "traits", "traits",
    label = "the traits' effects", argument = "traits",
    specify = function(matches, arguments, call) {
      list(traits = trait_matrix(arguments, matches, call))
    },
    read = function(table, specification, call) {
      if (!is.null(specification$traits)) {
        report_missing_traits(specification$traits, table)
        specification["traits"]
      }
    },
    start = start_traits,
    recipe = function(kernel, periods, layout) {
      if (!is.null(kernel[["traits"]])) {
        values <- layout$traits %||% matrix(0, 0, 0)
        known <- which(!is.na(rowSums(values)))
        first <- which(!duplicated(periods$player %||% seq_len(nrow(values))))
        list(name = "traits", values = list(
          weights = kernel$traits$weights, variables = first[known],
          traits = values[known, , drop = FALSE]
        ))
      }
    },
    keep = function(kernel, values) {
      kernel$traits$weights <- c(values$weights)
      kernel
    },
    coef = trait_effects,
    df = function(kernel) c(traits = length(kernel$traits$weights)),
    effects = function(kernel) {
      weights <- kernel$traits$weights
      total <- 1 + sum(weights^2)
      kernel$traits$whiten %*%
        (diag(length(weights)) - outer(weights, weights) / total) / sqrt(total)
    },
    summarise = function(kernel, level) {
      effect_table(kernel, trait_effects(kernel), level, "traits")
    },
    describe = function(x) {
      c(
        Traits = describe_effects(x[["traits"]], "standard deviations of skill")
      )
    }
  )
}

trait_effects <- function(kernel) {
  weights <- kernel[["traits"]]$weights
  if (!is.null(weights)) {
    (kernel$traits$whiten %*% weights)[, 1] / sqrt(1 + sum(weights^2))
  }
}

# A row for each player of the table, by name.
trait_matrix <- function(arguments, matches, call) {
  traits <- arguments$traits
  if (is.null(traits)) {
    return(NULL)
  }
  if (!is.data.frame(traits) || !"player" %in% names(traits) ||
    ncol(traits) < 2) {
    expected <- "a data frame with `player` and numeric columns"
    abort_argument(traits, expected, "traits", call)
  }
  players <- as_player_names(traits[["player"]], "traits$player", call)
  twice <- players[duplicated(players)]
  if (length(twice) > 0) {
    abort_input(
      "{.arg traits} has more than one row for {.val {twice[1]}}.", "trait",
      call
    )
  }
  names <- setdiff(names(traits), "player")
  check_effect_names(c(arguments$covariates, names), "traits", call)
  values <- number_columns(traits, names, call, missing = TRUE)
  rownames(values) <- players
  playing <- players %in% player_names(matches)
  if (!any(playing)) {
    abort_input(
      "{.arg traits} names none of the players of the matches.", "trait", call,
      "Check that the names are spelt alike."
    )
  }
  if (!carries(arguments$kernel, "traits")) {
    check_traits_vary(values[playing, , drop = FALSE], call)
  }
  values
}

check_traits_vary <- function(seen, call) {
  names <- colnames(seen)
  distinct <- apply(seen, 2, function(x) length(unique(x[!is.na(x)])))
  if (any(distinct < 2)) {
    abort_input(
      "The trait {.field {names[distinct < 2][1]}} does not vary among the
       {nrow(seen)} player{?s} of the matches that {.arg traits} names.",
      "trait", call, "Leave it out."
    )
  }
  check_independent(centred(seen, colMeans(seen, na.rm = TRUE)), "trait", call)
}

# A missing value counts as the centre.
centred <- function(values, centre) {
  values <- values - rep(centre, each = nrow(values))
  replace(values, is.na(values), 0)
}

report_missing_traits <- function(values, matches) {
  players <- player_names(matches)
  rows <- values[match(players, rownames(values)), , drop = FALSE]
  lacking <- players[is.na(rowSums(rows))]
  if (length(lacking) > 0) {
    inform_input(
      "{length(lacking)} player{?s} lack{?s/} some or all traits:
       {.val {lacking}}.", "missing_traits",
      "A missing trait counts as average."
    )
  }
}

start_traits <- function(model, specification, games, control) {
  given <- model$kernel[["traits"]]
  if (is.null(specification$traits)) {
    model$kernel$traits <- NULL
    return(model)
  }
  playing <- rownames(games$traits) %in% games$players
  values <- games$traits[playing, , drop = FALSE]
  if (is.null(given)) {
    centre <- colMeans(values, na.rm = TRUE)
    centre[is.na(centre)] <- 0
    spread <- crossprod(centred(values, centre)) / max(1, nrow(values))
    # Some of the players, as in a fold, may all be alike.
    diag(spread) <- diag(spread) * (1 + 1e-8) + (diag(spread) == 0)
    whiten <- backsolve(chol(spread), diag(ncol(values)))
    rownames(whiten) <- colnames(values)
    model$kernel$traits <- list(
      weights = numeric(ncol(values)), centre = centre, whiten = whiten
    )
  } else {
    check_carried(names(given$centre), colnames(values), "traits")
  }
  model$free[["traits"]] <- is.null(given)
  model
}

# A row for each player, NA if they have no traits at all. Players are as in
# posterior_of().
whitened_traits <- function(kernel, games, player) {
  traits <- kernel[["traits"]]
  if (is.null(traits)) {
    return(NULL)
  }
  row <- match(games$players[pmax(player, 1)], rownames(games$traits))
  row <- ifelse(player < 0, -player, row)
  values <- games$traits[as.integer(row), names(traits$centre), drop = FALSE]
  whitened <- centred(values, traits$centre) %*% traits$whiten
  whitened[rowSums(!is.na(values)) == 0, ] <- NA
  unname(whitened)
}
