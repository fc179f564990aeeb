#include "io/formats/satscan/prm_study.h"

#include "io/formats/satscan/prm_settings.h"

namespace clusterscope {

PrmStudy readPrmStudy(const SaTScanFile& file, const PrmFolder& folder, const Notify& notify, const Progress& progress,
                      const QString& overrides) {
    const PrmFile prm(file, overrides, notify);
    refuseUnsupportedKeys(prm);
    PrmStudy study;
    const int analysis = prm.whole("AnalysisType", 1, 1, 7);
    study.analysis = analysis == 1                    ? PrmAnalysis::Spatial
                     : analysis == 2 || analysis == 6 ? PrmAnalysis::Temporal
                                                      : PrmAnalysis::SpaceTime;
    constexpr std::array models{ScanModel::Poisson, ScanModel::Bernoulli,   ScanModel::Permutation,
                                ScanModel::Ordinal, ScanModel::Exponential, ScanModel::Normal,
                                ScanModel::Poisson, ScanModel::Multinomial};
    study.settings.model = models[prm.whole("ModelType", 0, 0, 7)];
    if (abilitiesOf(study.settings.model).keepsMargins && study.analysis != PrmAnalysis::SpaceTime)
        refuse(tr("%1 is the permutation model, which needs a space-time analysis.", prm.where("ModelType")));
    study.calendar = PrmCalendar(prm, study.analysis != PrmAnalysis::Spatial);

    const bool isTemporal = study.analysis == PrmAnalysis::Temporal;
    PrmSources sources(prm, folder, progress);
    // Only a retrospective space-time analysis heeds the dates of a grid.
    PrmLocator locator =
        isTemporal ? PrmLocator() : PrmLocator(prm, sources, analysis == 3 ? &study.calendar : nullptr, notify);
    const bool dropsUntimely = prm.whole("StudyPeriodCheckType", 0, 0, 1) == 1;
    study.sets = readPrmDataSets(
        {{locator, study.calendar, dropsUntimely, notify, progress}, prm, sources, study.settings.model, isTemporal});
    study.namesSeveralSets = prmSetNumbers(prm).size() > 1;
    study.locations = locator.locations();
    study.paths = sources.paths();
    study.hasKnownRisks = abilitiesOf(study.settings.model).hasAdjustments && prm.flag("UseAdjustmentsByRRFile");
    std::vector<AreaCounts> parts;
    for (PrmDataSet& set : study.sets)
        parts.push_back(std::exchange(set.counts, {}));
    study.counts = parts.size() == 1 ? std::move(parts.front()) : joinedCounts(std::move(parts));

    readPrmSettings(prm, analysis == 4 || analysis == 6, study, notify);
    study.outputs = PrmOutputs(prm);
    study.writtenDates = {prm.word("StartDate", "2000/1/1"), prm.word("EndDate", "2000/12/31")};
    noteSaTScanQuirks(prm, study, notify);
    study.settingsRead = prm.settingsRead();
    study.ignoredKeys = prm.unread();
    return study;
}

ScanResult scanPrmStudy(const PrmStudy& study, const Progress& progress) {
    if (study.analysis == PrmAnalysis::Temporal)
        return scanPeriods(study.counts, study.settings, study.windows.durations, progress);
    const Places& places = study.locations.places;
    ScanResult result =
        scanCylinders(study.counts, places, study.settings, study.windows, Secondaries::BestOfEachCentre, progress);
    for (ScanCluster& cluster : result.clusters)
        if (cluster.outline && study.locations.areDegrees && places.haveRoundWindows())
            cluster.outline->radius *= satscanEarthRadius / PlaceDistances::earthRadius;
    return result;
}

} // namespace clusterscope
