#include "processing/shared/scan/cluster_layer.h"

#include "io/layers/shapes.h"
#include "methods/shared/control/parallel.h"
#include "processing/shared/scan/scan_words.h"
#include "ui/styles/period_styles.h"

namespace clusterscope {
namespace {

using Clusters = std::span<const ScanCluster>;

void addPeriodColumns(Table& table, const ScanStudy& study, Clusters clusters) {
    if (study.data.periods.front().firstDay.isValid())
        table.add("start", clusters, [&](const ScanCluster& one) { return study.firstPeriodOf(one).firstDay; })
            .add("end", clusters, [&](const ScanCluster& one) { return study.lastPeriodOf(one).lastDay; });
    else
        table.add("start", clusters, [&](const ScanCluster& one) { return study.firstPeriodOf(one).start; })
            .add("end", clusters, [&](const ScanCluster& one) { return study.lastPeriodOf(one).end; });
}

void addOutlineColumns(Table& table, const ScanStudy& study, Clusters clusters, bool ofEllipses) {
    const auto outline = [](const ScanCluster& one) {
        return one.outline.value_or(ScanOutline{0, nullNumber, nullNumber, nullNumber});
    };
    table
        .add("centre", clusters,
             [&](const ScanCluster& one) { return one.outline ? study.data.names[one.outline->centre] : QString(); })
        .add("radius", clusters, [&](const ScanCluster& one) { return outline(one).radius; });
    if (ofEllipses)
        table.add("elongation", clusters, [&](const ScanCluster& one) { return outline(one).elongation; })
            .add("bearing", clusters, [&](const ScanCluster& one) { return outline(one).bearing; })
            .add("statistic", clusters, &ScanCluster::statistic);
}

/// Adds the columns that only some models and listings have.
void addOptionalColumns(Table& table, const ScanAnswer& answer) {
    const ScanStudy& study = answer.study;
    const Clusters clusters = answer.mapped;
    const bool isNormal = study.settings.model == ScanModel::Normal;
    if (isNormal && study.setNames.isEmpty())
        table.add("mean_in", clusters, [](const ScanCluster& one) { return one.parts.front().weightedMeans.inside; })
            .add("mean_out", clusters, [](const ScanCluster& one) { return one.parts.front().weightedMeans.outside; });
    if (!study.setNames.isEmpty() || !study.categories.empty())
        table.add("parts", clusters, [&](const ScanCluster& one) {
            QStringList parts;
            for (const WindowPart& part : one.parts)
                parts << tr("%1: %2 against %3", nameOfPart(study, part),
                            QString::number(isNormal ? part.weightedMeans.inside : part.cases, 'g', 10),
                            QString::number(isNormal ? part.weightedMeans.outside : part.expected, 'g', 10));
            return parts.join("; ");
        });
    if (!answer.result.gini.empty())
        table.add("gini", clusters, &ScanCluster::isGini);
    if (study.repetition)
        table.add("recurrence", clusters, [&](const ScanCluster& one) { return answer.recurrenceOf(one); });
    if (answer.result.robust)
        table.add("p_robust", clusters, decidingP);
}

QString idsIn(const ScanCluster& cluster, const ScanStudy& study, std::span<const QString> ids) {
    if (study.coversWholeMap(cluster))
        return "All";
    const std::vector<std::uint32_t> areas = study.areasOf(cluster);
    QStringList inside;
    for (std::size_t row = 0; row < ids.size(); ++row)
        if (std::ranges::binary_search(areas, study.data.areaOfRow[row]))
            inside << ids[row];
    return inside.join(',');
}

} // namespace

Table clusterAttributes(const ScanAnswer& answer, std::span<const QString> ids) {
    const ScanStudy& study = answer.study;
    const Clusters clusters = answer.mapped;
    const auto testedOnly = [&](std::size_t value) {
        return answer.isTested() ? static_cast<std::int64_t>(value) : nullInteger;
    };
    Table table;
    table.add("cluster", clusters, [&](const ScanCluster& one) { return &one - clusters.data() + 1; })
        .add("direction", clusters, [](const ScanCluster& one) { return one.isHigh() ? "high" : "low"; })
        .add("areas", clusters, [&](const ScanCluster& one) { return study.sizeOf(one); })
        .add("names", clusters, [&](const ScanCluster& one) {
            return study.coversWholeMap(one) ? QString("All")
                                             : study.namesIn(one, study.areasOf(one), study.data.names).join(", ");
        });
    if (!ids.empty())
        table.add("ids", clusters, [&](const ScanCluster& one) { return idsIn(one, study, ids); });
    if (study.hasPeriods())
        addPeriodColumns(table, study, clusters);
    table.add("population", clusters, [&](const ScanCluster& one) { return study.peopleIn(one); })
        .add("cases", clusters, &ScanCluster::cases)
        .add("expected", clusters,
             [&](const ScanCluster& one) { return study.isToldByCounts() ? one.expected : nullNumber; })
        .add("smr", clusters,
             [&](const ScanCluster& one) { return study.isToldByCounts() ? one.cases / one.expected : nullNumber; })
        .add("rel_risk", clusters,
             [&](const ScanCluster& one) {
                 return study.isToldByCounts() && std::isfinite(one.relativeRisk) ? one.relativeRisk : nullNumber;
             })
        .add("llr", clusters, &ScanCluster::llr)
        .add("rank", clusters, [&](const ScanCluster& one) { return testedOnly(one.rank); })
        .add("p_value", clusters, &ScanCluster::pValue)
        .add("gumbel_p", clusters, &ScanCluster::gumbelPValue);
    if (study.hasCentres())
        addOutlineColumns(table, study, clusters, study.windows == ScanWindows::Ellipses);
    table.add("label", clusters, [&](const ScanCluster& one) { return labelOf(study, one); });
    addOptionalColumns(table, answer);
    if (answer.outputs.hasIntervals)
        addIntervalColumns(table, intervalsOf(clusters));
    return table;
}

Geometry clusterGeometry(const ScanAnswer& answer, const ScanCluster& cluster) {
    const ScanStudy& study = answer.study;
    if (!study.map.arePolygons && study.isRound())
        return geometryOf(answer.outlineOf(cluster), study.map.plane);
    const std::vector<std::uint32_t> areas = study.areasOf(cluster);
    const auto shapeOf = [&](std::uint32_t area) { return study.map.geometries[study.data.firstRows[area]]; };
    if (!study.map.arePolygons) {
        std::vector<Point> points;
        for (const std::uint32_t area : areas)
            if (const Point centre = centroidOf(shapeOf(area)); isFinite(centre))
                points.push_back(centre);
        return multiPointOf(points);
    }
    std::vector<MultiPolygon> valid(areas.size());
    parallelFor(areas.size(), {}, [&](std::size_t area) { valid[area] = repaired(polygonsOf(shapeOf(areas[area]))); });
    MultiPolygon parts;
    for (MultiPolygon& area : valid)
        std::ranges::move(area, std::back_inserter(parts));
    return geometryOf(dissolved(parts));
}

void addIntervalColumns(Table& table, std::span<const std::optional<RatioInterval>> intervals) {
    table.add("ratio_low", intervals, [](const auto& one) { return one ? one->low : nullNumber; })
        .add("ratio_high", intervals, [](const auto& one) { return one ? one->high : nullNumber; });
}

void writeClusterLayer(Run& run, const ScanAnswer& answer, std::span<const QString> ids) {
    const AreaSet& map = answer.study.map;
    const Table attributes = clusterAttributes(answer, ids);
    // Two colours, so that round clusters can be told from the others on one map.
    VectorStyle style = clusterOutlineStyle(
        answer.ranked(), answer.study.windows < ScanWindows::Circles ? palette::ink : palette::violet);
    if (answer.study.hasPeriods())
        style = lastingStyle(std::move(style), answer.study.data.periods);
    if (std::ranges::none_of(map.centres, isFinite))
        return run.write(answer.outputs.clusters, tableOf(attributes));
    std::vector<Geometry> geometries;
    for (const ScanCluster& cluster : answer.mapped) {
        run.writing().check();
        geometries.push_back(clusterGeometry(answer, cluster));
    }
    const bool arePoints = !map.arePolygons && !answer.study.isRound();
    run.write(answer.outputs.clusters,
              layerOf(geometries, arePoints ? wkbMultiPoint : wkbMultiPolygon, map.plane.layerCrs(), attributes),
              style);
}

} // namespace clusterscope
