#include "io/areas/counts.h"

#include "io/wording/counted_nouns.h"
#include "methods/shared/places/distinct_places.h"
#include "methods/shared/places/gathered_places.h"
#include "methods/shared/sorting/items_at.h"

#include <map>
#include <numeric>

namespace clusterscope {
namespace {

/// `keyOf` returns nothing for a row that belongs nowhere.
template <typename Key, typename KeyOf>
AreaRows groupedByKey(std::size_t rowCount, const KeyOf& keyOf) {
    AreaRows rows{std::vector(rowCount, noIndex)};
    std::map<Key, std::uint32_t> areas;
    for (std::uint32_t row = 0; row < rowCount; ++row) {
        if (const std::optional<Key> key = keyOf(row)) {
            const auto [area, isNew] = areas.try_emplace(*key, static_cast<std::uint32_t>(areas.size()));
            if (isNew)
                rows.firstRows.push_back(row);
            rows.areaOfRow[row] = area->second;
        }
    }
    return rows;
}

AreaRows groupedById(const Source& source, const AreaSet& places, const QString& idField, Log& log) {
    const std::vector<QString> ids = source.texts(idField);
    AreaRows rows = groupedByKey<QString>(
        ids.size(), [&](std::size_t row) { return ids[row].isEmpty() ? std::nullopt : std::optional(ids[row]); });
    std::size_t elsewhere = 0;
    for (std::uint32_t row = 0; row < ids.size(); ++row) {
        if (rows.areaOfRow[row] == noIndex || !isFinite(places.centres[row]))
            continue;
        std::uint32_t& first = rows.firstRows[rows.areaOfRow[row]];
        if (!isFinite(places.centres[first]))
            first = row;
        elsewhere += places.centres[row] != places.centres[first] ? 1 : 0;
    }
    rows.areScattered = elsewhere > 0;
    if (rows.areScattered)
        log.warn(trn("%1 has %n row away from the first with the same %2. Each area is placed at its first row.",
                     "%1 has %n rows away from the first with the same %2. Each area is placed at its first row.",
                     elsewhere, source.title(), inQuotes(idField)));
    return rows;
}

} // namespace

AreaRows eachRowAnArea(std::size_t rows) {
    std::vector<std::uint32_t> indices(rows);
    std::iota(indices.begin(), indices.end(), 0U);
    return {indices, indices};
}

AreaRows rowsGroupedIntoAreas(const Source& source, const AreaSet& places, const QString& idField, Log& log) {
    const auto centreOf = [&](std::size_t row) {
        return isFinite(places.centres[row]) ? std::optional(places.centres[row]) : std::nullopt;
    };
    AreaRows rows =
        idField.isEmpty() ? groupedByKey<Point>(places.size(), centreOf) : groupedById(source, places, idField, log);
    if (rows.firstRows.empty())
        refuse(idField.isEmpty()
                   ? tr("%1 has no row with a location. Check the layer and ID_FIELD.", source.title())
                   : tr("%1 has no row with a %2. Check the layer and ID_FIELD.", source.title(), inQuotes(idField)));
    log.read(trn("%1 has %n row for %2.", "%1 has %n rows for %2.", places.size(), source.title(),
                 areasText(rows.firstRows.size())));
    return rows;
}

AreaRows rowsGatheredIntoZones(AreaRows addresses, const AreaSet& places, std::size_t zones) {
    const GatheredPlaces gathered = gatherPlaces(itemsAt(places.centres, addresses.firstRows), zones);
    AreaRows rows{addresses.areaOfRow, itemsAt(addresses.firstRows, gathered.middles), true,
                  std::move(addresses.areaOfRow)};
    for (std::uint32_t& area : rows.areaOfRow)
        area = area == noIndex ? noIndex : gathered.zoneOfPlace[area];
    return rows;
}

std::vector<std::uint32_t> orderOfAreas(const AreaSet& places, std::span<const std::uint32_t> rows,
                                        std::span<const QString> names) {
    const std::vector<Point> centres = itemsAt(places.centres, rows);
    std::vector<std::uint32_t> order = orderOfPlaces(centres);
    const auto unplaced = std::ranges::find_if(order, [&](std::uint32_t area) { return !isFinite(centres[area]); });
    std::ranges::stable_sort(unplaced, order.end(), {}, [&](std::uint32_t area) { return names[area]; });
    return order;
}

bool CountData::areTooLargeForHomes() const {
    if (!addressOfRow.empty())
        return false;
    const auto medianOf = [&](const std::vector<double>& ofCell) {
        std::vector<double> ofArea = sumOverPeriods(ofCell, counts.areas);
        std::ranges::nth_element(ofArea, ofArea.begin() + std::ssize(ofArea) / 2);
        return ofArea[ofArea.size() / 2];
    };
    if (!counts.population.empty() &&
        medianOf(counts.population) >= 20 * (hasPopulation ? lengthOfPeriods(periods) : 1))
        return true;
    return medianOf(counts.cases) >= 10 || (counts.population.empty() && (areNamed || !counts.expected.empty()) &&
                                            totalOf(counts.cases) >= 5 * static_cast<double>(counts.areas));
}

std::vector<std::uint32_t> CountData::rowsOfCells() const {
    std::vector<std::uint32_t> rows;
    for (std::size_t period = 0; period < counts.periods; ++period)
        rows.insert(rows.end(), firstRows.begin(), firstRows.end());
    for (auto row = static_cast<std::uint32_t>(periodOfRow.size()); row-- > 0;)
        if (periodOfRow[row] != noIndex)
            rows[counts.cell(areaOfRow[row], periodOfRow[row])] = row;
    return rows;
}

} // namespace clusterscope
