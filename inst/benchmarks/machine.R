# The hardware and software on which the benchmarks run.

bench_machine <- function() {
  processor <- Sys.info()[["machine"]]
  if (file.exists("/proc/cpuinfo")) {
    models <- grep("^model name", readLines("/proc/cpuinfo"), value = TRUE)
    processor <- c(sub("^[^:]*: *", "", models), processor)[1]
  }
  engine <- asNamespace("pairkern")
  data.frame(
    date = format(Sys.Date()), processor = processor,
    instructions = utils::tail(engine$cpp_instruction_sets(), 1),
    processors = parallel::detectCores(),
    threads = engine$thread_count(pairkern::pairkern_control()),
    memory = round(ps::ps_system_memory()$total / 1e9),
    system = utils::osVersion, compiler = compiler_version(),
    r = paste("R", getRversion()),
    blas = sub(".*/([^/]+/[^/]+)$", "\\1", extSoftVersion()[["BLAS"]]),
    pairkern = paste("pairkern", utils::packageVersion("pairkern"))
  )
}

compiler_version <- function() {
  r <- file.path(R.home("bin"), "R")
  compiler <- system2(r, c("CMD", "config", "CXX17"), stdout = TRUE)
  system(paste(compiler, "--version"), intern = TRUE)[1]
}
