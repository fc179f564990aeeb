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
#include <qgsrasterlayer.h>
#include <qgstemporalutils.h>
#include <qgsvectorlayer.h>

#include <QDesktopServices>
#include <QDockWidget>
#include <QHBoxLayout>
#include <QLabel>
#include <QPushButton>
#include <QTextDocument>
#include <QUrl>
#include <QtMath>

#include <numeric>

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

/// The bar's own text is one line high, which would hide the answer, and it gives a plain label half the window.
class VerdictLabel final : public QLabel {
public:
    explicit VerdictLabel(const QString& text) : QLabel(text) {
        setObjectName("verdict");
        setWordWrap(true);
        setAlignment(Qt::AlignTop);
        setTextInteractionFlags(Qt::TextSelectableByMouse);
        setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        setFixedHeight(fontMetrics().lineSpacing());
    }

private:
    void resizeEvent(QResizeEvent* event) override {
        QLabel::resizeEvent(event);
        QTextDocument page;
        page.setDefaultFont(font());
        page.setDocumentMargin(0);
        page.setHtml(text());
        page.setTextWidth(width());
        setFixedHeight(std::min(qCeil(page.size().height()), 8 * fontMetrics().lineSpacing()));
    }
};

QWidget* newVerdictWidget(const RunRecord& record, const QString& notes) {
    auto* widget = new QWidget;
    auto* row = new QHBoxLayout(widget);
    row->setContentsMargins({});
    row->addWidget(
        new VerdictLabel("<b>" + record.title.toHtmlEscaped() + ".</b> " + headlineOf(record) + "<i>" + notes + "</i>"),
        1);
    if (!record.report.isEmpty()) {
        auto* open = new QPushButton(QObject::tr("Open the report"));
        QObject::connect(open, &QPushButton::clicked, open,
                         [report = record.report] { QDesktopServices::openUrl(QUrl::fromLocalFile(report)); });
        row->addWidget(open);
    }
    widget->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    return widget;
}

/// The longest step of whole years, months or days on which all the periods begin. The first may be short.
QgsInterval stepOf(const QList<QgsDateTimeRange>& periods) {
    qint64 days = 0;
    int months = 0;
    bool areMonths = true;
    for (int index = periods.size() > 2 ? 2 : 1; index < periods.size(); ++index) {
        const QDate before = periods[index - 1].begin().date();
        const QDate start = periods[index].begin().date();
        days = std::gcd(days, before.daysTo(start));
        months = std::gcd(months, 12 * (start.year() - before.year()) + start.month() - before.month());
        areMonths = areMonths && before.day() == 1 && start.day() == 1;
    }
    return !areMonths        ? QgsInterval(static_cast<double>(days), compat::inDays)
           : months % 12 > 0 ? QgsInterval(months, compat::inMonths)
                             : QgsInterval(months / 12.0, compat::inYears);
}

QgsDateTimeRange extentOf(const QList<QgsDateTimeRange>& periods, const QgsInterval& step) {
    const auto moved = [&](const QDateTime& moment, int steps) {
        return QgsTemporalUtils::calculateFrameTime(moment, steps, step);
    };
    int back = 1;
    while (moved(periods[1].begin(), -back) > periods.front().begin())
        ++back;
    return {moved(periods[1].begin(), -back), moved(periods.back().begin(), 1).addSecs(-1)};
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
    connect(QgsProject::instance(), &QgsProject::layerWasAdded, this, [](QgsMapLayer* layer) {
        if (auto* vector = qobject_cast<QgsVectorLayer*>(layer))
            restoreTimes(*vector);
    });
    connect(qgis.mapCanvas(), &QgsMapCanvas::temporalRangeChanged, this, [this] {
        for (QgsRasterLayer* layer : QgsProject::instance()->layers<QgsRasterLayer*>())
            showPeriod(*layer, mQgis.mapCanvas()->temporalRange());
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
    const QgsInterval step = stepOf(periods);
    clock->setFrameDuration(step);
    clock->setTemporalExtents(extentOf(periods, step));
    clock->setNavigationMode(compat::timeIsPlayed);
    clock->rewindToStart();
    return mStartedPlaying = true;
}

} // namespace clusterscope
