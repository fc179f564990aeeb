#include "processing/shared/areas/neighbour_parameters.h"

#include "io/areas/counts.h"
#include "io/areas/line_places.h"
#include "methods/shared/sorting/items_at.h"

namespace clusterscope {
namespace {

Graph neighboursAsAsked(Run& run, const NeighbourInputs& inputs, const AreaSet& places, const NamedAreas& areas,
                        const Progress& progress) {
    run.refuseBoth(inputs.file, inputs.links);
    if (run.has(inputs.file))
        return neighboursFromFile(run.pathOf(inputs.file), run[inputs.tables.encoding], areas, run.log());
    if (run.has(inputs.links))
        return neighboursFromLinks(TableInputs::read(run, inputs.links), areas, run.log());

    return neighboursOnMap(places, areas.rows, inputs.readRule(run), run.log(), progress);
}

/// Counts and names them, as in: 2 areas: "Orkney", "Shetland".
QString islandsInWords(std::span<const std::uint32_t> islands, const NamedAreas& areas, const AreaSet& places,
                       Log& log) {
    const std::vector<QString> labels = areas.spoken(log).labels();
    QStringList names;
    for (const std::uint32_t island : islands)
        names << labels[island];
    return areLines(places) ? trn("%n line: %1", "%n lines: %1", islands.size(), listInQuotes(names, 20))
                            : trn("%n area: %1", "%n areas: %1", islands.size(), listInQuotes(names, 20));
}

} // namespace

void NeighbourInputs::declare(ParameterSchema& schema) {
    using Kind = NeighbourRule::Kind;
    kind =
        schema
            .choice<Kind>("NEIGHBOURS", tr("Neighbours"),
                          {tr("Queen (any common point)"), tr("Rook (a common boundary)"), tr("Distance"),
                           tr("K nearest"), tr("Delaunay")})
            .section(Section::Neighbours)
            .help(
                tr("Queen and rook compare boundaries; for a layer of points they mean Delaunay. The others go by the "
                   "areas' centroids. Not used when a file or links are given.") +
                (takesLines ? ' ' + tr("For lines, both queen and rook mean those that touch or cross.") : QString()));
    tolerance =
        schema.distance("TOLERANCE", tr("Snapping tolerance"), 0)
            .atLeast(0)
            .advanced()
            .section(Section::Neighbours)
            .onlyWith(kind.is(Kind::Queen) || kind.is(Kind::Rook))
            .help(tr("For queen and rook: boundaries this close count as touching, which closes gaps and slivers."));
    distance = schema.distance("NEIGHBOUR_DISTANCE", tr("Neighbour distance"))
                   .optional()
                   .advanced()
                   .section(Section::Neighbours)
                   .onlyWith(kind.is(Kind::Distance))
                   .help(tr("For Distance. If empty, the least distance at which every area has a neighbour."));
    count =
        schema.integer("NEIGHBOUR_COUNT", tr("Number of nearest neighbours"), static_cast<int>(NeighbourRule().count))
            .between(1, 1000)
            .advanced()
            .section(Section::Neighbours)
            .onlyWith(kind.is(Kind::Nearest))
            .help(tr("For K nearest. An area also neighbours those that it is nearest to, and ties all count."));
    file =
        schema.file("NEIGHBOUR_FILE", tr("Neighbour file"), tr("GAL, GWT and EcheScan files (*.gal *.gwt *.txt *.csv)"))
            .optional()
            .advanced()
            .section(Section::Neighbours)
            .help(tr(
                "Takes the neighbours from a GAL or GWT file (GeoDa, PySAL, spdep) or an EcheScan file, joined by the "
                "area ID."));
    links =
        schema.layer("LINKS", tr("Neighbour links"), LayerKind::Table)
            .optional()
            .advanced()
            .section(Section::Neighbours)
            .help(tr("Takes the neighbours from a layer or table with a row for each link, such as an edited result of "
                     "Neighbours. The area IDs are in from_id and to_id, or else in its first two columns."));
    linksIslands = schema.flag("LINK_ISLANDS", tr("Link each island to its nearest area"), false)
                       .advanced()
                       .section(Section::Neighbours)
                       .help(tr("An island is an area without a neighbour. Nearness is measured from shore to shore."));
    allOnlyWith(!areListed(), {kind, tolerance, distance, count});
    makeRivals({file, links});
    names.id.alsoWith(areListed());
    tables.alsoReadsFilesWith(areListed());
}

AreaSet NeighbourInputs::readPlaces(Run& run, Plane::Measuring measuring) const {
    const Source& source = run.source();
    if (takesLines && holdsLines(source, run.reading().part(0, 0)))
        return readLinePlaces(source, run.log(), run.reading(), measuring);
    if (source.hasGeometry())
        return readAreas(source, run.log(), run.reading(), measuring);
    if (!run.has(file) && !run.has(links))
        refuse(tr("%1 has no geometry to find neighbours by. Choose a layer of polygons or points, or give %2 or %3.",
                  source.title(), file.title(), links.title()));
    requireRows(source, source.rowCount());
    return {.geometries = std::vector<Geometry>(source.rowCount()),
            .centres = std::vector(source.rowCount(), Point{nullNumber, nullNumber})};
}

NeighbourRule NeighbourInputs::readRule(const Run& run) const {
    const NeighbourRule rule{run[kind], run[tolerance], run[distance], static_cast<std::size_t>(run[count])};
    if (rule.distance && rule.kind != NeighbourRule::Kind::Distance)
        run.log().warn(tr("%1 is not used. To use it, choose Distance as %2.", distance.title(), kind.title()));
    return rule;
}

Graph NeighbourInputs::read(Run& run, const AreaSet& places, std::span<const std::uint32_t> rows,
                            const Progress& progress) const {
    // A file without IDs refers to the areas in the order of the layer's rows.
    if (!std::ranges::is_sorted(rows)) {
        std::vector<std::uint32_t> order = eachRowAnArea(rows.size()).firstRows;
        std::ranges::sort(order, {}, [&](std::uint32_t area) { return rows[area]; });
        std::vector<Graph::Link> pairs = read(run, places, itemsAt(rows, order), progress).links();
        for (Graph::Link& link : pairs)
            link = {order[link.from], order[link.to]};
        return {rows.size(), pairs};
    }
    const NamedAreas areas = names.of(run, rows);
    Graph graph = neighboursAsAsked(run, *this, places, areas, progress.part(0, 0.9));
    std::vector<std::uint32_t> islands = islandsOf(graph);
    if (run[linksIslands] && !islands.empty()) {
        graph = withIslandsLinked(graph, places, rows, progress.part(0.9, 1));
        std::erase_if(islands, [&](std::uint32_t area) { return graph.neighbours(area).empty(); });
        if (!islands.empty())
            run.log().info(tr("Islands were linked to their nearest area (%1).",
                              islandsInWords(islands, areas, places, run.log())));
        islands = islandsOf(graph);
    }
    if (!islands.empty())
        run.log().doubt(run[linksIslands]
                            ? tr("%1 has islands without a neighbour (%2).", run.source().title(),
                                 islandsInWords(islands, areas, places, run.log()))
                            : tr("%1 has islands without a neighbour (%2). To connect them, set %3 or %4.",
                                 run.source().title(), islandsInWords(islands, areas, places, run.log()),
                                 linksIslands.title(), tolerance.title()));
    run.log().info(trn("The map has %n pair of neighbours, in %1.", "The map has %n pairs of neighbours, in %1.",
                       graph.linkCount() / 2,
                       trn("%n connected piece", "%n connected pieces", componentsOf(graph).count)));
    return graph;
}

} // namespace clusterscope
