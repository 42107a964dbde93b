# Knits NAME.Rmd from `sources` into `folder`, with its figures in figures/.
precompute <- function(sources, folder, name) {
  sources <- normalizePath(sources)
  message("Computing the vignette ", name)
  before <- setwd(folder)
  on.exit(setwd(before))
  unlink(Sys.glob(file.path("figures", paste0(name, "-*.png"))))
  options(
    width = 80, cli.progress_show_after = Inf, cli.num_colors = 1,
    knitr.kable.NA = ""
  )
  knitr::opts_knit$set(root.dir = getwd())
  knitr::opts_chunk$set(
    collapse = TRUE, comment = "#>", error = FALSE, fig.cap = "",
    fig.path = file.path("figures", paste0(name, "-")), fig.width = 7,
    fig.height = 4, dpi = 110, out.width = "100%"
  )
  output <- paste0(name, ".Rmd")
  knitr::knit(
    file.path(sources, output), output,
    quiet = TRUE, envir = new.env(parent = globalenv())
  )
}
