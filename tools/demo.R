# Usage: Rscript tools/demo.R [FILE]
#
# Installs what is missing, ranks the matches in FILE (by default, Australian
# football from the PlayerRatings package), prints the leaderboard, and saves a
# report and plots.

script <- sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE)[1])
root <- dirname(dirname(normalizePath(gsub("~+~", " ", script, fixed = TRUE))))
source(file.path(root, "tools", "setup.R"))

path <- commandArgs(trailingOnly = TRUE)
if (length(path) > 1 || any(startsWith(path, "-"))) {
  give_up("Usage: Rscript tools/demo.R [FILE]")
}
if (!all(file.exists(path))) give_up("There is no file ", path)

install_requirements(root, if (length(path) == 0) "PlayerRatings")
build_package(root)
library(pairkern)
options(warn = 1, rlang_backtrace_on_error = "none")

matches <- if (length(path) == 1) {
  read_matches(path)
} else {
  message("Ranking Australian football, 2009 to 2012 (data: PlayerRatings).")
  games <- PlayerRatings::aflodds
  data.frame(
    player1 = games$HomeTeam, player2 = games$AwayTeam, result = games$Score
  )
}
fit <- pairkern(matches)
print(fit, n = 0)
cat("\n")
print(leaderboard(fit))

folder <- first_writable(c(file.path(root, "demo-output"), "demo-output"))
plots <- list(
  kernel.png = plot_kernel(fit),
  skills.png = plot_skills(fit, scale = "elo"),
  density.png = plot_density(fit)
)
title <- if (length(path) == 1) basename(path) else "Australian football"
report <- write_report(fit, file.path(folder, "report.html"), title)
cat("\nSaved ", report, "\n", sep = "")
for (name in names(plots)) {
  file <- file.path(folder, name)
  ggplot2::ggsave(file, plots[[name]], width = 7, height = 5.5, dpi = 150)
  cat("Saved ", file, "\n", sep = "")
}
