#include "ui/styles/period_styles.h"

#include "io/compat.h"
#include "ui/styles/style_compat.h"
#include "ui/styles/vector_styles.h"

#include <qgsexpressioncontextutils.h>
#include <qgspallabeling.h>
#include <qgsrasterlayer.h>
#include <qgsrasterlayertemporalproperties.h>
#include <qgsrenderer.h>
#include <qgsvectorlayerlabeling.h>
#include <qgsvectorlayertemporalproperties.h>

namespace clusterscope {
namespace {

constexpr auto periodsProperty = "clusterscope/periods";
constexpr auto ownTimesMark = " /* ClusterScope */";

/// The first and last moment of each period.
std::vector<std::pair<QString, QString>> momentsOf(std::span<const Period> periods) {
    std::vector<std::pair<QString, QString>> moments;
    for (int year = 1001; const Period& period : periods) {
        const auto [first, last] =
            period.days.first.isValid() ? period.days : std::pair(QDate(year, 1, 1), QDate(year, 12, 31));
        moments.emplace_back(first.toString(Qt::ISODate) + "T00:00:00", last.toString(Qt::ISODate) + "T23:59:59");
        ++year;
    }
    return moments;
}

/// As the layer's property holds them.
QStringList storedMoments(std::span<const Period> periods) {
    QStringList moments;
    for (const auto& [start, end] : momentsOf(periods))
        moments << start << end;
    return moments;
}

/// The expressions for when a feature starts and ends, but for the field that each looks up.
struct MomentLookup {
    QString starts;
    QString ends;

    using Key = std::function<QString(const Period&)>;
    MomentLookup(std::span<const Period> periods, const Key& ofStart, const Key& ofEnd) {
        QStringList first;
        QStringList last;
        for (const Period* period = periods.data(); const auto& [start, end] : momentsOf(periods)) {
            first << QgsExpression::quotedString(ofStart(*period)) << QgsExpression::quotedString(start);
            last << QgsExpression::quotedString(ofEnd(*period++)) << QgsExpression::quotedString(end);
        }
        starts = first.join(", ");
        ends = last.join(", ");
    }

    static QString expression(const QString& pairs, const QString& field) {
        return "to_datetime(map_get(map(" + pairs + "), to_string(" + QgsExpression::quotedColumnRef(field) + ")))";
    }
};

QgsVectorLayerTemporalProperties& timesOfLayer(QgsVectorLayer& layer) {
    return dynamic_cast<QgsVectorLayerTemporalProperties&>(*layer.temporalProperties());
}

/// The variable is no part of a stored style, so a caption can tell by it whether the layer follows the controller.
void followController(QgsVectorLayer& layer) {
    timesOfLayer(layer).setMode(Qgis::VectorTemporalMode::FeatureDateTimeStartAndEndFromExpressions);
    timesOfLayer(layer).setIsActive(true);
    QgsExpressionContextUtils::setLayerVariable(&layer, "clusterscope_timed", 1);
}

void setTimes(QgsVectorLayer& layer, const QString& start, const QString& end) {
    timesOfLayer(layer).setStartExpression(start + ownTimesMark);
    timesOfLayer(layer).setEndExpression(end);
    followController(layer);
}

/// One label at the foot of the map, from any feature of the period that is seen.
void addPeriodCaption(QgsVectorLayer& layer, const QString& field, const QString& last) {
    const QString period = QgsExpression::quotedColumnRef(field);
    QgsPalLayerSettings settings;
    settings.isExpression = true;
    settings.fieldName = "'Period: ' || " + period;
    settings.dataDefinedProperties().setProperty(
        QgsPalLayerSettings::Property::Show,
        QgsProperty::fromExpression("(@clusterscope_timed AND @map_start_time IS NOT NULL) OR " + period + " = " +
                                    QgsExpression::quotedString(last)));
    settings.geometryGeneratorEnabled = true;
    settings.geometryGeneratorType = compat::pointGeometry;
    settings.geometryGenerator = "transform(translate(@map_extent_center, -0.45 * @map_extent_width, -0.46 * "
                                 "@map_extent_height), @map_crs, layer_property(@layer, 'crs'))";
    settings.thinningSettings().setLimitNumberLabelsEnabled(true);
    settings.thinningSettings().setMaximumNumberLabels(1);
    settings.obstacleSettings().setIsObstacle(false);
    settings.setFormat(labelFormat(14));
    layer.setLabeling(new QgsVectorLayerSimpleLabeling(settings));
    layer.setLabelsEnabled(true);
}

} // namespace

VectorStyle periodStyle(VectorStyle style, QString field, std::span<const Period> periods, bool caption) {
    if (periods.size() < 2)
        return style;
    const QStringList moments = storedMoments(periods);
    return [=, style = std::move(style), field = std::move(field), last = periods.back().label(),
            lookup = MomentLookup(periods, &Period::label, &Period::label)](QgsVectorLayer& layer,
                                                                            const WrittenLayer& written) {
        style(layer, written);
        const QString start = MomentLookup::expression(lookup.starts, written.field(field));
        setTimes(layer, start, MomentLookup::expression(lookup.ends, written.field(field)));
        if (!caption)
            return;
        layer.renderer()->setOrderBy(QgsFeatureRequest::OrderBy({QgsFeatureRequest::OrderByClause(start)}));
        layer.renderer()->setOrderByEnabled(true);
        addPeriodCaption(layer, written.field(field), last);
        layer.setCustomProperty(periodsProperty, moments);
    };
}

VectorStyle lastingStyle(VectorStyle style, std::span<const Period> periods) {
    return [style = std::move(style), lookup = MomentLookup(periods, &Period::start, &Period::end)](
               QgsVectorLayer& layer, const WrittenLayer& written) {
        style(layer, written);
        setTimes(layer, MomentLookup::expression(lookup.starts, written.field("start")),
                 MomentLookup::expression(lookup.ends, written.field("end")));
    };
}

VectorStyle lastingStyle(VectorStyle style) {
    return [style = std::move(style)](QgsVectorLayer& layer, const WrittenLayer& written) {
        style(layer, written);
        setTimes(layer, written.expression("to_datetime({start})"),
                 written.expression("to_datetime({end}) + make_interval(seconds:=86399)"));
    };
}

RasterStyle bandStyle(RasterStyle style, std::span<const Period> periods, std::size_t first) {
    if (periods.size() < 2)
        return style;
    return [style = std::move(style), moments = storedMoments(periods), first](QgsRasterLayer& layer) {
        style(layer);
        layer.setCustomProperty(periodsProperty, moments);
        compat::setBand(dynamic_cast<QgsSingleBandPseudoColorRenderer&>(*layer.renderer()),
                        static_cast<int>(first) + 1);
        const QList<QgsDateTimeRange> ranges = periodsToPlay(layer);
        auto& times = dynamic_cast<QgsRasterLayerTemporalProperties&>(*layer.temporalProperties());
        times.setMode(Qgis::RasterTemporalMode::FixedTemporalRange);
        times.setFixedTemporalRange({ranges.front().begin(), ranges.back().end(), true, false});
        times.setIsActive(true);
    };
}

void showPeriod(QgsRasterLayer& layer, const QgsDateTimeRange& moment) {
    auto* renderer = dynamic_cast<QgsSingleBandPseudoColorRenderer*>(layer.renderer());
    const QList<QgsDateTimeRange> periods = periodsToPlay(layer);
    if (renderer == nullptr || periods.isEmpty() || !moment.begin().isValid() ||
        !layer.temporalProperties()->isActive())
        return;
    // The controller's frames may end on the very moment at which the next begins.
    const QDateTime last = std::max(moment.begin(), moment.end().addSecs(-1));
    const auto begun =
        std::ranges::count_if(periods, [&](const QgsDateTimeRange& period) { return period.begin() <= last; });
    if (const int band = std::max(1, static_cast<int>(begun)); renderer->usesBands() != QList{band}) {
        compat::setBand(*renderer, band);
        emit layer.rendererChanged();
        layer.triggerRepaint();
    }
}

void restoreTimes(QgsVectorLayer& layer) {
    const std::unique_ptr<QgsExpressionContextScope> scope(QgsExpressionContextUtils::layerScope(&layer));
    if (timesOfLayer(layer).startExpression().endsWith(ownTimesMark) && !scope->hasVariable("clusterscope_timed"))
        followController(layer);
}

QList<QgsDateTimeRange> periodsToPlay(const QgsMapLayer& layer) {
    const QStringList moments = layer.customProperty(periodsProperty).toStringList();
    QList<QgsDateTimeRange> periods;
    for (int index = 0; index + 1 < moments.size(); index += 2)
        periods << QgsDateTimeRange(QDateTime::fromString(moments[index], Qt::ISODate),
                                    QDateTime::fromString(moments[index + 1], Qt::ISODate).addSecs(1), true, false);
    return periods;
}

} // namespace clusterscope
