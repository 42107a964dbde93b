#' Borrow a kernel from the case studies
#'
#' A few dozen matches can rank players but say little about the kernel. Take
#' one that was learned from thousands of similar contests, and give it to
#' [pairkern()] to hold fixed. These ship with the package, so nothing is
#' downloaded.
#'
#' Each is the `"chebyshev"` kernel of [case_study_data()]'s matches under the
#' paper's model: draws are dropped, and there is no advantage or drift. If your
#' matches have draws or an advantage, [pairkern()] learns those beside it.
#'
#' Skills are percentiles of the field that the kernel was learned on. The
#' tennis kernel therefore assumes that your players differ about as much as
#' those of the professional tour do. [compare_kernels()] tells you whether a
#' borrowed kernel suits your matches, and `vignette("hierarchies")` shows all
#' eleven.
#'
#' @section Sources:
#' The kernels are computed from these data, and hold none of their records.
#' Credit the source of the one you use, and check its terms before commercial
#' use.
#'
#' * `"dogs"`, `"mice"`, `"monkeys"`, `"baboons"`: dominance, from Silk et al.
#'   2019, Williamson et al. 2016, Vilette et al. 2020 and Franz et al. 2015,
#'   through DomArchive (CC BY 4.0).
#' * `"cs_depts"`, `"business_depts"`: faculty hiring, from Clauset, Arbesman
#'   and Larremore 2015 (CC BY-NC).
#' * `"chess"`: games of 2016, from the lichess open database.
#' * `"soccer"`: internationals of 2010 to 2019, from M. J&uuml;risoo (CC0).
#' * `"tennis"`: ATP men's singles of 2021 and 2022, from tennis-data.co.uk.
#' * `"basketball"`: the NBA of 2015 to 2022, from N. Lauga's "NBA games data"
#'   on Kaggle (licence unclear).
#' * `"online_chess_gm"`: grandmasters in Chess.com's Titled Tuesday, from the
#'   GitHub repository Vladislav51/KramnikHypothesis (no licence stated). These
#'   games of 2023 stand in for the paper's games of 2024.
#'
#' The first eight are as listed by Jerdee and Newman (CC BY-NC-SA 4.0).
#'
#' @param name A string: one of the eleven names under Sources.
#' @returns A kernel, with the credit as a string in the attribute `"source"`.
#' @export
#' @examples
#' kernel <- case_study_kernel("dogs")
#' kernel
#' attr(kernel, "source")
#'
#' # A small invented flock, ranked with the dogs' kernel
#' path <- system.file("extdata", "hens.txt", package = "pairkern")
#' skills(pairkern(read_matches(path), kernel))
case_study_kernel <- function(name) {
  check_string(if (!missing(name)) name, arg = "name")
  kernels <- readRDS(
    system.file("kernels", "case-studies.rds", package = "pairkern")
  )
  name <- check_choice(name, names(kernels))
  structure(kernels[[name]], source = case_studies()[[name]]$credit)
}
