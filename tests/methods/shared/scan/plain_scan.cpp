#include "tests/methods/shared/scan/plain_scan.h"

#include "methods/rates/rates.h"
#include "methods/shared/scan/replicates/null_model.h"

#include <numbers>
#include <numeric>
#include <set>

namespace clusterscope::test {
namespace {

using Cells = std::vector<std::uint32_t>;

double sumOf(const std::vector<double>& values, const Cells& cells) {
    double sum = 0;
    for (const std::uint32_t cell : cells)
        sum += values[cell];
    return sum;
}

double xLogRatio(double x, double y) {
    return x > 0 ? x * std::log(x / y) : 0;
}

bool hasRoundWindows(ScanKind kind) {
    return kind <= ScanKind::Prospective;
}

class PlainScan {
public:
    PlainScan(ScanKind kind, const ScanMap& map, const ScanSettings& settings)
        : mKind(kind), mMap(map), mCounts(map.counts), mSettings(settings), mAll(mCounts.cellCount()),
          mCellNeighbours(overPeriods(map.neighbours, mCounts.periods)) {
        std::iota(mAll.begin(), mAll.end(), 0U);
        mCases = sumOf(mCounts.cases, mAll);
        mPeople = sumOf(mCounts.population, mAll);
        for (const std::uint32_t cell : mAll)
            mExpected.push_back(settings.model == ScanModel::Permutation ? marginProduct(cell) / mCases
                                                                         : mCounts.population[cell] * mCases / mPeople);
        mSizes = settings.model == ScanModel::Permutation ? mExpected : mCounts.population;
        for (std::size_t centre = 0; centre < centres().size(); ++centre) {
            if (hasRoundWindows(kind))
                addRoundWindows(centre);
            else if (kind <= ScanKind::Restricted)
                addConnectedSets(centre);
        }
    }

    /// Every window with its statistic, from the largest.
    std::vector<PlainWindow> ranked(const std::vector<double>& cases) const {
        std::vector<PlainWindow> windows = mKind >= ScanKind::Echelon ? levelSets(cases) : mWindows;
        for (PlainWindow& window : windows)
            window.statistic = statistic(window, cases);
        std::ranges::stable_sort(windows, std::greater(), &PlainWindow::statistic);
        return windows;
    }

    std::vector<PlainWindow> windows(std::vector<double> levels) const {
        if (mKind < ScanKind::Echelon)
            return mWindows;
        std::ranges::transform(levels, mExpected, levels.begin(), std::multiplies());
        return levelSets(levels);
    }

    double maximum(const std::vector<double>& cases) const {
        double best = 0;
        const std::vector<PlainWindow> own = mKind >= ScanKind::Echelon ? levelSets(cases) : std::vector<PlainWindow>();
        for (const PlainWindow& window : own.empty() ? mWindows : own)
            best = std::max(best, statistic(window, cases));
        return best;
    }

private:
    const std::vector<Point>& centres() const {
        return mMap.places.gridPoints.empty() ? mMap.places.points : mMap.places.gridPoints;
    }

    double marginProduct(std::size_t cell) const {
        double ofArea = 0;
        double ofPeriod = 0;
        for (const std::uint32_t other : mAll) {
            ofArea += mCounts.areaOf(other) == mCounts.areaOf(cell) ? mCounts.cases[other] : 0;
            ofPeriod += mCounts.periodOf(other) == mCounts.periodOf(cell) ? mCounts.cases[other] : 0;
        }
        return ofArea * ofPeriod;
    }

    double statistic(const PlainWindow& window, const std::vector<double>& cases) const {
        const double c = sumOf(cases, window.cells);
        const double e = sumOf(mExpected, window.cells);
        const ScanDirection other = c > e ? ScanDirection::Low : ScanDirection::High;
        if (mSettings.direction == other || window.side == other || (c > e && c < 2 && hasRoundWindows(mKind)))
            return 0;
        if (mKind == ScanKind::Restricted)
            for (const std::uint32_t area : window.cells)
                if (const double p = upperMidP(area, cases[area]); (c > e ? p : 1 - p) >= 0.2)
                    return 0;
        if (mSettings.model != ScanModel::Bernoulli)
            return window.penalty * (xLogRatio(c, e) + xLogRatio(mCases - c, mCases - e));
        const auto fit = [](double ill, double all) { return xLogRatio(ill, all) + xLogRatio(all - ill, all); };
        const double n = sumOf(mCounts.population, window.cells);
        return window.penalty * (fit(c, n) + fit(mCases - c, mPeople - n) - fit(mCases, mPeople));
    }

    double upperMidP(std::size_t area, double cases) const {
        const double n = mCounts.population[area];
        const double p = mCases / mPeople;
        const bool isBinomial = mSettings.model == ScanModel::Bernoulli;
        double chance = isBinomial ? std::pow(1 - p, n) : std::exp(-mExpected[area]);
        double fewer = 0;
        for (int k = 0; k < cases; ++k) {
            fewer += chance;
            chance *= (isBinomial ? (n - k) * p / (1 - p) : mExpected[area]) / (k + 1);
        }
        return 1 - fewer - chance / 2;
    }

    Cells overTime(const Cells& areas, std::size_t first, std::size_t last) const {
        Cells cells;
        for (std::size_t period = first; period <= last; ++period)
            for (const std::uint32_t area : areas)
                cells.push_back(static_cast<std::uint32_t>(mCounts.cell(area, period)));
        return cells;
    }

    bool isSmallEnough(const Cells& cells) const {
        return sumOf(mSizes, cells) <= mSettings.maxShare * sumOf(mSizes, mAll) * (1 + 1e-12);
    }

    /// The semi-minor axis of the ellipse about one place that passes through another.
    double radiusTo(std::size_t centre, std::size_t area, double elongation = 1, double angle = 0) const {
        if (!mMap.places.degrees.empty() && mKind != ScanKind::Elliptic) {
            const Point a = mMap.places.degrees[centre] * (std::numbers::pi / 180);
            const Point b = mMap.places.degrees[area] * (std::numbers::pi / 180);
            const double haversine = std::pow(std::sin((a.y - b.y) / 2), 2) +
                                     std::cos(a.y) * std::cos(b.y) * std::pow(std::sin((a.x - b.x) / 2), 2);
            return 2 * 6'371'008.8 * std::asin(std::sqrt(haversine));
        }
        const Point offset = mMap.places.points[area] - centres()[centre];
        const Point major{std::sin(angle), std::cos(angle)};
        return std::hypot(dot(offset, major) / elongation, cross(offset, major));
    }

    void addRoundWindows(std::size_t centre) {
        for (const auto& [s, angles] : {std::pair{1.0, 1}, {1.5, 4}, {2.0, 6}, {3.0, 9}, {4.0, 12}, {5.0, 15}})
            for (int angle = 0; angle < angles && (s == 1 || mKind == ScanKind::Elliptic); ++angle)
                addEllipses(centre, s, std::numbers::pi * (0.5 + 1.0 * angle / angles));
    }

    void addEllipses(std::size_t centre, double s, double angle) {
        std::vector<double> radii;
        for (std::size_t area = 0; area < mCounts.areas; ++area)
            radii.push_back(radiusTo(centre, area, s, angle));
        for (const double radius : std::set(radii.begin(), radii.end())) {
            Cells areas;
            for (std::uint32_t area = 0; area < mCounts.areas; ++area)
                if (radii[area] <= radius * (1 + 1e-10))
                    areas.push_back(area);
            if (radius > mSettings.maxRadius * (1 + 1e-10) || areas.size() > mSettings.maxAreas ||
                !isSmallEnough(overTime(areas, 0, mCounts.periods - 1)))
                return;
            for (std::size_t length = 1; length <= std::max<std::size_t>(mCounts.periods / 2, 1); ++length)
                for (std::size_t last = length - 1; last < mCounts.periods; ++last)
                    if (mKind != ScanKind::Prospective || last + 1 == mCounts.periods)
                        mWindows.push_back(
                            {overTime(areas, last + 1 - length, last), centre, std::sqrt(4 * s) / (s + 1)});
        }
    }

    /// The cells that can be reached from `start` without leaving `within`.
    Cells pieceOf(std::uint32_t start, const std::set<std::uint32_t>& within) const {
        Cells piece{start};
        for (std::size_t next = 0; next < piece.size(); ++next)
            for (const std::uint32_t neighbour : mCellNeighbours.neighbours(piece[next]))
                if (within.contains(neighbour) && std::ranges::count(piece, neighbour) == 0)
                    piece.push_back(neighbour);
        std::ranges::sort(piece);
        return piece;
    }

    void addConnectedSets(std::size_t centre) {
        Cells nearest = mAll;
        std::erase_if(nearest, [&](std::uint32_t area) { return radiusTo(centre, area) > mSettings.maxRadius; });
        std::ranges::stable_sort(nearest, {}, [&](std::uint32_t area) {
            return std::tuple(area != centre, radiusTo(centre, area), mMap.places.points[area]);
        });
        nearest.resize(std::min(nearest.size(), mSettings.maxAreas));
        for (unsigned bits = 1; bits < 1U << nearest.size(); bits += 2) {
            std::set<std::uint32_t> chosen;
            for (std::size_t index = 0; index < nearest.size(); ++index)
                if ((bits >> index & 1) != 0)
                    chosen.insert(nearest[index]);
            if (const Cells piece = pieceOf(nearest[0], chosen); piece.size() == chosen.size() && isSmallEnough(piece))
                mWindows.push_back({piece, centre});
        }
    }

    std::vector<PlainWindow> levelSets(const std::vector<double>& cases) const {
        const auto prior = fitGammaPrior(cases, mExpected);
        const auto indexOf = [&](std::uint32_t cell) {
            if (mKind == ScanKind::Echelon)
                return cases[cell] / mExpected[cell];
            return prior ? prior->posteriorMean(cases[cell], mExpected[cell]) : cases[cell] - mExpected[cell];
        };
        std::vector<PlainWindow> windows;
        for (const double sign : {1, -1}) {
            for (const std::uint32_t lowest : mAll) {
                if (mExpected[lowest] == 0)
                    continue;
                std::set<std::uint32_t> above;
                for (const std::uint32_t cell : mAll)
                    if (mExpected[cell] == 0 ||
                        sign * (indexOf(cell) - indexOf(lowest)) >= -1e-12 * std::abs(indexOf(cell)))
                        above.insert(cell);
                Cells piece = pieceOf(lowest, above);
                std::erase_if(piece, [&](std::uint32_t cell) { return mExpected[cell] == 0; });
                Box box;
                for (const std::uint32_t cell : piece)
                    box.include(mMap.places.points[mCounts.areaOf(cell)]);
                if (piece.size() <= mSettings.maxAreas && isSmallEnough(piece) &&
                    std::hypot(box.width(), box.height()) / 2 <= mSettings.maxRadius)
                    windows.push_back({.cells = piece, .side = sign > 0 ? ScanDirection::High : ScanDirection::Low});
            }
        }
        return windows;
    }

    ScanKind mKind;
    const ScanMap& mMap;
    const AreaCounts& mCounts;
    ScanSettings mSettings;
    Cells mAll;
    Graph mCellNeighbours;
    double mCases = 0;
    double mPeople = 0;
    std::vector<double> mExpected;
    std::vector<double> mSizes;
    std::vector<PlainWindow> mWindows;
};

} // namespace

std::vector<PlainWindow> plainClusters(ScanKind kind, const ScanMap& map, const ScanSettings& settings) {
    const auto unitOf = [&](std::size_t cell) { return kind >= ScanKind::Echelon ? cell : map.counts.areaOf(cell); };
    std::vector<PlainWindow> clusters;
    std::set<std::size_t> centres;
    std::set<std::size_t> taken;
    for (const PlainWindow& window : PlainScan(kind, map, settings).ranked(map.counts.cases)) {
        if (window.statistic < 1e-9 || (kind <= ScanKind::Elliptic && !centres.insert(window.centre).second) ||
            std::ranges::any_of(window.cells, [&](std::size_t cell) { return taken.contains(unitOf(cell)); }))
            continue;
        for (const std::uint32_t cell : window.cells)
            taken.insert(unitOf(cell));
        clusters.push_back(window);
    }
    return clusters;
}

std::vector<PlainWindow> plainWindows(ScanKind kind, const ScanMap& map, const ScanSettings& settings,
                                      const std::vector<double>& levels) {
    ScanSettings ofPeople = settings;
    ofPeople.model = ScanModel::Poisson;
    return PlainScan(kind, map, ofPeople).windows(levels);
}

std::vector<double> plainMaxima(ScanKind kind, const ScanMap& map, const ScanSettings& settings) {
    const PlainScan scan(kind, map, settings);
    const NullModel null(map.counts, settings);
    std::vector<double> maxima;
    std::vector<std::int32_t> cases(map.counts.cellCount());
    for (int replicate = 0; replicate < settings.simulation.count; ++replicate) {
        Random random = settings.simulation.stream(replicate);
        null.draw(random, cases);
        maxima.push_back(scan.maximum({cases.begin(), cases.end()}));
    }
    return maxima;
}

} // namespace clusterscope::test
