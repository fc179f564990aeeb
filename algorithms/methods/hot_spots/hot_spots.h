#pragma once

#include "methods/shared/graphs/compared_areas.h"
#include "methods/shared/simulation/simulation.h"

/// Hot and cold spots: Getis and Ord's Gi* and Anselin's local Moran, from one test.
///
///     for (const LocalStatistic& area : findHotSpots(ComparedAreas({values}, neighbours), {9999}))
///         isHot = area.spot(0.05, SpotCorrection::FalseDiscoveryRate) > 0;
namespace clusterscope {

enum class SpotCorrection { FalseDiscoveryRate, None };

/// An area's own value, then its neighbours' mean, as above the mean of all or not.
enum class Quadrant : std::uint8_t { HighHigh, LowLow, HighLow, LowHigh };

struct LocalStatistic {
    /// Its score, and the mean of its neighbours'.
    double score = 0;
    double lag = 0;
    /// Gi*; NaN where every other area is a neighbour.
    double giZ = 0;
    /// Of both statistics: they rise and fall with the sum of the neighbours, given the area's own value.
    double pValue = 1;
    /// Benjamini and Hochberg's.
    double qValue = 1;
    /// Whether the smaller tail is that of high sums.
    bool isUpperTail = false;

    bool isTested() const { return !std::isnan(pValue); }
    double localI() const { return score * lag; }
    Quadrant quadrant() const {
        if (score > 0)
            return lag > 0 ? Quadrant::HighHigh : Quadrant::HighLow;
        return lag > 0 ? Quadrant::LowHigh : Quadrant::LowLow;
    }
    bool isSignificant(double alpha, SpotCorrection correction) const {
        return (correction == SpotCorrection::None ? pValue : qValue) <= alpha * (1 + 1e-12);
    }
    /// 1 for a hot spot at that level, -1 for a cold one, and otherwise 0. Gi* must have the tail's sign.
    int spot(double alpha, SpotCorrection correction) const {
        return isSignificant(alpha, correction) && (isUpperTail ? giZ > 0 : giZ < 0) ? (isUpperTail ? 1 : -1) : 0;
    }
    /// 3, 2 or 1 with that sign at 0.01, 0.05 and 0.10.
    int bin(SpotCorrection correction) const {
        return spot(0.01, correction) + spot(0.05, correction) + spot(0.1, correction);
    }
};

/// The p-value is by conditional permutation: an area keeps its value, and its neighbours are drawn without replacement
/// from all the others. It is twice the smaller tail, with ties in both. Without simulations it is normal, from Gi*.
///
/// Where few cases are expected, a rate's score mostly tells how many people live there, and populous areas lie
/// together. So for neighbours that expect under 10, the p-value is at least that of their cases as a Poisson count.
///
/// All areas take their neighbours from the start of the same draw, passing over themselves, as in GeoDa. So a
/// replicate costs as much as the largest neighbourhood, and not as much as the map.
std::vector<LocalStatistic> findHotSpots(const ComparedAreas& areas, const Simulation& simulation,
                                         const Progress& progress = {});

/// The same for any neighbourhoods, given each one's size and the sum of its scores. It leaves the q-values.
struct Neighbourhood {
    std::uint32_t size = 0;
    double sum = 0;
    /// Both 0 unless the scores are of rates.
    double cases = 0;
    double expected = 0;

    Neighbourhood& operator+=(const Neighbourhood& more) {
        return *this = {size + more.size, sum + more.sum, cases + more.cases, expected + more.expected};
    }
};
std::vector<LocalStatistic> testNeighbourhoods(std::span<const double> scores, std::span<const Neighbourhood> around,
                                               const Simulation& simulation, const Progress& progress = {});

/// What one area adds to a neighbourhood.
Neighbourhood asNeighbour(const ComparedAreas& areas, std::size_t area);
std::vector<Neighbourhood> neighbourhoodsOf(const ComparedAreas& areas);

/// The statistics of the compared areas, at their places among `count` areas. The others are all NaN.
std::vector<LocalStatistic> amongAll(std::span<const LocalStatistic> statistics, const ComparedAreas& areas,
                                     std::size_t count);

/// Sets the q-values of those with a p-value, all taken as one family.
void adjustForFalseDiscoveries(std::span<LocalStatistic> statistics);

} // namespace clusterscope
