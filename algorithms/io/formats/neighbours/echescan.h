#pragma once

#include "io/formats/neighbours/neighbour_list.h"
#include "io/wording/translation.h"

// The input files of EcheScan (Kurihara, Ishioka and Kajinishi 2020), each with one line for each area, in one order.
// Columns may be set off by tabs, spaces, commas or semicolons. Messages begin with `label` and the line.
namespace clusterscope {

/// An area's name, then the row numbers of its neighbours. Refuses a number that is no row, and a one-way link.
NeighbourList parseEcheScanNeighbours(const QString& text, const QString& label = tr("The file"));

/// One value for each of the `areas`, under an optional heading; NaN where it is missing.
std::vector<double> parseEcheScanValues(const QString& text, std::size_t areas, const QString& label = tr("The file"));

struct EcheScanCounts {
    std::vector<double> cases;
    std::vector<double> expected;
};

/// The same for cases and expected cases, which must not be negative.
EcheScanCounts parseEcheScanCounts(const QString& text, std::size_t areas, const QString& label = tr("The file"));

} // namespace clusterscope
