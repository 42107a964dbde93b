#' @rdname pairkern
#' @order 3
#' @export
update.pairkern <- function(object, new_matches = NULL, ..., relearn = NULL) {
  fit <- check_fit(object)
  if (!is.null(relearn)) check_flag(relearn)
  arguments <- fit_arguments(..., .defaults = fit$arguments)
  matches <- fit$matches
  if (!is.null(new_matches)) {
    new_matches <- on_clock(matches_for(fit, new_matches), fit$games$clock)
    matches <- append_matches(matches, new_matches, arguments)
  }
  if (...length() > 0) {
    if (isFALSE(relearn) && !"kernel" %in% ...names()) {
      arguments$kernel <- fit$kernel
    }
    if (isFALSE(relearn) && is.character(arguments$kernel)) {
      abort_pairkern(
        "A new family must be learned, so {.arg relearn} cannot be FALSE.",
        "argument"
      )
    }
    return(fit_matches(matches, arguments))
  }
  continue_fit(fit, matches, relearn)
}

continue_fit <- function(fit, matches, relearn, call = rlang::caller_env()) {
  if (isTRUE(relearn) && !any(fit$free)) {
    abort_pairkern(
      c(
        "This fit holds its kernel fixed, so there is nothing to relearn.",
        i = "Name a family to learn with {.arg kernel}."
      ),
      "argument",
      call = call
    )
  }
  # An average has no one kernel to resume from.
  averaged <- is_averaged(fit)
  fit$relearn <- relearn %||% (averaged || !drifts(fit$kernel))
  earlier <- if (!(averaged && fit$relearn)) fit
  fit_matches(matches, fit_arguments(.defaults = fit$arguments), earlier, call)
}

# A fit that runs on periods or rows goes on doing so.
on_clock <- function(new, clock, call = rlang::caller_env()) {
  if (is.null(clock)) {
    return(new)
  }
  if (clock$unit == "period") {
    periods <- periods_in(new, clock, call) %||% NA_real_
    named <- list(column = c(clock$source, clock$column)[1])
    check_timed(periods, "Updating this fit", named, call)
    new[[clock$column]] <- periods
  }
  names(new)[names(new) == "date"] <- "date_input"
  new
}

append_matches <- function(old, new, arguments, call = rlang::caller_env()) {
  if (!isFALSE(arguments$drift) && !is.null(old[["date"]])) {
    check_timed(match_days(new, NULL), "A fit on dates", NULL, call)
  }
  check_term_columns(new, arguments, call)
  sided <- c(!is.null(old[["advantage"]]), !is.null(new[["advantage"]]))
  if (sided[1] != sided[2]) {
    if (!isFALSE(arguments$advantage)) {
      inform_pairkern(
        "The {if (sided[1]) 'new' else 'old'} matches do not say who had the
         advantage, so they count as neutral.", "neutral"
      )
    }
    if (sided[1]) new$advantage <- 0 else old$advantage <- 0
  }
  parts <- lapply(list(old, new), function(x) vctrs::new_data_frame(c(x)))
  parts <- with_distinct_contests(with_members(parts))
  for (column in intersect(names(parts[[1]]), names(parts[[2]]))) {
    clash <- tryCatch(
      is.null(vctrs::vec_ptype2(parts[[1]][[column]], parts[[2]][[column]])),
      error = function(e) TRUE
    )
    for (i in seq_len(2 * clash)) {
      parts[[i]][[column]] <- as.character(parts[[i]][[column]])
    }
  }
  matches <- new_matches(vctrs::vec_rbind(parts[[1]], parts[[2]]))
  idle <- c(attr(old, "idle_players"), attr(new, "idle_players"))
  idle <- setdiff(idle, if (length(idle) > 0) player_names(matches))
  structure(matches, idle_players = if (length(idle) > 0) idle)
}

# The earlier fit's kernel is the start. What the new matches add, such as the
# first draw, is learned either way.
resume_fit <- function(earlier, games, specification, control, call) {
  specification[c("family", "kernel")] <- list(NULL, earlier$kernel)
  model <- starting_model(specification, games, control)
  learned <- replace(earlier$free, names(which(model$free)), TRUE)
  if (earlier$relearn) {
    model$free <- learned
  } else {
    report_unseen(games["format"], earlier$kernel)
  }
  result <- run_engine(games, model, control, earlier, call = call)
  result$free <- learned
  result <- follow_plan(result, control, learned & earlier$relearn)
  result$choice <- earlier$choice
  result
}
