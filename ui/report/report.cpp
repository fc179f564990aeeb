#include "ui/report/report.h"

#include "io/wording/translation.h"
#include "ui/report/brevity.h"
#include "ui/report/html.h"

namespace clusterscope {

using html::element;
using html::textElement;

namespace {

QString captionedTable(const Table& table, const QString& caption, std::size_t mostRows) {
    return element("figure", element("figcaption", caption.toHtmlEscaped()) + html::table(table, mostRows));
}

} // namespace

Report::Report(QString title, std::function<void()> afterPart)
    : mTitle(std::move(title)), mAfterPart(std::move(afterPart)) {}

Report& Report::headline(const QStringList& wordings) {
    mHeadline = firstThatFits(wordings);
    return *this;
}

Report::DrawnFigure Report::drawn(const Chart& chart, const QString& caption) const {
    DrawnFigure figure{{chart, caption}, QString::fromUtf8(svgOf(chart))};
    mAfterPart();
    return figure;
}

Report& Report::frontChart(const Chart& chart, const QString& caption) {
    mFrontChart = drawn(chart, caption);
    return *this;
}

Report& Report::frontTable(const Table& table, const QString& caption) {
    if (table.rowCount() > 0)
        mFrontTable =
            element("figure", html::table(table, mostFrontRows) + element("figcaption", caption.toHtmlEscaped()));
    return *this;
}

Report& Report::sheet(const Chart& page) {
    mSheet = drawn(page, tr("The whole page."));
    return *this;
}

Report& Report::verdict(const QString& text) {
    if (!text.isEmpty())
        mVerdict << text;
    return *this;
}

Report& Report::figure(const QString& name, const QString& value) {
    mFigures += element("div", textElement("dt", name) + textElement("dd", value));
    return *this;
}

Report& Report::figure(const QString& name, double value) {
    return figure(name, numberText(value));
}

Report& Report::heading(const QString& text) {
    mBody.emplace_back(textElement("h3", text));
    return *this;
}

Report& Report::paragraph(const QString& text) {
    mBody.emplace_back(textElement("p", text));
    return *this;
}

Report& Report::chart(const Chart& chart, const QString& caption) {
    mBody.emplace_back(drawn(chart, caption));
    return *this;
}

Report& Report::table(const Table& table, const QString& caption, std::size_t mostRows) {
    mBody.emplace_back(captionedTable(table, caption, mostRows));
    mAfterPart();
    return *this;
}

Report& Report::findings(const std::vector<Finding>& findings) {
    for (const Finding& finding : findings)
        (finding.weight == Finding::Weight::Doubt     ? mDoubts
         : finding.weight == Finding::Weight::Warning ? mWarnings
                                                      : mReadings)
            << finding.text;
    return *this;
}

Report& Report::ledger(const Table& table, const QString& caption) {
    mLedger += captionedTable(table, caption, table.rowCount());
    return *this;
}

Report& Report::method(const QString& sentences) {
    if (!sentences.isEmpty())
        mMethod << sentences;
    return *this;
}

Report& Report::reference(const QString& text) {
    if (!text.isEmpty() && !mReferences.contains(text))
        mReferences << text;
    mReferences.sort();
    return *this;
}

Report& Report::settings(const std::vector<std::pair<QString, QString>>& namesAndValues) {
    for (const auto& [name, value] : namesAndValues)
        mSettings += element("tr", textElement("th", name) + textElement("td", value));
    return *this;
}

Report& Report::provenance(Provenance provenance) {
    mProvenance = std::move(provenance);
    return *this;
}

std::vector<Report::Figure> Report::charts() const {
    std::vector<Figure> all;
    if (mFrontChart)
        all.push_back({mFrontChart->chart, mFrontChart->caption});
    for (const auto& part : mBody)
        if (const auto* one = std::get_if<DrawnFigure>(&part))
            all.push_back({one->chart, one->caption});
    if (mSheet)
        all.push_back({mSheet->chart, mSheet->caption});
    return all;
}

QString Report::Figure::numberedCaption(int number) const {
    return tr("Figure %1. %2", number, caption);
}

QString Report::DrawnFigure::html(int number) const {
    return element("figure", svg + textElement("figcaption", numberedCaption(number)));
}

QString Report::frontPage() const {
    QString cautions;
    for (const QString& doubt : mDoubts.mid(0, mostCautions))
        cautions += textElement("li", inOneLine(doubt));
    // The first reading says what was analysed.
    QStringList stamp = mReadings.mid(0, 1);
    if (mDoubts.size() > mostCautions)
        stamp.prepend(trn("The data check has %n more caution.", "The data check has %n more cautions.",
                          mDoubts.size() - mostCautions));
    if (mProvenance)
        stamp << tr("Made with %1 on %2, from %3.", mProvenance->program, mProvenance->date.toString(Qt::ISODate),
                    listText(mProvenance->briefInputs, 4));
    return element(
        "section",
        textElement("h1", mTitle) +
            textElement("p", mHeadline.isEmpty() ? firstSentenceOf(mVerdict.value(0)) : mHeadline, "headline") +
            element("div", (mFrontChart ? mFrontChart->html(1) : QString()) + mFrontTable, "answer") +
            element("ul", cautions, "cautions") + element("p", stamp.join(' ').toHtmlEscaped(), "stamp"),
        "front");
}

QString Report::dataCheck() const {
    QString items;
    for (const QString& text : mReadings.mid(0, 1))
        items += textElement("li", text);
    for (const QString& text : mDoubts)
        items += element("li", "<b>" + tr("Caution.").toHtmlEscaped() + "</b> " + text.toHtmlEscaped(), "doubt");
    for (const QString& text : mWarnings)
        items += textElement("li", text, "warning");
    for (const QString& text : mReadings.mid(1))
        items += textElement("li", text);
    const QString summary =
        !mDoubts.isEmpty()     ? trn("Data check: %n doubt that could change the answer",
                                     "Data check: %n doubts that could change the answer", mDoubts.size())
        : !mWarnings.isEmpty() ? trn("Data check: %n point to note", "Data check: %n points to note", mWarnings.size())
                               : tr("Data check: nothing was left out or in doubt");
    return element("section", textElement("h2", summary) + mLedger + element("ul", items), "check");
}

QString Report::results() const {
    QString paragraphs;
    for (const QString& text : mVerdict)
        paragraphs += textElement("p", text);
    QString content = element("div", paragraphs, "verdict") + element("dl", mFigures, "figures");
    int number = mFrontChart ? 1 : 0;
    for (const auto& part : mBody) {
        const auto* one = std::get_if<DrawnFigure>(&part);
        content += one != nullptr ? one->html(++number) : std::get<QString>(part);
    }
    return html::section(tr("The results in full"), content, "results");
}

QString Report::methods() const {
    QString content = element("p", mMethod.join(' ').toHtmlEscaped());
    for (const QString& text : mReferences)
        content += textElement("p", text, "note");
    return html::section(tr("Method"), content, "method");
}

QString Report::source() const {
    if (!mProvenance)
        return {};
    const auto& [program, date, inputs, briefInputs, command, commandNote] = *mProvenance;
    return html::section(tr("Source"),
                         textElement("p", tr("Made with %1 on %2.", program, date.toString(Qt::ISODate))) +
                             html::table(inputs, inputs.rowCount()) +
                             textElement("p", tr("This command repeats the analysis:")) + textElement("pre", command) +
                             element("p", commandNote.toHtmlEscaped(), "note"),
                         "source");
}

QString Report::html() const {
    const QString head = "\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width\">\n"
                         "<meta name=\"generator\" content=\"ClusterScope\">\n" +
                         textElement("title", mTitle) + element("style", html::styleSheet());
    const QString page = frontPage() + dataCheck() + results() + methods() +
                         html::section(tr("Settings"), element("table", mSettings), "settings") + source();
    return "<!DOCTYPE html>\n<html lang=\"" + messageLocale().bcp47Name() + "\">\n" + element("head", head) +
           element("body",
                   element("main", !mSheet
                                       ? page
                                       : element("div", mSheet->svg, "sheet") +
                                             element("details",
                                                     textElement("summary",
                                                                 tr("All the figures, the data check and the method")) +
                                                         page))) +
           "</html>\n";
}

} // namespace clusterscope
