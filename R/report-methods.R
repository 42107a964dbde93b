# What a fit did, in words fit for a paper.

methods_section <- function(board, about) {
  terms <- ask_terms("describe", about, terms = further_terms())
  list(
    paragraph(
      methods_data(about), methods_model(about, names(terms)),
      methods_inference(about), methods_table(board)
    ),
    if (length(terms) > 0) {
      tag("dl", unname(Map(function(label, text) {
        list(tag("dt", label), tag("dd", without_calls(text)))
      }, names(terms), terms)))
    },
    tag("h3", "References"), lapply(report_references(), paragraph)
  )
}

methods_data <- function(about) {
  paste0(
    "The results (", describe_data(about), ") were analysed with the R ",
    "package pairkern ", getNamespaceVersion("pairkern"), ", which builds on ",
    "the method of S\u00e1nchez Catalina and Cantwell. Each player's skill is ",
    "a percentile, and a kernel turns two skills into a chance of winning."
  )
}

methods_model <- function(about, labels) {
  warped <- about$averaged > 0 && is.null(about$kernel$parameters)
  family <- if (warped) {
    "a free curve with an element of luck"
  } else {
    paste("of the family", describe_family(about$kernel))
  }
  modelled <- about$draws == "model"
  labels <- setdiff(labels, "Draws"[!modelled])
  allowed <- allowed_for(about, labels, prose_for_terms)
  c(
    paste0(
      "The kernel was ", family, ", and was ",
      if (!about$learned[["kernel"]]) {
        "held fixed."
      } else if (about$averaged > 0) {
        "learned from the results, with the estimates averaged over it."
      } else {
        "learned from the results by expectation-maximisation."
      }
    ),
    if (!is.null(about$choice) && !anyNA(about$choice$log_loss)) {
      "Cross-validation chose how flexible it was."
    },
    if (length(allowed) > 0) {
      paste0("The model allowed for ", format_list(allowed), ".")
    },
    if (!modelled && about$drawn > 0) {
      c(half = "Draws counted as half wins.", drop = "Draws were left out.")[[
        about$draws
      ]]
    },
    if (length(about$fixed) > 0) {
      paste0("It held fixed ", format_list(about$fixed), ".")
    }
  )
}

prose_for_terms <- c(
  Advantage = "the advantage of one side", Margins = "the size of each win",
  Drift = "skills that drift through time", Jumps = "sudden jumps in skill",
  Judges = "differences between judges", Traits = "the players' traits",
  Contexts = "skills that vary with the context",
  Styles = "styles that favour some match-ups"
)

methods_inference <- function(about) {
  if (about$inference == "bp") {
    return("The skills were inferred by belief propagation.")
  }
  paste0(
    "The posterior was sampled by ", sampler_chains, " Markov chains",
    if (isTRUE(about$rhat + about$ess > 0)) {
      sprintf(
        " (largest R-hat %.2f, smallest effective sample size %.0f)",
        about$rhat, about$ess
      )
    }, "."
  )
}

methods_table <- function(board) {
  anchor <- board$anchor
  scale <- switch(board$scale,
    elo = "log odds of beating those rated, times 400 / ln 10",
    log_odds = "log odds of beating those rated",
    win_share = "chance of beating the others"
  )
  c(
    paste0(
      "A rating is a player's mean ", scale,
      ", in a decided game on neutral ground",
      if (!is.null(anchor)) {
        paste0(", with ", names(anchor), " fixed at ", unname(anchor))
      } else if (board$scale == "elo") {
        ", centred on 1500"
      }, "."
    ),
    paste(
      "The table gives posterior means and central", format_level(board$level),
      "intervals. A new tier starts with the first player who is below someone",
      "in the current one with probability",
      paste0(format_level((1 + board$level) / 2), ".")
    )
  )
}

# The printed lines point to functions, which the page's readers do not have.
without_calls <- function(text) {
  calls <- c(
    "[:;] see [a-z]+\\([^)]*\\)", " in summary\\(\\)\\$[a-z]+",
    ", which `[^`]*` would model"
  )
  gsub(paste(calls, collapse = "|"), "", text)
}

report_references <- function() {
  lapply(utils::citation("pairkern"), function(entry) {
    authors <- format(entry$author, include = c("given", "family"))
    title <- gsub("[{}]", "", entry$title)
    paste0(c(format_list(authors), entry$year, title, entry$note), ".")
  })
}
