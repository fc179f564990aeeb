#include "processing/shared/spots/spot_grid.h"

#include "io/layers/shapes.h"
#include "methods/quadrat/quadrat.h"
#include "methods/shared/control/limits.h"
#include "methods/shared/sorting/items_at.h"
#include "processing/shared/areas/count_parameters.h"
#include "processing/shared/areas/neighbour_parameters.h"
#include "processing/shared/points/point_maps.h"

namespace clusterscope {
namespace {

std::vector<std::vector<Point>> splitByPeriod(const Run& run, const PointSet& points, std::vector<Period>& periods) {
    const QString field = timeFieldOf(run, run.source());
    const TextTable table = textTableOf(run.source(), {field}, run.reading().part(1, 1));
    const TextColumn& column = table.columns.front();
    const Timeline timeline(table, column, readTimeOptions(run), run.log().notify(), run.reading());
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
    if (timeless > 0)
        run.log().doubt(table.title(column), " has no time for ", countText(timeless, "case"),
                        ". Such cases were left out.");
    if (outside > 0)
        run.log().warn("Left out ", countText(outside, "case"), " before the start of the study or after its end.");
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

SpotStudy countInGrid(Run& run, bool overTime) {
    for (const char* name : {"NEIGHBOUR_FILE", "LINKS", "POPULATION", "EXPECTED", "POPULATION_TABLE"})
        if (run.has(name))
            refuse(run.title(name), " is for areas, but the points would be counted in a grid. Choose ",
                   run.title("FIELD"), " or ", run.title("CASES"), ", or give areas as the input and the points as ",
                   run.title("CASE_POINTS"), ".");
    PointSet::Request request = run.pointRequest(4);
    request.repeats.harm = RepeatRule::Harm::Households;
    const PointSet points = run.points(request);
    SpotStudy study{.kind = SpotStudy::Kind::Grid};
    const std::vector<std::vector<Point>> inPeriod =
        overTime ? splitByPeriod(run, points, study.periods)
                 : std::vector{{std::vector(points.points().begin(), points.points().end())}};
    const auto mostCells = std::min<std::int64_t>(limits::gridCells, limits::spotCells / inPeriod.size());
    // Over time a cell expects about a point in each period.
    const QuadratGrid grid =
        run.has("CELL_SIZE")
            ? QuadratGrid::withCellSize(points.area(), run.number("CELL_SIZE"), mostCells)
            : QuadratGrid::automatic(points.area(),
                                     overTime ? std::max<std::size_t>(200, 2 * points.size() / inPeriod.size())
                                              : points.size());
    std::vector<std::uint32_t> whole;
    for (std::uint32_t cell = 0; cell < grid.cells().size(); ++cell)
        if (grid.cells()[cell].coverage == 1)
            whole.push_back(cell);
    if (whole.size() < 4)
        refuse("Fewer than 4 cells lie wholly in the study area. Give a smaller ", run.title("CELL_SIZE"), ".");
    if (whole.size() * inPeriod.size() > limits::spotCells)
        refuse(countText(whole.size(), "cell"), " in ", countText(inPeriod.size(), "period"), " are over the limit of ",
               countText(limits::spotCells, "count"), ". Use larger cells or longer periods.");

    double counted = 0;
    for (const std::vector<Point>& some : inPeriod) {
        counted += static_cast<double>(some.size());
        for (const std::int64_t count : itemsAt(grid.count(some, run.reading().part(1, 1)), whole))
            study.values.push_back(static_cast<double>(count));
    }
    if (const double lost = counted - totalOf(study.values); lost > 0)
        run.log().add({phrase("Left out ", countText(lost, "point"), " (", percentText(lost / counted),
                              ") in cells that the edge of the study area cuts. Smaller cells leave out fewer."),
                       lost > 0.1 * counted ? Finding::Weight::Doubt : Finding::Weight::Warning});
    study.subject = tr("the counts of points");
    run.log().read("Counted the points in ", countText(whole.size(), "whole cell"), " of about ",
                   roughLengthText(points.plane(), std::sqrt(grid.cellWidth() * grid.cellHeight())), ".");
    const std::vector<MultiPolygon> cells = itemsAt(grid.shapes(run.reading().part(1, 1)), whole);
    // Cells touch exactly only in the plane that they were made in.
    study.rows = eachRowAnArea(cells.size()).firstRows;
    study.neighbours = neighboursOnMap(areasOfCells(cells, Plane()), study.rows, readNeighbourRule(run), run.log(),
                                       run.reading().part(1, 1));
    study.places = areasOfCells(cells, points.plane());
    study.privacy = PlacePrivacy(points);
    return study;
}

} // namespace clusterscope
