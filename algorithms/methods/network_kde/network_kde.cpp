#include "methods/network_kde/network_kde.h"

#include "methods/shared/control/errors.h"
#include "methods/shared/control/parallel.h"
#include "methods/shared/control/per_thread.h"

#include <algorithm>
#include <array>
#include <map>
#include <numeric>
#include <utility>

namespace clusterscope {
namespace {

/// The samples in order along each link.
struct SamplesByLink {
    SamplesByLink(std::span<const NetworkSpot> samples, std::size_t links)
        : starts(links + 1), sources(samples.size()), offsets(samples.size()) {
        for (const NetworkSpot sample : samples)
            ++starts[sample.link];
        std::partial_sum(starts.begin(), starts.end(), starts.begin());
        for (std::uint32_t sample = 0; sample < samples.size(); ++sample)
            sources[--starts[samples[sample].link]] = sample;
        parallelBlocks(links, 4096, {}, [&](std::size_t begin, std::size_t end) {
            const auto offsetOf = [&](std::uint32_t sample) { return samples[sample].offset; };
            for (std::size_t link = begin; link < end; ++link) {
                const auto own = std::span(sources).subspan(starts[link], starts[link + 1] - starts[link]);
                std::ranges::sort(own, {}, offsetOf);
                std::ranges::transform(own, offsets.begin() + starts[link], offsetOf);
            }
        });
    }

    std::vector<std::uint32_t> starts;
    std::vector<std::uint32_t> sources;
    std::vector<double> offsets;
};

/// The samples that some points reach, and what they add there.
using ReachedSamples = std::vector<std::pair<std::uint32_t, double>>;

/// Moves the mass of many points through the network together, by increasing distance. Each thread needs its own.
class MassFlow {
public:
    MassFlow(const LineNetwork& network, const SamplesByLink& samples, const NetworkDensitySettings& settings)
        : mNetwork(network), mSamples(samples), mBandwidth(settings.bandwidth), mKernel(settings.kernel),
          mEntering(2 * network.links().size()), mSums(samples.offsets.size()) {}

    void addPoint(NetworkSpot spot, double mass) {
        const RoadGraph::Link& link = mNetwork.links()[spot.link];
        if (spot.offset == 0 || spot.offset == link.length) {
            const auto ways = mNetwork.graph().waysFrom(spot.offset == 0 ? link.from : link.to);
            for (const RoadGraph::Way way : ways)
                enter(way.lane, mass * std::min(1.0, 2.0 / static_cast<double>(ways.size())), 0);
            return;
        }
        const auto first = mSamples.offsets.begin() + mSamples.starts[spot.link];
        const auto end = mSamples.offsets.begin() + mSamples.starts[spot.link + 1];
        for (auto at = std::lower_bound(first, end, spot.offset - mBandwidth);
             at != end && *at < spot.offset + mBandwidth; ++at)
            deposit(static_cast<std::uint32_t>(at - mSamples.offsets.begin()), mass, std::abs(*at - spot.offset));
        arrive(2 * spot.link, mass, link.length - spot.offset);
        arrive(2 * spot.link + 1, mass, spot.offset);
    }

    /// Mass under `negligible` is dropped, or it would circle a tiny loop for ever.
    ReachedSamples finish(double negligible, const Progress& progress) {
        for (; mStretch < stretches; ++mStretch) {
            std::vector<Arrival>& arrivals = mArrivals[mStretch];
            // A short link leads back into the same stretch of distance.
            while (!arrivals.empty() || !mEntered.empty()) {
                progress.check();
                for (const Arrival& arrival : arrivals)
                    split(arrival);
                arrivals.clear();
                for (const std::uint32_t lane : mEntered)
                    if (const auto [mass, moment] = std::exchange(mEntering[lane], {}); mass > negligible)
                        travel(lane, mass, moment / mass);
                mEntered.clear();
            }
        }
        mStretch = 0;
        ReachedSamples reached;
        for (const std::uint32_t sample : mReached)
            reached.emplace_back(mSamples.sources[sample], std::exchange(mSums[sample], 0));
        mReached.clear();
        return reached;
    }

private:
    static constexpr std::size_t stretches = 256;

    /// Mass at the end of a lane.
    struct Arrival {
        std::uint32_t lane;
        double mass;
        double distance;
    };

    struct Entering {
        double mass = 0;
        double moment = 0;
    };

    double heightAt(double distance) const {
        const double u = std::min(1.0, distance / mBandwidth);
        if (mKernel == LineKernel::Triangular)
            return 1 - u;
        return mKernel == LineKernel::Quartic ? 15.0 / 16 * (1 - u * u) * (1 - u * u) : 0.75 * (1 - u * u);
    }

    void deposit(std::uint32_t sample, double mass, double distance) {
        const double added = mass * heightAt(distance);
        if (mSums[sample] == 0 && added > 0)
            mReached.push_back(sample);
        mSums[sample] += added;
    }

    void arrive(std::uint32_t lane, double mass, double distance) {
        // A mean that was rounded down must not fall into a stretch that is finished.
        if (distance < mBandwidth)
            mArrivals[std::clamp(static_cast<std::size_t>(distance / mBandwidth * stretches), mStretch, stretches - 1)]
                .push_back({lane, mass, distance});
    }

    void enter(std::uint32_t lane, double mass, double distance) {
        if (mEntering[lane].mass == 0)
            mEntered.push_back(lane);
        mEntering[lane].mass += mass;
        mEntering[lane].moment += mass * distance;
    }

    void split(const Arrival& arrival) {
        const RoadGraph::Link& link = mNetwork.links()[arrival.lane / 2];
        const auto ways = mNetwork.graph().waysFrom(arrival.lane % 2 == 0 ? link.to : link.from);
        for (const RoadGraph::Way way : ways)
            if (way.lane != (arrival.lane ^ 1U))
                enter(way.lane, arrival.mass / static_cast<double>(ways.size() - 1), arrival.distance);
    }

    void travel(std::uint32_t lane, double mass, double distance) {
        const double length = mNetwork.links()[lane / 2].length;
        const std::uint32_t first = mSamples.starts[lane / 2];
        const std::uint32_t end = mSamples.starts[lane / 2 + 1];
        for (std::uint32_t passed = 0; passed < end - first; ++passed) {
            const std::uint32_t sample = lane % 2 == 0 ? first + passed : end - 1 - passed;
            const double there =
                distance + (lane % 2 == 0 ? mSamples.offsets[sample] : length - mSamples.offsets[sample]);
            if (there >= mBandwidth)
                break;
            deposit(sample, mass, there);
        }
        arrive(lane, mass, distance + length);
    }

    const LineNetwork& mNetwork;
    const SamplesByLink& mSamples;
    double mBandwidth;
    LineKernel mKernel;
    std::array<std::vector<Arrival>, stretches> mArrivals;
    std::size_t mStretch = 0;
    std::vector<Entering> mEntering;
    std::vector<std::uint32_t> mEntered;
    std::vector<double> mSums;
    std::vector<std::uint32_t> mReached;
};

/// The points in each square that is many bandwidths across. Few paths of two squares could merge, so each flows by
/// itself, on any thread and within the processor's cache.
std::vector<std::vector<std::uint32_t>> pointsBySquare(const LineNetwork& network, std::span<const NetworkSpot> points,
                                                       double bandwidth) {
    const Box& bounds = network.bounds();
    const double side = std::max(12 * bandwidth, std::max(bounds.width(), bounds.height()) / 64);
    std::vector<Point> placeOfLink(network.links().size());
    for (const NetworkSegment& segment : network.segments())
        placeOfLink[segment.link] = (segment.from - Point{bounds.xMin, bounds.yMin}) * (1 / side);
    std::map<std::pair<int, int>, std::vector<std::uint32_t>> bySquare;
    for (std::uint32_t i = 0; i < points.size(); ++i) {
        const Point place = placeOfLink[points[i].link];
        bySquare[{static_cast<int>(place.x), static_cast<int>(place.y)}].push_back(i);
    }
    std::vector<std::vector<std::uint32_t>> squares;
    squares.reserve(bySquare.size());
    for (auto& [square, members] : bySquare)
        squares.push_back(std::move(members));
    return squares;
}

} // namespace

std::vector<double> networkDensity(const LineNetwork& network, std::span<const NetworkSpot> points,
                                   std::span<const double> weights, std::span<const NetworkSpot> samples,
                                   const NetworkDensitySettings& settings, const Progress& progress) {
    if (!(settings.bandwidth > 0) || settings.bandwidth > network.length())
        refuse(message("The bandwidth, %1, must be above 0 and no longer than the whole network, %2.",
                       settings.bandwidth, network.length()));
    const SamplesByLink sorted(samples, network.links().size());
    const auto squares = pointsBySquare(network, points, settings.bandwidth);
    std::vector<ReachedSamples> reached(squares.size());
    PerThread<MassFlow> flows([&] { return MassFlow(network, sorted, settings); });
    parallelFor(squares.size(), progress, [&](std::size_t square) {
        MassFlow& flow = flows.local();
        double heaviest = 0;
        for (const std::uint32_t point : squares[square]) {
            const double mass = weights.empty() ? 1 : weights[point];
            heaviest = std::max(heaviest, mass);
            flow.addPoint(points[point], mass);
        }
        reached[square] = flow.finish(1e-13 * heaviest, progress);
    });
    std::vector<double> densities(samples.size());
    for (const ReachedSamples& ofSquare : reached)
        for (const auto& [sample, sum] : ofSquare)
            densities[sample] += sum / settings.bandwidth;
    return densities;
}

} // namespace clusterscope
