#pragma once

#include <qgsdockwidget.h>
#include <qgsfeatureid.h>

#include <QPointer>
#include <QTimer>

class QLabel;
class QStackedWidget;
class QgsMapLayer;
class QgsMapLayerComboBox;
class QgsVectorLayer;

namespace clusterscope {

class ExplorerPage;
class ScatterPage;
class TreePage;

/// The result explorer: the dendrogram or the scatter plot of a result layer, sharing its selection with the map.
class ExplorerDock final : public QgsDockWidget {
public:
    explicit ExplorerDock(QWidget* parent);

    /// Turns to this layer if it has either, or else to one of the same run that has.
    void offerLayer(QgsMapLayer* layer);

private:
    void showEvent(QShowEvent* event) override;

    QWidget* makeToolBar();
    ExplorerPage& page() const;

    void listLayers();
    void followLayer();
    void readLayer();
    void markSelection();
    void select(const QgsFeatureIds& chosen, bool toggle);
    void exportFigure();

    /// Gathers a burst of changes to the layer into one reading.
    QTimer mReading;
    QStackedWidget* mPages;
    TreePage* mTree;
    ScatterPage* mScatter;
    QgsMapLayerComboBox* mLayers = nullptr;
    QLabel* mStatus = nullptr;
    QAction* mWhole = nullptr;
    QAction* mExport = nullptr;
    QPointer<QgsVectorLayer> mLayer;
};

} // namespace clusterscope
