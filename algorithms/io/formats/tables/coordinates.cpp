#include "io/formats/tables/coordinates.h"

#include "io/formats/tables/axis_values.h"
#include "io/formats/values/angles.h"
#include "io/formats/values/column_names.h"
#include "io/table/table.h"

namespace clusterscope {
namespace {

Point swappedAxes(Point point) {
    return {point.y, point.x};
}

bool isLocated(Point point) {
    return !std::isnan(point.x + point.y);
}

/// Geocoders write 0, 0 or -999 for an address that they could not find.
bool isPlaceholder(Point point, bool isDegrees) {
    const auto isNines = [](double value) {
        const double digits = std::log10(std::floor(std::abs(value)) + 1);
        return digits >= 2 && digits == std::round(digits);
    };
    if (!isDegrees)
        return point.x == point.y && isNines(point.x) && std::abs(point.x) > 100;
    return point == Point{} || (isNines(point.x) && std::abs(point.x) > 360) ||
           (isNines(point.y) && std::abs(point.y) > 180) || (point.x == point.y && std::abs(point.y) > 90);
}

std::vector<Point> wholePlaces(const TextTable& table, const TextColumn& column, const Notify& notify) {
    std::vector<Point> points(column.cells.size(), {nullNumber, nullNumber});
    std::vector<std::size_t> pairs;
    for (std::size_t row = 0; row < points.size(); ++row) {
        const QString& cell = column.cells[row];
        if (isMissingValue(cell) || cell.endsWith(QStringLiteral("EMPTY")))
            continue;
        const std::optional<WrittenPlace> place = parsePlace(cell);
        if (!place)
            refuse(
                tr("%1: %2 is not a point. Correct it, or empty the cell.", table.places(column)(row), inQuotes(cell)));
        points[row] = place->point;
        if (place->form == WrittenPlace::Form::Pair)
            pairs.push_back(row);
    }
    if (pairs.empty())
        return points;
    const auto mostExceed90 = [&](double Point::*axis) {
        return 2 * std::ranges::count_if(pairs, [&](std::size_t row) { return std::abs(points[row].*axis) > 90; }) >
               std::ssize(pairs);
    };
    const bool isTurned = mostExceed90(&Point::y) || (!mostExceed90(&Point::x) && namesLongitudeFirst(column.name));
    for (const std::size_t row : pairs)
        points[row] = isTurned ? swappedAxes(points[row]) : points[row];
    const bool isShown = isTurned || mostExceed90(&Point::x) || meaningOfName(column.name) == ColumnMeaning::Coordinate;
    const QString text = isTurned ? tr("%1 was read as longitude or x first.", table.title(column))
                                  : tr("%1 was read as latitude first.", table.title(column));
    notify(isShown
               ? Finding::reading(text)
               : Finding::doubt(tr(
                     "%1 Nothing in it shows the order: if the points are misplaced, name the column lon_lat.", text)));
    return points;
}

std::vector<Point> writtenPoints(const TextTable& table, const CoordinateColumns& columns, bool isDegrees,
                                 const Notify& notify) {
    if (columns.x == columns.y)
        return wholePlaces(table, *columns.x, notify);
    const auto [xs, ys] = axisValues(table, *columns.x, *columns.y, isDegrees, notify);
    std::vector<Point> points(xs.size());
    std::ranges::transform(xs, ys, points.begin(), [](double x, double y) { return Point{x, y}; });
    return points;
}

/// The box of the middle four fifths on each axis, grown by its own size.
Box usualPlaces(std::span<const Point> located) {
    const auto quantile = [&](double Point::*axis, std::size_t tenths) {
        std::vector<double> values(located.size());
        std::ranges::transform(located, values.begin(), axis);
        const auto nth =
            values.begin() + static_cast<std::ptrdiff_t>(((values.size() - 1) * tenths + (tenths < 5 ? 9 : 0)) / 10);
        std::ranges::nth_element(values, nth);
        return *nth;
    };
    const Box middle{quantile(&Point::x, 1), quantile(&Point::y, 1), quantile(&Point::x, 9), quantile(&Point::y, 9)};
    return middle.grown(std::max(middle.width(), middle.height()));
}

void checkSwappedColumns(const TextTable& table, const CoordinateColumns& columns, std::span<const Point> located,
                         const CoordinateRange& range, const Notify& notify) {
    const auto mostly = [&](const auto& holds) {
        return 2 * std::ranges::count_if(located, holds) > std::ssize(located);
    };
    const auto fitsOnlySwapped = [&](const Box& box) {
        return mostly([&](Point point) { return !box.contains(point) && box.contains(swappedAxes(point)); });
    };
    const bool isOneColumn = columns.x == columns.y;
    const QString x = inQuotes(columns.x->name);
    const QString y = inQuotes(columns.y->name);
    if (range.isDegrees && fitsOnlySwapped({-180, -90, 360, 90}))
        refuse(isOneColumn ? tr("%1 has values beyond 90 degrees, so latitude and longitude are swapped. To read them "
                                "the other way round, swap the two numbers in each cell.",
                                table.title(*columns.y))
                           : tr("%1 has values beyond 90 degrees, so latitude and longitude are swapped. To read them "
                                "the other way round, set X_FIELD to %2 and Y_FIELD to %3.",
                                table.title(*columns.y), y, x));
    if (fitsOnlySwapped(range.areaOfUse))
        refuse(isOneColumn ? tr("%1 has its coordinates swapped: they lie outside the area of the CRS, but inside it "
                                "the other way round. Check the CRS, or swap the two numbers in each cell.",
                                table.label)
                           : tr("%1 has its coordinates swapped: they lie outside the area of the CRS, but inside it "
                                "the other way round. Check the CRS, or set X_FIELD to %2 and Y_FIELD to %3.",
                                table.label, y, x));
    if (range.isDegrees && fitsOnlySwapped({-180, -60, 360, 72}))
        notify(Finding::doubt(isOneColumn ? tr("%1 has its points in the polar regions. If latitude and longitude are "
                                               "swapped, swap the two numbers in each cell.",
                                               table.label)
                                          : tr("%1 has its points in the polar regions. If latitude and longitude are "
                                               "swapped, set X_FIELD to %2 and Y_FIELD to %3.",
                                               table.label, y, x)));
}

void checkRows(const TextTable& table, std::span<const Point> points, const Box& usual, bool isDegrees,
               const Notify& notify) {
    std::vector<std::size_t> swapped;
    for (std::size_t row = 0; row < points.size(); ++row) {
        const Point point = points[row];
        if (isDegrees && isLocated(point) && !Box{-180, -90, 360, 90}.contains(point))
            refuse(std::abs(point.x) <= 90 && std::abs(point.y) <= 180
                       ? tr("%1 has a longitude of about %2 and a latitude of about %3, which is nowhere on Earth. "
                            "They look swapped; correct the row.",
                            table.place(row), std::round(point.x), std::round(point.y))
                       : tr("%1 has a longitude of about %2 and a latitude of about %3, which is nowhere on Earth. "
                            "Correct the row, or set CRS if the coordinates are not degrees.",
                            table.place(row), std::round(point.x), std::round(point.y)));
        const Box near = usual.grown(10 * std::max(usual.width(), usual.height()));
        if (!near.contains(point) && usual.contains(swappedAxes(point)))
            swapped.push_back(row);
    }
    if (!swapped.empty())
        notify(tr(
            "%1 is the first of %2 far from the other points, but among them if its coordinates are swapped. Check it.",
            table.place(swapped.front()), swapped.size()));
}

} // namespace

std::vector<Point> readCoordinates(const TextTable& table, const CoordinateColumns& columns,
                                   const CoordinateRange& range, const Notify& notify) {
    std::vector<Point> points = writtenPoints(table, columns, range.isDegrees, notify);
    std::vector<Point> located;
    for (Point& point : points) {
        if (isLocated(point) && !isPlaceholder(point, range.isDegrees))
            located.push_back(point);
        else
            point = {nullNumber, nullNumber};
    }
    if (located.empty())
        refuse(tr("%1 has no row with both %2 and %3. Set X_FIELD and Y_FIELD to the columns with the coordinates.",
                  table.label, inQuotes(columns.x->name), inQuotes(columns.y->name)));
    if (const std::size_t lacking = points.size() - located.size(); lacking > 0) {
        const QString first =
            table.place(static_cast<std::size_t>(std::ranges::find_if_not(points, isLocated) - points.begin()));
        notify(range.isDegrees ? tr("%1 is the first of %2 without coordinates (or with a placeholder such as 0, 0 or "
                                    "-999). Such rows are kept, with no geometry.",
                                    first, lacking)
                               : tr("%1 is the first of %2 without coordinates. Such rows are kept, with no geometry.",
                                    first, lacking));
    }
    const auto couldBeDegrees = [](Point point) { return std::abs(point.x) <= 180 && std::abs(point.y) <= 180; };
    if (columns.saysDegrees && !range.isDegrees && std::ranges::all_of(located, couldBeDegrees))
        refuse(tr("%1 has longitude and latitude in degrees, but the CRS given is not in degrees. Leave CRS empty for "
                  "WGS 84; the analyses work in metres by themselves.",
                  table.label));
    checkSwappedColumns(table, columns, located, range, notify);
    checkRows(table, points, usualPlaces(located), range.isDegrees, notify);
    return points;
}

} // namespace clusterscope
