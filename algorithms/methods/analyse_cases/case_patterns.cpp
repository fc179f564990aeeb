#include "methods/analyse_cases/case_patterns.h"

#include "methods/shared/sorting/items_at.h"

#include <numeric>

namespace clusterscope {
namespace {

constexpr std::size_t mostBytesOfPatterns = 128'000'000;

/// Writes each count in as few bytes as it needs, seven bits at a time. The eighth says that more follow.
std::vector<std::uint8_t> packedPattern(const CasePatterns::Pattern& pattern) {
    std::vector<std::uint8_t> bytes(5 * pattern.size());
    auto next = bytes.begin();
    for (std::int32_t count : pattern) {
        for (; count >= 128; count >>= 7)
            *next++ = static_cast<std::uint8_t>(count | 128);
        *next++ = static_cast<std::uint8_t>(count);
    }
    return {bytes.begin(), next};
}

void unpackPattern(std::span<const std::uint8_t> bytes, CasePatterns::Pattern& pattern) {
    auto next = bytes.begin();
    for (std::int32_t& count : pattern) {
        std::int32_t value = *next & 127;
        for (int shift = 7; *next++ >= 128; shift += 7)
            value |= (*next & 127) << shift;
        count = value;
    }
}

/// Marsaglia and Tsang's method, for a shape of 1 or more. Boost's is slow, as it takes a tangent for each try.
double gammaOfShape(double shape, Random& random) {
    const double d = shape - 1.0 / 3;
    const double c = 1 / std::sqrt(9 * d);
    for (;;) {
        const double x = random.normal();
        const double v = (1 + c * x) * (1 + c * x) * (1 + c * x);
        const double u = random.uniform();
        if (v > 0 && (u < 1 - 0.0331 * x * x * x * x || std::log(u) < x * x / 2 + d * (1 - v + std::log(v))))
            return d * v;
    }
}

/// Fisher and Yates's shuffle, with two steps from each random number. The second takes what the first leaves of its 64
/// bits, which for a million values favours no pair of places by more than one part in ten million.
void shuffleInPairs(std::span<std::uint16_t> values, Random& random) {
    for (std::uint64_t left = values.size(); left > 1;) {
        std::uint64_t fraction = random();
        for (int step = 0; step < 2 && left > 1; ++step, --left) {
            const std::uint64_t place = ((fraction >> 32) * left + (((fraction & 0xFFFFFFFF) * left) >> 32)) >> 32;
            std::swap(values[left - 1], values[place]);
            fraction *= left;
        }
    }
}

/// Shares cases out among places in proportion to their weights, by one binomial count after another.
void shareOutCases(std::int64_t cases, std::span<const double> weights, Random& random, std::span<double> counts) {
    // At first each count holds the weight of its place and of those after it, so the last place takes all that is
    // left.
    std::partial_sum(weights.rbegin(), weights.rend(), counts.rbegin());
    for (std::size_t place = 0; place < weights.size(); ++place) {
        const std::int64_t here = weights[place] > 0 ? random.binomial(cases, weights[place] / counts[place]) : 0;
        counts[place] = static_cast<double>(here);
        cases -= here;
    }
}

/// Shares out the cases that follow another in their household, among places with so many households. Every way of
/// cutting a row of cases into households is as likely, which makes the counts Dirichlet-multinomial.
void shareOutHousemates(std::int64_t mates, std::span<const double> households, Random& random,
                        std::span<double> counts) {
    std::vector<double> weights(households.size());
    for (std::size_t place = 0; place < weights.size() && mates > 0; ++place)
        weights[place] = households[place] > 0 ? gammaOfShape(households[place], random) : 0;
    shareOutCases(mates, weights, random, counts);
}

} // namespace

CasePatterns::CasePatterns(const ZonedCases& cases, bool isTimed, std::size_t mostDrawnSingly)
    : mCases(cases), mZonesInTime(cases.zones.coarser(std::clamp<std::size_t>(2 * cases.size(), 64, 512))),
      mCasesOfPeriod(isTimed ? cases.casesOfPeriod : std::vector<double>()) {
    if (cases.size() <= mostDrawnSingly)
        return;
    if (cases.isShuffled()) {
        mSortedZones.assign(cases.zoneOfCase.begin(), cases.zoneOfCase.end());
        std::ranges::sort(mSortedZones);
    } else if (cases.zones.population().kind() != Population::Kind::Labelled) {
        // A count for a zone costs as much as a dozen single cases.
        mIsDrawnByZones = cases.size() > 12 * empty().size();
        mByPeople = mTables.add(cases.zones.people());
    }
}

CasePatterns::Pattern CasePatterns::empty() const {
    return Pattern(mCases.zones.size() + mCasesOfPeriod.size() * mZonesInTime.people.size());
}

CasePatterns::Pattern CasePatterns::observed() const {
    return patternAt(mCases.zoneOfCase, mCases.periods.ofCase);
}

/// Takes a zone and a period for each of the given places.
CasePatterns::Pattern CasePatterns::patternAt(std::span<const std::uint32_t> zones,
                                              std::span<const std::uint32_t> periods) const {
    Pattern pattern = empty();
    const auto inTime = std::span(pattern).subspan(mCases.zones.size());
    for (std::size_t index = 0; index < zones.size(); ++index) {
        const auto count = static_cast<std::int32_t>(mCases.given.countAt(index));
        const std::uint32_t zone = zones[index];
        pattern[zone] += count;
        if (!inTime.empty() && periods[index] != CasePeriods::undated)
            inTime[periods[index] * mZonesInTime.people.size() + mZonesInTime.ofZone[zone]] += count;
    }
    return pattern;
}

CasePatterns::Pattern CasePatterns::drawn(const Random& stream) const {
    const std::uint64_t key = Random(stream)();
    std::unique_lock lock(mMutex);
    const auto known = mKept.find(key);
    const std::vector<std::uint8_t>* kept = known != mKept.end() ? &known->second : nullptr;
    lock.unlock();
    if (kept != nullptr) {
        Pattern pattern = empty();
        unpackPattern(*kept, pattern);
        return pattern;
    }

    Random random = stream;
    Pattern pattern = mIsDrawnByZones ? drawByZones(random) : drawSingly(random);
    std::vector<std::uint8_t> packed = packedPattern(pattern);
    lock.lock();
    mKeptBytes += packed.size();
    if (mKeptBytes <= mostBytesOfPatterns)
        mKept.emplace(key, std::move(packed));
    return pattern;
}

CasePatterns::Pattern CasePatterns::drawSingly(Random& random) const {
    if (mCases.relabelling)
        return patternAt(itemsAt(mCases.zoneOfPerson, mCases.relabelling->draw(random)), mCases.periodsOfDrawn);
    if (mCases.uneven)
        return patternOf(mCases.uneven->draw(mCases.size(), random));
    if (!mSortedZones.empty()) {
        std::vector<std::uint16_t> zones = mSortedZones;
        shuffleInPairs(zones, random);
        return patternOf(zones);
    }
    if (mByPeople.size > 0) {
        // Half of a random number has 17 bits to spare after it has chosen among the zones.
        const auto zoneAt = [&](std::uint64_t half) {
            return static_cast<std::uint16_t>(
                mTables.pick(mByPeople, (static_cast<std::uint32_t>(half) + 0.5) * 0x1p-32));
        };
        std::vector<std::uint16_t> zones(mCases.size() + 1);
        for (std::size_t index = 0; index < mCases.size(); index += 2) {
            const std::uint64_t bits = random();
            zones[index] = zoneAt(bits);
            zones[index + 1] = zoneAt(bits >> 32);
        }
        zones.pop_back();
        return patternOf(zones);
    }
    std::vector<std::uint32_t> zones = mCases.zones.population().drawPieces(mCases.size(), random);
    std::ranges::transform(zones, zones.begin(), [&](std::uint32_t piece) { return mCases.zones.of(piece); });
    return patternOf(zones);
}

/// Takes the zone of each case, in the order of their periods.
template <typename Zone>
CasePatterns::Pattern CasePatterns::patternOf(const std::vector<Zone>& zones) const {
    Pattern pattern = empty();
    for (const std::uint32_t zone : zones)
        ++pattern[zone];
    std::size_t done = 0;
    for (std::size_t period = 0; period < mCasesOfPeriod.size(); ++period) {
        std::int32_t* const counts = &pattern[mCases.zones.size() + period * mZonesInTime.people.size()];
        for (const std::size_t end = done + static_cast<std::size_t>(mCasesOfPeriod[period]); done < end; ++done)
            ++counts[mZonesInTime.ofZone[zones[done]]];
    }
    return pattern;
}

/// Each period's cases go to the coarser zones, and then all those of a coarser zone go to its own zones.
CasePatterns::Pattern CasePatterns::drawByZones(Random& random) const {
    std::vector<double> weights(mCases.zones.people().begin(), mCases.zones.people().end());
    if (mCases.uneven)
        std::ranges::transform(weights, mCases.uneven->drawRisks(random), weights.begin(), std::multiplies());
    const double shareOfMates = mCases.uneven ? mCases.uneven->shareOfHousemates() : 0;
    const std::size_t areas = mZonesInTime.people.size();
    std::vector<double> ofArea(areas);
    for (std::size_t zone = 0; zone < weights.size(); ++zone)
        ofArea[mZonesInTime.ofZone[zone]] += weights[zone];

    Pattern pattern = empty();
    std::vector<double> households(weights.size());
    std::vector<double> mates(weights.size());
    std::vector<double> allHouseholds(areas);
    std::vector<double> allMates(areas);
    // The undated cases come last.
    for (std::size_t period = 0; period <= mCasesOfPeriod.size(); ++period) {
        const bool isDated = period < mCasesOfPeriod.size();
        const auto cases = static_cast<std::int64_t>(
            isDated ? mCasesOfPeriod[period] : static_cast<double>(mCases.size()) - totalOf(mCasesOfPeriod));
        const std::int64_t followers = random.binomial(cases - 1, shareOfMates);
        shareOutCases(cases - followers, ofArea, random, std::span(households).first(areas));
        shareOutHousemates(followers, std::span(households).first(areas), random, std::span(mates).first(areas));
        for (std::size_t area = 0; area < areas; ++area) {
            allHouseholds[area] += households[area];
            allMates[area] += mates[area];
            if (isDated)
                pattern[weights.size() + period * areas + area] =
                    static_cast<std::int32_t>(households[area] + mates[area]);
        }
    }
    for (std::size_t area = 0; area < areas; ++area) {
        const auto within = [&](std::vector<double>& ofZone) {
            return std::span(ofZone).first(mZonesInTime.starts[area + 1]).subspan(mZonesInTime.starts[area]);
        };
        shareOutCases(static_cast<std::int64_t>(allHouseholds[area]), within(weights), random, within(households));
        shareOutHousemates(static_cast<std::int64_t>(allMates[area]), within(households), random, within(mates));
    }
    for (std::size_t zone = 0; zone < weights.size(); ++zone)
        pattern[zone] = static_cast<std::int32_t>(households[zone] + mates[zone]);
    return pattern;
}

} // namespace clusterscope
