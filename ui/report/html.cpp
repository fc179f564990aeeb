#include "ui/report/html.h"

#include "io/wording/number_text.h"
#include "io/wording/translation.h"

#include <algorithm>

namespace clusterscope::html {
namespace {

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

QString element(const QString& tag, const QString& content, const QString& cssClass) {
    if (content.isEmpty())
        return {};
    const QString attribute = cssClass.isEmpty() ? QString() : " class=\"" + cssClass + '"';
    return '<' + tag + attribute + '>' + content + "</" + tag + ">\n";
}

QString textElement(const QString& tag, const QString& text, const QString& cssClass) {
    return element(tag, text.isEmpty() ? "&nbsp;" : text.toHtmlEscaped(), cssClass);
}

QString section(const QString& title, const QString& content, const QString& cssClass) {
    return content.isEmpty() ? QString() : element("section", textElement("h2", title) + content, cssClass);
}

QString table(const Table& table, std::size_t mostRows) {
    QString header;
    for (const Column& column : table.columns())
        header +=
            textElement("th", column.name, (cssClassOf(column) + (column.name.contains(' ') ? "" : " word")).trimmed());
    QString rows;
    for (std::size_t row = 0; row < std::min(table.rowCount(), mostRows); ++row)
        rows += tableRow(table, row);

    QString content = element("table", element("thead", element("tr", header)) + element("tbody", rows));
    if (table.rowCount() == 0)
        content += textElement("p", tr("The table has no rows."), "note");
    if (table.rowCount() > mostRows)
        content += textElement(
            "p", trn("The first %1 of %n row.", "The first %1 of %n rows.", table.rowCount(), mostRows), "note");
    return content;
}

QString styleSheet() {
    // The front page has its map beside its table on a wide screen, and above it on paper, so that both fit either.
    return R"(
body { margin: 0; background: #f3f5f7; color: #212934; font: 15px/1.55 system-ui, "Segoe UI", sans-serif; }
main { max-width: 1160px; margin: 12px auto; padding: 18px 32px 32px; background: #fff; border-radius: 10px;
       box-shadow: 0 1px 4px #0002; overflow-wrap: break-word; }
main > section:not(.front) { max-width: 900px; margin: 0 auto; }
h1 { margin: 0; color: #0072b2; font-size: 15px; }
h2 { margin: 36px 0 10px; padding-bottom: 4px; border-bottom: 2px solid #bec3ca; font-size: 20px; }
h3 { margin: 28px 0 8px; font-size: 16.5px; }
.headline { margin: 2px 0 10px; font-size: 22px; font-weight: 600; line-height: 1.3; }
.front figure { margin: 8px 0; }
.front figure svg { width: auto; max-height: 560px; }
.front th, .front td { padding: 4px 6px; }
.front figcaption, .front .note { font-size: 12.5px; line-height: 1.4; }
.cautions { margin: 8px 0; padding: 4px 10px; border-radius: 6px; background: #fdf0d0; font-size: 13px; list-style: none; }
.cautions li { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.cautions li::before { color: #b87d00; content: "▲ "; font-size: 10px; }
.stamp { margin: 8px 0 0; padding-top: 4px; border-top: 1px solid #e3e6ea; color: #5c6673; font-size: 12px; }
.verdict { margin: 14px 0; padding: 6px 18px; border-left: 4px solid #0072b2; border-radius: 6px; background: #eaf4fa; }
.verdict p { margin: 8px 0; }
.check { font-size: 13.5px; }
.check ul { margin: 6px 0; padding-left: 18px; }
.check figure { margin: 8px 0; }
.check .doubt { margin: 4px 0; padding: 4px 8px; border-radius: 6px; background: #fdf0d0; }
.check .warning::marker, .check .doubt::marker { color: #e69f00; content: "▲ "; font-size: 10px; }
.figures { display: flex; flex-wrap: wrap; gap: 10px; margin: 14px 0; }
.figures div { flex: 1 1 110px; padding: 9px 14px; border: 1px solid #e3e6ea; border-radius: 6px; }
.figures dt { color: #5c6673; font-size: 12.5px; }
.figures dd { margin: 0; font-size: 20px; font-weight: 600; }
figure { margin: 24px 0; overflow-x: auto; break-inside: avoid; }
figure svg { display: block; max-width: 100%; height: auto; margin: 0 auto; }
figcaption, .note { margin: 6px 0; color: #5c6673; font-size: 13.5px; }
table { width: 100%; border-collapse: collapse; font-size: 13.5px; font-variant-numeric: tabular-nums; }
th, td { padding: 5px 9px; border-bottom: 1px solid #eef0f3; text-align: left; vertical-align: top; }
thead th { border-bottom: 2px solid #bec3ca; vertical-align: bottom; line-height: 1.25; }
.number { text-align: right; }
td.number, th.word { white-space: nowrap; }
.number + :not(.number) { padding-left: 14px; }
.settings th { width: 42%; color: #5c6673; font-weight: normal; }
.settings td, .source td { overflow-wrap: anywhere; }
pre { padding: 10px 14px; border-radius: 6px; background: #f3f5f7; font-size: 12.5px; white-space: pre-wrap;
      overflow-wrap: anywhere; user-select: all; }
.sheet svg { display: block; width: 100%; max-width: 900px; height: auto; margin: 0 auto; }
summary { margin: 12px 0; color: #0072b2; cursor: pointer; }
@media screen and (min-width: 1100px) {
  .answer { display: flex; gap: 24px; align-items: flex-start; }
  .answer figure { flex: 1 1 0; min-width: 0; }
  .answer figure:only-child { max-width: 900px; }
  .front figure svg { max-height: max(340px, 100vh - 250px); }
}
@media (max-width: 600px) { main { margin: 0; padding: 18px; border-radius: 0; } .cautions li { white-space: normal; } }
@page { margin: 14mm; }
@media print {
  body { background: none; font-size: 13px; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
  main { margin: 0; padding: 0; box-shadow: none; }
  h2, h3 { break-after: avoid; }
  table, .front figcaption, .front .note { font-size: 11.5px; }
  .headline { font-size: 19px; }
  .cautions, .stamp { font-size: 11px; }
  .front { break-after: page; }
  .sheet svg { max-height: 248mm; }
  details:not([open]) { display: none; }
  .front figure svg { max-height: 118mm; }
}
)";
}

} // namespace clusterscope::html
