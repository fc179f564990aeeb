#pragma once

#include <QStringList>
#include <QUuid>

class QgsLayerTreeGroup;
class QgsMapLayer;

/// How results stand in the Layers panel.
namespace clusterscope {

/// What the window is told of a run, or of all the steps of a shipped model.
struct RunRecord {
    /// "Echelon scan: SID74".
    QString title;
    /// A paragraph each.
    QStringList verdict;
    QStringList doubts;
    /// The path of its report, if it has one.
    QString report;
    /// Whether some of its layers will be gone when QGIS is closed.
    bool isTemporary = false;
    /// False where its layers are data for other runs, such as imported cases.
    bool isAnswer = true;
    /// The id of the input whose features a result has again.
    QString redrawn;
    /// The ids of all its vector inputs.
    QStringList inputs;
    QString id = QUuid::createUuid().toString();

    /// Of a group that addToResults() made.
    static RunRecord of(const QgsLayerTreeGroup& group);
};

/// Moves a layer of a project to its run's group, which is made at the top of the Layers panel, and there to its place
/// in the stack. An answer that can be seen unticks earlier ones, but for those that are loaded with it: the runs of
/// one model have one `batch`.
void addToResults(QgsMapLayer& layer, const RunRecord& record, const QString& batch);

/// A group's property that changes whenever it has gained a result.
inline constexpr auto resultCountProperty = "clusterscope/results";

/// Whether a layer is the result of a run that gave an answer.
bool isAnswerLayer(const QgsMapLayer& layer);
/// The layers in the same group, itself included; only itself if it is in none.
QList<QgsMapLayer*> layersBeside(QgsMapLayer& layer);

} // namespace clusterscope
