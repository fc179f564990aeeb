#include "processing/shared/points/network_parameters.h"

#include "methods/shared/geometry/segments.h"
#include "methods/shared/grids/grid_size.h"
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

/// How to join lines that nearly meet: by a greater `tolerance`, by splitting them, or by hand.
QString joiningAdvice(const NetworkInputs& inputs, std::optional<double> tolerance, bool needsSplitting) {
    const QString& split = inputs.splitCrossings.name();
    if (!tolerance)
        return needsSplitting ? tr("If they should join, turn on %1.", split)
                              : tr("If they should join, mend the lines.");
    return needsSplitting
               ? tr("If they should join, set %1 to %2 and turn on %3.", inputs.tolerance.name(), *tolerance, split)
               : tr("If they should join, set %1 to %2.", inputs.tolerance.name(), *tolerance);
}

} // namespace

void NetworkInputs::declareJoinRules(ParameterSchema& schema, const Input<Source>& layer, const QString& toleranceName,
                                     Section section) {
    lines = layer;
    tolerance = schema.distance(toleranceName, tr("Join vertices of lines within"), 0)
                    .atLeast(0)
                    .advanced()
                    .section(section)
                    .help(tr("For lines that nearly meet. At 0, they join only at vertices that they share."));
    splitCrossings =
        schema.flag("SPLIT_CROSSINGS", tr("Join lines wherever they cross or touch"), false)
            .advanced()
            .section(section)
            .onlyWith(lines.isGiven())
            .help(tr(
                "Also where one ends on another, or within that distance of it. Otherwise a crossing without a shared "
                "vertex is a bridge."));
}

void NetworkInputs::declare(ParameterSchema& schema) {
    const Input<Source> layer = schema.layer("LINES", tr("Network"), LayerKind::Lines)
                                    .section(Section::Data)
                                    .help(tr("Streets or streams. Their direction does not matter."));
    declareJoinRules(schema, layer, "TOLERANCE", Section::Network);
    snapDistance = schema.distance("SNAP_DISTANCE", tr("Leave out points farther from it than"))
                       .optional()
                       .section(Section::Network)
                       .help(tr("Each point is moved to the nearest place on a line. If empty, however far that is."));
}

void NetworkInputs::declareOutputs(ParameterSchema& schema) {
    gaps = schema.layerOutput("GAPS", tr("Places where lines do not join"), LayerKind::Points)
               .extra()
               .help(tr("The bridges, and the dead ends close to another line with their gap, to check or mend."));
    schema.numberOutput("NETWORK_LENGTH", tr("Length of the network"));
    schema.numberOutput("NUM_PIECES", tr("Number of its connected pieces"));
    schema.numberOutput("NUM_POINTS", tr("Number of points on it"));
}

NetworkLayer::NetworkLayer(const Run& run, const NetworkInputs& inputs, const Plane& plane, const Region* area)
    : mInputs(inputs), mSource(run[inputs.lines]), mNetwork(read(run, plane, area)), mSearch(mNetwork),
      mGaps(mSearch.gaps(run.reading().part(1, 1))) {
    const std::vector<double> pieces = mNetwork.pieceLengths();
    const double largest = std::ranges::max(pieces) / mNetwork.length();
    const QString name = inQuotes(mSource.name());
    const QString length = planeLengthText(plane, mNetwork.length());
    if (pieces.size() == 1)
        run.log().read(area != nullptr
                           ? tr("The network %1 has %2 in the study area, in 1 connected piece.", name, length)
                           : tr("The network %1 has %2, in 1 connected piece.", name, length));
    else
        run.log().add(
            {(area != nullptr
                  ? trn("The network %1 has %2 in the study area, in %n connected piece, of which the largest has %3.",
                        "The network %1 has %2 in the study area, in %n connected pieces, of which the largest has %3.",
                        pieces.size(), name, length, percentText(largest))
                  : trn("The network %1 has %2, in %n connected piece, of which the largest has %3.",
                        "The network %1 has %2, in %n connected pieces, of which the largest has %3.", pieces.size(),
                        name, length, percentText(largest))) +
                 ' ' + tr("No path leads from one to another."),
             largest < 0.8 ? Finding::Weight::Doubt : Finding::Weight::Warning});
    if (mNetwork.repeatedSegments() > 0)
        run.log().warn(trn("%1 repeats %n segment. Each counts once.", "%1 repeats %n segments. Each counts once.",
                           mNetwork.repeatedSegments(), mSource.title()));
    tellOfJoins(run, plane);
}

LineNetwork NetworkLayer::read(const Run& run, const Plane& plane, const Region* area) {
    const Progress progress = run.reading().part(1, 1);
    LineSet set = readLines(mSource, &plane, run.log(), progress);
    mRows = set.rows;
    if (area != nullptr) {
        ClippedLines clipped = clipLines(set.lines, *area, progress);
        if (clipped.parts.empty())
            refuse(tr("%1 has no line in the study area. Check that both cover the same place, and that each has the "
                      "right CRS.",
                      mSource.title()));
        set.lines = std::move(clipped.parts);
        mRows = itemsAt(set.rows, clipped.lines);
    }
    try {
        return {set.lines, {run[mInputs.tolerance], run[mInputs.splitCrossings]}, progress};
    } catch (const InputError& error) {
        refuse(tr("%1: %2", mSource.title(), error.what()));
    }
}

void NetworkLayer::tellOfJoins(const Run& run, const Plane& plane) const {
    // A few of either are part of any real network.
    const auto tell = [&](std::size_t count, std::size_t among, const QString& text) {
        run.log().add({text, 20 * count > among ? Finding::Weight::Doubt : Finding::Weight::Warning});
    };
    if (const std::size_t count = mGaps.nearMisses.size(); count > 0) {
        const double widest = std::ranges::max(mGaps.nearMisses, {}, &NetworkGaps::NearMiss::gap).gap;
        const double enough = widest > 0 ? roundSizeBelow(2.5 * widest) : 0;
        const bool needsSplitting =
            !run[mInputs.splitCrossings] && !std::ranges::all_of(mGaps.nearMisses, &NetworkGaps::NearMiss::isAtVertex);
        const QString deadEnds = trn("%n dead end", "%n dead ends", mGaps.deadEnds);
        const QString found =
            widest > 0 ? trn("%1: %n of %2 lies within %3 of a line without joining it.",
                             "%1: %n of %2 lie within %3 of a line without joining it.", count, mSource.title(),
                             deadEnds, roughLengthText(plane, widest))
                       : trn("%1: %n of %2 lies on a line without joining it.",
                             "%1: %n of %2 lie on a line without joining it.", count, mSource.title(), deadEnds);
        tell(count, mGaps.deadEnds,
             found + ' ' +
                 joiningAdvice(mInputs, enough > run[mInputs.tolerance] ? std::optional(enough) : std::nullopt,
                               needsSplitting));
    }
    if (const std::size_t count = mGaps.bridges.size(); count > 0)
        tell(count, mNetwork.graph().size(),
             trn("%1 has %n crossing without a shared vertex, taken for a bridge. If they are junctions, turn on %2.",
                 "%1 has %n crossings without a shared vertex, taken for bridges. If they are junctions, turn on %2.",
                 count, mSource.title(), mInputs.splitCrossings.name()));
}

PointsOnNetwork::PointsOnNetwork(const Run& run, const NetworkLayer& lines, std::span<const Point> points) {
    const double farthest = run[lines.inputs().snapDistance].value_or(HUGE_VAL);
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

NetworkStudy::NetworkStudy(const Run& run, const NetworkInputs& inputs, const PointInputs& pointInputs,
                           const PointSet& all)
    : points(all), lines(run, inputs, all.plane(), pointInputs.hasStudyArea(run) ? &all.area() : nullptr),
      on(run, lines, all.points()) {
    const Box& bounds = lines.network().bounds();
    if (on.spots.empty() || std::ranges::min(on.moves) > bounds.width() + bounds.height())
        refuse(on.spots.empty()
                   ? tr("%1 has no point near %2. Check that both cover the same place and have the right CRS, or give "
                        "a longer %3.",
                        all.source().title(), inQuotes(lines.source().name()), inputs.snapDistance.name())
                   : tr("%1 has no point near %2. Check that both cover the same place and have the right CRS.",
                        all.source().title(), inQuotes(lines.source().name())));
    const std::size_t leftOut = all.size() - on.spots.size();
    const auto lengthText = [&](double length) { return roughLengthText(all.plane(), length); };
    const double farthest = std::ranges::max(on.moves);
    const QString moved = farthest < 1e-6 * (bounds.width() + bounds.height())
                              ? tr("The points lie on it, and were not moved.")
                              : tr("To reach it, half the points were moved up to %1, and the farthest %2.",
                                   lengthText(quantileOfMoves(on.moves, 0.5)), lengthText(farthest));
    run.log().read(leftOut == 0 ? moved + ' ' + tr("None was left out.") : moved);
    if (leftOut > 0)
        run.log().add(
            {trn("Left out %n point (%1 of all) farther than %2 from the network.",
                 "Left out %n points (%1 of all) farther than %2 from the network.", leftOut, all.shareOfRead(leftOut),
                 planeLengthText(all.plane(), run[inputs.snapDistance].value_or(0))),
             10 * leftOut > all.size() ? Finding::Weight::Doubt : Finding::Weight::Warning});
}

void NetworkStudy::doubtMoves(const Run& run, double distance) const {
    if (quantileOfMoves(on.moves, 0.9) <= distance / 4 && std::ranges::max(on.moves) <= distance)
        return;
    run.log().doubt(trn("%n point was moved more than %1 to reach the network, which is far beside the %2 that is "
                        "analysed. Such points pile up at ends and bends. Check that the lines cover them, or set %3.",
                        "%n points were moved more than %1 to reach the network, which is far beside the %2 that is "
                        "analysed. Such points pile up at ends and bends. Check that the lines cover them, or set %3.",
                        std::ranges::count_if(on.moves, [&](double moved) { return moved > distance / 4; }),
                        planeLengthText(points.plane(), distance / 4), planeLengthText(points.plane(), distance),
                        lines.inputs().snapDistance.name()));
}

void NetworkStudy::write(Run& run) const {
    std::vector<Point> places = lines.gaps().bridges;
    std::vector<double> gaps(places.size(), nullNumber);
    for (const NetworkGaps::NearMiss& miss : lines.gaps().nearMisses) {
        places.push_back(miss.place);
        gaps.push_back(miss.gap);
    }
    run.write(lines.inputs().gaps,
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
