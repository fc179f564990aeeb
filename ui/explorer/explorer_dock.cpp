#include "ui/explorer/explorer_dock.h"

#include "io/wording/messages.h"
#include "methods/shared/control/errors.h"
#include "ui/explorer/result_fields.h"
#include "ui/explorer/scatter_page.h"
#include "ui/explorer/tree_page.h"

#include <qgsapplication.h>
#include <qgsguiutils.h>
#include <qgslayertree.h>
#include <qgsmaplayercombobox.h>
#include <qgsproject.h>

#include <QFileDialog>
#include <QLabel>
#include <QMessageBox>
#include <QStackedWidget>
#include <QToolBar>
#include <QVBoxLayout>

namespace clusterscope {
namespace {

bool canBeExplored(const QgsMapLayer* layer) {
    return isEchelonResult(layer) || isSpotResult(layer);
}

/// Of a layer that has been through both kinds of analysis, the later.
bool isScatterOf(const QgsVectorLayer* layer) {
    return isSpotResult(layer) && (!isEchelonResult(layer) ||
                                   resultField(layer->fields(), "std_lag") > resultField(layer->fields(), "parent"));
}

/// The layers in the same group of results, itself included. Only itself if it is in no such group.
QList<QgsMapLayer*> layersBeside(QgsMapLayer& layer) {
    QgsLayerTreeLayer* node = QgsProject::instance()->layerTreeRoot()->findLayer(&layer);
    if (node == nullptr || !node->parent()->customProperty("clusterscope/run").isValid())
        return {&layer};
    QList<QgsMapLayer*> layers;
    for (const QgsLayerTreeLayer* other : qobject_cast<QgsLayerTreeGroup*>(node->parent())->findLayers())
        if (other->layer() != nullptr)
            layers << other->layer();
    return layers;
}

} // namespace

ExplorerDock::ExplorerDock(QWidget* parent)
    : QgsDockWidget(clusterscope::tr("Result explorer"), parent), mPages(new QStackedWidget),
      mTree(new TreePage([this] { mReading.start(); })), mScatter(new ScatterPage) {
    setObjectName("ClusterScopeExplorer");
    for (ExplorerPage* one : std::array<ExplorerPage*, 2>{mTree, mScatter}) {
        mPages->addWidget(one);
        one->chosen = [this](const QgsFeatureIds& features, bool toggle) { select(features, toggle); };
    }
    setWidget(new QWidget);
    auto* layout = new QVBoxLayout(widget());
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(makeToolBar());
    layout->addWidget(mPages, 1);

    mReading.setSingleShot(true);
    connect(&mReading, &QTimer::timeout, this, &ExplorerDock::readLayer);
    connect(mLayers, &QgsMapLayerComboBox::layerChanged, this, &ExplorerDock::followLayer);
    connect(QgsProject::instance(), &QgsProject::layersAdded, this, &ExplorerDock::listLayers);
    listLayers();
}

ExplorerPage& ExplorerDock::page() const {
    return *static_cast<ExplorerPage*>(mPages->currentWidget());
}

QWidget* ExplorerDock::makeToolBar() {
    auto* bar = new QToolBar;
    bar->setIconSize(QgsGuiUtils::iconSize(true));
    mLayers = new QgsMapLayerComboBox;
    mLayers->setObjectName("layers");
    mLayers->setToolTip(clusterscope::tr("A result of echelon analysis, hot spots or Moran's I"));
    mLayers->setMinimumWidth(180);
    bar->addWidget(mLayers);
    mWhole = bar->addAction(QgsApplication::getThemeIcon("mActionZoomFullExtent.svg"),
                            clusterscope::tr("Show the whole tree"), mTree, &TreePage::showWholeTree);
    mWhole->setObjectName("whole");
    mExport = bar->addAction(QgsApplication::getThemeIcon("mActionSaveMapAsImage.svg"),
                             clusterscope::tr("Export the figure…"), this, &ExplorerDock::exportFigure);
    mExport->setObjectName("export");
    mStatus = new QLabel;
    mStatus->setObjectName("status");
    mStatus->setIndent(8);
    mStatus->setMinimumWidth(1);
    mStatus->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    bar->addWidget(mStatus);
    return bar;
}

void ExplorerDock::offerLayer(QgsMapLayer* layer) {
    if (canBeExplored(layer))
        return mLayers->setLayer(layer);
    const QList<QgsMapLayer*> ofRun = layer != nullptr ? layersBeside(*layer) : QList<QgsMapLayer*>();
    if (const auto found = std::ranges::find_if(ofRun, canBeExplored); found != ofRun.end())
        mLayers->setLayer(*found);
}

void ExplorerDock::showEvent(QShowEvent* event) {
    QgsDockWidget::showEvent(event);
    mReading.start();
}

void ExplorerDock::listLayers() {
    QList<QgsMapLayer*> others;
    for (QgsMapLayer* layer : QgsProject::instance()->mapLayers()) {
        if (!canBeExplored(layer))
            others << layer;
    }
    mLayers->setExceptedLayerList(others);
    followLayer();
}

void ExplorerDock::followLayer() {
    QgsMapLayer* current = mLayers->currentLayer();
    auto* layer = canBeExplored(current) ? qobject_cast<QgsVectorLayer*>(current) : nullptr;
    if (layer && layer == mLayer)
        return;
    if (mLayer)
        mLayer->disconnect(this);
    mLayer = layer;
    mPages->setCurrentIndex(isScatterOf(layer) ? 1 : 0);
    mWhole->setVisible(&page() == mTree);
    mExport->setEnabled(false);
    page().follow(layer);
    if (layer) {
        connect(layer, &QgsVectorLayer::selectionChanged, this, &ExplorerDock::markSelection);
        const auto readAgain = [this] { mReading.start(); };
        connect(layer, &QgsVectorLayer::subsetStringChanged, this, readAgain);
        connect(layer, &QgsVectorLayer::layerModified, this, readAgain);
        connect(layer, &QgsVectorLayer::updatedFields, this, readAgain);
        connect(layer, &QgsVectorLayer::dataChanged, this, readAgain);
    }
    mReading.start();
}

void ExplorerDock::readLayer() {
    if (!isVisible())
        return;
    const QgsTemporaryCursorOverride waiting(Qt::WaitCursor);
    mExport->setEnabled(page().read(mLayer));
    markSelection();
}

void ExplorerDock::markSelection() {
    mStatus->setText(page().mark(mLayer ? mLayer->selectedFeatureIds() : QgsFeatureIds()));
}

void ExplorerDock::select(const QgsFeatureIds& chosen, bool toggle) {
    if (!mLayer)
        return;
    const QgsFeatureIds before = toggle ? mLayer->selectedFeatureIds() : QgsFeatureIds();
    mLayer->selectByIds(before.contains(chosen) ? before - chosen : before + chosen);
}

void ExplorerDock::exportFigure() {
    const Chart chart = page().chart();
    QString filter;
    QString path = QFileDialog::getSaveFileName(this, clusterscope::tr("Export the figure"), {},
                                                clusterscope::tr(chartFileFilter), &filter);
    if (path.isEmpty())
        return;
    try {
        if (QFileInfo(path).suffix().isEmpty()) {
            path += '.' + filter.left(3).toLower();
            if (QFileInfo::exists(path) &&
                QMessageBox::question(this, windowTitle(), clusterscope::tr("Replace %1?", path)) != QMessageBox::Yes)
                return;
        }
        saveChart(chart, path);
        mStatus->setText(clusterscope::tr("Saved as %1", QDir::toNativeSeparators(path)));
    } catch (const InputError& error) {
        QMessageBox::warning(this, windowTitle(), QString::fromUtf8(error.what()));
    }
}

} // namespace clusterscope
