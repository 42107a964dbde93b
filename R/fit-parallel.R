# lapply() for independent fits. It follows the plan() of the future package
# where the user has set one, and each worker then keeps to one thread. `fun`
# must be a function of this package that draws no random numbers, so that
# results do not depend on the plan.
map_fits <- function(items, fun, ..., name = "Fitting") {
  workers <- count_workers()
  if (workers == 1 || length(items) < 2 || isTRUE(the$worker)) {
    bar <- cli::cli_progress_bar(name, total = length(items))
    return(lapply(items, function(item) {
      on.exit(cli::cli_progress_update(id = bar))
      fun(item, ...)
    }))
  }
  # Items are dealt out in turn, since neighbours tend to cost alike.
  share <- rep_len(seq_len(min(length(items), 2 * workers)), length(items))
  shares <- split(items, share)
  bar <- cli::cli_progress_bar(name, total = length(shares))
  arguments <- list(...)
  futures <- lapply(shares, function(items) {
    future::future(
      quote(work(items, fun, arguments)),
      substitute = FALSE, packages = "pairkern", envir = baseenv(),
      globals = list(
        work = work_share, items = items, fun = fun, arguments = arguments
      )
    )
  })
  values <- lapply(futures, function(future) {
    on.exit(cli::cli_progress_update(id = bar))
    future::value(future)
  })
  results <- vector("list", length(items))
  results[order(share)] <- unlist(values, recursive = FALSE, use.names = FALSE)
  stats::setNames(results, names(items))
}

count_workers <- function() {
  if (isNamespaceLoaded("future")) future::nbrOfWorkers() else 1
}

work_share <- function(items, fun, arguments) {
  before <- the$worker
  the$worker <- TRUE
  on.exit(the$worker <- before)
  lapply(items, function(item) do.call(fun, c(list(item), arguments)))
}

# Evaluates `code` under its own seed, leaving R's random numbers as they were.
with_own_seed <- function(seed, code) {
  saved <- get0(".Random.seed", globalenv(), inherits = FALSE)
  kinds <- RNGkind()
  on.exit({
    suppressWarnings(RNGkind(kinds[1], kinds[2], kinds[3]))
    if (is.null(saved)) {
      rlang::env_unbind(globalenv(), ".Random.seed")
    } else {
      rlang::env_poke(globalenv(), ".Random.seed", saved)
    }
  })
  set.seed(seed, "Mersenne-Twister", "Inversion", "Rejection")
  code
}
