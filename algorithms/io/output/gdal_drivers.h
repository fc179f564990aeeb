#pragma once

#include <QString>

/// GDAL's names for the formats that a file's ending stands for. Each is empty if no such format can be written.
namespace clusterscope {

QString vectorDriverFor(const QString& suffix);
/// The `chosen` format, such as COG, is taken if it has that ending: a dialog may keep one from an earlier file name.
QString rasterDriverFor(const QString& suffix, const QString& chosen);

} // namespace clusterscope
