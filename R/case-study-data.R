#' Get the data of the case studies
#'
#' Reads one of the eleven data sets of the paper, or a related one. None ships
#' with the package: each is read from your own copy or downloaded once. A
#' message credits its source, whose terms apply; several forbid commercial use.
#'
#' @section Data sets:
#' The paper's eleven come as it models them: with no `advantage` column and no
#' matches of a player against themselves, which carry no information.
#'
#' | `name` | Matches | File |
#' | --- | --- | --- |
#' | `"dogs"`, `"mice"`, `"monkeys"`, `"baboons"` | Dominance | List |
#' | `"cs_depts"`, `"business_depts"` | Faculty hiring | List |
#' | `"chess"` | Games on lichess, 2016 | List |
#' | `"soccer"` | Internationals without draws, 2010 to 2019 | List |
#' | `"tennis"` | ATP men's singles, with odds | `tennis/YEAR.xlsx` |
#' | `"basketball"` | NBA, 2015 to 2022 | `tables/basketball.csv` |
#' | `"online_chess_gm"` | Grandmaster games | `tables/online_chess_gm.csv` |
#'
#' In `"soccer"` and `"basketball"`, a player is a team in one year or season.
#' `"tennis"` keeps walkovers and retirements, and has Pinnacle's odds on the
#' winner and the loser in `PSW` and `PSL`. `"online_chess_gm"` is Titled
#' Tuesday on Chess.com in 2023, a stand-in for the paper's games of 2024. It
#' keeps its draws, so fit it with `draws = "drop"` for the paper's model. White
#' is `player1`: set `matches$advantage <- 1` to model the first move.
#'
#' Two more have a team as one player throughout, and an `advantage` column:
#'
#' * `"basketball_teams"`: the games of `"basketball"`.
#' * `"international_football"`: internationals from 2010 to 2019, with draws
#'   and neutral venues, from `tables/international_football.csv`. Its source is
#'   still being revised, so downloads on different days may differ slightly.
#'
#' @section Where the files come from:
#' If the environment variable `PAIRKERN_DATA` names a folder, files are read
#' from it, at the paths above, and nothing is downloaded. A list is
#' `lists/NAME.txt`, with a winner and a loser on each line.
#'
#' Otherwise they are downloaded into `tools::R_user_dir("pairkern", "cache")`,
#' which you may delete at any time. To download from your own copy of the
#' folder instead, set `options(pairkern.data_url = )` to its address.
#'
#' Two tables have no direct download, so you must supply them:
#' `basketball.csv`, with the columns `date`, `season`, `home`, `away`,
#' `home_points` and `away_points`; and `online_chess_gm.csv`, with `date`,
#' `white`, `black` and `result` (`1-0`, `0-1` or `1/2-1/2`).
#'
#' @param name A string: one of the names below.
#' @param seasons For `"tennis"` only, whole numbers from 2019 to 2024. `NULL`
#'   means 2021 and 2022, the seasons from which the paper learns its kernel.
#' @returns Matches, as from [as_matches()], with the credit as a string in the
#'   attribute `"source"`.
#' @export
#' @examplesIf interactive() || nzchar(Sys.getenv("PAIRKERN_DATA"))
#' case_study_data("dogs")
#' case_study_data("tennis", seasons = 2024)
case_study_data <- function(name, seasons = NULL) {
  studies <- case_studies()
  check_string(name)
  study <- studies[[check_choice(name, names(studies))]]
  seasons <- check_seasons(seasons, name)
  files <- study$file
  urls <- study$url
  if (name == "tennis") {
    files <- sprintf(files, seasons)
    urls <- sprintf(urls, seasons)
  }
  paths <- Map(
    locate_study_file, files, urls, study$credit, list(rlang::current_env())
  )
  matches <- study$read(unlist(paths, use.names = FALSE))
  inform_pairkern("Source: {study$credit}", "source")
  attr(matches, "source") <- study$credit
  matches
}

check_seasons <- function(seasons, name, call = rlang::caller_env()) {
  if (is.null(seasons)) {
    return(2021:2022)
  }
  if (name != "tennis") {
    abort_input(
      "{.arg seasons} applies only to {.val tennis}, not to {.val {name}}.",
      "unused_argument", call
    )
  }
  ok <- is.numeric(seasons) && length(seasons) > 0 &&
    all(seasons %in% 2019:2024) && !anyDuplicated(seasons)
  if (!ok) {
    abort_argument(seasons, "distinct years from 2019 to 2024", "seasons", call)
  }
  sort(as.integer(seasons))
}

# Each study's file, address (NA where there is none), credit and reader.
case_studies <- function() {
  study <- function(file, url, credit, read) {
    list(file = file, url = url, credit = credit, read = read)
  }
  github <- "https://raw.githubusercontent.com/"
  listed <- function(name, credit) {
    study(
      paste0("lists/", name, ".txt"),
      paste0(
        github, "maxjerdee/pairwise-ranking/",
        "eb6f670dd5ca78819d11a839bec45e9c6ae6ba60/data/match_lists/",
        name, ".txt"
      ),
      paste0(credit, ", as listed by Jerdee and Newman (CC BY-NC-SA 4.0)."),
      read_matches
    )
  }
  animals <- function(name, authors) {
    listed(name, paste0(authors, ", through DomArchive (CC BY 4.0)"))
  }
  basketball <- function(read) {
    credit <- "N. Lauga's \"NBA games data\" on Kaggle (licence unclear)."
    study("tables/basketball.csv", NA, credit, read)
  }
  hiring <- "Clauset, Arbesman and Larremore 2015 (CC BY-NC)"
  list(
    dogs = animals("dogs", "Silk et al. 2019"),
    mice = animals("mice", "Williamson et al. 2016"),
    monkeys = animals("monkeys", "Vilette et al. 2020"),
    baboons = animals("baboons", "Franz et al. 2015"),
    cs_depts = listed("cs_depts", hiring),
    business_depts = listed("business_depts", hiring),
    tennis = study(
      "tennis/%d.xlsx", "http://www.tennis-data.co.uk/%1$d/%1$d.xlsx",
      "tennis-data.co.uk.", read_matches
    ),
    chess = listed("chess", "the lichess open database"),
    soccer = listed("soccer", "M. J\u00fcrisoo (CC0)"),
    basketball = basketball(read_study_team_seasons),
    online_chess_gm = study(
      "tables/online_chess_gm.csv", NA,
      paste(
        "Titled Tuesday on Chess.com, from the GitHub repository",
        "Vladislav51/KramnikHypothesis (no licence stated). These games of",
        "2023 stand in for the paper's games of 2024."
      ),
      read_study_chess
    ),
    basketball_teams = basketball(read_study_teams),
    international_football = study(
      "tables/international_football.csv",
      paste0(github, "martj42/international_results/master/results.csv"),
      "M. J\u00fcrisoo, GitHub repository martj42/international_results (CC0).",
      read_study_football
    )
  )
}
