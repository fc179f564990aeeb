#include "processing/kde/density_bands.h"

#include "methods/shared/control/limits.h"

namespace clusterscope {
namespace {

std::vector<BandPoints> bandsOfGroups(const Run& run, const PointInputs& pointInputs, const PointSet& points) {
    if (std::ssize(points.groups()) > limits::rasterBands)
        refuse(tr("%1 has %2 values, and the limit is %3 bands. Choose a field with fewer.",
                  pointInputs.groupField.title(), points.groups().size(), limits::rasterBands));
    if (run[pointInputs.repeats] == RepeatRule::Action::CountOnce)
        run.log().warn(tr("A place that several groups share counts only for the first of its points."));
    std::vector<std::uint32_t> bandOfRow(points.source().rowCount());
    std::vector<BandPoints> bands;
    for (const PointGroup& group : points.groups()) {
        for (const std::uint32_t row : group.rows)
            bandOfRow[row] = static_cast<std::uint32_t>(bands.size());
        bands.push_back({{group.name, group.name}});
    }
    for (std::uint32_t index = 0; index < points.size(); ++index)
        bands[bandOfRow[points.rows()[index]]].indices.push_back(index);
    const auto yearOf = [](const BandPoints& band) { return band.period.start.toInt(); };
    if (std::ranges::all_of(bands,
                            [&](const BandPoints& band) { return yearOf(band) >= 1800 && yearOf(band) <= 2200; }))
        for (BandPoints& band : bands)
            band.period.days = {QDate(yearOf(band), 1, 1), QDate(yearOf(band), 12, 31)};
    return bands;
}

std::vector<BandPoints> bandsOfPeriods(const Run& run, const TimeInputs& inputs, const PointSet& points) {
    const CaseTimes times = PointTimes(run, inputs, points.rows()).of(points.rows());
    const TimeSteps steps = inputs.readSteps(run, times, 24, limits::rasterBands);
    run.log().read(trn("Time was counted in %n period of %1.", "Time was counted in %n periods of %1.", steps.count(),
                       steps.length()));
    std::vector<BandPoints> bands;
    for (const Period& period : steps.periods())
        bands.push_back({period});
    for (std::uint32_t index = 0; index < points.size(); ++index)
        if (const std::optional<std::size_t> period = steps.at(times.values[index]))
            bands[*period].indices.push_back(index);
    return bands;
}

} // namespace

void declareDensityBands(ParameterSchema& schema, TimeInputs& times, PointInputs& pointInputs) {
    times.declareField(schema).optional().help(
        tr("For a map of each period, which the Temporal Controller plays: a date, or a number such as a year."));
    times.declareSteps(schema);
    // A time that the panel kept from another question changes nothing until it is given a length.
    allOnlyWith(times.step.isGiven(), {times.field, times.dateOrder, times.unit, times.start, times.end});
    pointInputs.declareGroups(schema)
        .onlyWith(!times.step.isGiven())
        .help(tr("For a map of each value of a field, such as year or species. All share one bandwidth, "
                 "grid and colour scale."));
}

std::vector<BandPoints> readDensityBands(const Run& run, const TimeInputs& times, const PointInputs& pointInputs,
                                         const PointSet& points) {
    refuseBothWays(run, times.field, pointInputs.groupField);
    for (const Handle& detail : std::initializer_list<Handle>{times.step, times.start, times.end})
        refuseWithout(run, detail, times.field);
    if (run.has(pointInputs.groupField))
        return bandsOfGroups(run, pointInputs, points);
    return run.has(times.field) ? bandsOfPeriods(run, times, points) : std::vector<BandPoints>();
}

} // namespace clusterscope
