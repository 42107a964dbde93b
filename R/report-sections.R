# The report's sections, or NULL for one that a fit has no use for. They are
# written for readers who have never used R.

# More rows would make a page too large to open.
most_reported <- 20000

lead_sentence <- function(table) {
  top <- sum(table$tier == 1)
  first <- short_names(table$player[table$rank == 1], 60)
  if (nrow(table) == 1) {
    return(NULL)
  }
  paste0(
    if (length(first) > 3) {
      paste(format_count(length(first)), "players share the lead")
    } else if (length(first) > 1) {
      paste(format_list(first), "share the lead")
    } else {
      paste(first, "has the highest rating")
    },
    if (top == length(first)) {
      "."
    } else if (top == nrow(table)) {
      ", but the results leave the whole order open."
    } else {
      paste0(
        ", but the results leave the order of the top ", format_count(top),
        " open."
      )
    }
  )
}

ranking_section <- function(board, table) {
  whose <- board_subject(board)
  list(
    paragraph(
      if (nzchar(whose)) paste0("These are the ratings", whose, "."),
      if (nrow(table) > most_reported) {
        paste("This page holds the best", format_count(most_reported), "only.")
      },
      scale_sentence(board),
      paste0(
        "Bars and likely ranks are ", format_level(board$level), " intervals",
        sprintf(", and the bars are of the gap to %s", names(board$anchor)), "."
      ),
      "Within a tier, the results leave the order open, and they may leave it",
      "open between neighbours on either side of a tier's edge.",
      reliability_sentence(board),
      if (has_orders(board$fit$matches)) first_place_note
    ),
    leaderboard_html(board, utils::head(table, most_reported))
  )
}

# Of the field, since under a steep kernel a small lead can decide a pair.
scale_sentence <- function(board) {
  lead <- function(size, chance) {
    paste(
      "A lead of", size, "means winning about", chance, "of decided games",
      "where another would win half, on average over opponents. Head to head",
      "has the chances of single pairs."
    )
  }
  switch(board$scale,
    elo = lead("100 points", "64%"),
    log_odds = lead("1", "73%"),
    win_share = "A win share is the mean chance of beating the others."
  )
}

reliability_sentence <- function(board) {
  if (length(board$field$player) > 2) {
    sprintf(
      "The ratings' reliability, the share of variance not from error, is %s.",
      format_fixed(reliability(board$fit, board$field$player, board$day), 2)
    )
  }
}

# A larger field would need joint draws for this alone.
steepness_sentence <- function(board) {
  size <- length(board$field$player)
  if (size > 2 && !is_large_field(board$field$player)) {
    found <- format_fixed(unlist(field_steepness(
      board$fit, board$field$player, board$day, board$level
    )), 2)
    sprintf(
      "Steepness, from 0 among equals to 1 where the better always wins, is %s
       (%s to %s).", found[1], found[2], found[3]
    )
  }
}

meetings_section <- function(board, table) {
  if (nrow(table) < 2) {
    return(NULL)
  }
  names <- if (nrow(table) <= 20) table$player else table$player[1:12]
  meetings <- head_to_head(board, names)
  list(
    paragraph(
      if (length(names) < nrow(table)) "These are the top twelve.",
      meeting_note(board$fit, meetings)
    ),
    meetings_html(meetings, names)
  )
}

history_section <- function(board, table) {
  if (!is.null(board$fit$kernel$drift)) {
    names <- utils::head(table$player, 5)
    list(
      paragraph(
        "How the leaders came to where they are. Each date's rating draws on",
        "later results as well as earlier ones. It is against those present",
        "then, so all shift together when players join or leave."
      ),
      report_figure(plot_history(
        board$fit, names, board$level, board$scale, board$anchor,
        context = board$context
      ))
    )
  }
}

judges_section <- function(board, about) {
  if (is.null(about[["judge"]])) {
    return(NULL)
  }
  table <- judge_table(board$fit, board$level)
  sided <- !is.null(board$fit$kernel$offsets$judge_side_bias)
  list(
    paragraph(
      "A judge of sharpness 1 is typical, one of 0 might as well be guessing,",
      "and one below 0 chooses the wrong way round. The ranking weighs each",
      "judge's votes accordingly.",
      if (sided) "A side bias is a lean towards one side, in log odds.",
      if (any(table$stray)) {
        paste0(
          "Of the ", format_count(nrow(table)), ", ",
          format_counted(sum(table$stray), "seems", "seem"),
          " to guess, keep to one side or be reversed, and ",
          if (sum(table$stray) == 1) "is" else "are", " shown in orange."
        )
      }
    ),
    if (nrow(table) > 0) {
      judges_html(utils::head(table, most_reported), board$level, sided)
    }
  )
}

styles_section <- function(board, about) {
  if (any(about[["styles"]]$clear)) {
    list(
      paragraph(
        "Some players do better against certain opponents than their ratings",
        "say, as in rock, paper and scissors."
      ),
      report_figure(plot_styles(board$fit), 6)
    )
  }
}

kernel_section <- function(board, about) {
  kernel <- about$kernel
  list(
    paragraph(
      "A player's percentile says where they stand among players like these.",
      if (!is.null(kernel$draw_rates)) "Draws aside, the" else "The",
      "99th percentile beats the 1st", format_chance(kernel$top_beats_bottom),
      "of the time, and a player ten percentiles higher wins",
      paste0(format_chance(kernel$ten_points_higher), "."),
      if (about$learned[["kernel"]]) {
        "These curves, the kernel, were learned from the results."
      } else {
        "These curves, the kernel, were assumed."
      },
      sprintf("They hold %s.", kernel_setting(about)),
      steepness_sentence(board)
    ),
    report_figure(plot_kernel(board$fit, type = "slices"), 3.4)
  )
}

# With a seed of its own, so that a fit always gets the same verdict.
check_section <- function(board) {
  fit <- board$fit
  fit[c("view", "labels")] <- NULL
  date <- if (!is.null(board$day)) as_time(fit$games, board$day)
  check <- with_own_seed(
    fit$arguments$control$seed, goodness_of_fit(fit, date = date)
  )
  tested <- check[!is.na(check$observed), ]
  found <- ifelse(
    tested$flagged, flagged_signs(tested), passed_signs[tested$statistic]
  )
  list(
    paragraph(
      "The same matches were replayed many times under the model, and compared",
      "with the real ones.",
      if (any(check$flagged)) {
        "They differ by more than chance, so read the ranking as a summary, and
         forecasts with care."
      } else {
        "The check found nothing amiss, which is weak evidence where players
         have few games."
      }
    ),
    tag("ul", class = "checks", unname(Map(function(text, flagged) {
      tag("li", class = if (flagged) "flagged", text)
    }, found, tested$flagged)))
  )
}

passed_signs <- c(
  upsets = "Underdogs win about as often as the model says.",
  cycles = "A beats B, B beats C and C beats A no more often than by chance.",
  rematches = "Pairs that met again have the records that their skills imply.",
  styles = "No kind of player does unexpectedly well against another kind."
)
