#include "ui/styles/vector_styles.h"

#include "io/wording/translation.h"

#include <algorithm>

namespace clusterscope {
namespace {

RangeSymbols rangeSymbolsOf(QString field, const ColourClasses& classes) {
    RangeSymbols symbols{std::move(field), classes.breaks};
    for (std::size_t i = 0; i < classes.colours.size(); ++i)
        symbols.ranges.push_back({.label = classes.label(i), .colour = classes.colours[i]});
    return symbols;
}

} // namespace

VectorStyle singleStyle(const QColor& colour, double size) {
    return {StyleCategory{.colour = colour, .size = size}};
}

VectorStyle outlineStyle(const QColor& colour, double width) {
    return {StyleCategory{.colour = colour, .size = width, .outline = true}};
}

VectorStyle graduatedStyle(QString field, const ColourClasses& classes) {
    return {rangeSymbolsOf(std::move(field), classes)};
}

VectorStyle wideningStyle(QString field, const ColourClasses& classes, const QString& units) {
    RangeSymbols symbols = rangeSymbolsOf(std::move(field), classes);
    for (double width = 0; StyleCategory & range : symbols.ranges) {
        range.size = width += 0.25;
        range.label = tr("%1 %2", range.label, units);
    }
    return {symbols};
}

VectorStyle ratioStyle(QString field, const ColourClasses& classes, QString measure, QString mark) {
    return {RatioSymbols{rangeSymbolsOf(std::move(field), classes), std::move(measure), std::move(mark)}};
}

VectorStyle categoryStyle(QString field, std::vector<StyleCategory> categories) {
    return {CategorySymbols{std::move(field), std::move(categories)}};
}

VectorStyle idStyle(const QString& field, std::size_t count, const QString& noun) {
    constexpr std::size_t period = palette::seriesCount;
    std::vector<StyleCategory> categories;
    for (std::size_t id = 1; id <= std::min(count, period); ++id) {
        const QString label = id + period > count       ? tr("%1 %2", noun, id)
                              : id + 2 * period > count ? tr("%1 %2, %3", noun, id, id + period)
                                                        : tr("%1 %2, %3, …", noun, id, id + period);
        categories.push_back({static_cast<int>(id), label, palette::series(id - 1)});
    }
    return categoryStyle(count > period ? "({" + field + "} - 1) % " + QString::number(period) + " + 1" : field,
                         categories);
}

VectorStyle labelledStyle(VectorStyle style, QString field) {
    style.label = std::move(field);
    return style;
}

} // namespace clusterscope
