# Usage: PAIRKERN_DATA=FOLDER Rscript tools/kernels.R
#
# Fits the paper's model to its eleven data sets, and saves the kernels that
# case_study_kernel() returns. Run it when the layout of a kernel changes.

script <- sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE)[1])
root <- dirname(dirname(normalizePath(gsub("~+~", " ", script, fixed = TRUE))))
source(file.path(root, "tools", "setup.R"))

install_requirements(root, character())
build_package(root)

sets <- c(
  "dogs", "mice", "monkeys", "baboons", "cs_depts", "business_depts", "tennis",
  "chess", "soccer", "basketball", "online_chess_gm"
)
kernels <- sapply(sets, simplify = FALSE, function(name) {
  pairkern::fitted_kernel(pairkern::pairkern(
    pairkern::case_study_data(name),
    draws = "drop", control = pairkern::pairkern_control(inference = "bp")
  ))
})
path <- file.path(root, "inst", "kernels", "case-studies.rds")
dir.create(dirname(path), showWarnings = FALSE)
saveRDS(kernels, path, compress = "xz")
