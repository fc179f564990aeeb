#include "io/formats/tables/coordinates.h"

#include "io/table/table.h"

#include <QRegularExpression>

#include <array>

namespace clusterscope {
namespace {

struct AxisNames {
    const char* x;
    const char* y;
    bool saysDegrees;
};

/// Most telling first.
constexpr std::array<AxisNames, 2> axisNames{{
    {"lon|long|lng|longitude?|longitudine|längengrad|долгота|經度|经度|経度|경도",
     "lat|latitude?|latitudine|breitengrad|широта|緯度|纬度|위도", true},
    {"x|xcoord|coordx|xcoordinate|easting|rechtswert", "y|ycoord|coordy|ycoordinate|northing|hochwert", false},
}};

/// The columns called one of `words`, or failing that with one of them in their name: "Longitude (WGS 84)".
std::vector<const TextColumn*> columnsCalled(const TextTable& table, const char* words) {
    static const QRegularExpression camelCase(QStringLiteral("([a-z])([A-Z])"));
    for (const char* pattern : {"^(%1)$", "(?<![a-z])(%1)(?![a-z])"}) {
        const QRegularExpression called(QString::fromLatin1(pattern).arg(QString::fromUtf8(words)));
        std::vector<const TextColumn*> columns;
        for (const TextColumn& column : table.columns)
            if (QString(column.name).replace(camelCase, QStringLiteral("\\1 \\2")).toLower().contains(called))
                columns.push_back(&column);
        if (!columns.empty())
            return columns;
    }
    return {};
}

Point swappedAxes(Point point) {
    return {point.y, point.x};
}

bool isLocated(Point point) {
    return !std::isnan(point.x + point.y);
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
    const QString remedy = QStringLiteral("set X_FIELD to %1 and Y_FIELD to %2.")
                               .arg(inQuotes(columns.y->name), inQuotes(columns.x->name));
    if (range.isDegrees && fitsOnlySwapped({-180, -90, 360, 90}))
        refuse(table.title(*columns.y),
               " has values beyond 90 degrees, so latitude and longitude are swapped. To read "
               "them the other way round, ",
               remedy);
    if (fitsOnlySwapped(range.areaOfUse))
        refuse(table.label,
               " has its coordinates swapped: they lie outside the area of the CRS, but inside it the other "
               "way round. Check the CRS, or ",
               remedy);
    if (range.isDegrees && fitsOnlySwapped({-180, -60, 360, 72}))
        notify(table.label +
               QStringLiteral(" has its points in the polar regions. If latitude and longitude are swapped, ") +
               remedy);
}

void checkRows(const TextTable& table, std::span<const Point> points, const Box& usual, bool isDegrees,
               const Notify& notify) {
    std::vector<std::size_t> swapped;
    for (std::size_t row = 0; row < points.size(); ++row) {
        const Point point = points[row];
        if (isDegrees && isLocated(point) && !Box{-180, -90, 360, 90}.contains(point))
            refuse(table.place(row), " has longitude ", point.x, " and latitude ", point.y,
                   ", which is nowhere on Earth. ",
                   std::abs(point.x) <= 90 && std::abs(point.y) <= 180
                       ? "They look swapped; correct the row."
                       : "Correct the row, or set CRS if the coordinates are not degrees.");
        const Box near = usual.grown(10 * std::max(usual.width(), usual.height()));
        if (!near.contains(point) && usual.contains(swappedAxes(point)))
            swapped.push_back(row);
    }
    if (!swapped.empty())
        notify(table.place(swapped.front()) +
               QStringLiteral(" is the first of %1 far from the other points, but among them "
                              "if its coordinates are swapped. Check it.")
                   .arg(swapped.size()));
}

} // namespace

std::optional<CoordinateColumns> findCoordinateColumns(const TextTable& table, const QString& xName,
                                                       const QString& yName) {
    if (xName.isEmpty() != yName.isEmpty())
        refuse("Only one of X_FIELD and Y_FIELD is given. Name both columns, or neither to have them recognised.");
    if (!xName.isEmpty()) {
        CoordinateColumns columns{&table.column(xName), &table.column(yName)};
        if (columns.x == columns.y)
            refuse("X_FIELD and Y_FIELD are both ", inQuotes(xName), ". Name two different columns.");
        const auto isDegrees = [&](const TextColumn* column) {
            const TextTable alone{.columns = {{column->name}}};
            return !columnsCalled(alone, axisNames[0].x).empty() || !columnsCalled(alone, axisNames[0].y).empty();
        };
        columns.saysDegrees = isDegrees(columns.x) && isDegrees(columns.y);
        return columns;
    }
    for (const AxisNames& names : axisNames) {
        const auto xs = columnsCalled(table, names.x);
        const auto ys = columnsCalled(table, names.y);
        if (xs.empty() || ys.empty())
            continue;
        if (xs.size() > 1 || ys.size() > 1 || xs == ys)
            refuse(table.label, " does not show which columns are the coordinates. Set X_FIELD and Y_FIELD to two of ",
                   listInQuotes(table.columnNames(), 30), ".");
        return CoordinateColumns{xs.front(), ys.front(), names.saysDegrees};
    }
    return std::nullopt;
}

std::vector<Point> readCoordinates(const TextTable& table, const CoordinateColumns& columns,
                                   const CoordinateRange& range, const Notify& notify) {
    const auto numbersOf = [&](const TextColumn& column) {
        return parseNumberColumn(column.cells, table.places(column), column.hints);
    };
    const std::vector<double> xs = numbersOf(*columns.x);
    const std::vector<double> ys = numbersOf(*columns.y);
    std::vector<Point> points(xs.size(), {nullNumber, nullNumber});
    std::vector<Point> located;
    for (std::size_t row = 0; row < points.size(); ++row) {
        // Geocoders write 0, 0 for an address that they could not find.
        if (const Point point{xs[row], ys[row]}; isLocated(point) && !(range.isDegrees && point == Point{}))
            located.push_back(points[row] = point);
    }
    if (located.empty())
        refuse(table.label, " has no row with both ", inQuotes(columns.x->name), " and ", inQuotes(columns.y->name),
               ". Set X_FIELD and Y_FIELD to the columns with the coordinates.");
    if (located.size() < points.size())
        notify(table.place(static_cast<std::size_t>(std::ranges::find_if_not(points, isLocated) - points.begin())) +
               QStringLiteral(" is the first of %1 without coordinates%2. Such rows are kept, with no geometry.")
                   .arg(points.size() - located.size())
                   .arg(range.isDegrees ? " (or at 0, 0)" : ""));
    const auto couldBeDegrees = [](Point point) { return std::abs(point.x) <= 180 && std::abs(point.y) <= 180; };
    if (columns.saysDegrees && !range.isDegrees && std::ranges::all_of(located, couldBeDegrees))
        refuse(table.label,
               " has longitude and latitude in degrees, but the CRS given is not in degrees. Leave CRS empty "
               "for WGS 84; the analyses work in metres by themselves.");
    checkSwappedColumns(table, columns, located, range, notify);
    checkRows(table, points, usualPlaces(located), range.isDegrees, notify);
    return points;
}

} // namespace clusterscope
