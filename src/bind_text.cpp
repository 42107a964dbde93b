// The checks of text, for R.
#include "convert.h"
#include "text/rows.h"

using namespace pairkern;

// [[Rcpp::export(rng = false)]]
bool cpp_is_regular_text(const std::string& path) {
  return is_regular_text(path, RRuntime());
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_survey_rows(const std::string& path, char delim, int width,
                           int skip) {
  const Survey survey =
      survey_rows(path, delim, as_count(width, "width"), skip, RRuntime());
  const auto odd = [&](int Row::*part) {
    Rcpp::IntegerVector values(survey.odd.size());
    std::transform(survey.odd.begin(), survey.odd.end(), values.begin(),
                   [&](const Row& row) { return row.*part; });
    return values;
  };
  using Rcpp::Named;
  return Rcpp::List::create(
      Named("regular") = survey.regular, Named("forms") = survey.forms,
      Named("quoted") = survey.quoted, Named("line") = odd(&Row::line),
      Named("begin") = odd(&Row::begin), Named("size") = odd(&Row::size),
      Named("kept") = odd(&Row::kept), Named("filled") = odd(&Row::filled),
      Named("fields") = odd(&Row::fields));
}
