#include "methods/dbscan/cells.h"
#include "methods/shared/control/parallel.h"

#include <array>

namespace clusterscope {
namespace {

/// Whether two sets hold a pair of neighbours.
class PairSearch {
public:
    PairSearch(double squaredEps, const Progress& progress) : mSquaredEps(squaredEps), mProgress(progress) {}

    bool touch(std::span<const Point> a, std::span<const Point> b) {
        if (tryFirstFew(a, b))
            return true;
        if (a.size() <= few && b.size() <= few)
            return false;
        mFirst.assign(a.begin(), a.end());
        mSecond.assign(b.begin(), b.end());
        return narrowDown(mFirst, mSecond);
    }

private:
    static constexpr std::size_t few = 16;

    bool tryFirstFew(std::span<const Point> a, std::span<const Point> b) const {
        for (const Point from : a.first(std::min(a.size(), few)))
            for (const Point to : b.first(std::min(b.size(), few)))
                if (squaredDistance(from, to) <= mSquaredEps)
                    return true;
        return false;
    }

    /// Rounding keeps order, so a point that is too far from a box is too far from all that lies in it.
    std::span<Point> keepNear(std::span<Point> points, const Box& box) const {
        const auto dropped = std::partition(points.begin(), points.end(), [&](Point point) {
            const Point nearest{std::clamp(point.x, box.xMin, box.xMax), std::clamp(point.y, box.yMin, box.yMax)};
            return squaredDistance(point, nearest) <= mSquaredEps;
        });
        return points.first(dropped - points.begin());
    }

    /// Drops what is far from the other set's box, then halves the wider set, so crowded cells cost far less than
    /// all their pairs.
    bool narrowDown(std::span<Point> a, std::span<Point> b) const {
        mProgress.check();
        Box boxOfB = boundsOf(b);
        a = keepNear(a, boxOfB);
        if (a.empty())
            return false;
        Box boxOfA = boundsOf(a);
        b = keepNear(b, boxOfA);
        if (tryFirstFew(a, b))
            return true;
        if (b.empty() || (a.size() <= few && b.size() <= few))
            return false;
        if (a.size() == 1 || (b.size() > 1 && boxOfA.width() + boxOfA.height() < boxOfB.width() + boxOfB.height())) {
            std::swap(a, b);
            std::swap(boxOfA, boxOfB);
        }
        const std::size_t half = a.size() / 2;
        std::ranges::nth_element(a, a.begin() + static_cast<std::ptrdiff_t>(half), {},
                                 boxOfA.width() > boxOfA.height() ? &Point::x : &Point::y);
        return narrowDown(a.first(half), b) || narrowDown(a.subspan(half), b);
    }

    double mSquaredEps;
    const Progress& mProgress;
    std::vector<Point> mFirst;
    std::vector<Point> mSecond;
};

struct CellLinker {
    const CoreCells& cells;
    const NeighbourRule& rule;
    UnionFind& sets;
    const Progress& progress;

    /// Links each cell from `begin` to `end` with the earlier ones around it, back to `earliest`. Those are already
    /// linked among themselves, so after a cell's first link most of its pairs need no search.
    void link(std::size_t earliest, std::size_t begin, std::size_t end) const {
        PairSearch search(rule.squaredEps, progress);
        std::array<std::size_t, 3> cursors{};
        for (int row = 0; row < 3; ++row)
            cursors[row] = std::max(earliest, cells.firstFrom(rule.firstKey(cells.keys[begin], row)));
        for (auto cell = static_cast<std::uint32_t>(begin); cell < end; ++cell) {
            std::uint32_t root = sets.find(cell);
            for (int row = 2; row >= 0; --row) {
                const std::uint64_t from = rule.firstKey(cells.keys[cell], row);
                const std::uint64_t to = std::min(from + 5, cells.keys[cell]);
                while (cells.keys[cursors[row]] < from)
                    ++cursors[row];
                for (auto other = static_cast<std::uint32_t>(cursors[row]); cells.keys[other] < to; ++other)
                    if (sets.find(other) != root && search.touch(cells.pointsOf(cell), cells.pointsOf(other)))
                        root = sets.unite(root, other);
            }
        }
    }
};

} // namespace

UnionFind linkCoreCells(const CoreCells& cells, const NeighbourRule& rule, const Progress& progress) {
    UnionFind sets(cells.size());
    const CellLinker linker{cells, rule, sets, progress};
    // A block links only its own cells, so no two threads touch the same set. The seams are closed afterwards.
    const std::size_t block = std::max<std::size_t>(4096, cells.size() / 16);
    parallelBlocks(cells.size(), block, progress,
                   [&](std::size_t begin, std::size_t end) { linker.link(begin, begin, end); });
    for (std::size_t seam = block; seam < cells.size(); seam += block) {
        progress.check();
        const std::size_t unaffected = cells.firstFrom(rule.firstKey(cells.keys[seam - 1], 4) + 5);
        linker.link(0, seam, std::min(unaffected, seam + block));
    }
    return sets;
}

} // namespace clusterscope
