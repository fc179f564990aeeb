#include "io/formats/tables/coordinate_columns.h"

#include "io/formats/tables/axis_values.h"
#include "io/formats/values/angles.h"
#include "io/formats/values/column_names.h"

#include <QRegularExpression>

namespace clusterscope {
namespace {

struct AxisNames {
    QRegularExpression x;
    QRegularExpression y;
    bool saysDegrees;
};

AxisNames axesCalled(const char* x, const char* y, bool saysDegrees) {
    const auto word = [](const char* words) {
        return QRegularExpression(QStringLiteral("(?<![a-z])(%1)(?![a-z])").arg(QString::fromUtf8(words)));
    };
    return {word(x), word(y), saysDegrees};
}

const AxisNames& degreeAxes() {
    static const AxisNames names =
        axesCalled("lon|long|lng|longitude?|longitudine|langengrad|долгота|經度|经度|経度|[東东西][經经経]|경도",
                   "lat|latitude?|latitudine|breitengrad|широта|緯度|纬度|[北南][緯纬]|위도", true);
    return names;
}

const AxisNames& gridAxes() {
    static const AxisNames names = axesCalled("x|xcoord|coordx|xcoordinate|easting|rechtswert",
                                              "y|ycoord|coordy|ycoordinate|northing|hochwert", false);
    return names;
}

/// Whether most of the first values, of which there must be some, pass the test.
template <typename Test>
bool mostlyHolds(const TextColumn& column, const Test& passes) {
    int seen = 0;
    int passed = 0;
    for (auto cell = column.cells.begin(); cell != column.cells.end() && seen < 200; ++cell) {
        seen += isMissingValue(*cell) ? 0 : 1;
        passed += passes(*cell) ? 1 : 0;
    }
    return 2 * passed > seen;
}

bool holdsAngles(const TextColumn& column) {
    return mostlyHolds(column, [](const QString& cell) { return parseAngle(cell).has_value(); });
}

bool holdsPlaces(const TextColumn& column) {
    return mostlyHolds(column, [](const QString& cell) { return parsePlace(cell).has_value(); });
}

CoordinateColumns placesIn(const TextColumn& column) {
    const auto isInDegrees = [](const QString& cell) {
        const std::optional<WrittenPlace> place = parsePlace(cell);
        return place && std::abs(place->point.x) <= 180 && std::abs(place->point.y) <= 180 &&
               place->point.x != std::floor(place->point.x);
    };
    return {&column, &column, mostlyHolds(column, isInDegrees)};
}

/// The pairs of columns with these names that hold coordinates. Of several, those whose names agree but for the axis;
/// and of those, the ones named by the axis alone.
std::vector<CoordinateColumns> pairsCalled(const TextTable& table, const AxisNames& axes) {
    const auto called = [&](const QRegularExpression& axis, const QRegularExpression& other) {
        std::vector<const TextColumn*> columns;
        for (const TextColumn& column : table.columns)
            if (const QString words = wordsOfName(column.name);
                words.contains(axis) && !words.contains(other) &&
                (mostlyHolds(column, looksLikeNumber) || holdsAngles(column)))
                columns.push_back(&column);
        return columns;
    };
    const auto rest = [](const TextColumn* column, const QRegularExpression& axis) {
        return wordsOfName(column->name).remove(axis).simplified();
    };
    std::vector<CoordinateColumns> pairs;
    const std::vector<const TextColumn*> ys = called(axes.y, axes.x);
    for (const TextColumn* x : called(axes.x, axes.y))
        for (const TextColumn* y : ys)
            pairs.push_back({x, y, axes.saysDegrees || holdsAngles(*x)});
    const auto prefer = [&](const auto& isBetter) {
        if (std::ranges::any_of(pairs, isBetter))
            std::erase_if(pairs, std::not_fn(isBetter));
    };
    prefer([&](const CoordinateColumns& pair) { return rest(pair.x, axes.x) == rest(pair.y, axes.y); });
    prefer([&](const CoordinateColumns& pair) { return rest(pair.x, axes.x).isEmpty(); });
    prefer([&](const CoordinateColumns& pair) { return !minutesAndSecondsOf(table, *pair.x).empty(); });
    prefer([&](const CoordinateColumns& pair) { return rest(pair.x, axes.x) == QStringLiteral("decimal"); });
    return pairs;
}

CoordinateColumns namedCoordinateColumns(const TextTable& table, const QString& xName, const QString& yName) {
    CoordinateColumns columns{&table.column(xName.isEmpty() ? yName : xName),
                              &table.column(yName.isEmpty() ? xName : yName)};
    if (columns.x == columns.y) {
        if (!holdsPlaces(*columns.x))
            refuse(tr("Only %1 is given in X_FIELD and Y_FIELD, and it does not hold both coordinates. Name two "
                      "different columns, or neither to have them recognised.",
                      inQuotes(columns.x->name)));
        return placesIn(*columns.x);
    }
    const auto isDegrees = [](const TextColumn* column) {
        const QString words = wordsOfName(column->name);
        return words.contains(degreeAxes().x) || words.contains(degreeAxes().y) || holdsAngles(*column);
    };
    columns.saysDegrees = isDegrees(columns.x) && isDegrees(columns.y);
    return columns;
}

} // namespace

std::optional<CoordinateColumns> findCoordinateColumns(const TextTable& table, const QString& xName,
                                                       const QString& yName) {
    if (!xName.isEmpty() || !yName.isEmpty())
        return namedCoordinateColumns(table, xName, yName);
    std::vector<CoordinateColumns> whole;
    for (const TextColumn& column : table.columns)
        if (holdsPlaces(column))
            whole.push_back(placesIn(column));

    std::vector<CoordinateColumns> found = pairsCalled(table, degreeAxes());
    // Bare x and y have no CRS, so a column that says it is in degrees is worth more.
    if (found.empty() && whole.size() == 1 && wordsOfName(whole[0].x->name).contains(degreeAxes().y))
        found = whole;
    if (found.empty())
        found = pairsCalled(table, gridAxes());
    if (found.empty())
        found = whole;
    if (found.size() > 1) {
        OpenQuestion which{
            tr("%1 does not show which columns are the coordinates. Set X_FIELD and Y_FIELD to two of %2.", table.label,
               listInQuotes(table.columnNames(), 30))};
        for (const CoordinateColumns& pair : found)
            which.choices.push_back({listText({pair.x->name, pair.y->name}),
                                     {{"X_FIELD", pair.x->name}, {"Y_FIELD", pair.y->name}},
                                     trn("%n row has a place", "%n rows have a place",
                                         std::ranges::count_if(pair.x->cells, std::not_fn(isMissingValue)))});
        ask(which);
    }
    return found.empty() ? std::nullopt : std::optional(found.front());
}

bool namesLongitudeFirst(const QString& name) {
    static const QRegularExpression longitudeFirst(QStringLiteral(u"(lon|lng).*lat|[經经経].*[緯纬]|(^| )x ?y( |$)"));
    return wordsOfName(name).contains(longitudeFirst);
}

} // namespace clusterscope
