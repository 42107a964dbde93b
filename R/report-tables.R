# The report's tables. Their rows are pasted as text, since a tag for each of
# 10,000 players' cells would take minutes.

escaped <- function(text) {
  htmltools::htmlEscape(gsub("[[:cntrl:]]", " ", enc2utf8(as.character(text))))
}

# A column has a `heading`, and the `html` of its cells. A first click sorts it
# "up" or "down", or by "text".
column <- function(heading, text, sort = "up", html = escaped(text)) {
  list(heading = heading, html = html, sort = sort)
}

# Intervals as bars on one axis, with a line at each of the `marks`.
bar_column <- function(value, lower, upper, marks = NULL) {
  ends <- range(lower, upper, value, marks)
  at <- function(x) {
    sprintf("%.1f%%", 100 * (x - ends[1]) / max(diff(ends), 1e-9))
  }
  inside <- function(n) {
    ticks <- pretty(ends, n)
    ticks[ticks >= ends[1] & ticks <= ends[2]]
  }
  # There is room for two.
  choices <- lapply(2:6, inside)
  ticks <- marks %||% choices[[which.max(lengths(choices) > 1)]]
  ticks <- ticks[seq_along(ticks) %in% c(1, length(ticks))]
  axis <- Map(function(left, text) {
    tag("span", style = paste0("left:", left), text)
  }, at(ticks), format(ticks, trim = TRUE))
  c(
    column(tag("div", unname(axis)), sort = NULL, html = sprintf(
      "<i style=\"--from:%s;--at:%s;--to:%s\"></i>", at(lower), at(value),
      at(upper)
    )),
    grid = paste(collapse = ",", sprintf(
      "linear-gradient(var(--line) 0 0) %s 0/1px 100%% no-repeat", at(ticks)
    ))
  )
}

# The `columns` are named by class. Readers see the first `shown` rows until
# they ask for more.
sortable_table <- function(columns, id, noun, shown, classes = "") {
  columns <- Filter(Negate(is.null), columns)
  cells <- Map(function(column, class) {
    paste0("<td class=\"", class, "\">", column$html, "</td>")
  }, columns, names(columns))
  cells <- do.call(paste0, unname(cells))
  rows <- paste0(
    "<tr", ifelse(nzchar(classes), paste0(" class=\"", classes, "\""), ""),
    ifelse(seq_along(cells) > shown, " hidden>", ">"), cells, "</tr>"
  )
  headings <- Map(function(column, class) {
    sorts <- !is.null(column$sort)
    tag(
      "th",
      scope = "col", class = class, `data-sort` = column$sort,
      `aria-hidden` = if (!sorts) "true",
      if (sorts) tag("button", type = "button", column$heading),
      if (!sorts) column$heading
    )
  }, columns, names(columns))
  tag(
    "table",
    id = id, class = "sortable", `data-shown` = shown, `data-noun` = noun,
    style = paste0("--grid:", columns$bar$grid),
    tag("thead", tag("tr", unname(headings))),
    tag("tbody", htmltools::HTML(paste(rows, collapse = "\n")))
  )
}

leaderboard_html <- function(board, table) {
  value <- function(x) format_value(x, board$scale)
  count <- function(heading, x) column(heading, format_count(x), "down")
  sortable_table(list(
    rank = column("Rank", table$rank),
    name = column("Player", table$player, "text"),
    value = column(report_headings[[board$scale]], value(table$rating), "down"),
    interval = column(
      paste(format_level(board$level), "interval"),
      paste(value(table$lower), "to", value(table$upper)), "down"
    ),
    bar = bar_column(table$rating, table$lower, table$upper),
    places = column("Likely ranks", sub(
      "-", "\u2013", format_places(table$rank_lower, table$rank_upper)
    )),
    tier = column("Tier", table$tier),
    percentile = column(
      "Percentile", format_fixed(table$percentile, 1), "down"
    ),
    won = count("Won", table$wins),
    drawn = if (any(table$draws > 0)) count("Drawn", table$draws),
    lost = count("Lost", table$losses)
  ), "leaderboard", "players", 100, ifelse(table$tier %% 2 == 0, "even", ""))
}

report_headings <- c(
  elo = "Rating", log_odds = "Log odds", win_share = "Win share"
)

judges_html <- function(table, level, sided) {
  value <- function(x) format_fixed(x, 2)
  sortable_table(list(
    name = column("Judge", table$judge, "text"),
    value = column("Sharpness", value(table$sharpness)),
    interval = column(
      paste(format_level(level), "interval"),
      paste(value(table$lower), "to", value(table$upper))
    ),
    bar = bar_column(table$sharpness, table$lower, table$upper, 0:1),
    bias = if (sided) column("Side bias", value(table$side_bias), "down"),
    votes = column("Votes", format_count(table$n), "down")
  ), "judge-table", "judges", 10, ifelse(table$stray, "stray", ""))
}

# From head_to_head().
meetings_html <- function(table, names) {
  size <- length(names)
  text <- lapply(meeting_text(table), escaped)
  half <- function(name, share, text) {
    shade <- grDevices::colorRamp(share_colours)(pmax(share, 0, na.rm = TRUE))
    colour <- ifelse(is.na(share), "none", grDevices::rgb(shade / 255))
    sprintf("<%s style=\"background:%s\">%s</%s>", name, colour, text, name)
  }
  cells <- matrix("<td></td>", size, size)
  cells[cbind(match(table$player, names), match(table$opponent, names))] <-
    paste0(
      "<td>", half("b", table$observed, text$observed),
      half("span", table$expected, text$expected), "</td>"
    )
  labels <- short_names(names, 40)
  rows <- lapply(seq_len(size), function(i) {
    tag(
      "tr", tag("th", scope = "row", tag("small", i), tag("bdi", labels[i])),
      htmltools::HTML(paste(cells[i, ], collapse = ""))
    )
  })
  heads <- lapply(seq_len(size), function(i) {
    tag("th", scope = "col", title = names[i], i)
  })
  tag("div", class = "scroller", tabindex = 0, tag(
    "table",
    class = paste("meetings", if (size > 14) "crowded"),
    tag("thead", tag("tr", tag("th", "Against"), heads)), tag("tbody", rows)
  ))
}
