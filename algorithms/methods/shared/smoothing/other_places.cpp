#include "methods/shared/smoothing/other_places.h"

#include "methods/shared/control/limits.h"
#include "methods/shared/smoothing/gaussian_lattice.h"

#include <optional>

namespace clusterscope {

OtherPlaces::OtherPlaces(std::span<const Point> places, std::span<const double> weights)
    : mPlaces(places), mWeights(weights), mIndex(places) {}

double OtherPlaces::logSumByNeighbours(std::uint32_t place, double sigma, std::vector<PointIndex::Match>& near) const {
    mIndex.nearest(mPlaces[place], 2, near);
    // Terms are taken relative to the nearest, so that none underflows, down to 1e-11 of it.
    const double least = near.back().squaredDistance;
    const double scale = 2 * sigma * sigma;
    mIndex.within(mPlaces[place], (least + 25 * scale) * (1 + 1e-9), near);
    double sum = 0;
    for (const auto [other, squared] : near)
        sum += other == place ? 0 : mWeights[other] * std::exp((least - squared) / scale);
    return std::log(sum) - least / scale;
}

std::vector<double> OtherPlaces::logGaussianSums(double sigma, const Progress& progress) const {
    std::optional<GaussianLattice> lattice;
    const double mostNodes = std::min<double>(limits::smoothingNodes, 500 * static_cast<double>(mPlaces.size()));
    if (const Box box = boundsOf(mPlaces); GaussianLattice::nodeCount(box, sigma) <= mostNodes) {
        lattice.emplace(box, sigma);
        const Progress adding = progress.part(0, 0.5);
        for (std::size_t place = 0; place < mPlaces.size(); ++place) {
            adding.step(place, mPlaces.size());
            lattice->add(mPlaces[place], mWeights[place]);
        }
    }
    const Progress reading = progress.part(0.5, 1);
    std::vector<double> logs(mPlaces.size());
    std::vector<PointIndex::Match> near;
    for (std::uint32_t place = 0; place < mPlaces.size(); ++place) {
        reading.step(place, mPlaces.size());
        // Taking a place's own kernel away leaves few digits where that is nearly all there is.
        const double others = lattice ? lattice->sumAt(mPlaces[place]) - mWeights[place] : 0;
        logs[place] = others > 1e-3 * mWeights[place] ? std::log(others) : logSumByNeighbours(place, sigma, near);
    }
    return logs;
}

} // namespace clusterscope
