# Test files run side by side, one to a core.
withr::local_options(mc.cores = 1, .local_envir = teardown_env())
