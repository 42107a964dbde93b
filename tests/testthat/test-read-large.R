# NULL where the quick reader leaves the file to the careful one.
read_quickly <- function(path) {
  options <- list(from_text = TRUE, file = path)
  table <- read_large(path, options, NULL, least = 0)
  if (!is.null(table)) finish_matches(convert_table(table, options, NULL), NULL)
}

large_lines <- c(
  "date,home,away,home_score,away_score,odds",
  paste0("20240131,", 1:9, ",", 11:19, ",", 0:2, ",1,2.5")[rep(1:9, 25)]
)

test_that("the quick reader agrees with the careful one", {
  last <- "20240201,007,12345678901234567890,1,0,"
  quoted <- sub("^(\\w+),(\\w+)", "\\1,\"\\2\"", large_lines)
  for (bytes in list(
    input_bytes(c(large_lines, last)), input_bytes(quoted),
    input_bytes(large_lines, eol = "\r\n"),
    c(as.raw(byte_order_marks$`UTF-8`), input_bytes(large_lines))
  )) {
    path <- input_file(bytes)
    expect_identical(read_quickly(path), read_matches(path))
  }
})

test_that("a flaw far down the file sends it to the careful reader", {
  lines <- c("winner,loser,rank", rep("\"Ash\",Elm,1", 25000))
  for (flaw in list(
    charToRaw("\"A,B,1\nC,D,1\n"), charToRaw("A,B,1\rC,D,1\n"),
    charToRaw("A,B,NR\n"), charToRaw("A,B,1,2\n"), charToRaw("A,B"),
    input_bytes("Pe\u00f1a,B,1", "latin1")
  )) {
    expect_null(read_quickly(input_file(input_bytes(lines), flaw)))
  }
})
