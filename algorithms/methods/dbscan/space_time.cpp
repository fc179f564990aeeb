#include "methods/dbscan/cells.h"
#include "methods/dbscan/dbscan.h"
#include "methods/shared/control/errors.h"
#include "methods/shared/control/parallel.h"

#include <numeric>
#include <tuple>

#include <boost/range/irange.hpp>

namespace clusterscope {
namespace {

/// Events in boxes so small in space and time that all those in one are neighbours.
class EventBoxes {
public:
    /// The events at one place and time.
    struct Event {
        Point place;
        double time;
        std::size_t count;
    };

    EventBoxes(Events events, double eps, double epsTime, const Progress& progress)
        : mSquaredEps(eps * eps), mGap(inclusiveGap(epsTime, events.times)), mEventOf(events.size()) {
        const Box bounds = boundsOf(events.places);
        const std::vector<double> slabs = slabStarts(events.times);
        checkEpsResolves(eps, bounds, 1e-9 * std::sqrt(static_cast<double>(slabs.size() + 2)));
        const auto cellAt = [=](double offset) { return static_cast<std::uint64_t>(offset / (0.7 * eps)) + 2; };
        mRowStep = cellAt(bounds.width()) + 3;
        mSlabStep = mRowStep * (cellAt(bounds.height()) + 3);
        SortedKeys sorted = sortItems(events.size(), mSlabStep * (slabs.size() + 2), progress, [&](std::size_t i) {
            const std::uint64_t slab = std::ranges::upper_bound(slabs, events.times[i]) - slabs.begin();
            return slab * mSlabStep + cellAt(events.places[i].y - bounds.yMin) * mRowStep +
                   cellAt(events.places[i].x - bounds.xMin);
        });
        for (std::size_t first = 0, end = 0; first < events.size(); first = end) {
            while (end < events.size() && sorted.keys[end] == sorted.keys[first])
                ++end;
            mKeys.push_back(sorted.keys[first]);
            addBox(events, std::span(sorted.order).subspan(first, end - first));
        }
    }

    std::size_t size() const { return mKeys.size(); }
    const std::vector<Event>& events() const { return mEvents; }
    std::uint32_t eventOf(std::size_t point) const { return mEventOf[point]; }
    auto eventsIn(std::size_t box) const { return boost::irange(mStarts[box], mStarts[box + 1]); }

    bool areNeighbours(const Event& one, const Event& other) const {
        return std::abs(one.time - other.time) <= mGap && squaredDistance(one.place, other.place) <= mSquaredEps;
    }

    /// Calls visit(box, around) for some boxes in order, with those that may hold a neighbour, the box itself first.
    template <typename Visit>
    void forEach(std::size_t begin, std::size_t end, const Visit& visit) const {
        constexpr std::size_t rows = 15;
        const auto firstKey = [&](std::size_t box, std::size_t row) {
            return mKeys[box] + row / 5 * mSlabStep + row % 5 * mRowStep - mSlabStep - 2 * mRowStep - 2;
        };
        std::array<std::size_t, rows> cursors{};
        for (std::size_t row = 0; row < rows; ++row)
            cursors[row] = std::ranges::lower_bound(mKeys, firstKey(begin, row)) - mKeys.begin();
        std::vector<std::size_t> around;
        for (std::size_t box = begin; box < end; ++box) {
            around = {box};
            for (std::size_t row = 0; row < rows; ++row) {
                const std::uint64_t from = firstKey(box, row);
                while (cursors[row] < size() && mKeys[cursors[row]] < from)
                    ++cursors[row];
                for (std::size_t other = cursors[row]; other < size() && mKeys[other] < from + 5; ++other)
                    if (other != box)
                        around.push_back(other);
            }
            visit(box, around);
        }
    }

private:
    /// Each slab holds the times within the gap of its first, so those two slabs apart are no neighbours.
    std::vector<double> slabStarts(std::span<const double> given) const {
        std::vector<double> times(given.begin(), given.end());
        std::ranges::sort(times);
        std::vector<double> starts{times.front()};
        for (const double time : times)
            if (time - starts.back() > mGap)
                starts.push_back(time);
        return starts;
    }

    void addBox(Events events, std::span<std::uint32_t> members) {
        const auto identity = [&](std::uint32_t i) { return std::pair(events.times[i], events.places[i]); };
        std::ranges::sort(members, {}, identity);
        for (std::size_t i = 0; i < members.size(); ++i) {
            if (i == 0 || identity(members[i]) != identity(members[i - 1]))
                mEvents.push_back({events.places[members[i]], events.times[members[i]], 0});
            ++mEvents.back().count;
            mEventOf[members[i]] = static_cast<std::uint32_t>(mEvents.size() - 1);
        }
        mStarts.push_back(static_cast<std::uint32_t>(mEvents.size()));
    }

    double mSquaredEps;
    double mGap;
    std::uint64_t mRowStep = 0;
    std::uint64_t mSlabStep = 0;
    std::vector<std::uint64_t> mKeys;
    std::vector<std::uint32_t> mStarts{0};
    std::vector<Event> mEvents;
    std::vector<std::uint32_t> mEventOf;
};

/// The steps of DBSCAN, on distinct events.
class EventClustering {
public:
    EventClustering(const EventBoxes& boxes, std::size_t minPoints, const Progress& progress)
        : mBoxes(boxes), mEvents(boxes.events()), mRoles(mEvents.size()), mCoreOf(mEvents.size()),
          mSets(mEvents.size()) {
        const auto forEachEvent = [&](const Progress& part, const auto& visit) {
            parallelBlocks(boxes.size(), 1024, part, [&](std::size_t begin, std::size_t end) {
                boxes.forEach(begin, end, [&](std::size_t box, std::span<const std::size_t> around) {
                    for (const std::uint32_t event : boxes.eventsIn(box)) {
                        part.check();
                        visit(event, around);
                    }
                });
            });
        };
        forEachEvent(progress.part(0, 0.4),
                     [&](std::uint32_t event, auto around) { markIfCore(event, around, minPoints); });
        forEachEvent(progress.part(0.4, 0.6),
                     [&](std::uint32_t event, auto around) { mCoreOf[event] = nearestCore(event, around); });
        boxes.forEach(0, boxes.size(), [&](std::size_t box, std::span<const std::size_t> around) {
            progress.part(0.6, 1).step(box, boxes.size());
            link(box, around, progress);
        });
    }

    PointRole roleOf(std::uint32_t event) const {
        return !isCore(event) && mCoreOf[event] != noEvent ? PointRole::Border : mRoles[event];
    }
    /// The first core event of its cluster. Not for noise.
    std::uint32_t rootOf(std::uint32_t event) { return mSets.find(mCoreOf[event]); }

private:
    static constexpr std::uint32_t noEvent = std::numeric_limits<std::uint32_t>::max();

    bool isCore(std::uint32_t event) const { return mRoles[event] == PointRole::Core; }

    void markIfCore(std::uint32_t event, std::span<const std::size_t> around, std::size_t minPoints) {
        std::size_t count = 0;
        for (const std::size_t box : around) {
            for (const std::uint32_t other : mBoxes.eventsIn(box)) {
                count += mBoxes.areNeighbours(mEvents[event], mEvents[other]) ? mEvents[other].count : 0;
                if (count >= minPoints) {
                    mRoles[event] = PointRole::Core;
                    return;
                }
            }
        }
    }

    std::uint32_t nearestCore(std::uint32_t event, std::span<const std::size_t> around) const {
        if (isCore(event))
            return event;
        const auto remoteness = [&](std::uint32_t other) {
            const auto& [place, time, count] = mEvents[other];
            return std::tuple(squaredDistance(place, mEvents[event].place), std::abs(time - mEvents[event].time), place,
                              time);
        };
        std::uint32_t nearest = noEvent;
        for (const std::size_t box : around)
            for (const std::uint32_t other : mBoxes.eventsIn(box))
                if (isCore(other) && mBoxes.areNeighbours(mEvents[event], mEvents[other]) &&
                    (nearest == noEvent || remoteness(other) < remoteness(nearest)))
                    nearest = other;
        return nearest;
    }

    /// Joins a box's core events, and those of the earlier boxes that one of them neighbours.
    void link(std::size_t box, std::span<const std::size_t> around, const Progress& progress) {
        mCores.clear();
        for (const std::uint32_t event : mBoxes.eventsIn(box))
            if (isCore(event))
                mCores.push_back(event);
        for (const std::uint32_t core : mCores)
            mSets.unite(core, mCores.front());
        for (const std::size_t earlier : mCores.empty() ? around.first(0) : around) {
            for (const std::uint32_t other : mBoxes.eventsIn(earlier)) {
                if (earlier >= box || (isCore(other) && mSets.find(other) == mSets.find(mCores.front())))
                    break;
                if (mCores.size() > 256)
                    progress.check();
                if (isCore(other) && std::ranges::any_of(mCores, [&](std::uint32_t core) {
                        return mBoxes.areNeighbours(mEvents[core], mEvents[other]);
                    }))
                    mSets.unite(other, mCores.front());
            }
        }
    }

    const EventBoxes& mBoxes;
    const std::vector<EventBoxes::Event>& mEvents;
    std::vector<PointRole> mRoles;
    std::vector<std::uint32_t> mCoreOf;
    UnionFind mSets;
    std::vector<std::uint32_t> mCores;
};

} // namespace

DensityClusters findSpaceTimeClusters(Events events, double eps, double epsTime, int minPoints,
                                      const Progress& progress) {
    checkNeighbourRule(eps, minPoints);
    if (!(epsTime >= 0))
        refuse(message("The time between neighbours must not be negative."));
    if (events.size() == 0)
        return {};
    const EventBoxes boxes(events, eps, epsTime, progress.part(0, 0.2));
    EventClustering found(boxes, minPoints, progress.part(0.2, 1));
    DensityClusters clusters;
    for (std::size_t point = 0; point < events.size(); ++point) {
        const std::uint32_t event = boxes.eventOf(point);
        const PointRole role = clusters.roles.emplace_back(found.roleOf(event));
        clusters.clusterOf.push_back(role == PointRole::Noise ? 0 : found.rootOf(event) + 1);
    }
    numberBySize(clusters);
    return clusters;
}

} // namespace clusterscope
