# Text that says by how much a match was won, as result_text() gives it. Every
# value is read on its own.

grade_labels <- c("slightly better", "better", "much better")
slight_words <- "slightly|somewhat|marginally|weakly|a little|a bit"
strong_words <- "much|far|strongly|significantly|clearly|a lot"
even_words <- c("same", "about the same", "equally good", "no preference")

# "A is much better", "slightly worse", "strongly prefer left": the place in
# `grade_labels` or NA, the side that is named or "", and whether it lost.
parse_grades <- function(text) {
  text <- gsub("[_-]", " ", text)
  pattern <- paste0(
    "^(.*?) ?\\b(?:is )?(?:(", slight_words, ") |(", strong_words, ") )?",
    "(better|worse|prefer(?:red)?)\\b ?(.*)$"
  )
  text[!grepl(pattern, text, perl = TRUE)] <- NA
  part <- function(which) sub(pattern, which, text, perl = TRUE)
  side <- sub("^(response|answer) ", "", part("\\1\\5"))
  sides <- paste(unlist(c(side_families, side_initials)), collapse = "|")
  sides <- paste0("^(", player_nouns, ")?(", sides, ")$")
  # "Not much better" names no side, and is no grade.
  known <- grepl(sides, column_key(side), perl = TRUE)
  grade <- 2 - (part("\\2") != "") + (part("\\3") != "")
  grade[!known] <- NA
  list(grade = grade, side = side, worse = part("\\4") == "worse")
}

# The first score of "2-1" less the second.
scoreline_gaps <- function(text) {
  pattern <- "^([0-9]{0,4}(?:[.,]5|\u00bd)?)-([0-9]{0,4}(?:[.,]5|\u00bd)?)$"
  text[!grepl(pattern, text, perl = TRUE)] <- NA
  part <- function(which) bare_numbers(sub(pattern, which, text, perl = TRUE))
  part("\\1") - part("\\2")
}

# By how much the first side leads in a score or in the sets of a match.
score_leads <- function(text) {
  fill_na(scoreline_gaps(text), parse_sets(text)$lead)
}

# A match that was given up, or that ended with its first set.
is_stopped <- function(text) {
  words <- "ret(ired|'?d)?|w[/.]?o|walk ?over|def(ault(ed)?)?|ab[dn]|abandoned"
  pattern <- paste0("^[^a-z]*(", words, ")[.)]*$|^(7-6|6-7) ?\\([0-9-]+\\)$")
  grepl(pattern, text, perl = TRUE)
}

# "6-4 6-7(5) [10-8]" as tally_sets() gives it, and which values are `written`
# so. A match tie-break counts as a set of one game.
parse_sets <- function(text) {
  text <- bracket_deciders(text)
  set <- "(?:\\d\\d?-\\d\\d?(?: ?\\([0-9-]+\\))?|\\[\\d\\d?-\\d\\d?\\])"
  pattern <- paste0("^", set, "(?:[,; ]+", set, "){1,6}$")
  written <- grepl(pattern, text, perl = TRUE)
  text[!written] <- NA
  tie_break <- grepl("(\\b(1-0|0-1) ?\\(.*\\)|\\])$", text, perl = TRUE)
  sets <- strsplit(gsub("\\(.*?\\)", "", text, perl = TRUE), "[,; ]+")
  sets <- lapply(seq_len(max(lengths(sets), 1)), function(i) {
    set <- vapply(sets, `[`, "", i)
    games <- cbind(
      as.double(gsub("^\\[|-.*", "", set)), as.double(gsub(".*-|\\]", "", set))
    )
    short <- which(startsWith(set, "["))
    games[short, ] <- games[short, ] > games[short, 2:1]
    games
  })
  c(tally_sets(sets, tie_break), list(written = written))
}

# After one set each, "(10-8)" is a match tie-break, as doubles have it.
bracket_deciders <- function(text) {
  sets <- paste0(c("[67]-[0-6]", "[0-6]-[67]"), "(?:\\([0-9-]+\\))? ")
  pattern <- paste0(
    "^(", sets[1], sets[2], "|", sets[2], sets[1], ")",
    "\\((\\d\\d-\\d\\d?|\\d-\\d\\d)\\)$"
  )
  sub(pattern, "\\1[\\2]", text, perl = TRUE)
}

# From a two-column matrix of games for each set: the first side's `lead` in
# sets and the winner's `share` of games, both NA if the match is unfinished.
tally_sets <- function(sets, tie_break = FALSE) {
  lead <- gap <- total <- played <- double(nrow(sets[[1]]))
  ended <- logical(length(lead))
  # The first set shows whether they are played to six games or to four.
  target <- pmax(pmin(pmax(sets[[1]][, 1], sets[[1]][, 2]), 6), 4)
  for (games in sets) {
    at <- which(games[, 1] + games[, 2] > 0)
    by <- games[at, 1] - games[at, 2]
    most <- pmax(games[at, 1], games[at, 2])
    decided <- most == 7 | most == 13 | target[at] < 6
    ended[at] <- most >= target[at] & abs(by) + decided > 1
    lead[at] <- lead[at] + sign(by)
    gap[at] <- gap[at] + by
    total[at] <- total[at] + 2 * most - abs(by)
    played[at] <- played[at] + 1
  }
  lead[!(ended | tie_break) | lead == 0 | played < 2] <- NA
  list(lead = lead, share = (1 + sign(lead) * gap / total) / 2)
}

# What each value gives as a margin of each kind, or NA; whether it is `sized`
# in any of these ways; and whether it is `empty` of a margin with good reason.
parse_sizes <- function(values) {
  text <- result_text(values)
  sets <- parse_sets(text)
  gap <- abs(scoreline_gaps(text))
  grade <- parse_grades(text)$grade
  list(
    text = text, gap = gap, grade = grade, share = sets$share,
    sets = sets$written, sized = sets$written | !is.na(gap) | !is.na(grade),
    empty = is_stopped(text) | text %in% even_words |
      !is.na(neutral_reading(text))
  )
}

# Graded words and tennis scores as results for player1.
sized_results <- function(text, sides, ordered) {
  grades <- parse_grades(text)
  result <- side_results(grades$side, sides)
  if (ordered || sides$given) result[grades$side %in% ""] <- 1
  result <- abs(result - grades$worse)
  result[text %in% even_words] <- 0.5
  if (!ordered) {
    return(result)
  }
  fill_na(result, result_of_scores(parse_sets(text)$lead, 0))
}
