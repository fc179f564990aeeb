#include "methods/shared/scan/robust/usual_counts.h"

namespace clusterscope {
namespace {

bool isOverSpaceAndTime(const ScannedMap& map) {
    return map.counts.periods > 1 && map.counts.areas > 1;
}

/// Under the permutation model each area may have its own days of the week.
std::size_t strataOf(const ScanSettings& settings) {
    return abilitiesOf(settings.model).keepsMargins && settings.adjustments.forWeekdays ? daysInWeek : 1;
}

/// Pairs neighbouring areas or, in a scan of time alone, successive periods.
NeighbourPairs pairsOf(const ScannedMap& map, const UsualCounts& usual) {
    std::vector<double> expected = usual.expected;
    // One person is a case or not, whatever the risk.
    for (std::size_t cell = 0; cell < usual.people.size(); ++cell)
        expected[cell] *= usual.people[cell] >= 2 ? 1 : 0;
    for (const std::uint32_t cell : map.clustered)
        expected[cell] = 0;
    if (map.counts.periods > 1) {
        std::vector<Point> inLine;
        for (std::size_t period = 0; period < map.counts.periods; ++period)
            inLine.push_back({static_cast<double>(period), 0});
        return {inLine, expected};
    }
    if (map.neighbours != nullptr && !std::ranges::any_of(map.places, isFinite))
        return {*map.neighbours, expected};
    return {map.places, expected};
}

UsualCounts estimated(const ScannedMap& map, std::vector<double> cases, std::vector<double> expected,
                      std::vector<double> people = {}) {
    UsualCounts usual{std::move(cases), std::move(expected)};
    const ScanSettings& settings = map.settings;
    if (!isOverSpaceAndTime(map)) {
        usual.people = std::move(people);
        const double caseShare = usual.people.empty() ? 0 : totalOf(usual.cases) / totalOf(usual.people);
        usual.dispersion = {pairsOf(map, usual).riskVariance(usual.cases, caseShare)};
        return usual;
    }
    usual.isRefitted = comparesCounts(settings.model) && !abilitiesOf(settings.model).keepsMargins;
    if (usual.isRefitted)
        usual.expected = fittedToMargins(std::move(usual.expected), usual.cases, map.counts.areas);
    const auto dispersionIn = [&](const UsualCounts& part) {
        return dispersionOverTime(part.cases, part.expected, map.counts.areas, strataOf(settings));
    };
    usual.dispersion = dispersionIn(usual);
    if (map.clustered.empty() || usual.dispersion.isPoisson())
        return usual;
    // A large outbreak bends the fit to the margins everywhere. Leaving out what is merely extreme changes far less.
    const Dispersion ofRest = dispersionIn(usual.without(map.clustered, map.counts.areas));
    const double mean = totalOf(usual.cases) / static_cast<double>(usual.cases.size());
    if (ofRest.inflation(mean) - 1 < (usual.dispersion.inflation(mean) - 1) / 2)
        usual.dispersion = ofRest;
    return usual;
}

std::vector<double> inProportionTo(std::vector<double> weights, double total) {
    const double sum = totalOf(weights);
    for (double& weight : weights)
        weight *= sum > 0 ? total / sum : 0;
    return weights;
}

} // namespace

std::vector<UsualCounts> usualCountsOf(const ScannedMap& map, const ScanBaseline& baseline) {
    const AreaCounts& counts = map.counts;
    const ScanModel model = map.settings.model;
    const auto peopleOf = [&](const AreaCounts& set) {
        return abilitiesOf(model).hasControls ? set.population : std::vector<double>();
    };
    std::vector<UsualCounts> parts;
    if (comparesCounts(model) && map.settings.sets == DataSets::One) {
        parts.push_back(estimated(map, counts.cases, baseline.expected, peopleOf(counts)));
    } else if (model == ScanModel::Exponential) {
        const Evidence& evidence = *baseline.evidence;
        std::vector<double> events;
        std::vector<double> times;
        for (std::size_t cell = 0; cell < counts.cellCount(); ++cell) {
            const TermLevel level = evidence.level(&evidence.observed()[cell * evidence.width()]);
            // The time of a single person is no count to compare.
            events.push_back(counts.cases[cell] >= 5 ? level.above : 0);
            times.push_back(counts.cases[cell] >= 5 ? level.below : 0);
        }
        parts.push_back(estimated(map, events, inProportionTo(times, totalOf(events))));
    } else if (abilitiesOf(model).hasExpectedCases) {
        for (const AreaCounts& part : counts.parts)
            parts.push_back(
                comparesCounts(model)
                    ? estimated(map, part.cases, ScanHypothesis(map.settings).expected(part), peopleOf(part))
                    : estimated(map, part.cases, inProportionTo(counts.cases, totalOf(part.cases)), counts.cases));
    }
    return parts;
}

Dispersion greatestDispersion(std::span<const UsualCounts> parts) {
    Dispersion greatest;
    for (const UsualCounts& part : parts)
        greatest = {std::max(greatest.riskVariance, part.dispersion.riskVariance),
                    std::max(greatest.clumping, part.dispersion.clumping),
                    std::max(greatest.persistence, part.dispersion.persistence)};
    return greatest;
}

UsualCounts UsualCounts::without(std::span<const std::uint32_t> cells, std::size_t areas) const {
    UsualCounts rest = *this;
    for (const std::uint32_t cell : cells)
        rest.cases[cell] = rest.expected[cell] = 0;
    rest.expected = fittedToMargins(std::move(rest.expected), rest.cases, areas);
    return rest;
}

std::shared_ptr<const WeightedCounts> UsualCounts::weighted(const ScannedMap& map) const {
    if (isOverSpaceAndTime(map))
        return std::make_shared<const WeightedCounts>(expected, dispersion, map.counts.areas, strataOf(map.settings));
    return std::make_shared<const WeightedCounts>(expected, dispersion, pairsOf(map, *this), people);
}

double UsualCounts::inflationOfSum(std::span<const std::uint32_t> cells) const {
    const double caseShare = people.empty() ? 0 : totalOf(cases) / totalOf(people);
    double mean = 0;
    double variance = 0;
    for (const std::uint32_t cell : cells) {
        mean += expected[cell] * (1 - caseShare);
        variance += expected[cell] * (dispersion.inflation(expected[cell]) - caseShare);
    }
    return mean > 0 ? variance / mean : 1;
}

double UsualCounts::inflationOfWeighted(std::span<const std::uint32_t> cells) const {
    double mean = 0;
    double weighted = 0;
    for (const std::uint32_t cell : cells) {
        mean += expected[cell];
        weighted += expected[cell] / dispersion.inflation(expected[cell]);
    }
    return weighted > 0 ? mean / weighted : 1;
}

} // namespace clusterscope
