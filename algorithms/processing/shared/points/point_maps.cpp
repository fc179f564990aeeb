#include "processing/shared/points/point_maps.h"

namespace clusterscope {

void writeHeadline(Run& run, const Row& headline) {
    for (const Entry& entry : headline)
        std::visit([&](const auto& value) { run.result(entry.name.toUpper(), value); }, entry.value);
}

QString planeLengthText(const Plane& plane, double length) {
    return plane.isMetric() ? metresText(length) : numberText(length) + " " + plane.unit();
}

MapPicture blankMap(const PointSet& points, const Box& extent) {
    MapPicture map(extent);
    map.unit(points.plane().unit());
    return map;
}

Box mapExtent(const PointSet& points) {
    return points.hasGivenArea() ? points.frame() : boundsOf(points.points());
}

Chart withStudyArea(MapPicture& map, const PointSet& points) {
    if (points.hasGivenArea())
        map.outline(points.area().polygons(), {.label = tr("Study area")});
    return map.chart();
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
