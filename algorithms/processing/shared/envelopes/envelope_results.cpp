#include "processing/shared/envelopes/envelope_results.h"

#include <set>

namespace clusterscope {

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

std::vector<QString> patternsAlong(const TestedCurve& curve) {
    std::vector<QString> patterns(curve.values.size());
    for (std::size_t step = 0; step < patterns.size(); ++step)
        if (curve.envelope && !std::isnan(curve.envelope->mean[step]))
            patterns[step] = patternName(curve.envelope->global.departure(step, curve.values[step]));
    return patterns;
}

} // namespace clusterscope
