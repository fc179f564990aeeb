#include "io/layers/case_labels.h"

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
    const QString holds = phrase(source.title(), ", field ", inQuotes(field), " holds ",
                                 labels.empty() ? "no value" : listInQuotes({labels.begin(), labels.end()}));
    if (!labels.contains(ofCases))
        refuse(holds, ". Give the one that marks a case as CASE_VALUE.");
    if (labels.size() < 2)
        refuse(holds, " alone, so there are no controls. Choose a field that tells cases from controls.");

    CaseCounts counts;
    std::size_t unknown = 0;
    for (const std::uint32_t row : points.rows()) {
        counts.cases.push_back(keys[row] == ofCases);
        counts.controls.push_back(keys[row] != ofCases && !keys[row].isEmpty());
        unknown += keys[row].isEmpty();
    }
    labels.erase(ofCases);
    log.read("Points with ", inQuotes(ofCases), " in ", inQuotes(field), " are cases, and those with ",
             listInQuotes({labels.begin(), labels.end()}), " are controls.");
    if (unknown > 0)
        log.doubt(source.title(), ": skipped ", countText(unknown, "point"), " with no value in ", inQuotes(field),
                  points.shareOfRead(unknown), ". Mark them as cases or controls to keep them.");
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
            refuse(source.where(row, field), " is ", count, ". A count of people must be a whole number, 0 or more.");
        if (total += count; total > limits::simulatedPoints)
            refuse(source.title(), ", field ", inQuotes(field), " counts more than ", limits::simulatedPoints,
                   " people, which is the limit. Give so many as a population.");
        counts.push_back(static_cast<std::size_t>(count));
    }
    if (unknown > 0)
        log.doubt(source.title(), " has no value in ", inQuotes(field), " for ", countText(unknown, "row"),
                  ", which was taken for none. Fill them in if that is wrong.");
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
        const QString start = phrase("Every row was taken for one case, but the field ", inQuotes(field));
        // Numbers that nearly all differ are the cases' own.
        if (!plainCaseLabel(labels).isEmpty())
            log.doubt(start, " may tell cases from controls. If it does, ",
                      uses.hasCaseField ? "give it as CASE_FIELD." : "filter the layer to the cases.");
        else if (labels.size() > 1 && 2 * labels.size() <= cells.size() && std::ranges::all_of(labels, isCount))
            log.doubt(start, " may count the cases at each. If it does, ",
                      uses.countParameter.isEmpty()
                          ? "make a point for each case, or use Analyse cases, which takes such counts."
                          : "give it as " + uses.countParameter + '.');
    }
}

} // namespace clusterscope
