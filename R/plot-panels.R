# What the plots of players share: panels, scales, and whom to show.

# A panel is a list of `data` and a `note` on who is in it. One fit gives one,
# without a name.
map_panels <- function(fit, players, panel, call = rlang::caller_env()) {
  if (is_fit_list(fit)) {
    return(map_groups(fit, players, panel, call))
  }
  list(panel(check_fit(fit, "fit", call), players))
}

panel_data <- function(panels) {
  if (is.null(names(panels))) {
    return(panels[[1]]$data)
  }
  data <- bind_groups(lapply(panels, `[[`, "data"))
  data$group <- factor(data$group, names(panels))
  data
}

panel_note <- function(panels) {
  notes <- lapply(panels, `[[`, "note")
  if (length(unique(notes)) == 1) {
    return(notes[[1]])
  }
  notes <- unlist(notes)
  notes <- paste0(short_names(names(notes)), ": ", notes, collapse = " ")
  paste(strwrap(notes, 90), collapse = "\n")
}

facet_groups <- function(data, scales, ...) {
  if (!is.null(data[["group"]])) {
    labeller <- ggplot2::as_labeller(short_names)
    ggplot2::facet_wrap("group", scales = scales, labeller = labeller, ...)
  }
}

# The `names` asked for, or else the best `n` of the field.
shown_players <- function(fit, day, players, active, n, call) {
  if (!is.null(players)) {
    player <- check_players(fit, players, day, call)
    return(list(names = fit$games$players[player]))
  }
  field <- usual_field(fit, day, NULL, active, call)
  names <- utils::head(skill_table(fit, field$player, day, 0.9)$player, n)
  list(names = names, note = if (!is.null(field$note)) {
    paste0(
      "The best of the ", length(field$player), " players", field$note, "."
    )
  })
}

check_plotted_scale <- function(scale, anchor, call = rlang::caller_env()) {
  scales <- c("percentile", names(rating_scales))
  scale <- check_choice(scale, scales, call = call)
  check_anchor(anchor, call)
  if (scale == "percentile" && !is.null(anchor)) {
    abort_input(
      "Percentiles take no {.arg anchor}.", "argument", call,
      "Choose a {.arg scale} too, such as {.val elo}."
    )
  }
  scale
}

scale_skill <- function(axis, scale) {
  if (scale == "percentile") {
    scale_percentile(axis)
  } else if (axis == "x") {
    ggplot2::scale_x_continuous(breaks = pretty)
  }
}

scale_title <- function(scale) {
  c(percentile = "Skill (percentile)", rating_scales)[[scale]]
}

format_value <- function(value, scale) {
  switch(scale,
    percentile = paste("percentile", round(100 * value)),
    format_fixed(value, if (scale == "elo") 0 else 2)
  )
}

interval_note <- function(level, anchor) {
  paste0(
    "Posterior means with ", format_level(level), " intervals",
    anchor_note(anchor), "."
  )
}

context_label <- function(context) {
  if (!is.null(context)) {
    values <- short_names(vapply(as.list(context), label_text, ""))
    paste(" in", toString(trimws(paste(rlang::names2(context), values))))
  }
}

# Groups may each end on a day of their own.
as_of_label <- function(fit, date) {
  labels <- lapply(if (is_fit_list(fit)) fit else list(fit), function(fit) {
    time <- posterior_of(check_fit(fit))$as_of(check_as_of(fit, date))
    sprintf(" %s", format_time(time, fit$games$clock$unit))
  })
  if (length(unique(labels)) == 1) labels[[1]]
}
