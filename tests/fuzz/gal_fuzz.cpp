#include "io/formats/neighbours/gal.h"
#include "tests/fuzz/fuzz.h"

#include <algorithm>

using namespace clusterscope;

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const QString text = fuzz::textOf(data, size);
    looksLikeGal(text);
    NeighbourList list;
    QByteArray written;
    fuzz::parsesOrRefuses([&] {
        list = looksLikeGwt(text) ? parseGwt(text) : parseGal(text);
        written = galOf(list, "layer");
    });
    if (!written.isEmpty()) {
        const Graph graph = parseGal(QString::fromUtf8(written)).graph;
        fuzz::require(graph.size() == list.graph.size(), "a written file has every area");
        for (std::size_t area = 0; area < graph.size(); ++area)
            fuzz::require(std::ranges::equal(graph.neighbours(area), list.graph.neighbours(area)), "and every link");
    }
    return 0;
}
