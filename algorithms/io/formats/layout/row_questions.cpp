#include "io/formats/layout/row_questions.h"

#include "io/formats/tables/row_filter.h"
#include "methods/shared/sorting/items_at.h"

#include <QHash>

#include <algorithm>

namespace clusterscope {
namespace {

constexpr std::size_t mostChoicesOfValue = 30;

/// A filter cannot tell apart values that differ only in the case of plain letters, so those are one.
Categories valuesToFilter(const TextColumn& column) {
    Categories exact(column.cells);
    if (exact.values.size() > 1000)
        return exact;
    QHash<QByteArray, QString> spellings;
    std::vector<QString> values;
    for (const QString& value : exact.values) {
        QByteArray key = value.toUtf8();
        std::ranges::transform(key, key.begin(), [](char sign) {
            return sign >= 'A' && sign <= 'Z' ? static_cast<char>(sign | ' ') : sign;
        });
        values.push_back(*spellings.insert(key, spellings.value(key, value)));
    }
    return Categories(itemsAt(values, exact.ofRow));
}

std::vector<QString> valuesSaying(const std::vector<QString>& values, std::initializer_list<Term> terms) {
    // A remark may have any word in it.
    constexpr int longestLabel = 40;
    std::vector<QString> found;
    std::ranges::copy_if(values, std::back_inserter(found), [&](const QString& value) {
        return value.size() <= longestLabel && says(wordsOfName(value), terms);
    });
    return found;
}

QString valuesText(const std::vector<QString>& values) {
    return listInQuotes({values.begin(), values.end()}, 6);
}

bool namesClassification(const QString& words) {
    using enum Term;
    const QStringList rest =
        wordsBesides(words, {Status, TestResult, Cases, Filler, Ending, Epidemiological, Name, Code}).split(u' ');
    // Exports put a letter or two before each name, for its type.
    return says(words, Classification) || (says(words, Status) && rest.size() == 1 && rest.front().size() <= 2);
}

} // namespace

bool mayClassifyRows(const QString& name) {
    return says(wordsOfName(name), {Term::Classification, Term::Status, Term::TestResult, Term::Cases});
}

RowQuestions::RowQuestions(const TextTable& table, QStringList settled, QString filterParameter)
    : mTable(table), mSettled(std::move(settled)), mFilterParameter(std::move(filterParameter)) {}

bool RowQuestions::isOpen(const TextColumn& column) const {
    return !(mSettled + mTable.filteredColumns).contains(column.name, Qt::CaseInsensitive) &&
           std::ranges::find(mAsked, &column, &Asked::column) == mAsked.end();
}

void RowQuestions::addEachValue(Asked& asked) {
    std::vector<QString> values = asked.cells.values;
    // A total, or else the cases, is the likeliest to be wanted.
    for (const Term term : {Term::Cases, Term::Total})
        std::stable_partition(values.begin(), values.end(),
                              [&](const QString& value) { return says(wordsOfName(value), term); });
    values.resize(std::min(values.size(), mostChoicesOfValue));
    for (const QString& value : values)
        asked.options.push_back(
            {value.isEmpty() ? tr("Only rows without a value") : tr("Only %1", inQuotes(value)), {value}, false});
}

void RowQuestions::addOverlapping(const TextColumn& column) {
    if (!isOpen(column))
        return;
    Asked& asked = mAsked.emplace_back(Asked{&column, valuesToFilter(column)});
    asked.text = tr("%1 gives an area rows for %2. They may overlap or be different things, so they are not added up "
                    "unasked. Say which count.",
                    mTable.title(column), valuesText(asked.cells.values));
    addEachValue(asked);
    if (const std::vector<QString> totals = valuesSaying(asked.cells.values, {Term::Total});
        !totals.empty() && totals.size() + 1 < asked.cells.values.size())
        asked.options.push_back({tr("All but %1", valuesText(totals)), totals});
    asked.options.push_back({tr("All of them, added up")});
}

void RowQuestions::addClassifying(const QStringList& besides) {
    for (const TextColumn& column : mTable.columns) {
        if (!isOpen(column) || besides.contains(column.name, Qt::CaseInsensitive))
            continue;
        Asked asked{&column, valuesToFilter(column)};
        const std::vector<QString>& values = asked.cells.values;
        if (values.size() < 2 || values.size() > 2 * mostChoicesOfValue)
            continue;
        const QString words = wordsOfName(column.name);
        const bool isClassification = namesClassification(words);
        const std::vector<QString> noCases = isClassification || says(words, Term::TestResult)
                                                 ? valuesSaying(values, {Term::NotACase, Term::Negative})
                                                 : valuesSaying(values, {Term::NotACase});
        if (noCases.empty() && !(isClassification && distinctValues(values).size() > 1))
            continue;
        asked.text = tr("%1 has %2, so some rows may not be cases of this study. Say which count.",
                        mTable.title(column), valuesText(values));
        if (!noCases.empty() && noCases.size() < values.size())
            asked.options.push_back({tr("All but %1", valuesText(noCases)), noCases});
        asked.options.push_back({tr("Every row")});
        addEachValue(asked);
        mAsked.push_back(std::move(asked));
    }
}

std::vector<bool> RowQuestions::rowsKept(const Asked* besides) const {
    std::vector<bool> isKept(mTable.rowCount(), true);
    for (const Asked& asked : mAsked)
        for (std::size_t row = 0; &asked != besides && row < isKept.size(); ++row)
            isKept[row] = isKept[row] && asked.options.front().keeps(asked.cells.values[asked.cells.ofRow[row]]);
    return isKept;
}

std::vector<OpenQuestion> RowQuestions::questions(const Describe& describe) const {
    std::vector<OpenQuestion> all;
    for (const Asked& asked : mAsked) {
        OpenQuestion& question = all.emplace_back(OpenQuestion{asked.text, {}, mTable.title(*asked.column)});
        const std::vector<bool> ofOthers = rowsKept(&asked);
        for (const Option& option : asked.options) {
            std::vector<bool> keepsValue;
            for (const QString& value : asked.cells.values)
                keepsValue.push_back(option.keeps(value));
            std::vector<bool> isKept = ofOthers;
            for (std::size_t row = 0; row < isKept.size(); ++row)
                isKept[row] = isKept[row] && keepsValue[asked.cells.ofRow[row]];
            const QVariantMap settings =
                option.values.empty()
                    ? QVariantMap{{"COUNT_ALL", asked.column->name}}
                    : QVariantMap{{mFilterParameter, conditionOn(*asked.column, option.values, option.leavesThemOut)}};
            describe(isKept, question.choices.emplace_back(OpenQuestion::Choice{option.label, settings}));
        }
    }
    return all;
}

} // namespace clusterscope
