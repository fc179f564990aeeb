#pragma once

#include "io/table/table.h"
#include "methods/shared/simulation/envelope.h"

#include <optional>

/// A test of a curve, as columns and as a word.
namespace clusterscope {

/// Adds sim_mean, lower, upper, glob_lower and glob_upper, which are NULL without an envelope.
void addEnvelopeColumns(Table& table, const std::optional<Envelope>& envelope);

/// "clustered", "dispersed" or "random".
QString patternName(Departure departure);
/// The same for a whole curve by the global test, and "mixed" where it leaves the bounds on both sides. A null string
/// without an envelope.
QString patternOfCurve(std::span<const double> curve, const std::optional<Envelope>& envelope, double alpha);

} // namespace clusterscope
