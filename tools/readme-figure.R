# Usage: Rscript tools/readme-figure.R
#
# Draws the README's figure with the installed package, from the project's root.

library(pairkern)
names <- c(Baboons = "baboons", Mice = "mice", "Men's tennis" = "tennis")
ggplot2::ggsave(
  file.path("man", "figures", "README-kernels.png"),
  plot_kernel(lapply(names, case_study_kernel)),
  width = 8, height = 2.9, dpi = 120, bg = "white"
)
