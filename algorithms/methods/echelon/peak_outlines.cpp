#include "methods/echelon/echelon.h"

#include "methods/shared/control/parallel.h"
#include "methods/shared/geometry/geos.h"

namespace clusterscope {
namespace {

/// Cells side by side in one row.
struct CellRun {
    std::uint32_t row;
    std::uint32_t begin;
    std::uint32_t end;
};

/// In columns and rows, where GEOS's arithmetic is exact.
MultiPolygon unionOfRuns(std::span<const CellRun> runs, std::span<const std::uint32_t> chosen) {
    MultiPolygon strips;
    for (const std::uint32_t index : chosen) {
        const CellRun& run = runs[index];
        strips.push_back(polygonOf({1.0 * run.begin, 1.0 * run.row, 1.0 * run.end, run.row + 1.0}));
    }
    if (strips.size() == 1)
        return strips;
    return geos::polygonsOf(geos::own(GEOSUnaryUnion_r(geos::context(), geos::fromPolygons(strips).get())).get());
}

} // namespace

std::vector<MultiPolygon> peakOutlines(const EchelonTree& tree, const MeshPlacement& mesh, std::size_t count,
                                       const Progress& progress) {
    std::vector<MultiPolygon> outlines(std::min(count, tree.peakCount()));
    std::vector<CellRun> runs;
    std::vector<std::uint32_t> peakOfRun;
    for (std::uint32_t row = 0; row * mesh.columns < tree.echelonOf.size(); ++row) {
        progress.check();
        const std::span<const std::uint32_t> cells =
            std::span(tree.echelonOf).subspan(row * mesh.columns, mesh.columns);
        for (std::uint32_t begin = 0, end = 0; begin < cells.size(); begin = end) {
            while (end < cells.size() && cells[end] == cells[begin])
                ++end;
            if (cells[begin] < outlines.size()) {
                runs.push_back({row, begin, end});
                peakOfRun.push_back(cells[begin]);
            }
        }
    }

    const EchelonLists runsOfPeak(outlines.size(), peakOfRun);
    parallelFor(outlines.size(), progress, [&](std::size_t peak) {
        outlines[peak] = unionOfRuns(runs, runsOfPeak[peak]);
        for (Polygon& polygon : outlines[peak])
            for (Ring& ring : polygon)
                for (Point& vertex : ring)
                    vertex = mesh.placeOf(vertex.x, vertex.y);
    });
    return outlines;
}

} // namespace clusterscope
