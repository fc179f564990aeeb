#include "io/formats/satscan/satscan.h"
#include "tests/fuzz/fuzz.h"

#include <cmath>

using namespace clusterscope;

// The files of coordinates, cases, controls and population, with "~" between them.
int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const QString text = fuzz::textOf(data, size);
    const auto file = [&](int index) { return SaTScanFile{text.section('~', index, index)}; };
    fuzz::parsesOrRefuses([&] {
        const SaTScanData parsed = parseSaTScan({file(0), file(1), file(2), file(3)});
        for (const Column& column : parsed.locations.columns()) {
            fuzz::require(column.size() == parsed.coordinates.size(), "every location has a row");
            if (const auto* counts = std::get_if<std::vector<double>>(&column.values))
                for (const double count : *counts)
                    fuzz::require(!(count < 0) && !std::isinf(count), "no count is negative or infinite");
        }
    });
    return 0;
}
