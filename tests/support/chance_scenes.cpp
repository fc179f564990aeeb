#include "tests/support/chance_scenes.h"

#include <boost/random/gamma_distribution.hpp>
#include <boost/random/student_t_distribution.hpp>

#include <map>
#include <numeric>

namespace clusterscope::test {
namespace {

constexpr std::uint32_t districtsAcross = 12;
constexpr std::uint32_t districtCount = districtsAcross * districtsAcross;

double gammaAboutOne(double shape, Random& random) {
    return boost::random::gamma_distribution<double>(shape, 1 / shape)(random);
}

} // namespace

Districts::Districts(double meanExpected) {
    Random random(0);
    std::vector<Graph::Link> links;
    for (std::uint32_t area = 0; area < districtCount; ++area) {
        const std::uint32_t row = area / districtsAcross;
        const Point place = Point{area % districtsAcross + 0.5, row + 0.5} * 2000;
        const double fromCity = distance(place * (1.0 / 24'000), {0.35, 0.6});
        mPlaces.points.push_back(place);
        mExpected.push_back(std::exp(0.5 * random.normal()) * (1 + 4 * std::exp(-fromCity * fromCity / 0.04)));
        if (area % districtsAcross > 0)
            links.push_back({area - 1, area});
        if (row > 0)
            links.push_back({area - districtsAcross, area});
    }
    mNeighbours = {districtCount, links};
    const double scale = meanExpected * districtCount / totalOf(mExpected);
    for (double& expected : mExpected)
        expected *= scale;
}

std::vector<std::uint32_t> Districts::nearest(std::uint32_t centre, std::size_t count) const {
    std::vector<std::uint32_t> areas(districtCount);
    std::iota(areas.begin(), areas.end(), 0U);
    std::ranges::stable_sort(
        areas, {}, [&](std::uint32_t area) { return squaredDistance(mPlaces.points[area], mPlaces.points[centre]); });
    areas.resize(count);
    return areas;
}

std::vector<std::uint32_t> Districts::anyNine(Random& random) const {
    return nearest(random.below(districtCount), 9);
}

AreaCounts Districts::blank(std::size_t periods) const {
    AreaCounts counts{districtCount, periods, std::vector<double>(districtCount * periods)};
    for (std::size_t period = 0; period < periods; ++period)
        std::ranges::copy(mExpected, std::back_inserter(counts.expected));
    counts.missing.resize(counts.cellCount());
    return counts;
}

AreaCounts Districts::counts(Random& random, double deviation, bool hasHeavyTails,
                             std::span<const std::uint32_t> raised, double risk) const {
    AreaCounts counts = blank(1);
    for (std::uint32_t area = 0; area < districtCount; ++area) {
        const double score =
            hasHeavyTails ? boost::random::student_t_distribution<double>(5)(random) * std::sqrt(0.6) : random.normal();
        const double own = std::exp(deviation * (score - deviation / 2));
        counts.cases[area] = static_cast<double>(
            random.poisson(mExpected[area] * own * (std::ranges::count(raised, area) > 0 ? risk : 1)));
    }
    return counts;
}

AreaCounts Districts::overTime(std::string_view scene, std::size_t periods, Random& random) const {
    AreaCounts counts = blank(periods);
    const auto length = static_cast<double>(periods);
    const std::vector<std::uint32_t> laboratory =
        nearest(random.below(districtCount), districtCount / (scene == "stops" ? 3 : 8));
    for (std::uint32_t area = 0; area < districtCount; ++area) {
        const bool isOfLaboratory = std::ranges::count(laboratory, area) > 0;
        const bool isEastern = area % districtsAcross >= districtsAcross / 2;
        const double level = random.normal();
        double wander = random.normal();
        // The risk at a time, which counts periods from the first.
        const std::map<std::string_view, std::function<double(double)>> risks{
            {"season",
             [&](double time) { return std::exp(0.5 * std::cos(2 * std::numbers::pi * (time / length - 0.5))); }},
            {"winter", [&](double time) { return std::exp(0.8 * std::cos(2 * std::numbers::pi * time / length)); }},
            {"trend", [&](double time) { return 1 + 0.2 * time / length; }},
            {"levels", [&](double) { return std::exp(0.2 * level); }},
            {"drift", [&](double time) { return isEastern ? 1 + 0.2 * time / length : 1; }},
            {"noisy", [&](double) { return gammaAboutOne(10, random); }},
            {"very noisy", [&](double) { return gammaAboutOne(4, random); }},
            {"wandering", [&](double) { return std::exp(0.4 * (wander = 0.8 * wander + 0.6 * random.normal())); }},
            {"stops", [&](double time) { return isOfLaboratory && time >= length - 14 ? 0 : 1; }},
            {"starts", [&](double time) { return isOfLaboratory && time < length - 90 ? 0 : 1; }}};
        const auto risk = risks.find(scene);
        for (std::size_t period = 0; period < periods; ++period) {
            const double mean = mExpected[area] * (risk == risks.end() ? 1 : risk->second(static_cast<double>(period)));
            const double companions = scene == "compound" ? 0.25 : 0;
            const auto clumps = static_cast<double>(random.poisson(mean / (1 + companions)));
            const bool isHeldBack = scene == "batch" && isOfLaboratory && period + 14 >= periods;
            counts.cases[counts.cell(area, isHeldBack ? periods - 1 : period)] +=
                clumps + static_cast<double>(random.poisson(clumps * companions));
        }
    }
    return counts;
}

void Districts::addOutbreak(AreaCounts& counts, std::span<const std::uint32_t> areas, PeriodRun run, double risk,
                            Random& random) const {
    for (const std::uint32_t area : areas)
        for (std::size_t period = run.first; period <= run.last; ++period)
            counts.cases[counts.cell(area, period)] +=
                static_cast<double>(random.poisson(mExpected[area] * (risk - 1)));
}

} // namespace clusterscope::test
