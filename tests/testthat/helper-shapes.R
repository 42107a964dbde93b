# A known league written in many shapes, and what becomes of each table.

# Who beat or drew with whom, and how often. The pairs of contests count once.
league_of <- function(matches) {
  sides <- lapply(matches[c("player1", "player2")], function(side) {
    vapply(strsplit(side, " & "), function(x) toString(sort(x)), "")
  })
  drawn <- matches$result == 0.5
  turned <- matches$result == 0 | drawn & sides[[1]] > sides[[2]]
  games <- paste(
    ifelse(turned, sides[[2]], sides[[1]]), ifelse(drawn, "=", ">"),
    ifelse(turned, sides[[1]], sides[[2]])
  )
  weight <- if (has_contests(matches)) 1 + 0 * drawn else matches$weight
  c(tapply(weight[weight > 0], games[weight > 0], sum))
}

games_of <- function(one, other, result = 1, weight = 1) {
  league_of(data.frame(player1 = one, player2 = other, result, weight))
}

tree_names <- c("Ash", "Bay", "Box", "Elm", "Fir", "Oak", "Teak", "Yew")

# A row of `size` different players for each contest.
random_seats <- function(size, count = 24) {
  t(replicate(count, sample(tree_names, size)))
}

# The league of contests whose players are in order of place.
order_league <- function(seats, pairs = utils::combn(ncol(seats), 2)) {
  games_of(c(seats[, pairs[1, ]]), c(seats[, pairs[2, ]]))
}

# Each shape gives list(table, league). Its columns are named as in `headings`.
pair_shape <- function(outcome, scores = 0:3) {
  function() {
    seats <- random_seats(2)
    goals <- t(replicate(24, sample(scores, 2, replace = length(scores) > 2)))
    lead <- goals[, 1] - goals[, 2]
    league <- games_of(seats[, 1], seats[, 2], (sign(lead) + 1) / 2)
    table <- data.frame(one = seats[, 1], two = seats[, 2])
    list(cbind(table, outcome(seats, goals, sign(lead) + 2)), league)
  }
}

count_shape <- function(write) {
  function() {
    pairs <- t(utils::combn(sample(tree_names, 5), 2))
    n <- matrix(sample(9, 40, replace = TRUE), 10)
    write(pairs[, 1], pairs[, 2], n)
  }
}

swiss_shape <- function(bye, standings) {
  function() {
    seats <- t(replicate(5, sample(tree_names[-1])))
    x <- data.frame(
      round = rep(1:5, each = 4), white = c(t(seats[, c(1, 3, 5, 7)])),
      black = c(rbind(t(seats[, c(2, 4, 6)]), sample(bye, 1)))
    )
    played <- !x$black %in% bye
    k <- replace(sample(3, 20, replace = TRUE), !played, 3)
    x$result <- c("0-1", "1/2-1/2", "1-0")[k]
    if (standings) x[c("white_points", "black_points")] <- sample(0:8, 40, TRUE)
    list(x, games_of(x$white[played], x$black[played], (k[played] - 1) / 2))
  }
}

team_shape <- function(write) {
  function() {
    seats <- random_seats(4)
    team <- function(at) paste(seats[, at], "&", seats[, at + 1])
    write(seats, team(1), team(3))
  }
}

listed_shape <- function(standing) {
  function() {
    seats <- random_seats(4, 8)
    x <- data.frame(contest = rep(1:8, each = 4), player = c(t(seats)))
    x <- cbind(x, standing())
    list(x[order(x$contest, stats::runif(32)), ], order_league(seats))
  }
}

falling_points <- function() c(replicate(8, sort(sample(40:99, 4), TRUE)))

shapes <- list(
  scores = pair_shape(function(seats, goals, k) {
    data.frame(score1 = goals[, 1], score2 = goals[, 2])
  }),
  scoreline = pair_shape(function(seats, goals, k) {
    data.frame(result = paste0(goals[, 1], ":", goals[, 2]))
  }),
  winner = pair_shape(function(seats, goals, k) {
    data.frame(winner = cbind(seats[, 2], "draw", seats[, 1])[cbind(1:24, k)])
  }),
  rank_per_side = pair_shape(function(seats, goals, k) {
    data.frame(rank1 = c(2, 1, 1)[k], rank2 = c(1, 1, 2)[k])
  }),
  signed = pair_shape(function(seats, goals, k) {
    data.frame(score = goals[, 1] - goals[, 2])
  }),
  flag = pair_shape(function(seats, goals, k) {
    data.frame(first_won = as.integer(k == 3))
  }, 0:1),
  counts = count_shape(function(a, b, n) {
    x <- data.frame(winner = c(a, b), loser = c(b, a), wins = c(n[, 1:2]))
    list(x, games_of(x$winner, x$loser, 1, x$wins))
  }),
  mirrored = count_shape(function(a, b, n) {
    x <- data.frame(
      one = c(a, b), two = c(b, a), wins1 = c(n[, 1:2]), wins2 = c(n[, 2:1])
    )
    list(x, games_of(x$one, x$two, 1, x$wins1))
  }),
  both_bad = count_shape(function(a, b, n) {
    x <- data.frame(one = a, two = b, n)
    names(x)[3:6] <- c("wins1", "wins2", "ties", "both_bad")
    list(x, games_of(a, b, rep(c(1, 0, 0.5, 0.5), each = 10), c(n)))
  }),
  bye = swiss_shape(c("BYE", "Freilos", "exempt", "(bye)", "Vapaa"), FALSE),
  swiss = swiss_shape(c("bye", "spielfrei"), TRUE),
  one_cell = team_shape(function(seats, won, lost) {
    joiner <- sample(c(", ", "/", " + ", " und "), 1)
    join <- function(side) sub(" & ", joiner, side)
    x <- data.frame(winner = join(won), loser = join(lost))
    list(x, games_of(won, lost))
  }),
  no_partner = team_shape(function(seats, won, lost) {
    seats[1:6, 2] <- sample(c("none", "keiner", "--", "(solo)", "ninguno"), 1)
    colnames(seats) <- c("winner1", "winner2", "loser1", "loser2")
    list(data.frame(seats), games_of(replace(won, 1:6, seats[1:6, 1]), lost))
  }),
  crews = team_shape(function(seats, won, lost) {
    crew <- c(replicate(24, rep(sample(c("P", "Q")), each = 2)))
    x <- data.frame(
      contest = rep(1:24, each = 4), crew, player = c(t(seats)),
      place = c(1, 1, 2, 2)
    )
    list(x, games_of(won, lost))
  }),
  places = listed_shape(function() list(place = 1:4)),
  score_sheet = listed_shape(function() list(score = falling_points())),
  column_per_player = function() {
    seats <- t(replicate(8, sample(tree_names[1:5], 4)))
    points <- matrix(NA, 8, 5, dimnames = list(NULL, tree_names[1:5]))
    points[cbind(rep(1:8, each = 4), match(t(seats), tree_names))] <-
      falling_points()
    list(data.frame(contest = 1:8, points), order_league(seats))
  },
  podium = function() {
    seats <- random_seats(3)
    colnames(seats) <- c("first", "second", "third")
    list(data.frame(seats), order_league(seats))
  },
  best_worst = function() {
    seats <- random_seats(4)
    shown <- t(apply(seats, 1, sample))
    colnames(shown) <- paste0("item", 1:4)
    pairs <- rbind(c(1, 1, 1, 2, 3), c(2, 3, 4, 4, 4))
    x <- data.frame(shown, best = seats[, 1], worst = seats[, 4])
    list(x, order_league(seats, pairs))
  }
)

# In English, German, Spanish and Hungarian, of which the package knows no word.
headings <- utils::read.csv(row.names = 1, text = "role,en,de,es,hu
one,Team A,Spieler 1,Local,Hazai
two,Team B,Spieler 2,Visitante,Vendeg
score1,Goals A,Punkte 1,Goles local,Hazai gol
score2,Goals B,Punkte 2,Goles visitante,Vendeg gol
rank1,Rank A,Platz 1,Puesto local,Hazai hely
rank2,Rank B,Platz 2,Puesto visitante,Vendeg hely
wins1,A wins,Siege 1,Victorias local,Hazai siker
wins2,B wins,Siege 2,Victorias visitante,Vendeg siker
ties,Draws,Remis,Empates,Dontetlen
both_bad,Neither,Unentschieden,Both bad,Egyik sem
first_won,A was chosen,Spieler 1 gewonnen,Victoria local,Hazai nyert
result,Outcome,Ergebnis,Resultado,Eredmeny
score,Score,Punkte,Puntos,Pont
winner,Victor,Sieger,Ganador,Gyoztes
loser,Beaten,Verlierer,Perdedor,Vesztes
winner1,Winner A,Sieger 1,Ganador 1,Gyoztes 1
winner2,Winner B,Sieger 2,Ganador 2,Gyoztes 2
loser1,Loser A,Verlierer 1,Perdedor 1,Vesztes 1
loser2,Loser B,Verlierer 2,Perdedor 2,Vesztes 2
wins,Times,Anzahl,Veces,Darab
round,Round,Runde,Ronda,Fordulo
white,White player,Weiss,Blancas,Vilagos
black,Black player,Schwarz,Negras,Sotet
white_points,White pts,Punkte Weiss,Puntos blancas,Vilagos pont
black_points,Black pts,Punkte Schwarz,Puntos negras,Sotet pont
contest,Heat,Rennen,Partida,Futam
player,Athlete,Name,Jugador,Versenyzo
crew,Boat,Boot,Barco,Hajo
place,Finish,Platz,Puesto,Helyezes
first,Gold,1. Platz,Primero,Elso
second,Silver,2. Platz,Segundo,Masodik
third,Bronze,3. Platz,Tercero,Harmadik
item1,Option A,Wein 1,Vino 1,Bor 1
item2,Option B,Wein 2,Vino 2,Bor 2
item3,Option C,Wein 3,Vino 3,Bor 3
item4,Option D,Wein 4,Vino 4,Bor 4
best,Most liked,Bester,Mejor,Legjobb
worst,Least liked,Schlechtester,Peor,Legrosszabb")

# Joined by irrelevant columns, shuffled, and renamed; "none" means nonsense.
disguise <- function(x, language) {
  size <- nrow(x)
  irrelevant <- list(
    Nr = seq_len(size),
    Wetter = sample(c("sun", "rain", "fog", "hail"), size, TRUE),
    remarks = sample(c("", "", "late start", "see notes"), size, TRUE),
    crowd = sample(2000:9000, size)
  )
  x <- cbind(x, irrelevant[sample(4, sample(2, 1))])
  x <- x[sample(length(x))]
  at <- which(names(x) %in% rownames(headings))
  names(x)[at] <- if (language == "none") {
    noise <- function() sample(c("q", "x", "z", "j", "k"), 6, TRUE)
    replicate(length(at), paste(noise(), collapse = ""))
  } else {
    headings[names(x)[at], language]
  }
  stats::setNames(x, make.unique(names(x), "w"))
}

# "unaided", "advised" (one of the error's calls gives the league), "refused",
# "warned" (another league, and a warning) or "wrong". Runs the calls as given.
fate_of <- function(x, league, call = quote(as_matches(x)), depth = 2) {
  warned <- FALSE
  note <- function(warning) {
    warned <<- TRUE
    invokeRestart("muffleWarning")
  }
  read <- tryCatch(
    withCallingHandlers(suppressMessages(eval(call)), pairkern_warning = note),
    pairkern_error = identity
  )
  if (is.data.frame(read)) {
    right <- isTRUE(all.equal(league_of(read), league))
    return(if (right) "unaided" else if (warned) "warned" else "wrong")
  }
  found <- Find(function(call) {
    fate_of(x, league, str2lang(call), depth - 1) %in% c("unaided", "advised")
  }, if (depth > 0) read$calls)
  if (is.null(found)) "refused" else "advised"
}
