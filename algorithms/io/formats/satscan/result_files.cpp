#include "io/formats/satscan/result_files.h"

#include "io/wording/messages.h"

#include <gdal_priv.h>
#include <ogrsf_frmts.h>

#include <cmath>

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
        return numberWidth;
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
        if (!std::isfinite(value))
            return std::isnan(value) ? "n/a" : "infinity";
        if (isAsGiven || value == 0)
            return QString::number(value, 'g', 12);
        const int needed = digits - 1 - static_cast<int>(std::floor(std::log10(std::abs(value))));
        return QString::number(value, 'f', std::clamp(needed, decimals, 17));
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
int decimalsOfField(const Column& column) {
    const auto* numbers = std::get_if<std::vector<double>>(&column.values);
    if (numbers == nullptr)
        return 0;
    if (isOneOf(column.name, "P_VALUE GBL_PVALUE"))
        return numberWidth - 2;
    double largest = 1;
    for (const double number : *numbers)
        largest = std::isfinite(number) ? std::max(largest, std::abs(number)) : largest;
    return std::clamp(numberWidth - 3 - static_cast<int>(std::log10(largest)), 0,
                      isOneOf(column.name, "POPULATION CLU_POP LOC_POP") ? 2 : 10);
}

} // namespace

QString satscanText(const Table& table, bool withHeadings) {
    std::vector<QString> lines(table.rowCount() + (withHeadings ? 1 : 0));
    for (const Column& column : table.columns()) {
        const QStringList words = (withHeadings ? QStringList(column.name) : QStringList()) + wordsOfColumn(column);
        const int width = &column == &table.columns().back() ? 0 : widthOfField(column) + (holdsText(column) ? 1 : 0);
        for (std::size_t line = 0; line < lines.size(); ++line)
            lines[line] += words[static_cast<int>(line)].leftJustified(width) + (width > 0 ? ' ' : '\n');
    }
    return QStringList(lines.begin(), lines.end()).join(QString());
}

void writeSaTScanDbase(const Table& table, const QString& path) {
    GDALAllRegister();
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
    OGRLayer* const layer = file->CreateLayer("results", nullptr, wkbNone, options.List());
    check(layer != nullptr);
    for (const Column& column : table.columns()) {
        OGRFieldDefn field(column.name.toUtf8().constData(), holdsText(column) ? OFTString : OFTReal);
        field.SetWidth(widthOfField(column));
        field.SetPrecision(decimalsOfField(column));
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
        check(layer->CreateFeature(&feature) == OGRERR_NONE);
    }
    file.reset();
    check(true);
}

} // namespace clusterscope
