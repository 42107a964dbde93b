# Where skills drift, those who join late start from normal scores with their
# own mean and standard deviation.
term_entrants <- function() {
  parameters <- c("entry_mean", "entry_sd")
  new_term(
    "prior", "drift", "entry",
    start = function(model, specification, games, control) {
      new <- specification$drift && is.null(model$kernel$drift$entry_mean)
      if (new) model$kernel$drift[parameters] <- list(0, 1)
      model$free[["entry"]] <- new && is.null(specification$kernel$drift)
      model
    },
    recipe = function(kernel, periods, ...) {
      if (drifts(kernel)) {
        first <- which(!duplicated(periods$player))[periods$entrant]
        values <- c(kernel$drift[parameters], list(variables = first))
        list(name = "entrants", values = values)
      }
    },
    keep = function(kernel, values) {
      kernel$drift[parameters] <- lapply(values[parameters], c)
      kernel
    },
    coef = function(kernel) unlist(kernel$drift[parameters]),
    df = function(kernel) c(entry = 2),
    summarise = function(kernel, level) {
      score <- kernel$drift$entry_mean
      list(entrant_skill = if (drifts(kernel)) stats::pnorm(score))
    },
    describe = function(x) {
      c(Entrants = if (isTRUE(abs(x$entrant_skill - 0.5) > 1e-9)) {
        sprintf(
          "Those who join later typically start at percentile %.0f.",
          100 * x$entrant_skill
        )
      })
    }
  )
}
