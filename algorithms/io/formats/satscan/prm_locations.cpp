#include "io/formats/satscan/prm_locations.h"

#include <QSet>

#include <numbers>

namespace clusterscope {

double PrmLocations::distanceBetween(Point one, Point other) const {
    if (!areDegrees)
        return distance(one, other);
    const Point a = one * (std::numbers::pi / 180);
    const Point b = other * (std::numbers::pi / 180);
    const double haversine =
        std::pow(std::sin((a.y - b.y) / 2), 2) + std::cos(a.y) * std::cos(b.y) * std::pow(std::sin((a.x - b.x) / 2), 2);
    return 2 * satscanEarthRadius * std::asin(std::min(std::sqrt(haversine), 1.0));
}

PrmLocator::PrmLocator(const PrmFile& prm, PrmSources& sources, bool needsPlaces)
    : mPrm(prm), mDropsUnknown(prm.whole("GeographicalCoordinatesCheckType", 0, 0, 1) == 1) {
    const auto readIf = [&](const QString& flag, const QString& key, const QStringList& layout) {
        return needsPlaces && prm.flag(flag) ? std::optional(sources.read(key, layout)) : std::nullopt;
    };
    const auto neighbours = readIf("UseNeighborsFile", "NeighborsFilename", {tr("IDs")});
    const auto network =
        neighbours ? std::nullopt : readIf("UseLocationsNetworkFile", "LocationsNetworkFilename", {tr("ID")});
    std::map<QString, std::optional<Point>> known;
    if (!neighbours && (prm.has("CoordinatesFile") || (needsPlaces && !network))) {
        mLocations.areDegrees = prm.whole("CoordinatesType", 1, 0, 1) == 1;
        const SaTScanLines lines =
            sources.read("CoordinatesFile", {tr("ID"), tr("x or latitude"), tr("y or longitude")});
        for (std::size_t line = 0; line < lines.size(); ++line)
            if (const Point place = placeAt(lines, line, 1);
                known.try_emplace(lines.word(line, 0), place).first->second != place)
                refuse(tr(
                    "%1 gives %2 a second place, and several places for one location are not supported. Keep one line.",
                    lines.where(line), inQuotes(lines.word(line, 0))));
    } else if (const std::optional<SaTScanLines>& lines = neighbours ? neighbours : network) {
        for (std::size_t line = 0; line < lines->size(); ++line)
            for (int column = 0; column < (neighbours ? lines->width(line) : std::min(lines->width(line), 2)); ++column)
                known.try_emplace(lines->word(line, column));
    }
    mAddsUnknown = known.empty() && !needsPlaces;
    std::map<Point, std::uint32_t> areaAtPlace;
    for (const auto& [id, place] : known) {
        if (network)
            areaAtPlace.clear();
        addArea(id, place, areaAtPlace);
    }
    if (needsPlaces && mLocations.areas() < 2)
        refuse(trn("The study has %n location, and a scan needs at least 2.",
                   "The study has %n locations, and a scan needs at least 2.", mLocations.areas()));

    if (neighbours)
        readNeighbours(*neighbours);
    else if (network)
        readNetwork(*network);
    if (const auto grid =
            neighbours ? std::nullopt : readIf("UseGridFile", "GridFile", {tr("x or latitude"), tr("y or longitude")}))
        readGrid(*grid);
    if (needsPlaces &&
        (prm.flag("UseMaxCirclePopulationFileOption") ||
         (prm.flag("UseReportOnlySmallerClusters") && prm.flag("UseMaxCirclePopulationFileOption_Reported"))))
        readWeights(sources.read("MaxCirclePopulationFile", {tr("ID"), tr("population")}));
}

Point PrmLocator::placeAt(const SaTScanLines& lines, std::size_t line, int firstColumn) const {
    if (lines.width(line) > firstColumn + 2)
        refuse(tr("%1 has more than two coordinates, and maps have only two. Remove the others.", lines.where(line)));
    const Point written{lines.number(line, firstColumn), lines.number(line, firstColumn + 1)};
    if (!mLocations.areDegrees)
        return written;
    if (std::abs(written.x) > 90 || std::abs(written.y) > 180)
        refuse(tr("%1: about %2 and %3 are not a latitude and a longitude, in that order. Swap the columns, or set "
                  "CoordinatesType=0.",
                  lines.where(line), std::round(written.x), std::round(written.y)));
    return {written.y, written.x};
}

void PrmLocator::addArea(const QString& id, const std::optional<Point>& place,
                         std::map<Point, std::uint32_t>& areaAtPlace) {
    const auto next = static_cast<std::uint32_t>(mLocations.areas());
    const std::uint32_t area = place ? areaAtPlace.try_emplace(*place, next).first->second : next;
    if (area == next)
        mLocations.firstIds.push_back(static_cast<std::uint32_t>(mLocations.ids.size()));
    if (place)
        mLocations.coordinates.push_back(*place);
    if (place && area == next) {
        mLocations.places.points.push_back(*place);
        if (mLocations.areDegrees)
            mLocations.places.degrees.push_back(*place);
    }
    mLocations.ids.push_back(id);
    mLocations.areaOfId.push_back(area);
    mAreas.insert(id, area);
}

std::optional<std::uint32_t> PrmLocator::areaAt(const SaTScanLines& lines, std::size_t line, int column) {
    const QString& id = lines.word(line, column);
    if (std::map<Point, std::uint32_t> none; mAddsUnknown && !mAreas.contains(id))
        addArea(id, {}, none);
    if (const auto found = mAreas.constFind(id); found != mAreas.constEnd())
        return *found;
    if (!mDropsUnknown)
        refuse(tr("%1: the location %2 is not among the study's. Add it to their file, correct the ID, or set "
                  "GeographicalCoordinatesCheckType=1 to leave it out.",
                  lines.where(line), inQuotes(id)));
    return std::nullopt;
}

void PrmLocator::readGrid(const SaTScanLines& lines) {
    Places& places = mLocations.places;
    if (places.network)
        refuse(tr("%1 cannot go with a network.", mPrm.where("UseGridFile")));
    if (lines.size() == 0)
        refuse(tr("%1 has no centres.", lines.label()));
    for (std::size_t line = 0; line < lines.size(); ++line)
        places.gridPoints.push_back(placeAt(lines, line, 0));
    if (mLocations.areDegrees)
        places.gridDegrees = places.gridPoints;
}

void PrmLocator::readNetwork(const SaTScanLines& lines) {
    const std::vector<Point>& points = mLocations.places.points;
    std::vector<RoadGraph::Link> links;
    for (std::size_t line = 0; line < lines.size(); ++line) {
        const std::optional<std::uint32_t> from = areaAt(lines, line);
        const std::optional<std::uint32_t> to = lines.width(line) > 1 ? areaAt(lines, line, 1) : std::nullopt;
        if (!from || !to)
            continue;
        if (lines.width(line) < 3 && points.empty())
            refuse(tr("%1 has no length, and there are no coordinates to take it from. Give one of the two.",
                      lines.where(line)));
        links.push_back({*from, *to,
                         lines.width(line) > 2 ? lines.count(line, 2) * (mLocations.areDegrees ? 1000 : 1)
                                               : mLocations.distanceBetween(points[*from], points[*to])});
    }
    mLocations.places.network = std::make_shared<const RoadGraph>(mLocations.areas(), links);
}

void PrmLocator::readNeighbours(const SaTScanLines& lines) {
    for (std::size_t line = 0; line < lines.size(); ++line) {
        std::vector<std::uint32_t>& list = mLocations.places.neighbourLists.emplace_back();
        QSet<std::uint32_t> seen;
        for (int column = 0; column < lines.width(line); ++column) {
            list.push_back(mAreas.value(lines.word(line, column)));
            if (seen.contains(list.back()))
                refuse(tr("%1 has %2 twice. Keep the first.", lines.where(line), inQuotes(lines.word(line, column))));
            seen << list.back();
        }
    }
}

void PrmLocator::readWeights(const SaTScanLines& lines) {
    mLocations.weights.resize(mLocations.areas());
    for (std::size_t line = 0; line < lines.size(); ++line)
        if (const std::optional<std::uint32_t> area = areaAt(lines, line))
            mLocations.weights[*area] += lines.count(line, 1);
    if (totalOf(mLocations.weights) == 0)
        refuse(tr("%1 has nobody in it, so it cannot limit the circles.", lines.label()));
}

} // namespace clusterscope
