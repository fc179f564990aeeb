#include "ui/styles/vector_styles.h"

#include "io/compat.h"
#include "ui/styles/style_compat.h"

#include <qgscategorizedsymbolrenderer.h>
#include <qgsfillsymbol.h>
#include <qgsfillsymbollayer.h>
#include <qgsgraduatedsymbolrenderer.h>
#include <qgsmarkersymbol.h>
#include <qgsrulebasedrenderer.h>
#include <qgssinglesymbolrenderer.h>
#include <qgsvectorlayerlabeling.h>

#include <algorithm>
#include <cmath>

namespace clusterscope {
namespace {

Stacking stackingOfLook(const StyleCategory& look) {
    return look.outline ? Stacking::Outlines : look.colour.alpha() < 255 ? Stacking::Tints : Stacking::Areas;
}

VectorStyle oneSymbolStyle(StyleCategory look) {
    return [look = std::move(look)](QgsVectorLayer& layer, const WrittenLayer& written) {
        installRenderer(layer, new QgsSingleSymbolRenderer(newSymbol(layer, written, look)), stackingOfLook(look));
    };
}

/// A break as QGIS can store it. It is moved a little outward, since files round the values that lie exactly on it.
double storedBreak(double value, double direction) {
    constexpr double farthest = 1e15;
    return std::clamp(value, -farthest, farthest) + direction * (std::isinf(value) ? 0 : 1e-12 * std::abs(value));
}

QString filterOfClass(const QString& field, const ColourClasses& classes, std::size_t index) {
    QStringList sides;
    for (const auto& [relation, end] : {std::pair{">", classes.breaks[index]}, {"<=", classes.breaks[index + 1]}})
        if (std::isfinite(end))
            sides << QString("{%1} %2 %3").arg(field, relation, QString::number(end, 'g', 15));
    return sides.join(" AND ");
}

QgsSymbol* newDot(const QgsVectorLayer& layer, const WrittenLayer& written) {
    std::unique_ptr<QgsMarkerSymbol> dot(QgsMarkerSymbol::createSimple(
        {{"size", written.rows > 2000 ? 1 : 1.7}, {"color", palette::ink.name()}, {"outline_color", "white"}}));
    if (layer.geometryType() != compat::polygonGeometry) {
        dot->setSize(0.6 * dot->size());
        return dot.release();
    }
    auto inside = std::make_unique<QgsCentroidFillSymbolLayer>();
    inside->setPointOnSurface(true);
    inside->setPointOnAllParts(false);
    inside->setSubSymbol(dot.release());
    return new QgsFillSymbol({inside.release()});
}

} // namespace

VectorStyle singleStyle(const QColor& colour, double size) {
    return oneSymbolStyle({.colour = colour, .size = size});
}

VectorStyle outlineStyle(const QColor& colour, double width) {
    return oneSymbolStyle({.colour = colour, .size = width, .outline = true});
}

VectorStyle graduatedStyle(QString field, ColourClasses classes) {
    return
        [field = std::move(field), classes = std::move(classes)](QgsVectorLayer& layer, const WrittenLayer& written) {
            QgsRangeList ranges;
            for (std::size_t i = 0; i < classes.colours.size(); ++i)
                ranges << QgsRendererRange(storedBreak(classes.breaks[i], i == 0 ? -1 : 1),
                                           storedBreak(classes.breaks[i + 1], 1),
                                           newSymbol(layer, written, {.colour = classes.colours[i]}), classes.label(i));
            QString attribute = written.field(field);
            if (written.withNulls.contains(field)) {
                // A graduated renderer draws nothing for NULL, so NULL becomes a value below every class.
                constexpr double noData = -1e18;
                attribute = "coalesce(" + QgsExpression::quotedColumnRef(attribute) + ", -1e18)";
                ranges << QgsRendererRange(noData, noData, newSymbol(layer, written, {.colour = palette::silver}),
                                           "No data");
            }
            installRenderer(layer, new QgsGraduatedSymbolRenderer(attribute, ranges), Stacking::Areas);
        };
}

VectorStyle wideningStyle(QString field, const ColourClasses& classes, QString units) {
    return [coloured = graduatedStyle(std::move(field), classes), classes,
            units = std::move(units)](QgsVectorLayer& layer, const WrittenLayer& written) {
        coloured(layer, written);
        auto& renderer = dynamic_cast<QgsGraduatedSymbolRenderer&>(*layer.renderer());
        for (int index = 0; index < std::ssize(classes.colours); ++index) {
            renderer.updateRangeSymbol(
                index, newSymbol(layer, written, {.colour = classes.colours[index], .size = 0.25 + 0.25 * index}));
            renderer.updateRangeLabel(index, classes.label(index) + ' ' + units);
        }
    };
}

VectorStyle ratioStyle(QString field, ColourClasses classes, QString measure, QString mark) {
    return [field = std::move(field), classes = std::move(classes), measure = std::move(measure),
            mark = std::move(mark)](QgsVectorLayer& layer, const WrittenLayer& written) {
        using Rule = QgsRuleBasedRenderer::Rule;
        auto root = std::make_unique<Rule>(nullptr);
        root->appendChild(new Rule(nullptr, 0, 0, QString(), measure));
        const auto add = [&](QgsSymbol* symbol, const QString& filter, const QString& label) {
            root->appendChild(new Rule(symbol, 0, 0, written.expression(filter), label));
        };
        for (std::size_t i = 0; i < classes.colours.size(); ++i)
            add(newSymbol(layer, written, {.colour = classes.colours[i]}), filterOfClass(field, classes, i),
                classes.label(i));
        if (written.withNulls.contains(field))
            add(newSymbol(layer, written, {.colour = palette::silver}), '{' + field + "} IS NULL", "No data");
        add(newDot(layer, written), QString("{%1_low} > 1 OR {%1_high} < 1").arg(field), mark);
        installRenderer(layer, new QgsRuleBasedRenderer(root.release()), Stacking::Areas);
    };
}

VectorStyle categoryStyle(QString field, std::vector<StyleCategory> categories) {
    return [field = std::move(field), categories = std::move(categories)](QgsVectorLayer& layer,
                                                                          const WrittenLayer& written) {
        QgsCategoryList list;
        Stacking stacking = Stacking::Outlines;
        for (const StyleCategory& category : categories) {
            list << QgsRendererCategory(category.value, newSymbol(layer, written, category), category.label);
            stacking = std::max(stacking, stackingOfLook(category));
        }
        installRenderer(layer, new QgsCategorizedSymbolRenderer(written.expression(field), list), stacking);
    };
}

VectorStyle idStyle(const QString& field, std::size_t count, const QString& noun) {
    constexpr std::size_t period = palette::seriesCount;
    std::vector<StyleCategory> categories;
    for (std::size_t id = 1; id <= std::min(count, period); ++id) {
        QString label = noun + ' ' + QString::number(id);
        if (id + period <= count)
            label += QString(", %1%2").arg(id + period).arg(id + 2 * period <= count ? ", …" : "");
        categories.push_back({static_cast<int>(id), label, palette::series(id - 1)});
    }
    return categoryStyle(count > period ? "({" + field + "} - 1) % " + QString::number(period) + " + 1" : field,
                         categories);
}

QgsTextFormat labelFormat(double size) {
    QgsTextBufferSettings halo;
    halo.setEnabled(true);
    halo.setSize(1.4);
    QFont font;
    font.setBold(true);
    QgsTextFormat format;
    format.setFont(font);
    format.setNamedStyle("Bold");
    format.setSize(size);
    format.setColor(palette::ink);
    format.setBuffer(halo);
    return format;
}

VectorStyle labelledStyle(VectorStyle style, QString field) {
    return [style = std::move(style), field = std::move(field)](QgsVectorLayer& layer, const WrittenLayer& written) {
        style(layer, written);
        QgsPalLayerSettings settings;
        settings.fieldName = written.expression(field);
        settings.isExpression = field.contains('{');
        settings.setFormat(labelFormat(10));
        if (layer.geometryType() == compat::polygonGeometry) {
            settings.placement = compat::horizontalLabels;
            settings.setPolygonPlacementFlags(compat::PolygonLabelPlace::AllowPlacementInsideOfPolygon |
                                              compat::PolygonLabelPlace::AllowPlacementOutsideOfPolygon);
        }
        layer.setLabeling(new QgsVectorLayerSimpleLabeling(settings));
        layer.setLabelsEnabled(true);
    };
}

} // namespace clusterscope
