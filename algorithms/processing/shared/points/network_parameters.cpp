#include "processing/shared/points/network_parameters.h"

#include "methods/shared/geometry/grid_size.h"
#include "methods/shared/geometry/segments.h"
#include "methods/shared/sorting/items_at.h"
#include "processing/shared/points/point_maps.h"
#include "ui/styles/vector_styles.h"

namespace clusterscope {
namespace {

double quantileOfMoves(std::vector<double> moves, double share) {
    const auto at = moves.begin() + static_cast<std::ptrdiff_t>(share * static_cast<double>(moves.size() - 1));
    std::ranges::nth_element(moves, at);
    return *at;
}

} // namespace

void declareJoinRules(ParameterSchema& schema, const QString& tolerance) {
    schema.distance(tolerance, tr("Join vertices of lines within"), 0)
        .atLeast(0)
        .advanced()
        .help(tr("For lines that nearly meet. At 0, they join only at vertices that they share."));
    schema.flag("SPLIT_CROSSINGS", tr("Join lines wherever they cross or touch"), false)
        .advanced()
        .help(tr("Also where one ends on another, or within that distance of it. Otherwise a crossing without a shared "
                 "vertex is a bridge."));
}

void declareNetwork(ParameterSchema& schema) {
    schema.layer("LINES", tr("Network"), LayerKind::Lines)
        .help(tr("Streets or streams. Their direction does not matter."));
    declareJoinRules(schema, "TOLERANCE");
    schema.distance("SNAP_DISTANCE", tr("Leave out points farther from it than"))
        .optional()
        .help(tr("Each point is moved to the nearest place on a line. If empty, however far that is."));
}

void declareNetworkOutputs(ParameterSchema& schema) {
    schema.layerOutput("GAPS", tr("Places where lines do not join"), LayerKind::Points)
        .extra()
        .help(tr("The bridges, and the dead ends close to another line with their gap, to check or mend."));
    schema.numberOutput("NETWORK_LENGTH", tr("Length of the network"));
    schema.numberOutput("NUM_PIECES", tr("Number of its connected pieces"));
    schema.numberOutput("NUM_POINTS", tr("Number of points on it"));
}

NetworkLayer::NetworkLayer(const Run& run, const QString& name, const QString& tolerance, const Plane& plane,
                           const Region* area)
    : mSource(run.source(name)), mNetwork(read(run, tolerance, plane, area)), mSearch(mNetwork),
      mGaps(mSearch.gaps(run.reading().part(1, 1))) {
    const std::vector<double> pieces = mNetwork.pieceLengths();
    const double largest = std::ranges::max(pieces) / mNetwork.length();
    const QString extent =
        phrase("The network ", inQuotes(mSource.name()), " has ", planeLengthText(plane, mNetwork.length()),
               area != nullptr ? " in the study area" : "", ", in ", countText(pieces.size(), "connected piece"));
    if (pieces.size() == 1)
        run.log().read(extent, ".");
    else
        run.log().add({phrase(extent, ", of which the largest has ", percentText(largest),
                              ". No path leads from one to another."),
                       largest < 0.8 ? Finding::Weight::Doubt : Finding::Weight::Warning});
    if (mNetwork.repeatedSegments() > 0)
        run.log().warn(mSource.title(), " repeats ", countText(mNetwork.repeatedSegments(), "segment"),
                       ". Each counts once.");
    tellOfJoins(run, tolerance, plane);
}

LineNetwork NetworkLayer::read(const Run& run, const QString& tolerance, const Plane& plane, const Region* area) {
    const Progress progress = run.reading().part(1, 1);
    LineSet set = readLines(mSource, &plane, run.log(), progress);
    mRows = set.rows;
    if (area != nullptr) {
        ClippedLines clipped = clipLines(set.lines, *area, progress);
        if (clipped.parts.empty())
            refuse(mSource.title(), " has no line in the study area. Check that both cover the same place, and that "
                                    "each has the right CRS.");
        set.lines = std::move(clipped.parts);
        mRows = itemsAt(set.rows, clipped.lines);
    }
    try {
        return {set.lines, {run.number(tolerance), run.flag("SPLIT_CROSSINGS")}, progress};
    } catch (const InputError& error) {
        refuse(mSource.title(), ": ", error.what());
    }
}

void NetworkLayer::tellOfJoins(const Run& run, const QString& tolerance, const Plane& plane) const {
    // A few of either are part of any real network.
    const auto tell = [&](std::size_t count, std::size_t among, const QString& text) {
        run.log().add({mSource.title() + text, 20 * count > among ? Finding::Weight::Doubt : Finding::Weight::Warning});
    };
    if (const std::size_t count = mGaps.nearMisses.size(); count > 0) {
        const double widest = std::ranges::max(mGaps.nearMisses, {}, &NetworkGaps::NearMiss::gap).gap;
        const double enough = widest > 0 ? roundSizeBelow(2.5 * widest) : 0;
        QStringList remedies;
        if (enough > run.number(tolerance))
            remedies << phrase("set ", tolerance, " to ", enough);
        if (!run.flag("SPLIT_CROSSINGS") && !std::ranges::all_of(mGaps.nearMisses, &NetworkGaps::NearMiss::isAtVertex))
            remedies << "turn on SPLIT_CROSSINGS";
        tell(count, mGaps.deadEnds,
             phrase(": ", numberText(count), " of ", countText(mGaps.deadEnds, "dead end"),
                    count == 1 ? " lies" : " lie",
                    widest > 0 ? " within " + roughLengthText(plane, widest) + " of" : " on",
                    " a line without joining it. If they should join, ",
                    remedies.isEmpty() ? "mend the lines" : listText(remedies), "."));
    }
    if (const std::size_t count = mGaps.bridges.size(); count > 0)
        tell(count, mNetwork.graph().size(),
             phrase(" has ", countText(count, "crossing"), " without a shared vertex, taken for ",
                    count == 1 ? "a bridge" : "bridges", ". If they are junctions, turn on SPLIT_CROSSINGS."));
}

PointsOnNetwork::PointsOnNetwork(const Run& run, const NetworkLayer& lines, std::span<const Point> points) {
    const double farthest = run.optionalNumber("SNAP_DISTANCE").value_or(HUGE_VAL);
    for (std::uint32_t index = 0; const SnappedPoint& snapped : lines.search().snap(points, run.reading().part(1, 1))) {
        if (snapped.moved <= farthest) {
            spots.push_back(snapped.spot);
            places.push_back(snapped.place);
            moves.push_back(snapped.moved);
            indices.push_back(index);
        }
        ++index;
    }
}

NetworkStudy::NetworkStudy(const Run& run, const PointSet& all)
    : points(all),
      lines(run, "LINES", "TOLERANCE", all.plane(), run.has("AREA") || run.has("EXTENT") ? &all.area() : nullptr),
      on(run, lines, all.points()) {
    const Box& bounds = lines.network().bounds();
    if (on.spots.empty() || std::ranges::min(on.moves) > bounds.width() + bounds.height())
        refuse(all.source().title(), " has no point near ", inQuotes(lines.source().name()),
               ". Check that both cover the same place and have the right CRS",
               on.spots.empty() ? ", or give a longer SNAP_DISTANCE." : ".");
    const std::size_t leftOut = all.size() - on.spots.size();
    const auto lengthText = [&](double length) { return roughLengthText(all.plane(), length); };
    const double farthest = std::ranges::max(on.moves);
    run.log().read(farthest < 1e-6 * (bounds.width() + bounds.height())
                       ? QString("The points lie on it, and were not moved.")
                       : phrase("To reach it, half the points were moved up to ",
                                lengthText(quantileOfMoves(on.moves, 0.5)), ", and the farthest ", lengthText(farthest),
                                "."),
                   leftOut == 0 ? " None was left out." : "");
    if (leftOut > 0)
        run.log().add({phrase("Left out ", countText(leftOut, "point"), all.shareOfRead(leftOut), " farther than ",
                              planeLengthText(all.plane(), run.number("SNAP_DISTANCE")), " from the network."),
                       10 * leftOut > all.size() ? Finding::Weight::Doubt : Finding::Weight::Warning});
}

void NetworkStudy::doubtMoves(const Run& run, double distance) const {
    if (quantileOfMoves(on.moves, 0.9) <= distance / 4 && std::ranges::max(on.moves) <= distance)
        return;
    run.log().doubt(countText(std::ranges::count_if(on.moves, [&](double moved) { return moved > distance / 4; }),
                              "point was", "points were"),
                    " moved more than ", planeLengthText(points.plane(), distance / 4),
                    " to reach the network, which is far beside the ", planeLengthText(points.plane(), distance),
                    " that is analysed. Such points pile up at ends and bends. Check that the lines cover them, or set "
                    "SNAP_DISTANCE.");
}

void NetworkStudy::write(Run& run) const {
    std::vector<Point> places = lines.gaps().bridges;
    std::vector<double> gaps(places.size(), nullNumber);
    for (const NetworkGaps::NearMiss& miss : lines.gaps().nearMisses) {
        places.push_back(miss.place);
        gaps.push_back(miss.gap);
    }
    run.write("GAPS",
              layerOf(places, points.plane(),
                      Table()
                          .add("kind", gaps, [](double gap) { return std::isnan(gap) ? "bridge" : "dead end"; })
                          .add("gap", gaps)),
              categoryStyle("kind", {{"dead end", tr("Dead end close to a line"), palette::purple, 3},
                                     {"bridge", tr("Bridge"), palette::green, 2}}));
    run.results({{"network_length", lines.network().length()},
                 {"num_pieces", lines.network().pieceLengths().size()},
                 {"num_points", on.spots.size()}});
}

std::vector<Line> linesOf(const LineNetwork& network) {
    std::vector<Line> lines;
    for (const NetworkSegment& segment : network.segments())
        lines.push_back({segment.from, segment.to});
    return lines;
}

} // namespace clusterscope
