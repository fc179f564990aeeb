#pragma once

#include "io/layers/geometry_reader.h"
#include "io/layers/sources/raster.h"

/// What the values of a population raster mean.
namespace clusterscope {

/// The ground that a raster covers, to stand in for a study area. Of one that goes round the globe, as that of a
/// country on the 180th meridian does, it is the part where anyone lives; if that is most of the way round, it asks for
/// an area.
GivenArea outlineOf(const RasterSource& raster, int band, const Progress& progress);

/// The square metres that a unit such as "persons/km2" counts people in. Nothing if it is no density.
std::optional<double> groundOfDensityUnit(const QString& unit);

/// No cell on Earth holds as many people as the largest 32-bit integer, so such a value means no data.
inline bool isTooManyForACell(double value) {
    return value >= std::numeric_limits<std::int32_t>::max();
}

/// Watches the cells of the study area for values that can only be, or that may be, an undeclared mark for no data.
class NoDataWatch {
public:
    /// NaN is passed over.
    void add(std::span<const double> values);
    /// Warns of those that can only be that, and refuses the others.
    void report(const RasterSource& raster, Log& log) const;

private:
    std::size_t mNegatives = 0;
    std::size_t mTooMany = 0;
    double mLeast = 0;
    double mLargest = 0;
    std::size_t mAsLarge = 0;
    double mNextLargest = 0;
};

} // namespace clusterscope
