#include "processing/analyse_cases/case_calendar.h"

#include "methods/shared/sorting/items_at.h"

namespace clusterscope {

namespace {

void doubtDuplicates(const Run& run, const DatedPoints& dated, const PointSet& points) {
    // One pair may well be a couple.
    constexpr std::size_t fewestDoubted = 2;
    std::size_t repeats = 0;
    for (std::size_t i = 1; i < dated.places.size(); ++i)
        if (dated.places[i] == dated.places[i - 1] && dated.times[i] == dated.times[i - 1] &&
            points.rows()[dated.indices[i]] != points.rows()[dated.indices[i - 1]])
            ++repeats;
    if (repeats >= fewestDoubted)
        run.log().doubt(trn(
            "%n row repeats another's place and date. They make no cluster, but check whether they were entered twice.",
            "%n rows repeat another's place and date. They make no cluster, but check whether they were entered twice.",
            repeats));
}

QString periodsCountedText(const RoundPeriods& round) {
    if (!round.singleUnit)
        return trn("Time was counted in %n period of %1.", "Time was counted in %n periods of %1.", round.count(),
                   round.length);
    const std::array texts{
        trn("Time was counted in %n period of a day.", "Time was counted in %n periods of a day.", round.count()),
        trn("Time was counted in %n period of a week.", "Time was counted in %n periods of a week.", round.count()),
        trn("Time was counted in %n period of a month.", "Time was counted in %n periods of a month.", round.count()),
        trn("Time was counted in %n period of a year.", "Time was counted in %n periods of a year.", round.count())};
    return texts[static_cast<int>(*round.singleUnit)];
}

} // namespace

CaseCalendar::CaseCalendar(const Run& run, const TimeInputs& inputs, const CaseStudy& study) {
    const PointSet& points = study.points();
    if (!run.has(inputs.field))
        return;
    const QString field = run[inputs.field];
    const PointTimes read(run, inputs, points.rows(), tr("Such cases count for where, but not for when."));
    times = read.of(points.rows());
    dated = read.dated(points.points(), points.rows());
    if (study.geocoding() && study.geocoding()->countsOnce)
        doubtDuplicates(run, dated, points);
    round = RoundPeriods::of(times, CasePeriods::most);
    if (round.count() < 2) {
        run.log().doubt(tr("Every case has the same time in %1, so nothing can be said of when.", inQuotes(field)));
        return;
    }
    periods.count = round.count();
    for (const double time : times.values)
        periods.ofCase.push_back(std::isnan(time) ? CasePeriods::undated
                                                  : static_cast<std::uint32_t>(round.at(time).value_or(0)));
    run.log().read(periodsCountedText(round));
    if (study.source() == RiskSource::Controls && study.inputs().simulation.isRobust(run))
        dateControls(run, inputs, study, read);
}

void CaseCalendar::dateControls(const Run& run, const TimeInputs& inputs, const CaseStudy& study,
                                const PointTimes& ofInput) {
    const QString field = run[inputs.field];
    const Input<Source>& controlLayer = study.inputs().people.controls;
    std::vector<double> given;
    if (!run.has(controlLayer)) {
        given = ofInput.of(study.controlRows()).values;
    } else if (const Source& source = run[controlLayer]; source.fields().contains(field)) {
        const auto where = [&](std::size_t row) { return source.where(row, field); };
        given = itemsAt(parseCaseTimes(source.texts(field), field, where, run[inputs.dateOrder]).values,
                        study.controlRows());
    }
    const auto [first, last] = std::ranges::minmax(dated.times);
    std::ranges::replace_if(
        given, [from = std::floor(first), to = last](double time) { return time < from || time > to; }, nullNumber);
    if (2 * std::ranges::count_if(given, [](double time) { return !std::isnan(time); }) <= std::ssize(study.controls()))
        return;
    controls.places.assign(study.controls().begin(), study.controls().end());
    for (const double time : given)
        controls.periods.push_back(std::isnan(time) ? CasePeriods::undated
                                                    : static_cast<std::uint32_t>(round.at(time).value_or(0)));
    controlTimes = std::move(given);
    run.log().read(tr("The controls have times too, so each case is compared with those of its own period."));
}

std::pair<double, double> CaseCalendar::spanOf(std::span<const std::uint32_t> cases) const {
    std::pair span(nullNumber, nullNumber);
    for (const std::uint32_t index : cases)
        span = {std::fmin(span.first, times.values[index]), std::fmax(span.second, times.values[index])};
    return span;
}

} // namespace clusterscope
