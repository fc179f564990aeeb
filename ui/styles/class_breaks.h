#pragma once

#include <span>
#include <vector>

namespace clusterscope {

enum class ClassMethod { Quantile, Equal, NaturalBreaks, Pretty, AboutOne };

/// The ends of about `count` classes, ascending, the same as QGIS's methods give; pass them to sequentialClasses or
/// divergingClasses. Values that are not finite are left out, and ties can leave fewer classes, or none without values.
/// Natural breaks of more than 3,000 values are those of 3,000 evenly spaced quantiles, so they are repeatable.
/// Pretty classes may be narrower than a millionth, or a millionth of the values, where QGIS gives up.
/// AboutOne, for ratios, does not look at the values: an odd number of open-ended classes, each break with its inverse.
std::vector<double> classBreaks(std::span<const double> values, ClassMethod method, int count);

} // namespace clusterscope
