# Held-out log loss on many small groups, for vignette("method"). `groups` has
# the columns group, winner, loser and count. Each group's rows are repeated by
# their counts and every third is held out; the result is the mean over groups.
# Further arguments go to pairkern().
small_group_loss <- function(groups, ..., map = lapply) {
  losses <- map(split(groups, groups$group), function(group) {
    rows <- rep(seq_len(nrow(group)), group$count)
    matches <- group[rows, c("winner", "loser")]
    held <- seq_along(rows) %% 3 == 0
    suppressMessages({
      fit <- pairkern::pairkern(matches[!held, ], ...)
      -mean(log(stats::predict(fit, matches[held, ])$p_win))
    })
  })
  mean(unlist(losses))
}
