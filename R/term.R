# A model is a list of terms. Each is a function of this package whose name
# begins with `term_`, and each family of kernels one that begins with
# `family_`. Nothing else lists them.

# In the order in which they bear on the odds.
kinds_of_term <- c("kernel", "outcome", "effect", "shift", "link", "prior")

# A term keeps its values in the kernel object, under `slot`.
#
# specify(matches, arguments, call): checks its arguments of pairkern(), and
#   gives its elements of the specification.
# read(table, specification, call): its columns of the games, from matches or
#   fixtures. columns(kernel, games): those as C++ takes them.
# start(model, specification, games, control): adds its first values to
#   `model$kernel`, and says in `model$free` whether `part` is to be learned.
# recipe(kernel, periods, layout): its `name` and `values` for C++, or NULL if
#   absent.
# keep(kernel, values): the kernel with the values that C++ learned.
# averaged(kernel, periods, layout), keep_mean(kernel, values, surfaces): the
#   same two where the term is averaged over; see mean_kernel().
# coef(kernel), df(kernel): its named coefficients, and its degrees of freedom
#   by part.
# effects(kernel): if its coefficients are effects, their derivatives by its
#   state in C++, a named row each.
# summarise(kernel, level), describe(summary): its elements of a summary, and
#   its printed lines.
# `label` names it where it is held fixed, and `argument` is what fixes it.
new_term <- function(kind, slot, part, start, recipe = function(...) NULL,
                     keep = function(kernel, values) kernel,
                     coef = function(kernel) NULL, df = function(kernel) NULL,
                     averaged = recipe,
                     keep_mean = function(x, values, surfaces) keep(x, values),
                     specify = function(...) NULL,
                     effects = NULL, read = function(...) NULL,
                     columns = function(...) NULL,
                     summarise = function(...) NULL,
                     describe = function(...) NULL,
                     label = NULL, argument = NULL) {
  as.list(environment())
}

# A family has a `label` to print, and a `first(control)` kernel to learn from,
# if it can be learned. `values(kernel)` and `keep(kernel, values)` carry its
# parameters to C++ and back. `named` are those that mean something one at a
# time; without any, it is flexible. EM stops at `tolerance`. With a recipe
# from `averaged(kernel)`, small leagues average over it.
new_family <- function(label, values, first = NULL, keep = NULL,
                       named = character(), coef = function(kernel) NULL,
                       tolerance = 0.002, averaged = NULL) {
  as.list(environment())
}

kernel_families <- NULL

find_terms <- function(home = topenv()) {
  made <- function(prefix) {
    makers <- mget(ls(home, pattern = paste0("^", prefix)), home)
    names(makers) <- sub(prefix, "", names(makers))
    lapply(makers, function(make) make())
  }
  terms <- made("term_")
  kinds <- vapply(terms, `[[`, "", "kind")
  the$terms <- terms[order(match(kinds, kinds_of_term))]
  the$families <- made("family_")
  learned <- Filter(function(family) !is.null(family$first), the$families)
  kernel_families <<- c(union("chebyshev", names(learned)), "auto")
}

# The answers of all the terms to one question, joined.
ask_terms <- function(question, ..., terms = the$terms) {
  answers <- lapply(unname(terms), function(term) term[[question]](...))
  do.call(c, answers)
}

# Those beside the kernel itself.
further_terms <- function() {
  the$terms[-1]
}

entries_of <- function(terms, letter) {
  labels <- sprintf("%s[%d,%d]", letter, row(terms) - 1L, col(terms) - 1L)
  stats::setNames(c(terms), labels)
}
