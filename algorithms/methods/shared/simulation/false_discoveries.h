#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <span>
#include <vector>

namespace clusterscope {

/// Sets Benjamini and Hochberg's q-value of each test from its p-value, with all of them as one family. A test whose
/// p-value is NaN is not of the family, and is left as it is.
template <typename Test>
void setQValues(std::span<Test> tests, double Test::*pValue, double Test::*qValue) {
    std::vector<Test*> family;
    for (Test& test : tests)
        if (!std::isnan(test.*pValue))
            family.push_back(&test);
    std::ranges::sort(family, {}, pValue);
    double least = 1;
    for (std::size_t rank = family.size(); rank > 0; --rank) {
        Test& test = *family[rank - 1];
        test.*qValue = least =
            std::min(least, test.*pValue * static_cast<double>(family.size()) / static_cast<double>(rank));
    }
}

} // namespace clusterscope
