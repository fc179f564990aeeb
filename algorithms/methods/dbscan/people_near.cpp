#include "methods/dbscan/people_near.h"

#include "methods/shared/population/spread_people.h"

namespace clusterscope {

PeopleNear::PeopleNear(const Population& population, const Region& area, std::size_t cases, const Progress& progress)
    : mPopulation(population) {
    if (!population.isSpread()) {
        mPlaces.emplace(population.centres());
        return;
    }
    mGrid = gridOfAbout(std::clamp(static_cast<double>(std::max(256 * cases, 8 * population.size())), 4e4, 1e6),
                        area.bounds());
    const std::vector<double> people = population.peopleIn(mGrid, progress);
    const std::size_t columns = mGrid.size.columns;
    mRunningTotals.resize((columns + 1) * (mGrid.size.rows + 1));
    for (int row = 0; row < mGrid.size.rows; ++row) {
        double* above = &mRunningTotals[(row + 1) * (columns + 1) + 1];
        const double* below = above - (columns + 1);
        double inRow = 0;
        for (std::size_t column = 0; column < columns; ++column) {
            inRow += people[row * columns + column];
            above[column] = below[column] + inRow;
        }
    }
}

double PeopleNear::belowAndLeftOf(Point point) const {
    const Point at = mGrid.inCellUnits(point);
    const int column = cellAlong(at.x, mGrid.size.columns);
    const int row = cellAlong(at.y, mGrid.size.rows);
    const double across = std::clamp(at.x - column, 0.0, 1.0);
    const double* below = &mRunningTotals[row * (mGrid.size.columns + 1) + column];
    const double* above = below + mGrid.size.columns + 1;
    const double atBottom = below[0] + (below[1] - below[0]) * across;
    return atBottom + (above[0] + (above[1] - above[0]) * across - atBottom) * std::clamp(at.y - row, 0.0, 1.0);
}

double PeopleNear::within(double radius, std::span<Point> centres, Scratch& scratch, const Progress& progress) const {
    std::ranges::sort(centres, {}, [](Point centre) { return std::pair(centre.y, centre.x); });
    centres = centres.first(std::unique(centres.begin(), centres.end()) - centres.begin());
    const double people =
        mPlaces ? atPlaces(radius, centres, scratch, progress) : inStrips(radius, centres, scratch, progress);
    return std::max(people, 1e-14 * mPopulation.total());
}

double PeopleNear::atPlaces(double radius, std::span<const Point> centres, Scratch& scratch,
                            const Progress& progress) const {
    scratch.isCounted.resize(mPopulation.size());
    scratch.counted.clear();
    for (std::size_t i = 0; i < centres.size(); ++i) {
        progress.step(i + 1, centres.size());
        mPlaces->within(centres[i], radius * radius, scratch.matches);
        for (const PointIndex::Match& match : scratch.matches) {
            if (!scratch.isCounted[match.index])
                scratch.counted.push_back(match.index);
            scratch.isCounted[match.index] = true;
        }
    }
    double people = 0;
    for (const std::uint32_t place : scratch.counted) {
        people += mPopulation.people()[place];
        scratch.isCounted[place] = false;
    }
    return people;
}

double PeopleNear::inStrips(double radius, std::span<const Point> centres, Scratch& scratch,
                            const Progress& progress) const {
    const double height = radius / 4;
    double people = 0;
    // The centres rise, so those that reach a strip are consecutive. The lowest disc sets the strips.
    const double strips = (centres.back().y - centres.front().y + 2 * radius) / height;
    for (std::size_t strip = 0, first = 0, end = 0; static_cast<double>(strip) < strips; ++strip) {
        const double middle = centres.front().y - radius + (static_cast<double>(strip) + 0.5) * height;
        while (end < centres.size() && centres[end].y < middle + radius)
            ++end;
        while (first < end && centres[first].y <= middle - radius)
            ++first;
        if (end - first > 256)
            progress.check();
        scratch.chords.clear();
        for (const Point centre : centres.subspan(first, end - first)) {
            const double half = std::sqrt(std::max(0.0, radius * radius - (centre.y - middle) * (centre.y - middle)));
            scratch.chords.emplace_back(centre.x - half, centre.x + half);
        }
        std::ranges::sort(scratch.chords);
        const auto leftOf = [&](double x) {
            return belowAndLeftOf({x, middle + height / 2}) - belowAndLeftOf({x, middle - height / 2});
        };
        for (auto chord = scratch.chords.begin(); chord != scratch.chords.end();) {
            auto [from, to] = *chord;
            for (; chord != scratch.chords.end() && chord->first <= to; ++chord)
                to = std::max(to, chord->second);
            people += leftOf(to) - leftOf(from);
        }
    }
    return people;
}

} // namespace clusterscope
