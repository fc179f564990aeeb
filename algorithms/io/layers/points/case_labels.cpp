#include "io/layers/points/case_labels.h"

#include "io/formats/layout/count_columns.h"
#include "io/formats/layout/row_questions.h"
#include "io/formats/values/column_names.h"
#include "io/formats/values/numbers.h"
#include "io/wording/counted_nouns.h"
#include "methods/shared/control/limits.h"

#include <set>

namespace clusterscope {
namespace {

/// The same for "1", "1.0" and "TRUE". Empty for a missing value.
QString labelKey(const QString& text) {
    if (isMissingValue(text))
        return {};
    const QString word = text.trimmed().toLower();
    if (word == "true" || word == "false")
        return word == "true" ? "1" : "0";
    const std::optional<double> number = parsePlainNumber(word);
    return number ? QString::number(*number, 'g', 15) : word;
}

QString plainCaseLabel(const std::set<QString>& labels) {
    for (const auto& [yes, no] : {std::pair{"1", "0"}, {"yes", "no"}, {"y", "n"}, {"case", "control"}})
        if (labels == std::set<QString>{yes, no})
            return yes;
    return {};
}

/// Adds the ways in which a field could be used, if it seems to mark or count the cases. Returns whether it does.
bool addChoicesOf(const TextTable& table, const TextColumn& column, const CaseFieldUses& uses,
                  std::vector<OpenQuestion::Choice>& choices) {
    const std::vector<QString> values = distinctValues(column.cells);
    std::set<QString> labels;
    for (const QString& value : values)
        labels.insert(labelKey(value));
    if (const QString yes = plainCaseLabel(labels);
        !yes.isEmpty() && namesPlainCount(column.name, {Term::Cases, Term::Confirmed})) {
        std::vector<QString> marks;
        std::ranges::copy_if(values, std::back_inserter(marks),
                             [&](const QString& value) { return labelKey(value) == yes; });
        const QString cases = casesText(std::ranges::count_if(
            column.cells, [&](const QString& cell) { return std::ranges::count(marks, cell) > 0; }));
        if (!uses.labelParameter.isEmpty())
            choices.push_back(
                {tr("%1 tells cases from controls", column.name), {{uses.labelParameter, column.name}}, cases});
        choices.push_back({tr("Only the cases of %1", column.name), {{"FILTER", conditionOn(column, marks)}}, cases});
        return true;
    }
    if (!mayCountCases(column) || !plainCaseLabel(labels).isEmpty())
        return false;
    if (!uses.countParameter.isEmpty())
        choices.push_back({tr("%1 counts them", column.name),
                           {{uses.countParameter, column.name}},
                           casesText(totalOf(knownSumsOf(table, {column.name})))});
    return true;
}

} // namespace

CaseCounts readCaseLabels(const PointSet& points, const QString& field, const QString& value, Log& log) {
    const Source& source = points.source();
    std::vector<QString> keys = source.texts(field);
    std::ranges::transform(keys, keys.begin(), labelKey);
    std::set<QString> labels;
    for (const std::uint32_t row : points.rows())
        labels.insert(keys[row]);
    labels.erase(QString());
    const QString ofCases = value.isEmpty() ? plainCaseLabel(labels) : labelKey(value);
    const QString held = listInQuotes({labels.begin(), labels.end()});
    if (labels.empty())
        refuse(tr("%1, field %2 holds no value. Give the one that marks a case as CASE_VALUE.", source.title(),
                  inQuotes(field)));
    if (!labels.contains(ofCases))
        refuse(tr("%1, field %2 holds %3. Give the one that marks a case as CASE_VALUE.", source.title(),
                  inQuotes(field), held));
    if (labels.size() < 2)
        refuse(
            tr("%1, field %2 holds %3 alone, so there are no controls. Choose a field that tells cases from controls.",
               source.title(), inQuotes(field), held));

    CaseCounts counts;
    std::size_t unknown = 0;
    for (const std::uint32_t row : points.rows()) {
        counts.cases.push_back(keys[row] == ofCases);
        counts.controls.push_back(keys[row] != ofCases && !keys[row].isEmpty());
        unknown += keys[row].isEmpty();
    }
    labels.erase(ofCases);
    log.read(tr("Points with %1 in %2 are cases, and those with %3 are controls.", inQuotes(ofCases), inQuotes(field),
                listInQuotes({labels.begin(), labels.end()})));
    if (unknown > 0)
        log.doubt(
            trn("%1: skipped %n point with no value in %2 (%3 of all). Mark them as cases or controls to keep them.",
                "%1: skipped %n points with no value in %2 (%3 of all). Mark them as cases or controls to keep them.",
                unknown, source.title(), inQuotes(field), points.shareOfRead(unknown)));
    return counts;
}

std::vector<std::size_t> readHeadCounts(const Source& source, std::span<const std::uint32_t> rows, const QString& field,
                                        Log& log) {
    const std::vector<double> ofRow = source.numbers(field);
    std::vector<std::size_t> counts;
    std::size_t unknown = 0;
    double total = 0;
    for (const std::uint32_t row : rows) {
        unknown += std::isnan(ofRow[row]);
        const double count = std::isnan(ofRow[row]) ? 0 : ofRow[row];
        if (count < 0 || count != std::floor(count))
            refuse(
                tr("%1 is %2. A count of people must be a whole number, 0 or more.", source.where(row, field), count));
        if (total += count; total > limits::simulatedPoints)
            refuse(tr("%1, field %2 counts more than %3 people, which is the limit. Give so many as a population.",
                      source.title(), inQuotes(field), limits::simulatedPoints));
        counts.push_back(static_cast<std::size_t>(count));
    }
    if (unknown > 0)
        log.doubt(trn("%1 has no value in %2 for %n row, which was taken for none. Fill them in if that is wrong.",
                      "%1 has no value in %2 for %n rows, which was taken for none. Fill them in if that is wrong.",
                      unknown, source.title(), inQuotes(field)));
    return counts;
}

void askAboutCaseFields(const Source& source, const CaseFieldUses& uses, const Progress& progress) {
    QStringList fields;
    for (int index = 0; index < std::ssize(source.fields()); ++index)
        if (const QString& name = source.fields()[index].name;
            !source.isKey(index) && !uses.settledFields.contains(name, Qt::CaseInsensitive) &&
            (mayClassifyRows(name) ||
             (!uses.isSettled && namesPlainCount(name, {Term::Confirmed, Term::Deaths, Term::Count, Term::Total}))))
            fields << name;
    if (fields.isEmpty())
        return;
    const TextTable table = source.table(fields, progress);
    RowQuestions rows(table, {});
    rows.addClassifying({});
    std::vector<OpenQuestion> open = rows.questions([](const std::vector<bool>& isKept, OpenQuestion::Choice& choice) {
        choice.outcome = casesText(std::ranges::count(isKept, true));
    });
    OpenQuestion which;
    QStringList names;
    for (const TextColumn& column : uses.isSettled ? std::vector<TextColumn>() : table.columns) {
        if (!table.filteredColumns.contains(column.name, Qt::CaseInsensitive) &&
            addChoicesOf(table, column, uses, which.choices))
            names << column.name;
    }
    if (!names.isEmpty()) {
        which.text = tr("%1 has %2, which may count the cases of each row, or tell cases from others.", source.title(),
                        listInQuotes(names));
        which.choices.push_back({tr("Each row is one case"), {{"ROW_IS_CASE", true}}, casesText(table.rowCount())});
        open.insert(open.begin(), which);
    }
    if (!open.empty())
        throw OpenQuestions(std::move(open));
}

} // namespace clusterscope
