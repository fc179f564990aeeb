#include "ui/styles/qml/vector_renderer.h"

#include "io/wording/translation.h"
#include "ui/styles/qml/expressions.h"
#include "ui/styles/qml/symbols.h"

#include <algorithm>
#include <cmath>

namespace clusterscope {
namespace {

/// The entries of a legend, which are categories, ranges or rules, and the symbols that they refer to.
struct RendererEntries {
    const WrittenLayer& written;
    XmlElement entries;
    XmlElement symbols{"symbols"};

    void add(XmlElement entry, const QString& label, XmlElement symbol) {
        entries.add(entry.set("label", label).set("symbol", QString::number(count())));
        symbols.add(std::move(symbol));
    }
    void add(XmlElement entry, const StyleCategory& look) {
        add(std::move(entry), look.label, symbolXml(count(), look, written));
    }
    std::size_t count() const { return symbols.children.size(); }
    XmlElement renderer(const QString& type) const { return {"renderer-v2", {{"type", type}}, {entries, symbols}}; }
};

StyleCategory noDataLook() {
    return {.label = tr("No data"), .colour = palette::silver};
}

/// A break as QGIS can store it. It is moved a little outward, since files round the values that lie exactly on it.
double storedBreak(double value, double direction) {
    constexpr double farthest = 1e15;
    return std::clamp(value, -farthest, farthest) + direction * (std::isinf(value) ? 0 : 1e-12 * std::abs(value));
}

QString filterOfRange(const QString& field, double lower, double upper) {
    QStringList sides;
    for (const auto& [relation, end] : {std::pair{" > ", lower}, {" <= ", upper}})
        if (std::isfinite(end))
            sides << field + relation + QString::number(end, 'g', 15);
    return sides.join(" AND ");
}

XmlElement rendererOf(const StyleCategory& look, const WrittenLayer& written) {
    return {"renderer-v2", {{"type", "singleSymbol"}}, {{"symbols", {}, {symbolXml(0, look, written)}}}};
}

XmlElement rendererOf(const CategorySymbols& symbols, const WrittenLayer& written) {
    RendererEntries categories{written, {"categories"}};
    for (const StyleCategory& category : symbols.categories) {
        XmlElement entry{"category"};
        if (category.value.userType() == QMetaType::QVariantList)
            for (const QVariant& value : category.value.toList())
                entry.add(XmlElement{"val"}.set("value", value));
        else
            entry.set("value", category.value);
        categories.add(entry.set("render", "true"), category);
    }
    return categories.renderer("categorizedSymbol").set("attr", fieldOrExpression(symbols.field, written));
}

XmlElement rendererOf(const RangeSymbols& symbols, const WrittenLayer& written) {
    RendererEntries ranges{written, {"ranges"}};
    const auto range = [](double lower, double upper) {
        return XmlElement{"range", {{"lower", lower}, {"upper", upper}, {"render", "true"}}};
    };
    for (std::size_t i = 0; i < symbols.ranges.size(); ++i)
        ranges.add(range(storedBreak(symbols.breaks[i], i == 0 ? -1 : 1), storedBreak(symbols.breaks[i + 1], 1)),
                   symbols.ranges[i]);
    QString attribute = written.field(symbols.field);
    if (written.withNulls.contains(symbols.field)) {
        // A graduated renderer draws nothing for NULL, so NULL becomes a value below every range.
        attribute = "coalesce(" + expressionField(symbols.field, written) + ", -1e18)";
        ranges.add(range(-1e18, -1e18), noDataLook());
    }
    return ranges.renderer("graduatedSymbol").set("attr", attribute);
}

XmlElement rendererOf(const RatioSymbols& symbols, const WrittenLayer& written) {
    const RangeSymbols& ratio = symbols.ratio;
    const auto field = [&](const char* suffix) { return expressionField(ratio.field + suffix, written); };
    const auto rule = [](const QString& filter) { return XmlElement{"rule", {{"filter", filter}}}; };
    RendererEntries rules{written, {"rules"}};
    rules.entries.add(XmlElement{"rule"}.set("label", symbols.heading));
    for (std::size_t i = 0; i < ratio.ranges.size(); ++i)
        rules.add(rule(filterOfRange(field(""), ratio.breaks[i], ratio.breaks[i + 1])), ratio.ranges[i]);
    if (written.withNulls.contains(ratio.field))
        rules.add(rule(field("") + " IS NULL"), noDataLook());
    rules.add(rule(field("_low") + " > 1 OR " + field("_high") + " < 1"), symbols.dotLabel,
              dotSymbolXml(rules.count(), written));
    return rules.renderer("RuleRenderer");
}

} // namespace

XmlElement vectorRendererXml(const StyleSymbols& symbols, const WrittenLayer& written) {
    return std::visit([&](const auto& kind) { return rendererOf(kind, written); }, symbols);
}

} // namespace clusterscope
