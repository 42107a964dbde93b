test_that("a file is downloaded once, and its source credited", {
  host <- local_study_host(list("lists/dogs.txt" = c("a b", "b c", "a c")))
  suppressMessages(
    expect_message(case_study_data("dogs"), class = "pairkern_message_download")
  )
  unlink(file.path(host, "lists"), recursive = TRUE)
  expect_message(dogs <- case_study_data("dogs"), "Silk et al")
  expect_identical(dogs$player2, c("b", "c", "c"))
  expect_match(attr(dogs, "source"), "CC BY-NC-SA")
})

test_that("a failed download says what to do and leaves nothing behind", {
  local_study_host(list(
    "lists/mice.txt" = c("", "<html>Sign in</html>"),
    "lists/chess.txt" = character()
  ))
  for (name in c("dogs", "mice", "chess")) {
    expect_error(
      quiet_study(name), "offline",
      class = "pairkern_error_download"
    )
  }
  expect_length(list.files(Sys.getenv("R_USER_CACHE_DIR"), recursive = TRUE), 0)
})

test_that("a table without a download names its source", {
  local_study_host()
  withr::local_options(pairkern.data_url = NULL)
  expect_error(
    case_study_data("basketball"), "Lauga",
    class = "pairkern_error_no_download"
  )
})

test_that("nothing is downloaded when PAIRKERN_DATA is set", {
  local_study_host(list("lists/dogs.txt" = "a b"))
  withr::local_envvar(PAIRKERN_DATA = withr::local_tempdir())
  expect_error(case_study_data("dogs"), class = "pairkern_error_missing_file")
})
