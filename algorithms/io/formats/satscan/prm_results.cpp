#include "io/formats/satscan/prm_results.h"

#include "methods/shared/scan/listing/cluster_list.h"
#include "methods/shared/scan/listing/iterative.h"

#include <numbers>

namespace clusterscope {
namespace {

/// The least p-value that a dBase field of SaTScan's holds.
constexpr double leastWrittenP = 1e-17;

class PrmResults {
public:
    PrmResults(const PrmStudy& study, const ScanResult& result)
        : mStudy(study), mResult(result), mLocations(study.locations), mAbilities(abilitiesOf(study.settings.model)) {}

    Table clusters() const {
        return tableOfClusters([&](Table& table, const ScanCluster& cluster, std::size_t number) {
            const std::vector<std::uint32_t> areas = prmAreasOf(mStudy, cluster);
            Row row{{"CLUSTER", number},
                    {"LOC_ID", cluster.outline ? mLocations.nameOf(cluster.outline->centre) : "All"}};
            addOutline(row, cluster, areas);
            const PeriodRun run = runOf(cluster);
            const PrmCalendar& calendar = mStudy.calendar;
            const TimePrecision precision = cluster.outline ? TimePrecision::Day : calendar.precision();
            row.insert(row.end(), {{"START_DATE", calendar.textOf(calendar.bounds()[run.first], precision)},
                                   {"END_DATE", calendar.textOf(calendar.bounds()[run.last + 1] - 1, precision)},
                                   {"NUMBER_LOC", isTemporal() ? 1 : areas.size()}});
            if (isLikelihood())
                row.emplace_back("LLR", cluster.llr);
            if (!isLikelihood() || hasEllipses())
                row.emplace_back("TEST_STAT", cluster.statistic);
            addTest(row, cluster);
            if (hasOnePart())
                addCounts(row, partsOf(cluster).front(), cluster);
            row.emplace_back("GINI_CLUST", cluster.isGini ? "T" : "F");
            table.addRow(row);
        });
    }

    Table members() {
        return tableOfClusters([&](Table& table, const ScanCluster& cluster, std::size_t number) {
            if (!cluster.outline)
                return;
            if (mStudy.settings.listing.iterative && number > 1) {
                mLeft = withoutAreasOf(mResult.clusters[number - 2], number == 2 ? mStudy.counts : mLeft);
                mBaseline.emplace(scanBaseline(mLeft, mStudy.settings));
            }
            Row shared{{"CLUSTER", number}};
            addTest(shared, cluster);
            if (hasOnePart())
                addBriefCounts(shared, cluster, "CLU_");
            for (const std::uint32_t area : prmAreasOf(mStudy, cluster)) {
                Row row{{"LOC_ID", mLocations.nameOf(area)}};
                row.insert(row.end(), shared.begin(), shared.end());
                if (hasOnePart())
                    addBriefCounts(row, windowOf(area, runOf(cluster)), "LOC_");
                if (!mLocations.places.points.empty() && !isTemporal())
                    addPlace(row, mLocations.places.points[area], {"LOC_LAT", "LOC_LONG", "LOC_X", "LOC_Y"});
                row.emplace_back("GINI_CLUST", cluster.isGini ? "T" : "F");
                table.addRow(row);
            }
        });
    }

    Table risks() const {
        // Over the whole study, the permutation model expects of each area what it has.
        const PeriodRun run = mAbilities.keepsMargins && !mResult.clusters.empty()
                                  ? runOf(mResult.clusters.front())
                                  : PeriodRun{0, mStudy.counts.periods - 1};
        std::vector<std::size_t> ids(mLocations.areas());
        for (const std::uint32_t area : mLocations.areaOfId)
            ++ids[area];
        Table table;
        for (std::uint32_t area = 0; area < mLocations.areas(); ++area) {
            for (const WindowPart& part : partsOf(windowOf(area, run))) {
                Row row{{"LOC_ID", mLocations.nameOf(area) + (ids[area] > 1 ? " et al" : "")}};
                if (mStudy.namesSeveralSets)
                    row.emplace_back("DATASET", mStudy.sets[part.set].number);
                if (mAbilities.hasExpectedCases)
                    addRisk(row, part, {"OBSERVED", "EXPECTED", "ODE", mAbilities.keepsMargins ? "" : "REL_RISK"});
                else if (isWeighted())
                    row.insert(row.end(), {{"MEAN", part.means.inside}, {"W_MEAN", part.weightedMeans.inside}});
                else
                    row.insert(row.end(), {{"MEAN", part.means.inside}, {"STD", spreadIn(area, part)}});
                table.addRow(row);
            }
        }
        return table;
    }

    Table parts() const {
        return tableOfClusters([&](Table& table, const ScanCluster& cluster, std::size_t number) {
            const std::vector<WindowPart> parts = partsOf(cluster);
            for (const WindowPart& part : parts) {
                Row row{
                    {"CLUSTER", number}, {"DATASET", mStudy.sets[part.set].number}, {"CATEGORY", part.category + 1}};
                addCounts(row, part, cluster);
                double all = mAbilities.hasControls ? peopleIn(cluster, part.set) : 0;
                for (const WindowPart& other : parts)
                    all += hasCategories() && other.set == part.set ? other.cases : 0;
                if (mAbilities.hasControls || hasCategories())
                    row.emplace_back("PCT_CASES", std::round(1000 * part.cases / all) / 10);
                for (Entry& entry : std::span(row).subspan(
                         part.contributes || mStudy.settings.sets != DataSets::Multivariate ? row.size() : 3))
                    entry = entry.value.index() == 0 ? Entry(entry.name, nullInteger) : Entry(entry.name, nullNumber);
                table.addRow(row);
            }
        });
    }

    Table maxima() const { return Table().add(isLikelihood() && !hasEllipses() ? "LLR" : "TST_STAT", mResult.maxima); }

private:
    bool hasCategories() const { return mAbilities.takesCategories; }
    bool isTemporal() const { return mStudy.analysis == PrmAnalysis::Temporal; }
    bool isLikelihood() const {
        return !mAbilities.keepsMargins && mStudy.settings.adjustments.trend != TimeTrend::Stratified;
    }
    bool hasEllipses() const { return mStudy.windows.shapes.size() > 1; }
    bool hasOnePart() const { return !mStudy.namesSeveralSets && !hasCategories(); }

    bool hasPeople() const { return mAbilities.hasControls || (mAbilities.takesExpected && !isTemporal()); }
    bool isWeighted() const { return mStudy.sets.front().hasWeights; }

    /// A table without rows still has its columns.
    Table tableOfClusters(const std::function<void(Table&, const ScanCluster&, std::size_t number)>& addRows) const {
        Table table;
        for (std::size_t index = 0; index < mResult.clusters.size(); ++index)
            addRows(table, mResult.clusters[index], index + 1);
        if (table.rowCount() > 0)
            return table;
        ScanCluster standIn = windowOf(0, {});
        standIn.outline.emplace();
        addRows(table, standIn, 0);
        Table empty;
        for (Column column : table.columns()) {
            std::visit([](auto& values) { values.clear(); }, column.values);
            empty.add(std::move(column));
        }
        return empty;
    }

    PeriodRun runOf(const ScanCluster& cluster) const {
        return {mStudy.counts.periodOf(cluster.cells.front()), mStudy.counts.periodOf(cluster.cells.back())};
    }

    const ScanBaseline& baseline() const {
        return mBaseline ? *mBaseline : mBaseline.emplace(scanBaseline(mStudy.counts, mStudy.settings));
    }

    ScanCluster windowOf(std::uint32_t area, PeriodRun run) const {
        std::vector<std::uint32_t> cells;
        for (std::size_t period = run.first; period <= run.last; ++period)
            cells.push_back(static_cast<std::uint32_t>(mStudy.counts.cell(area, period)));
        ScanCluster window = clusterOf(cells, run, mStudy.counts, baseline());
        if (const Evidence* evidence = baseline().evidence.get())
            window.parts = evidence->describe(evidence->sumsOver(cells).data(), run, ScanDirection::Both);
        window.outline.emplace();
        return window;
    }

    double peopleIn(const ScanCluster& cluster, std::size_t set) const {
        double people = 0;
        if (mAbilities.hasControls)
            for (const std::uint32_t cell : cluster.cells)
                people += mStudy.countsOfSet(set).population[cell];
        else if (!cluster.outline || mStudy.sets[set].people.empty())
            return nullNumber;
        else
            for (const std::uint32_t cell :
                 std::span(cluster.cells).first(cluster.cells.size() / runOf(cluster).length()))
                people += mStudy.sets[set].people[mStudy.counts.areaOf(cell)];
        return people;
    }

    /// The standard deviation of an area's values.
    double spreadIn(std::uint32_t area, const WindowPart& part) const {
        if (mSquares.empty()) {
            mSquares.resize(mStudy.sets.size() * mLocations.areas());
            for (std::size_t set = 0; set < mStudy.sets.size(); ++set)
                for (const Measurement& one : mStudy.countsOfSet(set).measurements)
                    mSquares[set * mLocations.areas() + mStudy.counts.areaOf(one.cell)] += one.value * one.value;
        }
        const double squares =
            mSquares[part.set * mLocations.areas() + area] - part.cases * std::pow(part.means.inside, 2);
        return part.cases > 1 ? std::sqrt(std::max(squares, 0.0) / (part.cases - 1)) : part.cases > 0 ? 0 : nullNumber;
    }

    void addPlace(Row& row, Point place, const std::array<const char*, 4>& names) const {
        if (mLocations.areDegrees)
            row.insert(row.end(), {{names[0], place.y}, {names[1], place.x}});
        else
            row.insert(row.end(), {{names[2], place.x}, {names[3], place.y}});
    }

    void addOutline(Row& row, const ScanCluster& cluster, std::vector<std::uint32_t> areas) const {
        if (isTemporal() || mLocations.places.points.empty())
            return;
        addPlace(row, prmCentreOf(mStudy, cluster), {"LATITUDE", "LONGITUDE", "X", "Y"});
        const double unit = mLocations.areDegrees ? 1000 : 1;
        const ScanOutline outline = cluster.outline.value_or(ScanOutline{0, nullNumber, nullNumber, nullNumber});
        if (hasEllipses())
            row.insert(row.end(), {{"E_MINOR", outline.radius},
                                   {"E_MAJOR", outline.radius * outline.elongation},
                                   {"E_ANGLE", outline.elongation == 1 ? 0 : 90 - outline.bearing},
                                   {"E_SHAPE", outline.elongation}});
        else
            row.emplace_back("RADIUS", outline.radius / unit);
        double span = cluster.outline ? 0 : nullNumber;
        const std::vector<Point>& points = mLocations.places.points;
        const Point centre = prmCentreOf(mStudy, cluster);
        if (cluster.outline)
            std::ranges::sort(areas, {},
                              [&](std::uint32_t area) { return mLocations.distanceBetween(centre, points[area]); });
        // No two areas are farther apart than the sum of their distances from the centre.
        for (std::size_t one = cluster.outline ? areas.size() : 0; one-- > 0;) {
            if (2 * mLocations.distanceBetween(centre, points[areas[one]]) <= span)
                break;
            for (const std::uint32_t other : std::span(areas).first(one))
                span = std::max(span, mLocations.distanceBetween(points[areas[one]], points[other]));
        }
        row.emplace_back("SPAN", span / unit);
    }

    void addTest(Row& row, const ScanCluster& cluster) const {
        const auto written = [&](double p) {
            return mStudy.settings.simulation.count < 99 ? nullNumber : std::max(p, leastWrittenP);
        };
        const double p = written(cluster.pValue);
        row.emplace_back("P_VALUE", p);
        if (mStudy.daysBetweenAnalyses) {
            const double days =
                *mStudy.daysBetweenAnalyses * recurrenceInterval(p, mStudy.windows.durations.earlierAnalyses + 1);
            row.emplace_back("RECURR_INT", std::isnan(days) ? nullInteger : std::llround(std::min(days, 1e17)));
        }
        if (mStudy.reportsGumbel)
            row.emplace_back("GBL_PVALUE", written(cluster.gumbelPValue));
    }

    /// An empty name leaves its column out.
    static void addRisk(Row& row, const WindowPart& part, const std::array<QString, 4>& names) {
        row.insert(row.end(), {{names[0], std::llround(part.cases)}, {names[1], part.expected}, {names[2], part.smr}});
        if (!names[3].isEmpty())
            row.emplace_back(names[3], part.relativeRisk);
    }

    void addCounts(Row& row, const WindowPart& part, const ScanCluster& cluster) const {
        if (mAbilities.hasExpectedCases) {
            addRisk(row, part,
                    {"OBSERVED", "EXPECTED", "ODE", mAbilities.hasRelativeRisk || hasCategories() ? "REL_RISK" : ""});
            if (hasPeople())
                row.emplace_back("POPULATION", peopleIn(cluster, part.set));
            return;
        }
        const auto addMeans = [&](const QString& prefix, const WindowMeans& means) {
            row.insert(row.end(), {{prefix + "MEAN_IN", means.inside},
                                   {prefix + "MEAN_OUT", means.outside},
                                   {prefix + "VARIANCE", means.variance},
                                   {prefix + "STD", std::sqrt(means.variance)}});
        };
        row.emplace_back("OBSERVED", std::llround(part.cases));
        if (isWeighted())
            row.emplace_back("WEIGHT_IN", part.weight);
        addMeans({}, part.means);
        if (isWeighted())
            addMeans("W_", part.weightedMeans);
    }

    void addBriefCounts(Row& row, const ScanCluster& window, const QString& prefix) const {
        const WindowPart part = partsOf(window).front();
        if (mAbilities.hasExpectedCases) {
            addRisk(row, part,
                    {prefix + "OBS", prefix + "EXP", prefix + "ODE",
                     mAbilities.hasRelativeRisk ? prefix + "RR" : QString()});
            if (hasPeople())
                row.emplace_back(prefix + "POP", peopleIn(window, 0));
            return;
        }
        row.emplace_back(prefix + "OBS", std::llround(part.cases));
        if (prefix == QStringLiteral("LOC_")) {
            row.emplace_back("LOC_MEAN", part.means.inside);
            if (isWeighted())
                row.emplace_back("LOC_WMEAN", part.weightedMeans.inside);
            return;
        }
        row.insert(row.end(), {{"CLU_MEAN_I", part.means.inside}, {"CLU_MEAN_O", part.means.outside}});
        if (isWeighted())
            row.insert(row.end(),
                       {{"CL_WMEAN_I", part.weightedMeans.inside}, {"CL_WMEAN_O", part.weightedMeans.outside}});
    }

    const PrmStudy& mStudy;
    const ScanResult& mResult;
    const PrmLocations& mLocations;
    ScanAbilities mAbilities;
    /// After an iterative scan, these follow the clusters whose members are being listed.
    AreaCounts mLeft;
    mutable std::optional<ScanBaseline> mBaseline;
    /// The sums of squares of each data set and area, computed when first needed.
    mutable std::vector<double> mSquares;
};

} // namespace

bool hasPrmRisks(const PrmStudy& study) {
    return study.analysis != PrmAnalysis::Temporal && !abilitiesOf(study.settings.model).takesCategories;
}

Point prmCentreOf(const PrmStudy& study, const ScanCluster& cluster) {
    const Places& places = study.locations.places;
    if (!cluster.outline || places.points.empty())
        return {nullNumber, nullNumber};
    return cluster.outline->gridPoint ? places.gridPoints[*cluster.outline->gridPoint]
                                      : places.points[cluster.outline->centre];
}

std::vector<std::uint32_t> prmAreasOf(const PrmStudy& study, const ScanCluster& cluster) {
    std::vector<std::uint32_t> areas = study.counts.areasOf(cluster.cells);
    if (!cluster.outline || study.analysis == PrmAnalysis::Temporal)
        return areas;
    const Places& places = study.locations.places;
    const Point centre = prmCentreOf(study, cluster);
    std::vector<std::pair<double, std::uint32_t>> byDistance;
    if (places.network) {
        ShortestPaths paths;
        paths.start(*places.network, cluster.outline->centre);
        for (const auto* next = paths.next(); next != nullptr && byDistance.size() < areas.size(); next = paths.next())
            if (std::ranges::binary_search(areas, next->node))
                byDistance.emplace_back(byDistance.size(), next->node);
    } else if (!places.neighbourLists.empty()) {
        for (const std::vector<std::uint32_t>& list : places.neighbourLists)
            if (list.size() >= areas.size() && list.front() == cluster.outline->centre &&
                std::is_permutation(areas.begin(), areas.end(), list.begin()))
                return {list.begin(), list.begin() + std::ssize(areas)};
        return areas;
    } else {
        const double bearing = cluster.outline->bearing * std::numbers::pi / 180;
        const Point major{std::sin(bearing), std::cos(bearing)};
        for (const std::uint32_t area : areas) {
            const Point offset = places.points[area] - centre;
            byDistance.emplace_back(
                cluster.outline->elongation == 1
                    ? study.locations.distanceBetween(centre, places.points[area])
                    : std::hypot(dot(offset, major) / cluster.outline->elongation, dot(offset, {major.y, -major.x})),
                area);
        }
    }
    std::ranges::sort(byDistance);
    std::ranges::transform(byDistance, areas.begin(), [](const auto& entry) { return entry.second; });
    return areas;
}

std::optional<Table> prmResultTable(const QString& kind, const PrmStudy& study, const ScanResult& result) {
    PrmResults results(study, result);
    if (kind == QStringLiteral("llr"))
        return results.maxima();
    if (kind == QStringLiteral("rr"))
        return hasPrmRisks(study) ? std::optional(results.risks()) : std::nullopt;
    return kind == QStringLiteral("col")   ? results.clusters()
           : kind == QStringLiteral("gis") ? results.members()
                                           : results.parts();
}

} // namespace clusterscope
