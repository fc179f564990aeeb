#include "methods/association/area_lattice.h"

#include "methods/shared/control/errors.h"
#include "methods/shared/indexes/point_index.h"

namespace clusterscope {

AreaLattice::AreaLattice(const Region& area, std::size_t count, const Progress& progress)
    : mCorner{area.bounds().xMin, area.bounds().yMin} {
    constexpr double mostCells = 4e6;
    const Box& bounds = area.bounds();
    const double cells = std::min(static_cast<double>(count) * bounds.area() / area.area(), mostCells);
    mColumns = static_cast<int>(std::clamp(std::sqrt(cells * bounds.width() / bounds.height()), 1.0, cells));
    mRows = static_cast<int>(std::ceil(cells / mColumns));
    mCellsPerUnit = {mColumns / bounds.width(), mRows / bounds.height()};
    mStretchesOfRow.resize(mRows);
    for (int row = 0; row < mRows; ++row) {
        progress.check();
        std::vector<Stretch>& stretches = mStretchesOfRow[row];
        for (int column = 0; column < mColumns; ++column) {
            if (!area.contains(centreOf(column, row)))
                continue;
            if (stretches.empty() || stretches.back().end < column)
                stretches.push_back({column, column, static_cast<std::uint32_t>(mNodes.size())});
            ++stretches.back().end;
            mNodes.push_back(centreOf(column, row));
        }
    }
    if (mNodes.size() < 50)
        refuse(message(
            "The study area is too thin or too scattered to shift a pattern in. Use a wider area, or one part of it."));
    lendNodesToEmptyCells(area, progress);
}

void AreaLattice::lendNodesToEmptyCells(const Region& area, const Progress& progress) {
    constexpr std::uint32_t none = std::numeric_limits<std::uint32_t>::max();
    mNodeOfCell.assign(static_cast<std::size_t>(mColumns) * mRows, none);
    for (std::uint32_t node = 0; node < mNodes.size(); ++node)
        mNodeOfCell[cellOf(mNodes[node])] = node;
    const PointIndex index(mNodes);
    std::vector<PointIndex::Match> matches;
    for (int row = 0; row < mRows; ++row) {
        progress.check();
        for (int column = 0; column < mColumns; ++column) {
            const Point centre = centreOf(column, row);
            std::uint32_t& node = mNodeOfCell[cellOf(centre)];
            if (node != none)
                continue;
            // No point of the study area is in a cell that is well outside it, so any node will do there.
            node = 0;
            if (area.locate(boundsOf(std::array{centreOf(column - 1, row - 1), centreOf(column + 1, row + 1)})) ==
                Region::Cell::Outside)
                continue;
            index.nearest(centre, 1, matches);
            node = matches.front().index;
        }
    }
}

std::vector<AreaLattice::Run> AreaLattice::overlapAfter(Point shift) const {
    const auto across = static_cast<int>(std::lround(shift.x * mCellsPerUnit.x));
    const auto up = static_cast<int>(std::lround(shift.y * mCellsPerUnit.y));
    std::vector<Run> runs;
    for (int row = std::max(up, 0); row < std::min(mRows, mRows + up); ++row) {
        const std::vector<Stretch>& owns = mStretchesOfRow[row];
        const std::vector<Stretch>& moved = mStretchesOfRow[row - up];
        for (auto own = owns.begin(), other = moved.begin(); own != owns.end() && other != moved.end();) {
            const int begin = std::max(own->begin, other->begin + across);
            const int end = std::min(own->end, other->end + across);
            if (begin < end)
                runs.push_back({own->firstNode + (begin - own->begin), own->firstNode + (end - own->begin)});
            ++(end == own->end ? own : other);
        }
    }
    return runs;
}

} // namespace clusterscope
