# Which offsets bear on which games, as C++ takes them.

# For each of the kernel's blocks: by offset, its `label` and perhaps `player`;
# the `names` of the labels; and a column per game of the `index` and `weight`
# of its offsets. Labels that are NA count as one, unless they are kept `apart`.
offset_design <- function(kernel, games, apart = TRUE) {
  blocks <- kernel[["offsets"]]
  columns <- vapply(blocks, function(block) block$column %||% "", "")
  # Styles move by themselves.
  columns <- vctrs::data_frame(
    name = columns, styled = vapply(blocks, `[[`, "", "channel") == "style"
  )
  labels <- lapply(
    vctrs::vec_unique(columns)$name, number_labels,
    games = games, apart = apart
  )
  seats <- offset_seats(games)
  Map(function(block, column) {
    own <- labels[[column]]
    c(
      list(
        channel = match(block$channel, offset_channels), column = column,
        names = own$names
      ),
      if (block$channel == "style") {
        in_plane(player_offsets(seats, own, signed = FALSE))
      } else if (block$players) {
        player_offsets(seats, own, signed = block$channel == "gap")
      } else {
        weight <- if (block$channel == "lean") leaning_sides(block, games)
        list(
          label = seq_along(own$names), index = own$number,
          weight = matrix(as.double(weight %||% 1), 1, length(own$number))
        )
      }
    )
  }, blocks, c(vctrs::vec_group_id(columns)))
}

number_labels <- function(column, games, apart) {
  size <- length(games$first)
  if (!nzchar(column)) {
    return(list(names = "", number = rep(1L, size)))
  }
  known <- column %in% colnames(games[["labels"]])
  text <- if (known) games$labels[, column] else rep(NA_character_, size)
  number <- as.integer(vctrs::vec_group_id(text))
  if (apart && anyNA(text)) {
    number[is.na(text)] <- -seq_len(sum(is.na(text)))
    number <- as.integer(vctrs::vec_group_id(number))
  }
  list(names = text[!duplicated(number)], number = number)
}

# A column per game of its `player`s, the first side's in the upper half, and
# their `weight`s. Each side's weights have the same sum, and short sides are
# filled up with weights of 0.
offset_seats <- function(games) {
  lineups <- games[["lineups"]]
  ends <- rbind(games$first, games$second)
  if (is.null(lineups)) {
    return(list(player = ends, weight = array(1, dim(ends))))
  }
  most <- max(lineups$size)
  size <- rep(lineups$size[ends], each = most)
  seat <- rep_len(seq_len(most), length(size))
  before <- rep(cumsum(lineups$size)[ends], each = most) - size
  usual <- rep(colMeans(matrix(size, 2 * most)), each = 2 * most)
  list(
    player = matrix(lineups$player[before + pmin(seat, size)], 2 * most),
    weight = matrix((seat <= size) * sqrt(usual) / size, 2 * most)
  )
}

player_offsets <- function(seats, labels, signed) {
  width <- nrow(seats$player)
  label <- rep(labels$number, each = width)
  index <- vctrs::vec_rank(
    vctrs::data_frame(player = c(seats$player), label = label),
    ties = "dense"
  )
  seat <- integer(max(index, 0))
  seat[index] <- seq_along(index)
  list(
    label = label[seat], player = seats$player[seat], index = index,
    weight = seats$weight * rep(c(1, if (signed) -1 else 1), each = width / 2)
  )
}

# With two offsets for each player.
in_plane <- function(design) {
  design[c("label", "player")] <-
    lapply(design[c("label", "player")], rep, each = 2)
  design$index <- 2L * design$index - 1L
  design
}

# By game, 1 if a judge's lean favours the first side, and -1 if the second.
leaning_sides <- function(block, games) {
  if (block$towards == "advantage") {
    games[["advantage"]] %||% 0
  } else {
    games[["listed_first"]] %||% 1
  }
}

# By game, a number that those between the same `ends` share if the same offsets
# bear on them alike.
labelled_games <- function(games, ends) {
  if (!is.null(games[["labels"]])) {
    numbers <- lapply(colnames(games$labels), function(column) {
      number_labels(column, games, TRUE)$number
    })
    names(numbers) <- seq_along(numbers)
    key <- vctrs::data_frame(!!!numbers, turned = ends$first > ends$second)
    as.integer(vctrs::vec_group_id(key))
  }
}

# What a sample keeps of each block: its offsets' `label`, `player` and `names`,
# and their `draws`, or else their `moments`.
kept_offsets <- function(chains, run) {
  Map(function(block, k) {
    draws <- run[[paste0("offsets", k)]]
    if (ncol(draws) > 0) {
      c(block, list(draws = draws))
    } else {
      c(block, list(moments = cpp_offset_moments(chains$chains, k)))
    }
  }, chains$offsets, seq_along(chains$offsets))
}
