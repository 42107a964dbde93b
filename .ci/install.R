# Installs every R package that CI needs: Debian's binaries where they exist,
# and the rest from CRAN. Run as root, from the top of the repository.

source("tools/setup.R")

apt_name <- function(packages) sprintf("r-cran-%s", tolower(packages))

apt_install <- function(packages) {
  if (length(packages) == 0) {
    return(invisible())
  }
  flags <- c("install", "-y", "-qq", "--no-install-recommends")
  if (system2("apt-get", c(flags, apt_name(packages))) != 0) {
    give_up("Could not install ", toString(apt_name(packages)))
  }
}

absent <- function(packages) {
  setdiff(packages, rownames(utils::installed.packages(noCache = TRUE)))
}

extra <- c(names(requirements(".", "Suggests")), "codetools", "lintr")
wanted <- absent(c(setdiff(names(requirements(".")), "R"), extra))
if (length(wanted) > 0) {
  if (system2("apt-get", c("update", "-qq")) != 0) give_up("No package lists.")
  binaries <- system2("apt-cache", c("pkgnames", "r-cran-"), stdout = TRUE)
  from_source <- wanted[!apt_name(wanted) %in% binaries]
  # What those need in turn may have a binary too.
  if (length(from_source) > 0) {
    needs <- tools::package_dependencies(
      from_source, utils::available.packages(repos = repositories()),
      recursive = TRUE
    )
    wanted <- absent(c(wanted, unlist(needs)))
  }
  apt_install(wanted[apt_name(wanted) %in% binaries])
}
install_requirements(".", extra)
