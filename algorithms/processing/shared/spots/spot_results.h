#pragma once

#include "processing/shared/spots/spot_study.h"
#include "ui/charts/spot_classes.h"

namespace clusterscope {

/// Doubts normal p-values, and simulations too few for the correction to leave anything.
void doubtSpotTest(const Run& run, const SpotInputs& inputs, std::span<const LocalStatistic> statistics);

/// Says for a verdict what chance meant, and how the many tests were allowed for.
QString spotTestText(const Run& run, const SpotInputs& inputs, const SpotStudy& study);

/// Begins a methods paragraph with the data, the neighbours and how rates were standardised.
void describeSpotStudy(Report& report, const Run& run, const SpotInputs& inputs, const SpotStudy& study);

/// Ends it with the test of each area, and how the many tests were allowed for.
void describeLocalTests(Report& report, const Run& run, const SpotInputs& inputs);

/// Gives "3 hot spots", or "no hot spot".
QString hotSpotsText(std::size_t count);

/// Simes's p-value for there being any spot at all.
double leastQOf(std::span<const LocalStatistic> statistics);

/// Adds the columns std_value, std_lag and quadrant, which the explorer reads.
void addScatterColumns(Table& table, std::span<const LocalStatistic> statistics);
/// Adds the columns gi_z, p_value, q_value and bin.
void addSpotColumns(Table& table, std::span<const LocalStatistic> statistics, SpotCorrection correction);

/// Classes in the order of their legend, and each area's.
struct SpotMap {
    std::vector<SpotClass> classes;
    /// It is beyond the classes for an area that was not tested.
    std::vector<std::size_t> classOf;

    static SpotMap ofBins(std::span<const LocalStatistic> statistics, SpotCorrection correction);
    static SpotMap ofQuadrants(std::span<const LocalStatistic> statistics,
                               const std::function<bool(const LocalStatistic&)>& isMarked);

    /// Styles by a field or an expression that gives the classes' values. The plain cells of a grid let the map show
    /// through, and plain lines are thin and grey.
    VectorStyle style(const QString& field, const SpotStudy& study) const;
    /// Maps the areas from `first` on, and names those in `notable` before others. Its legend has the classes that
    /// occur.
    Chart chart(const SpotStudy& study, const QString& title, int width, std::size_t first = 0,
                std::span<const std::uint32_t> notable = {}) const;
    std::size_t count(std::size_t index) const { return std::ranges::count(classOf, index); }
};

/// Whether the areas are anywhere, and not the rows of a plain table.
bool canBeMapped(const SpotStudy& study);

/// The name of an area, or where a cell of a grid is.
QString placeName(const SpotStudy& study, std::size_t area);

/// Says where some areas are, by at most `most` names: "in Upton and 3 more areas", or "in the north".
QString whereSpotsAre(const SpotStudy& study, std::span<const std::uint32_t> areas, int most);

} // namespace clusterscope
