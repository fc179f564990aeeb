#include "ui/explorer/dendrogram_view.h"

#include "io/wording/messages.h"
#include "io/wording/number_text.h"

#include <QApplication>
#include <QHelpEvent>
#include <QPainter>
#include <QToolTip>

#include <algorithm>
#include <cmath>

namespace clusterscope {
namespace {

/// The range scaled about the value at `share` of its width.
ValueRange zoomed(ValueRange range, double share, double factor) {
    const double fixed = range.low + share * range.width();
    return {fixed + (range.low - fixed) * factor, fixed + (range.high - fixed) * factor};
}

ValueRange shifted(ValueRange range, double share) {
    return {range.low + share * range.width(), range.high + share * range.width()};
}

/// The range moved, and if need be narrowed, to lie within `bounds`; no narrower than a millionth of them.
ValueRange keptWithin(ValueRange range, ValueRange bounds) {
    const double width = std::clamp(range.width(), 1e-6 * bounds.width(), bounds.width());
    const double low = std::max(bounds.low, std::min(range.low, bounds.high - width));
    return {low, low + width};
}

QString describeEchelon(const EchelonTree& tree, std::uint32_t index) {
    const Echelon& echelon = tree.echelons[index];
    const int number = echelonNumber(index);
    const QString what =
        echelon.isPeak()
            ? trn("Echelon %1: a peak of %n area", "Echelon %1: a peak of %n areas", echelon.cells, number)
            : trn("Echelon %1: a foundation of %n area", "Echelon %1: a foundation of %n areas", echelon.cells, number);
    return what + '\n' +
           tr("Values %1 to %2, level %3", numberText(echelon.bottom), numberText(echelon.top), echelon.level);
}

} // namespace

DendrogramView::DendrogramView(QWidget* parent) : QWidget(parent) {
    setObjectName("dendrogram");
    setMinimumSize(240, 140);
}

void DendrogramView::showTree(Dendrogram dendrogram) {
    mDendrogram = std::move(dendrogram);
    setAccessibleDescription(trn("%n echelon", "%n echelons", mDendrogram->tree().echelons.size()));
    update();
}

void DendrogramView::showMessage(QString message) {
    mDendrogram.reset();
    mMessage = std::move(message);
    setAccessibleDescription(mMessage);
    update();
}

void DendrogramView::setOptions(DendrogramOptions options) {
    mOptions = std::move(options);
    update();
}

void DendrogramView::showWholeTree() {
    mOptions.xMin = 0;
    mOptions.xMax = 1;
    mOptions.yMin = mOptions.yMax = std::nullopt;
    update();
    moved();
}

ValueRange DendrogramView::shownHeights() const {
    const ValueRange full = mDendrogram ? mDendrogram->fullHeight(mOptions.patterned) : ValueRange{0, 1};
    return {mOptions.yMin.value_or(full.low), mOptions.yMax.value_or(full.high)};
}

void DendrogramView::moveTo(ValueRange x, ValueRange y) {
    if (!mDendrogram || mView.frame.isEmpty())
        return;
    // Several wheel steps can arrive before the next painting, so the view follows at once.
    mView.x = keptWithin(x, {0, 1});
    mView.y = keptWithin(y, mDendrogram->fullHeight(mOptions.patterned));
    mOptions.xMin = mView.x.low;
    mOptions.xMax = mView.x.high;
    mOptions.yMin = mView.y.low;
    mOptions.yMax = mView.y.high;
    update();
    moved();
}

std::uint32_t DendrogramView::echelonAt(QPoint place) const {
    return mDendrogram ? mDendrogram->echelonAt(place, mView) : noEchelon;
}

bool DendrogramView::event(QEvent* event) {
    if (event->type() != QEvent::ToolTip || !mDendrogram)
        return QWidget::event(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    const std::uint32_t echelon = echelonAt(help->pos());
    const QString text = echelon == noEchelon ? QString() : describeEchelon(mDendrogram->tree(), echelon);
    QToolTip::showText(help->globalPos(), text, this);
    return true;
}

void DendrogramView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform);
    painter.fillRect(rect(), Qt::white);
    if (mDendrogram) {
        mView = mDendrogram->draw(painter, rect(), mOptions);
    } else {
        painter.setPen(clusterscope::palette::grey);
        painter.drawText(rect().adjusted(20, 0, -20, 0), Qt::AlignCenter | Qt::TextWordWrap, mMessage);
    }
}

void DendrogramView::wheelEvent(QWheelEvent* event) {
    // Some systems turn the wheel sideways while Shift is held.
    const double factor = std::pow(0.8, (event->angleDelta().x() + event->angleDelta().y()) / 120.0);
    const QRectF& frame = mView.frame;
    const double across = (event->position().x() - frame.left()) / frame.width();
    const double up = (frame.bottom() - event->position().y()) / frame.height();
    moveTo(zoomed(mView.x, across, event->modifiers().testFlag(Qt::ControlModifier) ? 1 : factor),
           zoomed(mView.y, up, event->modifiers().testFlag(Qt::ShiftModifier) ? 1 : factor));
}

void DendrogramView::mousePressEvent(QMouseEvent* event) {
    mPress = event->pos();
    mViewAtPress = mView;
    mDragging = false;
}

void DendrogramView::mouseMoveEvent(QMouseEvent* event) {
    const QPoint drag = event->pos() - mPress;
    mDragging = mDragging || drag.manhattanLength() >= QApplication::startDragDistance();
    if (!mDragging)
        return;
    setCursor(Qt::ClosedHandCursor);
    moveTo(shifted(mViewAtPress.x, -drag.x() / mView.frame.width()),
           shifted(mViewAtPress.y, drag.y() / mView.frame.height()));
}

void DendrogramView::mouseReleaseEvent(QMouseEvent* event) {
    unsetCursor();
    if (!mDragging && mDendrogram && event->button() == Qt::LeftButton)
        clicked(echelonAt(event->pos()), event->modifiers() != Qt::NoModifier);
}

} // namespace clusterscope
