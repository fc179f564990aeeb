#include "methods/shared/places/distinct_places.h"
#include "methods/shared/smoothing/gaussian_lattice.h"
#include "methods/shared/smoothing/other_places.h"
#include "tests/methods/shared/patterns.h"

namespace clusterscope::test {
namespace {

TEST(GaussianLattice, IsAPlainSumFarIntoTheTailOnEveryInstructionSet) {
    const std::vector<Point> points = awkwardPattern(40, 1);
    const std::vector<double> xs{180'000, 180'123.4, 180'700, 181'000};
    const std::vector<double> ys{2'501'000, 2'500'456.7, 2'500'000};
    std::vector<std::vector<double>> results;
    onEveryInstructionSet([&] {
        for (const double sigma : {40.0, 300.0}) {
            GaussianLattice lattice(patternSquare, sigma);
            for (const Point point : points)
                lattice.add(point, 2);
            const std::vector<double> sums = GaussianLattice::Readout(lattice, xs, ys)(lattice);
            for (std::size_t at = 0; at < sums.size(); ++at) {
                const Point place{xs[at % 4], ys[at / 4]};
                double plain = 0;
                for (const Point point : points)
                    plain += 2 * std::exp(-squaredDistance(point, place) / (2 * sigma * sigma));
                EXPECT_NEAR(sums[at], plain, std::min(1e-9 * (plain + 1), 1e-4 * plain + 1e-12));
                EXPECT_NEAR(lattice.sumAt(place), sums[at], 1e-12 * sums[at]);
            }
            if (sigma == 40)
                results.push_back(sums);
        }
    });
    EXPECT_THAT(results, testing::Each(results.front()));
}

TEST(OtherPlaces, EqualPlainLogSumsAlsoWhereThoseUnderflow) {
    const DistinctPlaces distinct(awkwardPattern(400, 2));
    const std::span<const Point> places = distinct.places();
    const std::vector<double> weights = distinct.totals();
    for (const double sigma : {0.5, 6.0, 30.0, 2000.0}) {
        const std::vector<double> logs = OtherPlaces(places, weights).logGaussianSums(sigma);
        for (std::size_t i = 0; i < places.size(); ++i) {
            std::vector<double> terms;
            for (std::size_t j = 0; j < places.size(); ++j)
                if (j != i)
                    terms.push_back(std::log(weights[j]) - squaredDistance(places[i], places[j]) / (2 * sigma * sigma));
            const double largest = std::ranges::max(terms);
            double sum = 0;
            for (const double term : terms)
                sum += std::exp(term - largest);
            ASSERT_NEAR(logs[i], largest + std::log(sum), 1e-6) << sigma;
        }
    }
}

} // namespace
} // namespace clusterscope::test
