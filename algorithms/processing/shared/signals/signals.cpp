#include "processing/shared/signals/signals.h"

#include "io/formats/values/ids.h"
#include "methods/shared/sorting/items_at.h"
#include "methods/space_time_scan/space_time_scan.h"
#include "processing/shared/scan/robust_scan.h"
#include "processing/shared/scan/scan_places.h"
#include "processing/shared/signals/previous_signals.h"
#include "processing/shared/signals/repeated_addresses.h"
#include "processing/shared/signals/signal_words.h"

namespace clusterscope {
namespace {

/// The study of one part of the counts. That of a list has only the places where the part has cases.
ScanStudy studyOfGroup(const ScanStudy& whole, const AreaCounts& part) {
    ScanStudy study = whole;
    study.data.counts = part;
    study.data.counts.missing = whole.data.counts.missing;
    const std::vector<double> cases = sumOverPeriods(part.cases, part.areas);
    if (study.settings.model != ScanModel::Permutation || !study.data.layerIsLong ||
        std::ranges::count_if(cases, [](double some) { return some > 0; }) < 2 || study.places.network)
        return study;
    keepPlacesWithCases(study);
    std::vector<std::uint32_t> kept;
    for (const std::uint32_t row : study.data.firstRows)
        kept.push_back(whole.data.areaOfRow[row]);
    for (std::vector<Point>* places : {&study.places.points, &study.places.degrees})
        if (!places->empty())
            *places = itemsAt(*places, kept);
    return study;
}

/// How many of a signal's areas lie in a former one of its group that lasted until it began.
std::size_t areasInCommon(const Signal& signal, const FormerSignal& former) {
    const ScanStudy& study = signal.group->study;
    if (former.group != signal.group->name ||
        (former.end.isValid() && former.end.addDays(1) < study.firstPeriodOf(signal.cluster()).days.first))
        return 0;
    return std::ranges::count_if(study.areasOf(signal.cluster()), [&](std::uint32_t area) {
        return std::ranges::binary_search(former.mapRows, study.data.firstRows[area]);
    });
}

} // namespace

int usualLongestSignal(double daysInPeriod) {
    return daysInPeriod < 7 ? static_cast<int>(30 / daysInPeriod) : std::max(static_cast<int>(56 / daysInPeriod), 3);
}

Input<Source> declarePreviousSignals(ParameterSchema& schema) {
    return schema.layer("PREVIOUS", tr("The last run's signals"), LayerKind::Polygons)
        .optional()
        .section(Section::MoreData)
        .notKept()
        .help(tr("That run's CLUSTERS. Each signal is then new, continuing or ended, and keeps its number."));
}

Signals::Signals(Run& run, const ScanOutputs& outputs, ScanStudy study, bool isGrouped, const WatchRules& rules)
    : mRules(rules) {
    Simulation& simulation = study.settings.simulation;
    simulation.alpha = study.repetition.value().interval / rules.recurrence * (1 + 1e-12);
    if ((study.settings.listing.pValues < PValues::Gumbel || simulation.count < 19) &&
        (simulation.count + 1) * simulation.alpha < 1)
        run.log().doubt(trn("With %n simulation signals cannot be told from chance. Use at least %1.",
                            "With %n simulations signals cannot be told from chance. Use at least %1.",
                            simulation.count, std::ceil(1 / simulation.alpha)));
    PreviousSignals previous =
        rules.previous != nullptr ? readPreviousSignals(run, *rules.previous, study, isGrouped) : PreviousSignals();
    if (isGrouped) {
        // The parts are set aside so that each group's study does not copy them all.
        std::vector<AreaCounts> parts = std::exchange(study.data.counts.parts, {});
        const auto count = static_cast<double>(parts.size());
        for (int part = 0; part < std::ssize(parts); ++part)
            if (totalOf(parts[part].cases) > 0)
                watch(run, outputs, study.data.partNames[part], studyOfGroup(study, parts[part]),
                      run.progress().part(part / count, (part + 1) / count));
        if (mGroups.empty())
            refuse(tr("None of %1 has a case in the time that is watched. Check the columns and the dates.",
                      listInQuotes(study.data.partNames)));
        study.data.counts.parts = std::move(parts);
        mWhole = std::move(study);
        if (const QString gaps = reportingGapsOfGroups(*this); !gaps.isEmpty())
            run.log().doubt(gaps);
    } else {
        watch(run, outputs, {}, std::move(study), run.progress());
    }
    rank();
    mLastNumber = previous.lastNumber;
    number(std::move(previous.going));
}

void Signals::watch(Run& run, const ScanOutputs& outputs, const QString& name, ScanStudy given,
                    const Progress& progress) {
    WatchedGroup& group = mGroups.emplace_back(WatchedGroup{name, std::move(given)});
    ScanStudy& study = group.study;
    Watch& watch = group.watch;
    if (study.isRobust) {
        const std::vector<QString> groupOfRow = mRules.groupField.isEmpty() || study.data.addressOfRow.empty()
                                                    ? std::vector<QString>()
                                                    : run.source().texts(mRules.groupField);
        group.addresses = countEachAddressOnce(study, mRules.longest, [&, key = looseKey(name)](std::size_t row) {
            return groupOfRow.empty() || looseKey(groupOfRow[row]) == key;
        });
        watch = watchForOutbreaks(std::move(study.data.counts), study.places, study.settings, mRules.longest,
                                  progress.part(0, 0.95), mRules.seeksGaps);
        study.data.counts = std::exchange(watch.counts, {});
        study.settings = watch.settings;
        study.repetition.value().leastP = watch.leastP;
        for (const QString& text : reportingGapTexts(group))
            run.log().add({ofGroup(name, text), name.isEmpty() ? Finding::Weight::Doubt : Finding::Weight::Warning});
        addCertaintyOfCircles(study, watch.result, progress.part(0.95, 1));
    } else {
        watch.result = spaceTimeScan(study.data.counts, study.places, study.settings, {mRules.longest, true}, progress);
    }
    group.answer = std::make_unique<ScanAnswer>(run, outputs, study, watch.result);
    if (!outputs.mapsInsignificant)
        group.answer->mapped = group.answer->mapped.first(watch.result.significant);
}

void Signals::rank() {
    for (const WatchedGroup& group : mGroups) {
        const ScanResult& result = group.watch.result;
        for (std::size_t index = 0; index < result.clusters.size(); ++index)
            mAll.push_back(
                {&group, index, index < result.significant ? Signal::Status::New : Signal::Status::Candidate});
        mCurrent += result.significant;
    }
    if (isGrouped())
        std::ranges::stable_sort(mAll, {}, [](const Signal& one) {
            return std::tuple(one.status, std::fmin(one.cluster().pValue, 1), -one.cluster().llr);
        });
}

/// From the strongest, each signal continues the former one with which it has most areas in common.
void Signals::number(std::vector<FormerSignal> former) {
    for (Signal& signal : std::span(mAll).first(mCurrent)) {
        const auto shared = [&](const FormerSignal& one) { return areasInCommon(signal, one); };
        const auto best = std::ranges::max_element(former, {}, shared);
        if (best == former.end() || shared(*best) == 0) {
            signal.number = ++mLastNumber;
            continue;
        }
        signal.number = best->number;
        signal.status = Signal::Status::Continuing;
        former.erase(best);
    }
    for (std::size_t index = mCurrent; index < mAll.size(); ++index)
        mAll[index].number = mLastNumber + index - mCurrent + 1;
    mEnded = std::move(former);
}

} // namespace clusterscope
