# For a test that takes over five seconds.
skip_unless_slow <- function() {
  testthat::skip_if(Sys.getenv("PAIRKERN_SLOW") != "true", "no PAIRKERN_SLOW")
}
