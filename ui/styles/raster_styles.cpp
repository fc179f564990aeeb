#include "ui/styles/raster_styles.h"

#include "io/wording/number_text.h"
#include "ui/styles/stacking.h"

#include <qgscolorramplegendnodesettings.h>
#include <qgscolorrampshader.h>
#include <qgsrasterlayer.h>
#include <qgsrastershader.h>
#include <qgssinglebandpseudocolorrenderer.h>

namespace clusterscope {
namespace {

std::unique_ptr<QgsColorRampShader> fadingRamp(double maximum, Ramp ramp) {
    QList<QgsColorRampShader::ColorRampItem> items;
    for (const double share : {0.0, 0.05, 1.0 / 6, 2.0 / 6, 3.0 / 6, 4.0 / 6, 5.0 / 6, 1.0}) {
        const QColor colour = palette::faded(colourAt(ramp, share), std::min(20 * share, 0.9));
        items << QgsColorRampShader::ColorRampItem(share * maximum, colour, numberText(share * maximum, 3));
    }
    auto shader = std::make_unique<QgsColorRampShader>(0, maximum);
    shader->setColorRampItemList(items);
    shader->setSourceColorRamp(shader->createColorRamp());
    auto legend = std::make_unique<QgsColorRampLegendNodeSettings>();
    legend->setMinimumLabel(items.first().label);
    legend->setMaximumLabel(items.last().label);
    shader->setLegendSettings(legend.release());
    return shader;
}

} // namespace

RasterStyle densityStyle(double maximum, Ramp ramp) {
    return [top = maximum > 0 ? maximum : 1, ramp](QgsRasterLayer& layer) {
        auto shader = std::make_unique<QgsRasterShader>(0, top);
        shader->setRasterShaderFunction(fadingRamp(top, ramp).release());
        auto renderer = std::make_unique<QgsSingleBandPseudoColorRenderer>(layer.dataProvider(), 1, shader.release());
        renderer->setClassificationMin(0);
        renderer->setClassificationMax(top);
        layer.setRenderer(renderer.release());
        showLegend(layer);
        putUnderOverlays(layer);
    };
}

} // namespace clusterscope
