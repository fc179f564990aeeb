#include "tests/support/bym2_scenes.h"

#include "methods/neighbours/neighbours.h"
#include "methods/rates/rates.h"
#include "methods/shared/counts/area_counts.h"
#include "methods/shared/simulation/simulation.h"

#include <utility>

namespace clusterscope::test {

std::vector<std::vector<double>> plainInverse(std::vector<std::vector<double>> matrix) {
    for (std::size_t pivot = 0; pivot < matrix.size(); ++pivot) {
        const double divisor = std::exchange(matrix[pivot][pivot], 1);
        for (double& value : matrix[pivot])
            value /= divisor;
        for (std::size_t row = 0; row < matrix.size(); ++row) {
            const double factor = row == pivot ? 0 : std::exchange(matrix[row][pivot], 0);
            for (std::size_t column = 0; column < matrix.size(); ++column)
                matrix[row][column] -= factor * matrix[pivot][column];
        }
    }
    return matrix;
}

// Adding the matrix that averages over each piece makes the Laplacian invertible, and the inverse holds it too.
PlainBym2::PlainBym2(const Graph& neighbours) : mLinks(neighbours.links()), mIslands(islandsOf(neighbours)) {
    const std::vector<std::uint32_t> pieces = componentsOf(neighbours).componentOf;
    const std::size_t size = pieces.size();
    const auto averaging = [&](std::size_t row, std::size_t column) {
        return pieces[row] == pieces[column] ? 1 / static_cast<double>(std::ranges::count(pieces, pieces[row])) : 0;
    };
    std::vector matrix(size, std::vector<double>(size));
    for (std::size_t row = 0; row < size; ++row) {
        for (std::size_t column = 0; column < size; ++column)
            matrix[row][column] = averaging(row, column);
        for (const std::uint32_t other : neighbours.neighbours(row)) {
            ++matrix[row][row];
            --matrix[row][other];
        }
    }
    mCovariance = plainInverse(matrix);
    for (std::size_t row = 0; row < size; ++row)
        for (std::size_t column = 0; column < size; ++column)
            mCovariance[row][column] -= averaging(row, column);
    for (std::size_t row = 0; row < size; ++row) {
        double logScaling = 0;
        for (std::size_t other = 0; other < size; ++other)
            if (pieces[other] == pieces[row] && !neighbours.neighbours(row).empty())
                logScaling += averaging(row, other) * std::log(mCovariance[other][other]);
        mScaling.push_back(std::exp(logScaling));
    }
}

// Noise on the links has the Laplacian for its covariance, and the generalised inverse turns that into its own.
std::vector<double> PlainBym2::logRisks(double sigma, double rho, Random& random) const {
    std::vector<double> field(mScaling.size());
    for (const auto [from, to] : mLinks) {
        const double noise = random.normal();
        for (std::size_t area = 0; area < field.size(); ++area)
            field[area] += noise * (mCovariance[area][from] - mCovariance[area][to]) / std::sqrt(mScaling[area]);
    }
    for (const std::uint32_t island : mIslands)
        field[island] = random.normal();
    for (double& value : field)
        value = sigma * (std::sqrt(1 - rho) * random.normal() + std::sqrt(rho) * value);
    return field;
}

Graph mainlandAndIslands() {
    Random random(5);
    std::vector<Graph::Link> links;
    std::uint32_t first = 0;
    for (const std::uint32_t size : {70, 8}) {
        std::vector<Point> centres(size);
        std::ranges::generate(centres, [&] { return Point{random.uniform(), random.uniform()}; });
        for (const auto [from, to] : delaunayNeighbours(centres).links())
            links.push_back({first + from, first + to});
        first += size;
    }
    return {first + 2, links};
}

double bym2Coverage(const Graph& neighbours, int maps, double usualExpected, std::optional<double> sigma,
                    std::optional<double> rho) {
    const PlainBym2 model(neighbours);
    const std::vector<double> covered = simulate({.count = maps, .seed = 11}, {}, [&](Random& random) {
        const double ownSigma = sigma.value_or(std::log(1 - random.uniform()) / std::log(0.01));
        const std::vector<double> logRisks = model.logRisks(ownSigma, rho.value_or(random.uniform()), random);
        std::vector<double> cases;
        std::vector<double> expected;
        for (const double logRisk : logRisks) {
            expected.push_back(usualExpected * std::exp(random.normal()));
            cases.push_back(static_cast<double>(random.poisson(expected.back() * std::exp(logRisk))));
        }
        std::vector<AreaRate> areas(cases.size());
        fitSpatialModel(cases, expected, neighbours, areas);
        double within = 0;
        for (std::size_t area = 0; area < areas.size(); ++area) {
            const double risk = std::exp(logRisks[area]);
            within += areas[area].bym.lower <= risk && risk <= areas[area].bym.upper ? 1 : 0;
        }
        return within / static_cast<double>(areas.size());
    });
    return totalOf(covered) / maps;
}

} // namespace clusterscope::test
