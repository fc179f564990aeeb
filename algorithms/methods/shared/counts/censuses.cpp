#include "methods/shared/counts/censuses.h"

#include <algorithm>
#include <cmath>

namespace clusterscope {

Censuses::Censuses(std::span<const std::pair<double, double>> times) {
    for (const auto& [from, to] : times)
        mKnots.insert(mKnots.end(), {from, to});
}

double Censuses::integral(std::span<const double> values, double from, double to) const {
    double sum = 0;
    for (auto next = static_cast<std::size_t>(std::ranges::upper_bound(mKnots, from) - mKnots.begin()); from < to;
         ++next) {
        const double end = next < mKnots.size() ? std::min(mKnots[next], to) : to;
        if (next == 0 || next == mKnots.size())
            sum += (end - from) * (next == 0 ? values.front() : values.back());
        else if (end > from)
            sum += (end - from) * std::lerp(values[(next - 1) / 2], values[next / 2],
                                            ((from + end) / 2 - mKnots[next - 1]) / (mKnots[next] - mKnots[next - 1]));
        from = end;
    }
    return sum;
}

} // namespace clusterscope
