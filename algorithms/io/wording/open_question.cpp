#include "io/wording/open_question.h"

#include "io/wording/messages.h"
#include "io/wording/shell_word.h"

namespace clusterscope {
namespace {

QString optionsOf(const OpenQuestion::Choice& choice) {
    QStringList options;
    for (auto setting = choice.settings.begin(); setting != choice.settings.end(); ++setting)
        options << QStringLiteral("--") + setting.key() + u'=' + shellWord(setting->toString());
    return options.join(u' ');
}

} // namespace

OpenQuestions::OpenQuestions(std::vector<OpenQuestion> questions)
    : InputError(questionsText(questions).toStdString()), mQuestions(std::move(questions)) {}

void ask(OpenQuestion question) {
    throw OpenQuestions({std::move(question)});
}

QString questionsText(const std::vector<OpenQuestion>& questions) {
    constexpr int column = 44;
    QStringList lines;
    for (const OpenQuestion& question : questions) {
        lines << question.text;
        for (const OpenQuestion::Choice& choice : question.choices)
            lines << QStringLiteral("    ") + (optionsOf(choice) + QStringLiteral("  ")).leftJustified(column) +
                         (choice.outcome.isEmpty() ? choice.label : tr("%1: %2", choice.label, choice.outcome));
    }
    if (questions.size() > 1)
        lines << tr("Add one line of options for each question, and run again. Each figure assumes the first choice of "
                    "the other questions.");
    else if (!questions.front().choices.empty())
        lines << tr("Add one of these lines of options, and run again.");
    return lines.join(u'\n');
}

QString causeOf(const InputError& error) {
    const auto* open = dynamic_cast<const OpenQuestions*>(&error);
    return open != nullptr ? open->questions().front().text : QString::fromUtf8(error.what());
}

} // namespace clusterscope
