#!/usr/bin/env bash
# Usage: tools/cross.sh [windows] [arm]
#
# Builds the C++ core, without R, for 64-bit Windows and 64-bit ARM Linux, or
# for those named. Runs it under wine and qemu, and holds its results to this
# machine's, as tools/cross/driver.cpp describes. Also reads the machine code of
# the loops. Needs Linux on x86-64; a first run takes about twenty minutes on
# one core. MAKEFLAGS=-j4 builds in parallel, and EIGEN can name the folder
# that holds Eigen/Core in place of RcppEigen's.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
targets=("$@")
[ $# -gt 0 ] || targets=(windows arm)
mingw=x86_64-w64-mingw32
arm=aarch64-linux-gnu

missing=()
need() {
  command -v "$1" >/dev/null || missing+=("$1 (Debian: $2)")
}
need make make
need g++ g++
for target in "${targets[@]}"; do
  case $target in
  windows)
    need $mingw-g++-posix g++-mingw-w64-x86-64-posix
    need $mingw-objdump binutils-mingw-w64-x86-64
    need wine "wine and wine64"
    need wineserver wine
    ;;
  arm)
    need $arm-g++ g++-$arm
    need $arm-objdump binutils-$arm
    need qemu-aarch64 qemu-user
    ;;
  *)
    echo "Usage: tools/cross.sh [windows] [arm]" >&2
    exit 2
    ;;
  esac
done
eigen=${EIGEN:-$(Rscript -e 'cat(system.file("include", package = "RcppEigen"))' \
  2>/dev/null || true)}
[ -f "$eigen/Eigen/Core" ] ||
  missing+=("Eigen (Debian: r-cran-rcppeigen, or set EIGEN)")
if [ ${#missing[@]} -gt 0 ]; then
  printf 'Missing: %s\n' "${missing[@]}" >&2
  exit 2
fi

eigen=$(cd "$eigen" && pwd)
mkdir -p "${PAIRKERN_BUILD_DIR:=$root/tools/.build}/cross"
build=$(cd "$PAIRKERN_BUILD_DIR/cross" && pwd)
ccache=$(command -v ccache || true)
status=0

fail() {
  echo "  FAILED: $1"
  status=1
}

# Takes a folder, a compiler and make's arguments, and stays in that folder.
# The links keep any spaces in the paths from make.
build_in() {
  echo "Building for $1"
  mkdir -p "$build/$1"
  cd "$build/$1"
  ln -sfn "$root/src" src
  ln -sfn "$root/tools/cross" cross
  ln -sfn "$eigen" eigen
  make -s -f cross/Makefile CXX="${ccache:+ccache }$2" "${@:3}"
}

# Debian patches its compiler to avoid most aligned moves, and Rtools' need not
# be so patched. So the loops are also assembled with every move made an aligned
# one, which is the worst that a compiler could write.
check_moves() {
  local loops=$1 object moves
  sed -E '/%[yz]mm/{s/vmovu(ps|pd)/vmova\1/; s/vmovdqu(32|64)?\b/vmovdqa\1/}' \
    "$loops.s" | $mingw-g++-posix -x assembler -c - -o "$loops.worst.o"
  for object in "$loops.o" "$loops.worst.o"; do
    moves=$($mingw-objdump -d "$object" | grep -E '\svmov.*[yz]mm' || true)
    if [ -z "$moves" ]; then
      fail "$object has no wide vectors"
    elif grep -Eq 'vmov(ap[sd]|dqa)|vmovnt.*\(%rsp' <<<"$moves"; then
      fail "$object has moves that need alignment"
    else
      echo "  $object: $(wc -l <<<"$moves") wide moves, none of them aligned"
    fi
  done
}

check_windows() {
  local wide=({O0,O2}/src/numerics/loops_{avx2,avx512}) loops
  build_in windows $mingw-g++-posix LDFLAGS=-static driver.exe driver-O0.exe \
    "${wide[@]/%/.s}"
  for loops in "${wide[@]}"; do check_moves "$loops"; done
  # Wine's folder links to the whole file system, so it must not lie where R
  # lists the package's files.
  WINEPREFIX=$(mktemp -d)
  trap 'wineserver -w; rm -rf "$WINEPREFIX"' EXIT
  export WINEPREFIX WINEDEBUG=-all
  # Nothing here needs .NET or a browser, and a crash must not open a debugger.
  export WINEDLLOVERRIDES='mscoree,mshtml,winedbg.exe,winemenubuilder.exe='
  echo "Windows, under wine"
  wine driver.exe compare ../native/results.txt || fail "Windows"
  # The server ends with its last program, and drops one that arrives meanwhile.
  wineserver -w
  echo "Windows, with the loops unoptimised"
  wine driver-O0.exe loops ../native/results.txt || fail "Windows at -O0"
}

check_arm() {
  local code lanes
  build_in arm $arm-g++ LDFLAGS=-static driver.exe
  code=$($arm-objdump -d O2/src/numerics/loops_portable.o)
  for lanes in 4s 2d; do
    grep -Eq "fmla\s+v[0-9]+\.$lanes" <<<"$code" ||
      fail "the loops have no fused multiply-adds on .$lanes vectors"
  done
  echo "ARM, under qemu"
  qemu-aarch64 driver.exe compare ../native/results.txt || fail "ARM"
}

build_in native g++ driver.exe
./driver.exe record results.txt
for target in "${targets[@]}"; do "check_$target"; done
[ $status -ne 0 ] || echo "Every result agrees with this machine's."
exit $status
