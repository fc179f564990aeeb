#include "io/formats/values/angles.h"

#include <QRegularExpression>

namespace clusterscope {

std::optional<double> parseAngle(const QString& cell) {
    static const QRegularExpression angle(QStringLiteral(
        u"^(?<before>[NSEWOL]|[北南東东西][緯纬經经経]?)? ?(?<sign>[-−+])?(?<degrees>\\d{1,3}(?:[.,]\\d+)?) "
        u"?(?<unit>[°º˚度d])? ?"
        u"(?:(?:(?<=[°º˚度d ])|:)(?<minutes>\\d\\d?(?:[.,]\\d+)?) ?['′’´分m]? ?"
        u"(?:(?:(?<=['′’´分m ])|:)(?<seconds>\\d\\d?(?:[.,]\\d+)?) ?(?:[\"″”秒s]|['′’´]{2})?)?)? "
        u"?(?<after>[NSEWOL])?$"));
    const QRegularExpressionMatch parts = angle.match(cell.simplified());
    const auto text = [&](const char* name) { return parts.captured(QString::fromLatin1(name)); };
    const QString side = text("before") + text("after");
    if (!parts.hasMatch() || (side + text("unit") + text("minutes")).isEmpty() ||
        (!text("before").isEmpty() && !text("after").isEmpty()))
        return std::nullopt;
    double degrees = 0;
    double unit = 1;
    bool hadFraction = false;
    for (const char* name : {"degrees", "minutes", "seconds"}) {
        if (text(name).isEmpty())
            break;
        const double value = text(name).replace(u',', u'.').toDouble();
        if (hadFraction || (unit > 1 && value > 60))
            return std::nullopt;
        hadFraction = value != std::floor(value);
        degrees += value / unit;
        unit *= 60;
    }
    const bool isNegative = (!side.isEmpty() && QStringView(u"SWO南西").contains(side[0])) ||
                            (!text("sign").isEmpty() && text("sign") != u'+');
    return isNegative ? -degrees : degrees;
}

std::optional<WrittenPlace> parsePlace(const QString& cell) {
    using Form = WrittenPlace::Form;
    static const QRegularExpression wkt(
        QStringLiteral("^(?:SRID=\\d+;)?POINT ?Z?M? ?\\( ?(\\S+) ([^ )]+)(?: [^ )]+){0,2} ?\\)$"),
        QRegularExpression::CaseInsensitiveOption);
    // As GeoJSON, R's sf and a multipoint of one write it.
    static const QRegularExpression xFirst(QStringLiteral("^(?:\\{.*\"coordinates\": ?\\[|c\\(|MULTIPOINT ?\\(\\(?) "
                                                          "?(-?[\\d.]+)(?:, ?| )(-?[\\d.]+) ?(?:\\].*\\}|\\)+)$"));
    static const QRegularExpression geopoint(QStringLiteral("^(-?\\d+\\.\\d+) (-?\\d+\\.\\d+) -?[\\d.]+ [\\d.]+$"));
    static const QRegularExpression pair(
        QStringLiteral("^[(\\[]? ?(-?\\d+\\.\\d+)(?: ?[,;/] ?| )(-?\\d+\\.\\d+) ?[)\\]]?$"));
    static const QRegularExpression angles(
        QStringLiteral("^\\(?(\\d[^NSEW]*[NS]|[NS][^NSEW]*?)[,; ]*(\\d[^NSEW]*[EW]|[EW][^NSEW)]*)\\)?$"));
    const QString text = cell.simplified();
    for (const auto& [form, pattern] : {std::pair{Form::Wkt, &wkt},
                                        {Form::Wkt, &xFirst},
                                        {Form::Geopoint, &geopoint},
                                        {Form::Pair, &pair},
                                        {Form::Geopoint, &angles}}) {
        const QRegularExpressionMatch parts = pattern->match(text);
        const auto read = pattern == &angles ? parseAngle : parsePlainNumber;
        const std::optional<double> first = parts.hasMatch() ? read(parts.captured(1)) : std::nullopt;
        if (const std::optional<double> second = first ? read(parts.captured(2)) : std::nullopt)
            return WrittenPlace{form, form == Form::Wkt ? Point{*first, *second} : Point{*second, *first}};
    }
    return std::nullopt;
}

} // namespace clusterscope
