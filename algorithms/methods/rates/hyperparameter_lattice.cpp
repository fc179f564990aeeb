#include "methods/rates/hyperparameter_lattice.h"

#include "methods/shared/control/errors.h"
#include "methods/shared/control/parallel.h"
#include "methods/shared/geometry/geometry.h"

#include <set>
#include <utility>

namespace clusterscope {
namespace {

constexpr double withoutMarginals = std::numeric_limits<double>::infinity();

[[noreturn]] void refuseUnconvergedModel() {
    refuse(message("The spatial model did not converge, so there is no result. Check the cases and the expected cases "
                   "for extreme values, and use fewer covariates or larger areas."));
}

/// A fit at the log of sigma (x) and the logit of rho (y).
struct HyperparameterFit {
    HyperparameterFit() = default;
    /// It has marginals if its height is at least `marginalsFrom`.
    HyperparameterFit(const Bym2Model& model, Point where, const Bym2Model::Terms& start, double marginalsFrom)
        : at(where) {
        const double sigma = std::exp(at.x);
        const double rho = 1 / (1 + std::exp(-at.y));
        const double logPrior = std::log(0.01) * sigma + at.x + std::log(rho * (1 - rho));
        std::optional<Bym2Model::Fit> found = model.fit(sigma, rho, start, marginalsFrom - logPrior);
        if (!found)
            refuseUnconvergedModel();
        fit = std::move(*found);
        height = fit.logEvidence + logPrior;
    }

    Point at;
    /// The log of the posterior density, but for a constant.
    double height = 0;
    Bym2Model::Fit fit;
};

std::vector<HyperparameterFit> fitsAt(const Bym2Model& model, const std::vector<Point>& places,
                                      const HyperparameterFit& near, double marginalsFrom, const Progress& progress) {
    std::vector<HyperparameterFit> fits(places.size());
    parallelFor(places.size(), progress, [&](std::size_t index) {
        fits[index] = {model, places[index], near.fit.mode, marginalsFrom};
    });
    return fits;
}

/// The top of the posterior, and two directions in which it falls independently, each one standard deviation long.
struct PosteriorPeak {
    HyperparameterFit top;
    Point across{0.3, 0};
    Point up{0, 0.8};
};

/// Newton's method on differences, which are taken along the directions that the round before found.
PosteriorPeak findPosteriorPeak(const Bym2Model& model, const Progress& progress) {
    constexpr int mostRounds = 40;
    // Where the posterior is flat or convex, steps are limited as if it fell at least so fast.
    constexpr double widestDeviation = 1.4;
    PosteriorPeak peak{{model, {std::log(0.4), 0.5}, model.flatStart(), withoutMarginals}};
    HyperparameterFit& top = peak.top;
    Point& across = peak.across;
    Point& up = peak.up;
    for (int round = 0; round < mostRounds; ++round) {
        const Point at = top.at;
        const std::vector<HyperparameterFit> around =
            fitsAt(model, {at + across, at - across, at + up, at - up, at + across + up, at - across - up}, top,
                   withoutMarginals, progress.part(1 - std::pow(0.7, round), 1 - std::pow(0.7, round + 1)));
        const auto fall = [&](std::size_t side) {
            return 2 * top.height - around[side].height - around[side + 1].height;
        };
        const auto leastFall = [](Point step) { return dot(step, step) / (widestDeviation * widestDeviation); };
        const double fallUp = std::max(fall(2), leastFall(up));
        const double mostJoint = 0.9 * std::sqrt(std::max(fall(0), 0.0) * fallUp);
        const double shear = std::clamp((fall(4) - fall(0) - fall(2)) / 2, -mostJoint, mostJoint) / fallUp;
        const double fallAcross = std::max(fall(0) - shear * shear * fallUp, leastFall(across - up * shear));
        const double slopeUp = (around[2].height - around[3].height) / 2;
        const Point slope{((around[0].height - around[1].height) / 2 - shear * slopeUp) / std::sqrt(fallAcross),
                          slopeUp / std::sqrt(fallUp)};
        across = (across - up * shear) * (1 / std::sqrt(fallAcross));
        up = up * (1 / std::sqrt(fallUp));

        // The lattice grows to wherever the probability is, so it is enough to be near the top.
        const bool isNear = dot(slope, slope) < 1;
        Point step = across * slope.x + up * slope.y;
        step = step * std::min({1.0, 1 / std::abs(step.x), 2 / std::abs(step.y)});
        const double before = top.height;
        for (int halving = 0; halving < (isNear ? 1 : 3) && top.height == before; ++halving, step = step * 0.5)
            if (HyperparameterFit next(model, at + step, top.fit.mode, withoutMarginals); next.height > before)
                top = std::move(next);
        for (const HyperparameterFit& other : around)
            if (other.height > top.height)
                top = other;
        const bool wasWellMeasured = fallUp < 9 && fallAcross < 9;
        if (wasWellMeasured && (isNear || top.height == before))
            return peak;
    }
    refuseUnconvergedModel();
}

} // namespace

Bym2Posterior integrateOverHyperparameters(const Bym2Model& model, std::size_t areas, const Progress& progress) {
    constexpr std::size_t mostNodes = 2000;
    // With many areas the posterior is nearly normal, which a few nodes integrate well.
    const double spacing = areas > 1000 ? 1.8 : 1.25;
    const double depth = areas > 1000 ? 3 : 5;
    const PosteriorPeak peak = findPosteriorPeak(model, progress.part(0, 0.5));
    const Point across = peak.across * spacing;
    const Point up = peak.up * spacing;
    const auto spreadOver = [](double centre, double one, double other) {
        return SkewedNormal{centre, std::hypot(one, other) / 2};
    };

    Bym2Posterior posterior;
    std::vector<Point> rim{{0, 0}};
    std::set<Point> seen(rim.begin(), rim.end());
    double highest = peak.top.height;
    for (int round = 0; !rim.empty(); ++round) {
        if (seen.size() > mostNodes)
            refuseUnconvergedModel();
        const std::vector<Point> nodes = std::exchange(rim, {});
        std::vector<Point> places;
        places.reserve(nodes.size());
        for (const Point node : nodes)
            places.push_back(peak.top.at + across * node.x + up * node.y);
        std::vector<HyperparameterFit> fits =
            fitsAt(model, places, peak.top, highest - depth - 2,
                   progress.part(1 - 0.5 * std::pow(0.6, round), 1 - 0.5 * std::pow(0.6, round + 1)));
        for (std::size_t index = 0; index < fits.size(); ++index) {
            auto& [at, height, fit] = fits[index];
            highest = std::max(highest, height);
            if (fit.marginals.empty())
                continue;
            fit.marginals.push_back(spreadOver(at.x, across.x, up.x));
            fit.marginals.push_back(spreadOver(at.y, across.y, up.y));
            posterior.marginals.push_back(std::move(fit.marginals));
            posterior.weights.push_back(height);
            for (const Point side : {Point{1, 0}, Point{-1, 0}, Point{0, 1}, Point{0, -1}})
                if (height > highest - depth && seen.insert(nodes[index] + side).second)
                    rim.push_back(nodes[index] + side);
        }
    }
    double total = 0;
    for (double& weight : posterior.weights)
        total += weight = std::exp(weight - highest);
    for (double& weight : posterior.weights)
        weight /= total;
    return posterior;
}

} // namespace clusterscope
