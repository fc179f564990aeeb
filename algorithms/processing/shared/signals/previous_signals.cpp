#include "processing/shared/signals/previous_signals.h"

#include "io/layers/shapes.h"
#include "io/wording/time_text.h"
#include "methods/shared/geometry/containing_polygons.h"

#include <ogr_api.h>
#include <ogr_geometry.h>

namespace clusterscope {
namespace {

/// A place within each area. A centroid will not do, as that of a crescent lies outside it.
std::vector<Point> placesWithinAreas(const AreaSet& map) {
    std::vector<Point> places = map.centres;
    for (std::size_t row = 0; row < places.size() && map.arePolygons; ++row) {
        const Geometry shape = geometryOf(repaired(map.plane.inWorking(map.polygonsOfRow(row))));
        if (!shape.isEmpty())
            places[row] = centroidOf(Geometry(OGRGeometry::FromHandle(
                OGR_G_PointOnSurface(OGRGeometry::ToHandle(const_cast<OGRGeometry*>(shape.get()))))));
    }
    return places;
}

} // namespace

PreviousSignals readPreviousSignals(const Run& run, const Source& layer, const ScanStudy& study, bool isGrouped) {
    PreviousSignals previous;
    if (layer.rowCount() == 0)
        return previous;
    for (const char* field : {"cluster", "status", "issued", "cases", "end"})
        if (!layer.fields().contains(field))
            refuse(tr("%1 has no field %2, so it does not hold the signals of an earlier run. Give that run's "
                      "CLUSTERS, or leave PREVIOUS empty.",
                      layer.title(), inQuotes(field)));
    if (layer.fields().contains("group") != isGrouped)
        refuse(tr("Of this run and the one that made %1, only one keeps diseases apart. Run both alike, or leave "
                  "PREVIOUS empty.",
                  inQuotes(layer.name())));
    const std::vector<double> numbers = layer.numbers("cluster");
    const std::vector<double> issued = layer.numbers("issued");
    const std::vector<double> cases = layer.numbers("cases");
    const std::vector<QString> statuses = layer.texts("status");
    const std::vector<QString> ends = layer.texts("end");
    const std::vector<QString> groups = isGrouped ? layer.texts("group") : std::vector<QString>(numbers.size());
    std::vector<MultiPolygon> shapes = readPolygons(layer, study.map.plane, run.log());
    const std::vector<Point> places = placesWithinAreas(study.map);
    const QDate today = study.data.periods.back().days.second;
    const auto asNumber = [](double number) { return static_cast<std::size_t>(std::fmin(std::fmax(number, 0), 1e9)); };

    for (std::size_t row = 0; row < numbers.size(); ++row) {
        previous.lastNumber = std::max(previous.lastNumber, asNumber(issued[row]));
        if (statuses[row] != "new" && statuses[row] != "continuing")
            continue;
        FormerSignal former{row,
                            asNumber(numbers[row]),
                            groups[row],
                            cases[row],
                            QDate::fromString(ends[row], Qt::ISODate),
                            std::move(shapes[row])};
        if (former.end > today)
            refuse(tr("%1 has a signal that lasts to %2, but this run ends on %3. Give the signals of an earlier run.",
                      layer.title(), dateText(former.end), dateText(today)));
        const std::vector<std::uint32_t> holders = containingPolygons(places, std::span(&former.shape, 1));
        for (std::uint32_t mapRow = 0; mapRow < holders.size(); ++mapRow)
            if (holders[mapRow] != inNoPolygon)
                former.mapRows.push_back(mapRow);
        previous.lastNumber = std::max(previous.lastNumber, former.number);
        previous.going.push_back(std::move(former));
    }
    std::ranges::sort(previous.going, {}, &FormerSignal::number);
    return previous;
}

} // namespace clusterscope
