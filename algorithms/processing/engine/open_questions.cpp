#include "processing/engine/open_questions.h"

#include "io/wording/messages.h"
#include "processing/shared/algorithm/value_checks.h"

#include <QSet>

namespace clusterscope {
namespace {

QString allConditions(QStringList conditions) {
    conditions.removeAll(QString());
    conditions.removeDuplicates();
    return conditions.size() > 1 ? '(' + conditions.join(") AND (") + ')' : conditions.value(0);
}

class Gathering {
public:
    Gathering(const ParameterSchema& schema, const Rehearsal& rehearse) : mSchema(schema), mRehearse(rehearse) {}

    /// `after` is the label of the choice that led here, unless only first choices did.
    void follow(std::vector<OpenQuestion> questions, const QVariantMap& values, const QString& after = {}) {
        QVariantMap answered = values;
        std::vector<std::pair<QVariantMap, QString>> sequels;
        for (OpenQuestion& question : questions) {
            std::erase_if(question.choices, [&](const OpenQuestion::Choice& choice) {
                return std::ranges::any_of(choice.settings.keys(),
                                           [&](const QString& name) { return mSchema.find(name) == nullptr; });
            });
            const QString key = question.choices.empty()
                                    ? question.text
                                    : question.choices.back().settings.firstKey() + ' ' + question.subject;
            if (!question.choices.empty()) {
                answered.insert(valuesOfChoice(question.choices.front(), mSchema, answered));
                mSequels << question.choices.front().sequel;
            }
            if (!mKeys.contains(key)) {
                all.push_back(question);
                all.back().text =
                    after.isEmpty() ? question.text : tr("For a choice such as %1: %2", inQuotes(after), question.text);
            }
            mKeys << key;
        }
        // Each other choice that leads to something new is tried with the first choices of the other questions.
        for (const OpenQuestion& question : questions) {
            for (const OpenQuestion::Choice& choice : question.choices) {
                if (mSequels.contains(choice.sequel))
                    continue;
                mSequels << choice.sequel;
                QVariantMap& other = sequels.emplace_back(values, choice.label).first;
                for (const OpenQuestion& any : questions)
                    if (!any.choices.empty())
                        other.insert(valuesOfChoice(&any == &question ? choice : any.choices.front(), mSchema, other));
            }
        }
        sequels.insert(sequels.begin(), {answered, after});
        for (const auto& [next, label] : sequels)
            if (next != values && mRehearsals++ < mostRehearsals)
                follow(mRehearse(next), next, label);
    }

    std::vector<OpenQuestion> all;

private:
    static constexpr int mostRehearsals = 16;

    const ParameterSchema& mSchema;
    const Rehearsal& mRehearse;
    QSet<QString> mKeys;
    QSet<QString> mSequels{QString()};
    int mRehearsals = 0;
};

} // namespace

std::vector<OpenQuestion> allQuestions(std::vector<OpenQuestion> first, const ParameterSchema& schema,
                                       const QVariantMap& values, const Rehearsal& rehearse) {
    Gathering gathering(schema, rehearse);
    gathering.follow(std::move(first), values);
    return std::move(gathering.all);
}

QVariantMap valuesOfChoice(const OpenQuestion::Choice& choice, const ParameterSchema& schema,
                           const QVariantMap& values) {
    QVariantMap changed = choice.settings;
    for (auto setting = changed.begin(); setting != changed.end(); ++setting) {
        const QString before = textOfValue(values.value(setting.key()));
        if (!schema.find(setting.key())->filtersRowsOf.isEmpty())
            *setting = allConditions({before, setting->toString()});
        else if (setting.key() == "COUNT_ALL" && !before.isEmpty())
            *setting = before + ',' + setting->toString();
    }
    return changed;
}

QVariantMap withFiltersJoined(QVariantMap values, const ParameterSchema& schema) {
    for (const Parameter& parameter : schema.parameters())
        if (!parameter.filtersRowsOf.isEmpty() && values.contains(parameter.name))
            values[parameter.name] = allConditions(values[parameter.name].toStringList());
    return values;
}

QVariantMap describeQuestion(const OpenQuestion& question, const ParameterSchema& schema, const QVariantMap& values) {
    QVariantList choices;
    for (const OpenQuestion::Choice& choice : question.choices)
        choices << QVariantMap{{"label", choice.label},
                               {"outcome", choice.outcome},
                               {"settings", choice.settings},
                               {"values", valuesOfChoice(choice, schema, values)}};
    return {{"parameter", question.choices.empty() ? QString("") : question.choices.front().settings.lastKey()},
            {"text", withoutPasswords(question.text)},
            {"choices", choices}};
}

} // namespace clusterscope
