#include "processing/association/association_answer.h"

#include "processing/shared/envelopes/envelope_results.h"

namespace clusterscope {
namespace {

/// The most standard deviations by which a curve departs from chance. It orders the pairs that beat every shift.
double greatestDeparture(const Association& pair) {
    double greatest = 0;
    for (std::size_t step = 0; pair.envelope && step < pair.values.size(); ++step)
        if (const double deviation = pair.envelope->deviation[step]; deviation > 0)
            greatest = std::max(greatest, std::abs(pair.values[step] - pair.envelope->mean[step]) / deviation);
    return greatest;
}

Relation relationAt(const Association& pair, std::size_t step) {
    if (!pair.envelope)
        return Relation::Untested;
    const Departure side = pair.envelope->global.departure(step, pair.values[step]);
    return side == Departure::None    ? Relation::Independent
           : side == Departure::Above ? Relation::Together
                                      : Relation::Apart;
}

} // namespace

QString relationName(Relation relation) {
    return std::array<QString, 5>{QString(), "independent", "together", "apart", "mixed"}.at(
        static_cast<std::size_t>(relation));
}

Relation AssociationAnswer::relationOf(const Association& pair) const {
    if (!pair.envelope)
        return Relation::Untested;
    if (pair.qValue > simulation.alpha * (1 + 1e-12))
        return Relation::Independent;
    bool isAbove = false;
    bool isBelow = false;
    for (std::size_t step = 0; step < pair.values.size(); ++step) {
        isAbove = isAbove || relationAt(pair, step) == Relation::Together;
        isBelow = isBelow || relationAt(pair, step) == Relation::Apart;
    }
    return isAbove == isBelow ? Relation::Mixed : isAbove ? Relation::Together : Relation::Apart;
}

std::vector<const Association*> AssociationAnswer::ranked(std::initializer_list<Relation> relations) const {
    std::vector<std::tuple<double, double, const Association*>> keyed;
    for (const Association& pair : found.pairs)
        if (std::ranges::count(relations, relationOf(pair)) > 0)
            keyed.emplace_back(std::fmin(pair.pValue, 1), -greatestDeparture(pair), &pair);
    std::ranges::sort(keyed);
    std::vector<const Association*> pairs(keyed.size());
    std::ranges::transform(keyed, pairs.begin(), [](const auto& one) { return std::get<2>(one); });
    return pairs;
}

double AssociationAnswer::leastQ() const {
    double least = nullNumber;
    for (const Association& pair : found.pairs)
        least = std::fmin(least, pair.qValue);
    return least;
}

Table AssociationAnswer::curves() const {
    Table all;
    const std::size_t steps = found.distances.size();
    for (const Association& pair : found.pairs) {
        Table table;
        table.add("group", std::vector(steps, study.firstName(pair)))
            .add("other", std::vector(steps, study.secondName(pair)))
            .add("r", found.distances)
            .add(study.hasCrossK() ? "k" : "share", pair.values);
        addEnvelopeColumns(table, pair.envelope);
        std::vector<QString> verdicts(steps);
        for (std::size_t step = 0; step < steps; ++step)
            verdicts[step] = relationName(relationAt(pair, step));
        all.append(table.add("verdict", verdicts));
    }
    return all;
}

Table AssociationAnswer::summary() const {
    Table table;
    const auto addRow = [&](const PointGroup& group, const QString& other, const Association& pair,
                            const QString& note) {
        table.addRow({{"group", group.name},
                      {"other", other},
                      {"points", group.points.size()},
                      {"mean_distance", pair.meanDistance},
                      {"area_distance", pair.meanDistanceOfArea},
                      {"p_value", pair.pValue},
                      {"q_value", pair.qValue},
                      {"pattern", relationName(relationOf(pair))},
                      {"note", note}});
    };
    for (const Association& pair : found.pairs)
        addRow(study.patterns[pair.pattern], study.secondName(pair), pair, {});
    for (const PointGroup* group : study.tooFew)
        addRow(*group, study.otherName, {.meanDistance = nullNumber, .meanDistanceOfArea = nullNumber},
               tr("It has too few points to be tested: at least %1 are needed.", fewestAssociatedPoints));
    return table;
}

} // namespace clusterscope
