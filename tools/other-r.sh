#!/usr/bin/env bash
# Usage: bash tools/other-r.sh [PACKAGE...]
#
# Runs the tests on the newest R that conda-forge has, with CRAN's newest
# packages. Any conda-forge packages that are named are used instead, as in
# `r-base=4.1 r-ggplot2=3.4`. Needs micromamba. Everything is installed under
# tools/.build, or under PAIRKERN_BUILD_DIR.
set -euo pipefail
cd "$(dirname "$0")/.."

if ! command -v micromamba >/dev/null; then
  echo "micromamba is not installed." >&2
  exit 1
fi
channel=(--channel conda-forge --override-channels)
wanted=("$@")
if [[ " $*" != *" r-base"* ]]; then
  # Left to itself, the solver may prefer an older R.
  newest=$(micromamba search "${channel[@]}" r-base | awk '$1 == "Version" && !n++ { print $2 }')
  wanted+=("r-base=$newest")
fi
name=r-$(printf '%s' "${wanted[*]}" | cksum | cut -d ' ' -f 1)
export PAIRKERN_BUILD_DIR=${PAIRKERN_BUILD_DIR:-$PWD/tools/.build}/$name
prefix=$PAIRKERN_BUILD_DIR/conda
if [ ! -x "$prefix/bin/Rscript" ]; then
  # The libraries are those that CRAN's packages build against.
  micromamba create --yes --quiet --prefix "$prefix" "${channel[@]}" \
    "${wanted[@]}" libuv libxml2-devel pkg-config zlib
fi

# The system's packages were built for another R.
unset R_LIBS
export R_LIBS_USER=NULL R_LIBS_SITE=NULL
micromamba run --prefix "$prefix" Rscript -e 'writeLines(R.version.string)'
micromamba run --prefix "$prefix" Rscript tools/test.R
