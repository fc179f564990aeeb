#include "processing/engine/data_check.h"

#include "io/formats/places/place_review.h"
#include "processing/shared/algorithm/value_checks.h"

namespace clusterscope {
namespace {

QVariantList previewOf(const TextTable& table) {
    constexpr std::size_t mostRows = 8;
    QVariantList rows{QVariant(table.columnNames())};
    for (std::size_t row = 0; row < std::min(table.rowCount(), mostRows); ++row) {
        QStringList cells;
        for (const TextColumn& column : table.columns)
            cells << column.cells[row];
        rows << QVariant(cells);
    }
    return rows;
}

QVariantList rowsOfNames(const Table& table) {
    QVariantList rows;
    for (std::size_t row = 0; row < table.rowCount(); ++row)
        rows << QVariantMap{
            {"name", table.column("name").at(row)},
            {"cases", table.column("cases").at(row).toDouble()},
            {"area", table.column("area").at(row).toString()},
            {"candidates",
             table.column("candidates").at(row).toString().split(candidateSeparator(), Qt::SkipEmptyParts)}};
    return rows;
}

QVariantMap reviewOf(const PlaceReview* review) {
    constexpr std::size_t mostNames = 200;
    if (review == nullptr || review->names().empty())
        return {};
    const std::vector<QString>& ids = review->index()->areas().ids;
    return {{"parameter", "PLACE_NAMES"},
            {"names", rowsOfNames(review->table(mostNames))},
            {"reviewed", rowsOfNames(review->reviewedTable())},
            {"areas", QStringList(ids.begin(), ids.end())}};
}

} // namespace

QVariantMap problemOf(const QString& text, const ParameterSchema& schema) {
    QMap<qsizetype, QString> named;
    for (const Parameter& parameter : schema.parameters())
        if (text.contains(parameter.title()))
            named[text.indexOf(parameter.title())] = parameter.name;
    return {{"parameter", named.isEmpty() ? QString("") : named.first()}, {"text", withoutPasswords(text)}};
}

QVariantList problemsOfValues(const ParameterSchema& schema, const QVariantMap& values) {
    QVariantList problems;
    for (const Parameter& parameter : schema.parameters()) {
        try {
            checkValue(parameter, values[parameter.name]);
        } catch (const InputError& error) {
            problems << problemOf(QString::fromUtf8(error.what()), schema);
        }
    }
    return problems;
}

QVariantMap checkData(Run& run, const std::function<void()>& analyse,
                      const std::function<QVariantList(const OpenQuestions&)>& problemsOf) {
    QVariantMap previews;
    QVariantList problems;
    try {
        // First, so that there are columns to choose from even while the run would be refused for want of one.
        for (const Parameter& parameter : run.schema().parameters())
            if (parameter.holdsTable && run.valueOf(parameter).isValid())
                previews[parameter.name] = previewOf(run.inputs().table(parameter));
        run.stopBeforeMethod();
        analyse();
    } catch (const Run::Stopped&) {
        problems.clear();
    } catch (const OpenQuestions& open) {
        problems = problemsOf(open);
    } catch (const InputError& error) {
        problems << problemOf(QString::fromUtf8(error.what()), run.schema());
    }
    QStringList findings;
    QVariantList weights;
    for (const Finding& finding : run.log().findings()) {
        findings << finding.text;
        weights << static_cast<int>(finding.weight);
    }
    for (const Ledger& ledger : run.log().ledgers()) {
        findings << ledger.text();
        weights << static_cast<int>(Finding::Weight::Reading);
    }
    return {{"PROBLEMS", problems},
            {"FINDINGS", findings},
            {"WEIGHTS", weights},
            {"PREVIEWS", previews},
            {"REVIEW", reviewOf(run.log().review())}};
}

} // namespace clusterscope
