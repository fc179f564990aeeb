#include "io/layers/points/case_labels.h"

#include "io/formats/values/column_names.h"
#include "io/formats/values/numbers.h"
#include "methods/shared/control/limits.h"

#include <QSet>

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

void doubtUnusedCaseFields(const Source& source, const CaseFieldUses& uses, Log& log) {
    for (const QString& field : source.fields().names()) {
        const ColumnMeaning meaning = meaningOfName(field);
        if ((meaning != ColumnMeaning::Cases && meaning != ColumnMeaning::Deaths && meaning != ColumnMeaning::Count) ||
            field.compare(uses.groupField, Qt::CaseInsensitive) == 0)
            continue;
        const std::vector<QString> cells = source.texts(field);
        std::set<QString> labels;
        for (const QString& cell : QSet(cells.begin(), cells.end()))
            labels.insert(labelKey(cell));
        labels.erase(QString());
        const auto isCount = [](const QString& label) { return label == QString::number(label.toUInt()); };
        const QString name = inQuotes(field);
        // Numbers that nearly all differ are the cases' own.
        if (!plainCaseLabel(labels).isEmpty())
            log.doubt(uses.hasCaseField ? tr("Every row was taken for one case, but the field %1 may tell cases from "
                                             "controls. If it does, give it as CASE_FIELD.",
                                             name)
                                        : tr("Every row was taken for one case, but the field %1 may tell cases from "
                                             "controls. If it does, filter the layer to the cases.",
                                             name));
        else if (labels.size() > 1 && 2 * labels.size() <= cells.size() && std::ranges::all_of(labels, isCount))
            log.doubt(uses.countParameter.isEmpty()
                          ? tr("Every row was taken for one case, but the field %1 may count the cases at each. If it "
                               "does, make a point for each case, or use Analyse cases, which takes such counts.",
                               name)
                          : tr("Every row was taken for one case, but the field %1 may count the cases at each. If it "
                               "does, give it as %2.",
                               name, uses.countParameter));
    }
}

} // namespace clusterscope
