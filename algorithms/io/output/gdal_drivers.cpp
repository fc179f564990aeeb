#include "io/output/gdal_drivers.h"

#include <gdal_priv.h>

#include <QStringList>

namespace clusterscope {
namespace {

/// The first driver that writes such data to a file with that ending, unless the `preferred` one does.
QString driverFor(const char* capability, const QString& suffix, const QString& preferred) {
    GDALDriverManager& drivers = *GetGDALDriverManager();
    QStringList fitting;
    for (int index = 0; index < drivers.GetDriverCount() && !suffix.isEmpty(); ++index) {
        GDALDriver& driver = *drivers.GetDriver(index);
        const auto can = [&](const char* what) { return driver.GetMetadataItem(what) != nullptr; };
        if (QString(driver.GetMetadataItem(GDAL_DMD_EXTENSIONS)).split(' ').contains(suffix, Qt::CaseInsensitive) &&
            can(capability) && (can(GDAL_DCAP_CREATE) || can(GDAL_DCAP_CREATECOPY)))
            fitting << driver.GetDescription();
    }
    return fitting.contains(preferred) ? preferred : fitting.value(0);
}

} // namespace

QString vectorDriverFor(const QString& suffix) {
    // GDAL lists these with the CSV format, but would write commas in them.
    if (QStringList{"tsv", "psv"}.contains(suffix, Qt::CaseInsensitive))
        return {};
    return driverFor(GDAL_DCAP_VECTOR, suffix, "GeoJSON");
}

QString rasterDriverFor(const QString& suffix, const QString& chosen) {
    return driverFor(GDAL_DCAP_RASTER, suffix, chosen);
}

} // namespace clusterscope
