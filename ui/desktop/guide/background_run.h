#pragma once

#include <qgstaskmanager.h>

#include <QPointer>
#include <QVariantMap>

#include <functional>

class QLabel;
class QgsProcessingAlgorithm;
class QgsProcessingContext;

namespace clusterscope {

struct EndedRun {
    /// Empty if it succeeded.
    QString error;
    QVariantMap results;
    QgsProcessingContext& context;
};

/// Runs an algorithm as one of QGIS's tasks. The task owns all that the run uses, so whatever started it may go at any
/// time; `ended` is called only while `listener` lives. With `checkOnly` it gives the results in desktop_link.h.
/// A long run says in `status` how long it will take. Returns null, having called `ended`, if the run could not start.
QPointer<QgsTask> startRun(const QgsProcessingAlgorithm& algorithm, const QVariantMap& values, bool checkOnly,
                           QObject& listener, const std::function<void(const EndedRun&)>& ended,
                           QLabel* status = nullptr);

/// Adds its layers to the project and its report to the Results Viewer, as Processing's dialog does. Returns the
/// layers.
QList<QgsMapLayer*> loadResults(const QgsProcessingAlgorithm& algorithm, const EndedRun& run);

} // namespace clusterscope
