#include "processing/shared/signals/signal_map.h"

#include "io/layers/shapes.h"
#include "processing/shared/scan/cluster_layer.h"

namespace clusterscope {

void drawSignals(MapPicture& map, const Signals& watched) {
    constexpr std::size_t mostNamed = 3;
    for (const Signal& signal : watched.current()) {
        const ScanAnswer& answer = signal.answer();
        const ScanStudy& study = answer.study;
        const ScanCluster& cluster = signal.cluster();
        if (!answer.mayLocate(cluster) || study.coversWholeMap(cluster))
            continue;
        // The window itself is centred on one home, and ends at another.
        const MultiPolygon outline = answer.privacy.hides() ? answer.privacy.circleAround(answer.placesOf(cluster))
                                     : study.map.arePolygons
                                         ? study.map.plane.inWorking(polygonsOf(clusterGeometry(answer, cluster)))
                                         : answer.outlineOf(cluster);
        map.outline(outline, {.colour = palette::violet, .size = 2.4})
            .legend({tr("Signal"), palette::violet, Swatch::Line});
        const std::vector<std::uint32_t> areas = answer.areasByExcess(cluster);
        const auto placeOf = [&](std::uint32_t area) { return study.map.centres[study.data.firstRows[area]]; };
        const Point middle =
            answer.privacy.hides() || areas.empty() ? boundsOf(outline).centre() : placeOf(areas.front());
        if (isFinite(middle))
            map.label(middle, QString::number(signal.number));
        if (study.data.areNamed && !answer.privacy.hides())
            for (const std::uint32_t area : std::span(areas).first(std::min(areas.size(), mostNamed)))
                map.name(placeOf(area), study.data.spokenNames[area]);
    }
}

} // namespace clusterscope
