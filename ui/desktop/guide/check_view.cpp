#include "ui/desktop/guide/check_view.h"

#include "io/wording/finding.h"
#include "processing/shared/algorithm/desktop_link.h"

#include <qgsprocessingalgorithm.h>

#include <QHeaderView>
#include <QLabel>
#include <QTabWidget>
#include <QTableWidget>
#include <QVBoxLayout>

namespace clusterscope {
namespace {

QString checkLine(const char* sign, const char* colour, const QString& text) {
    return QString("<tr><td width='16' style='color: %2'><b>%1</b></td><td>%3</td></tr>")
        .arg(QString::fromUtf8(sign), colour, text.toHtmlEscaped());
}

QString problemLine(const QString& problem) {
    return problem.isEmpty() ? QString() : checkLine("✖", "#d55e00", problem);
}

QTableWidget* newPreview(const QVariantList& rows) {
    const QStringList names = rows.front().toStringList();
    auto* table = new QTableWidget(static_cast<int>(rows.size()) - 1, static_cast<int>(names.size()));
    table->setEditTriggers(QAbstractItemView::NoEditTriggers);
    table->setHorizontalHeaderLabels(names);
    table->verticalHeader()->hide();
    table->verticalHeader()->setDefaultSectionSize(table->fontMetrics().height() + 2);
    for (int row = 0; row < table->rowCount(); ++row)
        for (int column = 0; const QString& cell : rows[row + 1].toStringList())
            table->setItem(row, column++, new QTableWidgetItem(cell));
    table->resizeColumnsToContents();
    return table;
}

} // namespace

CheckView::CheckView() : mText(new QLabel), mPreviews(new QTabWidget) {
    mText->setObjectName("check");
    mText->setWordWrap(true);
    mText->setTextFormat(Qt::RichText);
    mText->setTextInteractionFlags(Qt::TextSelectableByMouse);
    mPreviews->setObjectName("previews");
    mPreviews->setFixedHeight(fontMetrics().height() * 9);
    mPreviews->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    mPreviews->hide();
    auto* list = new QVBoxLayout(this);
    list->setContentsMargins({});
    list->addWidget(mText);
    list->addWidget(mPreviews);
}

void CheckView::showWaiting() {
    setEnabled(false);
    if (mText->text().isEmpty())
        mText->setText(tr("Reading…"));
}

void CheckView::showProblem(const QString& problem) {
    setEnabled(true);
    mText->setText("<table>" + problemLine(problem) + "</table>");
    mPreviews->hide();
}

void CheckView::showResults(const QVariantMap& results, const QgsProcessingAlgorithm& algorithm) {
    setEnabled(true);
    QString lines = problemLine(results[problemResult].toString());
    const QStringList findings = results[findingsResult].toStringList();
    const QVariantList weights = results[weightsResult].toList();
    for (const auto& [weight, sign, colour] : {std::tuple{Finding::Weight::Doubt, "▲", "#d55e00"},
                                               {Finding::Weight::Warning, "△", "#b07800"},
                                               {Finding::Weight::Reading, "✔", "#009e73"}})
        for (int index = 0; index < findings.size(); ++index)
            if (weights[index] == static_cast<int>(weight))
                lines += checkLine(sign, colour, findings[index]);
    mText->setText("<table>" + (lines.isEmpty() ? checkLine("✔", "#009e73", tr("Nothing is amiss.")) : lines) +
                   "</table>");

    while (mPreviews->count() > 0)
        delete mPreviews->widget(0);
    const QVariantMap previews = results[previewsResult].toMap();
    for (auto preview = previews.begin(); preview != previews.end(); ++preview)
        mPreviews->addTab(newPreview(preview->toList()), algorithm.parameterDefinition(preview.key())->description());
    mPreviews->setVisible(!previews.isEmpty());
}

QHash<QString, QStringList> columnsInCheck(const QVariantMap& results) {
    QHash<QString, QStringList> columns;
    const QVariantMap previews = results[previewsResult].toMap();
    for (auto preview = previews.begin(); preview != previews.end(); ++preview)
        columns[preview.key()] = preview->toList().front().toStringList();
    return columns;
}

} // namespace clusterscope
