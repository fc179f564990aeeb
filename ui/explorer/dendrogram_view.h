#pragma once

#include "ui/charts/dendrogram.h"

#include <QWidget>

namespace clusterscope {

/// A dendrogram that zooms with the wheel, pans by dragging, and describes the echelon under the pointer.
class DendrogramView final : public QWidget {
public:
    explicit DendrogramView(QWidget* parent = nullptr);

    void showTree(Dendrogram dendrogram);
    void showMessage(QString message);

    const DendrogramOptions& options() const { return mOptions; }
    void setOptions(DendrogramOptions options);
    void showWholeTree();
    /// The values shown now, with open ends filled in.
    ValueRange shownHeights() const;
    /// What is shown, at the size it is shown. There must be a tree.
    Chart chart() const { return mDendrogram.value().chart(mOptions, size()); }

    /// Called with the echelon clicked, or noEchelon, and whether Shift or Ctrl was held.
    std::function<void(std::uint32_t, bool)> clicked;
    /// Called after the view has zoomed or panned.
    std::function<void()> moved;

    QSize sizeHint() const override { return {700, 300}; }

private:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

    void moveTo(ValueRange x, ValueRange y);
    std::uint32_t echelonAt(QPoint place) const;

    std::optional<Dendrogram> mDendrogram;
    QString mMessage;
    DendrogramOptions mOptions;
    /// The view as it was last painted, and as it was when the button went down.
    Dendrogram::View mView;
    Dendrogram::View mViewAtPress;
    QPoint mPress;
    bool mDragging = false;
};

} // namespace clusterscope
