#include "io/formats/satscan/result_files.h"

#include "io/wording/messages.h"

#include <gdal_priv.h>
#include <ogrsf_frmts.h>

#include <QFile>

#include <cmath>
#include <cstdio>

namespace clusterscope {
namespace {

constexpr int numberWidth = 19;

bool isOneOf(const QString& name, const char* names) {
    return QString(names).split(' ').contains(name);
}

bool holdsText(const Column& column) {
    return std::holds_alternative<std::vector<QString>>(column.values);
}

bool needsUnicode(const Column& column) {
    return holdsText(column) &&
           std::ranges::any_of(std::get<std::vector<QString>>(column.values),
                               [](const QString& text) { return text.toUtf8().size() != text.size(); });
}

int widthOfField(const Column& column) {
    if (!holdsText(column))
        return column.name == QStringLiteral("PCT_CASES") ? 5 : numberWidth;
    qsizetype width = column.name == QStringLiteral("LOC_ID")         ? 30
                      : column.name.endsWith(QStringLiteral("_DATE")) ? 16
                                                                      : 1;
    for (const QString& text : std::get<std::vector<QString>>(column.values))
        width = std::max<qsizetype>(width, text.toUtf8().size());
    return static_cast<int>(std::min<qsizetype>(width, 254));
}

/// Writes the numbers of a column with its decimals, or more where that would leave too few digits.
struct NumberStyle {
    int decimals = 2;
    int digits = 2;
    bool isAsGiven = false;

    explicit NumberStyle(const QString& name) : isAsGiven(isOneOf(name, "X Y LOC_X LOC_Y")) {
        if (isOneOf(name, "LLR TEST_STAT LATITUDE LONGITUDE LOC_LAT LOC_LONG"))
            decimals = 6;
        else if (isOneOf(name, "P_VALUE GBL_PVALUE"))
            digits = 3;
        else if (name == QStringLiteral("PCT_CASES"))
            decimals = 1;
    }

    QString operator()(double value) const {
        return isAsGiven && std::isfinite(value) ? QString::number(value, 'g', 12)
                                                 : satscanNumber(value, decimals, digits);
    }
};

QStringList wordsOfColumn(const Column& column) {
    const NumberStyle style(column.name);
    QStringList words;
    for (std::size_t row = 0; row < column.size(); ++row) {
        if (const auto* numbers = std::get_if<std::vector<double>>(&column.values))
            words << style((*numbers)[row]);
        else if (const QVariant value = column.at(row); !value.isValid())
            words << QStringLiteral("n/a");
        else
            words << (value.toString().contains(' ') ? '"' + value.toString() + '"' : value.toString());
    }
    return words;
}

/// Fewer than usual where the largest number needs the room.
int decimalsOfField(const Column& column, bool isOfDataSets) {
    const auto* numbers = std::get_if<std::vector<double>>(&column.values);
    if (numbers == nullptr)
        return 0;
    if (isOneOf(column.name, "P_VALUE GBL_PVALUE"))
        return numberWidth - 2;
    if (column.name == QStringLiteral("PCT_CASES"))
        return 1;
    double largest = 1;
    for (const double number : *numbers)
        largest = std::isfinite(number) ? std::max(largest, std::abs(number)) : largest;
    return std::clamp(numberWidth - 3 - static_cast<int>(std::log10(largest)), 0,
                      isOneOf(column.name, "POPULATION CLU_POP LOC_POP") && !isOfDataSets ? 2 : 10);
}

std::unique_ptr<OGRGeometry> geometryOfShape(const Ring& shape, OGRwkbGeometryType type) {
    if (type == wkbPoint)
        return std::make_unique<OGRPoint>(shape.front().x, shape.front().y);
    OGRLinearRing ring;
    for (const Point point : shape)
        ring.addPoint(point.x, point.y);
    ring.closeRings();
    auto polygon = std::make_unique<OGRPolygon>();
    polygon->addRing(&ring);
    return polygon;
}

/// GDAL before 3.9 writes no logical field. One letter of text is the same but for its type in the file's header.
bool markLogicalField(const Table& table, const QString& path) {
    const auto column = std::ranges::find(table.columns(), QStringLiteral("GINI_CLUST"), &Column::name);
    constexpr int bytesOfField = 32;
    constexpr int typeOfFirstField = 43;
    QFile file(path);
    return column == table.columns().end() ||
           (file.open(QIODevice::ReadWrite) &&
            file.seek(typeOfFirstField + bytesOfField * (column - table.columns().begin())) && file.putChar('L') &&
            file.flush());
}

void writeWithShapeDriver(const Table& table, const SaTScanShapes& shapes, OGRwkbGeometryType type,
                          const QString& path) {
    RegisterOGRShape();
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    CPLErrorReset();
    const auto check = [&](bool isDone) {
        if (!isDone || CPLGetLastErrorType() >= CE_Failure)
            refuse(tr("Cannot write %1: %2. Check the free space and your rights there.", path, CPLGetLastErrorMsg()));
    };
    GDALDriver* const driver = GetGDALDriverManager()->GetDriverByName("ESRI Shapefile");
    GDALDatasetUniquePtr file(driver->Create(path.toUtf8().constData(), 0, 0, 0, GDT_Unknown, nullptr));
    check(file != nullptr);
    CPLStringList options;
    if (std::ranges::any_of(table.columns(), needsUnicode))
        options.SetNameValue("ENCODING", "UTF-8");
    OGRLayer* const layer = file->CreateLayer("results", nullptr, type, options.List());
    check(layer != nullptr);
    for (const Column& column : table.columns()) {
        OGRFieldDefn field(column.name.toUtf8().constData(), holdsText(column) ? OFTString : OFTReal);
        field.SetWidth(widthOfField(column));
        field.SetPrecision(decimalsOfField(
            column, std::ranges::count(table.columns(), QStringLiteral("CATEGORY"), &Column::name) > 0));
        check(layer->CreateField(&field) == OGRERR_NONE);
    }
    for (std::size_t row = 0; row < table.rowCount(); ++row) {
        OGRFeature feature(layer->GetLayerDefn());
        for (int field = 0; field < feature.GetFieldCount(); ++field) {
            const QVariant value = table.columns()[field].at(row);
            if (holdsText(table.columns()[field]))
                feature.SetField(field, value.toString().toUtf8().constData());
            else if (value.isValid() && std::isfinite(value.toDouble()))
                feature.SetField(field, value.toDouble());
        }
        if (type != wkbNone && !shapes.ofRows[row].empty())
            feature.SetGeometryDirectly(geometryOfShape(shapes.ofRows[row], type).release());
        check(layer->CreateFeature(&feature) == OGRERR_NONE);
    }
    file.reset();
    check(true);
    check(markLogicalField(table, path.chopped(3) + "dbf"));
    if (!shapes.areDegrees)
        return;
    // Asking GDAL for this text would open PROJ's database, which takes longer than a small study.
    const QByteArray wgs84 =
        R"(GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],)"
        R"(PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]])";
    QFile crs(path.chopped(3) + "prj");
    check(crs.open(QIODevice::WriteOnly) && crs.write(wgs84) == wgs84.size() && crs.flush());
}

} // namespace

QString satscanNumber(double value, int decimals, int digits) {
    if (!std::isfinite(value) || value == 0)
        return value == 0 ? "0" : std::isnan(value) ? "n/a" : "infinity";
    const int needed = digits - 1 - static_cast<int>(std::floor(std::log10(std::abs(value))));
    // Qt would round an exact half up, where SaTScan rounds it to the even digit.
    std::array<char, 400> letters{};
    std::snprintf(letters.data(), letters.size(), "%.*f", std::clamp(needed, decimals, 17), value);
    return QString::fromLatin1(letters.data()).replace(',', '.');
}

QString satscanText(const Table& table, bool withHeadings) {
    std::vector<QString> lines(table.rowCount() + (withHeadings ? 1 : 0));
    for (const Column& column : table.columns()) {
        const QStringList words = (withHeadings ? QStringList(column.name) : QStringList()) + wordsOfColumn(column);
        const int width = &column == &table.columns().back() ? 0
                          : holdsText(column)                ? widthOfField(column) + 1
                                                             : numberWidth;
        for (std::size_t line = 0; line < lines.size(); ++line)
            lines[line] += words[static_cast<int>(line)].leftJustified(width) + (width > 0 ? ' ' : '\n');
    }
    return QStringList(lines.begin(), lines.end()).join(QString());
}

void writeSaTScanDbase(const Table& table, const QString& path) {
    writeWithShapeDriver(table, {}, wkbNone, path);
}

void writeSaTScanShapefile(const Table& table, const SaTScanShapes& shapes, const QString& path) {
    writeWithShapeDriver(table, shapes, shapes.arePoints ? wkbPoint : wkbPolygon, path);
}

} // namespace clusterscope
