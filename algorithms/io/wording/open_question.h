#pragma once

#include "methods/shared/control/errors.h"

#include <QVariantMap>

#include <vector>

namespace clusterscope {

/// Something that changes a count, which the user has not said and the data do not prove. A reader never guesses at it:
///
///     ask({tr("%1 has numbers in several columns. Which are the cases?", table.label),
///          {{"positive", {{"TABLE_CASES", "positive"}}, "1,396 cases"},
///           {"tested", {{"TABLE_CASES", "tested"}}, "13,056 cases"}}});
///
/// The engine then reads on with each first choice, so that the user gets all the questions at once.
struct OpenQuestion {
    struct Choice {
        QString label;
        /// The parameters that make this choice, with their values.
        QVariantMap settings;
        /// What it would give, such as "1,396 cases".
        QString outcome;
        /// It names what this choice would raise further questions about. The engine also reads on with the first
        /// choice that has each such name.
        QString sequel;
    };

    /// Whole sentences, which make sense without the choices.
    QString text;
    std::vector<Choice> choices;
    /// It tells apart questions that the same parameter answers, as those on two columns.
    QString subject;
};

/// The refusal of a run that has open questions. Its message is their questionsText().
class OpenQuestions : public InputError {
public:
    explicit OpenQuestions(std::vector<OpenQuestion> questions);

    const std::vector<OpenQuestion>& questions() const { return mQuestions; }

private:
    std::vector<OpenQuestion> mQuestions;
};

[[noreturn]] void ask(OpenQuestion question);

/// Each question, and under it a line for each choice with the options to paste.
QString questionsText(const std::vector<OpenQuestion>& questions);

/// The sentences of a refusal, without the choices if it is a question.
QString causeOf(const InputError& error);

} // namespace clusterscope
