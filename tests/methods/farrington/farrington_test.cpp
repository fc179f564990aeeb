#include "methods/farrington/farrington.h"
#include "methods/shared/simulation/random.h"
#include "tests/support/folders.h"

#include <boost/random/gamma_distribution.hpp>
#include <gtest/gtest.h>

#include <algorithm>
#include <fstream>
#include <numbers>
#include <sstream>

namespace clusterscope::test {
namespace {

std::vector<std::size_t> seasonsEndingAt(std::size_t now, std::size_t years, std::size_t periodsInYear = 52) {
    std::vector<std::size_t> seasons;
    for (std::size_t year = 0; year <= years; ++year)
        seasons.push_back(now - (years - year) * periodsInYear);
    return seasons;
}

TEST(Farrington, EqualsFarringtonFlexibleOfRsSurveillance) {
    std::ifstream file(sourceFolder() / "tests" / "inputs" / "alerts" / "farrington.txt");
    int series = 0;
    int alerts = 0;
    int trends = 0;
    for (std::string line; std::getline(file, line);) {
        SCOPED_TRACE(++series);
        std::istringstream words(line);
        std::size_t frequency = 0;
        std::size_t years = 0;
        SeasonalThreshold theirs;
        ASSERT_TRUE(words >> frequency >> years >> theirs.expected >> theirs.dispersion >> theirs.threshold >>
                    theirs.hasTrend >> theirs.isAlert);
        std::vector<double> counts;
        for (double count = 0; words >> count;)
            counts.push_back(count < 0 ? std::nan("") : count);
        const SeasonalThreshold ours =
            farringtonThreshold(counts, seasonsEndingAt(counts.size() - 1, years, frequency),
                                FarringtonSettings::forPeriodsOf(365.25 / static_cast<double>(frequency)));
        EXPECT_NEAR(ours.expected, theirs.expected, 1e-7 * (1 + theirs.expected));
        EXPECT_NEAR(ours.dispersion, theirs.dispersion, 1e-7 * theirs.dispersion);
        EXPECT_EQ(ours.threshold, theirs.threshold);
        EXPECT_EQ(ours.hasTrend, theirs.hasTrend);
        EXPECT_EQ(ours.isAlert, theirs.isAlert);
        alerts += ours.isAlert ? 1 : 0;
        trends += ours.hasTrend ? 1 : 0;
    }
    EXPECT_EQ(series, 39);
    EXPECT_GT(alerts, 5);
    EXPECT_GT(trends, 5);
}

/// The share of alerts in seasonal series with twice Poisson's variance, whose last week has `excess` standard
/// deviations added.
double shareOfAlerts(double mean, std::size_t years, double excess) {
    Random random(5);
    std::vector<std::vector<double>> series(2000, std::vector<double>(52 * years + 4));
    for (std::vector<double>& counts : series) {
        const double phase = random.uniform();
        double usual = 0;
        for (std::size_t week = 0; week < counts.size(); ++week) {
            usual = mean * std::exp(0.6 * std::sin(2 * std::numbers::pi * (static_cast<double>(week) / 52 + phase)));
            counts[week] = static_cast<double>(random.poisson(boost::random::gamma_distribution(usual, 1.0)(random)));
        }
        counts.back() += std::round(excess * std::sqrt(2 * usual));
    }
    const std::vector<SeasonalThreshold> found = farringtonThresholds(series, seasonsEndingAt(52 * years + 3, years));
    return static_cast<double>(std::ranges::count_if(found, &SeasonalThreshold::isAlert)) / 2000;
}

TEST(Farrington, SeldomAlertsByChanceAndFindsALargeExcess) {
    for (const std::size_t years : {2, 5}) {
        for (const double mean : {1.0, 10.0, 100.0}) {
            const double falseAlerts = shareOfAlerts(mean, years, 0);
            const double power = shareOfAlerts(mean, years, 5);
            std::cout << years << " years, mean " << mean << ": " << falseAlerts << " false, power " << power << '\n';
            EXPECT_LT(falseAlerts, 0.03);
            EXPECT_GT(power, 0.75);
        }
    }
}

TEST(Farrington, JudgesANewDiseaseButNotOneWithoutTwoKnownSeasons) {
    std::vector<double> counts(108);
    const std::vector<std::size_t> seasons = seasonsEndingAt(107, 2);
    counts.back() = 4;
    EXPECT_EQ(farringtonThreshold(counts, seasons).threshold, 0);
    EXPECT_FALSE(farringtonThreshold(counts, seasons).isAlert);
    counts[105] = 1;
    EXPECT_TRUE(farringtonThreshold(counts, seasons).isAlert);
    std::fill_n(counts.begin(), 7, std::nan(""));
    EXPECT_FALSE(farringtonThreshold(counts, seasons).isJudged());
    EXPECT_FALSE(farringtonThreshold(counts, seasons).isAlert);
}

} // namespace
} // namespace clusterscope::test
