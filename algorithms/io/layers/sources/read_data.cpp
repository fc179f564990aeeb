#include "io/layers/sources/read_data.h"

#include <QFile>

namespace clusterscope {
namespace {

ReadData dataOfTable(const TableAddress& table) {
    if (!table.isOnServer())
        return {Storage::of(table), table.filter};
    // A filter reads another table through a subquery or a function, and both need brackets.
    return {Storage::of(table), table.filter + (table.isQuery() ? ' ' + table.table : QString()), table,
            (table.table + table.filter).contains('(')};
}

ReadData dataOfDataset(const LayerAddress& layer, const QString& source) {
    ReadData data{Storage::of(layer), layer.filter};
    if (!pathExists(data.storage.path)) {
        data.mayReadAnyTable = true;
        data.definition += ' ' + source;
    } else if (QFile file(data.storage.path);
               file.fileName().endsWith(".vrt", Qt::CaseInsensitive) && file.open(QIODevice::ReadOnly)) {
        data.mayReadAnyTable = true;
        data.definition += ' ' + QString::fromUtf8(file.readAll());
    }
    return data;
}

} // namespace

ReadData ReadData::ofAddress(const QString& text) {
    const std::optional<TableAddress> table = TableAddress::of(text);
    return table ? dataOfTable(*table) : dataOfDataset(LayerAddress::of(text), text);
}

ReadData ReadData::ofLayer(const QVariantMap& layer) {
    const QString provider = layer["provider"].toString();
    const QString source = layer["source"].toString();
    if (provider == "memory" || provider == "virtual")
        return {{provider}};
    if (provider == "spatialite" || isServerProvider(provider))
        return dataOfTable(TableAddress::of(provider, source));
    const QVariantMap parts = layer["parts"].toMap();
    return dataOfDataset(
        {parts["path"].toString(), parts["layerName"].toString(), parts["layerId"].toInt(), layer["filter"].toString()},
        source);
}

} // namespace clusterscope
