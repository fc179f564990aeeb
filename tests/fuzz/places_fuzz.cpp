#include "io/formats/values/angles.h"
#include "tests/fuzz/fuzz.h"

#include <cmath>

using namespace clusterscope;

// One cell.
int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const QString cell = fuzz::textOf(data, size);
    if (const std::optional<double> angle = parseAngle(cell))
        fuzz::require(std::isfinite(*angle), "an angle is finite");
    if (const std::optional<WrittenPlace> place = parsePlace(cell))
        fuzz::require(std::isfinite(place->point.x) && std::isfinite(place->point.y), "a place is finite");
    return 0;
}
