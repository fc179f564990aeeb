#pragma once

#include "io/table/table.h"
#include "io/wording/cluster_label.h"

#include <optional>

/// How the front page of a report writes risks, so that all methods do it alike.
namespace clusterscope {

/// Gives "2.4 (1.6 to 3.4)".
QString ratioWithInterval(double ratio, const RatioInterval& interval);
/// The column of cases over expected cases, with their interval if there is one.
Entry ratioEntry(double ratio, const std::optional<RatioInterval>& interval);
/// For a column of p-values: "0.012", or "< 0.0001".
QString briefPValue(double p);
/// For a column of expected cases. One under 1 keeps two digits.
double roundedToTenths(double expected);

} // namespace clusterscope
