#include "processing/neighbours/neighbours_results.h"

#include "io/formats/neighbours/gal.h"
#include "io/layers/shapes.h"

#include "io/wording/counted_nouns.h"
#include "methods/shared/sorting/items_at.h"
#include "ui/charts/map_picture.h"
#include "ui/charts/plot.h"
#include "ui/styles/class_breaks.h"
#include "ui/styles/vector_styles.h"

namespace clusterscope {
namespace {

std::vector<Line> linesOfLinks(std::span<const Graph::Link> links, const AreaSet& places) {
    std::vector<Line> lines(links.size());
    std::ranges::transform(links, lines.begin(), [&](Graph::Link link) {
        const Line line{places.centres[link.from % places.size()], places.centres[link.to % places.size()]};
        return std::ranges::all_of(line, isFinite) ? line : Line();
    });
    return lines;
}

std::vector<double> neighbourCounts(const NeighbourMap& map) {
    return valuesOf(map.rows, [&](std::uint32_t area) { return map.areas.neighbours(area).size(); });
}

Chart linkMap(const NeighbourMap& map, std::span<const QString> names) {
    const std::vector<MultiPolygon> polygons = map.places.workingPolygons();
    Box bounds = boundsOfAreas(polygons);
    std::vector<Point> islands;
    for (const std::uint32_t area : map.rows)
        if (const Point centre = map.places.centres[area]; isFinite(centre)) {
            bounds.include(centre);
            if (map.areas.neighbours(area).empty())
                islands.push_back(centre);
        }
    MapPicture picture(bounds, frontMapWidth);
    picture.unit(map.places.plane.unit())
        .landmarks(map.places.centres, names)
        .areas(polygons)
        .lines(linesOfLinks(map.areas.links(), map.places),
               {tr("Link"), palette::blue, map.rows.size() > 500 ? 0.4 : 1});
    if (!islands.empty())
        picture.points(islands, {tr("Island"), palette::red, 4});
    return picture.chart();
}

} // namespace

void writeLinkLines(Run& run, const Output& output, const AreaNameInputs& names, const NeighbourMap& map) {
    if (!run.wants(output))
        return;
    const std::vector<Graph::Link> links = map.lattice.links();
    const std::size_t areas = map.rows.size();
    Table table;
    const auto addEnds = [&](const QString& name, const auto& ofCell) {
        table.add("from_" + name, links, [&](Graph::Link link) { return ofCell(link.from); });
        table.add("to_" + name, links, [&](Graph::Link link) { return ofCell(link.to); });
    };
    for (const auto& [name, field] : {std::pair("id", names.id), {"name", names.name}})
        if (run.has(field)) {
            const std::vector<QString> texts = run.source().texts(run[field]);
            addEnds(name, [&](std::uint32_t cell) { return texts[cell % areas]; });
        }
    addEnds("row", [&](std::uint32_t cell) { return cell % areas + 1; });
    if (map.lattice.size() > areas)
        addEnds("time", [&](std::uint32_t cell) { return cell / areas + 1; });

    const std::vector<Line> lines = linesOfLinks(links, map.places);
    table.add("distance", lines, [](const Line& line) { return line.empty() ? nullNumber : lengthOf(line); });
    run.write(output, layerOf(lines, map.places.plane, table), singleStyle(palette::red, 0.3));
}

void writeNeighbourCounts(Run& run, const Output& output, const NeighbourMap& map) {
    if (!run.wants(output))
        return;
    const std::vector<double> counts = neighbourCounts(map);
    Table table;
    table.add("neighbours", counts, [](double count) { return static_cast<std::int64_t>(count); })
        .add("component", componentsOf(map.areas).componentOf, [](std::uint32_t piece) { return piece + 1; });
    run.write(
        output, inputWith(run.source(), table),
        graduatedStyle("neighbours", sequentialClasses(classBreaks(counts, ClassMethod::Pretty, 5), Ramp::Blues)));
}

void writeGalFile(Run& run, const Output& output, const AreaNameInputs& names, const NeighbourMap& map) {
    if (!run.wants(output))
        return;
    NeighbourList list{names.of(run, map.rows).idsBy(run[names.id]).ids, map.lattice, run[names.id]};
    if (const std::size_t areas = map.rows.size(); map.lattice.size() > areas) {
        const std::vector<QString> ids = std::exchange(list.ids, {});
        for (std::size_t cell = 0; cell < map.lattice.size(); ++cell)
            list.ids.push_back(ids[cell % areas] + '_' + QString::number(cell / areas + 1));
        list.idField.clear();
    }
    run.writeText(output, QString::fromUtf8(galOf(list, run.source().name())));
}

void reportNeighbours(Report& report, const NeighbourMap& map, const NamedAreas& named) {
    const std::vector<QString> names = named.labels();
    const std::vector<double> counts = neighbourCounts(map);
    const auto [fewest, most] = std::ranges::minmax(counts);
    const auto pieces = static_cast<std::int64_t>(componentsOf(map.areas).count);
    const std::int64_t islands = std::ranges::count(counts, 0);
    const double mean = static_cast<double>(map.areas.linkCount()) / static_cast<double>(counts.size());
    const QString withIslands = trn("%n island", "%n islands", islands);
    const QString inPieces = trn("%n separate piece", "%n separate pieces", pieces);
    const QString areas = areasText(counts.size());
    QString shape;
    if (pieces == 1)
        shape = islands > 0 ? tr("The map of %1 is all connected, with %2.", areas, withIslands)
                            : tr("The map of %1 is all connected.", areas);
    else
        shape = islands > 0 ? tr("The map of %1 falls into %2, with %3.", areas, inPieces, withIslands)
                            : tr("The map of %1 falls into %2.", areas, inPieces);
    report
        .verdict(shape + ' ' +
                 tr("An area has between %1 and %2 neighbours, %3 on average.", numberText(fewest), numberText(most),
                    numberText(mean, 3)))
        .figure(tr("Links, counting both directions"), static_cast<double>(map.lattice.linkCount()))
        .figure(tr("Connected pieces"), static_cast<double>(pieces))
        .figure(tr("Islands"), static_cast<double>(islands));
    if (std::ranges::any_of(map.places.centres, isFinite))
        report.frontChart(linkMap(map, named.areNamed() ? std::span(names) : std::span<const QString>()),
                          tr("Each line joins the centroids of two neighbours."));

    std::vector<std::uint32_t> loneliest = map.rows;
    std::ranges::stable_sort(loneliest, {}, [&](std::uint32_t area) { return counts[area]; });
    loneliest.resize(std::min(loneliest.size(), Report::mostFrontRows));
    report.frontTable(
        Table().add(tr("Area"), itemsAt(names, loneliest)).add(tr("Neighbours"), itemsAt(counts, loneliest)),
        tr("The areas with the fewest neighbours."));
    std::map<double, double> areasWith;
    for (const double count : counts)
        ++areasWith[count];
    using Bar = std::pair<const double, double>;
    report.chart(Plot(tr("Neighbours"), tr("Areas"))
                     .bars(valuesOf(areasWith, &Bar::first), valuesOf(areasWith, &Bar::second), {.size = 0.8})
                     .chart({760, 280}),
                 tr("How many areas have each number of neighbours."));
}

} // namespace clusterscope
