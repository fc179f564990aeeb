#pragma once

#include "ui/charts/spot_classes.h"
#include "ui/explorer/explorer_page.h"

#include <QPixmap>

class QRubberBand;
class QgsMapLayer;

namespace clusterscope {

/// Whether a layer has the fields of Moran's scatter plot, as hot spots and Moran's I write them.
bool isSpotResult(const QgsMapLayer* layer);

/// Moran's scatter plot of a result. A click selects an area, and a dragged box all those in it.
class ScatterPage final : public ExplorerPage {
public:
    ScatterPage();

    void follow(QgsVectorLayer* layer) override;
    bool read(const QgsVectorLayer* layer) override;
    QString mark(const QgsFeatureIds& selected) override;
    Chart chart() const override;

private:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

    Plot plot() const;
    QPointF placeOf(std::size_t dot) const { return mView.placeOf(mDots[dot].score, mDots[dot].lag); }
    /// The nearest, if it is within a few pixels.
    std::optional<std::size_t> dotAt(QPoint place) const;
    QString describe(std::size_t dot) const;

    std::vector<ScatterDot> mDots;
    std::vector<QgsFeatureId> mFeatures;
    std::vector<QString> mNames;
    std::vector<std::size_t> mSelected;
    /// As last painted. It is kept so that dragging a box does not draw every dot again.
    QPixmap mPicture;
    Plot::View mView;
    QRubberBand* mBox;
    QPoint mPress;
};

} // namespace clusterscope
