// A stand-in for results with many rows to a cell.
#pragma once

#include "latent/odds.h"

namespace pairkern {

// The same cells with a row each, and one more for each covariate. Its
// likelihood has the same slopes and curvatures at the sides and the parameters
// as they stand. There must be no margins.
CellList condensed(const CellList& list, CellOdds& odds, const Placed& sides);

}  // namespace pairkern
