#include "io/formats/time/time_kind.h"

#include "io/formats/time/dates.h"

#include <algorithm>
#include <cmath>

namespace clusterscope {

bool isWholeBetween(const QString& cell, double least, double most) {
    const auto number = parsePlainNumber(cell);
    return number && *number == std::floor(*number) && *number >= least && *number <= most;
}

TimeKind TimeKind::of(const QString& name, const std::vector<QString>& distinct) {
    const auto allBetween = [&](double least, double most) {
        return std::ranges::all_of(distinct, [&](const QString& cell) { return isWholeBetween(cell, least, most); });
    };
    const auto isDate = [](const QString& cell) { return !parsePlainNumber(cell) && looksLikeDate(cell); };
    if (std::ranges::any_of(distinct, isDate) || allBetween(18000101, 21991231) || holdsDatesAsNumbers(name, distinct))
        return {Form::Dates};
    if (const std::optional<YearParts> parts = YearParts::of(name, distinct))
        return {Form::Parts, parts};
    // The next after 202412 or 202452 is not one more.
    return {allBetween(-1e12, 1e12) && !std::ranges::all_of(distinct, looksLikeYearAndPart) ? Form::WholeNumbers
                                                                                            : Form::Other};
}

} // namespace clusterscope
