#include "ui/styles/vector_styles.h"

#include "io/compat.h"
#include "io/wording/number_text.h"
#include "ui/styles/stacking.h"

#include <qgscategorizedsymbolrenderer.h>
#include <qgsfillsymbol.h>
#include <qgsgraduatedsymbolrenderer.h>
#include <qgslinesymbol.h>
#include <qgsmarkersymbol.h>
#include <qgspallabeling.h>
#include <qgssinglesymbolrenderer.h>
#include <qgssymbollayer.h>
#include <qgsvectorlayer.h>
#include <qgsvectorlayerlabeling.h>

#include <algorithm>
#include <cmath>
#include <span>

namespace clusterscope {
namespace {

constexpr std::size_t mostRanksShown = 20;

/// A new symbol for the layer's kind of geometry, finer on a crowded layer. The renderer that takes it owns it.
QgsSymbol* newSymbol(const QgsVectorLayer& layer, const StyleCategory& look) {
    const bool crowded = layer.featureCount() > 2000;
    const auto sizeOr = [&](double usual) { return look.size > 0 ? look.size : usual; };
    const std::unique_ptr<QgsSymbol> usual(QgsSymbol::defaultSymbol(layer.geometryType()));

    std::unique_ptr<QgsSymbol> symbol;
    QColor edge = look.colour.darker(140);
    if (usual->type() == Qgis::SymbolType::Marker) {
        symbol = std::unique_ptr<QgsSymbol>(QgsMarkerSymbol::createSimple(
            {{"size", sizeOr(crowded ? 1.2 : 2)}, {"outline_style", crowded ? "no" : "solid"}}));
    } else if (usual->type() == Qgis::SymbolType::Line) {
        symbol = std::unique_ptr<QgsSymbol>(QgsLineSymbol::createSimple({{"line_width", sizeOr(crowded ? 0.2 : 0.5)}}));
    } else {
        const double width = sizeOr(look.outline ? 0.5 : crowded ? 0.05 : 0.15);
        symbol = std::unique_ptr<QgsSymbol>(
            QgsFillSymbol::createSimple({{"outline_width", width}, {"style", look.outline ? "no" : "solid"}}));
        edge = look.outline ? look.colour : palette::faded(edge, 1);
    }
    symbol->symbolLayer(0)->setStrokeColor(edge);
    symbol->setColor(look.colour);
    return symbol.release();
}

/// Hands the renderer to the layer, and keeps the layer from hiding other results if it is of filled polygons.
void installRenderer(QgsVectorLayer& layer, QgsFeatureRenderer* renderer, bool fillsMap) {
    layer.setRenderer(renderer);
    showLegend(layer);
    if (fillsMap && layer.geometryType() == compat::polygonGeometry)
        putUnderOverlays(layer);
    else
        markAsOverlay(layer);
}

bool isOpaque(const StyleCategory& look) {
    return !look.outline && look.colour.alpha() == 255;
}

VectorStyle oneSymbolStyle(StyleCategory look) {
    return [look = std::move(look)](QgsVectorLayer& layer, const FieldNames&) {
        if (layer.isSpatial())
            installRenderer(layer, new QgsSingleSymbolRenderer(newSymbol(layer, look)), isOpaque(look));
    };
}

void categorise(QgsVectorLayer& layer, const QString& expression, const std::vector<StyleCategory>& categories,
                bool fillsMap = true) {
    if (!layer.isSpatial())
        return;
    QgsCategoryList list;
    for (const StyleCategory& category : categories)
        list << QgsRendererCategory(category.value, newSymbol(layer, category), category.label);
    installRenderer(layer, new QgsCategorizedSymbolRenderer(expression, list),
                    fillsMap && std::ranges::any_of(categories, isOpaque));
}

bool hasNulls(const QgsVectorLayer& layer, const QString& field) {
    QgsFeatureRequest request;
    request.setFilterExpression(QgsExpression::quotedColumnRef(field) + " IS NULL").setLimit(1);
    QgsFeature feature;
    return layer.getFeatures(request).nextFeature(feature);
}

/// A break as QGIS can store it. It is moved a little outward, since files round the values that lie exactly on it.
double storedBreak(double value, double direction) {
    constexpr double farthest = 1e15;
    return std::clamp(value, -farthest, farthest) + direction * (std::isinf(value) ? 0 : 1e-12 * std::abs(value));
}

} // namespace

VectorStyle singleStyle(const QColor& colour, double size) {
    return oneSymbolStyle({.colour = colour, .size = size});
}

VectorStyle outlineStyle(const QColor& colour, double width) {
    return oneSymbolStyle({.colour = colour, .size = width, .outline = true});
}

VectorStyle graduatedStyle(QString field, ColourClasses classes) {
    return [field = std::move(field), classes = std::move(classes)](QgsVectorLayer& layer, const FieldNames& names) {
        if (!layer.isSpatial())
            return;
        QgsRangeList ranges;
        for (std::size_t i = 0; i < classes.colours.size(); ++i)
            ranges << QgsRendererRange(storedBreak(classes.breaks[i], i == 0 ? -1 : 1),
                                       storedBreak(classes.breaks[i + 1], 1),
                                       newSymbol(layer, {.colour = classes.colours[i]}), classes.label(i));
        QString attribute = names(field);
        if (hasNulls(layer, attribute)) {
            // A graduated renderer draws nothing for NULL, so NULL becomes a value below every class.
            constexpr double noData = -1e18;
            attribute = "coalesce(" + QgsExpression::quotedColumnRef(attribute) + ", -1e18)";
            ranges << QgsRendererRange(noData, noData, newSymbol(layer, {.colour = palette::silver}), "No data");
        }
        installRenderer(layer, new QgsGraduatedSymbolRenderer(attribute, ranges), true);
    };
}

VectorStyle categoryStyle(QString field, std::vector<StyleCategory> categories) {
    return [field = std::move(field), categories = std::move(categories)](
               QgsVectorLayer& layer, const FieldNames& names) { categorise(layer, names(field), categories); };
}

VectorStyle idStyle(QString field, std::size_t count, const QString& noun, QString nullLabel, double opacity) {
    constexpr std::size_t period = palette::seriesCount;
    std::vector<StyleCategory> categories;
    for (std::size_t id = 1; id <= std::min(count, period); ++id) {
        QString label = noun + ' ' + QString::number(id);
        if (id + period <= count)
            label += QString(", %1%2").arg(id + period).arg(id + 2 * period <= count ? ", …" : "");
        categories.push_back({static_cast<int>(id), label, palette::faded(palette::series(id - 1), opacity)});
    }
    if (!nullLabel.isEmpty())
        categories.push_back({{}, std::move(nullLabel), palette::faded(palette::silver, 0.7 * opacity)});

    return [=, field = std::move(field)](QgsVectorLayer& layer, const FieldNames& names) {
        const QString repeating =
            "(" + QgsExpression::quotedColumnRef(names(field)) + QString(" - 1) % %1 + 1").arg(period);
        categorise(layer, count > period ? repeating : names(field), categories);
    };
}

QColor hotspotColour(const std::vector<RankedCluster>& clusters, std::size_t index) {
    const RankedCluster& cluster = clusters[index];
    if (!cluster.significant)
        return palette::silver;
    const auto rank = std::ranges::count(std::span(clusters).first(index + 1), cluster.low, &RankedCluster::low);
    return cluster.low ? palette::coldspot(rank) : palette::hotspot(rank);
}

VectorStyle hotspotStyle(const QString& field, const std::vector<RankedCluster>& clusters, bool rest) {
    std::vector<StyleCategory> categories;
    QVariantList laterRanks;
    for (std::size_t i = 0; i < clusters.size(); ++i) {
        const RankedCluster& cluster = clusters[i];
        const int rank = static_cast<int>(i) + 1;
        QString label = QString(cluster.low ? "Low cluster %1" : "Cluster %1").arg(rank);
        if (!std::isnan(cluster.pValue))
            label += " (" + pValueText(cluster.pValue) + (cluster.significant ? ")" : ", not significant)");
        if (i < mostRanksShown)
            categories.push_back({rank, label, hotspotColour(clusters, i)});
        else
            laterRanks << rank;
    }
    if (!laterRanks.isEmpty())
        categories.push_back({laterRanks, "Further clusters", palette::grey});
    if (rest)
        categories.push_back({{}, "In no cluster", palette::paper});
    return [=](QgsVectorLayer& layer, const FieldNames& names) { categorise(layer, names(field), categories, rest); };
}

VectorStyle labelledStyle(VectorStyle style, QString field) {
    return [style = std::move(style), field = std::move(field)](QgsVectorLayer& layer, const FieldNames& names) {
        style(layer, names);
        QgsTextBufferSettings halo;
        halo.setEnabled(true);
        halo.setSize(0.8);
        QFont font;
        font.setBold(true);
        QgsTextFormat format;
        format.setFont(font);
        format.setSize(11);
        format.setColor(palette::ink);
        format.setBuffer(halo);

        QgsPalLayerSettings settings;
        settings.fieldName = names(field);
        settings.centroidInside = true;
        settings.setFormat(format);
        layer.setLabeling(new QgsVectorLayerSimpleLabeling(settings));
        layer.setLabelsEnabled(true);
    };
}

} // namespace clusterscope
