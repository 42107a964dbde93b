#!/usr/bin/env bash
# Usage: bash tools/other-r.sh [VERSION]
#
# Runs the tests on the newest R that conda-forge has, with CRAN's newest
# packages. Given an older R, as in `4.1`, it takes conda-forge's packages for
# that R instead. Needs micromamba. Everything is installed under tools/.build,
# or under PAIRKERN_BUILD_DIR.
set -euo pipefail
cd "$(dirname "$0")/.."

if ! command -v micromamba >/dev/null; then
  echo "micromamba is not installed." >&2
  exit 1
fi
channel=(--channel conda-forge --override-channels)
if [ $# -gt 0 ]; then
  version=$1
  mapfile -t wanted < <(Rscript -e 'source("tools/setup.R")
    names <- c(setdiff(names(requirements(".")), "R"), "testthat", "withr")
    own <- rownames(installed.packages(priority = "base"))
    writeLines(paste0("r-", tolower(setdiff(names, own))))')
else
  # Left to itself, the solver may prefer an older R.
  version=$(micromamba search "${channel[@]}" r-base | awk '$1 == "Version" && !n++ { print $2 }')
  # What CRAN's packages build against.
  wanted=(libuv libxml2-devel pkg-config zlib)
fi
export PAIRKERN_BUILD_DIR=${PAIRKERN_BUILD_DIR:-$PWD/tools/.build}/r-$version
prefix=$PAIRKERN_BUILD_DIR/conda
if [ ! -x "$prefix/bin/Rscript" ]; then
  micromamba create --yes --prefix "$prefix" "${channel[@]}" \
    "r-base=$version" "${wanted[@]}"
fi

# The system's packages were built for another R.
unset R_LIBS
export R_LIBS_USER=NULL R_LIBS_SITE=NULL
micromamba run --prefix "$prefix" Rscript -e 'writeLines(R.version.string)'
micromamba run --prefix "$prefix" Rscript tools/test.R
