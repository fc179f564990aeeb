#include "ui/styles/class_breaks.h"

#include <qgsclassificationequalinterval.h>
#include <qgsclassificationjenks.h>
#include <qgsclassificationprettybreaks.h>
#include <qgsclassificationquantile.h>

#include <algorithm>
#include <array>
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
    case ClassMethod::AboutOne:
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

std::vector<double> breaksAboutOne(int count) {
    const std::array<std::vector<double>, 5> ladders{
        {{1.25}, {1.25, 2}, {1.2, 1.5, 2}, {1.1, 1.25, 1.5, 2}, {1.1, 1.25, 1.5, 2, 4}}};
    constexpr double endless = std::numeric_limits<double>::infinity();
    std::vector<double> breaks{-endless, endless};
    for (const double step : ladders[std::clamp(count / 2, 1, 5) - 1])
        breaks.insert(breaks.end(), {1 / step, step});
    std::ranges::sort(breaks);
    return breaks;
}

} // namespace

std::vector<double> classBreaks(std::span<const double> values, ClassMethod method, int count) {
    if (method == ClassMethod::AboutOne)
        return breaksAboutOne(count);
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
