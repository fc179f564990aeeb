#include "ui/desktop/result_messages.h"

#include "ui/styles/period_styles.h"
#include "ui/styles/result_group.h"
#include "ui/styles/style_compat.h"

#include <qgisinterface.h>
#include <qgslayertree.h>
#include <qgsmapcanvas.h>
#include <qgsmessagebar.h>
#include <qgsmessagebaritem.h>
#include <qgsproject.h>

#include <QDesktopServices>
#include <QDockWidget>
#include <QHBoxLayout>
#include <QLabel>
#include <QPushButton>
#include <QUrl>

namespace clusterscope {
namespace {

/// The start of the verdict, and the first doubt.
QString headlineOf(const RunRecord& record) {
    constexpr int enough = 130;
    QString text;
    for (const QString& paragraph : record.verdict)
        if (text.size() < enough)
            text += paragraph.toHtmlEscaped() + ' ';
    if (!record.doubts.isEmpty())
        text += QObject::tr("<b>Caution.</b> %1 ").arg(record.doubts.front().toHtmlEscaped());
    if (record.doubts.size() > 1)
        text += QObject::tr("The report has %1 more. ").arg(record.doubts.size() - 1);
    return text;
}

/// The bar's own text is one line high, which would hide the answer.
QWidget* newVerdictWidget(const RunRecord& record, const QString& notes) {
    auto* widget = new QWidget;
    auto* row = new QHBoxLayout(widget);
    row->setContentsMargins({});
    auto* text =
        new QLabel("<b>" + record.title.toHtmlEscaped() + ".</b> " + headlineOf(record) + "<i>" + notes + "</i>");
    text->setObjectName("verdict");
    text->setWordWrap(true);
    text->setTextInteractionFlags(Qt::TextSelectableByMouse);
    text->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Minimum);
    row->addWidget(text, 1);
    if (!record.report.isEmpty()) {
        auto* open = new QPushButton(QObject::tr("Open the report"));
        QObject::connect(open, &QPushButton::clicked, open,
                         [report = record.report] { QDesktopServices::openUrl(QUrl::fromLocalFile(report)); });
        row->addWidget(open);
    }
    widget->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    return widget;
}

} // namespace

ResultMessages::ResultMessages(QgisInterface& qgis) : QObject(qgis.mainWindow()), mQgis(qgis) {
    mWaiting.setSingleShot(true);
    connect(&mWaiting, &QTimer::timeout, this, &ResultMessages::announce);
    connect(QgsProject::instance()->layerTreeRoot(), &QgsLayerTreeNode::customPropertyChanged, this,
            [this](QgsLayerTreeNode* node, const QString& key) {
                if (key != resultCountProperty)
                    return;
                mGroup = qobject_cast<QgsLayerTreeGroup*>(node);
                mWaiting.start();
            });
}

void ResultMessages::announce() {
    if (!mGroup)
        return;
    const RunRecord record = RunRecord::of(*mGroup);
    QStringList notes;
    if (playPeriods())
        notes << tr("Step through the periods in the Temporal Controller.");
    if (record.isTemporary)
        notes << tr("The layers are temporary: save those you want to keep.");
    if (const QgsLayerTreeLayer* top = mGroup->findLayers().value(0))
        mQgis.setActiveLayer(top->layer());

    if (mMessage)
        mQgis.messageBar()->popWidget(mMessage);
    mMessage =
        new QgsMessageBarItem(newVerdictWidget(record, notes.join(' ')),
                              record.doubts.isEmpty() ? Qgis::MessageLevel::Info : Qgis::MessageLevel::Warning, 0);
    mQgis.messageBar()->pushItem(mMessage);
}

bool ResultMessages::playPeriods() {
    auto* dock = mQgis.mainWindow()->findChild<QDockWidget*>("Temporal Controller");
    auto* clock = const_cast<QgsTemporalNavigationObject*>(
        qobject_cast<const QgsTemporalNavigationObject*>(mQgis.mapCanvas()->temporalController()));
    if (dock == nullptr || clock == nullptr)
        return false;
    QList<QgsDateTimeRange> periods;
    bool isOnMap = false;
    for (const QgsLayerTreeLayer* node : mGroup->findLayers()) {
        periods = periods.isEmpty() ? periodsToPlay(*node->layer()) : periods;
        isOnMap |= node->layer()->isSpatial();
    }
    if (periods.isEmpty()) {
        // The period that was left showing would hide the clusters of any other.
        if (isOnMap && std::exchange(mStartedPlaying, false)) {
            clock->setNavigationMode(compat::timeIsOff);
            dock->hide();
        }
        return false;
    }
    dock->show();
    clock->setNavigationMode(compat::timeIsPlayed);
    clock->setTemporalExtents({periods.front().begin(), periods.back().end()});
    clock->setAvailableTemporalRanges(periods);
    clock->setFrameDuration(QgsInterval(1, compat::irregularSteps));
    clock->setAvailableTemporalRanges(periods);
    clock->setCurrentFrameNumber(periods.size() - 1);
    return mStartedPlaying = true;
}

} // namespace clusterscope
