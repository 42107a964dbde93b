test_that("threads follow the argument, then the option, then the machine", {
  withr::local_options(pairkern.threads = 3)
  expect_equal(thread_count(pairkern_control(threads = 2)), 2)
  expect_equal(thread_count(pairkern_control()), 3)
  withr::local_options(pairkern.threads = NULL, mc.cores = 1)
  expect_equal(thread_count(pairkern_control()), 1)
})

test_that("a shared limit that is no count sets no limit", {
  withr::local_options(mc.cores = NULL)
  withr::local_envvar(OMP_NUM_THREADS = NA, OMP_THREAD_LIMIT = NA)
  free <- thread_count(pairkern_control())
  draw <- function() {
    withr::with_seed(1, sample_skills(fit_bp(small_loops()), 40))
  }
  expected <- draw()
  for (value in list(NA, NA_integer_, NaN, "many", 1:2, list(1), sum, Inf)) {
    withr::local_options(mc.cores = value)
    expect_equal(thread_count(pairkern_control()), free)
    expect_identical(draw(), expected)
  }
  withr::local_envvar(OMP_NUM_THREADS = "all")
  expect_equal(thread_count(pairkern_control()), free)
  withr::local_envvar(OMP_NUM_THREADS = "1,4")
  expect_equal(thread_count(pairkern_control()), 1)
})

test_that("the package's own options are checked, and named", {
  for (name in c("pairkern.threads", "pairkern.memory_limit")) {
    for (value in list(NA, "2", -1, 1:2)) {
      withr::with_options(
        stats::setNames(list(value), name),
        expect_refusal(pairkern(small_tree()), "argument", name)
      )
    }
  }
})

test_that("a container's quota is the least along its control groups", {
  quota <- function(own, ...) {
    root <- withr::local_tempdir()
    files <- c(own = own, ...)
    for (path in names(files)) {
      dir.create(dirname(file.path(root, path)), FALSE, TRUE)
      writeLines(files[[path]], file.path(root, path))
    }
    cpu_quota(root, file.path(root, "own"))
  }
  expect_equal(quota("0::/", cpu.max = "150000 100000"), 2)
  expect_equal(quota("0::/", cpu.max = "max 100000"), Inf)
  expect_equal(
    quota("0::/a/b", `a/cpu.max` = "300 100", `a/b/cpu.max` = "max 100"), 3
  )
  old <- function(time) {
    quota("5:cpuset:/x\n4:cpu,cpuacct:/a",
      `cpu/a/cpu.cfs_quota_us` = time, `cpu/a/cpu.cfs_period_us` = "100000"
    )
  }
  expect_equal(c(old("50000"), old("-1")), c(1, Inf))
  expect_equal(cpu_quota(tempfile(), tempfile()), Inf)
})

test_that("a child forked after OpenMP was used can load the package and fit", {
  skip_on_os("windows")
  skip_if_not_installed("mgcv")
  said <- run_in_child(quote({
    x <- runif(2000)
    invisible(mgcv::bam(x^2 ~ s(x), discrete = TRUE, nthreads = 2))
    job <- parallel::mcparallel({
      library(pairkern)
      kernel <- kernel_bradley_terry()
      control <- pairkern_control(threads = 2, inference = "sampler")
      fit <- pairkern(simulate_matches(kernel, 8, 8), kernel, control = control)
      c(nobs(fit), asNamespace("pairkern")$thread_count(pairkern_control()))
    })
    found <- parallel::mccollect(job, wait = FALSE, timeout = 60)
    if (is.null(found)) tools::pskill(job$pid, tools::SIGKILL)
    cat(unlist(found), "\n")
  }))
  expect_equal(said, "32 1 ")
})

test_that("a cluster's workers take one thread each", {
  said <- run_in_child(quote({
    cluster <- parallel::makeCluster(1)
    parallel::clusterCall(cluster, eval, call(".libPaths", .libPaths()))
    found <- parallel::clusterEvalQ(cluster, {
      asNamespace("pairkern")$thread_count(pairkern::pairkern_control())
    })
    parallel::stopCluster(cluster)
    cat(found[[1]], "\n")
  }))
  expect_equal(said[length(said)], "1 ")
})
