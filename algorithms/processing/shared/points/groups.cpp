#include "processing/shared/points/groups.h"

namespace clusterscope {
namespace {

Row nullsLike(Row row) {
    const auto null = std::tuple(nullInteger, nullNumber, QString(), QDate());
    for (Entry& entry : row)
        std::visit([&]<typename Value>(Value& value) { value = std::get<Value>(null); }, entry.value);
    return row;
}

Row summaryRow(const QString& group, std::size_t points, const Row& found, const QString& note) {
    Row row{{"group", group}, {"points", points}};
    row.insert(row.end(), found.begin(), found.end());
    row.emplace_back("note", note);
    return row;
}

} // namespace

Output declareSummaryOutput(ParameterSchema& schema) {
    return schema.layerOutput("SUMMARY", tr("Summary by group"), LayerKind::Table)
        .extra()
        .help(tr("The headline numbers, with a row for each group, or one row for all the points."));
}

Table summariseGroups(Run& run, const PointSet& points, const Row& all, const Progress& progress,
                      const AnalyseGroup& analyse) {
    Table summary;
    if (points.groups().empty())
        return summary.addRow(summaryRow("all", points.size(), all, {}));

    QStringList refused;
    double done = 0;
    for (const PointGroup& group : points.groups()) {
        const double share = static_cast<double>(group.points.size()) / static_cast<double>(points.size());
        progress.report(done);
        try {
            const Row found = analyse(group, progress.part(done, done + share));
            summary.addRow(summaryRow(group.name, group.points.size(), found, {}));
        } catch (const InputError& error) {
            summary.addRow(
                summaryRow(group.name, group.points.size(), nullsLike(all), QString::fromUtf8(error.what())));
            refused << group.name;
        }
        done += share;
    }
    if (!refused.isEmpty())
        run.log().doubt(trn("%n group could not be analysed: %1. The summary's note gives the reason.",
                            "%n groups could not be analysed: %1. The summary's note gives the reason.", refused.size(),
                            listText(refused, 10)));
    return summary;
}

Table tableForGroup(const QString& name, std::size_t rows) {
    return Table().add({"group", std::vector<QString>(rows, name)});
}

void reportGroups(Report& report, const PointSet& points, const Table& summary,
                  std::vector<std::pair<QString, QString>> columns) {
    if (points.groups().empty())
        return;
    columns.insert(columns.begin(), {{"group", tr("Group")}, {"points", tr("Points")}});
    Table table;
    for (const auto& [name, title] : columns)
        table.add({title, summary.column(name).values});
    report.heading(tr("Groups")).table(table, tr("The same analysis for each group."));
}

} // namespace clusterscope
