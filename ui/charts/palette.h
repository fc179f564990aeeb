#pragma once

#include <QColor>
#include <QString>

#include <cstddef>
#include <vector>

/// Colours that stay apart under the common kinds of colour blindness, shared by charts and layer styles.
namespace clusterscope::palette {

// Okabe and Ito's set.
inline constexpr QColor blue{0, 114, 178};
inline constexpr QColor red{213, 94, 0};
inline constexpr QColor green{0, 158, 115};
inline constexpr QColor orange{230, 159, 0};
inline constexpr QColor purple{204, 121, 167};
inline constexpr QColor sky{86, 180, 233};
inline constexpr QColor yellow{240, 228, 66};

inline constexpr QColor violet{118, 42, 160};
inline constexpr QColor ink{33, 41, 52};
inline constexpr QColor grey{112, 122, 135};
/// Noise, missing values and other things in the background.
inline constexpr QColor silver{190, 195, 202};
inline constexpr QColor paper{238, 240, 243};
/// A count or a rate of exactly 0, which no ramp has.
inline constexpr QColor zero{226, 229, 233};

/// The colour of the index-th series or cluster, from 0. They repeat after seriesCount.
QColor series(std::size_t index);
inline constexpr std::size_t seriesCount = 10;

/// The colour of a hotspot by rank, from 1: the strongest is the darkest.
QColor hotspot(std::size_t rank);
/// The same for a cluster of low rates.
QColor coldspot(std::size_t rank);

/// `colour` at an opacity between 0 and 1.
QColor faded(QColor colour, double opacity);

} // namespace clusterscope::palette

namespace clusterscope {

enum class Ramp { Heat, Blues, Viridis, Diverging };

/// The colour at `position`, from 0 (low) to 1 (high). Diverging runs from blue through white at 0.5 to red.
QColor colourAt(Ramp ramp, double position);

/// Ranges of values, each with a colour. Class i is (breaks[i], breaks[i + 1]]; the first includes its lower end.
struct ColourClasses {
    std::vector<double> breaks;
    std::vector<QColor> colours;

    /// Silver for NaN; values beyond the ends take the end classes.
    QColor colourOf(double value) const;
    /// "0.8 – 1.2", with enough digits to tell the breaks apart. Breaks may be infinite at the ends.
    QString label(std::size_t index) const;
};

/// The same classes, after one for 0 alone. They must be of values that cannot be negative.
ColourClasses withZeroApart(ColourClasses classes);
/// Colours evenly spaced along the ramp. Where the values start at 0, that is a class apart.
ColourClasses sequentialClasses(std::vector<double> breaks, Ramp ramp = Ramp::Heat);
/// Blues below the centre and reds above it, each at full strength in its end class. A class that spans the centre is
/// near white, unless it is an end class that lies mostly on its own side.
ColourClasses divergingClasses(std::vector<double> breaks, double centre);

/// For a ratio of risks: classes that are symmetric about 1, so that half is as blue as double is red.
ColourClasses riskClasses();

} // namespace clusterscope
