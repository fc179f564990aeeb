#include "ui/styles/echelon_style.h"

#include "ui/styles/cluster_styles.h"
#include "ui/styles/raster_styles.h"

#include <qgscolorrampshader.h>

#include <cmath>

namespace clusterscope {
namespace {

using EchelonClass = QgsColorRampShader::ColorRampItem;

EchelonClass echelonClass(const QString& kind, std::size_t first, std::size_t last, const QColor& colour) {
    return {static_cast<double>(last), colour,
            first == last ? QString("%1 %2").arg(kind).arg(first)
                          : QString("%1s %2 to %3").arg(kind).arg(first).arg(last)};
}

/// A class for each run of peaks that stand out, or do not. A legend has room for only a few of those that do.
QList<EchelonClass> peakClasses(const EchelonTree& tree) {
    const std::vector<PeakRelief> reliefs = reliefOfPeaks(tree);
    std::vector<std::size_t> leading;
    for (std::size_t peak = 0; peak < reliefs.size(); ++peak)
        if (!reliefs[peak].isMinor)
            leading.push_back(peak);
    std::ranges::stable_sort(leading, std::greater(), [&](std::size_t peak) { return reliefs[peak].prominence; });
    leading.resize(std::min(leading.size(), clustersNamed));
    const auto leads = [&](std::size_t peak) { return std::ranges::count(leading, peak) > 0; };

    QList<EchelonClass> classes;
    for (std::size_t first = 0, peak = 0; peak < reliefs.size(); ++peak)
        if (peak + 1 == reliefs.size() || leads(peak + 1) != leads(peak))
            classes << echelonClass(leads(peak) ? "Peak" : "Lesser peak", std::exchange(first, peak + 1) + 1, peak + 1,
                                    leads(peak) ? palette::red : minorPeakColour);
    return classes;
}

QList<EchelonClass> foundationClasses(std::size_t peaks, std::size_t count) {
    const std::size_t steps = std::min<std::size_t>(count, 4);
    QList<EchelonClass> classes;
    for (std::size_t step = 0; step < steps; ++step) {
        const double share = static_cast<double>(step) / std::max(static_cast<double>(steps) - 1, 1.0);
        classes << echelonClass("Foundation", peaks + step * count / steps + 1, peaks + (step + 1) * count / steps,
                                colourAt(Ramp::Blues, std::lerp(0.5, 0.0, share)));
    }
    return classes;
}

} // namespace

RasterStyle echelonRasterStyle(const EchelonTree& tree) {
    return [last = static_cast<double>(tree.size()),
            classes = peakClasses(tree) +
                      foundationClasses(tree.peakCount(), tree.size() - tree.peakCount())](QgsRasterLayer& layer) {
        auto ramp = std::make_unique<QgsColorRampShader>(1, last);
        ramp->setColorRampType("DISCRETE");
        ramp->setColorRampItemList(classes);
        installRamp(layer, std::move(ramp));
    };
}

VectorStyle echelonKindStyle() {
    return categoryStyle("if({minor} = 1, 'minor', {kind})", {{"peak", "Peak", palette::red},
                                                              {"minor", "Minor peak", minorPeakColour},
                                                              {"foundation", "Foundation", colourAt(Ramp::Blues, 0.2)},
                                                              {{}, "No value", palette::silver}});
}

VectorStyle peakOutlineStyle() {
    return labelledStyle(categoryStyle("minor", {{0, "Peak", palette::ink, 0.5, true},
                                                 {1, "Minor peak", palette::faded(palette::grey, 0.5), 0.1, true}}),
                         "if({minor} = 0 AND {echelon} <= 100, {echelon}, NULL)");
}

} // namespace clusterscope
