#include "ui/charts/palette.h"

#include "io/wording/translation.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

namespace clusterscope {
namespace {

// ColorBrewer's YlOrRd, Blues and RdBu (Cynthia Brewer), and viridis (van der Walt and Smith).
constexpr std::array<QRgb, 7> heatStops{0xffffb2, 0xfed976, 0xfeb24c, 0xfd8d3c, 0xf03b20, 0xbd0026, 0x800026};
constexpr std::array<QRgb, 5> blueStops{0xeff3ff, 0xbdd7e7, 0x6baed6, 0x3182bd, 0x08519c};
constexpr std::array<QRgb, 7> viridisStops{0x440154, 0x443983, 0x31688e, 0x21918c, 0x35b779, 0x90d743, 0xfde725};
constexpr std::array<QRgb, 7> divergingStops{0x2166ac, 0x67a9cf, 0xd1e5f0, 0xf7f7f7, 0xfddbc7, 0xef8a62, 0xb2182b};

std::span<const QRgb> stopsOf(Ramp ramp) {
    switch (ramp) {
    case Ramp::Blues:
        return blueStops;
    case Ramp::Viridis:
        return viridisStops;
    case Ramp::Diverging:
        return divergingStops;
    case Ramp::Heat:
        break;
    }
    return heatStops;
}

/// Falls from 1 for the first rank toward 0, quickly at first so that the top ranks differ most.
double strengthOfRank(std::size_t rank) {
    return std::pow(0.62, static_cast<double>(std::max<std::size_t>(rank, 1) - 1));
}

int digitsToTellApart(const std::vector<double>& values) {
    int digits = 3;
    const auto lookAlike = [&digits](double a, double b) {
        return a != b && numberText(a, digits) == numberText(b, digits);
    };
    while (digits < 15 && std::ranges::adjacent_find(values, lookAlike) != values.end())
        ++digits;
    return digits;
}

} // namespace

QColor palette::series(std::size_t index) {
    // The last three are from Paul Tol's muted set.
    static constexpr std::array<QColor, seriesCount> colours{
        blue, red, green, orange, purple, sky, QColor(51, 34, 136), QColor(153, 153, 51), QColor(136, 34, 85), yellow};
    return colours[index % seriesCount];
}

QColor palette::hotspot(std::size_t rank) {
    return colourAt(Ramp::Heat, 0.2 + 0.63 * strengthOfRank(rank));
}

QColor palette::coldspot(std::size_t rank) {
    return colourAt(Ramp::Blues, 0.3 + 0.7 * strengthOfRank(rank));
}

QColor palette::faded(QColor colour, double opacity) {
    colour.setAlpha(qRound(255 * std::clamp(opacity, 0.0, 1.0)));
    return colour;
}

QColor colourAt(Ramp ramp, double position) {
    if (std::isnan(position))
        return palette::silver;
    const auto stops = stopsOf(ramp);
    const double place = std::clamp(position, 0.0, 1.0) * static_cast<double>(stops.size() - 1);
    const std::size_t below = std::min(static_cast<std::size_t>(place), stops.size() - 2);
    const auto mix = [&](int (*channel)(QRgb)) {
        return qRound(std::lerp(channel(stops[below]), channel(stops[below + 1]), place - static_cast<double>(below)));
    };
    return {mix(qRed), mix(qGreen), mix(qBlue)};
}

QColor ColourClasses::colourOf(double value) const {
    if (std::isnan(value) || colours.empty())
        return palette::silver;
    const auto inner = std::span(breaks).subspan(1, colours.size() - 1);
    return colours[std::ranges::lower_bound(inner, value) - inner.begin()];
}

QString ColourClasses::label(std::size_t index) const {
    const int digits = digitsToTellApart(breaks);
    const double low = breaks[index];
    const double high = breaks[index + 1];
    if (low == high)
        return numberText(low, digits);
    if (index > 0 && low == 0 && breaks[index - 1] == 0 && !std::isinf(high))
        return tr("over 0 to %1", numberText(high, digits));
    if (std::isinf(low))
        return tr("up to %1", numberText(high, digits));
    if (std::isinf(high))
        return tr("over %1", numberText(low, digits));
    // A dash would be taken for a minus sign among negative numbers.
    return breaks.front() < 0 ? rangeText(numberText(low, digits), numberText(high, digits))
                              : tr("%1 – %2", numberText(low, digits), numberText(high, digits));
}

ColourClasses withZeroApart(ColourClasses classes) {
    if (classes.colours.empty())
        return classes;
    classes.breaks.front() = 0;
    if (classes.breaks[1] == 0) {
        classes.colours.front() = palette::zero;
    } else {
        classes.breaks.insert(classes.breaks.begin(), 0);
        classes.colours.insert(classes.colours.begin(), palette::zero);
    }
    return classes;
}

ColourClasses sequentialClasses(std::vector<double> breaks, Ramp ramp) {
    ColourClasses classes{.breaks = std::move(breaks)};
    const int count = static_cast<int>(classes.breaks.size()) - 1;
    for (int i = 0; i < count; ++i)
        classes.colours.push_back(colourAt(ramp, count == 1 ? 0.3 : 0.9 * i / (count - 1)));
    return count > 0 && classes.breaks.front() == 0 ? withZeroApart(classes) : classes;
}

ColourClasses divergingClasses(std::vector<double> breaks, double centre) {
    ColourClasses classes{.breaks = std::move(breaks)};
    const auto& ends = classes.breaks;
    const int count = static_cast<int>(ends.size()) - 1;
    int below = 0;
    int above = 0;
    for (int i = 0; i < count; ++i) {
        const double under = centre - ends[i];
        const double over = ends[i + 1] - centre;
        below += under > 0 && (over <= 0 || (i == 0 && under > 2 * over));
        above += over > 0 && (under <= 0 || (i == count - 1 && over > 2 * under));
    }
    for (int i = 0; i < count; ++i) {
        const int rise = i + 1 - (count - above);
        const double strength = i < below ? -1.0 * (below - i) / below : rise > 0 ? 1.0 * rise / above : 0;
        classes.colours.push_back(colourAt(Ramp::Diverging, 0.5 + strength / 2));
    }
    return classes;
}

ColourClasses riskClasses() {
    constexpr double endless = std::numeric_limits<double>::infinity();
    return divergingClasses({-endless, 0.25, 0.5, 0.8, 1.25, 2, 4, endless}, 1);
}

} // namespace clusterscope
