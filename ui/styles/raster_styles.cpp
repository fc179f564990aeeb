#include "ui/styles/raster_styles.h"

#include "io/wording/translation.h"

#include <algorithm>
#include <cmath>

namespace clusterscope {

RasterStyle densityStyle(double top, double peak, const QString& units) {
    RasterStyle style{.maximum = top > 0 ? top : 1};
    style.topLabel =
        top < peak ? tr("%1 or more %2", numberText(top, 3), units) : tr("%1 %2", numberText(top, 3), units);
    for (const double share : {0.0, 0.05, 1.0 / 6, 2.0 / 6, 3.0 / 6, 4.0 / 6, 5.0 / 6, 1.0}) {
        const QColor colour = palette::faded(colourAt(Ramp::Heat, share), std::min(20 * share, 0.9));
        style.stops.push_back({share * style.maximum, colour, numberText(share * style.maximum, 3)});
    }
    return style;
}

RasterStyle riskStyle(RiskScale scale) {
    const ColourClasses classes = riskClasses();
    RasterStyle style{.isStepped = true};
    for (std::size_t i = 0; i < classes.colours.size(); ++i) {
        const double top = classes.breaks[i + 1];
        style.stops.push_back({scale == RiskScale::Ratio ? top : std::log(top),
                               palette::faded(classes.colours[i], 0.75),
                               tr("%1 × the average risk", classes.label(i))});
    }
    style.minimum = style.stops.front().value;
    // The last class has no upper end.
    style.maximum = style.stops[style.stops.size() - 2].value;
    return style;
}

} // namespace clusterscope
