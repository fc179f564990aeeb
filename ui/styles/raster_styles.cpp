#include "ui/styles/raster_styles.h"

#include "io/wording/number_text.h"

#include <qgscolorramplegendnodesettings.h>
#include <qgscolorrampshader.h>
#include <qgsrasterlayer.h>
#include <qgsrastershader.h>
#include <qgssinglebandpseudocolorrenderer.h>

namespace clusterscope {
namespace {

std::unique_ptr<QgsColorRampShader> fadingRamp(double maximum, const QString& topLabel) {
    QList<QgsColorRampShader::ColorRampItem> items;
    for (const double share : {0.0, 0.05, 1.0 / 6, 2.0 / 6, 3.0 / 6, 4.0 / 6, 5.0 / 6, 1.0}) {
        const QColor colour = palette::faded(colourAt(Ramp::Heat, share), std::min(20 * share, 0.9));
        items << QgsColorRampShader::ColorRampItem(share * maximum, colour, numberText(share * maximum, 3));
    }
    auto shader = std::make_unique<QgsColorRampShader>(0, maximum);
    shader->setColorRampItemList(items);
    shader->setSourceColorRamp(shader->createColorRamp());
    auto legend = std::make_unique<QgsColorRampLegendNodeSettings>();
    legend->setMinimumLabel(items.first().label);
    legend->setMaximumLabel(topLabel);
    shader->setLegendSettings(legend.release());
    return shader;
}

} // namespace

void installRamp(QgsRasterLayer& layer, std::unique_ptr<QgsColorRampShader> ramp) {
    const double low = ramp->minimumValue();
    const double high = ramp->maximumValue();
    auto shader = std::make_unique<QgsRasterShader>(low, high);
    shader->setRasterShaderFunction(ramp.release());
    auto renderer = std::make_unique<QgsSingleBandPseudoColorRenderer>(layer.dataProvider(), 1, shader.release());
    renderer->setClassificationMin(low);
    renderer->setClassificationMax(high);
    layer.setRenderer(renderer.release());
    // Cases, rivers and borders under it then stay as dark as they are.
    layer.setBlendMode(QPainter::CompositionMode_Multiply);
    setStacking(layer, Stacking::Surface);
}

RasterStyle densityStyle(double top, double peak, const QString& units) {
    const QString label = numberText(top, 3) + (top < peak ? " or more " : " ") + units;
    return [=](QgsRasterLayer& layer) { installRamp(layer, fadingRamp(top > 0 ? top : 1, label)); };
}

RasterStyle riskStyle(RiskScale scale) {
    return [=](QgsRasterLayer& layer) {
        const ColourClasses classes = riskClasses();
        QList<QgsColorRampShader::ColorRampItem> items;
        for (std::size_t i = 0; i < classes.colours.size(); ++i) {
            const double top = classes.breaks[i + 1];
            items << QgsColorRampShader::ColorRampItem(scale == RiskScale::Ratio ? top : std::log(top),
                                                       palette::faded(classes.colours[i], 0.75),
                                                       classes.label(i) + " × the average risk");
        }
        auto ramp = std::make_unique<QgsColorRampShader>(items.first().value, items[items.size() - 2].value);
        ramp->setColorRampType(QStringLiteral("DISCRETE"));
        ramp->setColorRampItemList(items);
        installRamp(layer, std::move(ramp));
    };
}

} // namespace clusterscope
