#include "methods/shared/pair_sums/coarse_boundary.h"

#include "methods/shared/pair_sums/pair_sums.h"

#include <numbers>

namespace clusterscope {

CoarseBoundary::CoarseBoundary(const Region& area, double reach, double fineness)
    : mReach(reach), mLength(std::max(reach / fineness, area.perimeter() / 2e6)),
      mSteps(static_cast<std::size_t>(2 * fineness)), mStepsPerSquare(static_cast<double>(mSteps) / (reach * reach)) {
    for (const Polygon& polygon : area.polygons())
        for (const Ring& ring : polygon)
            addRing(ring);
    gatherStretches();
}

void CoarseBoundary::addRing(const Ring& ring) {
    Chord chord{ring.front(), ring.front(), 0};
    for (const Point vertex : ring) {
        const Point last = chord.to;
        const auto parts = static_cast<int>(4 * distance(last, vertex) / mLength) + 1;
        for (int part = 1; part <= parts; ++part) {
            const Point next = part == parts ? vertex : last + (vertex - last) * (1.0 * part / parts);
            chord.bulge += cross(chord.to - chord.from, next - chord.from) / 2;
            chord.to = next;
            if (distance(chord.from, next) >= mLength)
                mChords.push_back(std::exchange(chord, {next, next, 0}));
        }
    }
    mChords.push_back(chord);
}

void CoarseBoundary::gatherStretches() {
    for (std::size_t begin = 0, end = 0; begin < mChords.size(); begin = end) {
        Box bounds;
        for (; end < mChords.size() && (end == begin || distance(mChords[begin].from, mChords[end].to) < mReach / 3);
             ++end) {
            bounds.include(mChords[end].from);
            bounds.include(mChords[end].to);
        }
        mStretches.push_back(
            {bounds.centre(), std::hypot(bounds.width(), bounds.height()) / 2 + 2 * mLength, begin, end});
        mWidest = std::max(mWidest, mStretches.back().radius);
    }
    std::ranges::stable_sort(mStretches, {}, [](const Stretch& stretch) { return stretch.centre.y; });
}

double CoarseBoundary::windingAt(Point centre) const {
    int winding = 0;
    const auto yOf = [](const Stretch& stretch) { return stretch.centre.y; };
    for (auto stretch = std::ranges::lower_bound(mStretches, centre.y - mWidest, {}, yOf);
         stretch != mStretches.end() && yOf(*stretch) <= centre.y + mWidest; ++stretch) {
        for (const Chord& chord : std::span(mChords).subspan(stretch->begin, stretch->end - stretch->begin)) {
            const bool rises = chord.to.y > centre.y;
            if ((chord.from.y > centre.y) != rises && (cross(chord.from - centre, chord.to - centre) > 0) == rises)
                winding += rises ? 1 : -1;
        }
    }
    return winding;
}

bool CoarseBoundary::sharesAbout(Point centre, std::vector<double>& shares) const {
    // A case may lie on a vertex, where no angle is defined.
    centre = centre + Point{0.7548, 0.5698} * (1e-5 * mLength);
    const auto last = static_cast<double>(mSteps + 2);
    const auto yOf = [](const Stretch& stretch) { return stretch.centre.y; };
    double nearest = std::numeric_limits<double>::infinity();
    for (auto stretch = std::ranges::lower_bound(mStretches, centre.y - mReach - mWidest, {}, yOf);
         stretch != mStretches.end() && yOf(*stretch) <= centre.y + mReach + mWidest; ++stretch) {
        if (const Point apart = stretch->centre - centre;
            dot(apart, apart) > (mReach + stretch->radius) * (mReach + stretch->radius))
            continue;
        if (std::isinf(nearest))
            shares.assign(mSteps + 5, 0);
        // These are first the changes from one step to the next.
        double* const changes = shares.data();
        for (const Chord& chord : std::span(mChords).subspan(stretch->begin, stretch->end - stretch->begin)) {
            const Point a = chord.from - centre;
            const Point b = chord.to - centre;
            const double along = dot(a, b);
            const double squared = (dot(a, a) + along + dot(b, b)) * (1.0 / 3);
            nearest = std::min(nearest, squared);
            const double place = squared * mStepsPerSquare;
            if (place >= last)
                continue;
            const double tangent = cross(a, b) / along;
            const double turn = (along > 0 && std::abs(tangent) < 0.1 ? tangent * (1 - tangent * tangent * (1.0 / 3))
                                                                      : std::atan2(cross(a, b), along)) *
                                (0.5 / std::numbers::pi);
            const double bulge = chord.bulge * mStepsPerSquare * std::numbers::inv_pi;
            const auto step = static_cast<std::uint32_t>(place);
            const double beyond = place - step;
            // Step k stands for the ring from k - 1/2 to k + 1/2.
            const double inner = 0.5 * (1 - beyond) * (1 - beyond);
            const double outer = 0.5 * beyond * beyond;
            changes[step] += bulge * (1 - beyond) - turn * inner;
            changes[step + 1] += bulge * (2 * beyond - 1) - turn * (1 - inner - outer);
            changes[step + 2] -= bulge * beyond + turn * outer;
        }
    }
    if (std::isinf(nearest))
        return false;
    double share = nearest > 9 * mLength * mLength ? 1 : windingAt(centre);
    for (double& change : shares)
        change = share += change;
    return true;
}

double CoarseBoundary::shareAt(double squaredRadius, std::span<const double> shares) const {
    const double place = squaredRadius * mStepsPerSquare;
    const auto step = static_cast<std::uint32_t>(place);
    return shares[step] + (place - step) * (shares[step + 1] - shares[step]);
}

CoarseCircles::CoarseCircles(const Region& area, double reach, std::size_t points)
    : mExactReach(reach / 64), mExact(area, mExactReach) {
    for (const double own : {reach, reach / 4, reach / 16}) {
        std::vector<CoarseBoundary>& level = mLevels.emplace_back();
        double fineness = std::clamp(1500 / std::sqrt(expectedPairs(points, own / 4, area.area())), 24.0, 400.0);
        for (; fineness < 1500; fineness *= 3.5)
            level.emplace_back(area, own, fineness);
    }
}

void CoarseCircles::weigh(Point centre, const GatheredPoints& neighbours, double greatest, Scratch& scratch,
                          std::vector<double>& weights) const {
    const auto squares = std::span(neighbours.squaredDistances).first(neighbours.size);
    weights.assign(squares.size(), 1);
    const double least = squares.empty() ? std::numeric_limits<double>::infinity() : std::ranges::min(squares);
    for (const auto& level : mLevels) {
        const double limit = level[0].reach() * level[0].reach() * (1 + 1e-9);
        for (double allowed = 1.75; const CoarseBoundary& boundary : level) {
            if (least > limit || !boundary.sharesAbout(centre, scratch.shares))
                return;
            double heaviest = 0;
            for (std::size_t j = 0; j < squares.size(); ++j)
                if (squares[j] <= limit && squares[j] > limit / 16 * (1 - 2e-9))
                    heaviest =
                        std::max(heaviest,
                                 weights[j] = 1 / std::max(boundary.shareAt(squares[j], scratch.shares), 1 / greatest));
            allowed *= 1.8;
            if (heaviest < allowed)
                break;
        }
    }
    const auto isClose = [&](double square) { return square <= mExactReach * mExactReach; };
    if (!isClose(least))
        return;
    mExact.look(centre, scratch.view);
    GatheredPoints& closest = scratch.closest;
    closest.squaredDistances.assign(squares.size() + PointGrid::padding, least);
    closest.size =
        std::ranges::copy_if(squares, closest.squaredDistances.begin(), isClose).out - closest.squaredDistances.begin();
    auto exact = scratch.circles.of(closest, scratch.view, mExactReach, greatest).begin();
    for (std::size_t j = 0; j < squares.size(); ++j)
        if (isClose(squares[j]))
            weights[j] = *exact++;
}

} // namespace clusterscope
