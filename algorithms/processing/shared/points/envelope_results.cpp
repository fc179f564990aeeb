#include "processing/shared/points/envelope_results.h"

#include <set>

namespace clusterscope {

Simulation checkedSimulation(Run& run, int tails) {
    const Simulation simulation = run.simulation();
    const std::int64_t needed = simulationsToResolve(2 * simulation.alpha / tails);
    if (simulation.count > 0 && simulation.count < needed)
        run.log().warn("With ", counted(simulation.count, "simulation"), " no p-value can be as small as ",
                       simulation.alpha, ", so nothing can be significant. Use at least ", needed, ".");
    return simulation;
}

Table tableForGroup(const QString& name, std::size_t rows) {
    return Table().add({"group", std::vector<QString>(rows, name)});
}

void addEnvelopeColumns(Table& table, const std::optional<Envelope>& envelope) {
    const std::vector<double> nulls(table.rowCount(), nullNumber);
    table.add("sim_mean", envelope ? envelope->mean : nulls)
        .add("lower", envelope ? envelope->pointwise.lower : nulls)
        .add("upper", envelope ? envelope->pointwise.upper : nulls)
        .add("glob_lower", envelope ? envelope->global.lower : nulls)
        .add("glob_upper", envelope ? envelope->global.upper : nulls);
}

QString patternName(Departure departure) {
    if (departure == Departure::None)
        return "random";
    return departure == Departure::Above ? "clustered" : "dispersed";
}

QString patternOfCurve(std::span<const double> curve, const std::optional<Envelope>& envelope, double alpha) {
    if (!envelope)
        return {};
    if (envelope->pValue > alpha)
        return patternName(Departure::None);
    std::set<Departure> sides;
    for (std::size_t place = 0; place < curve.size(); ++place)
        sides.insert(envelope->global.departure(place, curve[place]));
    sides.erase(Departure::None);
    return sides.size() == 1 ? patternName(*sides.begin()) : "mixed";
}

Features withShapes(Features features, compat::WkbType type, std::function<QgsGeometry(std::size_t)> shapeOf) {
    features.type = type;
    features.forEach = [visitInput = std::move(features.forEach),
                        shapeOf = std::move(shapeOf)](const Features::Visit& visit, const Progress& progress) {
        visitInput([&](const QgsGeometry&, const QgsAttributes& ofInput,
                       std::size_t row) { visit(shapeOf(row), ofInput, row); },
                   progress);
    };
    return features;
}

} // namespace clusterscope
