#include "ui/styles/echelon_style.h"

#include "ui/charts/palette.h"
#include "ui/styles/stacking.h"

#include <qgscolorrampshader.h>
#include <qgsrasterlayer.h>
#include <qgsrastershader.h>
#include <qgssinglebandpseudocolorrenderer.h>

#include <cmath>

namespace clusterscope {
namespace {

using EchelonClasses = QList<QgsColorRampShader::ColorRampItem>;

/// Up to six classes for the `count` numbers that follow `before`, along a ramp from `darkest` to `palest`.
EchelonClasses echelonClasses(const QString& kind, std::size_t before, std::size_t count, Ramp ramp, double darkest,
                              double palest) {
    const std::size_t steps = std::min<std::size_t>(count, 6);
    EchelonClasses classes;
    for (std::size_t step = 0; step < steps; ++step) {
        const std::size_t first = before + step * count / steps + 1;
        const std::size_t last = before + (step + 1) * count / steps;
        const double share = static_cast<double>(step) / std::max(static_cast<double>(steps) - 1, 1.0);
        classes << QgsColorRampShader::ColorRampItem(
            static_cast<double>(last), colourAt(ramp, std::lerp(darkest, palest, share)),
            first == last ? QString("%1 %2").arg(kind).arg(first)
                          : QString("%1s %2 to %3").arg(kind).arg(first).arg(last));
    }
    return classes;
}

} // namespace

RasterStyle echelonRasterStyle(std::size_t peaks, std::size_t echelons) {
    return [=](QgsRasterLayer& layer) {
        const auto last = static_cast<double>(echelons);
        auto ramp = std::make_unique<QgsColorRampShader>(1, last);
        ramp->setColorRampType("DISCRETE");
        ramp->setColorRampItemList(echelonClasses("Peak", 0, peaks, Ramp::Heat, 1, 0.25) +
                                   echelonClasses("Foundation", peaks, echelons - peaks, Ramp::Blues, 0.6, 0));
        auto shader = std::make_unique<QgsRasterShader>(1, last);
        shader->setRasterShaderFunction(ramp.release());
        layer.setRenderer(new QgsSingleBandPseudoColorRenderer(layer.dataProvider(), 1, shader.release()));
        showLegend(layer);
    };
}

} // namespace clusterscope
