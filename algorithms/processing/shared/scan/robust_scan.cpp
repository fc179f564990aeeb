#include "processing/shared/scan/robust_scan.h"

#include "methods/shared/counts/addresses.h"
#include "methods/shared/scan/robust/certainty.h"
#include "methods/shared/sorting/items_at.h"
#include "processing/shared/scan/robust_words.h"

namespace clusterscope {
namespace {

bool showsCertainty(const ScanStudy& study, const ScanResult& result) {
    return study.wantsCertainty && result.mapped() > 0 && study.windows != ScanWindows::Periods &&
           comparesCounts(study.settings.model) && study.settings.sets == DataSets::One;
}

std::vector<Point> placesOfAreas(const ScanStudy& study) {
    return study.places.points.empty() ? itemsAt(study.map.centres, study.data.firstRows) : study.places.points;
}

} // namespace

bool areAddresses(const ScanStudy& study) {
    return abilitiesOf(study.settings.model).keepsMargins && !study.map.arePolygons && study.data.layerIsLong &&
           (!study.data.addressOfRow.empty() || lookLikeAddresses(study.data.counts));
}

void addCertaintyOfCircles(const ScanStudy& study, ScanResult& result, const Progress& progress) {
    if (showsCertainty(study, result))
        result.certainty = certaintyOfCircles(result, {study.data.counts, study.settings, study.places.points},
                                              study.places, study.windows == ScanWindows::Ellipses, progress);
}

ScanResult scanTwice(Run& run, const ScanStudy& study, const Scan& scan, const Progress& progress,
                     const Graph* neighbours, const Scan& scanAnyShape) {
    const AreaCounts& counts = study.data.counts;

    ScanResult result = scan(counts, study.settings, progress.part(0, study.isRobust ? 0.4 : 1));
    if (!study.isRobust) {
        if (!result.maxima.empty() && study.isToldByCounts())
            addPlainIntervals(result, totalOf(counts.cases));
        return result;
    }
    if (study.windows == ScanWindows::Periods) {
        testPeriodsRobustly(result, counts, study.settings, scan, progress.part(0.4, 1));
        return result;
    }
    std::optional<AreaCounts> thinned;
    if (areAddresses(study))
        thinned = withEachAddressOnce(counts);
    if (thinned && thinned->cases == counts.cases)
        thinned.reset();
    if (thinned)
        run.log().read(trn("The robust test counts each address once, which leaves out %n case.",
                           "The robust test counts each address once, which leaves out %n cases.",
                           totalOf(counts.cases) - totalOf(thinned->cases)));
    const std::vector<Point> places = placesOfAreas(study);
    const ScannedMap map{thinned ? *thinned : counts,           study.settings, places, neighbours, thinned.has_value(),
                         study.windows == ScanWindows::Echelons};
    testRobustly(result, map, scan, progress.part(0.4, 0.95));
    if (!scanAnyShape)
        addCertaintyOfCircles(study, result, progress.part(0.95, 1));
    else if (showsCertainty(study, result))
        result.certainty = certaintyByScanning(result, map, scanAnyShape, progress.part(0.95, 1));
    return result;
}

void doubtOverdispersion(const Run& run, const ScanStudy& study, const ScanResult& result) {
    const AreaCounts& counts = study.data.counts;
    const std::vector<Point> places = placesOfAreas(study);
    if (result.significant == 0 || study.windows == ScanWindows::Periods || !comparesCounts(study.settings.model) ||
        !std::ranges::all_of(places, isFinite))
        return;
    const Dispersion dispersion = dispersionOf({.counts = counts,
                                                .settings = study.settings,
                                                .places = places,
                                                .clustered = cellsOfBestOutbreak(result, counts)});
    // Less than this moves a p-value little, and may well be the estimate's own error.
    constexpr double leastInflation = 1.25;
    const double inflation = dispersion.inflation(totalOf(counts.cases) / static_cast<double>(counts.cellCount()));
    if (inflation >= leastInflation)
        run.log().doubt(tr("The counts vary more than this test assumes: %1. So its p-values are too small. "
                           "ClusterScope's own scans add a robust test, which allows for that.",
                           dispersionText(dispersion, study)));
}

} // namespace clusterscope
