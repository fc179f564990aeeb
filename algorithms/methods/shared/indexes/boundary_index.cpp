#include "methods/shared/indexes/boundary_index.h"

#include "methods/shared/pair_sums/pair_sums.h"

namespace clusterscope {

BoundaryIndex::BoundaryIndex(const Region& area, double reach)
    : mArea(area), mReach(reach), mEdges(area.edges().begin(), area.edges().end()) {
    const Box& bounds = area.bounds();
    mTouching = 32 * distanceRounding(area.bounds());
    const double side = std::max(reach / 3, std::max(bounds.width(), bounds.height()) / 128);
    mCellsPerUnit = 1 / side;
    mColumns = static_cast<std::size_t>(bounds.width() / side) + 1;
    mRows = static_cast<std::size_t>(bounds.height() / side) + 1;
    mEdgesOfCell.resize(mColumns * mRows);

    // No point of a cell is as much as 0.71 sides from its centre.
    const double fromCentre = reach + 0.71 * side;
    for (std::uint32_t index = 0; index < mEdges.size(); ++index) {
        const Segment& edge = area.edges()[index];
        const Box near = boundsOf(std::array{edge.from, edge.to}).grown(reach);
        for (std::size_t row = rowOf(near.yMin); row <= rowOf(near.yMax); ++row) {
            for (std::size_t column = columnOf(near.xMin); column <= columnOf(near.xMax); ++column) {
                const Point centre{bounds.xMin + (static_cast<double>(column) + 0.5) * side,
                                   bounds.yMin + (static_cast<double>(row) + 0.5) * side};
                if (squaredDistance(centre, edge) <= fromCentre * fromCentre)
                    mEdgesOfCell[row * mColumns + column].push_back(index);
            }
        }
    }
}

std::size_t BoundaryIndex::columnOf(double x) const {
    const double column = (x - mArea.bounds().xMin) * mCellsPerUnit;
    return std::min<std::size_t>(static_cast<std::uint32_t>(std::max(column, 0.0)), mColumns - 1);
}

std::size_t BoundaryIndex::rowOf(double y) const {
    const double row = (y - mArea.bounds().yMin) * mCellsPerUnit;
    return std::min<std::size_t>(static_cast<std::uint32_t>(std::max(row, 0.0)), mRows - 1);
}

void BoundaryIndex::collect(Point point, BoundaryView& view) const {
    view.edges.clear();
    double least = std::numeric_limits<double>::infinity();
    for (const std::uint32_t index : mEdgesOfCell[rowOf(point.y) * mColumns + columnOf(point.x)]) {
        const DirectedSegment& edge = mEdges[index];
        const double from = dot(edge.along, edge.start - point);
        const double to = dot(edge.along, edge.end - point);
        // Measured from the nearer end, the two edges at a corner agree on its direction however close it is.
        const double offset = cross(edge.along, point - (-from < to ? edge.start : edge.end));
        const double nearest = std::max(from, std::min(to, 0.0));
        const double squared = offset * offset + nearest * nearest;
        if (squared < mReach * mReach) {
            view.edges.push_back({edge.along, offset, from, to, squared});
            least = std::min(least, squared);
        }
    }
    view.clearance = std::sqrt(least);
}

void BoundaryIndex::look(Point point, BoundaryView& view) const {
    view.winding = 1;
    collect(point, view);
    // On the boundary it is not clear on which side of an edge the point lies, so it steps off along a spiral.
    for (int attempt = 1; view.clearance < mTouching && attempt < 100; ++attempt) {
        const Point moved = point + Point{std::cos(attempt), std::sin(attempt)} * (2 * attempt * mTouching);
        collect(moved, view);
        view.winding = mArea.contains(moved) ? 1 : 0;
    }
}

} // namespace clusterscope
