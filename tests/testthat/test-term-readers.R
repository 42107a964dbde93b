test_that("the help's table of terms and readers is what they do", {
  announce_snapshot_file(name = "table.md")
  skip_unless_slow()
  withr::local_seed(1)
  grid <- pairkern_control(inference = "bp")
  cells <- sapply(c(as.list(every_term), list(every_term)), function(terms) {
    sampled <- answers(fit_with(terms, "thurstone"))
    # Only the sampler carries styles.
    plain <- setdiff(terms, "styles")
    propagated <- if (length(plain) == 0) {
      sampled
    } else {
      answers(fit_with(plain, "thurstone", control = grid))
    }
    c("no", "sampler", "bp", "yes")[1 + sampled + 2 * propagated]
  })
  calls <- paste0("`", names(readers), "`")
  always <- rowSums(cells != "yes") == 0
  # Terms that are served alike share a row.
  rest <- apply(cells[!always, ], 2, paste, collapse = " | ")
  terms <- split(c(every_term, "all of them"), factor(rest, unique(rest)))
  rows <- c(
    paste(c("With", calls[!always]), collapse = " | "),
    paste(rep("---", 1 + sum(!always)), collapse = " | "),
    paste(vapply(terms, toString, ""), "|", names(terms))
  )
  path <- withr::local_tempfile(lines = c(
    strwrap(paste0("These serve every fit: ", toString(calls[always]), ".")),
    "", paste("|", rows, "|")
  ))
  expect_snapshot_file(path, "table.md")
})

test_that("players jump within teams and contexts too", {
  skip_unless_slow()
  matches <- takeover_group(1)[c(TRUE, FALSE), ]
  matches$date <- matches$date - as.double(matches$date) %% 30
  matches$court <- rep_len(c("clay", "grass"), nrow(matches))
  teams <- matches
  teams[1:2] <- Map(lapply, matches[1:2], list(c), c("Y", "Z"))
  names(teams)[1:2] <- c("members1", "members2")
  fits <- suppressMessages(list(
    pairkern(matches, "thurstone", drift = TRUE, context = "court"),
    pairkern(teams, "thurstone", drift = TRUE)
  ))
  for (fit in fits) {
    expect_gt(coef(fit)[["jumps"]], 0)
    expect_lt(by_player(fit, date = "2021-04-01")[["C"]], 0.4)
    expect_gt(by_player(fit, date = "2021-10-01")[["C"]], 0.75)
  }
})
