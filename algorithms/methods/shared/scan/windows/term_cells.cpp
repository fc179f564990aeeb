#include "methods/shared/scan/windows/term_cells.h"

namespace clusterscope {

TermCells::TermCells(const Evidence& evidence, std::size_t areas, std::size_t firstPeriod)
    : evidence(evidence), isOnePeriod(evidence.observed().size() == areas * evidence.width()), starts{0} {
    const std::size_t width = evidence.width();
    const std::size_t count = evidence.observed().size() / width;
    const auto termsOf = [&](std::size_t cell) { return evidence.observed().subspan(cell * width, width); };
    std::vector<bool> isListed(count);
    for (std::size_t cell = firstPeriod * areas; cell < count; ++cell) {
        isListed[cell] = isOnePeriod || std::ranges::any_of(termsOf(cell), [](double term) { return term != 0; });
        if (isListed[cell] && (periods.empty() || periods.back() != cell / areas))
            periods.push_back(cell / areas);
    }
    for (std::size_t area = 0; area < areas; ++area) {
        for (std::uint32_t row = 0; row < periods.size(); ++row) {
            if (const std::size_t cell = periods[row] * areas + area; isListed[cell]) {
                cells.push_back(static_cast<std::uint32_t>(cell));
                rows.push_back(row);
                std::ranges::copy(termsOf(cell), std::back_inserter(terms));
            }
        }
        starts.push_back(cells.size());
    }
}

PeriodRun TermCells::endsIn(std::size_t row) const {
    return {periods[row], row + 1 < periods.size() ? periods[row + 1] - 1 : RunLimits::anyPeriod.last};
}

std::vector<RunFan> TermCells::fansOf(const Durations& durations) const {
    const auto rowFrom = [&](std::size_t period) {
        return static_cast<std::size_t>(std::ranges::lower_bound(periods, period) - periods.begin());
    };
    std::vector<RunFan> fans;
    for (std::size_t row = 0; row < periods.size() && durations.shortest <= durations.longest; ++row) {
        const std::size_t earliestEnd = std::max({endsIn(row).first, durations.ends.first, durations.shortest - 1,
                                                  durations.prospective ? durations.periods - 1 : 0});
        const std::size_t latestEnd = std::min({endsIn(row).last, durations.ends.last, durations.periods - 1});
        if (latestEnd < earliestEnd)
            continue;
        const std::size_t earliest =
            std::max(earliestEnd + 1 - std::min(durations.longest, earliestEnd + 1), durations.starts.first);
        const std::size_t latest = std::min({latestEnd + 1 - durations.shortest, durations.starts.last, periods[row]});
        if (earliest <= latest)
            fans.push_back({rowFrom(earliest), rowFrom(latest), row});
    }
    if (durations.includesWhole && !periods.empty())
        fans.push_back({0, 0, periods.size() - 1});
    return fans;
}

PeriodRun TermCells::firstRunOf(PeriodRun rows, const Durations& durations) const {
    const Durations alike = durations.limitedTo(
        {{rows.first > 0 ? periods[rows.first - 1] + 1 : 0, periods[rows.first]}, endsIn(rows.last)});
    for (std::size_t length = alike.shortest; length <= alike.longest; ++length)
        if (const auto [first, end] = alike.startsOf(length); first < end)
            return {first, first + length - 1};
    return {0, durations.periods - 1};
}

} // namespace clusterscope
