#include "processing/shared/areas/neighbour_parameters.h"

#include "io/areas/counts.h"
#include "methods/shared/sorting/items_at.h"
#include "processing/shared/tables/table_parameters.h"

#include "io/areas/counts.h"
#include "methods/shared/sorting/items_at.h"
namespace clusterscope {
namespace {

Graph neighboursAsAsked(Run& run, const AreaSet& places, const NamedAreas& areas, const Progress& progress) {
    if (run.has("NEIGHBOUR_FILE") && run.has("LINKS"))
        refuse("Both ", run.title("NEIGHBOUR_FILE"), " and ", run.title("LINKS"),
               " are given. Leave one of them empty.");
    if (run.has("NEIGHBOUR_FILE"))
        return neighboursFromFile(run.pathOf("NEIGHBOUR_FILE"), run.text("ENCODING"), areas, run.log());
    if (run.has("LINKS"))
        return neighboursFromLinks(readTableParameter(run, "LINKS"), areas, run.log());

    return neighboursOnMap(places, areas.rows, readNeighbourRule(run), run.log(), progress);
}

/// "2 areas: "Orkney", "Shetland"".
QString islandsInWords(std::span<const std::uint32_t> islands, const NamedAreas& areas, Log& log) {
    const std::vector<QString> labels = areas.spoken(log).labels();
    QStringList names;
    for (const std::uint32_t island : islands)
        names << labels[island];
    return countText(islands.size(), "area") + ": " + listInQuotes(names, 20);
}

} // namespace

void declareNeighbours(ParameterSchema& schema) {
    schema
        .choice("NEIGHBOURS", tr("Neighbours"),
                {tr("Queen (any common point)"), tr("Rook (a common boundary)"), tr("Distance"), tr("K nearest"),
                 tr("Delaunay")})
        .help(tr("Queen and rook compare boundaries; for a layer of points they mean Delaunay. The others go by the "
                 "areas' centroids. Not used when a file or links are given."));
    schema.distance("TOLERANCE", tr("Snapping tolerance"), 0)
        .atLeast(0)
        .advanced()
        .help(tr("For queen and rook: boundaries this close count as touching, which closes gaps and slivers."));
    schema.distance("NEIGHBOUR_DISTANCE", tr("Neighbour distance"))
        .optional()
        .advanced()
        .help(tr("For Distance. If empty, the least distance at which every area has a neighbour."));
    schema.integer("NEIGHBOUR_COUNT", tr("Number of nearest neighbours"), static_cast<int>(NeighbourRule().count))
        .between(1, 1000)
        .advanced()
        .help(tr("For K nearest. An area also neighbours those that it is nearest to, and ties all count."));
    schema.file("NEIGHBOUR_FILE", tr("Neighbour file"), tr("GAL, GWT and EcheScan files (*.gal *.gwt *.txt *.csv)"))
        .optional()
        .advanced()
        .help(tr("Takes the neighbours from a GAL or GWT file (GeoDa, PySAL, spdep) or an EcheScan file, joined by the "
                 "area ID."));
    schema.layer("LINKS", tr("Neighbour links"), LayerKind::Table)
        .optional()
        .advanced()
        .help(tr("Takes the neighbours from a layer or table with a row for each link, such as an edited result of "
                 "Neighbours. The area IDs are in from_id and to_id, or else in its first two columns."));
    schema.flag("LINK_ISLANDS", tr("Link each island to its nearest area"), false)
        .advanced()
        .help(tr("An island is an area without a neighbour. Nearness is measured from shore to shore."));
}

AreaSet readLatticeAreas(Run& run, Plane::Measuring measuring) {
    const Source& source = run.source();
    if (source.hasGeometry())
        return readAreas(source, run.log(), run.reading(), measuring);
    if (!run.has("NEIGHBOUR_FILE") && !run.has("LINKS"))
        refuse(source.title(), " has no geometry to find neighbours by. Choose a layer of polygons or points, or give ",
               run.title("NEIGHBOUR_FILE"), " or ", run.title("LINKS"), ".");
    requireRows(source, source.rowCount());
    return {.geometries = std::vector<Geometry>(source.rowCount()),
            .centres = std::vector(source.rowCount(), Point{nullNumber, nullNumber})};
}

NeighbourRule readNeighbourRule(const Run& run) {
    const NeighbourRule rule{run.choice<NeighbourRule::Kind>("NEIGHBOURS"), run.number("TOLERANCE"),
                             run.optionalNumber("NEIGHBOUR_DISTANCE"),
                             static_cast<std::size_t>(run.integer("NEIGHBOUR_COUNT"))};
    if (rule.distance && rule.kind != NeighbourRule::Kind::Distance)
        run.log().warn(run.title("NEIGHBOUR_DISTANCE"), " is not used. To use it, choose Distance as ",
                       run.title("NEIGHBOURS"), ".");
    return rule;
}

NamedAreas namedAreas(const Run& run, std::span<const std::uint32_t> rows) {
    return {run.source(), rows, run.text("ID_FIELD"), run.text("NAME_FIELD")};
}

Graph readNeighbours(Run& run, const AreaSet& places, std::span<const std::uint32_t> rows, const Progress& progress) {
    // A file without IDs refers to the areas in the order of the layer's rows.
    if (!std::ranges::is_sorted(rows)) {
        std::vector<std::uint32_t> order = eachRowAnArea(rows.size()).firstRows;
        std::ranges::sort(order, {}, [&](std::uint32_t area) { return rows[area]; });
        std::vector<Graph::Link> links = readNeighbours(run, places, itemsAt(rows, order), progress).links();
        for (Graph::Link& link : links)
            link = {order[link.from], order[link.to]};
        return {rows.size(), links};
    }
    const NamedAreas areas = namedAreas(run, rows);
    Graph graph = neighboursAsAsked(run, places, areas, progress.part(0, 0.9));
    std::vector<std::uint32_t> islands = islandsOf(graph);
    const bool linksIslands = run.flag("LINK_ISLANDS");
    if (linksIslands && !islands.empty()) {
        graph = withIslandsLinked(graph, places, rows, progress.part(0.9, 1));
        std::erase_if(islands, [&](std::uint32_t area) { return graph.neighbours(area).empty(); });
        if (!islands.empty())
            run.log().info("Islands were linked to their nearest area (", islandsInWords(islands, areas, run.log()),
                           ").");
        islands = islandsOf(graph);
    }
    if (!islands.empty())
        run.log().doubt(run.source().title(), " has islands without a neighbour (",
                        islandsInWords(islands, areas, run.log()), ").",
                        linksIslands ? QString()
                                     : " To connect them, set " + run.title("LINK_ISLANDS") + " or " +
                                           run.title("TOLERANCE") + ".");
    const std::size_t pairs = graph.linkCount() / 2;
    run.log().info("The map has ", countText(pairs, "pair"), " of neighbours, in ",
                   countText(componentsOf(graph).count, "connected piece"), ".");
    return graph;
}

} // namespace clusterscope
