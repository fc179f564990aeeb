#include "methods/shared/counts/suppression.h"

#include <algorithm>

namespace clusterscope {
namespace {

/// Blanks more of the cells from `first` to before `end`, until their total gives none of the blanks away.
void suppressBesideTotal(const AreaCounts& counts, double least, std::size_t first, std::size_t end,
                         std::vector<bool>& isBlank) {
    std::vector<std::size_t> shown;
    double blanks = 0;
    double sum = 0;
    for (std::size_t cell = first; cell < end; ++cell) {
        if (counts.cases[cell] == 0)
            continue;
        if (isBlank[cell]) {
            ++blanks;
            sum += counts.cases[cell];
        } else {
            shown.push_back(cell);
        }
    }
    const auto isSafe = [&] {
        return blanks == 0 || (blanks >= 2 && sum >= least && sum != blanks && sum != blanks * (least - 1));
    };
    std::ranges::stable_sort(shown, {}, [&](std::size_t cell) { return counts.cases[cell]; });
    for (auto next = shown.begin(); next != shown.end() && !isSafe(); ++next) {
        isBlank[*next] = true;
        ++blanks;
        sum += counts.cases[*next];
    }
    if (!isSafe())
        for (std::size_t cell = first; cell < end; ++cell)
            isBlank[cell] = counts.missing.empty() || !counts.missing[cell];
}

} // namespace

std::vector<bool> cellsToSuppress(const AreaCounts& counts, double least) {
    std::vector<bool> isBlank(counts.cellCount());
    for (std::size_t cell = 0; cell < isBlank.size(); ++cell)
        isBlank[cell] = counts.cases[cell] > 0 && counts.cases[cell] < least;
    for (std::size_t period = 0; period < counts.periods; ++period)
        suppressBesideTotal(counts, least, counts.cell(0, period), counts.cell(0, period + 1), isBlank);
    suppressBesideTotal(counts, least, 0, counts.cellCount(), isBlank);
    return isBlank;
}

} // namespace clusterscope
