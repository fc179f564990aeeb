#include "processing/shared/spots/spot_grid.h"

#include "io/formats/layout/time_columns.h"
#include "io/layers/shapes.h"
#include "io/wording/counted_nouns.h"
#include "methods/quadrat/quadrat.h"
#include "methods/shared/control/limits.h"
#include "methods/shared/sorting/items_at.h"
#include "processing/shared/algorithm/value_checks.h"
#include "processing/shared/points/point_maps.h"
#include "processing/shared/points/point_methods.h"

namespace clusterscope {
namespace {

std::vector<std::vector<Point>> splitByPeriod(const Run& run, const SpotInputs& inputs, const PointSet& points,
                                              std::vector<Period>& periods) {
    const PeriodInputs& asked = inputs.counts.periods;
    const QString field = asked.fieldOfLayer(run);
    TextTable table = run.source().table(
        run.source().fields().contains(field) ? QStringList{field} : namesInList(field), run.reading().part(1, 1));
    joinTimeColumns(table, field);
    TextColumn column = table.column(field);
    blankUnclearTimes(column.cells, column.name, table.places(column), run[asked.unclear], run.log().notify());
    const Timeline timeline(table, column, inputs.counts.periods.read(run, run[inputs.counts.tables.dateOrder]),
                            run.log().notify(), run.reading());
    periods = timeline.periods();
    const std::vector<double> times = timeline.timesOf(table, column);
    std::vector<std::vector<Point>> inPeriod(periods.size());
    std::size_t timeless = 0;
    std::size_t outside = 0;
    for (std::size_t point = 0; point < points.size(); ++point) {
        const double time = times[points.rows()[point]];
        if (const std::optional<std::size_t> period = timeline.periodAt(time))
            inPeriod[*period].push_back(points.points()[point]);
        else
            ++(std::isnan(time) ? timeless : outside);
    }
    run.mainLedger().leaveOut(tr("no usable time"), timeless, static_cast<double>(timeless));
    run.mainLedger().leaveOut(tr("outside the periods studied"), outside, static_cast<double>(outside));
    if (timeless > 0)
        run.log().doubt(trn("%1 has no time for %n case. Such cases were left out.",
                            "%1 has no time for %n cases. Such cases were left out.", timeless, table.title(column)));
    if (outside > 0)
        run.log().warn(trn("Left out %n case before the start of the study or after its end.",
                           "Left out %n cases before the start of the study or after its end.", outside));
    return inPeriod;
}

AreaSet areasOfCells(std::span<const MultiPolygon> cells, const Plane& plane) {
    AreaSet areas{.plane = plane, .arePolygons = true};
    for (const MultiPolygon& cell : cells) {
        areas.geometries.push_back(geometryOf(cell, plane));
        areas.centres.push_back(boundsOf(cell).centre());
    }
    return areas;
}

} // namespace

SpotStudy countInGrid(Run& run, const SpotInputs& inputs) {
    const CountInputs& counts = inputs.counts;
    for (const Handle& input :
         std::initializer_list<Handle>{inputs.neighbours.file, inputs.neighbours.links, counts.population,
                                       counts.expected, counts.populationTable})
        if (run.has(input))
            refuse(tr("%1 is for areas, but the points would be counted in a grid. Choose %2 or %3, or give areas as "
                      "the input and the points as %4.",
                      input.title(), inputs.field.title(), inputs.counts.cases.title(),
                      inputs.counts.casePoints.title()));
    PointSet::Request request = inputs.points.request(run, 4);
    request.repeats.harm = RepeatRule::Harm::Households;
    const PointSet points = inputs.points.read(run, request, {.count = counts.cases});
    SpotStudy study{.kind = SpotStudy::Kind::Grid};
    const std::vector<std::vector<Point>> inPeriod =
        inputs.overTime ? splitByPeriod(run, inputs, points, study.periods)
                        : std::vector{{std::vector(points.points().begin(), points.points().end())}};
    const auto mostCells = std::min<std::int64_t>(limits::gridCells, limits::spotCells / inPeriod.size());
    const std::optional<double> cellSize = run[inputs.cellSize];
    // Over time a cell expects about a point in each period.
    const QuadratGrid grid =
        cellSize ? QuadratGrid::withCellSize(points.area(), *cellSize, mostCells)
                 : QuadratGrid::automatic(
                       points.area(), inputs.overTime ? std::max<std::size_t>(200, 2 * points.size() / inPeriod.size())
                                                      : points.size());
    std::vector<std::uint32_t> whole;
    for (std::uint32_t cell = 0; cell < grid.cells().size(); ++cell)
        if (grid.cells()[cell].coverage == 1)
            whole.push_back(cell);
    if (whole.size() < 4)
        refuse(tr("Fewer than 4 cells lie wholly in the study area. Give a smaller %1.", inputs.cellSize.title()));
    if (whole.size() * inPeriod.size() > limits::spotCells)
        refuse(trn("%1 in %2 are over the limit of %n count. Use larger cells or longer periods.",
                   "%1 in %2 are over the limit of %n counts. Use larger cells or longer periods.", limits::spotCells,
                   study.countedText(whole.size()), periodsText(inPeriod.size())));

    double counted = 0;
    for (const std::vector<Point>& some : inPeriod) {
        counted += static_cast<double>(some.size());
        for (const std::int64_t count : itemsAt(grid.count(some, run.reading().part(1, 1)), whole))
            study.values.push_back(static_cast<double>(count));
    }
    const double lost = counted - totalOf(study.values);
    run.mainLedger().leaveOut(tr("in a cell that the edge cuts"), static_cast<std::size_t>(lost), lost);
    if (lost > 0)
        run.log().add(
            {trn("Left out %n point (%1) in cells that the edge of the study area cuts. Smaller cells leave out fewer.",
                 "Left out %n points (%1) in cells that the edge of the study area cuts. Smaller cells leave out "
                 "fewer.",
                 lost, percentText(lost / counted)),
             lost > 0.1 * counted ? Finding::Weight::Doubt : Finding::Weight::Warning});
    study.subject = tr("the counts of points");
    run.log().read(trn("Counted the points in %n whole cell of about %1.",
                       "Counted the points in %n whole cells of about %1.", whole.size(),
                       roughLengthText(points.plane(), std::sqrt(grid.cellWidth() * grid.cellHeight()))));
    const std::vector<MultiPolygon> cells = itemsAt(grid.shapes(run.reading().part(1, 1)), whole);
    // Cells touch exactly only in the plane that they were made in.
    study.rows = eachRowAnArea(cells.size()).firstRows;
    study.neighbours = neighboursOnMap(areasOfCells(cells, Plane()), study.rows, inputs.neighbours.readRule(run),
                                       run.log(), run.reading().part(1, 1));
    study.places = areasOfCells(cells, points.plane());
    study.privacy = PlacePrivacy(points);
    study.dataMethod =
        pointsMethod(run, inputs.points, points) + ' ' +
        trn("They were counted in %n whole cell of about %1.", "They were counted in %n whole cells of about %1.",
            whole.size(), roughLengthText(points.plane(), std::sqrt(grid.cellWidth() * grid.cellHeight())));
    return study;
}

} // namespace clusterscope
