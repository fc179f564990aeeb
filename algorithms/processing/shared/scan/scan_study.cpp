#include "processing/shared/scan/scan_study.h"

#include "methods/surveillance/surveillance.h"
#include "processing/shared/areas/area_methods.h"
#include "processing/shared/scan/scan_places.h"
#include "processing/shared/scan/scan_traits.h"

namespace clusterscope {
namespace {

using StrataRole = ScanInputs::StrataRole;

void poolPeriods(CountData& data, Log& log) {
    log.read(trn(
        "The counts of %n period were added up. To find clusters in time too, use the space-time or the echelon scan.",
        "The counts of %n periods were added up. To find clusters in time too, use the space-time or the echelon scan.",
        data.counts.periods));
    data.counts =
        regroupedCounts(data.counts, data.counts.areas, 1, [&](std::size_t cell) { return data.counts.areaOf(cell); });
}

/// The Bernoulli model has no expected cases to standardise, so it keeps the relabelling within each stratum instead.
StrataRole roleOfStrata(const Run& run, const ScanInputs& inputs) {
    const StrataRole role = run[inputs.strataRole];
    return role == StrataRole::Standardised && run[inputs.model] == ScanModel::Bernoulli &&
                   run.has(inputs.counts.strata)
               ? StrataRole::AllSets
               : role;
}

/// The reader's own sentence is true only where the scan takes the expected cases as the reader made them.
void sayWhatStrataDo(ScanStudy& study, const Run& run, const ScanInputs& inputs) {
    CountData& data = study.data;
    if (study.settings.sets != DataSets::One && !data.covariates) {
        data.adjustment = tr("Each stratum of the cases is compared with its own expected cases.");
    } else if (study.settings.model == ScanModel::Bernoulli && !data.strata.isEmpty()) {
        data.strata.clear();
        data.adjustment.clear();
        run.log().doubt(tr("The Bernoulli model added the strata up, so the result is not adjusted for them. To adjust "
                           "it, use the Poisson model, or make them data sets with %1.",
                           inputs.strataRole.title()));
    }
}

ScanSettings scanSettingsOf(const Run& run, const ScanInputs& inputs) {
    ScanSettings settings{.model = run[inputs.model],
                          .direction = run[inputs.direction],
                          .maxShare = run[inputs.maxShare],
                          .sharesExpected = run[inputs.shareOf] == ScanInputs::ShareOf::ExpectedCases,
                          .breaksDistanceTies = run[inputs.ties] == ScanInputs::Ties::OneAtATime};
    if (const std::optional<int> most = run[inputs.maxAreas])
        settings.maxAreas = static_cast<std::size_t>(*most);
    settings.maxRadius = run[inputs.maxRadius].value_or(settings.maxRadius);
    if (const auto role = roleOfStrata(run, inputs); role == StrataRole::AnySet || role == StrataRole::AllSets)
        settings.sets = role == StrataRole::AnySet ? DataSets::Multivariate : DataSets::Adjusted;

    ScanRestrictions& restrictions = settings.restrictions;
    restrictions.leastHighCases = run[inputs.minCases];
    restrictions.leastLowCases = run[inputs.minLowCases].value_or(0);
    restrictions.leastHighRisk = run[inputs.minRisk].value_or(restrictions.leastHighRisk);
    restrictions.mostLowRisk = run[inputs.maxRisk].value_or(restrictions.mostLowRisk);

    ScanListing& listing = settings.listing;
    listing.pValues = run[inputs.pValues];
    listing.overlap = run[inputs.overlap];
    listing.reported.maxShare = run[inputs.reportedShare].value_or(1);
    listing.reported.maxRadius = run[inputs.reportedRadius].value_or(listing.reported.maxRadius);
    settings.simulation =
        listing.pValues >= PValues::Gumbel ? inputs.simulation.read(run) : inputs.simulation.readChecked(run);
    return settings;
}

/// Refuses a parameter that is given and that the model would not use, and the lack of one that it needs.
void checkFitToModel(const Run& run, const ScanInputs& inputs, ScanModel model) {
    const bool isMeasured = abilitiesOf(model).takesValues;
    const auto refuseUnless = [&](bool isUsed, const Handle& input, MessageText<1> reason) {
        if (run.has(input) && !isUsed)
            refuse(tr(reason, input.title()) + ' ' + tr("Change %1, or leave it empty.", inputs.model.title()));
    };
    refuseUnless(isMeasured, inputs.value, translatable("%1 is for the normal and exponential models."));
    refuseUnless(model == ScanModel::Normal, inputs.weight, translatable("%1 is for the normal model."));
    refuseUnless(model == ScanModel::Exponential, inputs.censored, translatable("%1 is for the exponential model."));
    refuseUnless(model == ScanModel::Ordinal, inputs.categories, translatable("%1 is for the ordinal model."));
    for (const Handle& risk : {inputs.minRisk, inputs.maxRisk})
        refuseUnless(hasOneRisk(model), risk, translatable("%1 is for models that have a risk."));
    for (const Handle& counts :
         std::initializer_list<Handle>{inputs.counts.cases, inputs.counts.casesTable, inputs.counts.strata})
        refuseUnless(!isMeasured, counts,
                     translatable("%1 is for counts, and this model takes each feature as one observation."));
    if (isMeasured && !run.has(inputs.value))
        refuse(tr("This model needs %1.", inputs.value.title()));
    if (!comparesCounts(model) && run[inputs.strataRole] != StrataRole::Standardised)
        refuse(tr("%1 is for the Poisson, Bernoulli and permutation models. Leave it at its first choice.",
                  inputs.strataRole.title()));
}

/// Cases alone can be compared with one another in space and time, or with the passing of time.
void modelCasesAlone(ScanStudy& study, const Run& run) {
    if (study.windows != ScanWindows::Periods) {
        study.settings.model = ScanModel::Permutation;
        return run.log().read(tr("There are only cases, so the space-time permutation model is used."));
    }
    run.log().read(tr("There are only cases, so each period expects them in proportion to its length."));
    AreaCounts& counts = study.data.counts;
    for (const Period& period : study.data.periods)
        counts.expected.insert(counts.expected.end(), counts.areas, period.share);
    for (AreaCounts& part : counts.parts)
        part.expected = counts.expected;
}

/// Periods are compared by their last days or their numbers. Mere labels are taken to be evenly spaced.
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

void readAdjustments(ScanStudy& study, const Run& run, const ScanInputs& inputs) {
    ScanAdjustments& adjustments = study.settings.adjustments;
    adjustments = {run[inputs.trend], 1, run[inputs.adjustsPlace], run[inputs.weekdays]};
    if ((adjustments.trend == TimeTrend::Given) != run.has(inputs.trendPercent))
        refuse(tr("%1 goes with “As given” as %2. Give both or neither.", inputs.trendPercent.title(),
                  inputs.trend.title()));
    if (!study.hasPeriods())
        return;
    const Repetition step = repetitionOf(study);
    const bool isEven = areEvenlySpaced(study.data);
    if (!isEven && adjustments.trend != TimeTrend::None && adjustments.trend != TimeTrend::Stratified)
        refuse(tr("The periods are not evenly spaced, which a trend needs. Choose each period's total as %1.",
                  inputs.trend.title()));
    if (adjustments.trend == TimeTrend::Given)
        adjustments.growth =
            std::pow(1 + run[inputs.trendPercent].value_or(0) / 100, step.isInDays ? step.interval / 365.25 : 1);
    if (!adjustments.forWeekdays || (isEven && step.isInDays && step.interval == 1))
        return;
    // Surveillance has it on by default, so there it just lapses.
    if (!inputs.options.forSurveillance)
        refuse(
            tr("%1 needs a period for each day. Switch it off, or count the cases by day.", inputs.weekdays.title()));
    adjustments.forWeekdays = false;
}

CountSizing sizingOf(const ScanStudy& study, const Run& run, const ScanInputs& inputs,
                     const std::optional<TimeWindows>& time) {
    if (!time)
        return {};
    const auto check = [&study, &run, &inputs, time](std::size_t areas, std::size_t periods) {
        TimeWindows runs = *time;
        // The usual longest signal is about this share of the usual history, whatever the periods are.
        if (inputs.options.forSurveillance && runs.maxDuration == 0)
            runs.maxDuration = std::clamp<std::size_t>(periods / 13, 3, 30);
        checkSpaceTimeSize(areas, periods, run.has(inputs.centres) ? 1 : areas, study.settings, runs);
    };
    return {inputs.options.forSurveillance && study.isRobust ? mostWatchedAddresses : 0, check};
}

} // namespace

Repetition repetitionOf(const ScanStudy& study, std::size_t analyses) {
    const std::vector<Period>& periods = study.data.periods;
    if (!study.data.periodsAreDays() || periods.size() < 2)
        return {1, false, analyses};
    const auto days = static_cast<double>(periods.front().days.second.daysTo(periods.back().days.second));
    return {days / static_cast<double>(periods.size() - 1), true, analyses};
}

ScanStudy readScanStudy(Run& run, const ScanInputs& inputs, AreaSet map, ScanWindows windows, bool keepsGroups,
                        const std::optional<TimeWindows>& time) {
    ScanStudy study{.map = std::move(map),
                    .windows = windows,
                    .settings = scanSettingsOf(run, inputs),
                    .isRobust = inputs.simulation.isRobust(run),
                    .wantsCertainty = run.wants(inputs.outputs.areas) || run.wantsReport(),
                    .isPlacedByColumns = inputs.placesListByColumns(run)};
    const ScanModel& model = study.settings.model;
    checkFitToModel(run, inputs, model);
    const auto role = roleOfStrata(run, inputs);
    const ScanAbilities abilities = abilitiesOf(model);
    const bool hasParts = role != StrataRole::Standardised || abilities.takesCategories;
    const Baseline baseline = abilities.takesExpected ? Baseline::Expected
                              : abilities.hasControls ? Baseline::Controls
                                                      : Baseline::Observations;
    study.data =
        inputs.counts.read(run, study.map, baseline, hasParts || keepsGroups, sizingOf(study, run, inputs, time));
    sayWhatStrataDo(study, run, inputs);
    study.expectedMethod = expectedCasesMethod(run, inputs.counts, study.data);
    const AreaCounts& counts = study.data.counts;
    if (model == ScanModel::Poisson && counts.expected.empty())
        modelCasesAlone(study, run);
    if (model == ScanModel::Poisson && !counts.controls.empty())
        run.log().doubt(
            tr("Controls are given, but the model is Poisson. For a case-control study, choose Bernoulli as %1.",
               inputs.model.title()));
    if (model == ScanModel::Permutation && !study.hasPeriods() && windows == ScanWindows::Echelons)
        refuse(tr("The permutation model needs cases over time. Set %1.", inputs.counts.periods.field.title()));
    if (role == StrataRole::Covariates && model != ScanModel::Permutation)
        refuse(
            tr("%1 says covariates, which other models than permutation standardise for. Leave it at its first choice.",
               inputs.strataRole.title()));
    if (hasParts)
        nameParts(study, run, inputs);
    if (abilities.takesValues)
        readMeasurements(study, run, inputs);
    readKnownRisks(study, run, inputs);
    if (inputs.options.overTime)
        readAdjustments(study, run, inputs);
    else if (study.hasPeriods())
        poolPeriods(study.data, run.log());
    if (windows == ScanWindows::Periods)
        return study;
    if (inputs.options.forSurveillance && model == ScanModel::Permutation && study.data.layerIsLong)
        keepPlacesWithCases(study);
    putAreasInOrder(study);
    if (windows != ScanWindows::Echelons || run.has(inputs.maxRadius))
        placeAreas(study, run, inputs);
    if (counts.areas < 2)
        refuse(trn("%1 has %n area, and a scan compares areas with one another. Give at least 2.",
                   "%1 has %n areas, and a scan compares areas with one another. Give at least 2.", counts.areas,
                   run.source().title()));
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
