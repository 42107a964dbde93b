# What a heading means, in several languages. What a column holds says which
# part it can play; only its heading can say which way a result runs. A full
# stop stands for a letter that may have an accent.

vocabulary <- lapply(function(x) gsub("\\s+", "|", x), X = list(
  win = "winners? winning victors? won wins? dominant sieger(?:in)? gewinner
    sieg gewonnen gagnante?s? vainqueurs? gagn. victoire ganador(?:a|es)?
    victoria vencedor vincitore vincente winnaars? vinnare vinst vinder vinner
    voittaja zwyci.zca",
  chosen = "chosen? prefer(?:s|red)? selected picked choice pick better gew.hlt
    choisi elegido response answer",
  lose = "losers? looser losing lost loss(?:es)? defeated beaten rejected worse
    runner.?up (?:not|non|un).?(?:chosen|preferred|selected|picked) subordinate
    verlierer(?:in)? niederlagen? verloren perdante?s? d.faites?
    perdedor(?:a|es)? derrotas? perdente sconfitto verliezers? f.rlorare f.rlust
    taber taper h.vi.j. przegrany",
  best = "best most favou?rite beste[rs]? meilleur mejor melhor migliore",
  worst = "worst least schlechteste[rs]? pire peor pior peggiore",
  result = "results? outcome res verdict decision ergebnis resultat endstand
    r.sultat resultado risultato uitslag wynik tulos marcador placar",
  score = "scores? goals? points pts vp runs legs frames tore punkte buts goles
    puntos gols pontos pontua..o puntuaci.n punti punteggio reti gol punten
    doelpunten po.ng m.l pisteet maalit punkty bramki",
  wins = "wins? won victories votes siege stimmen victoires voix victorias
    vit.rias votos vittorie voti",
  count = "counts? freq frequency n num(?:ber)?(?:of)?(?=.) times tally anzahl
    h.ufigkeit nombre fois veces cantidad frecuencia vezes volte aantal antal",
  draws = "draws? drawn ties? tied equal neither both(?:bad|good)? remis
    nopreference unentschieden nuls? empates? pareggi gelijk",
  place = "place placed placing placement pos position rank ranking finish
    finishing platz platzierung rang classement puesto posici.n lugar posi..o
    coloca..o posizione posto plaats plats placering sija miejsce",
  time = "time seconds secs minutes elapsed strokes zeit temps tiempo tempo tijd
    tid aika czas",
  timed = "holes? course par golf race heat lap stage times errors? penalty",
  contest = "race heat contest event game match ballot voter judge round set
    record trial regatta session rennen lauf spiel partie runde course manche
    ronde carrera partida partido ronda jornada corrida gara partita wedstrijd",
  player = paste(player_nouns, "players driver rider horse athlete runner
    alternative name spieler(?:in)? mannschaft verein fahrer l.ufer joueur
    .quipe coureur nom jugador(?:a)? equipo nombre jogador giocatore squadra
    nome speler naam spelare namn"),
  # Numbers that are about a contest, and are neither counts nor a player's.
  about = "id no nr number index row round hand deal turn session week day month
    year season table board court respondent total sum age margin odds rating
    elo seed duration length attendance jahr ann.e a.o spieltag journ.e"
))

# Words that add nothing to a heading such as "final_score" or "A_was_chosen".
idle_words <- paste(
  vocabulary$player, vocabulary$contest,
  "id|is|was|has|did|the|of|final|ft|total|data|important|liked",
  sep = "|"
)

# The `names` that have this meaning and no other: not "toss_winner" for "win".
meaning <- function(names, meanings) names[has_meaning(names, meanings)]

has_meaning <- function(names, meanings) {
  words <- paste(vocabulary[meanings], collapse = "|")
  idle <- paste0("(?:", idle_words, ")*")
  pattern <- paste0("^", idle, "(?:", words, ")+", idle, "$")
  grepl(pattern, substr(column_key(names), 1, 60), perl = TRUE)
}

# " home team 2 ", from "HomeTeam2".
heading_words <- function(names) {
  edge <- paste0(
    "(\\p{Ll}(?=\\p{Lu})|\\p{L}(?=\\p{N}|\\p{Lu}\\p{Ll})|\\p{N}(?=\\p{L}))"
  )
  text <- fold_case(gsub(edge, "\\1 ", substr(names, 1, 200), perl = TRUE))
  gsub("[^\\p{L}\\p{N}]+", " ", sprintf(" %s ", text), perl = TRUE)
}

# Whether any word of each heading has one of these meanings.
mentions <- function(names, meanings) {
  words <- paste(vocabulary[meanings], collapse = "|")
  grepl(paste0(" (?:", words, ") "), heading_words(names), perl = TRUE)
}

# The marks of two sides, as side_families has them and beyond.
side_words <- list(
  winner = c(paste0(vocabulary$win, "|", vocabulary$chosen), vocabulary$lose),
  home = c(
    paste0(
      "home|host|heim|gastgeber|local|domicile|casa|mandante|thuis|hemma|",
      "hjemme|koti|gospodarz"
    ),
    paste0(
      "away|visit|guest|road|gast|ausw.rts|ext.rieur|fuera|fora|ospit|",
      "trasferta|uit|bort|ude|vieras|go..ie"
    )
  ),
  colour = c(
    "white|weiss|blancs?|blancas|brancas|bianco|wit|vit",
    "black|schwarz|noirs?|negras|pretas|nero|zwart|svart"
  ),
  corner = c("red|rot|rouge|rojo", "blue|blau|bleu|azul"),
  position = c("left|links|gauche|izquierda", "right|rechts|droite|derecha"),
  opponent = c(
    "for|scored|own|my|",
    "opponent|opp|against|their|vs|gegner|adversaire|rival|oponente|avversario"
  ),
  letter = side_families$letter, number = side_families$number
)

# Many languages join their words, as in "Heimmannschaft".
side_pattern <- function(family, sides) {
  words <- paste(side_words[[family]][sides], collapse = "|")
  paste0(" (?:", words, ")", if (family != "home") " ")
}

# For each heading, the side of the family that it names first, or NA.
heading_sides <- function(names, family) {
  at <- lapply(1:2, function(side) {
    at <- regexpr(side_pattern(family, side), heading_words(names), perl = TRUE)
    ifelse(at > 0, at, Inf)
  })
  none <- if (family == "opponent") 1 else NA
  ifelse(at[[2]] < at[[1]], 2, ifelse(at[[1]] < Inf, 1, none))
}

# The pairs of `names` that differ only by one of these pairs of `marks`:
# first, second and the stem that they share.
marked_pairs <- function(names, marks) {
  keys <- substr(column_key(utils::head(names, 100)), 1, 60)
  do.call(rbind, lapply(marks, function(mark) {
    has <- lapply(mark, grep, keys, perl = TRUE)
    first <- rep(has[[1]], each = length(has[[2]]))
    second <- rep(has[[2]], length(has[[1]]))
    found <- captures(
      sprintf("^(?<a>.*)(?:%s)(?<b>.*) \\1(?:%s)\\2$", mark[1], mark[2]),
      paste(keys[first], keys[second])
    )
    pairs <- vctrs::data_frame(
      first = names[first[found$at]], second = names[second[found$at]],
      stem = paste0(found$a, found$b)
    )
    pairs[pairs$first != pairs$second, ]
  }))
}

# What tells two headings apart, in whatever language.
own_marks <- function(names) {
  keys <- paste(substr(column_key(names), 1, 60), collapse = " ")
  pattern <- "^(?<a>.*)(?<one>.*?)(?<b>.*) \\1(?<other>.*?)\\3$"
  unlist(captures(pattern, keys)[c("one", "other")], use.names = FALSE)
}

# The runs of headings such as item1, item2, ... or A, B, ..., by their stem.
numbered_groups <- function(names) {
  keys <- column_key(names)
  patterns <- c(
    "^(?<a>\\D*)(?<mark>[0-9]+)(?<b>\\D*)$",
    "^(?<a>.*)(?<mark>[a-h])(?<b>name|id|text|)$"
  )
  do.call(c, lapply(patterns, function(pattern) {
    found <- captures(pattern, keys)
    found$mark <- fill_na(match(found$mark, letters), strtoi(found$mark, 10))
    found <- found[order(found$mark), ]
    runs <- split(found, paste(found$a, found$b))
    runs <- Filter(function(run) all(1:2 %in% run$mark), runs)
    lapply(runs, function(run) names[run$at])
  }))
}

ordinals <- c(
  "first|winner|gold|erster?|sieger|premier|or|primer[oa]?|oro|primo|goud",
  "second|runnerup|silver|zweiter?|silber|deuxi.me|argent|segund[oa]|plata",
  "third|bronze|dritter?|troisi.me|tercer[oa]?|bronce",
  "fourth|vierter?|quatri.me|cuart[oa]", "fifth|f.nfter?|cinqui.me|quint[oa]",
  "sixth", "seventh", "eighth"
)

# The place that each heading stands for, as "2nd", "silver" and "Platz 2" do.
heading_places <- function(names) {
  words <- paste0(vocabulary$place, "|choice|pref(erence)?|medal|prize")
  keys <- gsub(words, "", column_key(names), perl = TRUE)
  marked <- keys != column_key(names) | grepl("^[0-9]+[.]$", names)
  keys[marked] <- sub("([0-9])$", "\\1th", keys[marked])
  endings <- "(?<=[0-9])(?:st|nd|rd|th|e|er|.me|de|ste|[oa\u00ba\u00aa])$"
  places <- plain_numbers(sub(endings, "", keys, perl = TRUE))
  places[!grepl(endings, keys, perl = TRUE)] <- NA
  for (place in seq_along(ordinals)) {
    places[grepl(paste0("^(", ordinals[place], ")$"), keys)] <- place
  }
  places
}
