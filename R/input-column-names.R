# The usual names of columns, which are read without remark. A name is compared
# by its key, so that "HomeTeam", "home_team" and "Home team" are one.

column_key <- function(names) {
  text <- fold_case(clean_text(as.character(names)))
  key <- gsub("[^\\p{L}\\p{N}]", "", text, perl = TRUE)
  replace(key, is.na(key), "")
}

chosen_words <- "chosen|preferred|selected|picked"
unchosen_words <- paste0("(?:not|non|un)(?:", chosen_words, ")")

# What each side of a match is called, in order of precedence.
side_families <- list(
  home = c("home|host", "away|visitor|visiting|guest|road"),
  colour = c("white", "black"),
  number = c("1|one|first", "2|two|second"),
  letter = c("a", "b"),
  position = c("left", "right"),
  corner = c("red|r", "blue|b"),
  opponent = c("", "opponent|opp"),
  actor = c(
    "actor|aggressor|attacker|initiator", "recipient|receiver|target|victim"
  ),
  winner = c(
    paste0("winners?|winning|victor|dominant|won|win|w|", chosen_words),
    paste0(
      "losers?|looser|losing|defeated|subordinate|rejected|lost|lose|l|",
      unchosen_words
    )
  )
)

# Too short to tell who played, but enough to tell two known sides apart.
side_initials <- list(
  home = c("h", "a|v"), colour = c("w", "b"), number = c("p1", "p2")
)

player_nouns <- paste(
  "player|team|club|model|item|option|fighter|competitor|contestant|agent",
  "individual|animal|object|product|candidate|school|user|side|stimulus",
  "squad|corner|generator",
  sep = "|"
)

# Every pair of columns that differ only in their side, with an `affix` before
# or after it: first, second, and the stem that is left without the side.
paired_columns <- function(keys, sides, affix) {
  found <- lapply(sides, function(side) {
    pattern <- paste0("^(", affix, ")(?:", side, ")(", affix, ")$")
    at <- grep(pattern, keys, perl = TRUE)
    list(at = at, stem = sub(pattern, "\\1\\2", keys[at], perl = TRUE))
  })
  stems <- lapply(found, `[[`, "stem")
  same <- outer(stems[[1]], stems[[2]], function(first, second) {
    first == second | !nzchar(second) & !nzchar(sides[1])
  })
  at <- which(t(same), arr.ind = TRUE)
  vctrs::data_frame(
    first = found[[1]]$at[at[, 2]], second = found[[2]]$at[at[, 1]],
    stem = stems[[1]][at[, 2]]
  )
}

# The best pairs of player columns in a family. Names come before ids.
player_pairs <- function(keys, family) {
  affix <- paste0("(?:", player_nouns, ")?(?:name|id)?")
  sides <- side_families[[family]]
  if (family == "number") sides <- paste0(sides, "|p", 1:2)
  pairs <- paired_columns(keys, sides, affix)
  if (family == "winner" && nrow(pairs) == 0) {
    # Anything at all can be chosen or not.
    pairs <- paired_columns(keys, c(chosen_words, unchosen_words), ".*?")
  }
  # "A" and "B", or "W" and "L", are more often players or counts than headings.
  vague <- c(
    "", "1", "one", "first", "a", "w", "win", "won", "winning", "red", "r", "id"
  )
  pairs <- pairs[!keys[pairs$first] %in% vague, ]
  # WhiteTeam is the team of White; but beside HomeTeam, Home may be its score.
  if (family != "home" && "" %in% pairs$stem) {
    pairs <- pairs[!grepl("team|club|school|squad", pairs$stem), ]
  }
  rank <- grepl("id$", pairs$stem) - grepl("name$", pairs$stem)
  pairs[rank == min(rank, 1), ]
}

has_sides <- function(names) {
  keys <- column_key(names)
  paired <- function(family) nrow(player_pairs(keys, family)) > 0
  !is.null(Find(paired, names(side_families)))
}

has_two_sides <- function(names) {
  has_sides(names) || all(member_columns %in% names) ||
    length(lineup_choices(names)) > 0
}

# Whether these are the usual headings of results, of any shape.
has_player_columns <- function(names) {
  picks <- sum(has_meaning(names, pick_options))
  has_two_sides(names) || has_order_columns(names) || picks > 1 ||
    picks == 1 && any(lengths(numbered_groups(names)) > 2)
}

# The pairs of columns that hold each side's score or wins.
measure_pairs <- function(keys, sides, measure) {
  words <- switch(measure,
    scores = "(?:final|ft)?(?:scores?|goals?|points|pts|runs)",
    totals = "(?:final|total)?(?:scores?|goals?|points|pts)(?:f|ft|final)?",
    wins = "wins?|won|victories|votes|winner"
  )
  nouns <- paste0("(?:", player_nouns, "|p)?")
  affix <- paste0(nouns, "(?:", words, ")?", nouns)
  pairs <- paired_columns(keys, sides, affix)
  pairs[grepl(words, pairs$stem, perl = TRUE), ]
}

# For each part of a finishing order, patterns of keys in order of precedence.
# They are strict, lest a table of standings pass for the results beside it.
order_headings <- local({
  named <- function(nouns) paste0("^(", nouns, ")", c("name$", "$", "id$"))
  entrants <- paste(
    "player|driver|rider|horse|athlete|runner|competitor|contestant|candidate",
    "item|alternative|option",
    sep = "|"
  )
  list(
    contest = paste0(
      "^(race|heat|contest|event|game|match|ballot|voter|judge)",
      "(name|id|no|number)?$"
    ),
    player = c(named(entrants), "^name$", named("team")),
    place = c(
      "^(final|finish|finishing)(pos|position|place|rank|order)$|^finish$",
      "^(pos|position|place|placing|placement)(order)?$", "^rank(ing|order)?$",
      "^(is)?(chosen|choice|selected|picked|won|win|winner)$"
    )
  )
})

# The columns under the first of a part's headings that any has.
usual_order_columns <- function(names, part) {
  keys <- column_key(names)
  found <- lapply(order_headings[[part]], function(key) names[grepl(key, keys)])
  Find(length, found)
}

has_order_columns <- function(names) {
  lacking <- function(part) is.null(usual_order_columns(names, part))
  is.null(Find(lacking, order_options))
}

usual_names <- list(
  result = c(
    "result", "outcome", "winner", "winnername", "winnerid", "winningteam",
    "ftr", "res", "wl", "score", "ft", "choice", "preference", "preferred",
    "vote"
  ),
  weight = c("weight", "weights", "count", "counts", "freq", "frequency", "n"),
  date = c(
    "date", "matchdate", "gamedate", "dateplayed", "playedon", "playedat",
    "datetime", "utcdate", "gamedateest", "eventdate", "tourneydate",
    "timestamp", "tstamp"
  ),
  advantage = c("advantage", "homeadvantage"),
  draws = c(
    "draw", "draws", "drawn", "isdraw", "tie", "ties", "tied", "istie",
    "winnertie", "bothbad", "bothgood", "tiebothbad", "tiesbothbad"
  ),
  neutral = paste0(
    rep(c("neutral", "isneutral"), each = 6),
    c("", "venue", "site", "ground", "field", "court")
  )
)
