#include "methods/shared/simulation/envelope.h"

#include "methods/shared/control/errors.h"
#include "methods/shared/control/limits.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace clusterscope {
namespace {

constexpr double noBound = std::numeric_limits<double>::quiet_NaN();

/// One place's values, each with its curve's row.
using PlaceValues = std::vector<std::pair<double, std::uint32_t>>;

/// For each curve and place, twice the rank from the nearer end: doubled, so that mean ranks are whole.
struct RankTable {
    std::size_t length;
    std::vector<std::uint32_t> ranks;

    std::span<std::uint32_t> operator[](std::size_t row) { return {&ranks[row * length], length}; }
};

std::size_t wholeShare(double share, std::size_t count) {
    return static_cast<std::size_t>(share * static_cast<double>(count) * (1 + 1e-12));
}

void rankPlace(const PlaceValues& sorted, std::size_t place, RankTable& table) {
    for (std::size_t first = 0, end = 0; first < sorted.size(); first = end) {
        end = first + 1;
        while (end < sorted.size() && sorted[end].first - sorted[end - 1].first <= tieTolerance)
            ++end;
        const std::size_t fromBelow = first + 1 + end;
        const auto rank = static_cast<std::uint32_t>(std::min(fromBelow, 2 * (sorted.size() + 1) - fromBelow));
        for (std::size_t at = first; at < end; ++at)
            table[sorted[at].second][place] = rank;
    }
}

void describePlace(const PlaceValues& simulated, std::size_t place, double pointwiseAlpha, Envelope& envelope) {
    const std::size_t count = simulated.size();
    const std::size_t rank = std::max<std::size_t>(1, wholeShare(pointwiseAlpha / 2, count + 1));
    envelope.pointwise.lower[place] = simulated[rank - 1].first;
    envelope.pointwise.upper[place] = simulated[count - rank].first;

    // Summing about the median leaves equal values a deviation of exactly 0.
    const double median = simulated[count / 2].first;
    double sum = 0;
    double squares = 0;
    for (const auto& [value, row] : simulated) {
        sum += value - median;
        squares += (value - median) * (value - median);
    }
    const auto n = static_cast<double>(count);
    envelope.mean[place] = median + sum / n;
    envelope.deviation[place] = std::sqrt((squares - sum * sum / n) / std::max(1.0, n - 1));
}

/// The rows from the most extreme curve to the least, given each one's ranks in rising order.
std::vector<std::uint32_t> byExtremity(RankTable& table, std::size_t count, const Progress& progress) {
    std::vector<std::uint32_t> rows(count);
    std::iota(rows.begin(), rows.end(), 0U);
    std::size_t comparisons = 0;
    std::ranges::sort(rows, [&](std::uint32_t a, std::uint32_t b) {
        if (++comparisons % 65536 == 0)
            progress.check();
        return std::ranges::lexicographical_compare(table[a], table[b]);
    });
    return rows;
}

void widen(Band& band, std::span<const double> curve) {
    for (std::size_t place = 0; place < curve.size(); ++place) {
        band.lower[place] = std::min(band.lower[place], curve[place]);
        band.upper[place] = std::max(band.upper[place], curve[place]);
    }
}

void testGlobally(const CurveSet& curves, RankTable& table, double alpha, Envelope& envelope,
                  const Progress& progress) {
    const std::vector<std::uint32_t> rows = byExtremity(table, curves.count(), progress);
    const auto lessExtreme = [&](std::uint32_t a, std::uint32_t b) {
        return std::ranges::lexicographical_compare(table[b], table[a]);
    };
    const auto asExtreme = std::ranges::partition_point(rows, [&](std::uint32_t row) { return !lessExtreme(row, 0); });
    envelope.pValue = static_cast<double>(asExtreme - rows.begin()) / static_cast<double>(rows.size());

    const std::uint32_t critical = rows[std::min(wholeShare(alpha, rows.size()), rows.size() - 1)];
    envelope.global.lower.assign(curves[critical].begin(), curves[critical].end());
    envelope.global.upper = envelope.global.lower;
    for (std::size_t row = 0; row < rows.size(); ++row) {
        progress.step(row, rows.size());
        if (!lessExtreme(critical, static_cast<std::uint32_t>(row)))
            widen(envelope.global, curves[row]);
    }
    for (std::size_t place = 0; place < curves.length(); ++place)
        if (std::isnan(envelope.mean[place]))
            envelope.global.lower[place] = envelope.global.upper[place] = noBound;
}

} // namespace

void CurveSet::checkSize(std::size_t length, const Simulation& simulation) {
    const std::int64_t most =
        std::min(limits::simulations, limits::simulatedValues / static_cast<std::int64_t>(length));
    if (simulation.count > most)
        refuse(message("%1 simulations of %2 values each are too many: the limits are %3 simulations and %4 values. "
                       "Use at most %5 simulations.",
                       simulation.count, length, limits::simulations, limits::simulatedValues, most));
}

CurveSet::CurveSet(std::span<const double> observed, const Simulation& simulation, const Progress& progress,
                   const Simulator& simulateOne)
    : mLength(observed.size()), mValues(observed.begin(), observed.end()) {
    checkSize(mLength, simulation);
    // Clearing gigabytes takes seconds, in which the user may cancel.
    const std::size_t size = mLength * (static_cast<std::size_t>(simulation.count) + 1);
    mValues.reserve(size);
    while (mValues.size() < size) {
        progress.check();
        mValues.resize(std::min(size, mValues.size() + 4'000'000));
    }
    parallelFor(count() - 1, progress, [&](std::size_t replicate) {
        Random random = simulation.stream(replicate);
        std::ranges::copy(simulateOne(random), &mValues[(replicate + 1) * mLength]);
    });
}

CurveSet CurveSet::firstPlaces(std::size_t length) const {
    CurveSet cut(length, std::vector<double>(count() * length));
    for (std::size_t row = 0; row < count(); ++row)
        std::ranges::copy((*this)[row].first(length), &cut.mValues[row * length]);
    return cut;
}

Departure Band::departure(std::size_t place, double value) const {
    if (value > upper[place] + tieTolerance)
        return Departure::Above;
    return value < lower[place] - tieTolerance ? Departure::Below : Departure::None;
}

Envelope testCurves(const CurveSet& curves, double alpha, double pointwiseAlpha, const Progress& progress) {
    const std::vector<double> blank(curves.length(), noBound);
    Envelope envelope{.mean = blank, .deviation = blank, .pointwise = {blank, blank}};
    RankTable table{curves.length(), std::vector<std::uint32_t>(curves.count() * curves.length())};

    parallelFor(curves.length(), progress.part(0, 0.8), [&](std::size_t place) {
        PlaceValues values(curves.count());
        for (std::uint32_t row = 0; row < values.size(); ++row)
            values[row] = {curves[row][place], row};
        if (std::ranges::any_of(values, [](const auto& value) { return std::isnan(value.first); }))
            return;
        std::ranges::sort(values, {}, &PlaceValues::value_type::first);
        rankPlace(values, place, table);
        std::erase_if(values, [](const auto& value) { return value.second == 0; });
        describePlace(values, place, pointwiseAlpha, envelope);
    });
    parallelBlocks(curves.count(), 64, progress.part(0.8, 0.95), [&](std::size_t begin, std::size_t end) {
        for (std::size_t row = begin; row < end; ++row)
            std::ranges::sort(table[row]);
    });
    testGlobally(curves, table, alpha, envelope, progress.part(0.95, 1));
    return envelope;
}

std::int64_t simulationsToResolve(double pointwiseAlpha) {
    return static_cast<std::int64_t>(std::ceil(2 / pointwiseAlpha * (1 - 1e-12))) - 1;
}

} // namespace clusterscope
