#include "methods/focused_test/exposure_scores.h"

#include "methods/shared/control/errors.h"
#include "methods/shared/control/limits.h"
#include "methods/shared/control/parallel.h"
#include "methods/shared/counts/area_counts.h"

#include <atomic>
#include <numeric>

namespace clusterscope {
namespace {

/// So many of the widest band beyond a site's nearest people, the exposure is under a millionth of theirs.
constexpr double bandsThatMatter = 14;

void requireFewExposures(double count, std::int64_t most) {
    if (count > static_cast<double>(most))
        refuse(message("There are too many sites for so many places: the test would have to weigh %1 pairs of a ring "
                       "and a place, and the limit is %2. Use fewer sites or distances, or join the sites into one "
                       "feature.",
                       count, most));
}

void addPlaceToRing(const FocusedMap& map, std::size_t place, RingCounts& counts) {
    counts.cases += map.cases[place];
    counts.expected += map.expected[place];
    counts.controls += map.controls.empty() ? 0 : map.controls[place];
}

/// The places that matter to one site.
struct ExposedPlaces {
    std::vector<std::uint32_t> places;
    std::vector<float> exposures;
};

} // namespace

ExposureScores::ExposureScores(const FocusedMap& map, const Sites& sites, const std::vector<double>& bands,
                               const Progress& progress)
    : mBands(bands.size()), mCases(totalOf(map.cases)), mRings(sites.size() * mBands), mMoments(mRings.size()),
      mStarts(map.places.size() + 1) {
    const std::size_t places = map.places.size();
    requireFewExposures(static_cast<double>(places) * static_cast<double>(mRings.size()), limits::siteWeights);
    std::vector<ExposedPlaces> exposed(sites.size());
    std::atomic<std::size_t> kept = 0;
    parallelFor(sites.size(), progress, [&](std::size_t site) {
        std::vector<double> distances(places);
        double nearest = std::numeric_limits<double>::infinity();
        for (std::size_t place = 0; place < places; ++place) {
            if (place % 4096 == 0)
                progress.check();
            distances[place] = sites.distance(site, map.places[place]);
            nearest = map.expected[place] > 0 ? std::min(nearest, distances[place]) : nearest;
        }
        ExposedPlaces& own = exposed[site];
        for (std::uint32_t place = 0; place < places; ++place)
            if (distances[place] <= nearest + bandsThatMatter * bands.back())
                own.places.push_back(place);
        requireFewExposures(static_cast<double>(kept += own.places.size() * mBands), limits::keptSiteWeights);
        own.exposures.resize(own.places.size() * mBands);

        std::vector<double> exposures(places);
        for (std::size_t band = 0; band < mBands; ++band) {
            progress.check();
            FocusRing& ring = mRings[site * mBands + band] = {site, band > 0 ? bands[band - 1] : 0, bands[band]};
            Moments& moments = mMoments[site * mBands + band];
            // Scaling g changes no z, and keeps that of a site far from everyone from rounding to nothing.
            for (std::size_t place = 0; place < places; ++place) {
                const double steps = std::max((distances[place] - nearest) / ring.distance, -50.0);
                exposures[place] = steps < 50 ? std::exp(-steps) : 0;
                moments.mean += exposures[place] * map.expected[place] / mCases;
            }
            double excess = 0;
            for (std::size_t place = 0; place < places; ++place) {
                const double share = map.expected[place] / mCases;
                const double centred = exposures[place] - moments.mean;
                excess += centred * map.cases[place];
                moments.variance += share * centred * centred;
                if (distances[place] > ring.distance)
                    continue;
                addPlaceToRing(map, place, ring.within);
                if (band == 0 || distances[place] > ring.innerDistance)
                    addPlaceToRing(map, place, ring.own);
                moments.shareWithin += share;
                moments.shiftWithin += share * centred;
                moments.varianceWithin += share * centred * centred;
            }
            if (moments.variance > 1e-12 * moments.mean * moments.mean)
                ring.z = excess / std::sqrt(mCases * moments.variance);
            for (std::size_t index = 0; index < own.places.size(); ++index)
                own.exposures[index * mBands + band] = static_cast<float>(exposures[own.places[index]]);
        }
    });

    for (const ExposedPlaces& own : exposed)
        for (const std::uint32_t place : own.places)
            ++mStarts[place + 1];
    std::partial_sum(mStarts.begin(), mStarts.end(), mStarts.begin());
    mSites.resize(mStarts.back());
    mExposures.resize(mStarts.back() * mBands);
    std::vector<std::size_t> next = mStarts;
    for (std::uint32_t site = 0; site < exposed.size(); ++site) {
        progress.check();
        const ExposedPlaces own = std::move(exposed[site]);
        for (std::size_t index = 0; index < own.places.size(); ++index) {
            const std::size_t entry = next[own.places[index]]++;
            mSites[entry] = site;
            std::copy_n(&own.exposures[index * mBands], mBands, &mExposures[entry * mBands]);
        }
    }
}

template <typename Count>
void ExposureScores::score(std::span<const Count> cases, std::span<double> z) const {
    std::ranges::fill(z, 0);
    double total = 0;
    for (std::size_t place = 0; place < cases.size(); ++place) {
        if (cases[place] == 0)
            continue;
        const auto count = static_cast<double>(cases[place]);
        total += count;
        for (std::size_t entry = mStarts[place]; entry < mStarts[place + 1]; ++entry)
            for (std::size_t band = 0; band < mBands; ++band)
                z[mSites[entry] * mBands + band] += count * mExposures[entry * mBands + band];
    }
    for (std::size_t ring = 0; ring < z.size(); ++ring)
        z[ring] = std::isnan(mRings[ring].z) || total == 0
                      ? -std::numeric_limits<double>::infinity()
                      : (z[ring] - total * mMoments[ring].mean) / std::sqrt(total * mMoments[ring].variance);
}

template void ExposureScores::score(std::span<const double>, std::span<double>) const;
template void ExposureScores::score(std::span<const std::int32_t>, std::span<double>) const;

double ExposureScores::detectableRisk(std::size_t ring, double critical, double deviation) const {
    constexpr double scoreOfFourInFive = 0.8416;
    constexpr double mostRisk = 1000;
    const Moments& moments = mMoments[ring];
    for (int step = 0; !std::isnan(mRings[ring].z); ++step) {
        const double excess = 0.01 * std::pow(1.02, step);
        if (excess > mostRisk)
            break;
        const double total = 1 + excess * moments.shareWithin;
        const double shift = excess * moments.shiftWithin / total;
        const double variance = (moments.variance + excess * moments.varianceWithin) / total - shift * shift;
        if (std::sqrt(mCases) * shift - scoreOfFourInFive * deviation * std::sqrt(std::max(variance, 0.0)) >=
            critical * std::sqrt(moments.variance))
            return 1 + excess;
    }
    return std::numeric_limits<double>::infinity();
}

} // namespace clusterscope
