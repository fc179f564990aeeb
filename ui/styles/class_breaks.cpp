#include "ui/styles/class_breaks.h"

#include <qgsclassificationequalinterval.h>
#include <qgsclassificationjenks.h>
#include <qgsclassificationprettybreaks.h>
#include <qgsclassificationquantile.h>

#include <algorithm>
#include <cmath>
#include <memory>

namespace clusterscope {
namespace {

std::unique_ptr<QgsClassificationMethod> classifierFor(ClassMethod method) {
    switch (method) {
    case ClassMethod::Equal:
        return std::make_unique<QgsClassificationEqualInterval>();
    case ClassMethod::NaturalBreaks:
        return std::make_unique<QgsClassificationJenks>();
    case ClassMethod::Pretty:
        return std::make_unique<QgsClassificationPrettyBreaks>();
    case ClassMethod::Quantile:
        break;
    }
    return std::make_unique<QgsClassificationQuantile>();
}

QList<double> evenSample(const std::vector<double>& sorted, std::size_t most) {
    const std::size_t size = std::min(sorted.size(), most);
    QList<double> sample;
    for (std::size_t i = 0; i < size; ++i)
        sample << sorted[i * (sorted.size() - 1) / (size - 1)];
    return sample;
}

} // namespace

std::vector<double> classBreaks(std::span<const double> values, ClassMethod method, int count) {
    std::vector<double> sorted;
    std::ranges::copy_if(values, std::back_inserter(sorted), [](double value) { return std::isfinite(value); });
    std::ranges::sort(sorted);
    if (sorted.empty())
        return {};
    if (sorted.front() == sorted.back())
        return {sorted.front(), sorted.back()};

    // Past this size QGIS would draw a random sample of its own.
    constexpr std::size_t mostForNaturalBreaks = 3000;
    const auto sample = evenSample(sorted, method == ClassMethod::NaturalBreaks ? mostForNaturalBreaks : sorted.size());
    std::vector<double> breaks{sorted.front()};
    for (const QgsClassificationRange& range : classifierFor(method)->classes(sample, count)) {
        // A first class may hold the least value alone, as when many areas have no cases.
        const bool isNew = breaks.size() == 1 || range.upperBound() > breaks.back();
        if (isNew && range.upperBound() >= sorted.front() && range.upperBound() < sorted.back())
            breaks.push_back(range.upperBound());
    }
    breaks.push_back(sorted.back());
    return breaks;
}

} // namespace clusterscope
