#include "methods/shared/geometry/geos.h"
#include "tests/support/winding_districts.h"

#include <benchmark/benchmark.h>

namespace clusterscope {
namespace {

MultiPolygon byCoverageUnion(const MultiPolygon& polygons) {
    return geos::polygonsOf(geos::own(GEOSCoverageUnion_r(geos::context(), geos::fromPolygons(polygons).get())).get());
}

MultiPolygon byOurUnion(const MultiPolygon& polygons) {
    return geos::polygonsOf(geos::unionOf(polygons).get());
}

/// The arguments are the districts to a side, and the edges to a side of each.
void outline(benchmark::State& state, MultiPolygon (*unite)(const MultiPolygon&)) {
    const MultiPolygon districts =
        test::windingDistricts(static_cast<int>(state.range(0)), static_cast<int>(state.range(1)));
    for ([[maybe_unused]] auto iteration : state)
        state.counters["area"] = areaOf(unite(districts));
}
BENCHMARK_CAPTURE(outline, ours, byOurUnion)
    ->Args({122, 100})
    ->Args({17, 2500})
    ->Iterations(1)
    ->Unit(benchmark::kSecond);
BENCHMARK_CAPTURE(outline, geos, byCoverageUnion)
    ->Args({122, 100})
    ->Args({17, 2500})
    ->Iterations(1)
    ->Unit(benchmark::kSecond);

} // namespace
} // namespace clusterscope

BENCHMARK_MAIN();
