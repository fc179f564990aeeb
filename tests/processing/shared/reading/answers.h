#pragma once

#include "processing/engine/session.h"
#include "tests/processing/harness/harness.h"

namespace clusterscope::test {

/// The questions that stop a run, as the engine describes them. There are none if it succeeds.
inline QVariantList questionsOf(const QString& id, const QVariantMap& values) {
    return Session().answer({{"ask", "run"}, {"algorithm", id}, {"values", values}})["questions"].toList();
}

/// For each question, its choices as "label: outcome".
inline std::vector<std::vector<std::string>> choicesIn(const QVariantList& questions) {
    std::vector<std::vector<std::string>> all;
    for (const QVariant& question : questions) {
        std::vector<std::string>& texts = all.emplace_back();
        for (const QVariant& choice : question.toMap()["choices"].toList())
            texts.push_back(
                (choice.toMap()["label"].toString() + ": " + choice.toMap()["outcome"].toString()).toStdString());
    }
    return all;
}

/// The values with the options of one choice added, as if they were pasted after a command.
inline QVariantMap withChoice(QVariantMap values, const QVariant& choice) {
    const QVariantMap settings = choice.toMap()["settings"].toMap();
    for (const QString& name : settings.keys()) {
        const bool isRepeated = values.contains(name) && (name == "FILTER" || name == "COUNT_ALL");
        values[name] = isRepeated ? values[name].toStringList() << settings[name].toString() : settings[name];
    }
    return values;
}

} // namespace clusterscope::test
