#include "processing/shared/algorithm/provenance.h"

#include "processing/shared/algorithm/command_line.h"
#include "processing/shared/algorithm/value_checks.h"
#include "processing/shared/algorithm/version.h"

#include <QFileInfo>

namespace clusterscope {
namespace {

/// How the command is given a layer. It is empty where only QGIS can read the layer.
QString commandAddressOf(const LayerInput& layer) {
    if (!layer.details.contains("origin"))
        return layer.source;
    const QVariantMap origin = layer.details["origin"].toMap();
    const QString provider = origin["provider"].toString();
    QString source = origin["source"].toString();
    if (provider == "ogr" || provider == "gdal")
        return source;
    return provider == "postgres" || provider == "spatialite" ? provider + "://" + source : QString();
}

/// What else in QGIS made a layer's rows differ from those that are stored.
QStringList changesInQgis(const LayerInput& layer) {
    QStringList changes;
    if (layer.details.contains("selection"))
        changes << trn("%n selected feature", "%n selected features", layer.details["selection"].toList().size());
    if (const qlonglong limit = layer.details.value("limit", -1).toLongLong(); limit >= 0)
        changes << trn("the first %n feature", "the first %n features", limit);
    if (layer.details["isEdited"].toBool())
        changes << tr("with unsaved edits");
    else if (!layer.details.value("isWhole", true).toBool() && layer.ownFilter().isEmpty())
        changes << tr("as joined or filtered in QGIS");
    return changes;
}

class InputList {
public:
    explicit InputList(Provenance& provenance) : mProvenance(provenance) {}

    void add(const QString& role, const QString& name, const QString& address, QStringList rows = {}) {
        rows.removeAll(QString());
        const QString filter = withoutPasswords(rows.join("; "));
        mProvenance.inputs.addRow({{tr("Input"), role},
                                   {tr("File"), withoutPasswords(address)},
                                   {tr("Filter"), filter.isEmpty() ? tr("None") : filter}});
        const QString brief = withoutPasswords(filter.isEmpty() ? name : tr("%1 (%2)", name, filter));
        if (!mProvenance.briefInputs.contains(brief))
            mProvenance.briefInputs << brief;
    }

private:
    Provenance& mProvenance;
};

QString outputNameFor(const QString& id, const Parameter& output) {
    const QString name = id + '_' + output.name.toLower();
    return output.type == Parameter::Type::FolderOutput ? name : name + '.' + output.usualSuffix();
}

} // namespace

Provenance provenanceOf(const QString& id, const Parameters& run, const QStringList& otherFiles) {
    Provenance provenance{"ClusterScope " + engineVersion(), QDate::currentDate()};
    InputList inputs(provenance);
    QVariantMap values;
    QStringList unsaved;
    QStringList paths;
    for (const Parameter& parameter : run.schema().parameters()) {
        const QVariant value = run.valueOf(parameter);
        if (isUnset(value))
            continue;
        values[parameter.name] = parameter.isOutput() ? outputNameFor(id, parameter) : value;
        if (const LayerInput* layer = run.inputs().layer(parameter.name)) {
            const QString address = commandAddressOf(*layer);
            const QStringList changes = changesInQgis(*layer);
            values[parameter.name] =
                address.isEmpty() ? layer->name + '.' + (parameter.type == Parameter::Type::Raster ? "tif" : "gpkg")
                                  : address;
            if (address.isEmpty() || !changes.isEmpty())
                unsaved << layer->name;
            const QString stored = address.isEmpty() ? run.pathOf(parameter) : address.section("|subset=", 0, 0);
            inputs.add(parameter.label, run.inWords(parameter),
                       stored.isEmpty() ? tr("%1, a layer in QGIS", layer->name) : stored,
                       QStringList{layer->ownFilter(), run.inputs().filterFor(parameter).condition} + changes);
        } else if (parameter.type == Parameter::Type::File) {
            inputs.add(parameter.label, run.inWords(parameter), run.pathOf(parameter),
                       {run.inputs().filterFor(parameter).condition});
            paths << run.pathOf(parameter);
        }
    }
    for (const QString& path : otherFiles)
        if (std::ranges::none_of(paths, [&](const QString& listed) { return isSameFile(listed, path); }))
            inputs.add(tr("Also read"), QFileInfo(path).fileName(), (paths << path).last());
    provenance.command = ownCommand(id, run.schema(), values);
    if (!unsaved.isEmpty())
        provenance.commandNote = tr("The command reads only what is saved. First export %1 from QGIS, with just the "
                                    "features that were analysed, and give it those files.",
                                    listInQuotes(unsaved));
    return provenance;
}

} // namespace clusterscope
