#include "ui/styles/qml/temporal.h"

#include "ui/styles/qml/expressions.h"

namespace clusterscope {
namespace {

QString firstMomentOf(QDate day) {
    return day.toString(Qt::ISODate) + "T00:00:00";
}

QString lastMomentOf(QDate day) {
    return day.toString(Qt::ISODate) + "T23:59:59";
}

/// `pairs` holds each value of the field and then its moment.
QString momentLookup(const QString& field, QStringList pairs) {
    for (QString& text : pairs)
        text = expressionString(text);
    return "to_datetime(map_get(map(" + pairs.join(", ") + "), to_string(" + field + ")))";
}

QString endExpression(const FeatureTimes& times, const WrittenLayer& written) {
    const QString field = expressionField(times.endField, written);
    QStringList pairs;
    for (const PlayedPeriod& period : times.periods)
        pairs << period.endValue << lastMomentOf(period.lastDay);
    return pairs.isEmpty() ? "to_datetime(" + field + ") + make_interval(seconds:=86399)" : momentLookup(field, pairs);
}

} // namespace

QString startExpression(const FeatureTimes& times, const WrittenLayer& written) {
    const QString field = expressionField(times.startField, written);
    QStringList pairs;
    for (const PlayedPeriod& period : times.periods)
        pairs << period.startValue << firstMomentOf(period.firstDay);
    return pairs.isEmpty() ? "to_datetime(" + field + ")" : momentLookup(field, pairs);
}

XmlElement temporalXml(const FeatureTimes& times, const WrittenLayer& written) {
    constexpr int fromExpressions = 4;
    // By the comment in the expression, the desktop knows the times that it should turn on when a file is opened.
    return {"temporal",
            {{"enabled", 1},
             {"mode", fromExpressions},
             {"startExpression", startExpression(times, written) + " /* ClusterScope */"},
             {"endExpression", endExpression(times, written)}}};
}

XmlElement temporalXml(const std::vector<PlayedPeriod>& periods) {
    constexpr int fixedRange = 0;
    return {"temporal",
            {{"enabled", 1}, {"mode", fixedRange}},
            {{"fixedRange",
              {},
              {textElement("start", firstMomentOf(periods.front().firstDay)),
               textElement("end", lastMomentOf(periods.back().lastDay))}}}};
}

QVariantMap periodProperties(const std::vector<PlayedPeriod>& periods) {
    QStringList moments;
    for (const PlayedPeriod& period : periods)
        moments << firstMomentOf(period.firstDay) << lastMomentOf(period.lastDay);
    return {{"clusterscope/periods", moments}};
}

} // namespace clusterscope
