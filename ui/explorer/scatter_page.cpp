#include "ui/explorer/scatter_page.h"

#include "io/wording/counted_nouns.h"
#include "io/wording/messages.h"
#include "io/wording/number_text.h"
#include "ui/explorer/result_fields.h"

#include <QApplication>
#include <QHelpEvent>
#include <QPainter>
#include <QRubberBand>
#include <QToolTip>

namespace clusterscope {

bool isSpotResult(const QgsMapLayer* layer) {
    const auto* vector = qobject_cast<const QgsVectorLayer*>(layer);
    return vector != nullptr && hasResultFields(*vector, {"std_value", "std_lag", "quadrant"});
}

ScatterPage::ScatterPage() : mBox(new QRubberBand(QRubberBand::Rectangle, this)) {
    setObjectName("scatter");
    setMinimumSize(240, 140);
    setCursor(Qt::CrossCursor);
    mBox->hide();
}

void ScatterPage::follow(QgsVectorLayer* /*layer*/) {
    read(nullptr);
}

bool ScatterPage::read(const QgsVectorLayer* layer) {
    mDots.clear();
    mFeatures.clear();
    mNames.clear();
    mSelected.clear();
    if (isSpotResult(layer)) {
        QgsAttributeList fields = resultFields(*layer, {"std_value", "std_lag", "quadrant", "significant"});
        // Moran's I tests no area, but may have been run on a result that does.
        const bool areTested = fields[3] == fields[2] + 1;
        const QString nameField = likelyNameField(*layer);
        fields << (nameField.startsWith("quadrant") ? -1 : layer->fields().lookupField(nameField));
        forEachRecord(*layer, fields, [&](QgsFeatureId id, const QVariantList& values) {
            if (!values[0].isValid() || !values[1].isValid())
                return;
            mDots.push_back({values[0].toDouble(), values[1].toDouble(), !areTested || values[3].toBool()});
            mFeatures.push_back(id);
            mNames.push_back(values[4].toString());
        });
    }
    setAccessibleDescription(areasText(mDots.size()));
    mPicture = {};
    update();
    return !mDots.empty();
}

QString ScatterPage::mark(const QgsFeatureIds& selected) {
    mSelected.clear();
    for (std::size_t dot = 0; dot < mDots.size(); ++dot)
        if (selected.contains(mFeatures[dot]))
            mSelected.push_back(dot);
    mPicture = {};
    update();
    if (mSelected.empty())
        return trn("%n area. Click it to select it on the map.",
                   "%n areas. Click one, or drag a box, to select them on the map.", mDots.size());
    return mSelected.size() == 1 ? describe(mSelected.front())
                                 : trn("%n area selected", "%n areas selected", mSelected.size());
}

Plot ScatterPage::plot() const {
    Plot plot = moranScatter(mDots);
    const auto selected = [&](double ScatterDot::*member) {
        return valuesOf(mSelected, [&](std::size_t dot) { return mDots[dot].*member; });
    };
    // Without a label, which would move the plot under the pointer.
    for (const auto& [colour, radius] : {std::pair{clusterscope::palette::ink, 4.8}, {QColor(Qt::yellow), 3.4}})
        plot.points(selected(&ScatterDot::score), selected(&ScatterDot::lag), {.colour = colour, .size = radius});
    return plot;
}

Chart ScatterPage::chart() const {
    return plot().chart(size());
}

std::optional<std::size_t> ScatterPage::dotAt(QPoint place) const {
    std::optional<std::size_t> nearest;
    double least = 8;
    for (std::size_t dot = 0; dot < mDots.size(); ++dot)
        if (const double distance = QLineF(place, placeOf(dot)).length(); distance < least)
            std::tie(nearest, least) = std::pair(dot, distance);
    return nearest;
}

QString ScatterPage::describe(std::size_t dot) const {
    const ScatterDot& one = mDots[dot];
    return clusterscope::tr("%1: itself %2, its neighbours %3",
                            mNames[dot].isEmpty() ? clusterscope::tr("Feature %1", mFeatures[dot]) : mNames[dot],
                            numberText(one.score, 3), numberText(one.lag, 3));
}

bool ScatterPage::event(QEvent* event) {
    if (event->type() != QEvent::ToolTip)
        return QWidget::event(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    const std::optional<std::size_t> dot = dotAt(help->pos());
    QToolTip::showText(help->globalPos(), dot ? describe(*dot) : QString(), this);
    return true;
}

void ScatterPage::paintEvent(QPaintEvent* /*event*/) {
    if (const QSize pixels = size() * devicePixelRatioF(); mPicture.size() != pixels) {
        mPicture = QPixmap(pixels);
        mPicture.setDevicePixelRatio(devicePixelRatioF());
        mPicture.fill(Qt::white);
        QPainter painter(&mPicture);
        painter.setRenderHint(QPainter::Antialiasing);
        if (mDots.empty())
            painter.drawText(rect(), Qt::AlignCenter,
                             clusterscope::tr("The layer has no area that was compared with its neighbours."));
        else
            mView = plot().draw(painter, rect());
    }
    QPainter(this).drawPixmap(0, 0, mPicture);
}

void ScatterPage::mousePressEvent(QMouseEvent* event) {
    mPress = event->pos();
}

void ScatterPage::mouseMoveEvent(QMouseEvent* event) {
    mBox->setGeometry(QRect(mPress, event->pos()).normalized());
    mBox->show();
}

void ScatterPage::mouseReleaseEvent(QMouseEvent* event) {
    mBox->hide();
    if (event->button() != Qt::LeftButton)
        return;
    QgsFeatureIds features;
    if ((event->pos() - mPress).manhattanLength() >= QApplication::startDragDistance()) {
        const QRectF box = QRectF(mPress, event->pos()).normalized();
        for (std::size_t dot = 0; dot < mDots.size(); ++dot)
            if (box.contains(placeOf(dot)))
                features.insert(mFeatures[dot]);
    } else if (const std::optional<std::size_t> dot = dotAt(event->pos())) {
        features.insert(mFeatures[*dot]);
    }
    chosen(features, event->modifiers() != Qt::NoModifier);
}

} // namespace clusterscope
