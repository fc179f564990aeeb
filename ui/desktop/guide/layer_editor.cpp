#include "ui/desktop/guide/layer_editor.h"

#include "io/compat.h"

#include <qgsiconutils.h>
#include <qgslayertree.h>
#include <qgsproject.h>
#include <qgsproviderregistry.h>
#include <qgsrasterlayer.h>

#include <QComboBox>
#include <QFileDialog>
#include <QLayout>
#include <QMessageBox>
#include <QToolButton>

namespace clusterscope {
namespace {

class LayerEditor final : public Editor {
public:
    explicit LayerEditor(const QgsProcessingParameterDefinition& parameter)
        : mIsRaster(parameter.type() == QgsProcessingParameterRasterLayer::typeName()),
          mIsTable(parameter.name().endsWith("_TABLE") || parameter.name() == "LINKS"), mBox(new QComboBox) {
        if (const auto* source = dynamic_cast<const QgsProcessingParameterFeatureSource*>(&parameter))
            mTypes = source->dataTypes();
        // Centroids are allowed where points are asked for, but seldom meant.
        if (mTypes.value(0) == static_cast<int>(compat::pointSource))
            mTypes = mTypes.mid(0, 1);
        auto* browse = new QToolButton;
        browse->setText("…");
        browse->setToolTip(tr("Choose a file"));
        layout()->addWidget(mBox);
        layout()->addWidget(browse);
        connect(browse, &QToolButton::clicked, this, &LayerEditor::browse);
        connect(mBox, qOverload<int>(&QComboBox::currentIndexChanged), this, [this] { changed(); });
        const QgsLayerTree* root = QgsProject::instance()->layerTreeRoot();
        for (const auto change : {&QgsLayerTreeNode::addedChildren, &QgsLayerTreeNode::removedChildren})
            connect(root, change, this, &LayerEditor::listLayers, Qt::QueuedConnection);
        connect(root, &QgsLayerTreeNode::nameChanged, this, &LayerEditor::listLayers, Qt::QueuedConnection);
        listLayers();
    }

    QVariant value() const override { return mBox->currentData(); }

    void setValue(const QVariant& value) override {
        if (QFileInfo(value.toString()).isFile() && !mFiles.contains(value.toString()))
            mFiles << value.toString();
        listLayers();
        if (const int index = mBox->findData(value); index >= 0)
            mBox->setCurrentIndex(index);
    }

private:
    bool suits(const QgsMapLayer* layer) const {
        const auto* vector = qobject_cast<const QgsVectorLayer*>(layer);
        if (mIsRaster || vector == nullptr)
            return mIsRaster && qobject_cast<const QgsRasterLayer*>(layer) != nullptr;
        const auto allows = [&](compat::SourceType type) { return mTypes.contains(static_cast<int>(type)); };
        return allows(compat::tableSource) ||
               (allows(compat::pointSource) && vector->geometryType() == compat::pointGeometry) ||
               (allows(compat::lineSource) && vector->geometryType() == compat::lineGeometry) ||
               (allows(compat::polygonSource) && vector->geometryType() == compat::polygonGeometry);
    }

    void listLayers() {
        const QVariant chosen = value();
        {
            const QSignalBlocker quiet(mBox);
            mBox->clear();
            mBox->addItem({});
            for (const QString& file : mFiles)
                mBox->addItem(QgsIconUtils::iconTable(), QFileInfo(file).fileName(), file);
            for (const QgsLayerTreeLayer* node : QgsProject::instance()->layerTreeRoot()->findLayers())
                if (const QgsMapLayer* layer = node->layer(); suits(layer) && mBox->findData(layer->id()) < 0)
                    mBox->addItem(QgsIconUtils::iconForLayer(layer), layer->name(), layer->id());
            mBox->setCurrentIndex(std::max(0, mBox->findData(chosen)));
        }
        if (value() != chosen)
            changed();
    }

    /// A table stays a file, for our own reader. Anything else joins the map.
    void browse() {
        const QgsProviderRegistry& registry = *QgsProviderRegistry::instance();
        const QString path = QFileDialog::getOpenFileName(
            this, tr("Choose a file"), {},
            mIsTable    ? tr("Tables (*.csv *.tsv *.txt *.xlsx *.xls *.ods *.dbf *.gpkg);;All files (*)")
            : mIsRaster ? registry.fileRasterFilters()
                        : registry.fileVectorFilters());
        if (path.isEmpty())
            return;
        if (mIsTable)
            return setValue(path);
        std::unique_ptr<QgsMapLayer> layer;
        if (mIsRaster)
            layer = std::make_unique<QgsRasterLayer>(path, QFileInfo(path).completeBaseName());
        else
            layer = std::make_unique<QgsVectorLayer>(path, QFileInfo(path).completeBaseName(), "ogr");
        if (layer->isValid() && suits(layer.get()))
            setValue(QgsProject::instance()->addMapLayer(layer.release())->id());
        else
            QMessageBox::warning(this, "ClusterScope",
                                 tr("%1 is no layer of the kind needed here. For cases in a CSV file or spreadsheet, "
                                    "choose that at the top of the panel.")
                                     .arg(QFileInfo(path).fileName()));
    }

    bool mIsRaster;
    bool mIsTable;
    QList<int> mTypes;
    QStringList mFiles;
    QComboBox* mBox;
};

} // namespace

Editor* newLayerEditor(const QgsProcessingParameterDefinition& parameter) {
    return new LayerEditor(parameter);
}

} // namespace clusterscope
