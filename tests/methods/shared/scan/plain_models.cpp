#include "tests/methods/shared/scan/plain_models.h"

#include "methods/shared/scan/baseline.h"

#include <boost/math/tools/minima.hpp>

namespace clusterscope::test {
namespace {

using InWindow = std::vector<bool>;

double xLogXOver(double x, double y) {
    return x > 0 ? x * std::log(x / y) : 0;
}

double sumWhere(const std::vector<double>& values, const std::function<bool(std::size_t)>& holds) {
    double sum = 0;
    for (std::size_t cell = 0; cell < values.size(); ++cell)
        sum += holds(cell) ? values[cell] : 0;
    return sum;
}

double sumInside(const std::vector<double>& values, const InWindow& inside) {
    return sumWhere(values, [&](std::size_t cell) { return inside[cell]; });
}

/// Scales the cells of each group to its cases.
void scaleByGroup(std::vector<double>& expected, const AreaCounts& counts,
                  const std::function<std::size_t(std::size_t)>& groupOf) {
    const std::vector<double> before = expected;
    for (std::size_t cell = 0; cell < expected.size(); ++cell) {
        const auto isAlike = [&](std::size_t other) { return groupOf(other) == groupOf(cell); };
        expected[cell] *= before[cell] > 0 ? sumWhere(counts.cases, isAlike) / sumWhere(before, isAlike) : 0;
    }
}

void fitTrendBySearch(std::vector<double>& expected, const AreaCounts& counts, bool isQuadratic) {
    const auto with = [&](double linear, double square) {
        std::vector<double> fitted = expected;
        for (std::size_t cell = 0; cell < fitted.size(); ++cell) {
            const double time = static_cast<double>(counts.periodOf(cell)) / static_cast<double>(counts.periods) - 0.5;
            fitted[cell] *= std::exp(linear * time + square * time * time);
        }
        return fitted;
    };
    const auto bestLinear = [&](double square) {
        const auto misfit = [&](double linear) {
            const std::vector<double> fitted = with(linear, square);
            const double scale = totalOf(counts.cases) / totalOf(fitted);
            double sum = 0;
            for (std::size_t cell = 0; cell < fitted.size(); ++cell)
                sum += xLogXOver(counts.cases[cell], fitted[cell] * scale);
            return sum;
        };
        return boost::math::tools::brent_find_minima(misfit, -20.0, 20.0, 30);
    };
    const auto misfit = [&](double square) { return bestLinear(square).second; };
    const double square = isQuadratic ? boost::math::tools::brent_find_minima(misfit, -20.0, 20.0, 30).first : 0;
    expected = with(bestLinear(square).first, square);
}

std::vector<double> marginProducts(const AreaCounts& counts, bool byWeekday) {
    std::vector<double> expected(counts.cellCount());
    for (const AreaCounts& part : counts.parts.empty() ? std::vector{counts} : counts.parts) {
        for (std::size_t cell = 0; cell < expected.size(); ++cell) {
            const auto isAlike = [&](std::size_t other) {
                return !byWeekday || counts.periodOf(other) % 7 == counts.periodOf(cell) % 7;
            };
            const double ofArea = sumWhere(part.cases, [&](std::size_t other) {
                return isAlike(other) && counts.areaOf(other) == counts.areaOf(cell);
            });
            const double ofPeriod = sumWhere(
                part.cases, [&](std::size_t other) { return counts.periodOf(other) == counts.periodOf(cell); });
            expected[cell] += ofPeriod > 0 ? ofArea * ofPeriod / sumWhere(part.cases, isAlike) : 0;
        }
    }
    return expected;
}

/// What one data set says of a window.
struct SetVerdict {
    double high = 0;
    double low = 0;
    double cases = 0;
    double expected = 0;
    double total = 0;
};

SetVerdict poissonVerdict(double cases, double expected, double total) {
    const double ratio = expected > 0 && expected < total - 1e-9
                             ? xLogXOver(cases, expected) + xLogXOver(total - cases, total - expected)
                             : 0;
    return {cases > expected ? ratio : 0, cases < expected ? ratio : 0, cases, expected, total};
}

/// `during` is the map that the window is compared with.
SetVerdict countVerdict(const AreaCounts& set, const std::vector<double>& expected, const InWindow& inside,
                        const InWindow& during, ScanModel model) {
    const double cases = sumInside(set.cases, inside);
    const double total = sumInside(set.cases, during);
    if (model != ScanModel::Bernoulli)
        return poissonVerdict(cases, sumInside(expected, inside), total);
    const auto fit = [](double ill, double all) { return xLogXOver(ill, all) + xLogXOver(all - ill, all); };
    const double people = sumInside(set.population, inside);
    const double everyone = sumInside(set.population, during);
    const double ratio = fit(cases, people) + fit(total - cases, everyone - people) - fit(total, everyone);
    const double mean = people * total / everyone;
    return {cases > mean ? ratio : 0, cases < mean ? ratio : 0, cases, mean, total};
}

/// The ordinal model's is the best of all the ways to pool adjacent categories that leave their shares in order.
SetVerdict categoryVerdict(const AreaCounts& set, const InWindow& inside, bool isOrdered) {
    SetVerdict verdict{.cases = sumInside(set.cases, inside)};
    const double all = totalOf(set.cases);
    const unsigned everyCut = (1U << (set.parts.size() - 1)) - 1;
    for (unsigned cuts = isOrdered ? 0 : everyCut; cuts <= everyCut && verdict.cases > 0; ++cuts) {
        std::vector<double> shares;
        double ratio = 0;
        double cases = 0;
        double total = 0;
        for (std::size_t category = 0; category < set.parts.size(); ++category) {
            cases += sumInside(set.parts[category].cases, inside);
            total += totalOf(set.parts[category].cases);
            if (category + 1 < set.parts.size() && (cuts >> category & 1) == 0)
                continue;
            ratio +=
                xLogXOver(cases, verdict.cases) + xLogXOver(total - cases, all - verdict.cases) - xLogXOver(total, all);
            shares.push_back(std::exchange(cases, 0) / std::exchange(total, 0));
        }
        verdict.high = !isOrdered || std::ranges::is_sorted(shares) ? std::max(verdict.high, ratio) : verdict.high;
        verdict.low =
            isOrdered && std::ranges::is_sorted(shares, std::greater()) ? std::max(verdict.low, ratio) : verdict.low;
    }
    return verdict;
}

SetVerdict measuredVerdict(const AreaCounts& set, const InWindow& inside, ScanModel model) {
    const auto sum = [&](int where, const std::function<double(const Measurement&)>& term) {
        double total = 0;
        for (const Measurement& one : set.measurements)
            total += where == 0 || inside[one.cell] == (where > 0) ? term(one) : 0;
        return total;
    };
    if (model == ScanModel::Exponential) {
        const auto event = [](const Measurement& one) { return one.isCensored ? 0 : 1; };
        return poissonVerdict(sum(1, event), sum(0, event) * sum(1, &Measurement::value) / sum(0, &Measurement::value),
                              sum(0, event));
    }
    const auto mean = [&](int where) {
        return sum(where, [](const Measurement& one) { return one.weight * one.value; }) /
               sum(where, &Measurement::weight);
    };
    const auto squares = [&](int where) {
        return sum(where, [centre = mean(where)](const Measurement& one) {
            return one.weight * std::pow(one.value - centre, 2);
        });
    };
    const double ratio =
        static_cast<double>(set.measurements.size()) / 2 * std::log(squares(0) / (squares(1) + squares(-1)));
    return {mean(1) > mean(-1) ? ratio : 0, mean(1) < mean(-1) ? ratio : 0, sumInside(set.cases, inside)};
}

class PlainModel {
public:
    PlainModel(ScanKind kind, const ScanMap& map, const ScanSettings& settings)
        : mKind(kind), mMap(map), mSettings(settings) {
        for (const AreaCounts& set : setsOf(map.counts))
            mExpected.push_back(comparesCounts(settings.model) ? plainExpected(set, settings) : set.cases);
        if (kind < ScanKind::Echelon)
            mWindows = plainWindows(kind, map, settings);
    }

    std::vector<AreaCounts> setsOf(const AreaCounts& counts) const {
        return mSettings.sets == DataSets::One ? std::vector{counts} : counts.parts;
    }

    std::vector<PlainWindow> ranked(const std::vector<AreaCounts>& sets) const {
        std::vector<PlainWindow> windows =
            mKind < ScanKind::Echelon ? mWindows : plainWindows(mKind, mMap, mSettings, levelsOf(sets));
        for (PlainWindow& window : windows)
            window.statistic = window.penalty * statistic(window, sets);
        std::ranges::stable_sort(windows, std::greater(), &PlainWindow::statistic);
        return windows;
    }

private:
    std::vector<double> levelsOf(const std::vector<AreaCounts>& sets) const {
        std::vector<double> above(mMap.counts.cellCount());
        std::vector<double> below = above;
        for (std::size_t index = 0; index < sets.size(); ++index) {
            const AreaCounts& set = sets[index];
            for (const Measurement& one : set.measurements) {
                above[one.cell] += mSettings.model == ScanModel::Normal ? one.weight * one.value
                                   : one.isCensored                     ? 0
                                                                        : 1;
                below[one.cell] += mSettings.model == ScanModel::Normal ? one.weight : one.value;
            }
            for (std::size_t cell = 0; cell < above.size() && set.measurements.empty(); ++cell) {
                below[cell] += mExpected[index][cell];
                above[cell] += comparesCounts(mSettings.model) ? set.cases[cell] : 0;
                double lower = 0;
                for (const AreaCounts& category :
                     comparesCounts(mSettings.model) ? std::span<const AreaCounts>() : set.parts) {
                    above[cell] += category.cases[cell] * (lower + totalOf(category.cases) / 2);
                    lower += totalOf(category.cases);
                }
            }
        }
        std::ranges::transform(above, below, above.begin(),
                               [](double sum, double size) { return size > 0 ? sum / size : 0; });
        return above;
    }

    double statistic(const PlainWindow& window, const std::vector<AreaCounts>& sets) const {
        const AreaCounts& counts = mMap.counts;
        const ScanModel model = mSettings.model;
        InWindow inside(counts.cellCount());
        for (const std::uint32_t cell : window.cells)
            inside[cell] = true;
        InWindow during(counts.cellCount(), true);
        const PeriodRun run{counts.periodOf(window.cells.front()), counts.periodOf(window.cells.back())};
        for (std::size_t cell = 0; cell < during.size() && mKind < ScanKind::Echelon; ++cell)
            during[cell] = mSettings.adjustments.trend != TimeTrend::Stratified || run.holds(counts.periodOf(cell));
        std::vector<SetVerdict> verdicts;
        for (std::size_t set = 0; set < sets.size(); ++set)
            verdicts.push_back(comparesCounts(model) ? countVerdict(sets[set], mExpected[set], inside, during, model)
                               : model >= ScanModel::Exponential
                                   ? measuredVerdict(sets[set], inside, model)
                                   : categoryVerdict(sets[set], inside, model == ScanModel::Ordinal));
        const auto isSought = [&](ScanDirection other) { return mSettings.direction != other && window.side != other; };
        return std::max(isSought(ScanDirection::Low) || model == ScanModel::Multinomial ? ofSide(verdicts, true) : 0,
                        isSought(ScanDirection::High) ? ofSide(verdicts, false) : 0);
    }

    double ofSide(const std::vector<SetVerdict>& verdicts, bool isHigh) const {
        SetVerdict sum;
        for (const SetVerdict& one : verdicts) {
            sum.high += (isHigh ? one.high : one.low) -
                        (mSettings.sets == DataSets::Adjusted ? (isHigh ? one.low : one.high) : 0);
            if ((isHigh ? one.high : one.low) > 0)
                sum = {sum.high, 0, sum.cases + one.cases, sum.expected + one.expected, sum.total + one.total};
        }
        const ScanRestrictions& limits = mSettings.restrictions;
        const bool hasLeast = mKind <= ScanKind::Prospective && mSettings.model != ScanModel::Multinomial;
        const double outside =
            mSettings.model > ScanModel::Bernoulli ? 1 : (sum.total - sum.cases) / (sum.total - sum.expected);
        const double risk = sum.cases / sum.expected / outside;
        const bool fails =
            isHigh ? sum.cases < limits.leastHighCases.value_or(hasLeast ? 2 : 0) || risk < limits.leastHighRisk
                   : sum.cases < limits.leastLowCases || risk > limits.mostLowRisk;
        return fails ? 0 : std::max(sum.high, 0.0);
    }

    ScanKind mKind;
    const ScanMap& mMap;
    ScanSettings mSettings;
    /// For each data set.
    std::vector<std::vector<double>> mExpected;
    std::vector<PlainWindow> mWindows;
};

/// Counts come from the real sampler, which has tests of its own. Observations change cells.
AreaCounts plainReplicate(AreaCounts set, ScanSettings settings, Random& random) {
    if (comparesCounts(settings.model)) {
        settings.sets = DataSets::One;
        const ScanHypothesis hypothesis(settings);
        std::vector<std::int32_t> cases(set.cellCount());
        hypothesis.adjustment->sampler(set, hypothesis.expected(set), settings.simulation, {})->draw(random, cases);
        set.cases.assign(cases.begin(), cases.end());
        return set;
    }
    std::vector<std::uint32_t> cells;
    for (const Measurement& one : set.measurements)
        cells.push_back(one.cell);
    for (const AreaCounts& category : set.parts)
        for (std::uint32_t cell = 0; cell < set.cellCount(); ++cell)
            cells.insert(cells.end(), static_cast<std::size_t>(category.cases[cell]), cell);
    random.shuffle(std::span(cells));
    auto next = cells.begin();
    for (Measurement& one : set.measurements)
        one.cell = *next++;
    for (AreaCounts& category : set.parts) {
        const auto end = next + std::lround(totalOf(category.cases));
        std::ranges::fill(category.cases, 0);
        for (; next != end; ++next)
            ++category.cases[*next];
    }
    return set;
}

} // namespace

std::vector<double> plainExpected(const AreaCounts& counts, const ScanSettings& settings) {
    const ScanAdjustments& asked = settings.adjustments;
    if (settings.model == ScanModel::Permutation)
        return marginProducts(counts, asked.forWeekdays);
    std::vector<double> expected = counts.expected;
    const auto periodOf = [&](std::size_t cell) { return counts.periodOf(cell); };
    for (std::size_t cell = 0; cell < expected.size() && asked.trend == TimeTrend::Given; ++cell)
        expected[cell] *= std::pow(asked.growth, static_cast<double>(periodOf(cell)));
    if (asked.trend == TimeTrend::Linear || asked.trend == TimeTrend::Quadratic)
        fitTrendBySearch(expected, counts, asked.trend == TimeTrend::Quadratic);
    if (asked.trend == TimeTrend::EachPeriod)
        scaleByGroup(expected, counts, periodOf);
    if (asked.forPlace)
        scaleByGroup(expected, counts, [&](std::size_t cell) { return counts.areaOf(cell); });
    if (asked.forWeekdays && settings.model == ScanModel::Poisson)
        scaleByGroup(expected, counts, [&](std::size_t cell) { return periodOf(cell) % 7; });
    scaleByGroup(expected, counts,
                 [&](std::size_t cell) { return asked.trend == TimeTrend::Stratified ? periodOf(cell) : 0; });
    return expected;
}

std::vector<PlainWindow> plainRanking(ScanKind kind, const ScanMap& map, const ScanSettings& settings) {
    const PlainModel model(kind, map, settings);
    return model.ranked(model.setsOf(map.counts));
}

std::vector<double> plainModelMaxima(ScanKind kind, const ScanMap& map, const ScanSettings& settings) {
    const PlainModel model(kind, map, settings);
    std::vector<double> maxima;
    for (int replicate = 0; replicate < settings.simulation.count; ++replicate) {
        Random random = settings.simulation.stream(replicate);
        std::vector<AreaCounts> sets = model.setsOf(map.counts);
        for (AreaCounts& set : sets)
            set = plainReplicate(set, settings, random);
        maxima.push_back(model.ranked(sets).front().statistic);
    }
    return maxima;
}

} // namespace clusterscope::test
