#include "methods/shared/scan/models/likelihood.h"

namespace clusterscope {

ScanLikelihood::ScanLikelihood(double cases, double controls, ScanDirection direction, double leastHighCases)
    : mDirection(direction), mLeastHighCases(leastHighCases) {
    setTotals(cases, controls);
}

void ScanLikelihood::setTotals(double cases, double controls) {
    mCases = cases;
    mControlsPerCase = cases > 0 ? controls / cases : 0;
    mVarianceScale = mControlsPerCase > 0 ? 1 / (cases * (1 + 1 / mControlsPerCase)) : 0;
}

ScanLikelihood ScanLikelihood::within(const ScanRestrictions& restrictions, bool riskIsSmr) const {
    ScanLikelihood restricted = *this;
    restricted.mLeastHighCases = restrictions.leastHighCases.value_or(mLeastHighCases);
    restricted.mLeastLowCases = restrictions.leastLowCases;
    restricted.mLeastHighRisk = restrictions.leastHighRisk;
    restricted.mMostLowRisk = restrictions.mostLowRisk;
    restricted.mRiskIsSmr = riskIsSmr;
    return restricted;
}

ScanLikelihood ScanLikelihood::among(double cases, double controls) const {
    ScanLikelihood other = *this;
    other.setTotals(cases, controls);
    return other;
}

ScanLikelihood ScanLikelihood::towards(ScanDirection direction) const {
    ScanLikelihood oneSided = *this;
    oneSided.mDirection = direction;
    return oneSided;
}

double ScanLikelihood::ofExcess(double excess, double expected) const {
    const double outside = mCases - expected;
    // A window over the whole map leaves nothing outside but rounding error.
    if (expected <= 0 || outside <= 1e-12 * mCases || mControlsPerCase <= 0)
        return 0;
    double ratio = likelihoodTerm(excess, expected) + likelihoodTerm(-excess, outside);
    if (std::isfinite(mControlsPerCase))
        ratio +=
            likelihoodTerm(-excess, expected * mControlsPerCase) + likelihoodTerm(excess, outside * mControlsPerCase);
    return std::max(ratio, 0.0);
}

double ScanLikelihood::safeDeparture(double expected, double ratio, int sign) const {
    const double outside = mCases - expected;
    if (!(ratio > 0 && expected > 0 && outside > 0))
        return 0;
    const double room =
        sign > 0 ? std::min(outside, expected * mControlsPerCase) : std::min(expected, outside * mControlsPerCase);
    double departure = std::min(room, std::sqrt(2 * ratio * variance(expected)) + ratio / 4);
    double reached = ofExcess(sign * departure, expected);
    for (int round = 0; round < 8 && reached > 0 && std::abs(reached - ratio) > 0.002 * ratio; ++round) {
        departure = std::min(room, departure * std::sqrt(ratio / reached));
        reached = ofExcess(sign * departure, expected);
        if (departure == room && reached <= ratio)
            break;
    }
    // A convex function that starts at zero lies under its chord, so scaling down is safe however rough the search.
    return reached > ratio ? departure * ratio / reached : departure;
}

} // namespace clusterscope
