# What readers may ask of a fit, whether it drifts or not and however it was
# inferred. Players are positions, and a `day` of NULL is the last.
#
# summary(player, tails, day): a row per player of mean, sd and quantiles.
# curve(player, day): one player's density.
# forecast(fixtures, call): a row per fixture of p_win, p_loss, p_draw and the
#   `information`, in nats, between the result and the two skills.
# as_of(day): the date that skills are for, if they depend on one.
# need_joint(what, call): stops unless there can be joint draws.
# reason(), cautions(): why this `method`, and why to doubt it.
posterior_of <- function(fit) {
  moving <- !is.null(fit$periods)
  posterior <- list(
    method = "bp",
    settled = fit$statistics$message_change < policy("settled_change"),
    summary = function(player = seq_along(fit$games$players), tails = numeric(),
                       day = NULL) {
      if (is.null(fit$sample)) {
        marginal_summary(fit, player, tails, day)
      } else {
        sample_summary(fit, player, tails)
      }
    },
    curve = function(player, day) marginal_curve(marginals_of(fit, player, day)),
    forecast = function(fixtures, call) marginal_forecast(fit, fixtures, call),
    as_of = function(day = NULL) if (moving) as_date(day %||% max(fit$games$day)),
    need_joint = function(what, call) if (moving) abort_drift(what, call),
    reason = function() propagation_reason(fit),
    cautions = function() propagation_cautions(fit)
  )
  if (!is.null(fit$sample)) {
    posterior <- utils::modifyList(posterior, list(
      method = "sampler", settled = TRUE, diagnostics = fit$sample$diagnostics,
      curve = function(player, day) sample_curve(fit$sample$draws[, player]),
      reason = function() overconfidence(fit),
      cautions = function() {
        if (chains_disagree(fit$sample$diagnostics)) {
          "The sampler's chains disagree, so the skills are rough."
        }
      }
    ))
  }
  if (isTRUE(fit$arguments$control$inference != "auto")) {
    posterior$reason <- function() "It was asked for."
  }
  posterior
}

forecast <- function(fit, fixtures, call = rlang::caller_env()) {
  posterior_of(fit)$forecast(fixtures, call)
}
