#' @rdname plot_skills
#' @order 2
#' @export
plot_head_to_head <- function(fit, players = NULL, date = NULL, active = NULL,
                              context = NULL) {
  board <- read_board(
    fit,
    date = date, players = players, active = active, context = context
  )
  size <- length(board$field$player)
  check_rivals(size, "A head to head", board$call)
  if (!is.null(players) && size > 100) {
    abort_argument(players, "at most 100 names", "players", board$call)
  }
  names <- utils::head(
    rated_records(board)$player, if (is.null(players)) 12 else 100
  )
  data <- head_to_head(board, names)
  at <- seq_along(names)
  labels <- short_names(names, 28)
  ggplot2::ggplot(data) +
    meeting_layers(data, names) +
    ggplot2::scale_x_continuous(
      "Against",
      breaks = at, labels = at, position = "top", expand = c(0, 0)
    ) +
    ggplot2::scale_y_reverse(
      NULL,
      breaks = at, labels = paste0(labels, "  ", at), expand = c(0, 0)
    ) +
    ggplot2::labs(
      caption = paste(collapse = "\n", strwrap(width = 90, paste0(
        if (length(names) < size) {
          paste("The best", length(names), "of ")
        } else {
          "All "
        },
        format_counted(size, "player"), board$field$note,
        context_label(context), as_of_label(fit, date), ". ",
        meeting_note(board$fit, data)
      ))),
      alt = paste0(
        "A grid of ", length(names), " players in order of skill, from ",
        names[1], ", with each pair's record and expected share of wins."
      )
    ) +
    theme_pairkern() +
    ggplot2::theme(
      panel.grid.major = ggplot2::element_blank(),
      axis.text = ggplot2::element_text(
        colour = "grey15", size = min(9.6, 250 / length(names))
      )
    )
}

head_to_head <- function(board, names) {
  size <- length(names)
  met <- counted_meetings(recorded_games(board$fit, board$day), names)
  pairs <- which(diag(size) == 0, arr.ind = TRUE)[, 2:1]
  table <- tibble::tibble(
    player = names[pairs[, 1]], opponent = names[pairs[, 2]],
    wins = met$wins[pairs], draws = met$draws[pairs],
    losses = t(met$wins)[pairs]
  )
  played <- table$wins + table$draws + table$losses
  table$observed <- ifelse(
    played > 0, (table$wins + table$draws / 2) / played, NA_real_
  )
  shares <- matrix(0, size, size)
  shares[pairs] <- expected_shares(board, table$player, table$opponent)
  # Nobody is on the first side more than the other.
  table$expected <- ((shares + 1 - t(shares)) / 2)[pairs]
  table
}

expected_shares <- function(board, player1, player2) {
  fit <- board$fit
  table <- tibble::tibble(player1, player2)
  columns <- tibble::tibble(!!!as.list(board$context), .rows = nrow(table))
  fixtures <- c(
    table, suppressMessages(fixture_columns(fit, columns, table, board$call))
  )
  fixtures$day <- rep(board$day, nrow(table))
  fit[c("view", "labels")] <- NULL
  chances <- forecast(fit, fixtures)
  chances[, "p_win"] + chances[, "p_draw"] / 2
}

meeting_note <- function(fit, table) {
  paste0(
    "Each cell reads for the player of its row. Above is what happened: ",
    if (!has_records(table)) {
      "the share won"
    } else if (any(table$draws > 0)) {
      "won-drawn-lost"
    } else {
      "won-lost"
    },
    if (has_orders(fit$matches)) ", where to finish ahead is to win",
    if (!is.null(fit$games[["lineups"]])) ", with any partners",
    if (anyNA(table$observed)) ", or nothing if they never met",
    ". Below is the share that the model expects them to win",
    if (!is.null(fit$games[["lineups"]])) " one against one",
    if (!is.null(fit$kernel[["advantage"]])) " on neutral ground",
    if (any(table$draws > 0)) ", counting a draw as half", "."
  )
}

# Whether the records are short enough to write in.
has_records <- function(table) {
  size <- length(unique(table$player))
  max(nchar(format_record(table, any(table$draws > 0)))) * size <= 110
}

meeting_text <- function(table) {
  percent <- function(p) paste0(round(100 * p), "%")
  text <- if (has_records(table)) {
    format_record(table, any(table$draws > 0))
  } else {
    percent(table$observed)
  }
  list(
    observed = replace(text, is.na(table$observed), ""),
    expected = percent(pmin(pmax(table$expected, 0.01), 0.99))
  )
}

share_colours <- c("#E58A45", "#F7F7F7", "#5BA3D0")

meeting_layers <- function(table, names) {
  size <- length(names)
  halves <- vctrs::data_frame(
    x = rep(match(table$opponent, names), 2),
    y = match(table$player, names) + rep(c(-0.22, 0.22), each = nrow(table)),
    share = c(table$observed, table$expected),
    label = unlist(meeting_text(table), use.names = FALSE),
    face = rep(c("bold", "plain"), each = nrow(table))
  )
  list(
    ggplot2::geom_tile(
      ggplot2::aes(.data$x, .data$y, fill = .data$share), halves,
      width = 0.94, height = 0.44
    ),
    if (size <= 24) {
      ggplot2::geom_text(
        ggplot2::aes(
          .data$x, .data$y,
          label = .data$label, fontface = .data$face
        ), halves,
        size = min(3.6, 30 / size + 0.1), colour = "grey10"
      )
    },
    ggplot2::scale_fill_gradientn(
      "Share",
      colours = share_colours, limits = c(0, 1), na.value = "white",
      labels = format_level, guide = if (size <= 24) "none" else "colourbar"
    )
  )
}
