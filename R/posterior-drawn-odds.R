# The odds of matches under the draws of a sample.

sample_forecast <- function(fit, asked) {
  sample <- fit$sample
  skills <- draws_of(
    fit, sample, asked$player, asked[["day"]], TRUE, asked[["context"]]
  )
  skills <- asked_draws(skills, asked)
  cells <- vctrs::data_frame(!!!asked$fixtures)
  # A player asked about themself meets an independent copy.
  alone <- cells$first == cells$second
  if (any(alone)) {
    cells$second[alone] <- cells$second[alone] + ncol(skills)
    skills <- cbind(skills, skills[rev(seq_len(nrow(skills))), , drop = FALSE])
  }
  cell <- vctrs::vec_group_id(
    vctrs::data_frame(cells, labels = asked$games[["labels"]])
  )
  lead <- !duplicated(cell)
  fixtures <- as.list(vctrs::vec_slice(cells, lead))
  fixtures$offsets <- fixture_offsets(fit, slice_games(asked$games, lead))
  chances <- drawn_forecast(sample, skills, fixtures, by_level = asked$by_level)
  chances <- chances[cell, , drop = FALSE]
  edges <- cbind(cells$advantage, cells[["covariates"]])
  even <- alone & rowSums(edges != 0) == 0
  chances[even, c("p_win", "p_loss")] <- (1 - chances[even, "p_draw"]) / 2
  chances
}

# Chances and information, averaged over the `most` rows of `skills`.
drawn_forecast <- function(sample, skills, fixtures, most = Inf,
                           by_level = FALSE) {
  size <- nrow(sample$draws)
  used <- unique(round(seq(1, size, length.out = min(size, most))))
  progress <- engine_progress()
  sums <- 0
  turns <- offset_turns(fixtures)
  done <- 0
  total <- turns * length(used)
  for (part in sample$parts) {
    own <- which(part$rows %in% used)
    batches <- split(own, (seq_along(own) - 1) %/% rows_at_once(fixtures))
    for (rows in rep(batches, turns)) {
      sums <- sums + cpp_drawn_chances(
        part_model(part, sample$periods),
        skills[part$rows[rows], , drop = FALSE],
        part$parameters[rows, , drop = FALSE],
        with_offset_values(fixtures, sample, rows, done %/% length(used)),
        by_level,
        function(stage, share) {
          progress(stage, (done + share * length(rows)) / total)
        }
      )
      done <- done + length(rows)
    }
  }
  means <- sums / total
  chances <- means[, c("p_win", "p_loss", "p_draw"), drop = FALSE]
  entropy <- -rowSums(chances * log(pmax(chances, 1e-300)))
  cbind(
    chances,
    information = pmax(0, entropy - means[, "entropy"]),
    means[, -(1:4), drop = FALSE]
  )
}

# The odds of fixtures in some `rows` of a sample. They are between columns of
# `skills`, which has those rows only.
drawn_odds <- function(sample, rows, fixtures, skills) {
  empty <- matrix(0, length(rows), length(fixtures$first))
  odds <- list(win = empty, draw = empty)
  for (part in sample$parts) {
    own <- rows %in% part$rows
    states <- part$parameters[match(rows[own], part$rows), , drop = FALSE]
    found <- cpp_drawn_odds(
      part_model(part, sample$periods), skills[own, , drop = FALSE], states,
      with_offset_values(fixtures, sample, rows)
    )
    odds$win[own, ] <- found$win
    odds$draw[own, ] <- found$draw
  }
  odds
}

# Calls `fun` with the odds of the fixtures in each of `n` random draws. The
# fixtures are as engine_games() gives them.
map_draws <- function(fit, n, fixtures, fun, name, call = rlang::caller_env()) {
  enough <- NROW(fit$sample$draws) >= n
  sample <- if (enough) fit$sample else fresh_sample(fit, n, call = call)
  skills <- function(rows) side_draws(fit, sample, rows)
  map_rows(
    sample, sample.int(nrow(sample$draws), n), skills, fixtures, fun, name
  )
}

# The same for some `rows` of a sample, between the columns of `skills(rows)`.
# They are read a batch at a time to bound their memory. The odds come with
# their `source`.
map_rows <- function(sample, rows, skills, fixtures, fun, name) {
  size <- max(1, 2e6 %/% max(1, length(fixtures$first)))
  bar <- cli::cli_progress_bar(name, total = length(rows))
  batch <- (seq_along(rows) - 1) %/% size
  batches <- lapply(split(rows, batch), function(rows) {
    columns <- skills(rows)
    odds <- drawn_odds(sample, rows, fixtures, columns)
    lapply(seq_along(rows), function(i) {
      cli::cli_progress_update(id = bar)
      fun(list(
        win = odds$win[i, ], draw = odds$draw[i, ],
        source = list(sample = sample, row = rows[i], skills = columns[i, ])
      ))
    })
  })
  unlist(unname(batches), recursive = FALSE)
}
