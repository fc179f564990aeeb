#include "io/formats/satscan/prm_settings.h"

#include "methods/shared/control/limits.h"
#include "methods/shared/scan/windows/distances.h"

#include <numbers>

namespace clusterscope {
namespace {

constexpr double anyCount = 2e9;

double shareAt(const PrmFile& prm, const QString& key) {
    return prm.number(key, 50, 1e-9, 100) / 100;
}

/// SaTScan compares a limit in kilometres with the chord on its own globe.
double radiusAt(const PrmFile& prm, const QString& key, const PrmLocations& locations) {
    if (!locations.places.neighbourLists.empty())
        refuse(tr("%1 cannot limit windows from a neighbours file, which have no radius.", prm.where(key)));
    const double radius = prm.number(key, 1, 1e-12, 1e15);
    if (!locations.areDegrees || locations.places.network)
        return radius * (locations.areDegrees ? 1000 : 1);
    return 2 * std::asin(std::min(radius * 500 / satscanEarthRadius, 1.0)) * PlaceDistances::earthRadius;
}

void readSpatialWindow(const PrmFile& prm, PrmStudy& study) {
    ScanSettings& settings = study.settings;
    settings.maxShare = shareAt(prm, "MaxSpatialSizeInPopulationAtRisk");
    settings.weights = study.locations.weights;
    if (prm.flag("UseMaxCirclePopulationFileOption"))
        settings.maxWeightShare = shareAt(prm, "MaxSpatialSizeInMaxCirclePopulationFile");
    if (prm.flag("UseDistanceFromCenterOption"))
        settings.maxRadius = radiusAt(prm, "MaxSpatialSizeInDistanceFromCenter", study.locations);
    if (prm.flag("UseReportOnlySmallerClusters")) {
        ReportingLimits& reported = settings.listing.reported;
        reported.maxShare = shareAt(prm, "MaxSpatialSizeInPopulationAtRisk_Reported");
        if (prm.flag("UseMaxCirclePopulationFileOption_Reported"))
            reported.maxWeightShare = shareAt(prm, "MaxSizeInMaxCirclePopulationFile_Reported");
        if (prm.flag("UseDistanceFromCenterOption_Reported"))
            reported.maxRadius = radiusAt(prm, "MaxSpatialSizeInDistanceFromCenter_Reported", study.locations);
    }
    if (!study.locations.places.neighbourLists.empty() || prm.whole("SpatialWindowShapeType", 0, 0, 1) == 0)
        return;
    if (study.locations.areDegrees || !study.locations.places.haveRoundWindows())
        refuse(tr("%1 asks for ellipses, which need Cartesian coordinates, and no network.",
                  prm.where("SpatialWindowShapeType")));
    const std::vector<double> shapes = prm.numbers("EllipseShapes", {1.5, 2, 3, 4, 5}, 1, 1000);
    const std::vector<double> angles = prm.numbers("EllipseAngles", {4, 6, 9, 12, 15}, 1, 180);
    if (shapes.size() != angles.size() || shapes.size() > 10)
        refuse(
            tr("%1 needs a number for each of the EllipseShapes, which are at most 10.", prm.where("EllipseAngles")));
    std::vector<std::pair<double, int>> elongations(shapes.size());
    std::ranges::transform(shapes, angles, elongations.begin(),
                           [](double shape, double count) { return std::pair(shape, static_cast<int>(count)); });
    study.windows.shapes = circleAndEllipses(elongations, prm.whole("NonCompactnessPenalty", 1, 0, 2) / 2.0);
    // SaTScan turns them anticlockwise, and of ellipses with the same areas keeps the first.
    for (PenalisedShape& one : study.windows.shapes)
        one.shape.bearing = std::fmod(180 - one.shape.bearing, 180);
}

std::size_t periodOfDate(const PrmFile& prm, const QString& key, const QString& date, const PrmCalendar& calendar) {
    const auto period =
        calendar.periodAt(calendar.timeOf(date.trimmed(), TimePrecision::Year, [&] { return prm.where(key); }).from);
    if (!period)
        refuse(tr("%1 is not within the study period.", prm.where(key)));
    return *period;
}

PeriodRun rangeOfDates(const PrmFile& prm, const QString& key, const PrmCalendar& calendar) {
    const QStringList dates = prm.word(key).split(',');
    if (dates.size() != 2)
        refuse(tr("%1 must be two dates with a comma between them.", prm.where(key)));
    return {periodOfDate(prm, key, dates[0], calendar), periodOfDate(prm, key, dates[1], calendar)};
}

void readTemporalWindow(const PrmFile& prm, bool isProspective, PrmStudy& study) {
    const PrmCalendar& calendar = study.calendar;
    const double length = calendar.unitsOfPeriod();
    const bool isInUnits = prm.whole("MaxTemporalSizeInterpretation", 0, 0, 1) == 1;
    const double most = prm.number("MaxTemporalSize", 50, 0, isInUnits ? anyCount : 100);
    const int included = isProspective ? 1 : prm.whole("IncludeClusters", 0, 0, 2);
    Durations& durations = study.windows.durations;
    durations = {
        .periods = calendar.periodCount(),
        .longest = static_cast<std::size_t>(
            std::min(isInUnits ? most : std::floor(most * calendar.unitsOfStudy() / 100), calendar.unitsOfStudy()) /
            length),
        .prospective = included == 1,
        .shortest =
            static_cast<std::size_t>(std::ceil(prm.number("MinimumTemporalClusterSize", 1, 1, anyCount) / length))};
    if (durations.longest < durations.shortest)
        refuse(tr("%1 allows no cluster: it is under one period, or under MinimumTemporalClusterSize.",
                  prm.where("MaxTemporalSize")));
    if (included == 2) {
        durations.starts = rangeOfDates(prm, "IntervalStartRange", calendar);
        durations.ends = rangeOfDates(prm, "IntervalEndRange", calendar);
        if (durations.count() == 0)
            refuse(
                tr("%1 allows no cluster with IntervalStartRange and MaxTemporalSize.", prm.where("IntervalEndRange")));
    }
    // The dates of a grid's centre take the place of those ranges.
    if (const auto& times = study.locations.gridTimes;
        std::ranges::any_of(times, [](const auto& own) { return own.has_value(); })) {
        const RunLimits usual{std::exchange(durations.starts, Durations::anyPeriod),
                              std::exchange(durations.ends, Durations::anyPeriod)};
        for (const std::optional<RunLimits>& own : times)
            study.windows.timesOfCentres.push_back(own.value_or(usual));
    }
    if (study.analysis == PrmAnalysis::SpaceTime && !abilitiesOf(study.settings.model).keepsMargins) {
        durations.includesWhole = prm.flag("IncludePurelySpatial");
        study.windows.includesWholeMap = prm.flag("IncludePurelyTemporal");
    }
    if (!isProspective)
        return;
    constexpr std::array<double, 6> daysOfFrequency{0, 1, 365.25 / 52, 365.25 / 12, 365.25 / 4, 365.25};
    const int frequency = prm.whole("ProspectiveFrequencyType", 0, 0, 5);
    study.daysBetweenAnalyses = frequency == 0
                                    ? length * calendar.daysOfUnit()
                                    : daysOfFrequency[frequency] * prm.whole("ProspectiveFrequency", 1, 1, 10'000);
    if (!prm.flag("AdjustForEarlierAnalyses"))
        return;
    durations.earlierAnalyses =
        durations.periods - 1 -
        periodOfDate(prm, "ProspectiveStartDate", prm.word("ProspectiveStartDate", "2000/12/31"), calendar);
    study.settings.maxShare = study.settings.listing.reported.maxShare = 1;
}

void readAdjustments(const PrmFile& prm, PrmStudy& study, const Notify& notify) {
    const ScanModel model = study.settings.model;
    ScanAdjustments& adjustments = study.settings.adjustments;
    constexpr std::array trends{TimeTrend::None,   TimeTrend::EachPeriod, TimeTrend::Given,
                                TimeTrend::Linear, TimeTrend::Stratified, TimeTrend::Quadratic};
    adjustments.trend = trends[prm.whole("TimeTrendAdjustmentType", 0, 0, 5)];
    const auto ignore = [&](const QString& key) {
        notify(tr("%1 was ignored, as this model has no such adjustment.", prm.where(key)));
    };
    if (!abilitiesOf(model).stratifiesByPeriod && std::exchange(adjustments.trend, TimeTrend::None) != TimeTrend::None)
        ignore("TimeTrendAdjustmentType");
    if (!allowsTrend(model, adjustments.trend))
        refuse(tr("%1 is not an adjustment that this model has. Set it to 0.", prm.where("TimeTrendAdjustmentType")));
    if (study.analysis == PrmAnalysis::Temporal &&
        (adjustments.trend == TimeTrend::Stratified || adjustments.trend == TimeTrend::EachPeriod))
        refuse(tr("%1 leaves a purely temporal analysis nothing to find.", prm.where("TimeTrendAdjustmentType")));
    if (adjustments.trend == TimeTrend::Given) {
        const PrmCalendar& calendar = study.calendar;
        const double years = calendar.unit() == TimePrecision::Generic ? 1 : calendar.daysOfUnit() / 365.25;
        adjustments.growth =
            std::pow(1 + prm.number("TimeTrendPercentage", 0, -99.999, 1e6) / 100, years * calendar.unitsOfPeriod());
    }
    adjustments.forPlace = study.analysis == PrmAnalysis::SpaceTime && prm.whole("SpatialAdjustmentType", 0, 0, 2) > 0;
    if (!abilitiesOf(model).hasAdjustments && std::exchange(adjustments.forPlace, false))
        ignore("SpatialAdjustmentType");
    adjustments.forWeekdays = prm.flag("AdjustForWeeklyTrends");
    if (adjustments.forWeekdays && (study.calendar.unit() < TimePrecision::Day || study.calendar.unitsOfPeriod() != 1))
        refuse(tr("%1 needs periods of one day.", prm.where("AdjustForWeeklyTrends")));
}

void readRestrictions(const PrmFile& prm, ScanSettings& settings) {
    ScanRestrictions& restrictions = settings.restrictions;
    if (abilitiesOf(settings.model).takesCategories) {
        restrictions.leastHighCases = 0;
        return;
    }
    restrictions.leastHighCases = prm.number("MinimumCasesInHighRateClusters", 2, 0, anyCount);
    restrictions.leastLowCases = prm.number("MinimumCasesInLowRateClusters", 0, 0, anyCount);
    if (prm.flag("RiskLimitHighClusters"))
        restrictions.leastHighRisk = prm.number("RiskThresholdHighClusters", 1, 1, 1e15);
    if (prm.flag("RiskLimitLowClusters"))
        restrictions.mostLowRisk = prm.number("RiskThresholdLowClusters", 1, 0, 1);
}

void readInference(const PrmFile& prm, PrmStudy& study) {
    ScanSettings& settings = study.settings;
    ScanListing& listing = settings.listing;
    settings.simulation = {prm.whole("MonteCarloReps", 999, 0, limits::simulations),
                           static_cast<std::uint64_t>(prm.number("RandomSeed", 12345678, 0, 1e15))};
    listing.listedAnyway = settings.simulation.count > 0 ? 500 : 10;
    // Before version 9 there was only a switch between the first two.
    const int olderKind = !prm.has("EarlySimulationTermination") ? 0 : prm.flag("EarlySimulationTermination") ? 0 : 1;
    const int kind = prm.whole("PValueReportType", olderKind, 0, 3);
    const bool knowsGumbel = settings.direction == ScanDirection::High &&
                             (study.analysis == PrmAnalysis::Spatial
                                  ? !abilitiesOf(settings.model).takesValues
                                  : study.analysis == PrmAnalysis::SpaceTime && comparesCounts(settings.model));
    listing.pValues = std::array{knowsGumbel ? PValues::GumbelWhenSmall : PValues::Sequential, PValues::MonteCarlo,
                                 PValues::Sequential, PValues::Gumbel}[kind];
    if (kind == 2)
        listing.exceedancesToStop = prm.whole("EarlyTerminationThreshold", 50, 1, limits::simulations);
    study.reportsGumbel =
        settings.direction == ScanDirection::High && (kind == 1 || kind == 2) && prm.flag("ReportGumbel");

    if (!prm.flag("IterativeScan"))
        return;
    if (study.analysis == PrmAnalysis::SpaceTime && !abilitiesOf(settings.model).keepsMargins)
        refuse(tr("%1 needs a purely spatial or purely temporal analysis, or the permutation model.",
                  prm.where("IterativeScan")));
    const double cutOff = prm.number("IterativeScanMaxPValue", 0.05, 0, anyCount);
    listing.iterative = {static_cast<std::size_t>(std::max(prm.whole("IterativeScanMaxIterations", 0, 0, 32'000), 1)),
                         study.daysBetweenAnalyses && cutOff > 1 ? *study.daysBetweenAnalyses / cutOff : cutOff};
}

void readListing(const PrmFile& prm, PrmStudy& study) {
    ScanSettings& settings = study.settings;
    ScanListing& listing = settings.listing;
    listing.overlap = static_cast<Overlap>(prm.whole("CriteriaForReportingSecondaryClusters", 0, 0, 5));
    listing.isHierarchical = prm.flag("ReportHierarchicalClusters", true);
    if (study.analysis != PrmAnalysis::Spatial || !comparesCounts(settings.model) || listing.iterative ||
        !prm.flag("ReportGiniClusters"))
        return;
    if (study.sets.size() > 1)
        refuse(tr("%1 is not supported with several data sets. Switch it off.", prm.where("ReportGiniClusters")));
    if (prm.whole("GiniIndexClusterReportingType", 0, 0, 1) == 1)
        refuse(tr("%1 asks for the clusters of every size, which is not supported. Set it to 0.",
                  prm.where("GiniIndexClusterReportingType")));
    GiniListing& gini = listing.gini.emplace();
    gini.cutOff = prm.number("GiniIndexClustersPValueCutOff", gini.cutOff, 0, 1);
    if (!prm.word("SpatialMaxima").isEmpty()) {
        gini.shares = prm.numbers("SpatialMaxima", {}, 1e-9, 100);
        for (double& share : gini.shares)
            share /= 100;
    }
    if (gini.shares.size() > 100)
        refuse(tr("%1 has more than 100 sizes.", prm.where("SpatialMaxima")));
}

} // namespace

void refuseUnsupportedKeys(const PrmFile& prm) {
    const auto unsupported = [&](const QString& key, MessageText<1> text, MessageText<0> remedy) {
        refuse(tr(text, prm.where(key)) + u' ' + tr(remedy));
    };
    if (const int version = prm.word("Version").section('.', 0, 0).toInt(); version > 0 && version < 7)
        unsupported("Version",
                    translatable("%1 asks for the keys of SaTScan 6 or older, which ClusterScope does not support."),
                    translatable("Save the file again from a newer SaTScan."));

    struct Feature {
        const char* key;
        MessageText<1> text;
        /// The value that asks for it, where the key chooses among several things.
        int value = 0;
    };
    static constexpr std::array<Feature, 6> choices{
        {{"AnalysisType",
          translatable("%1 asks for spatial variation in temporal trends, which ClusterScope does not support."), 5},
         {"AnalysisType", translatable("%1 asks for a seasonal scan, which ClusterScope does not support."), 7},
         {"ModelType", translatable("%1 asks for the continuous Poisson model, which ClusterScope does not support."),
          6},
         {"ModelType", translatable("%1 asks for the rank model, which ClusterScope does not support."), 8},
         {"ModelType", translatable("%1 asks for the uniform time model, which ClusterScope does not support."), 9},
         {"ModelType", translatable("%1 asks for the batched model, which ClusterScope does not support."), 10}}};
    const auto refuseChoice = [&](const QString& key, int value) {
        for (const Feature& feature : choices)
            if (key == feature.key && value == feature.value)
                unsupported(key, feature.text, translatable("Run this study in SaTScan."));
    };
    refuseChoice("AnalysisType", prm.whole("AnalysisType", 1, 1, 7));
    refuseChoice("ModelType", prm.whole("ModelType", 0, 0, 10));

    constexpr MessageText<0> switchOff = translatable("Switch it off, or run this study in SaTScan.");
    constexpr MessageText<1> power =
        translatable("%1 asks for a power evaluation, which ClusterScope does not support.");
    constexpr MessageText<1> drilldown = translatable("%1 asks for a drilldown, which ClusterScope does not support.");
    for (const Feature& feature :
         {Feature{"CalculateOliveira", translatable("%1 asks for Oliveira's F, which ClusterScope does not support.")},
          {"PerformPowerEvaluation", power},
          {"PValues2PrespecifiedLLRs", power},
          {"PerformStandardDrilldown", drilldown},
          {"PerformBernoulliDrilldown", drilldown}})
        if (prm.flag(feature.key))
            unsupported(feature.key, feature.text, switchOff);
    // Only a neighbours file can name meta locations.
    if (prm.flag("UseNeighborsFile") && prm.flag("UseMetaLocationsFile"))
        unsupported("UseMetaLocationsFile",
                    translatable("%1 asks for meta locations, which ClusterScope does not support."), switchOff);
    for (const Feature& feature :
         {Feature{"IsotonicScan", translatable("%1 asks for an isotonic scan, which ClusterScope does not support.")},
          {"MultipleCoordinatesType",
           translatable("%1 asks for multiple locations for one ID, which ClusterScope does not support.")},
          {"SimulatedDataMethodType",
           translatable(
               "%1 asks for simulations from a file or another hypothesis, which ClusterScope does not support.")}})
        if (prm.word(feature.key).toLower() != QStringLiteral("n") &&
            prm.word(feature.key, "0").section(' ', 0, 0) != QStringLiteral("0"))
            unsupported(feature.key, feature.text, switchOff);
}

void readPrmSettings(const PrmFile& prm, bool isProspective, PrmStudy& study, const Notify& notify) {
    ScanSettings& settings = study.settings;
    settings.direction = static_cast<ScanDirection>(prm.whole("ScanAreas", 1, 1, 3) - 1);
    settings.sharesExpected = abilitiesOf(settings.model).takesExpected;
    settings.breaksDistanceTies = settings.listing.asSaTScan = true;
    if (study.sets.size() > 1)
        settings.sets =
            prm.whole("MultipleDataSetsPurposeType", 0, 0, 1) == 0 ? DataSets::Multivariate : DataSets::Adjusted;
    readRestrictions(prm, settings);
    if (study.analysis != PrmAnalysis::Temporal)
        readSpatialWindow(prm, study);
    if (study.analysis != PrmAnalysis::Spatial) {
        readTemporalWindow(prm, isProspective, study);
        readAdjustments(prm, study, notify);
    }
    readInference(prm, study);
    readListing(prm, study);
}

void noteSaTScanQuirks(const PrmFile& prm, const PrmStudy& study, const Notify& notify) {
    const ScanSettings& settings = study.settings;
    const Durations& durations = study.windows.durations;
    const bool isPoisson = settings.model == ScanModel::Poisson;
    const std::vector<std::pair<bool, QString>> quirks{
        {isPoisson && settings.adjustments.forWeekdays,
         tr("SaTScan 10.3 lets each day's expected cases leak into the days beside it.")},
        {settings.adjustments.trend == TimeTrend::Quadratic,
         tr("SaTScan 10.3 applies a quadratic trend one period late.")},
        {isPoisson && settings.adjustments.trend == TimeTrend::Stratified && !durations.prospective,
         tr("SaTScan 10.3 reports too many expected cases for clusters that end before the study does.")},
        {study.analysis == PrmAnalysis::Temporal && !durations.prospective && !settings.listing.iterative,
         tr("SaTScan 10.3 lists as secondary clusters the first that it meets, not the best.")},
        {settings.listing.gini && settings.model == ScanModel::Bernoulli,
         tr("SaTScan 10.3 divides the expected cases of Gini clusters by all people, not all cases.")},
        {study.hasKnownRisks && (study.calendar.unit() < TimePrecision::Day || study.calendar.unitsOfPeriod() > 1),
         tr("SaTScan 10.3 applies only the last of several known risks within one period.")},
        {study.hasKnownRisks && study.analysis == PrmAnalysis::Temporal,
         tr("SaTScan 10.3 applies one location's known risk to the whole map in a purely temporal analysis.")},
        {durations.starts != Durations::anyPeriod,
         tr("SaTScan 10.3 skips the longest window from the last start that is allowed.")},
        {!study.windows.timesOfCentres.empty(),
         tr("SaTScan 10.3 lets a cluster start one period after the latest start that the grid file allows.")},
        {settings.model == ScanModel::Normal && !study.sets.front().hasWeights,
         tr("SaTScan 10.3 swaps the least numbers of cases in high and low clusters.")},
        {study.windows.shapes.size() > 1 && !prm.has("EllipseShapes"),
         tr("SaTScan 10.3 uses only circles when EllipseShapes is missing.")}};
    if (settings.adjustments.forPlace && settings.adjustments.trend != TimeTrend::Stratified &&
        prm.whole("SpatialAdjustmentType", 0, 0, 2) == 2)
        notify(tr("The simulations here keep each location's total, to which the expected cases were fitted. Those of "
                  "SaTScan 10.3 do not, so its p-values are larger."));
    if (settings.model == ScanModel::Bernoulli && settings.adjustments.forWeekdays)
        notify(
            tr("The simulations here keep each weekday's total. Those of SaTScan 10.3 reach statistics far above any "
               "that chance gives, so its p-values are larger."));
    const ScanRestrictions& restrictions = settings.restrictions;
    if (study.sets.size() > 1 && (restrictions.leastHighRisk > 0 || restrictions.mostLowRisk < 1))
        notify(Finding::doubt(tr(
            "With several data sets, a limit on the risk applies here to the sum of those that depart in the cluster's "
            "direction. SaTScan's rule is not documented and is not quite that, so its clusters may differ.")));
    for (const auto& [applies, quirk] : quirks)
        if (applies)
            notify(tr("%1 ClusterScope follows SaTScan's definition instead, so the two may differ.", quirk));
}

} // namespace clusterscope
