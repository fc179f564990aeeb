#pragma once

#include "ui/desktop/explorer/echelon_layer.h"

#include <qgsdockwidget.h>

#include <QPointer>
#include <QTimer>

#include <array>

class QCheckBox;
class QDoubleSpinBox;
class QFormLayout;
class QLabel;
class QSpinBox;
class QgsFieldComboBox;
class QgsMapLayerComboBox;

namespace clusterscope {

class DendrogramView;

/// The echelon explorer: the dendrogram of a result layer, sharing its selection with the map.
class ExplorerDock final : public QgsDockWidget {
public:
    explicit ExplorerDock(QWidget* parent);

    /// Turns to this layer if it is an echelon result, or else to one of the same run that is.
    void offerLayer(QgsMapLayer* layer);

private:
    void showEvent(QShowEvent* event) override;

    QWidget* makeToolBar();
    QWidget* makeOptions();
    QCheckBox* addSwitch(QFormLayout& form, const char* name, const QString& label, bool checked);
    void addRanges(QFormLayout& form);

    void listLayers();
    void followLayer();
    void readLayer();
    void applyOptions();
    void applyRanges();
    void showRanges();
    void markSelection();
    void selectEchelon(std::uint32_t echelon, bool toggle);
    void exportFigure();

    DendrogramView* mView;
    QgsMapLayerComboBox* mLayers = nullptr;
    QgsFieldComboBox* mNameField = nullptr;
    QCheckBox* mPatterned = nullptr;
    QCheckBox* mByCycle = nullptr;
    QCheckBox* mSymbols = nullptr;
    QCheckBox* mNumbers = nullptr;
    QCheckBox* mDescendants = nullptr;
    QSpinBox* mFontSize = nullptr;
    /// Left, right, bottom and top.
    std::array<QDoubleSpinBox*, 4> mRanges{};
    QLabel* mStatus = nullptr;
    QAction* mExport = nullptr;

    QPointer<QgsVectorLayer> mLayer;
    std::optional<LayerEchelons> mEchelons;
    /// Gathers a burst of changes to the layer into one reading.
    QTimer mReading;
};

} // namespace clusterscope
