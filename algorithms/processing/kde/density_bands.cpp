#include "processing/kde/density_bands.h"

#include "methods/shared/control/limits.h"

namespace clusterscope {
namespace {

std::vector<BandPoints> bandsOfGroups(const Run& run, const PointSet& points) {
    if (std::ssize(points.groups()) > limits::rasterBands)
        refuse(run.title("GROUP_FIELD"), " has ", points.groups().size(), " values, and the limit is ",
               limits::rasterBands, " bands. Choose a field with fewer.");
    if (run.integer("REPEATS") == static_cast<int>(RepeatRule::Action::CountOnce))
        run.log().warn("A place that several groups share counts only for the first of its points.");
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

std::vector<BandPoints> bandsOfPeriods(const Run& run, const PointSet& points) {
    const CaseTimes times = PointTimes(run, points.rows(), tr("Such cases are in no period.")).of(points.rows());
    const TimeSteps steps = readTimeSteps(run, times, 24, limits::rasterBands);
    run.log().read("Time was counted in ", countText(steps.count(), "period"), " of ", steps.length(), ".");
    std::vector<BandPoints> bands;
    for (const Period& period : steps.periods())
        bands.push_back({period});
    for (std::uint32_t index = 0; index < points.size(); ++index)
        if (const std::optional<std::size_t> period = steps.at(times.values[index]))
            bands[*period].indices.push_back(index);
    return bands;
}

} // namespace

void declareDensityBands(ParameterSchema& schema) {
    declareTimeField(schema).optional().help(
        tr("For a map of each period, which the Temporal Controller plays: a date, or a number such as a year."));
    declareTimeSteps(schema);
    schema.groups().help(tr("For a map of each value of a field, such as year or species. All share one bandwidth, "
                            "grid and colour scale."));
}

std::vector<BandPoints> readDensityBands(const Run& run, const PointSet& points) {
    if (run.has("TIME_FIELD") && run.has("GROUP_FIELD"))
        refuse("Give either ", run.title("TIME_FIELD"), " or ", run.title("GROUP_FIELD"), ", not both.");
    for (const char* name : {"TIME_STEP", "START", "END"})
        if (run.has(name) && !run.has("TIME_FIELD"))
            refuse(run.title(name), " means nothing without ", run.title("TIME_FIELD"), ". Give both, or neither.");
    if (run.has("GROUP_FIELD"))
        return bandsOfGroups(run, points);
    return run.has("TIME_FIELD") ? bandsOfPeriods(run, points) : std::vector<BandPoints>();
}

} // namespace clusterscope
