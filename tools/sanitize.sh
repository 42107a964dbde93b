#!/usr/bin/env bash
# Usage: tools/sanitize.sh [FILTER]
#
# Runs the tests, slow ones included, with the C++ built under the address,
# leak and undefined-behaviour sanitizers and with Eigen's assertions on.
# Needs Linux and GCC.
set -euo pipefail
export PAIRKERN_SLOW=${PAIRKERN_SLOW:-true}

root=$(cd "$(dirname "$0")/.." && pwd)
build=$root/tools/.build/sanitize
reports=$build/reports
rm -rf "$reports"
mkdir -p "$reports"

# Dependencies are installed first, so that they are built as usual.
setup() {
  Rscript -e 'root <- commandArgs(TRUE)' \
    -e 'source(file.path(root, "tools", "setup.R"))' -e "$1" "$root"
}
setup 'install_requirements(root, c("testthat", "withr"))'

cat >"$build/Makevars" <<'MAKEVARS'
CXX17 = g++ -fsanitize=address,undefined,float-cast-overflow
CXX17FLAGS = -O2 -g1 -fno-omit-frame-pointer -fno-sanitize-recover=all \
  -UNDEBUG -D_GLIBCXX_ASSERTIONS
MAKEVARS
export R_MAKEVARS_USER=$build/Makevars PAIRKERN_BUILD_DIR=$build
setup 'build_package(root)'

# R is not instrumented, so the runtime is preloaded, and libstdc++ with it so
# that it can intercept exceptions. R and the shell tools it starts have leaks
# of their own: the reports decide the outcome, not the sanitizer's exit code.
runtime="$(g++ -print-file-name=libasan.so) $(g++ -print-file-name=libstdc++.so)"
options="exitcode=0:log_path='$reports/report':stack_trace_format='#%n %f %S %m'"
status=0
LD_PRELOAD=$runtime ASAN_OPTIONS="detect_leaks=1:$options" \
  UBSAN_OPTIONS="print_stacktrace=1:$options" \
  Rscript "$root/tools/test.R" "$@" 2>&1 | tee "$reports/tests.log" || status=1
grep -Eq '^[0-9]+ passed, 0 failed$' "$reports/tests.log" || status=1

# Reports are paragraphs. Every error counts, and leaks that pass through us.
findings=$(awk -v RS= -v ORS='\n\n' '
  /ERROR: AddressSanitizer|runtime error:|LeakSanitizer has encountered/ ||
  (/irect leak of/ && /pairkern\.so/)' "$reports"/*)
if [ -n "$findings" ]; then
  printf '%s\n\nThe full reports are in %s\n' "$findings" "$reports"
  exit 1
fi
echo "The sanitizers reported nothing in pairkern."
exit "$status"
