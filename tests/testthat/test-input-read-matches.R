test_that("the sample files read", {
  league <- with_message(read_matches(sample_file("league.csv")), "set_aside")
  expect_identical(league$result, c(1, 0.5, 0, 0, 0.5, 1, 1, 0))
  expect_identical(league$advantage, c(rep(1, 7), 0))
  expect_identical(league$home_score, c(2, 1, 0, 1, 2, 2, 1, 0))
  expect_identical(nrow(read_matches(sample_file("hens.txt"))), 8L)
  expect_identical(sum(read_matches(sample_file("hens-matrix.csv"))$weight), 8)
})

test_that("matches written to a file read back the same", {
  matches <- read_matches(sample_file("club.pgn"))
  path <- input_file("")
  utils::write.csv(matches, path, row.names = FALSE)
  expect_identical(read_matches(path), matches)
})

test_that("paths and arguments are checked", {
  path <- input_file("winner,loser", "A,B")
  expect_refusal(read_matches(), "argument")
  expect_refusal(read_matches(character()), "argument")
  expect_refusal(read_matches(tempdir()), "file", "folder")
  expect_refusal(read_matches(c(path, "absent.csv")), "file", "absent.csv")
  for (wrong in list(
    list(format = "csv"), list(sheet = NA), list(header = "yes"),
    list(skip = -1), list(delim = ",,"), list(encoding = "no such")
  )) {
    expect_refusal(do.call(read_matches, c(path, wrong)), "argument")
  }
  expect_refusal(read_matches(path, sep = ","), "unused_argument", "sep")
  expect_refusal(read_matches(path, path), "unused_argument")
  expect_refusal(read_matches(path, sheet = 1), "unused_argument")
  expect_warning(
    read_matches(c(path, path)),
    class = "pairkern_warning_repeated_file"
  )
})

test_that("an error names its file and row", {
  path <- input_file("winner,loser", "A,B", "A,")
  expect_refusal(
    read_matches(path), "missing_name", paste0("Row 2.*", basename(path))
  )
  for (content in list(raw(), "", " \n", "winner,loser")) {
    expect_refusal(read_input(content), "no_matches")
  }
})

test_that("the files of a folder are read as its error says", {
  path <- withr::local_tempdir()
  writeLines(c("winner,loser", "A,B"), file.path(path, "may.csv"))
  expect_refusal(read_matches(path), "file", "list.files.path, full.names")
  expect_games(read_matches(list.files(path, full.names = TRUE)), "A>B")
})

test_that("no progress bar or temporary file is left behind", {
  good <- input_file("winner loser", "A B")
  bad <- input_file("winner,loser", "A,")
  before <- list(cli::cli_progress_num(), dir(tempdir()))
  read_matches(good)
  expect_refusal(read_matches(c(good, bad)), "missing_name")
  expect_identical(list(cli::cli_progress_num(), dir(tempdir())), before)
})

test_that("FIDE reports are refused by name", {
  players <- sprintf(
    "001 %4d m    %-33s 2000 %31s %4d %5d w 1", 1:2, c("Ash, Ann", "Elm, Bo"),
    "1.0", 1:2, 2:1
  )
  for (lines in list(players, c("012 Tree Open", substr(players, 1, 60)))) {
    expect_refusal(read_input(lines, ext = ".txt"), "parse", "FIDE")
  }
})

test_that("any mix of ways of saving a table gives the same matches", {
  withr::local_seed(3)
  withr::local_locale(c(LC_TIME = "C"))
  days <- as.Date(c("2024-01-02", "2024-03-24"))
  pick <- function(...) sample(c(...), 1)
  for (i in 1:25) {
    delim <- pick(",", ";", "\t")
    x <- data.frame(
      Winner = c("Pe\u00f1a R.", "007"), LOSER = c("NA", " O'Neil\u00a0"),
      weight = c(if (delim == ",") "0.5" else "0,5", "2"),
      date = format(days, pick("%F", "%d.%m.%Y", "%m/%d/%Y", "%d %b %Y"))
    )[sample(4)]
    quote <- pick("", "\"")
    cells <- Map(function(...) paste0(quote, c(...), quote), names(x), x)
    lines <- do.call(paste, c(unname(cells), sep = delim))
    lines <- append(lines, pick("", strrep(delim, 3)), sample(3, 1))
    lines <- c(pick("", "Spring results", paste0("sep=", delim)), lines)
    bytes <- input_bytes(
      lines, pick("UTF-8", "UTF-16LE", "windows-1252"), pick("\n", "\r\n", "\r")
    )
    matches <- suppressMessages(read_input(bytes))
    expect_games(matches, "Pe\u00f1a R.>NA*0.5", "007>O'Neil*2")
    expect_identical(matches$date, days)
  }
})

test_that("truncated and mangled files give matches or a classed error", {
  skip_on_cran()
  withr::local_seed(4)
  samples <- c(
    lapply(dir(sample_file(""), "[.](csv|txt|pgn|gml|jsonl)$"), function(name) {
      read_plain(sample_file(name))
    }),
    list(input_bytes('{"all":[{"winner":{"id":"A"},"loser":{"id":"B"}}]}'))
  )
  debris <- c(charToRaw("\"\"\n\r,;\t []{}\\#:-09"), as.raw(c(0, 0xe9, 0xff)))
  mangle <- function(bytes) {
    at <- sample(length(bytes), 3)
    switch(sample(5, 1),
      bytes[seq_len(at[1])],
      bytes[-(at[1]:at[2])],
      replace(bytes, at, sample(debris, 3)),
      append(bytes, sample(debris, 2), at[1]),
      append(bytes, bytes[min(at):max(at)], at[1])
    )
  }
  path <- input_file("", ext = ".txt")
  for (bytes in rep(samples, as.integer(Sys.getenv("PAIRKERN_FUZZ", 6)))) {
    writeBin(mangle(bytes), path)
    outcome <- tryCatch(
      is_valid_matches(suppressMessages(read_matches(path))),
      pairkern_error = function(error) TRUE,
      condition = function(other) conditionMessage(other)
    )
    expect_true(outcome, info = paste(outcome, deparse1(read_plain(path))))
  }
})

read_real <- function(...) suppressMessages(read_matches(data_path(...)))

test_that("every real file reads without naming a column", {
  files <- result_files("[.](csv|txt|xlsx|gml|pgn)$")
  expect_gt(length(files), 0)
  for (file in files) expect_true(is_valid_matches(read_real(file)))
  tennis <- read_real("tennis", c("2021.xlsx", "2022.xlsx"))
  expect_identical(nrow(tennis), 5121L)
  expect_length(unique(c(tennis$player1, tennis$player2)), 390)
  expect_identical(nrow(read_real("lists", "cs_depts.txt")), 4033L)
})

test_that("the dogs' list, graph and matrix give the same wins", {
  gml <- readLines(data_path("formats", "dogs.gml"))
  dogs <- sub(".*\"(.*)\"", "\\1", grep("label", gml, value = TRUE))
  wins <- function(matches, levels = dogs) {
    sides <- lapply(matches[1:2], factor, levels)
    unname(tapply(matches$weight, sides, sum, default = 0))
  }
  truth <- unname(as.matrix(read.table(data_path("formats/dogs_matrix.txt"))))
  expect_equal(wins(read_real("lists", "dogs.txt")), truth)
  expect_equal(wins(read_real("formats", "dogs.gml")), truth)
  expect_equal(wins(read_real("formats", "dogs_matrix.txt"), 1:27), truth)
})

test_that("the 2023 tennis CSV equals its workbook", {
  expect_equal(
    read_real("formats", "tennis_2023_us_dates.csv"),
    read_real("tennis", "2023.xlsx")
  )
})
