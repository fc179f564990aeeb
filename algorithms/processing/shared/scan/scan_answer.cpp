#include "processing/shared/scan/scan_answer.h"

#include "methods/shared/scan/listing/p_values.h"
#include "methods/shared/scan/windows/outline.h"
#include "methods/shared/sorting/items_at.h"

namespace clusterscope {
namespace {

/// Points that have no names of their own may have a field that says which district they are in.
PlaceNames districtsOfPoints(const Run& run, const ScanStudy& study) {
    if (study.map.arePolygons || (study.data.areNamed && !study.data.hidesPlaces) ||
        !run.isOpen(run.schema().mainLayer()))
        return {};
    return {{}, study.map.plane, run.source(), study.map.centres, eachRowAnArea(study.map.size()).firstRows};
}

} // namespace

PlacePrivacy privacyOfStudy(const Run& run, const ScanStudy& study) {
    return {study.map, study.data.hidesPlaces, districtsOfPoints(run, study)};
}

ScanAnswer::ScanAnswer(const Run& run, const ScanOutputs& outputs, const ScanStudy& study, const ScanResult& result)
    : outputs(outputs), study(study), result(result), mapped(result.clusters),
      baseline(scanBaseline(study.data.counts, study.settings)), privacy(privacyOfStudy(run, study)),
      locatesAll(run[outputs.privacy.showPoints]) {
    if (isTested() && outputs.mapsInsignificant && !run[outputs.mapsInsignificant])
        mapped = mapped.first(result.mapped());
}

std::size_t ScanAnswer::lead() const {
    for (std::size_t index = 0; index < result.clusters.size(); ++index)
        if (stands(index))
            return index;
    return 0;
}

std::vector<RankedCluster> ScanAnswer::ranked() const {
    std::vector<RankedCluster> ranks;
    for (const ScanCluster& cluster : mapped)
        ranks.push_back({decidingP(cluster), !isTested() || stands(ranks.size()), !cluster.isHigh(),
                         ranks.size() < result.significant && !stands(ranks.size())});
    return ranks;
}

std::vector<std::uint32_t> ScanAnswer::clusterOfCell() const {
    std::vector<std::uint32_t> clusters(study.data.counts.cellCount(), noIndex);
    for (std::uint32_t index = 0; index < mapped.size(); ++index)
        for (const std::uint32_t cell : mapped[index].cells)
            clusters[cell] = std::min(clusters[cell], index);
    return clusters;
}

std::vector<std::uint32_t> ScanAnswer::clusterOfArea() const {
    std::vector<std::uint32_t> clusters(study.data.counts.areas, noIndex);
    for (std::uint32_t index = 0; index < mapped.size(); ++index)
        for (const std::uint32_t area : study.areasOf(mapped[index]))
            // The whole map at some time says nothing of where.
            if (!study.coversWholeMap(mapped[index]) || !study.hasCentres())
                clusters[area] = std::min(clusters[area], index);
    return clusters;
}

std::vector<std::uint32_t> ScanAnswer::areasByExcess(const ScanCluster& cluster) const {
    const AreaCounts& counts = study.data.counts;
    const Evidence* const evidence = baseline.evidence.get();
    const auto levelOf = [&](std::size_t cell) {
        return evidence != nullptr ? evidence->level(&evidence->observed()[cell * evidence->width()])
                                   : TermLevel{counts.cases[cell], baseline.expected[cell]};
    };
    // Only under the normal model is the map's level not 1.
    const double usual = study.settings.model == ScanModel::Normal ? cluster.parts.front().weightedMeans.outside : 1;
    std::map<std::uint32_t, double> excess;
    for (const std::uint32_t cell : cluster.cells)
        if (const TermLevel level = levelOf(cell); level.below > 0)
            excess[static_cast<std::uint32_t>(counts.areaOf(cell))] +=
                study.settings.model == ScanModel::Multinomial ? level.below : level.above - usual * level.below;
    std::vector<std::uint32_t> areas;
    areas.reserve(excess.size());
    for (const auto& entry : excess)
        areas.push_back(entry.first);
    std::ranges::stable_sort(areas, {},
                             [&](std::uint32_t area) { return cluster.isHigh() ? -excess[area] : excess[area]; });
    return areas;
}

double ScanAnswer::recurrenceOf(const ScanCluster& cluster) const {
    const Repetition repetition = study.repetition.value_or(Repetition{nullNumber});
    return repetition.interval * recurrenceInterval(decidingP(cluster), repetition.analyses);
}

std::vector<Point> ScanAnswer::placesOf(const ScanCluster& cluster) const {
    return itemsAt(study.map.centres, itemsAt(study.data.firstRows, study.areasOf(cluster)));
}

bool ScanAnswer::mayLocate(const ScanCluster& cluster) const {
    if (locatesAll || study.coversWholeMap(cluster))
        return true;
    // That an area has few cases, or a high mean, gives nobody away.
    if (!privacy.hides())
        return cluster.cases >= PlacePrivacy::fewestCases || !cluster.isHigh() ||
               study.settings.model == ScanModel::Normal;
    const AreaCounts& counts = study.data.counts;
    std::vector<Point> places;
    for (const std::uint32_t cell : cluster.cells)
        if (counts.cases[cell] > 0)
            places.push_back(study.map.centres[study.data.firstRows[counts.areaOf(cell)]]);
    return places.empty() || privacy.mayLocate(cluster.cases, places);
}

Point ScanAnswer::centreOf(const ScanCluster& cluster) const {
    if (!cluster.outline)
        return {nullNumber, nullNumber};
    const std::optional<std::uint32_t>& gridPoint = cluster.outline->gridPoint;
    return gridPoint ? study.grid[*gridPoint] : study.map.centres[study.data.firstRows[cluster.outline->centre]];
}

MultiPolygon ScanAnswer::outlineOf(const ScanCluster& cluster) const {
    const Box bounds = boundsOf(study.map.centres);
    const Point centre =
        cluster.outline ? centreOf(cluster) : Point{(bounds.xMin + bounds.xMax) / 2, (bounds.yMin + bounds.yMax) / 2};
    if (!study.isRound() || !isFinite(centre))
        return {};
    // A cluster of one place has no radius, but must still be seen.
    const double least = std::hypot(bounds.width(), bounds.height()) / 200;
    return {{ringAround(placesOf(cluster), centre, cluster.outline.value_or(ScanOutline()), least)}};
}

} // namespace clusterscope
