#include "processing/shared/algorithm/run_record.h"

#include <QUuid>

namespace clusterscope {

QString subjectOf(const Parameters& parameters) {
    // Beside points, CASES is how many each stands for.
    const bool countsByArea = parameters.declares("CASES_TABLE");
    for (const QString name : {"CASES", "FIELD", "FIELDS"})
        if (parameters.has(name) && (name != "CASES" || countsByArea))
            return listText(parameters.fields(name), 2);
    for (const QString name :
         {"CASES_TABLE", "CASE_POINTS", "INPUT", "FILE", "CASE_FILE", "NEIGHBOUR_FILE", "PARAMETER_FILE"})
        if (parameters.has(name))
            return parameters.nameOf(name);
    return {};
}

QString titleOfRun(const About& about, const QString& subject) {
    return about.name.section(" (", 0, 0) + (subject.isEmpty() ? QString() : ": " + withoutPasswords(subject));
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
