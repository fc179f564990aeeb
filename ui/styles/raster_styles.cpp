#include "ui/styles/raster_styles.h"

#include "ui/charts/number_text.h"
#include "ui/styles/stacking.h"

#include <qgscolorramplegendnodesettings.h>
#include <qgscolorrampshader.h>
#include <qgsrasterlayer.h>
#include <qgsrastershader.h>
#include <qgssinglebandpseudocolorrenderer.h>

namespace clusterscope {
namespace {

/// Shades band 1 from `low` to `high` by a colour for each share of that range.
void shadeRaster(QgsRasterLayer& layer, double low, double high, const std::function<QColor(double)>& colourOf,
                 const QString& prefix = {}) {
    QList<QgsColorRampShader::ColorRampItem> items;
    for (const double share : {0.0, 0.05, 1.0 / 6, 2.0 / 6, 3.0 / 6, 4.0 / 6, 5.0 / 6, 1.0}) {
        const double value = low + share * (high - low);
        items << QgsColorRampShader::ColorRampItem(value, colourOf(share), prefix + numberText(value, 3));
    }
    auto ramp = std::make_unique<QgsColorRampShader>(low, high);
    ramp->setColorRampItemList(items);
    ramp->setSourceColorRamp(ramp->createColorRamp());
    auto legend = std::make_unique<QgsColorRampLegendNodeSettings>();
    legend->setMinimumLabel(items.first().label);
    legend->setMaximumLabel(items.last().label);
    ramp->setLegendSettings(legend.release());

    auto shader = std::make_unique<QgsRasterShader>(low, high);
    shader->setRasterShaderFunction(ramp.release());
    auto renderer = std::make_unique<QgsSingleBandPseudoColorRenderer>(layer.dataProvider(), 1, shader.release());
    renderer->setClassificationMin(low);
    renderer->setClassificationMax(high);
    layer.setRenderer(renderer.release());
    putUnderOverlays(layer);
}

} // namespace

RasterStyle densityStyle(double maximum, Ramp ramp) {
    return [=](QgsRasterLayer& layer) {
        shadeRaster(layer, 0, maximum > 0 ? maximum : 1,
                    [=](double share) { return palette::faded(colourAt(ramp, share), std::min(20 * share, 0.9)); });
    };
}

RasterStyle idRasterStyle(std::size_t count, QString noun) {
    return [count, noun = std::move(noun)](QgsRasterLayer& layer) {
        const auto colourOf = [](double share) { return colourAt(Ramp::Blues, 1 - share); };
        shadeRaster(layer, 1, std::max(static_cast<double>(count), 2.0), colourOf, noun + ' ');
    };
}

} // namespace clusterscope
