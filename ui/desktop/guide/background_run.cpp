#include "ui/desktop/guide/background_run.h"

#include "processing/shared/algorithm/desktop_link.h"

#include <qgsapplication.h>
#include <qgsprocessingalgrunnertask.h>
#include <qgsprocessingcontext.h>
#include <qgsprocessingfeedback.h>
#include <qgsproject.h>
#include <qgspythonrunner.h>

#include <QLabel>

namespace clusterscope {
namespace {

class PanelFeedback final : public QgsProcessingFeedback {
public:
    void setProgressText(const QString& text) override {
        QMetaObject::invokeMethod(this, [this, text] {
            if (status)
                status->setText(text);
        });
    }
    void reportError(const QString& text, bool /*isFatal*/) override { error = text; }

    /// Read it only once the run has ended.
    QString error;
    QPointer<QLabel> status;
};

struct RunSurroundings {
    PanelFeedback feedback;
    QgsProcessingContext context;

    EndedRun ended(bool succeeded, const QVariantMap& results) {
        return {succeeded                  ? QString()
                : feedback.error.isEmpty() ? QObject::tr("Cancelled. Nothing was written.")
                                           : feedback.error,
                results, context};
    }
};

} // namespace

QPointer<QgsTask> startRun(const QgsProcessingAlgorithm& algorithm, const QVariantMap& values, bool checkOnly,
                           QObject& listener, const std::function<void(const EndedRun&)>& ended, QLabel* status) {
    const auto around = std::make_shared<RunSurroundings>();
    around->context.setProject(QgsProject::instance());
    around->feedback.status = status;
    around->feedback.setProperty(checkOnlyProperty, checkOnly);
    auto task = std::make_unique<QgsProcessingAlgRunnerTask>(&algorithm, values, around->context, &around->feedback);
    if (!around->feedback.error.isEmpty()) {
        ended(around->ended(false, {}));
        return {};
    }
    QObject::connect(task.get(), &QObject::destroyed, [around] {});
    QObject::connect(
        task.get(), &QgsProcessingAlgRunnerTask::executed, &listener,
        [around, ended](bool succeeded, const QVariantMap& results) { ended(around->ended(succeeded, results)); });
    QPointer<QgsTask> running = task.get();
    QgsApplication::taskManager()->addTask(task.release());
    return running;
}

QList<QgsMapLayer*> loadResults(const QgsProcessingAlgorithm& algorithm, const EndedRun& run) {
    QList<QgsMapLayer*> layers;
    const auto toLoad = run.context.layersToLoadOnCompletion();
    for (auto details = toLoad.begin(); details != toLoad.end(); ++details) {
        QgsMapLayer* layer =
            QgsProcessingUtils::mapLayerFromString(details.key(), run.context, true, details->layerTypeHint);
        if (layer == nullptr)
            continue;
        layer->setName(details->name);
        layers << QgsProject::instance()->addMapLayer(run.context.takeResultLayer(layer->id()));
        details->postProcessor()->postProcessLayer(layer, run.context, nullptr);
    }
    // The Results Viewer is open only to Python.
    if (const QString report = run.results.value("REPORT").toString(); !report.isEmpty())
        QgsPythonRunner::run(QString("__import__('clusterscope.reports').reports.add(%1, %2)")
                                 .arg(QgsProcessingUtils::stringToPythonLiteral(report),
                                      QgsProcessingUtils::stringToPythonLiteral(algorithm.svgIconPath())));
    return layers;
}

} // namespace clusterscope
