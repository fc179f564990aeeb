#include "io/formats/satscan/prm_locations.h"

#include "io/formats/values/numbers.h"
#include "io/table/table.h"

#include <QRegularExpression>
#include <QSet>

#include <numbers>

namespace clusterscope {
namespace {

[[noreturn]] void refuseThirdCoordinate(const SaTScanLines& lines, std::size_t line) {
    refuse(tr("%1 has more than two coordinates, and maps have only two. Remove the others.", lines.where(line)));
}

/// The four dates after a grid's centre: the earliest and latest start, and the earliest and latest end.
RunLimits timesOfGridLine(const SaTScanLines& lines, std::size_t line, const PrmCalendar& calendar) {
    std::array<std::size_t, 4> periods{};
    for (int index = 0; index < 4; ++index) {
        const QString& date = lines.word(line, 2 + index);
        const auto period =
            calendar.periodAt(calendar.timeOf(date, calendar.precision(), [&] { return lines.where(line); }).from);
        if (!period)
            refuse(tr("%1: %2 is not within the study period.", lines.where(line), date));
        periods[index] = *period;
    }
    if (periods[0] > periods[1] || periods[2] > periods[3] || periods[0] > periods[3])
        refuse(tr("%1 allows no cluster. Its dates are the earliest and latest start, and the earliest and latest end.",
                  lines.where(line)));
    return {{periods[0], periods[1]}, {periods[2], periods[3]}};
}

} // namespace

double PrmLocations::distanceBetween(Point one, Point other) const {
    if (!areDegrees)
        return distance(one, other);
    const Point a = one * (std::numbers::pi / 180);
    const Point b = other * (std::numbers::pi / 180);
    const double haversine =
        std::pow(std::sin((a.y - b.y) / 2), 2) + std::cos(a.y) * std::cos(b.y) * std::pow(std::sin((a.x - b.x) / 2), 2);
    return 2 * satscanEarthRadius * std::asin(std::min(std::sqrt(haversine), 1.0));
}

PrmLocator::PrmLocator(const PrmFile& prm, PrmSources& sources, const PrmCalendar* calendar, const Notify& notify)
    : mUnknown(prm.whole("GeographicalCoordinatesCheckType", 0, 0, 1) == 1 ? Unknown::Dropped : Unknown::Refused) {
    const auto readIf = [&](const QString& flag, const QString& key, const QStringList& layout) {
        return prm.flag(flag) ? std::optional(sources.read(key, layout)) : std::nullopt;
    };
    const auto neighbours = readIf("UseNeighborsFile", "NeighborsFilename", {tr("IDs")});
    const auto network =
        neighbours ? std::nullopt : readIf("UseLocationsNetworkFile", "LocationsNetworkFilename", {tr("ID")});
    PlaceOfId known;
    if (!neighbours && (prm.has("CoordinatesFile") || !network)) {
        mLocations.areDegrees = prm.whole("CoordinatesType", 1, 0, 1) == 1;
        known = readCoordinates(sources.read("CoordinatesFile", coordinatesLayout()));
    }
    const std::optional<SaTScanLines>& links = neighbours ? neighbours : network;
    if (links) {
        PlaceOfId placed = std::exchange(known, {});
        for (std::size_t line = 0; line < links->size(); ++line)
            for (int column = 0; column < (neighbours ? links->width(line) : std::min(links->width(line), 2)); ++column)
                known.try_emplace(links->word(line, column), placed[links->word(line, column)]);
        if (const auto apart = static_cast<double>(placed.size() - known.size()); apart > 0)
            notify(trn("%n location of the coordinates file is not in %1, and so is not in the study.",
                       "%n locations of the coordinates file are not in %1, and so are not in the study.", apart,
                       inQuotes(prm.fileName("LocationsNetworkFilename"))));
    }
    addAreas(known, !links);
    if (mLocations.areas() < 2)
        refuse(trn("The study has %n location, and a scan needs at least 2.",
                   "The study has %n locations, and a scan needs at least 2.", mLocations.areas()));

    if (neighbours)
        readNeighbours(*neighbours);
    else if (network)
        readNetwork(*network);
    if (prm.flag("UseGridFile") && links)
        notify(tr("%1 was ignored, as a network or neighbours file gives the centres.", prm.where("UseGridFile")));
    else if (prm.flag("UseGridFile"))
        readGrid(sources.read("GridFile", coordinatesLayout().mid(1)), calendar, notify);
    if (prm.flag("UseMaxCirclePopulationFileOption") ||
        (prm.flag("UseReportOnlySmallerClusters") && prm.flag("UseMaxCirclePopulationFileOption_Reported")))
        readWeights(sources.read("MaxCirclePopulationFile", {tr("ID"), tr("population")}));
}

PrmLocator::PrmLocator(const SaTScanLines& coordinates) {
    const PlaceOfId known = readCoordinates(coordinates);
    for (std::size_t line = 0; line < coordinates.size(); ++line) {
        if (const QString& id = coordinates.word(line, 0); !mAreas.contains(id)) {
            addId(id, static_cast<std::uint32_t>(mLocations.areas()));
            mLocations.coordinates.push_back(known.at(id).value_or(Point()));
        }
    }
    mSpellings.emplace(mLocations.ids);
}

PrmLocator::PlaceOfId PrmLocator::readCoordinates(const SaTScanLines& lines) const {
    PlaceOfId known;
    for (std::size_t line = 0; line < lines.size(); ++line) {
        const Point place = placeAt(lines, line, 1);
        // Whatever follows a longitude is ignored, and so is a name after Cartesian coordinates.
        if (!mLocations.areDegrees && lines.width(line) > 3 && parsePlainNumber(lines.word(line, 3)))
            refuseThirdCoordinate(lines, line);
        if (known.try_emplace(lines.word(line, 0), place).first->second != place)
            refuse(
                tr("%1 gives %2 a second place, and several places for one location are not supported. Keep one line.",
                   lines.where(line), inQuotes(lines.word(line, 0))));
    }
    return known;
}

Point PrmLocator::placeAt(const SaTScanLines& lines, std::size_t line, int firstColumn) const {
    const Point written{lines.number(line, firstColumn), lines.number(line, firstColumn + 1)};
    if (!mLocations.areDegrees)
        return written;
    if (std::abs(written.x) > 90 || std::abs(written.y) > 180)
        refuse(tr("%1: about %2 and %3 are not a latitude and a longitude, in that order. Swap the columns, or set "
                  "CoordinatesType=0.",
                  lines.where(line), std::round(written.x), std::round(written.y)));
    return {written.y, written.x};
}

void PrmLocator::addAreas(const PlaceOfId& known, bool mergesPlaces) {
    const auto placed = std::ranges::count_if(known, [](const auto& entry) { return entry.second.has_value(); });
    std::map<Point, std::uint32_t> areaAtPlace;
    for (const auto& [id, written] : known) {
        const Point place = written.value_or(Point{nullNumber, nullNumber});
        const auto next = static_cast<std::uint32_t>(mLocations.areas());
        const std::uint32_t area = mergesPlaces ? areaAtPlace.try_emplace(place, next).first->second : next;
        addId(id, area);
        if (placed > 0)
            mLocations.coordinates.push_back(place);
        if (area == next && placed == std::ssize(known))
            mLocations.places.points.push_back(place);
    }
    if (mLocations.areDegrees)
        mLocations.places.degrees = mLocations.places.points;
}

void PrmLocator::addId(const QString& id, std::uint32_t area) {
    if (area == mLocations.areas())
        mLocations.firstIds.push_back(static_cast<std::uint32_t>(mLocations.ids.size()));
    mLocations.ids.push_back(id);
    mLocations.areaOfId.push_back(area);
    mAreas.insert(id, area);
}

std::optional<std::uint32_t> PrmLocator::areaAt(const SaTScanLines& lines, std::size_t line) {
    const QString& id = lines.word(line, 0);
    if (mUnknown == Unknown::Added && !mAreas.contains(id))
        addId(id, static_cast<std::uint32_t>(mLocations.areas()));
    if (const auto found = mAreas.constFind(id); found != mAreas.constEnd())
        return *found;
    if (mSpellings) {
        if (const std::optional<std::size_t> spelt = mSpellings->find(id))
            return static_cast<std::uint32_t>(*spelt);
        refuse(tr("%1: the location %2 is not in the coordinates file. Add it there, correct the ID, or remove the "
                  "line if it is a heading.",
                  lines.where(line), inQuotes(id)));
    }
    if (mUnknown == Unknown::Refused)
        refuse(tr("%1: the location %2 is not among the study's. Add it to their file, correct the ID, or set "
                  "GeographicalCoordinatesCheckType=1 to leave it out.",
                  lines.where(line), inQuotes(id)));
    return std::nullopt;
}

void PrmLocator::readGrid(const SaTScanLines& lines, const PrmCalendar* calendar, const Notify& notify) {
    Places& places = mLocations.places;
    if (lines.size() == 0)
        refuse(tr("%1 has no centres.", lines.label()));
    static const QRegularExpression startOfTime(R"(^-?\d)");
    bool hasDates = false;
    for (std::size_t line = 0; line < lines.size(); ++line) {
        places.gridPoints.push_back(placeAt(lines, line, 0));
        const int further = lines.width(line) - 2;
        const bool isDated = further > 1 && lines.word(line, 2).contains(startOfTime);
        if (!mLocations.areDegrees && further > 0 && further != 4 && parsePlainNumber(lines.word(line, 2)))
            refuseThirdCoordinate(lines, line);
        if (isDated && calendar != nullptr && further < 4)
            refuse(tr("%1 needs four dates or none: the earliest and latest start, and the earliest and latest end.",
                      lines.where(line)));
        mLocations.gridTimes.push_back(
            isDated && calendar != nullptr ? std::optional(timesOfGridLine(lines, line, *calendar)) : std::nullopt);
        hasDates = hasDates || isDated;
    }
    if (hasDates && calendar == nullptr)
        notify(tr("%1 has dates, which only a retrospective space-time analysis uses.", lines.label()));
    if (mLocations.areDegrees)
        places.gridDegrees = places.gridPoints;
}

void PrmLocator::readNetwork(const SaTScanLines& lines) {
    // Each ID is an area here.
    const std::vector<Point>& points = mLocations.coordinates;
    std::vector<RoadGraph::Link> links;
    for (std::size_t line = 0; line < lines.size(); ++line) {
        if (lines.width(line) < 2)
            continue;
        const std::uint32_t from = mAreas.value(lines.word(line, 0));
        const std::uint32_t to = mAreas.value(lines.word(line, 1));
        if (lines.width(line) < 3 && (points.empty() || !isFinite(points[from]) || !isFinite(points[to])))
            refuse(tr("%1 has no length, and there are no coordinates to take it from. Give one of the two.",
                      lines.where(line)));
        links.push_back({from, to,
                         lines.width(line) > 2 ? lines.count(line, 2) * (mLocations.areDegrees ? 1000 : 1)
                                               : mLocations.distanceBetween(points[from], points[to])});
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
