#include "io/formats/values/numbers.h"
#include "tests/fuzz/fuzz.h"

#include <QStringList>

#include <cmath>

using namespace clusterscope;

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    std::vector<double> numbers;
    fuzz::parsesOrRefuses([&] { numbers = parseNumberList(fuzz::textOf(data, size), "List"); });
    QStringList written;
    for (const double number : numbers) {
        fuzz::require(std::isfinite(number), "numbers are finite");
        written << QString::number(number, 'g', 17);
    }
    fuzz::require(parseNumberList(written.join(", "), "List") == numbers, "a list reads back as it was written");
    return 0;
}
