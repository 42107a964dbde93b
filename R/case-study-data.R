#' The data and kernels of the case studies
#'
#' `case_study_kernel()` gives the kernel learned from one of the paper's eleven
#' data sets, to hold fixed where your matches are too few. It assumes that your
#' players differ about as much as those did. `case_study_data()` reads the
#' matches, which do not ship with the package. Credit the source, and check its
#' terms: several forbid commercial use.
#'
#' @section Data sets:
#' * `"dogs"`, `"mice"`, `"monkeys"`, `"baboons"`: Silk et al. 2019, Williamson
#'   et al. 2016, Vilette et al. 2020 and Franz et al. 2015, through DomArchive
#'   (CC BY 4.0).
#' * `"cs_depts"`, `"business_depts"`: Clauset, Arbesman and Larremore 2015 (CC
#'   BY-NC).
#' * `"chess"`: the lichess open database.
#' * `"soccer"`: M. J&uuml;risoo (CC0).
#' * `"tennis"`: tennis-data.co.uk, with Pinnacle's odds in `PSW` and `PSL`.
#' * `"basketball"`: N. Lauga's "NBA games data" on Kaggle (licence unclear).
#' * `"online_chess_gm"`: Chess.com's Titled Tuesday of 2023, standing in for
#'   the paper's 2024, from the GitHub repository Vladislav51/KramnikHypothesis
#'   (no licence stated). It keeps its draws, and white is `player1`.
#'
#' The first eight are as listed by Jerdee and Newman (CC BY-NC-SA 4.0).
#' `"basketball_teams"` and `"international_football"` have no kernel; they
#' follow teams across years, with home advantage.
#'
#' @section Files:
#' They are read from the folder that `PAIRKERN_DATA` names, as `lists/NAME.txt`
#' (a winner and a loser a line), `tennis/YEAR.xlsx` and `tables/NAME.csv`.
#' Without it they are downloaded into `tools::R_user_dir("pairkern", "cache")`,
#' from their sources or from the option `pairkern.data_url`. You must supply
#' `basketball.csv` (`date`, `season`, `home`, `away`, `home_points`,
#' `away_points`) and `online_chess_gm.csv` (`date`, `white`, `black`, `result`)
#' yourself.
#'
#' @param name A string: one of the data sets.
#' @param seasons For tennis, whole numbers from 2019 to 2024. `NULL` is 2021
#'   and 2022.
#' @return Matches or a kernel, with the credit in the attribute `"source"`.
#' @order 1
#' @export
#' @examples
#' case_study_kernel("dogs")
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
