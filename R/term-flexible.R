# The paper's two families.

family_chebyshev <- function() {
  new_family(
    "Chebyshev",
    first = function(control) chebyshev_kernel(control$degree, control$penalty),
    values = function(kernel) {
      c(list(terms = kernel$parameters), kernel[c("strength", "base")])
    },
    keep = function(kernel, values) replace(kernel, "parameters", values),
    coef = function(kernel) {
      c(
        scale = if (kernel$base > 0) kernel$base,
        entries_of(kernel$parameters, "c")[lower.tri(kernel$parameters)]
      )
    },
    tolerance = 0.02,
    averaged = function(kernel) {
      # Where nothing respaces the percentiles, the shape must be freer.
      values <- list(roughness = 0.4, freedom = as.double(has_spacing(kernel)))
      # The penalty that "auto" chose for a correction is no guide to the prior.
      strength <- if (kernel$base > 0) 1 else kernel$strength
      values <- lapply(values, `/`, sqrt(strength))
      list(name = "warped", values = values)
    }
  )
}

chebyshev_kernel <- function(degree, strength, base = 0) {
  new_kernel(
    "chebyshev", matrix(0, degree, degree),
    strength = strength, base = base
  )
}

family_neural <- function() {
  new_family(
    "neural",
    first = function(control) new_kernel("neural", seed = control$seed),
    values = function(kernel) {
      list(weights = kernel$parameters, seed = kernel$seed %||% 0)
    },
    keep = function(kernel, values) {
      replace(kernel, "parameters", list(c(values$weights)))
    },
    coef = function(kernel) {
      weights <- kernel$parameters
      stats::setNames(weights, sprintf("w[%d]", seq_along(weights)))
    },
    tolerance = 0.1
  )
}
