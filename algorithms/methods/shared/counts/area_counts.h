#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

namespace clusterscope {

/// Consecutive periods, both ends included.
struct PeriodRun {
    std::size_t first = 0;
    std::size_t last = 0;

    std::size_t length() const { return last - first + 1; }
    bool holds(std::size_t period) const { return period >= first && period <= last; }
    friend bool operator==(const PeriodRun&, const PeriodRun&) = default;
};

/// A number that is known of one case, such as a birth weight or a time of survival.
struct Measurement {
    std::uint32_t cell = 0;
    double value = 0;
    /// The inverse of the value's relative variance.
    double weight = 1;
    /// Whether the time ended without the event.
    bool isCensored = false;
};

/// Counts by area and period, summed over strata. A cell is an area in a period; all areas of the first period come
/// first. Every value is finite and not negative, and a cell that expects no case has none.
struct AreaCounts {
    std::size_t areas = 0;
    std::size_t periods = 1;
    std::vector<double> cases;
    /// Empty when only expected counts, or only cases, were given. With controls it is cases plus controls.
    std::vector<double> population;
    /// Given, or standardised; not rescaled to the total of cases. Empty when only cases were given.
    std::vector<double> expected;
    /// It is empty unless controls were given.
    std::vector<double> controls;
    /// The cells for which a count is unknown. All their values are zero, so they add nothing to any window.
    std::vector<bool> missing;
    /// The same cells by data set, category or covariate, where a scan needs them apart. They add up to the above.
    std::vector<AreaCounts> parts;
    /// Where a scan compares values, there is one measurement for each case.
    std::vector<Measurement> measurements;

    std::size_t cellCount() const { return areas * periods; }
    std::size_t cell(std::size_t area, std::size_t period) const { return period * areas + area; }
    std::size_t areaOf(std::size_t cell) const { return cell % areas; }
    std::size_t periodOf(std::size_t cell) const { return cell / areas; }
    /// The distinct areas of some cells, in ascending order.
    std::vector<std::uint32_t> areasOf(std::span<const std::uint32_t> cells) const;
    /// From the first to the last period of some cells, which are in ascending order.
    PeriodRun runOf(std::span<const std::uint32_t> cells) const {
        return {periodOf(cells.front()), periodOf(cells.back())};
    }
};

/// Counts made of these parts, which have the same cells.
AreaCounts joinedCounts(std::vector<AreaCounts> parts);

/// The counts, their parts and measurements with each cell added to cell newCell(cell) of a map of this size, or
/// dropped where that is beyond it.
AreaCounts regroupedCounts(const AreaCounts& counts, std::size_t areas, std::size_t periods,
                           const std::function<std::size_t(std::size_t)>& newCell);

/// For each area, the sum of the cells' values over all periods.
std::vector<double> sumOverPeriods(std::span<const double> values, std::size_t areas);

/// For each period, the sum of the cells' values over all areas.
std::vector<double> sumOverAreas(std::span<const double> values, std::size_t areas);

/// For each period, the sum of the cells' values over some areas.
std::vector<double> courseOf(std::span<const double> values, std::size_t areas, std::span<const std::uint32_t> chosen);

double totalOf(std::span<const double> values);

} // namespace clusterscope
