library(testthat)
library(pairkern)

test_check("pairkern")
