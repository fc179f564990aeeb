#pragma once

#include "methods/shared/simulation/envelope.h"
#include "processing/shared/points/groups.h"
#include "processing/shared/points/point_maps.h"

/// What the algorithms of the point statistics share.
namespace clusterscope {

/// What a method found for all points together and for each group.
template <typename Result>
struct GroupedResults {
    struct Named {
        QString name;
        Result result;
    };

    Named all;
    /// Those that could be analysed.
    std::vector<Named> groups;
    Table summary;

    /// What the result layers hold: the groups, or without any, all points as one.
    std::span<const Named> written() const { return groups.empty() ? std::span(&all, 1) : std::span(groups); }
};

/// Calls analyse(points, weights, progress) for all points and for each group. `rowOf` turns a result into the columns
/// of the summary.
template <typename Analyse, typename RowOf>
auto analyseEachGroup(Run& run, const PointSet& points, const Analyse& analyse, const RowOf& rowOf) {
    const double split = points.groups().empty() ? 1 : 0.5;
    auto together = analyse(points.points(), points.weights(), run.progress().part(0, split));
    GroupedResults<decltype(together)> found{{"all", std::move(together)}};
    found.summary =
        summariseGroups(run, points, rowOf(found.all.result), run.progress().part(split, 1),
                        [&](const PointGroup& group, const Progress& progress) {
                            found.groups.push_back({group.name, analyse(group.points, group.weights, progress)});
                            return rowOf(found.groups.back().result);
                        });
    return found;
}

/// SIMULATIONS, SEED and ALPHA, with a warning if no p-value could be as small as ALPHA. A test that doubles the
/// smaller tail has 2 `tails`.
Simulation checkedSimulation(Run& run, int tails = 1);

/// A table of `rows` rows whose one column, `group`, holds this name.
Table tableForGroup(const QString& name, std::size_t rows);
/// Adds sim_mean, lower, upper, glob_lower and glob_upper, which are NULL without an envelope.
void addEnvelopeColumns(Table& table, const std::optional<Envelope>& envelope);

/// "clustered", "dispersed" or "random".
QString patternName(Departure departure);
/// The same for a whole curve by the global test, and "mixed" where it leaves the bounds on both sides. A null string
/// without an envelope.
QString patternOfCurve(std::span<const double> curve, const std::optional<Envelope>& envelope, double alpha);

/// Input features, with their attributes, that take new shapes: shapeOf(row of the results).
Features withShapes(Features features, compat::WkbType type, std::function<QgsGeometry(std::size_t)> shapeOf);

} // namespace clusterscope
