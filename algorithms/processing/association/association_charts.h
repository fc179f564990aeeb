#pragma once

#include "processing/association/association_answer.h"
#include "ui/charts/plot.h"

namespace clusterscope {

/// As a report has it, such as "Together" for a pair of groups and "Close" for another layer.
QString relationLabel(const AssociationStudy& study, Relation relation);

/// The same for a pair, which is unsure if it would be significant alone but is not among the many.
QString findingLabel(const AssociationAnswer& answer, const Association& pair);

/// A pair's curve over its envelopes. A cross K is drawn as L, beside which the envelopes are wide enough to see.
Plot plotOfPair(const AssociationAnswer& answer, const Association& pair);

/// Adds the front chart: the pattern of a pair, and what it is compared with.
void addMapOfPair(Report& report, const AssociationStudy& study, const Association& pair);
/// Adds the front chart: a table of group by group. Of many groups it has those in the first of the `ranked` pairs.
void addMatrixOfPairs(Report& report, const AssociationAnswer& answer, std::span<const Association* const> ranked);

} // namespace clusterscope
