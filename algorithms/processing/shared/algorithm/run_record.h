#pragma once

#include "processing/shared/algorithm/parameters.h"

/// How a run's results are named, and what the window is told of them.
namespace clusterscope {

/// What a run is about, in a word or two: the field of cases, or else the table, layer or file.
QString subjectOf(const Parameters& parameters);

/// "Disease map: SID74".
QString titleOfRun(const About& about, const QString& subject);

/// What is recorded of a run, or of all the steps of a shipped model.
struct RunRecord {
    /// Takes in a step. The `leading` one gives the verdict and the report.
    void join(const RunRecord& step, bool isLeading);
    /// docs/engine.md lists its keys.
    QVariantMap toMap() const;

    QString algorithm;
    QString title;
    QVariantMap settings;
    /// A paragraph each.
    QStringList verdict;
    QStringList doubts;
    /// The path of its report, if it has one.
    QString report;
    /// Whether some of its layers will be gone when QGIS is closed.
    bool isTemporary = false;
    /// False where its layers are data for other runs, such as imported cases.
    bool isAnswer = true;
    /// The id of the input whose features a result has again, and those of all its vector inputs.
    QString redrawn;
    QStringList inputs;
};

} // namespace clusterscope
