# Draws of skills on days between a player's periods, or beyond them.

# The drift's `rate` and `jumps` per day, by draw.
drawn_motion <- function(fit, sample) {
  lapply(c(rate = "rate", jumps = "jumps"), function(name) {
    fixed <- fit$kernel$drift[[name]] %||% 0
    c(drawn_value(sample, name, fixed)) / rate_days(fit$games)
  })
}

draws_between <- function(draws, periods, player, day, motion) {
  last <- periods$last[player]
  first <- c(0, periods$last)[player] + 1
  span <- diff(range(periods$day, day)) + 1
  known <- periods$player * span + periods$day
  before <- pmax(findInterval(player * span + day, known), first)
  columns <- draws[, before, drop = FALSE]
  away <- which(periods$day[before] != day)
  for (i in split(away, seq_along(away) %/% 500)) {
    after <- pmin(before[i] + 1, last[i])
    inside <- after > before[i] & day[i] > periods$day[before[i]]
    each <- function(days) rep(days, each = nrow(draws))
    columns[, i] <- stats::pnorm(bridge(
      stats::qnorm(columns[, i]), stats::qnorm(draws[, after]),
      each(abs(day[i] - periods$day[before[i]])),
      each(ifelse(inside, periods$day[after] - day[i], Inf)), motion,
      steady_noise(nrow(draws), 2 * player[i]),
      stats::pnorm(steady_noise(nrow(draws), 2 * player[i] + 1))
    ))
  }
  columns
}

# A normal score `since` days after `from` and `until` days before `to`. It is
# tied to each of them unless a jump comes between.
bridge <- function(from, to, since, until, motion, noise, chance) {
  back <- exp(-motion$rate * since)
  on <- exp(-motion$rate * until)
  held <- exp(-motion$jumps * since)
  holds <- exp(-motion$jumps * pmin(until, 1e300))
  tied <- held * holds
  weight <- tied * exp(
    stats::dnorm(to, back * on * from, sqrt(1 - (back * on)^2), log = TRUE) -
      stats::dnorm(to, log = TRUE)
  )
  # Past `weight` come a jump after this day, one before it, and both.
  chance <- chance * (weight + 1 - tied) - weight
  jump_before <- chance >= held - tied
  jump_after <- chance >= 0 & (!jump_before | chance >= held + holds - 2 * tied)
  back <- back * !jump_before
  on <- on * !jump_after
  total <- 1 - (back * on)^2
  (back * (1 - on^2) * from + on * (1 - back^2) * to) / total +
    sqrt((1 - back^2) * (1 - on^2) / total) * noise
}
