#include "ui/report/report.h"

#include "io/wording/translation.h"

#include <algorithm>
#include <cmath>

namespace clusterscope {
namespace {

constexpr const char* reportStyleSheet = R"(
body { margin: 0; background: #f3f5f7; color: #212934; font: 15px/1.55 system-ui, "Segoe UI", sans-serif; }
main { max-width: 900px; margin: 24px auto; padding: 32px 40px; background: #fff; border-radius: 10px;
       box-shadow: 0 1px 4px #0002; overflow-wrap: break-word; }
.brand { margin: 0; color: #0072b2; font-size: 12px; font-weight: 600; letter-spacing: .1em; text-transform: uppercase; }
h1 { margin: 2px 0 18px; font-size: 27px; line-height: 1.2; }
h2 { margin: 32px 0 10px; padding-bottom: 4px; border-bottom: 1px solid #e3e6ea; font-size: 18px; }
.verdict { margin: 14px 0; padding: 6px 18px; border-left: 4px solid #0072b2; border-radius: 6px;
           background: #eaf4fa; font-size: 16.5px; }
.verdict p { margin: 8px 0; }
.verdict .doubt { padding: 6px 12px; border-radius: 6px; background: #fdf0d0; font-size: 15px; }
.check { padding: 8px 18px; border: 1px solid #e3e6ea; border-radius: 6px; color: #454e5a; font-size: 13.5px; }
.check h2 { margin: 0; padding: 0; border: 0; color: #212934; font-size: 14px; }
.check ul { margin: 2px 0; padding-left: 18px; }
.check .warning::marker { color: #e69f00; content: "▲ "; font-size: 10px; }
.check summary { color: #0072b2; cursor: pointer; }
.figures { display: flex; flex-wrap: wrap; gap: 10px; margin: 14px 0; }
.figures div { flex: 1 1 110px; padding: 9px 14px; border: 1px solid #e3e6ea; border-radius: 6px; }
.figures dt { color: #5c6673; font-size: 12.5px; }
.figures dd { margin: 0; font-size: 20px; font-weight: 600; }
figure { margin: 24px 0; overflow-x: auto; break-inside: avoid; }
figure svg { display: block; max-width: 100%; height: auto; margin: 0 auto; }
figcaption, .note { margin: 6px 0; color: #5c6673; font-size: 13.5px; }
table { width: 100%; border-collapse: collapse; font-size: 13.5px; font-variant-numeric: tabular-nums; }
th, td { padding: 5px 9px; border-bottom: 1px solid #eef0f3; text-align: left; vertical-align: top; }
thead th { border-bottom: 2px solid #bec3ca; vertical-align: bottom; }
.number { text-align: right; }
td.number { white-space: nowrap; }
.settings th { width: 42%; color: #5c6673; font-weight: normal; }
.settings td { overflow-wrap: anywhere; }
@media (max-width: 700px) { main { margin: 0; padding: 18px; border-radius: 0; } }
@media print { body { background: none; } main { margin: 0; padding: 0; box-shadow: none; } }
)";

/// An element around HTML; nothing if that is empty.
QString element(const QString& tag, const QString& html, const QString& cssClass = {}) {
    if (html.isEmpty())
        return {};
    const QString attribute = cssClass.isEmpty() ? QString() : " class=\"" + cssClass + '"';
    return '<' + tag + attribute + '>' + html + "</" + tag + ">\n";
}

QString textElement(const QString& tag, const QString& text, const QString& cssClass = {}) {
    return element(tag, text.isEmpty() ? "&nbsp;" : text.toHtmlEscaped(), cssClass);
}

QString titledSection(const QString& title, const QString& html) {
    return html.isEmpty() ? QString() : textElement("h2", title) + html;
}

QString cellText(std::int64_t value) {
    // Years and short IDs read badly with a separator.
    return value > -10'000 && value < 10'000 ? QString::number(value) : numberText(static_cast<double>(value));
}
QString cellText(double value) {
    return numberText(value);
}
QString cellText(const QString& value) {
    constexpr int longest = 300;
    return value.size() > longest ? value.left(longest) + "…" : value;
}
QString cellText(QDate value) {
    return value.toString(Qt::ISODate);
}

QString cssClassOf(const Column& column) {
    const bool numeric = std::holds_alternative<std::vector<std::int64_t>>(column.values) ||
                         std::holds_alternative<std::vector<double>>(column.values);
    return numeric ? "number" : "";
}

QString tableRow(const Table& table, std::size_t row) {
    QString cells;
    for (const Column& column : table.columns()) {
        const auto text = [row](const auto& values) { return cellText(values[row]); };
        cells +=
            textElement("td", column.at(row).isValid() ? std::visit(text, column.values) : "–", cssClassOf(column));
    }
    return element("tr", cells);
}

} // namespace

Report::Report(QString title, std::function<void()> afterPart)
    : mTitle(std::move(title)), mAfterPart(std::move(afterPart)) {}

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
    mBody += textElement("h2", text);
    return *this;
}

Report& Report::paragraph(const QString& text) {
    mBody += textElement("p", text);
    return *this;
}

Report& Report::chart(const Chart& chart, const QString& caption) {
    mBody += element("figure", QString::fromUtf8(svgOf(chart)) + element("figcaption", caption.toHtmlEscaped()));
    mAfterPart();
    return *this;
}

Report& Report::table(const Table& table, const QString& caption, std::size_t mostRows) {
    QString header;
    for (const Column& column : table.columns())
        header += textElement("th", column.name, cssClassOf(column));
    QString rows;
    for (std::size_t row = 0; row < std::min(table.rowCount(), mostRows); ++row)
        rows += tableRow(table, row);

    QString html = element("figcaption", caption.toHtmlEscaped()) +
                   element("table", element("thead", element("tr", header)) + element("tbody", rows));
    if (table.rowCount() == 0)
        html += textElement("p", tr("The table has no rows."), "note");
    if (table.rowCount() > mostRows) {
        html += textElement("p", trn("The first %1 of %n row.", "The first %1 of %n rows.", table.rowCount(), mostRows),
                            "note");
    }
    mBody += element("figure", html);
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

Report& Report::settings(const std::vector<std::pair<QString, QString>>& namesAndValues) {
    for (const auto& [name, value] : namesAndValues)
        mSettings += element("tr", textElement("th", name) + textElement("td", value));
    return *this;
}

Report& Report::reference(const QString& text) {
    mReferences += element("p", text.toHtmlEscaped(), "note");
    return *this;
}

QString Report::dataCheck() const {
    constexpr int mostShown = 6;
    QStringList items;
    for (const QString& text : mReadings.mid(0, 1))
        items << textElement("li", text);
    for (const QString& text : mWarnings)
        items << textElement("li", text, "warning");
    for (const QString& text : mReadings.mid(1))
        items << textElement("li", text);
    const QString summary =
        !mDoubts.isEmpty()
            ? trn("Data check: %n doubt that could change the answer, in the verdict below",
                  "Data check: %n doubts that could change the answer, in the verdict below", mDoubts.size())
        : !mWarnings.isEmpty() ? trn("Data check: %n point to note", "Data check: %n points to note", mWarnings.size())
                               : tr("Data check: nothing was left out or in doubt");
    const int shown = items.size() > mostShown + 1 ? mostShown : static_cast<int>(items.size());
    const QString rest = shown == items.size() ? QString()
                                               : textElement("summary", tr("%1 more", items.size() - shown)) +
                                                     element("ul", items.mid(shown).join(""));
    return element("section",
                   textElement("h2", summary) + element("ul", items.mid(0, shown).join("")) + element("details", rest),
                   "check");
}

QString Report::html() const {
    QString verdict;
    for (const QString& text : mVerdict)
        verdict += textElement("p", text);
    for (const QString& text : mDoubts)
        verdict += element("p", "<b>" + tr("Caution.").toHtmlEscaped() + "</b> " + text.toHtmlEscaped(), "doubt");
    const QString head = "\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width\">\n"
                         "<meta name=\"generator\" content=\"ClusterScope\">\n" +
                         textElement("title", mTitle) + element("style", reportStyleSheet);
    const QString page = textElement("p", "ClusterScope", "brand") + textElement("h1", mTitle) + dataCheck() +
                         element("section", verdict, "verdict") + element("dl", mFigures, "figures") + mBody +
                         titledSection(tr("Settings"), element("table", mSettings, "settings")) +
                         titledSection(tr("References"), mReferences);
    return "<!DOCTYPE html>\n<html lang=\"" + messageLocale().bcp47Name() + "\">\n" + element("head", head) +
           element("body", element("main", page)) + "</html>\n";
}

} // namespace clusterscope
