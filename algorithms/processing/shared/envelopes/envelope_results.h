#pragma once

#include "io/table/table.h"
#include "methods/shared/simulation/envelope.h"

#include <optional>

/// A test of a curve, as columns and as a word.
namespace clusterscope {

/// Adds sim_mean, lower, upper, glob_lower and glob_upper, which are NULL without an envelope.
void addEnvelopeColumns(Table& table, const std::optional<Envelope>& envelope);

/// A curve of a K function, and its test.
struct TestedCurve {
    std::span<const double> distances;
    std::span<const double> values;
    const std::optional<Envelope>& envelope;
};

/// What the global bounds say at each distance; null without them.
std::vector<QString> patternsAlong(const TestedCurve& curve);

/// "clustered", "dispersed" or "random".
QString patternName(Departure departure);
/// The same for a whole curve by the global test, and "mixed" where it leaves the bounds on both sides. A null string
/// without an envelope.
QString patternOfCurve(std::span<const double> curve, const std::optional<Envelope>& envelope, double alpha);

} // namespace clusterscope
