#pragma once

#include "io/table/table.h"
#include "io/wording/finding.h"
#include "io/wording/number_text.h"
#include "ui/charts/chart.h"

#include <QStringList>

#include <functional>
#include <optional>
#include <utility>
#include <variant>
#include <vector>

namespace clusterscope {

/// Where a report comes from.
struct Provenance {
    /// The program and its version.
    QString program;
    QDate date;
    /// A row for each input file.
    Table inputs;
    /// The names of those files with their filters, as the front page gives them.
    QStringList briefInputs;
    QString command;
    /// Why the command may not give the same result. It is usually empty.
    QString commandNote;
};

/// A self-contained HTML page, whose parts have one order whatever that of the calls:
///
/// 1. The front page, which stands alone: a headline, a map, a short table and at most three cautions.
/// 2. The data check.
/// 3. The results in full: the verdict, the headline figures, and then what else was added, in its order.
/// 4. The method with its references, the settings and the provenance.
///
/// All text is plain, and is escaped.
class Report {
public:
    struct Figure {
        Chart chart;
        QString caption;

        QString numberedCaption(int number) const;
    };
    static constexpr std::size_t mostFrontRows = 5;
    static constexpr int mostCautions = 3;

    /// `afterPart` is called after each chart and table, and may throw to give up.
    explicit Report(
        QString title, std::function<void()> afterPart = [] {});

    /// One sentence on what was found, where, and how sure it is. Names may be long, so give wordings from the fullest:
    /// the first of at most 25 words is taken. Without any it is the first sentence of the verdict.
    Report& headline(const QStringList& wordings);
    /// The map of the front page, or a chart where there is no map.
    Report& frontChart(const Chart& chart, const QString& caption);
    /// The table of the front page, of which the first `mostFrontRows` rows are shown. Without rows it is left out.
    Report& frontTable(const Table& table, const QString& caption);

    /// A whole printed page, which stands in for all the rest: that is folded away under it, and is not printed.
    Report& sheet(const Chart& page);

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

    /// They all make the data check, and the first doubts are also the cautions of the front page.
    Report& findings(const std::vector<Finding>& findings);
    /// A small table at the start of the data check.
    Report& ledger(const Table& table, const QString& caption);
    /// Adds sentences to the methods paragraph, which is written to be pasted into a paper.
    Report& method(const QString& sentences);
    /// Each is listed once, in alphabetical order.
    Report& reference(const QString& text);
    Report& settings(const std::vector<std::pair<QString, QString>>& namesAndValues);
    Report& provenance(Provenance provenance);

    /// Its paragraphs, without the doubts.
    const QStringList& verdict() const { return mVerdict; }
    bool hasMethod() const { return !mMethod.isEmpty(); }
    /// The maps and charts, in the order of their numbers on the page, and then any sheet.
    std::vector<Figure> charts() const;
    QString html() const;

private:
    struct DrawnFigure : Figure {
        QString svg;
        QString html(int number) const;
    };

    DrawnFigure drawn(const Chart& chart, const QString& caption) const;
    QString frontPage() const;
    QString dataCheck() const;
    QString results() const;
    QString methods() const;
    QString source() const;

    QString mTitle;
    std::function<void()> mAfterPart;
    QString mHeadline;
    QStringList mVerdict;
    QStringList mDoubts;
    QStringList mWarnings;
    QStringList mReadings;
    QStringList mMethod;
    QStringList mReferences;
    std::optional<Provenance> mProvenance;
    std::optional<DrawnFigure> mFrontChart;
    std::optional<DrawnFigure> mSheet;
    // The other parts are kept as HTML.
    std::vector<std::variant<QString, DrawnFigure>> mBody;
    QString mFrontTable;
    QString mLedger;
    QString mFigures;
    QString mSettings;
};

} // namespace clusterscope
