#include "processing/shared/points/groups.h"

namespace clusterscope {
namespace {

Row nullsLike(Row row) {
    const auto null = std::tuple(nullInteger, nullNumber, QString(), QDate());
    for (Entry& entry : row)
        std::visit([&]<typename Value>(Value& value) { value = std::get<Value>(null); }, entry.value);
    return row;
}

Row summaryRow(const QString& group, std::size_t points, const Row& findings, const QString& note) {
    Row row{{"group", group}, {"points", points}};
    row.insert(row.end(), findings.begin(), findings.end());
    row.emplace_back("note", note);
    return row;
}

} // namespace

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
            const Row findings = analyse(group, progress.part(done, done + share));
            summary.addRow(summaryRow(group.name, group.points.size(), findings, {}));
        } catch (const InputError& error) {
            summary.addRow(
                summaryRow(group.name, group.points.size(), nullsLike(all), QString::fromUtf8(error.what())));
            refused << group.name;
        }
        done += share;
    }
    if (!refused.isEmpty())
        run.log().warn(counted(refused.size(), "group"), " could not be analysed: ", refused.mid(0, 10).join(", "),
                       refused.size() > 10 ? " and more" : "", ". The summary's note gives the reason.");
    return summary;
}

} // namespace clusterscope
