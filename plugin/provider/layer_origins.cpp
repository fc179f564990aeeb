#include "plugin/provider/layer_origins.h"

#include <qgsdatasourceuri.h>
#include <qgsproviderregistry.h>
#include <qgsvectorlayer.h>
#include <qgsvectorlayerjoininfo.h>
#include <qgsvirtuallayerdefinition.h>

namespace clusterscope {
namespace {

class SourceTracer {
public:
    explicit SourceTracer(const QgsProcessingContext& context) : mContext(context) {}

    void add(const QgsMapLayer* layer) {
        if (layer == nullptr || mSeen.contains(layer->id()))
            return;
        mSeen << layer->id();
        origins << originOf(*layer);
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

    QVariantList origins;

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

    const QgsProcessingContext& mContext;
    QSet<QString> mSeen;
};

} // namespace

QVariantMap originOf(const QgsMapLayer& layer) {
    const auto* vector = qobject_cast<const QgsVectorLayer*>(&layer);
    const QString provider = layer.providerType();
    // The engine asks the server about the table, so it needs the credentials that QGIS keeps.
    return {{"provider", provider},
            {"source", provider == "postgres" ? QgsDataSourceUri(layer.source()).uri(true) : layer.source()},
            {"filter", vector != nullptr ? vector->subsetString() : QString()},
            {"parts", QgsProviderRegistry::instance()->decodeUri(provider, layer.source())}};
}

QVariantList originsReadBy(const QgsMapLayer& layer, const QgsProcessingContext& context) {
    SourceTracer tracer(context);
    tracer.add(&layer);
    return tracer.origins;
}

} // namespace clusterscope
