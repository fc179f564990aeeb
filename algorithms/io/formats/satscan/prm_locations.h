#pragma once

#include "io/formats/satscan/prm_sources.h"
#include "methods/shared/scan/scan.h"

#include <QHash>

namespace clusterscope {

/// SaTScan's globe, in metres.
inline constexpr double satscanEarthRadius = 6'367'000;

/// The locations of a study, in the order of their IDs. Those at one place are one area.
struct PrmLocations {
    std::vector<QString> ids;
    /// For each ID, as x and y, or longitude and latitude; empty without a coordinates file.
    std::vector<Point> coordinates;
    bool areDegrees = false;
    std::vector<std::uint32_t> areaOfId;
    /// For each area, the first of its IDs.
    std::vector<std::uint32_t> firstIds;
    /// A network on the globe is in metres.
    Places places;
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
    /// The arguments must outlive it. Unless `needsPlaces`, the files may be absent, and any ID is then a location.
    PrmLocator(const PrmFile& prm, PrmSources& sources, bool needsPlaces);

    /// The area of a line's ID. An unknown one is refused, or gives nothing if the parameter file says to drop it.
    std::optional<std::uint32_t> areaAt(const SaTScanLines& lines, std::size_t line, int column = 0);
    const PrmLocations& locations() const { return mLocations; }

private:
    Point placeAt(const SaTScanLines& lines, std::size_t line, int firstColumn) const;
    void addArea(const QString& id, const std::optional<Point>& place, std::map<Point, std::uint32_t>& areaAtPlace);
    void readGrid(const SaTScanLines& lines);
    void readNetwork(const SaTScanLines& lines);
    void readNeighbours(const SaTScanLines& lines);
    void readWeights(const SaTScanLines& lines);

    const PrmFile& mPrm;
    PrmLocations mLocations;
    QHash<QString, std::uint32_t> mAreas;
    bool mDropsUnknown;
    bool mAddsUnknown = false;
};

} // namespace clusterscope
