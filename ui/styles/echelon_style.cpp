#include "ui/styles/echelon_style.h"

#include "io/wording/translation.h"
#include "ui/styles/cluster_styles.h"

#include <algorithm>
#include <cmath>

namespace clusterscope {
namespace {

/// The colour and label of the peaks numbered from `first` to `last`.
RampStop peakStop(std::size_t first, std::size_t last) {
    return {static_cast<double>(last), palette::red,
            first == last ? tr("Peak %1", first) : tr("Peaks %1 to %2", first, last)};
}

RampStop lesserPeakStop(std::size_t first, std::size_t last) {
    return {static_cast<double>(last), minorPeakColour,
            first == last ? tr("Lesser peak %1", first) : tr("Lesser peaks %1 to %2", first, last)};
}

RampStop foundationStop(std::size_t first, std::size_t last, const QColor& colour) {
    return {static_cast<double>(last), colour,
            first == last ? tr("Foundation %1", first) : tr("Foundations %1 to %2", first, last)};
}

/// A class for each run of peaks that stand out, or do not. A legend has room for only a few of those that do.
std::vector<RampStop> peakClasses(const EchelonTree& tree) {
    const std::vector<PeakRelief> reliefs = reliefOfPeaks(tree);
    std::vector<std::size_t> leading;
    for (std::size_t peak = 0; peak < reliefs.size(); ++peak)
        if (!reliefs[peak].isMinor)
            leading.push_back(peak);
    std::ranges::stable_sort(leading, std::greater(), [&](std::size_t peak) { return reliefs[peak].prominence; });
    leading.resize(std::min(leading.size(), clustersNamed));
    const auto leads = [&](std::size_t peak) { return std::ranges::count(leading, peak) > 0; };

    std::vector<RampStop> classes;
    for (std::size_t first = 0, peak = 0; peak < reliefs.size(); ++peak)
        if (peak + 1 == reliefs.size() || leads(peak + 1) != leads(peak))
            classes.push_back((leads(peak) ? peakStop : lesserPeakStop)(std::exchange(first, peak + 1) + 1, peak + 1));
    return classes;
}

std::vector<RampStop> foundationClasses(std::size_t peaks, std::size_t count) {
    const std::size_t steps = std::min<std::size_t>(count, 4);
    std::vector<RampStop> classes;
    for (std::size_t step = 0; step < steps; ++step) {
        const double share = static_cast<double>(step) / std::max(static_cast<double>(steps) - 1, 1.0);
        classes.push_back(foundationStop(peaks + step * count / steps + 1, peaks + (step + 1) * count / steps,
                                         colourAt(Ramp::Blues, std::lerp(0.5, 0.0, share))));
    }
    return classes;
}

} // namespace

RasterStyle echelonRasterStyle(const EchelonTree& tree) {
    RasterStyle style{
        .stops = peakClasses(tree), .isStepped = true, .minimum = 1, .maximum = static_cast<double>(tree.size())};
    std::ranges::copy(foundationClasses(tree.peakCount(), tree.size() - tree.peakCount()),
                      std::back_inserter(style.stops));
    return style;
}

VectorStyle echelonKindStyle() {
    return categoryStyle("if({minor} = 1, 'minor', {kind})",
                         {{"peak", tr("Peak"), palette::red},
                          {"minor", tr("Minor peak"), minorPeakColour},
                          {"foundation", tr("Foundation"), colourAt(Ramp::Blues, 0.2)},
                          {{}, tr("No value"), palette::silver}});
}

VectorStyle peakOutlineStyle() {
    return labelledStyle(categoryStyle("minor", {{0, tr("Peak"), palette::ink, 0.5, true},
                                                 {1, tr("Minor peak"), palette::faded(palette::grey, 0.5), 0.1, true}}),
                         "if({minor} = 0 AND {echelon} <= 100, {echelon}, NULL)");
}

} // namespace clusterscope
