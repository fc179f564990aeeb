#include "io/layers/read_data.h"

#include <qgsdatasourceuri.h>
#include <qgsprocessingcontext.h>
#include <qgsproject.h>
#include <qgsvectorlayer.h>
#include <qgsvectorlayerjoininfo.h>
#include <qgsvirtuallayerdefinition.h>

#include <QFile>

namespace clusterscope {
namespace {

ReadData ownSourceOf(const QgsMapLayer& layer) {
    const auto* vector = qobject_cast<const QgsVectorLayer*>(&layer);
    ReadData data{Storage::of(layer), vector != nullptr ? vector->subsetString() : QString()};
    const QString provider = layer.providerType();
    if (isServerProvider(provider)) {
        const QString table = QgsDataSourceUri(layer.source()).table();
        // A filter reads another table through a subquery or a function, and both need brackets.
        data.mayReadAnyTable = (table + data.definition).contains('(');
        data.definition += table.startsWith('(') ? ' ' + table : QString();
        data.connection = layer.source();
    } else if (provider != "memory" && provider != "virtual" && !pathExists(data.storage.path)) {
        data.mayReadAnyTable = true;
        data.definition += ' ' + layer.source();
    } else if (QFile file(data.storage.path);
               file.fileName().endsWith(".vrt", Qt::CaseInsensitive) && file.open(QIODevice::ReadOnly)) {
        data.mayReadAnyTable = true;
        data.definition += ' ' + QString::fromUtf8(file.readAll());
    }
    return data;
}

class SourceTracer {
public:
    explicit SourceTracer(QgsProcessingContext& context) : mContext(context) {}

    void add(const QgsMapLayer* layer) {
        if (layer == nullptr || mSeen.contains(layer->id()))
            return;
        mSeen << layer->id();
        data.push_back(ownSourceOf(*layer));
        const auto* vector = qobject_cast<const QgsVectorLayer*>(layer);
        if (vector == nullptr)
            return;
        for (const QgsVectorLayerJoinInfo& join : vector->vectorJoins())
            add(join.joinLayer());
        for (int field = 0; field < vector->fields().count(); ++field)
            if (vector->dataProvider() == nullptr || field >= vector->dataProvider()->fields().count())
                addLayersNamedIn(vector->expressionField(field));
        if (layer->providerType() == "virtual")
            addSourcesOf(QgsVirtualLayerDefinition::fromUrl(QUrl::fromEncoded(layer->source().toUtf8())));
    }

    std::vector<ReadData> data;

private:
    void addSourcesOf(const QgsVirtualLayerDefinition& definition) {
        addLayersNamedIn(definition.query());
        for (const QgsVirtualLayerDefinition::SourceLayer& source : definition.sourceLayers()) {
            if (source.isReferenced()) {
                addLayersNamedIn(source.reference());
            } else {
                const QgsVectorLayer embedded(source.source(), source.name(), source.provider());
                add(&embedded);
            }
        }
    }

    void addLayersNamedIn(const QString& text) {
        // Virtual layers and expressions look layers up in the current project, whichever the run was given.
        for (const QgsProject* project : {mContext.project(), QgsProject::instance()})
            for (const QgsMapLayer* layer : project != nullptr ? project->mapLayers() : QMap<QString, QgsMapLayer*>())
                if (!text.isEmpty() &&
                    (text.contains(layer->id()) || text.contains(layer->name(), Qt::CaseInsensitive)))
                    add(layer);
    }

    QgsProcessingContext& mContext;
    QSet<QString> mSeen;
};

} // namespace

std::vector<ReadData> dataReadBy(const QgsMapLayer& layer, QgsProcessingContext& context) {
    SourceTracer tracer(context);
    tracer.add(&layer);
    return std::move(tracer.data);
}

} // namespace clusterscope
