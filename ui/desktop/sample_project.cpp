#include "ui/desktop/sample_project.h"

#include "ui/styles/vector_styles.h"

#include <qgisinterface.h>
#include <qgslayertree.h>
#include <qgsmapcanvas.h>
#include <qgsmessagebar.h>
#include <qgsproject.h>
#include <qgsrasterlayer.h>
#include <qgsvectorlayer.h>

namespace clusterscope {
namespace {

struct SampleLayer {
    QString file;
    VectorStyle style;
    bool visible = true;
};

/// From the top of the map down.
std::vector<SampleLayer> sampleLayers() {
    return {{"cases.gpkg", singleStyle(palette::faded(palette::ink, 0.75), 1)},
            {"controls.gpkg", singleStyle(palette::grey, 0.8), false},
            {"larvae.gpkg", singleStyle(palette::green, 1.4), false},
            {"streams.gpkg", singleStyle(palette::sky, 0.7)},
            {"town.gpkg", outlineStyle(palette::grey)},
            {"districts.shp", singleStyle(palette::paper)},
            {"population.tif", {}, false},
            {"cases_by_age.csv"},
            {"population_by_age.csv"},
            {"counts_by_month.csv"}};
}

/// Returns the layer, or null if its file could not be opened.
QgsMapLayer* addSampleLayer(const SampleLayer& sample, const QFileInfo& file, QgsLayerTreeGroup& group) {
    for (const QgsLayerTreeLayer* node : group.findLayers()) {
        if (node->layer() && node->layer()->source() == file.filePath())
            return node->layer();
    }
    std::unique_ptr<QgsMapLayer> layer;
    if (file.suffix() == "tif")
        layer = std::make_unique<QgsRasterLayer>(file.filePath(), file.baseName());
    else
        layer = std::make_unique<QgsVectorLayer>(file.filePath(), file.baseName(), "ogr");
    if (!layer->isValid())
        return nullptr;
    if (auto* vector = qobject_cast<QgsVectorLayer*>(layer.get())) {
        vector->setReadOnly();
        if (sample.style)
            sample.style(*vector, {});
    }
    QgsProject::instance()->addMapLayer(layer.get(), false);
    QgsLayerTreeLayer* node = group.addLayer(layer.get());
    node->setItemVisibilityChecked(sample.visible);
    node->setExpanded(false);
    return layer.release();
}

} // namespace

void openSample(QgisInterface& qgis, const QDir& folder) {
    QgsProject& project = *QgsProject::instance();
    const bool wasEmpty = project.count() == 0;
    const QString groupName = QObject::tr("ClusterScope sample");
    QgsLayerTreeGroup* group = project.layerTreeRoot()->findGroup(groupName);
    if (!group)
        group = project.layerTreeRoot()->insertGroup(0, groupName);

    QgsMapLayer* lowest = nullptr;
    for (const SampleLayer& sample : sampleLayers()) {
        QgsMapLayer* layer = addSampleLayer(sample, QFileInfo(folder.filePath(sample.file)), *group);
        if (!layer)
            qgis.messageBar()->pushWarning("ClusterScope",
                                           QObject::tr("The sample's %1 could not be opened. Install the plugin again.")
                                               .arg(folder.filePath(sample.file)));
        else if (layer->isSpatial())
            lowest = layer;
    }
    if (!lowest)
        return;
    if (wasEmpty)
        project.setCrs(lowest->crs());
    QgsMapCanvas& canvas = *qgis.mapCanvas();
    canvas.setExtent(canvas.mapSettings().layerExtentToOutputExtent(lowest, lowest->extent().scaled(1.05)));
    canvas.refresh();
}

} // namespace clusterscope
