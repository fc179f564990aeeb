#pragma once

#include "methods/association/association.h"

/// Clumped patterns in a square of 1,000, on which the false alarms and the power of association are measured.
namespace clusterscope::test {

/// A star with 40 uneven corners and a hole, which fills about half of the square.
Region raggedPlot();

/// A Thomas process: about so many clumps in the square, each of about so many points with that standard deviation.
struct Clumps {
    double count = 20;
    double points = 8;
    double spread = 25;
};

/// What the first pattern is compared with.
enum class Partner { Points, Streams };

/// The share of maps on which the test rejects at 5%, with 99 shifts and 25 distances. A share `link` of the first
/// pattern's clumps lies at a clump of the other, or on a stream; with 0 they are independent.
double shareOfAssociations(const Region& area, Partner partner, const Clumps& clumps, double link, int maps);

} // namespace clusterscope::test
