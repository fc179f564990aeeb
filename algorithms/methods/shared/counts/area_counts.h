#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace clusterscope {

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
    /// Empty unless given.
    std::vector<double> controls;
    /// The cells for which a count is unknown. All their values are zero, so they add nothing to any window.
    std::vector<bool> missing;

    std::size_t cellCount() const { return areas * periods; }
    std::size_t cell(std::size_t area, std::size_t period) const { return period * areas + area; }
    std::size_t areaOf(std::size_t cell) const { return cell % areas; }
    std::size_t periodOf(std::size_t cell) const { return cell / areas; }
};

/// For each area, the sum of the cells' values over all periods.
std::vector<double> sumOverPeriods(std::span<const double> values, std::size_t areas);

double totalOf(std::span<const double> values);

} // namespace clusterscope
