#include "processing/shared/algorithm/data_check.h"

#include "processing/shared/algorithm/desktop_link.h"
#include "processing/shared/tables/table_parameters.h"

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

} // namespace

QVariantMap checkData(Run& run, const std::function<void()>& analyse) {
    QVariantMap previews;
    QString problem;
    try {
        // First, so that there are columns to choose from even while the run would be refused for want of one.
        for (const QString name : {"FILE", "CASES_TABLE", "POPULATION_TABLE", "REFERENCE_TABLE", "STANDARD_TABLE"})
            if (run.has(name))
                previews[name] = previewOf(readTableParameter(run, name));
        run.stopBeforeMethod();
        analyse();
    } catch (const Run::Stopped&) {
        problem.clear();
    } catch (const InputError& error) {
        problem = withoutPasswords(QString::fromUtf8(error.what()));
    }
    QStringList findings;
    QVariantList weights;
    for (const Finding& finding : run.log().findings()) {
        findings << finding.text;
        weights << static_cast<int>(finding.weight);
    }
    return {{problemResult, problem}, {findingsResult, findings}, {weightsResult, weights}, {previewsResult, previews}};
}

} // namespace clusterscope
