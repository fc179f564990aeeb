#pragma once

#include "methods/shared/scan/baseline.h"
#include "methods/shared/scan/windows/circles.h"
#include "methods/shared/scan/windows/cylinder_windows.h"
#include "methods/shared/scan/windows/rings.h"
#include "methods/shared/scan/windows/term_cells.h"

namespace clusterscope {

inline constexpr double leastCasesInCircle = 2;

/// A window of the data.
struct Cylinder {
    static constexpr std::uint32_t wholeMap = std::numeric_limits<std::uint32_t>::max();

    double statistic = 0;
    std::uint32_t centre = 0;
    /// The first of its areas, and their number; none if there is no such window.
    std::uint32_t nearest = 0;
    std::size_t areas = 0;
    WindowShape shape;
    double reach = 0;
    PeriodRun run;
    /// Of equally likely windows, the one with the lower numbers is better, and then the one about the earlier centre.
    std::pair<std::size_t, std::uint32_t> precedence;

    friend bool operator<(const Cylinder& a, const Cylinder& b) {
        return std::tuple(a.statistic, b.precedence, b.centre) < std::tuple(b.statistic, a.precedence, a.centre);
    }
};

/// Finds the best cylinders of the data. Its arguments must outlive it, and any thread may use it.
class CylinderSearch {
public:
    CylinderSearch(const AreaCounts& counts, const Places& places, const ScanSettings& settings,
                   const CylinderWindows& windows);

    const ScanBaseline& baseline() const { return mBaseline; }
    const CircleMap& map() const { return mMap; }
    const CircleRules& rules() const { return mRules; }
    /// The shares up to which lists are made, in ascending order: the Gini coefficient's, or else only the limit.
    std::span<const double> listedShares() const { return mShares; }

    /// Improves a centre's best for each of the listed shares with the windows that the grower has just returned.
    void scan(std::span<const WindowStep> steps, const CircleGrower& grower, const PenalisedShape& shape,
              std::span<Cylinder> bests, const Progress& progress) const;
    /// The best about a centre, up to the largest share, that beats `least` and holds no area that `isTaken`.
    Cylinder bestAbout(std::uint32_t centre, const Durations& durations, double least,
                       const std::function<bool(std::uint32_t)>& isTaken, const Progress& progress) const;
    /// All areas as one window, of which only the last step is judged.
    std::vector<WindowStep> wholeMap() const;
    Cylinder bestOfWholeMap(const Progress& progress) const;

private:
    /// Improves bests[i] with the first ends[i] steps.
    void scanChain(std::span<const WindowStep> steps, std::span<const std::size_t> ends, const PenalisedShape& shape,
                   const Durations& durations, const CircleGrower* grower, std::span<Cylinder> bests,
                   const Progress& progress) const;

    const CylinderWindows& mWindows;
    ScanBaseline mBaseline;
    CircleMap mMap;
    CircleRules mRules;
    std::vector<double> mShares;
    /// For each of those; empty where the data's windows are the replicates'.
    std::vector<CircleLimits> mListedLimits;
    /// These are totals of the cases, or of the evidence's terms where there is evidence.
    RunningTotals mObserved;
    RunningTotals mExpected;
    /// It is set only where cutting the windows into rings saves time.
    std::optional<RingCutter> mCutter;
    /// It is set where there is evidence over time, whose runs are sifted in vector lanes.
    std::optional<TermCells> mTermCells;
};

} // namespace clusterscope
