#pragma once

#include <QPointer>
#include <QTimer>

#include <qgslayertreegroup.h>
#include <qgsmessagebaritem.h>

class QgisInterface;

namespace clusterscope {

/// Watches the Layers panel for our results. It puts each one's verdict in the message bar, and sets the temporal
/// controller to play a result that has a map for each period.
class ResultMessages final : public QObject {
public:
    explicit ResultMessages(QgisInterface& qgis);

private:
    void announce();
    /// Whether the group has periods.
    bool playPeriods();

    QgisInterface& mQgis;
    QPointer<QgsLayerTreeGroup> mGroup;
    QPointer<QgsMessageBarItem> mMessage;
    /// Waits for all the layers of a run.
    QTimer mWaiting;
    bool mStartedPlaying = false;
};

} // namespace clusterscope
