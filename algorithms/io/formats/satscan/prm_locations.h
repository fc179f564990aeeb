#pragma once

#include "io/formats/satscan/prm_calendar.h"
#include "io/formats/satscan/prm_sources.h"
#include "io/formats/values/ids.h"
#include "methods/shared/scan/scan.h"
#include "methods/shared/scan/windows/windows.h"

#include <QHash>

namespace clusterscope {

/// SaTScan's globe, in metres.
inline constexpr double satscanEarthRadius = 6'367'000;

/// The locations of a study, in the order of their IDs. Those at one place are one area.
struct PrmLocations {
    std::vector<QString> ids;
    /// For each ID, as x and y, or longitude and latitude; empty without a coordinates file. A junction of a
    /// network may have NaN.
    std::vector<Point> coordinates;
    bool areDegrees = false;
    std::vector<std::uint32_t> areaOfId;
    /// For each area, the first of its IDs.
    std::vector<std::uint32_t> firstIds;
    /// It has points only if every area has one. A network on the globe is in metres.
    Places places;
    /// For each point of a grid, any limits of its own on when a cluster starts and ends.
    std::vector<std::optional<RunLimits>> gridTimes;
    /// From the max-circle file, for each area.
    std::vector<double> weights;

    std::size_t areas() const { return firstIds.size(); }
    const QString& nameOf(std::size_t area) const { return ids[firstIds[area]]; }
    /// Straight, or along SaTScan's globe in metres.
    double distanceBetween(Point one, Point other) const;
};

/// Reads the coordinates, grid, network, neighbours and max-circle files, and then finds the IDs of other files.
class PrmLocator {
public:
    /// A network or neighbours file defines the locations, and otherwise the coordinates file. A grid's dates are read
    /// only if there is a `calendar` for them.
    PrmLocator(const PrmFile& prm, PrmSources& sources, const PrmCalendar* calendar, const Notify& notify);
    /// For files that come without a parameter file. Each ID of these coordinates is an area, in the file's order, with
    /// its two numbers as they are written. Other files may spell an ID as IdIndex allows.
    explicit PrmLocator(const SaTScanLines& coordinates);
    /// For a purely temporal analysis, in which any ID is a location.
    PrmLocator() : mUnknown(Unknown::Added) {}

    /// The area of a line's ID. An unknown one is refused, or gives nothing if the parameter file says to drop it.
    std::optional<std::uint32_t> areaAt(const SaTScanLines& lines, std::size_t line);
    const PrmLocations& locations() const { return mLocations; }

    static QStringList coordinatesLayout() { return {tr("ID"), tr("x or latitude"), tr("y or longitude")}; }

private:
    enum class Unknown { Refused, Dropped, Added };
    using PlaceOfId = std::map<QString, std::optional<Point>>;

    Point placeAt(const SaTScanLines& lines, std::size_t line, int firstColumn) const;
    PlaceOfId readCoordinates(const SaTScanLines& lines) const;
    void addAreas(const PlaceOfId& known, bool mergesPlaces);
    void addId(const QString& id, std::uint32_t area);
    void readGrid(const SaTScanLines& lines, const PrmCalendar* calendar, const Notify& notify);
    void readNetwork(const SaTScanLines& lines);
    void readNeighbours(const SaTScanLines& lines);
    void readWeights(const SaTScanLines& lines);

    PrmLocations mLocations;
    QHash<QString, std::uint32_t> mAreas;
    std::optional<IdIndex> mSpellings;
    Unknown mUnknown = Unknown::Refused;
};

} // namespace clusterscope
