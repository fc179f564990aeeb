#include "io/formats/time/stray_times.h"

#include "io/wording/messages.h"

#include <algorithm>
#include <vector>

namespace clusterscope {
namespace {

constexpr std::size_t fewestRowsToJudge = 20;

std::size_t differentTimesIn(std::span<const double> sorted) {
    std::size_t count = sorted.empty() ? 0 : 1;
    for (std::size_t row = 1; row < sorted.size(); ++row)
        count += sorted[row] != sorted[row - 1] ? 1 : 0;
    return count;
}

/// Judges the times at the late end of sorted ones.
class LateStrays {
public:
    LateStrays(std::span<const double> sorted, UsualTimes::Scale scale) : mTimes(sorted), mScale(scale) {}

    /// How many rows come before the strays.
    std::size_t usualRows() const {
        // Strays at the early end would widen the gaps and the span that these are judged by.
        const std::size_t rows = mTimes.size();
        const std::size_t start = rows / 4;
        double longestGap = 0;
        for (std::size_t row = start + 1; row < rows; ++row) {
            const double gap = mTimes[row] - mTimes[row - 1];
            if (row >= rows - rows / 4 && gap > 3 * longestGap && (arePlaceholders(start, row) || areSlips(start, row)))
                return row;
            longestGap = std::max(longestGap, gap);
        }
        return rows;
    }

private:
    bool showsUsualGaps(std::size_t start, std::size_t end) const {
        return differentTimesIn(mTimes.subspan(start, end - start)) >= 5;
    }

    bool arePlaceholders(std::size_t start, std::size_t first) const {
        const double gap = mTimes[first] - mTimes[first - 1];
        // Surveys that are told by their year may well lie some decades apart.
        const double least = !mScale.days         ? std::max(100.0, 20 * (mTimes[first - 1] - mTimes[start]))
                             : *mScale.days > 360 ? 50
                                                  : 20 * 365 / *mScale.days;
        return !mScale.isCompleteTable && gap >= least &&
               (20 * (mTimes.size() - first) <= mTimes.size() || differentTimesIn(mTimes.subspan(first)) <= 3);
    }

    bool areSlips(std::size_t start, std::size_t first) const {
        const double day = 1 / mScale.days.value_or(1);
        const double gap = mTimes[first] - mTimes[first - 1];
        const double spanOfNearest = mTimes[first - 1] - mTimes[first - std::min(first - start, fewestRowsToJudge)];
        if (gap < 60 * day || gap <= 3 * spanOfNearest ||
            mTimes.size() - first > std::max<std::size_t>(2, mTimes.size() / 200) || !showsUsualGaps(start, first))
            return false;
        for (std::size_t row = first + 2; row < mTimes.size(); ++row)
            if (mTimes[row] - mTimes[row - 2] <= 28 * day)
                return false;
        return true;
    }

    std::span<const double> mTimes;
    UsualTimes::Scale mScale;
};

} // namespace

UsualTimes UsualTimes::of(std::span<const double> times, Scale scale) {
    std::vector<double> sorted;
    std::ranges::copy_if(times, std::back_inserter(sorted), [](double time) { return !std::isnan(time); });
    if (sorted.size() < fewestRowsToJudge)
        return {};
    std::ranges::sort(sorted);
    UsualTimes usual;
    if (const std::size_t rows = LateStrays(sorted, scale).usualRows(); rows < sorted.size())
        usual.last = sorted[rows - 1];
    std::ranges::reverse(sorted);
    std::ranges::transform(sorted, sorted.begin(), std::negate());
    if (const std::size_t rows = LateStrays(sorted, scale).usualRows(); rows < sorted.size())
        usual.first = -sorted[rows - 1];
    return usual;
}

UsualTimes::Scale UsualTimes::scaleOfNumbers(std::span<const double> times) {
    const auto years = std::ranges::count_if(times, [](double time) { return time >= 1800 && time < 2200; });
    const auto known = std::ranges::count_if(times, [](double time) { return !std::isnan(time); });
    return {4 * years >= 3 * known ? std::optional(365.25) : std::nullopt};
}

Finding strayTimeDoubt(const QString& place, const QString& text, std::size_t rows, bool canGiveBounds) {
    return Finding::doubt(
        canGiveBounds ? trn("%1 is %2, far from the other times, as a mistyped time or a placeholder would be. It was "
                            "set aside, with %n such row in all. Correct them, or to keep them give START or END.",
                            "%1 is %2, far from the other times, as a mistyped time or a placeholder would be. It was "
                            "set aside, with %n such rows in all. Correct them, or to keep them give START or END.",
                            rows, place, text)
                      : trn("%1 is %2, far from the other times, as a mistyped time or a placeholder would be. It was "
                            "set aside, with %n such row in all. Correct them.",
                            "%1 is %2, far from the other times, as a mistyped time or a placeholder would be. It was "
                            "set aside, with %n such rows in all. Correct them.",
                            rows, place, text));
}

} // namespace clusterscope
