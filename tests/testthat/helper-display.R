# A quiet fit of a seeded league; `league` goes to simulate_matches().
shown_fit <- function(kernel = kernel_bradley_terry(1), ..., players = 100,
                      each = 10, league = list()) {
  arguments <- c(list(kernel_bradley_terry(1), players, each), league)
  matches <- withr::with_seed(1, do.call(simulate_matches, arguments))
  suppressMessages(pairkern(matches, kernel, ...))
}

# A fit in which each of `names` beats all the later ones, on consecutive days.
ladder_fit <- function(names, ...) {
  pairs <- utils::combn(names, 2)
  matches <- data.frame(
    winner = pairs[1, ], loser = pairs[2, ],
    date = as.Date("2020-01-01") + seq_len(ncol(pairs))
  )
  suppressMessages(pairkern(matches, kernel_bradley_terry(1), ...))
}

awkward_names <- c(
  "{stop('no')}", "100% %s", "\u674e\u5a1c", "x^2 ~ y", strrep("long", 50)
)

# Printed output as one line, whatever its wrapping.
printed <- function(x, ...) {
  gsub("\\s+", " ", paste(utils::capture.output(print(x, ...)), collapse = " "))
}

# Printed output with an entry to a line and its numbers masked, which leaves
# the wording.
cat_wording <- function(x) {
  text <- paste(utils::capture.output(print(x)), collapse = "\n")
  text <- gsub("\n {12}", " ", text)
  text <- gsub("(over |under )?-?[0-9]+([.,][0-9]+)*", "#", text)
  writeLines(gsub(" +", " ", text))
}

expect_drawable <- function(plot) {
  withr::local_pdf(NULL)
  testthat::expect_s3_class(plot, "ggplot")
  testthat::expect_silent(ggplot2::ggplotGrob(plot))
  testthat::expect_match(ggplot2::get_alt_text(plot), "[Ss]kill")
}

axis_labels <- function(plot, axis) {
  labels <- ggplot2::ggplot_build(plot)$layout$panel_params[[1]][[axis]]
  as.character(stats::na.omit(unlist(labels$get_labels())))
}
