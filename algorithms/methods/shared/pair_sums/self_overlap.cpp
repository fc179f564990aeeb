#include "methods/shared/pair_sums/self_overlap.h"

#include "methods/shared/control/parallel.h"

namespace clusterscope {
namespace {

constexpr std::size_t scanLines = 2048;

/// Where equally spaced lines in one direction cross the boundary, measured along them; not in order.
std::vector<std::vector<double>> crossingsAlong(Point along, const Region& area) {
    const Point origin = area.bounds().centre();
    const auto turned = [&](Point point) { return Point{dot(along, point - origin), cross(along, point - origin)}; };
    Box extent;
    for (const Segment& edge : area.edges())
        extent.include(turned(edge.from));
    const auto lineOf = [&](Point point) { return (point.y - extent.yMin) / extent.height() * scanLines - 0.5; };

    std::vector<std::vector<double>> crossings(scanLines);
    for (const Segment& edge : area.edges()) {
        Point low = turned(edge.from);
        Point high = turned(edge.to);
        if (low.y > high.y)
            std::swap(low, high);
        const double first = lineOf(low);
        const double last = lineOf(high);
        for (auto line = static_cast<int>(std::ceil(first)); line < last; ++line)
            crossings[line].push_back(low.x + (high.x - low.x) * (line - first) / (last - first));
    }
    return crossings;
}

/// The overlap is the sum over the lines of that of each line's chords with themselves. For one line it falls at first
/// by the number of chords, and its slope changes by one whenever the shift carries one crossing past another.
void tabulateDirection(Point along, const Region& area, double ringsPerUnit, std::span<float> shares) {
    std::vector<double> slopeChanges(shares.size());
    std::vector<double> offsetChanges(shares.size());
    double length = 0;
    double slope = 0;
    for (std::vector<double>& line : crossingsAlong(along, area)) {
        std::ranges::sort(line);
        slope -= static_cast<double>(line.size()) / 2;
        for (std::size_t a = 0; a < line.size(); ++a) {
            if (a % 2 == 1)
                length += (line[a] - line[a - 1]) * ringsPerUnit;
            for (std::size_t b = a + 1; b < line.size(); ++b) {
                const double gap = (line[b] - line[a]) * ringsPerUnit;
                if (gap >= static_cast<double>(shares.size()))
                    break;
                const double sign = (b - a) % 2 == 1 ? 1 : -1;
                slopeChanges[static_cast<std::size_t>(gap)] += sign;
                offsetChanges[static_cast<std::size_t>(gap)] -= sign * gap;
            }
        }
    }
    double offset = length;
    for (std::size_t ring = 0; ring < shares.size(); ++ring) {
        shares[ring] = length > 0 ? static_cast<float>((offset + slope * static_cast<double>(ring)) / length) : 1;
        slope += slopeChanges[ring];
        offset += offsetChanges[ring];
    }
}

} // namespace

SelfOverlap::SelfOverlap(const Region& area, double reach, const Progress& progress)
    : mPerSide{1 / area.bounds().width(), 1 / area.bounds().height()} {
    if (area.isBox())
        return;
    // The overlap has creases as close together as the area is narrow.
    const auto fineness = static_cast<int>(std::min(1 + reach * area.perimeter() / area.area() / 5, 8.0));
    mDirections = 512 * fineness;
    mRingsPerUnit = 128 * fineness / reach;
    mStride = 128 * fineness + 2;
    mTable.resize((mDirections + 1) * mStride);
    // The directions are (x, 1 - |x|) for equal steps of x from -1 to 1, which takes no trigonometry to look up.
    parallelFor(mDirections + 1, progress, [&](std::size_t direction) {
        const double x = 2 * static_cast<double>(direction) / mDirections - 1;
        const Point along{x, 1 - std::abs(x)};
        tabulateDirection(along * (1 / distance(along, {})), area, mRingsPerUnit,
                          std::span(mTable).subspan(direction * mStride, mStride));
    });
}

double SelfOverlap::interpolate(Point shift) const {
    // Opposite shifts overlap alike.
    const double x = (shift.y < 0 ? -shift.x : shift.x) / (std::abs(shift.x) + std::abs(shift.y));
    const double turn = (x + 1) * (mDirections / 2.0);
    const double radius = distance(shift, {}) * mRingsPerUnit;
    const int direction = std::min<int>(static_cast<int>(turn), mDirections - 1);
    const auto ring = static_cast<int>(radius);
    const auto onRay = [&](int ray) {
        const float* values = &mTable[ray * mStride + ring];
        return values[0] + (values[1] - values[0]) * (radius - ring);
    };
    return onRay(direction) + (onRay(direction + 1) - onRay(direction)) * (turn - direction);
}

} // namespace clusterscope
