#include "processing/shared/algorithm/run_record.h"

#include "ui/report/brevity.h"

#include <QUuid>

namespace clusterscope {

QString subjectOf(const Parameters& parameters) {
    const Parameter* best = nullptr;
    for (const Parameter& parameter : parameters.schema().parameters())
        if (parameter.subjectRank > 0 && parameters.valueOf(parameter).isValid() &&
            (best == nullptr || parameter.subjectRank < best->subjectRank))
            best = &parameter;
    return best != nullptr ? parameters.nameOf(*best) : QString();
}

QString titleOfRun(const About& about, const QString& subject) {
    const QString name = about.name.section(" (", 0, 0);
    return subject.isEmpty() ? name : tr("%1: %2", name, withoutPasswords(subject));
}

void RunRecord::join(const RunRecord& step, bool isLeading) {
    if (isLeading) {
        verdict = step.verdict;
        report = step.report;
        redrawn = step.redrawn;
    }
    inputs += step.inputs;
    doubts += step.doubts;
    doubts.removeDuplicates();
    isTemporary |= step.isTemporary;
}

QVariantMap RunRecord::toMap() const {
    return {{"id", QUuid::createUuid().toString()},
            {"algorithm", algorithm},
            {"title", title},
            {"settings", settings},
            {"verdict", verdict},
            {"headline", firstSentenceOf(verdict.value(0))},
            {"doubts", doubts},
            {"report", report},
            {"isTemporary", isTemporary},
            {"isAnswer", isAnswer},
            {"redrawn", redrawn},
            {"inputs", inputs}};
}

} // namespace clusterscope
