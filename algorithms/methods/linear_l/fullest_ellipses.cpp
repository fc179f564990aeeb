#include "methods/linear_l/linear_l.h"

#include <algorithm>

namespace clusterscope {

std::vector<FullEllipse> fullestEllipses(const LinearCurves& curves, std::size_t most) {
    if (curves.envelope && curves.verdict(curves.strongest) != Departure::Above)
        return {};
    constexpr std::size_t mostTried = 2000;
    const std::vector<Ellipse>& ellipses = curves.strongestEllipses;
    std::vector<FullEllipse> tried;
    for (std::size_t index = 0; index < ellipses.size(); index += (ellipses.size() - 1) / mostTried + 1) {
        const auto isInside = [&](const Ellipse& other) { return ellipses[index].contains(other.centre); };
        tried.push_back({index, static_cast<std::size_t>(std::ranges::count_if(ellipses, isInside))});
    }
    std::ranges::sort(tried, std::greater(),
                      [&](const FullEllipse& one) { return std::pair(one.points, ellipses[one.index].centre); });

    std::vector<FullEllipse> chosen;
    for (const FullEllipse& one : tried) {
        if (chosen.size() == most || one.points < 3 || 10 * one.points < tried.front().points)
            break;
        const Ellipse& own = ellipses[one.index];
        if (std::ranges::none_of(chosen, [&](const FullEllipse& fuller) {
                const Ellipse& other = ellipses[fuller.index];
                return other.scaled(2).contains(own.centre) || own.scaled(2).contains(other.centre);
            }))
            chosen.push_back(one);
    }
    return chosen;
}

} // namespace clusterscope
