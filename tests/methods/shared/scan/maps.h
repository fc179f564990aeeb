#pragma once

#include "methods/shared/graphs/graph.h"
#include "methods/shared/scan/scan.h"

#include <functional>

namespace clusterscope::test {

/// Everything that any scan needs of the data.
struct ScanMap {
    AreaCounts counts;
    Places places;
    /// Of the areas, not the cells.
    Graph neighbours;
};

/// A square of areas one unit apart, row by row, each with the same people in every period and no cases yet.
ScanMap squareMap(std::size_t side, std::size_t periods = 1, double people = 1000);

/// A square with few distinct populations, some of them zero; some places are moved, and some onto one another.
ScanMap awkwardMap(std::size_t side, std::size_t periods, double people, Random& random);

/// Gives each person of each cell the risk of its area and period.
void drawCases(ScanMap& map, Random& random, const std::function<double(std::size_t area, std::size_t period)>& risk);
void drawCases(ScanMap& map, Random& random, double risk);

enum class ScanKind { Circular, Elliptic, SpaceTime, Prospective, Flexible, Restricted, Echelon, EchelonEbsmr };

std::string nameOf(ScanKind kind);
ScanResult scanWith(ScanKind kind, const ScanMap& map, const ScanSettings& settings, const Progress& progress = {});

} // namespace clusterscope::test
