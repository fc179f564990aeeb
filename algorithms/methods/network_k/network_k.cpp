#include "methods/network_k/network_k.h"

#include "methods/network_k/link_vicinity.h"
#include "methods/shared/control/errors.h"
#include "methods/shared/control/limits.h"
#include "methods/shared/grids/grid_size.h"
#include "methods/shared/pair_sums/pair_sums.h"
#include "methods/shared/sorting/items_at.h"

#include <numeric>
#include <utility>

namespace clusterscope {
namespace {

/// Some patterns, link by link.
class PatternsByLink {
public:
    /// The points of one pattern at one place.
    struct Stop {
        double offset;
        std::uint32_t pattern;
        std::uint32_t count;
    };

    /// Each pattern must be sorted.
    PatternsByLink(std::span<const std::vector<NetworkSpot>> patterns, std::size_t links) : mStart(links + 1) {
        for (const std::vector<NetworkSpot>& pattern : patterns)
            for (std::size_t i = 0; i < pattern.size(); ++i)
                mStart[pattern[i].link] += i == 0 || pattern[i] != pattern[i - 1] ? 1 : 0;
        std::partial_sum(mStart.begin(), mStart.end(), mStart.begin());
        mStops.resize(mStart.back());
        for (auto number = static_cast<std::uint32_t>(patterns.size()); number-- > 0;) {
            const std::vector<NetworkSpot>& pattern = patterns[number];
            for (std::size_t i = 0; i < pattern.size(); ++i) {
                if (i == 0 || pattern[i] != pattern[i - 1])
                    mStops[--mStart[pattern[i].link]] = {pattern[i].offset, number, 0};
                ++mStops[mStart[pattern[i].link]].count;
            }
        }
    }

    /// Returns the stops on a link, in the order of the patterns.
    std::span<const Stop> on(std::size_t link) const {
        return std::span(mStops).subspan(mStart[link], mStart[link + 1] - mStart[link]);
    }

private:
    std::vector<std::uint32_t> mStart;
    std::vector<Stop> mStops;
};

/// Adds up the pairs of each pattern in each step, from the points on one link after another.
class NetworkPairs {
public:
    NetworkPairs(const LineNetwork& network, const PatternsByLink& patterns, std::size_t count,
                 const DistanceSteps& steps, NetworkCorrection correction)
        : mPatterns(patterns), mSteps(steps), mIsCorrected(correction == NetworkCorrection::Ang),
          mVicinity(network, steps.reach()), mNeighbours(count), mIsWanted(count) {}

    /// `sums` has the steps of each pattern, and a spare one.
    void addLink(std::uint32_t link, std::span<double> sums, const Progress& progress) {
        const auto centres = mPatterns.on(link);
        if (centres.empty())
            return;
        mVicinity.moveToLink(link);
        for (const auto& centre : centres) {
            mNeighbours[centre.pattern].clear();
            mIsWanted[centre.pattern] = 1;
        }
        for (std::uint32_t near = 0; near < mVicinity.links().size(); ++near)
            for (const auto& stop : mPatterns.on(mVicinity.links()[near].index))
                if (mIsWanted[stop.pattern] != 0)
                    mNeighbours[stop.pattern].push_back({stop.offset, near, stop.count});
        for (const auto& centre : centres) {
            progress.check();
            mIsWanted[centre.pattern] = 0;
            addCentre(centre, sums.subspan(centre.pattern * (mSteps.count() + 1)));
        }
    }

private:
    struct Neighbour {
        double offset;
        std::uint32_t near;
        std::uint32_t count;
    };

    void addCentre(const PatternsByLink::Stop& centre, std::span<double> sums) {
        mVicinity.moveToOffset(centre.offset);
        bool areCounted = false;
        for (const Neighbour& other : mNeighbours[centre.pattern]) {
            const double apart = mVicinity.distanceTo(other.near, other.offset);
            const double others = other.count - (other.near == 0 && other.offset == centre.offset ? 1 : 0);
            if (apart > mSteps.reach() || others == 0)
                continue;
            if (mIsCorrected && !std::exchange(areCounted, true))
                mVicinity.countPlaces();
            sums[mSteps.stepOf(apart)] += centre.count * others / (mIsCorrected ? mVicinity.placesAt(apart) : 1);
        }
    }

    const PatternsByLink& mPatterns;
    const DistanceSteps& mSteps;
    bool mIsCorrected;
    LinkVicinity mVicinity;
    std::vector<std::vector<Neighbour>> mNeighbours;
    std::vector<std::uint8_t> mIsWanted;
};

/// The mean of the links within reach of a few of the points, and of the points that an even spread puts on those.
double visitsOfOnePoint(const LineNetwork& network, std::span<const NetworkSpot> points, double reach) {
    const std::size_t sampled = std::min<std::size_t>(points.size(), 16);
    const double density = static_cast<double>(points.size()) / network.length();
    LinkVicinity vicinity(network, reach);
    double visits = 0;
    for (std::size_t i = 0; i < sampled; ++i) {
        vicinity.moveToLink(points[i * points.size() / sampled].link);
        for (const LinkVicinity::Near& link : vicinity.links())
            visits += 1 + density * std::min(link.length, reach);
    }
    return visits / static_cast<double>(sampled);
}

/// The greatest round distance up to `distance` with at most that many visits, or else a very short one.
double distanceWithin(double visits, const LineNetwork& network, std::span<const NetworkSpot> points, double distance) {
    // From below, because a search costs as much as it finds.
    double best = roundSizeBelow(distance / 1e4);
    for (double next = best; next <= distance && visitsOfOnePoint(network, points, next) <= visits;
         next = roundSizeBelow(2.6 * next))
        best = next;
    return best;
}

void checkNetworkWork(const LineNetwork& network, std::span<const NetworkSpot> points,
                      const NetworkKSettings& settings) {
    const double centres = static_cast<double>(points.size()) * (settings.simulation.count + 1);
    const double visits = visitsOfOnePoint(network, points, settings.maxDistance);
    if (centres * visits > limits::networkVisits)
        refuse(message("About %1 lines and points lie within %2 of each point, and with %3 simulations that is over "
                       "the limit of %4 in all. Use a greatest distance of %5, or fewer simulations.",
                       std::round(visits), settings.maxDistance, settings.simulation.count, limits::networkVisits,
                       distanceWithin(limits::networkVisits / centres, network, points, settings.maxDistance)));
}

/// Pattern 0 is the data.
std::vector<NetworkSpot> sortedPattern(std::size_t number, const LineNetwork& network,
                                       std::span<const NetworkSpot> points, const NetworkKSettings& settings) {
    std::vector<NetworkSpot> pattern(points.begin(), points.end());
    Random random = settings.simulation.stream(number - 1);
    if (number > 0 && settings.controls.empty()) {
        std::vector<double> shares(pattern.size());
        std::ranges::generate(shares, [&] { return random.uniform(); });
        std::ranges::sort(shares);
        std::ranges::transform(shares, pattern.begin(), [&](double share) { return network.spotAlong(share); });
        return pattern;
    }
    if (number > 0) {
        pattern.insert(pattern.end(), settings.controls.begin(), settings.controls.end());
        if (settings.strata.isEmpty())
            random.shuffle(std::span(pattern));
        else
            pattern = itemsAt(pattern, Relabelling({}, settings.strata.ofEveryone(), points.size()).draw(random));
        pattern.resize(points.size());
    }
    std::ranges::sort(pattern);
    return pattern;
}

/// K of the data and of each replicate, one after another.
std::vector<double> networkCurves(const LineNetwork& network, std::span<const NetworkSpot> points,
                                  const NetworkKSettings& settings, const DistanceSteps& steps,
                                  const Progress& progress) {
    const auto n = static_cast<double>(points.size());
    const std::size_t count = settings.simulation.count + 1;
    const std::size_t links = network.links().size();
    const std::size_t atOnce = std::max<std::size_t>(1, std::min(10'000'000 / points.size(), 100'000 / steps.count()));
    std::vector<double> curves;
    for (std::size_t first = 0; first < count; first += atOnce) {
        std::vector<std::vector<NetworkSpot>> drawn(std::min(atOnce, count - first));
        const Progress round = progress.part(static_cast<double>(first) / static_cast<double>(count),
                                             static_cast<double>(first + drawn.size()) / static_cast<double>(count));
        parallelFor(drawn.size(), round.part(0, 0.05),
                    [&](std::size_t i) { drawn[i] = sortedPattern(first + i, network, points, settings); });
        const PatternsByLink patterns(drawn, links);
        const std::vector<double> sums =
            sumOverBlocks(links, std::max<std::size_t>(16, links / 128), drawn.size() * (steps.count() + 1),
                          round.part(0.05, 1), [&](std::size_t begin, std::size_t end, std::span<double> own) {
                              NetworkPairs pairs(network, patterns, drawn.size(), steps, settings.correction);
                              for (auto link = static_cast<std::uint32_t>(begin); link < end; ++link)
                                  pairs.addLink(link, own, round);
                          });
        for (std::size_t pattern = 0; pattern < drawn.size(); ++pattern)
            for (std::size_t step = 0; step < steps.count(); ++step)
                curves.push_back(network.length() / (n * (n - 1)) * sums[pattern * (steps.count() + 1) + step] +
                                 (step > 0 ? curves.back() : 0));
    }
    return curves;
}

} // namespace

std::size_t NetworkKCurve::peak() const {
    std::vector<double> excess = l;
    if (envelope)
        std::ranges::transform(l, envelope->mean, excess.begin(), std::minus());
    return std::ranges::max_element(excess) - excess.begin();
}

NetworkKCurve networkK(const LineNetwork& network, std::span<const NetworkSpot> points,
                       const NetworkKSettings& settings, const Progress& progress) {
    if (points.size() < 2)
        refuse(pluralMessage("The K-function needs at least 2 points on the network, but there is %n.",
                             "The K-function needs at least 2 points on the network, but there are %n.",
                             points.size()));
    if (!(settings.maxDistance > 0) || settings.maxDistance > network.length())
        refuse(
            message("The greatest distance, %1, must be above 0 and no longer than the whole network, %2. %3 would do.",
                    settings.maxDistance, network.length(), usualNetworkDistance(network, points)));
    CurveSet::checkSize(settings.steps, settings.simulation);
    checkNetworkWork(network, points, settings);
    const DistanceSteps steps(settings.maxDistance, settings.steps, 4 * distanceRounding(network.bounds()));
    std::vector<double> values = networkCurves(network, points, settings, steps, progress.part(0, 0.95));

    NetworkKCurve curve{steps.distances(), {values.begin(), values.begin() + settings.steps}};
    for (std::size_t i = 0; i < values.size(); ++i)
        values[i] -= curve.distances[i % steps.count()];
    curve.l.assign(values.begin(), values.begin() + settings.steps);
    for (std::size_t step = 0; step < steps.count(); ++step)
        curve.g.push_back((curve.k[step] - (step > 0 ? curve.k[step - 1] : 0)) / curve.distances.front());
    if (const double alpha = settings.simulation.alpha; settings.simulation.count > 0)
        curve.envelope = testCurves({steps.count(), std::move(values)}, alpha, alpha, progress.part(0.95, 1));
    return curve;
}

double usualNetworkDistance(const LineNetwork& network, std::span<const NetworkSpot> points) {
    const double side = std::min(std::max(network.bounds().width(), network.bounds().height()), network.length());
    return distanceWithin(500, network, points, side / 4);
}

} // namespace clusterscope
