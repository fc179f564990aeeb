#include "processing/run_satscan/result_folder.h"

#include "io/formats/satscan/prm_results.h"
#include "io/formats/satscan/result_files.h"
#include "io/output/staging/staged_output.h"
#include "methods/shared/scan/windows/outline.h"
#include "methods/shared/sorting/items_at.h"

#include <QDir>

#include <numbers>

namespace clusterscope {
namespace {

/// A circle on SaTScan's globe, clockwise from the north. Its longitudes may go beyond the 180th meridian.
Ring circleOnSaTScansGlobe(Point centre, double metres) {
    constexpr double degree = std::numbers::pi / 180;
    const double angle = metres / satscanEarthRadius;
    const double latitude = centre.y * degree;
    Ring ring;
    for (int step = 0; step < 360; ++step) {
        const double sine =
            std::sin(latitude) * std::cos(angle) + std::cos(latitude) * std::sin(angle) * std::cos(step * degree);
        const double east = std::atan2(std::sin(step * degree) * std::sin(angle) * std::cos(latitude),
                                       std::cos(angle) - std::sin(latitude) * sine);
        ring.push_back({centre.x + east / degree, std::asin(std::clamp(sine, -1.0, 1.0)) / degree});
    }
    return ring;
}

/// For each row of the .col table, the circle or ellipse that holds the cluster. The whole map has none.
std::vector<Ring> ringsOfClusters(const PrmStudy& study, const ScanResult& result) {
    const PrmLocations& locations = study.locations;
    const Box bounds = boundsOf(locations.places.points);
    // A cluster of one place must still be a polygon. On the globe it gets half a second of arc, as in SaTScan.
    const double least = locations.areDegrees ? satscanEarthRadius * std::numbers::pi / 180 / 7200
                                              : std::hypot(bounds.width(), bounds.height()) / 1000;
    std::vector<Ring> rings;
    for (const ScanCluster& cluster : result.clusters) {
        Ring& ring = rings.emplace_back();
        if (!cluster.outline)
            continue;
        const Point centre = prmCentreOf(study, cluster);
        const std::vector<Point> places = itemsAt(locations.places.points, study.counts.areasOf(cluster.cells));
        double radius = least;
        for (const Point place : places)
            radius = std::max(radius, locations.distanceBetween(centre, place));
        ring = locations.areDegrees ? circleOnSaTScansGlobe(centre, radius)
                                    : ringAround(places, centre, *cluster.outline, least);
    }
    return rings;
}

std::vector<Ring> placesOfMembers(const Table& gis, bool areDegrees) {
    const Column& x = gis.column(areDegrees ? "LOC_LONG" : "LOC_X");
    const Column& y = gis.column(areDegrees ? "LOC_LAT" : "LOC_Y");
    std::vector<Ring> places(gis.rowCount());
    for (std::size_t row = 0; row < places.size(); ++row)
        places[row] = {Point{x.at(row).toDouble(), y.at(row).toDouble()}};
    return places;
}

} // namespace

ResultFolder::ResultFolder(const PrmStudy& study, const PrmResultNames& names, bool defaultsToAll)
    : mStudy(study), mNames(names), mEndings(study.outputs.tables) {
    // SaTScan writes none for Cartesian coordinates, and so leaves rsatscan without its table of clusters.
    if (study.outputs.asksForShapefiles) {
        mEndings << "col.dbf"
                 << "gis.dbf";
        if (!study.locations.places.points.empty())
            mEndings = QStringList{"col.shp", "gis.shp"} + mEndings;
    }
    if (mEndings.isEmpty() && defaultsToAll)
        mEndings = QString("col.txt col.dbf gis.txt gis.dbf rr.txt rr.dbf sci.txt sci.dbf").split(' ');
    mEndings.removeDuplicates();
    if (!hasPrmRisks(study))
        for (const QString& ending : mEndings.filter("rr."))
            mEndings.removeOne(ending);
}

QStringList ResultFolder::files() const {
    QStringList names{mNames.main()};
    QStringList sideEndings = hasShapefiles() ? QStringList{"col.shx", "gis.shx"} : QStringList();
    if (hasShapefiles() && mStudy.locations.areDegrees)
        sideEndings << "col.prj"
                    << "gis.prj";
    for (const QString& ending : mEndings + sideEndings)
        names << mNames.with(ending);
    return names;
}

void ResultFolder::noteOmissions(const Notify& notify) const {
    if (mStudy.outputs.asksForShapefiles && !hasShapefiles() && mStudy.analysis != PrmAnalysis::Temporal)
        notify(tr("Not every location has coordinates, so only the dBase tables of the Shapefiles are written."));
    if (!mStudy.outputs.unwrittenKeys.isEmpty())
        notify(tr("ClusterScope does not write SaTScan's own maps and graphs, which these keys ask for: %1.",
                  mStudy.outputs.unwrittenKeys.join(", ")));
}

void ResultFolder::write(const QDir& into, const ScanResult& result, PrmRunFacts facts, const QString& title,
                         const Progress& progress) const {
    const bool areDegrees = mStudy.locations.areDegrees;
    std::map<QString, Table> tables;
    const auto tableOfKind = [&](const QString& kind) -> const Table& {
        if (!tables.contains(kind))
            tables[kind] = prmResultTable(kind, mStudy, result).value_or(Table());
        return tables[kind];
    };
    for (const QString& ending : mEndings) {
        progress.check();
        const QString kind = ending.section('.', 0, 0);
        const Table& table = tableOfKind(kind);
        const QString path = into.filePath(mNames.with(ending));
        if (ending.endsWith(".txt"))
            writeTextFile(path, satscanText(table, mStudy.outputs.headsColumns), title);
        else if (ending.endsWith(".shp"))
            writeSaTScanShapefile(table,
                                  kind == "col" ? SaTScanShapes{ringsOfClusters(mStudy, result), false, areDegrees}
                                                : SaTScanShapes{placesOfMembers(table, areDegrees), true, areDegrees},
                                  path);
        else if (!mEndings.contains(kind + ".shp"))
            writeSaTScanDbase(table, path);
        facts.files << mNames.with(ending);
    }
    facts.ended = QDateTime::currentDateTime();
    writeTextFile(into.filePath(mNames.main()),
                  prmReportText(mStudy, result, tableOfKind("col"), tableOfKind("sci"), facts), title);
}

} // namespace clusterscope
