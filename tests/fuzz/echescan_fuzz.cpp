#include "io/formats/neighbours/echescan.h"
#include "tests/fuzz/fuzz.h"

using namespace clusterscope;

// The text as each of the three files, the last two for three areas.
int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const QString text = fuzz::textOf(data, size);
    fuzz::parsesOrRefuses([&] {
        const NeighbourList list = parseEcheScanNeighbours(text);
        fuzz::require(list.ids.size() == list.graph.size(), "every area has a name");
    });
    fuzz::parsesOrRefuses([&] { fuzz::require(parseEcheScanValues(text, 3).size() == 3, "every area has a value"); });
    fuzz::parsesOrRefuses([&] {
        const EcheScanCounts counts = parseEcheScanCounts(text, 3);
        for (std::size_t area = 0; area < 3; ++area)
            fuzz::require(!(counts.cases.at(area) < 0 || counts.expected.at(area) < 0), "no count is negative");
    });
    return 0;
}
