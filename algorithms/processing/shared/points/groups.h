#pragma once

#include "processing/shared/algorithm/run.h"

namespace clusterscope {

using AnalyseGroup = std::function<Row(const PointGroup&, const Progress&)>;

/// Declares the output for the table of summariseGroups().
Output declareSummaryOutput(ParameterSchema& schema);

/// The summary has `group` and `points`, then the columns of the row that `analyse` returns for each group, then
/// `note`. A group that the method refuses, for too few points say, gets NULLs and the reason, and the others go on.
/// `all` is the row for all the points together: the only row where there is no group field.
Table summariseGroups(Run& run, const PointSet& points, const Row& all, const Progress& progress,
                      const AnalyseGroup& analyse);

/// What a method found for all points together and for each group.
template <typename Result>
struct GroupedResults {
    struct Named {
        QString name;
        Result result;
    };

    Named all;
    /// The groups that could be analysed.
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

/// A table of `rows` rows whose one column, `group`, holds this name.
Table tableForGroup(const QString& name, std::size_t rows);

/// Where there are groups, adds some columns of the summary, each under a readable title.
void reportGroups(Report& report, const PointSet& points, const Table& summary,
                  std::vector<std::pair<QString, QString>> columns);

} // namespace clusterscope
