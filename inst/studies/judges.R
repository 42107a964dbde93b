# Judges and prompts: whether intervals hold where they matter, what they cost
# where they do not, and forecasts of real votes. Source this file and call
# coverage_of_votes(), idle_votes(), stray_votes() or held_out_votes().

# Logistic votes, in which each player has a normal offset for each judge and
# for each prompt. The attribute `ratings` is the mean log odds of the chances
# over all possible judges and prompts.
random_votes <- function(taste = 0, prompt = 0, strays = 0, players = 20,
                         votes = 3000, judges = 30, prompts = 25) {
  skill <- stats::rnorm(players, sd = 0.8)
  first <- sample.int(players, votes, TRUE)
  second <- (first + sample.int(players - 1, votes, TRUE) - 1) %% players + 1
  judge <- sample.int(judges, votes, TRUE)
  asked <- sample.int(prompts, votes, TRUE)
  gap <- function(label, sd) {
    own <- matrix(stats::rnorm(players * max(label), sd = sd), players)
    own[cbind(first, label)] - own[cbind(second, label)]
  }
  stray <- judge <= strays * judges
  odds <- ifelse(stray, -(judge %% 2), 1) *
    (skill[first] - skill[second] + gap(judge, taste) + gap(asked, prompt))
  noise <- sqrt(2 * (taste^2 + prompt^2)) * stats::qnorm(stats::ppoints(200))
  seen <- function(gap) stats::qlogis(mean(stats::plogis(gap + noise)))
  ratings <- vapply(skill, function(x) mean(vapply(x - skill, seen, 0)), 0)
  structure(
    data.frame(
      player1 = paste0("m", first), player2 = paste0("m", second),
      result = as.double(stats::runif(votes) < stats::plogis(odds)),
      judge = judge, prompt = asked, stray = stray
    ),
    ratings = stats::setNames(ratings, paste0("m", seq_len(players)))
  )
}

quiet_fit <- function(votes, ...) {
  suppressWarnings(suppressMessages(pairkern::pairkern(votes, ...)))
}

rated <- function(fit, votes) {
  table <- pairkern::ratings(fit, "log_odds")
  table$truth <- attr(votes, "ratings")[table$player]
  table
}

over_leagues <- function(leagues, measure) {
  found <- do.call(rbind, lapply(seq_len(leagues), function(league) {
    set.seed(league)
    measure()
  }))
  rbind(mean = colMeans(found), se = apply(found, 2, stats::sd) / sqrt(leagues))
}

# The share of true ratings within 90% intervals, with the terms and without.
coverage_of_votes <- function(taste, prompt, leagues = 40, ...) {
  over_leagues(leagues, function() {
    votes <- random_votes(taste, prompt, ...)
    fits <- list(
      with = quiet_fit(votes,
        judge = if (taste > 0) "judge" else FALSE,
        context = if (prompt > 0) "prompt"
      ),
      without = quiet_fit(votes, judge = FALSE)
    )
    vapply(fits, function(fit) {
      table <- rated(fit, votes)
      mean(table$lower < table$truth & table$truth < table$upper)
    }, 0)
  })
}

log_loss <- function(fit, votes) {
  chances <- suppressMessages(stats::predict(fit, votes))
  won <- chances$p_win / (chances$p_win + chances$p_loss)
  -mean(log(ifelse(votes$result == 1, won, 1 - won)))
}

# Where neither makes a difference: how many times as wide the intervals are
# with the terms, and what they add to the log loss of as many further votes.
idle_votes <- function(leagues = 40, votes = 3000, ...) {
  over_leagues(leagues, function() {
    all <- random_votes(votes = 2 * votes, ...)
    seen <- seq_len(votes)
    fits <- list(
      quiet_fit(all[seen, ], context = "prompt"),
      quiet_fit(all[seen, ], judge = FALSE)
    )
    widths <- vapply(fits, function(fit) {
      table <- rated(fit, all)
      mean(table$upper - table$lower)
    }, 0)
    losses <- vapply(fits, log_loss, 0, all[-seen, ])
    c(width = widths[1] / widths[2], log_loss = losses[1] - losses[2])
  })
}

# A tenth of the judges guess, and a tenth are reversed. The rank correlation
# with the truth: by default, with them removed, and with judges ignored.
stray_votes <- function(leagues = 40, ...) {
  over_leagues(leagues, function() {
    votes <- random_votes(strays = 0.2, ...)
    fits <- list(
      default = quiet_fit(votes),
      removed = quiet_fit(votes[!votes$stray, ], judge = FALSE),
      ignored = quiet_fit(votes, judge = FALSE)
    )
    vapply(fits, function(fit) {
      table <- rated(fit, votes)
      stats::cor(table$rating, table$truth, method = "spearman")
    }, 0)
  })
}

real_votes <- function(name) {
  path <- file.path(Sys.getenv("PAIRKERN_DATA"), "tables", name)
  suppressMessages(pairkern::read_matches(path))
}

# The log loss of every fifth decided row of a real file.
held_out_votes <- function(name, ...) {
  votes <- real_votes(name)
  votes <- votes[votes$result != 0.5, ]
  held <- seq_len(nrow(votes)) %% 5 == 0
  log_loss(quiet_fit(votes[!held, ], ...), votes[held, ])
}

# Of the pairs of passages of different levels, the share in the right order.
reading_order <- function(...) {
  table <- pairkern::ratings(quiet_fit(real_votes("reading_level.csv"), ...))
  truth <- utils::read.csv(
    file.path(Sys.getenv("PAIRKERN_DATA"), "tables", "reading_level_truth.csv")
  )
  level <- truth[[2]][match(table$player, truth[[1]])]
  harder <- outer(level, level, `>`)
  mean(outer(table$rating, table$rating, `>`)[harder])
}
