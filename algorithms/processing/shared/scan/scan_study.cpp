#include "processing/shared/scan/scan_study.h"

#include "processing/shared/scan/scan_places.h"
#include "processing/shared/scan/scan_traits.h"

namespace clusterscope {
namespace {

enum class StrataRole { Standardised, AnySet, AllSets, Covariates };

void poolPeriods(CountData& data, Log& log) {
    log.read("The counts of ", countText(data.counts.periods, "period"),
             " were added up. To find clusters in time too, use the space-time or the echelon scan.");
    data.counts =
        regroupedCounts(data.counts, data.counts.areas, 1, [&](std::size_t cell) { return data.counts.areaOf(cell); });
}

ScanModel scanModelOf(const Run& run) {
    // Scans of one period do not offer the permutation model.
    const int chosen = run.integer("MODEL");
    return static_cast<ScanModel>(
        chosen >= static_cast<int>(ScanModel::Permutation) && !run.declares("TREND") ? chosen + 1 : chosen);
}

ScanSettings scanSettingsOf(const Run& run) {
    ScanSettings settings{.model = scanModelOf(run),
                          .direction = run.choice<ScanDirection>("DIRECTION"),
                          .maxShare = run.number("MAX_SHARE"),
                          .sharesExpected = run.integer("SHARE_OF") == 1,
                          .partsTies = run.optionalInteger("TIES") == 1};
    if (run.has("MAX_AREAS"))
        settings.maxAreas = static_cast<std::size_t>(run.integer("MAX_AREAS"));
    settings.maxRadius = run.optionalNumber("MAX_RADIUS").value_or(settings.maxRadius);
    if (const auto role = run.choice<StrataRole>("STRATA_ARE");
        role == StrataRole::AnySet || role == StrataRole::AllSets)
        settings.sets = role == StrataRole::AnySet ? DataSets::Multivariate : DataSets::Adjusted;

    ScanRestrictions& restrictions = settings.restrictions;
    restrictions.leastHighCases = run.optionalInteger("MIN_CASES");
    restrictions.leastLowCases = run.optionalInteger("MIN_LOW_CASES").value_or(0);
    restrictions.leastHighRisk = run.optionalNumber("MIN_RISK").value_or(restrictions.leastHighRisk);
    restrictions.mostLowRisk = run.optionalNumber("MAX_RISK").value_or(restrictions.mostLowRisk);

    ScanListing& listing = settings.listing;
    listing.pValues = run.choice<PValues>("P_VALUES");
    listing.overlap = static_cast<Overlap>(run.optionalInteger("OVERLAP").value_or(0));
    listing.reported.maxShare = run.optionalNumber("REPORTED_SHARE").value_or(1);
    listing.reported.maxRadius = run.optionalNumber("REPORTED_RADIUS").value_or(listing.reported.maxRadius);
    settings.simulation = listing.pValues >= PValues::Gumbel ? run.simulation() : run.checkedSimulation();
    return settings;
}

/// Refuses a parameter that is given and that the model would not use, and the lack of one that it needs.
void checkFitToModel(const Run& run, ScanModel model) {
    const bool isMeasured = model >= ScanModel::Exponential;
    const auto onlyFor = [&](const QString& name, bool isUsed, const char* models) {
        if (run.has(name) && !isUsed)
            refuse(run.title(name), " is for ", models, ". Change ", run.title("MODEL"), ", or leave it empty.");
    };
    onlyFor("VALUE_FIELD", isMeasured, "the normal and exponential models");
    onlyFor("VALUE_WEIGHT", model == ScanModel::Normal, "the normal model");
    onlyFor("CENSORED_FIELD", model == ScanModel::Exponential, "the exponential model");
    onlyFor("CATEGORIES", model == ScanModel::Ordinal, "the ordinal model");
    for (const QString name : {"MIN_RISK", "MAX_RISK"})
        onlyFor(name, comparesCounts(model) || model == ScanModel::Exponential, "models that have a risk");
    for (const QString name : {"CASES", "CASES_TABLE", "STRATA_FIELDS"})
        onlyFor(name, !isMeasured, "counts, and this model takes each feature as one observation");
    if (isMeasured && !run.has("VALUE_FIELD"))
        refuse("This model needs ", run.title("VALUE_FIELD"), ".");
    if (!comparesCounts(model) && run.choice<StrataRole>("STRATA_ARE") != StrataRole::Standardised)
        refuse(run.title("STRATA_ARE"),
               " is for the Poisson, Bernoulli and permutation models. Leave it at its first choice.");
}

/// Cases alone can be compared with one another in space and time, or with the passing of time.
void modelCasesAlone(ScanStudy& study, const Run& run) {
    if (study.windows != ScanWindows::Periods) {
        study.settings.model = ScanModel::Permutation;
        return run.log().read("There are only cases, so the space-time permutation model is used.");
    }
    run.log().read("There are only cases, so each period expects them in proportion to its length.");
    AreaCounts& counts = study.data.counts;
    for (const Period& period : study.data.periods)
        counts.expected.insert(counts.expected.end(), counts.areas, period.share);
    for (AreaCounts& part : counts.parts)
        part.expected = counts.expected;
}

/// By their last days or their numbers. Mere labels are taken to be.
bool areEvenlySpaced(const CountData& data) {
    const auto endOf = [&](std::size_t index) {
        const Period& period = data.periods[index];
        return data.periodsAreDays() ? static_cast<double>(period.days.second.toJulianDay()) : period.end.toDouble();
    };
    for (std::size_t index = 2; index < data.periods.size(); ++index)
        if (std::abs(endOf(index) - 2 * endOf(index - 1) + endOf(index - 2)) > 0.15 * (endOf(1) - endOf(0)))
            return false;
    return true;
}

void readAdjustments(ScanStudy& study, const Run& run) {
    constexpr std::array trends{TimeTrend::None, TimeTrend::Linear, TimeTrend::Quadratic, TimeTrend::Given,
                                TimeTrend::Stratified};
    ScanAdjustments& adjustments = study.settings.adjustments;
    adjustments = {trends[run.integer("TREND")], 1, run.flag("ADJUST_PLACE"), run.flag("WEEKDAYS")};
    if ((adjustments.trend == TimeTrend::Given) != run.has("TREND_PERCENT"))
        refuse(run.title("TREND_PERCENT"), " goes with “As given” as ", run.title("TREND"), ". Give both or neither.");
    if (!study.hasPeriods())
        return;
    const Repetition step = repetitionOf(study);
    const bool isEven = areEvenlySpaced(study.data);
    if (!isEven && adjustments.trend != TimeTrend::None && adjustments.trend != TimeTrend::Stratified)
        refuse("The periods are not evenly spaced, which a trend needs. Choose each period's total as ",
               run.title("TREND"), ".");
    if (adjustments.trend == TimeTrend::Given)
        adjustments.growth =
            std::pow(1 + run.number("TREND_PERCENT") / 100, step.isInDays ? step.interval / 365.25 : 1);
    if (!adjustments.forWeekdays || (isEven && step.isInDays && step.interval == 1))
        return;
    if (!run.definition("WEEKDAYS").byDefault.toBool())
        refuse(run.title("WEEKDAYS"), " needs a period for each day. Switch it off, or count the cases by day.");
    adjustments.forWeekdays = false;
}

} // namespace

Repetition repetitionOf(const ScanStudy& study, std::size_t analyses) {
    const std::vector<Period>& periods = study.data.periods;
    if (!study.data.periodsAreDays() || periods.size() < 2)
        return {1, false, analyses};
    const auto days = static_cast<double>(periods.front().days.second.daysTo(periods.back().days.second));
    return {days / static_cast<double>(periods.size() - 1), true, analyses};
}

ScanStudy readScanStudy(Run& run, AreaSet map, ScanWindows windows) {
    ScanStudy study{.map = std::move(map), .windows = windows, .settings = scanSettingsOf(run)};
    const ScanModel& model = study.settings.model;
    checkFitToModel(run, model);
    const auto role = run.choice<StrataRole>("STRATA_ARE");
    const bool hasParts =
        role != StrataRole::Standardised || model == ScanModel::Ordinal || model == ScanModel::Multinomial;
    const Baseline baseline = model == ScanModel::Poisson     ? Baseline::Expected
                              : model == ScanModel::Bernoulli ? Baseline::Controls
                                                              : Baseline::Observations;
    study.data = readCounts(run, study.map, baseline, hasParts);
    const AreaCounts& counts = study.data.counts;
    if (model == ScanModel::Poisson && counts.expected.empty())
        modelCasesAlone(study, run);
    if (model == ScanModel::Poisson && !counts.controls.empty())
        run.log().doubt("Controls are given, but the model is Poisson. For a case-control study, choose Bernoulli as ",
                        run.title("MODEL"), ".");
    if (model == ScanModel::Permutation && !study.hasPeriods() && windows == ScanWindows::Echelons)
        refuse("The permutation model needs cases over time. Set ", run.title("TIME_FIELD"), ".");
    if (role == StrataRole::Covariates && model != ScanModel::Permutation)
        refuse(run.title("STRATA_ARE"),
               " says covariates, which other models than permutation standardise for. Leave it at its first choice.");
    if (hasParts)
        nameParts(study, run);
    if (model >= ScanModel::Exponential)
        readMeasurements(study, run);
    readKnownRisks(study, run);
    if (run.declares("TREND"))
        readAdjustments(study, run);
    else if (study.hasPeriods())
        poolPeriods(study.data, run.log());
    if (windows == ScanWindows::Periods)
        return study;
    if (run.declares("HISTORY") && model == ScanModel::Permutation && study.data.layerIsLong)
        keepPlacesWithCases(study);
    putAreasInOrder(study);
    if (windows != ScanWindows::Echelons || run.has("MAX_RADIUS"))
        placeAreas(study, run);
    if (counts.areas < 2)
        refuse(run.source().title(), " has ", countText(counts.areas, "area"),
               ", and a scan compares areas with one another. Give at least 2.");
    return study;
}

std::vector<std::uint32_t> ScanStudy::areasOf(const ScanCluster& cluster) const {
    return data.counts.areasOf(cluster.cells);
}

double ScanStudy::peopleIn(const ScanCluster& cluster) const {
    // Cases and controls are events, which do add up over time.
    if (data.periods.size() < 2 || !data.hasPopulation)
        return cluster.population;
    std::map<std::size_t, std::pair<double, double>> peopleAndLength;
    for (const std::uint32_t cell : cluster.cells) {
        auto& [people, length] = peopleAndLength[data.counts.areaOf(cell)];
        people += data.counts.population[cell];
        length += data.counts.missing[cell] ? 0
                  : hasPeriods()            ? data.periods[data.counts.periodOf(cell)].share
                                            : lengthOfPeriods(data.periods);
    }
    double people = 0;
    for (const auto& [area, sums] : peopleAndLength)
        people += sums.second > 0 ? sums.first / sums.second : 0;
    return people;
}

std::size_t ScanStudy::sizeOf(const ScanCluster& cluster) const {
    return windows == ScanWindows::Echelons ? cluster.cells.size() : areasOf(cluster).size();
}

QStringList ScanStudy::namesIn(const ScanCluster& cluster, std::span<const std::uint32_t> areas,
                               std::span<const QString> names) const {
    const bool namesPeriods = windows == ScanWindows::Echelons && hasPeriods();
    QStringList named;
    for (const std::uint32_t area : areas) {
        QStringList periods;
        for (std::size_t period = 0; namesPeriods && period < data.periods.size(); ++period)
            if (std::ranges::binary_search(cluster.cells, data.counts.cell(area, period)))
                periods << data.periods[period].label();
        named << (periods.isEmpty() ? names[area] : names[area] + " (" + periods.join("; ") + ")");
    }
    return named;
}

const Period& ScanStudy::firstPeriodOf(const ScanCluster& cluster) const {
    return data.periods[data.counts.periodOf(cluster.cells.front())];
}

const Period& ScanStudy::lastPeriodOf(const ScanCluster& cluster) const {
    return data.periods[data.counts.periodOf(cluster.cells.back())];
}

} // namespace clusterscope
