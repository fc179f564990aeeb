#pragma once

#include "io/table/table.h"
#include "io/wording/finding.h"
#include "io/wording/number_text.h"
#include "ui/charts/chart.h"

#include <QStringList>

#include <functional>
#include <utility>
#include <vector>

namespace clusterscope {

/// A self-contained HTML page. It shows the data check, the verdict and the headline figures; then headings,
/// paragraphs, charts and tables in the order they were added; then settings and references. All text is plain, and is
/// escaped.
class Report {
public:
    /// `afterPart` is called after each chart and table, and may throw to give up.
    explicit Report(
        QString title, std::function<void()> afterPart = [] {});

    /// The answer in plain words. Each call adds a paragraph.
    Report& verdict(const QString& text);
    /// A headline figure: figure("Clusters", numberText(12)).
    Report& figure(const QString& name, const QString& value);
    Report& figure(const QString& name, double value);

    Report& heading(const QString& text);
    Report& paragraph(const QString& text);
    Report& chart(const Chart& chart, const QString& caption);
    /// Shows the first `mostRows` rows, and says how many there are if that is not all.
    Report& table(const Table& table, const QString& caption, std::size_t mostRows = 50);

    /// Doubts end the verdict. Readings and warnings make the data check.
    Report& findings(const std::vector<Finding>& findings);
    Report& settings(const std::vector<std::pair<QString, QString>>& namesAndValues);
    Report& reference(const QString& text);

    /// Its paragraphs, without the doubts.
    const QStringList& verdict() const { return mVerdict; }
    QString html() const;

private:
    QString dataCheck() const;

    QString mTitle;
    std::function<void()> mAfterPart;
    QStringList mVerdict;
    QStringList mDoubts;
    QStringList mWarnings;
    QStringList mReadings;
    // The other parts are kept as HTML.
    QString mFigures;
    QString mBody;
    QString mSettings;
    QString mReferences;
};

} // namespace clusterscope
