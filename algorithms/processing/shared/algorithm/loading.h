#pragma once

#include "io/output/destination.h"
#include "processing/shared/algorithm/about.h"
#include "processing/shared/algorithm/parameters.h"
#include "ui/styles/result_group.h"

/// How a run's results are named, and get into the window.
namespace clusterscope {

/// What a run is about, in a word or two: the field of cases, or else the table, layer or file.
QString subjectOf(const Parameters& parameters);
/// "Disease map: SID74".
QString titleOfRun(const About& about, const QString& subject);

/// While one lives, the runs on its thread are steps of one result: they share its subject and its group of layers.
class JointResult {
public:
    /// The step with the algorithm `leading` gives the verdict and the report.
    JointResult(const About& model, QString subject, QString leading);
    ~JointResult();
    JointResult(const JointResult&) = delete;
    JointResult& operator=(const JointResult&) = delete;

    /// Null outside of one.
    static const JointResult* current();
    const QString& subject() const { return mSubject; }
    /// Takes in the record of a step, and returns the joint one.
    std::shared_ptr<const RunRecord> join(const RunRecord& step, const QString& algorithm) const;

private:
    JointResult* mOuter;
    QString mSubject;
    QString mLeading;
    std::shared_ptr<RunRecord> mRecord;
};

struct LayerToLoad {
    QgsProcessingUtils::LayerHint hint;
    std::function<void(QgsMapLayer&)> style;
};

/// Has Processing add the layer at `reference` to the project, styled and in the group of its record.
void loadOnCompletion(const QString& reference, const Destination& destination, LayerToLoad layer,
                      std::shared_ptr<const RunRecord> record);

} // namespace clusterscope
