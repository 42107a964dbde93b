# Every condition carries `pairkern_<type>` and a specific class before it.
# Messages are cli templates: users' text enters only by interpolation
# ("{.val {name}}"), never by pasting, so that braces in it stay braces.

abort_pairkern <- function(message, class, ..., call = rlang::caller_env(),
                           .envir = parent.frame()) {
  cli::cli_abort(
    message,
    class = c(paste0("pairkern_error_", class), "pairkern_error"),
    ..., call = call, .envir = .envir
  )
}

warn_pairkern <- function(message, class, ..., .envir = parent.frame()) {
  cli::cli_warn(
    message,
    class = c(paste0("pairkern_warning_", class), "pairkern_warning"),
    ..., .envir = .envir
  )
}

inform_pairkern <- function(message, class, ..., .envir = parent.frame()) {
  cli::cli_inform(
    message,
    class = c(paste0("pairkern_message_", class), "pairkern_message"),
    ..., .envir = .envir
  )
}

# The usual shape of a condition about the user's data: what is the matter, and
# a hint at the remedy. `...` takes further bullets, named as cli names them.
abort_input <- function(what, class, call = NULL, hint = NULL, ...) {
  message <- c(what, ..., i = hint)
  abort_pairkern(message, class, call = call, .envir = parent.frame())
}

warn_input <- function(what, class, hint) {
  warn_pairkern(c(what, i = hint), class, .envir = parent.frame())
}

inform_input <- function(what, class, hint) {
  inform_pairkern(c(what, i = hint), class, .envir = parent.frame())
}

# Gives the package's errors in `code` this `call`, so that the many functions
# that read input need not hand it down.
with_call <- function(call, code) {
  withCallingHandlers(code, pairkern_error = function(error) {
    error$call <- rlang::error_call(call)
    stop(error)
  })
}
