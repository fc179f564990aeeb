#include "ui/styles/class_breaks.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>
#include <limits>

namespace clusterscope {
namespace {

std::vector<double> equalIntervalBreaks(double least, double most, int count) {
    const double width = (most - least) / count;
    std::vector<double> breaks;
    for (int i = 1; i < count; ++i)
        breaks.push_back((breaks.empty() ? least : breaks.back()) + width);
    return breaks;
}

/// Quantiles by linear interpolation, which is definition 7 of Hyndman and Fan (1996).
std::vector<double> quantileBreaks(const std::vector<double>& sorted, int count) {
    std::vector<double> breaks;
    for (int i = 1; i < count; ++i) {
        const double place = static_cast<double>(i) / count * static_cast<double>(sorted.size() - 1);
        const auto below = static_cast<std::size_t>(place);
        const double share = place - static_cast<double>(below);
        breaks.push_back((1 - share) * sorted[below] + share * sorted[below + 1]);
    }
    return breaks;
}

std::vector<double> evenSample(const std::vector<double>& sorted, std::size_t most) {
    std::vector<double> sample(std::min(sorted.size(), most));
    for (std::size_t i = 0; i < sample.size(); ++i)
        sample[i] = sorted[i * (sorted.size() - 1) / (sample.size() - 1)];
    return sample;
}

/// Jenks's natural breaks: the classes with the least sum of squares about their means, by the dynamic programme of
/// Fisher (1958). Each break is the largest value of its class.
std::vector<double> naturalBreaks(const std::vector<double>& sorted, std::size_t count) {
    if (count >= sorted.size())
        return sorted;
    struct Partition {
        double squares = std::numeric_limits<double>::infinity();
        std::size_t lastClassStart = 0;
    };
    // best[n][k] is the best partition of the first n values into k classes.
    std::vector best(sorted.size() + 1, std::vector<Partition>(count + 1));
    best[0][0].squares = 0;
    // Classes that are left over when only one value remains stay empty.
    std::fill(best[1].begin() + 1, best[1].end(), Partition{0, 0});
    for (std::size_t end = 2; end <= sorted.size(); ++end) {
        double sum = 0;
        double sumOfSquares = 0;
        for (std::size_t start = end; start-- > 0;) {
            sum += sorted[start];
            sumOfSquares += sorted[start] * sorted[start];
            const double within = sumOfSquares - sum * sum / static_cast<double>(end - start);
            for (std::size_t k = 1; k <= count; ++k)
                if (const double squares = best[start][k - 1].squares + within; squares <= best[end][k].squares)
                    best[end][k] = {squares, start};
        }
    }
    // To agree with QGIS, the value at each break is left out when the classes below it are chosen. So the lower
    // breaks need not be the best ones.
    std::vector<double> breaks;
    for (std::size_t end = sorted.size(), k = count; k > 1; --k) {
        end = std::max<std::size_t>(best[end][k].lastClassStart, 1) - 1;
        breaks.insert(breaks.begin(), sorted[end]);
    }
    return breaks;
}

/// The multiples of 1, 2 or 5 times a power of ten, chosen as R's pretty() documents, with its bias to larger units.
std::vector<double> prettyBreaks(double least, double most, int count) {
    const double width = (most - least) / count;
    if (!std::isnormal(width))
        return {};
    const double power = std::pow(10.0, std::floor(std::log10(width)));
    double unit = power;
    for (const auto& [multiple, bias] : {std::pair{2, 1.5}, {5, 2.75}, {10, 1.5}})
        if (multiple * power - width < bias * (width - unit))
            unit = multiple * power;
    const double first = std::floor(least / unit + 1e-7);
    const double steps = std::ceil(most / unit - 1e-7) - first;
    std::vector<double> breaks;
    for (int step = 1; step < steps; ++step)
        breaks.push_back(first * unit + step * unit);
    return breaks;
}

/// The upper ends of the classes, which may repeat and may leave out the last.
std::vector<double> upperEndsOfClasses(const std::vector<double>& sorted, ClassMethod method, int count) {
    // The time that natural breaks take grows with the square of the number of values.
    constexpr std::size_t mostForNaturalBreaks = 3000;
    switch (method) {
    case ClassMethod::Equal:
        return equalIntervalBreaks(sorted.front(), sorted.back(), count);
    case ClassMethod::NaturalBreaks:
        return naturalBreaks(evenSample(sorted, mostForNaturalBreaks), count);
    case ClassMethod::Pretty:
        return prettyBreaks(sorted.front(), sorted.back(), count);
    case ClassMethod::Quantile:
    case ClassMethod::AboutOne:
        break;
    }
    return quantileBreaks(sorted, count);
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

    std::vector<double> breaks{sorted.front()};
    for (const double end : upperEndsOfClasses(sorted, method, std::max(count, 1))) {
        // A first class may hold the least value alone, as when many areas have no cases.
        const bool isNew = breaks.size() == 1 || end > breaks.back();
        if (isNew && end >= sorted.front() && end < sorted.back())
            breaks.push_back(end);
    }
    breaks.push_back(sorted.back());
    return breaks;
}

} // namespace clusterscope
