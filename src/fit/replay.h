// Skills with drift as they stood before each day's matches.
#pragma once

#include <vector>

#include "fit/posterior.h"

namespace pairkern {

// `day` is by variable. Fills the column of each one from day `from` on with
// its marginal given the matches of earlier days alone.
void replay(Posterior& posterior, const Model& model, const Vector& day,
            double from, const Runtime& runtime, Eigen::Ref<Matrix> masses);

}  // namespace pairkern
