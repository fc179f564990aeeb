#include "io/formats/gal.h"
#include "tests/fuzz/fuzz.h"

using namespace clusterscope;

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const QString text = fuzz::textOf(data, size);
    looksLikeGal(text);
    NeighbourList list;
    QByteArray written;
    fuzz::parsesOrRefuses([&] {
        list = parseGal(text);
        written = galOf(list, "layer");
    });
    if (!written.isEmpty())
        fuzz::require(galOf(parseGal(QString::fromUtf8(written)), "layer") == written,
                      "a file reads back as it was written");
    return 0;
}
