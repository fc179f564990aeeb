#include "io/formats/satscan/prm_report_cluster.h"

#include "io/formats/satscan/prm_results.h"
#include "io/formats/satscan/result_files.h"
#include "methods/shared/scan/listing/p_values.h"

namespace clusterscope {
namespace {

/// One row of a table. A column that the table lacks is NaN.
struct ReportedRow {
    const Table& table;
    std::size_t row;

    double operator[](const QString& name) const {
        const auto column = std::ranges::find(table.columns(), name, &Column::name);
        const QVariant value = column == table.columns().end() ? QVariant() : column->at(row);
        return value.isValid() ? value.toDouble() : nullNumber;
    }
};

QString recurrenceText(double days, bool isGeneric) {
    if (!isGeneric && days < 365)
        return QString::number(std::max(days, 1.0), 'f', 0) + (days < 1.5 ? " day" : " days");
    double count = isGeneric ? days : days / 365.25;
    QString multiple;
    for (const char* next : {" thousand", " million", " billion", " trillion"}) {
        if (count < (multiple.isEmpty() ? 10'000 : 1000))
            break;
        count /= 1000;
        multiple = next;
    }
    return QString::number(count, 'f', 1) + multiple + (isGeneric ? " units" : " years");
}

class ReportedCluster {
public:
    ReportedCluster(PrmReportLines& lines, const PrmStudy& study, const ScanResult& result, std::size_t index,
                    const Table& col)
        : mLines(lines), mStudy(study), mResult(result), mCluster(result.clusters[index]), mCol{col, index},
          mNumber(QString::number(index + 1) + '.') {}

    void addPlaceAndTime() const {
        mLines.figure(mNumber, "Location IDs included", labelWidth, ids());
        if (!mResult.gini.empty())
            add("Overlap with clusters", overlaps());
        const bool areDegrees = mStudy.locations.areDegrees;
        const QString unit = areDegrees ? " km" : "";
        if (const Point centre = prmCentreOf(mStudy, mCluster); isFinite(centre)) {
            const QString place = areDegrees
                                      ? QString("(%1 %2, %3 %4)")
                                            .arg(QString::number(std::abs(centre.y), 'f', 6), centre.y < 0 ? "S" : "N",
                                                 QString::number(std::abs(centre.x), 'f', 6), centre.x < 0 ? "W" : "E")
                                      : QString("(%1,%2)").arg(centre.x, 0, 'g', 12).arg(centre.y, 0, 'g', 12);
            if (mStudy.locations.places.network || std::isnan(mCol["RADIUS"]))
                add("Coordinates", place);
            else
                add("Coordinates / radius", place + " / " + satscanNumber(mCol["RADIUS"]) + unit);
            addColumns(mCol, {{"Semiminor axis", "E_MINOR"},
                              {"Semimajor axis", "E_MAJOR"},
                              {"Angle (degrees)", "E_ANGLE"},
                              {"Shape", "E_SHAPE"}});
            add("Span", satscanNumber(mCol["SPAN"]) + unit);
        }
        if (!mResult.gini.empty())
            add("Gini Cluster", mCluster.isGini ? "Yes" : "No");
        if (mStudy.analysis != PrmAnalysis::Spatial)
            add("Time frame", mCol.table.column("START_DATE").at(mCol.row).toString() + " to " +
                                  mCol.table.column("END_DATE").at(mCol.row).toString());
    }

    /// `sci` is the row of the data set's first part.
    void addCounts(std::span<const WindowPart> parts, const ReportedRow& sci, const PrmScannedData& data) const {
        const std::size_t set = parts.front().set;
        if (mStudy.namesSeveralSets)
            mLines.add(margin() + QString("Data Set #%1 (set %2) ").arg(mStudy.sets[set].number).arg(set + 1));
        if (!mStudy.sets[set].categories.isEmpty())
            return addCategories(parts);
        addColumns(sci, {{"Population", "POPULATION"}}, 0, 1);
        if (mStudy.settings.model == ScanModel::Exponential) {
            double people = 0;
            for (const std::uint32_t cell : mCluster.cells)
                people += mStudy.countsOfSet(set).cases[cell];
            add("Total individuals", satscanNumber(people, 0, 1));
        }
        addColumns(sci, {{"Number of cases", "OBSERVED"}}, 0, 1);
        addColumns(sci, {{"Expected cases", "EXPECTED"}});
        if (!mStudy.sets[set].people.empty() && mStudy.settings.adjustments.trend != TimeTrend::Stratified)
            add("Annual cases / 100000", satscanNumber(sci["ODE"] * data.annualRate(set), 1, 1));
        addColumns(sci, {{"Observed / expected", "ODE"},
                         {"Relative risk", "REL_RISK"},
                         {"Total weights", "WEIGHT_IN"},
                         {"Mean inside", "MEAN_IN"},
                         {"Mean outside", "MEAN_OUT"},
                         {"Variance", "VARIANCE"},
                         {"Standard deviation", "STD"},
                         {"Weighted mean inside", "W_MEAN_IN"},
                         {"Weighted mean outside", "W_MEAN_OUT"},
                         {"Weighted variance", "W_VARIANCE"},
                         {"Weighted std deviation", "W_STD"}});
        addColumns(sci, {{"Percent cases in area", "PCT_CASES"}}, 1, 1);
    }

    void addTest() const {
        addColumns(mCol, {{"Log likelihood ratio", "LLR"}, {"Test statistic", "TEST_STAT"}}, 6);
        // Each round of an iterative scan may have stopped after another number of replicates.
        const std::size_t replicates = mStudy.settings.listing.iterative && mCol.row > 0 ? 0 : mResult.maxima.size();
        if (mStudy.outputs.reportsRanks && replicates > 0)
            add("Monte Carlo rank", QString("%1/%2").arg(mCluster.rank).arg(replicates + 1));
        if (std::isnan(mCol["P_VALUE"]))
            return;
        const auto gumbelText = [](double p) { return p < 1e-17 ? "< " + satscanNumber(1e-17, 17) : satscanNumber(p); };
        const auto decimals = QString::number(replicates > 0 ? replicates : mStudy.settings.simulation.count).size();
        add("P-value", mCluster.pValue == mCluster.gumbelPValue
                           ? gumbelText(mCluster.pValue)
                           : QString::number(mCluster.pValue, 'f', static_cast<int>(decimals)));
        if (mStudy.daysBetweenAnalyses)
            add("Recurrence interval",
                recurrenceText(*mStudy.daysBetweenAnalyses *
                                   recurrenceInterval(mCol["P_VALUE"], mStudy.windows.durations.earlierAnalyses + 1),
                               mStudy.calendar.isGeneric()));
        if (mStudy.reportsGumbel && !std::isnan(mCluster.gumbelPValue))
            add("Gumbel P-value", gumbelText(mCluster.gumbelPValue));
    }

private:
    static constexpr int labelWidth = 22;

    QString margin() const { return QString(mNumber.size(), ' '); }
    void add(const QString& label, const QString& value) const { mLines.figure(margin(), label, labelWidth, value); }

    /// Adds a line for each of these labels and columns that has a value.
    void addColumns(const ReportedRow& row, std::initializer_list<std::pair<const char*, const char*>> figures,
                    int decimals = 2, int digits = 2) const {
        for (const auto& [label, name] : figures)
            if (const double value = row[name]; !std::isnan(value))
                add(label, satscanNumber(value, decimals, digits));
    }

    QString ids() const {
        if (!mCluster.outline)
            return "All";
        const PrmLocations& locations = mStudy.locations;
        std::vector<QStringList> idsOfArea(locations.areas());
        for (std::size_t id = 0; id < locations.ids.size(); ++id)
            idsOfArea[locations.areaOfId[id]] << locations.ids[id];
        QStringList inside;
        for (const std::uint32_t area : prmAreasOf(mStudy, mCluster))
            inside << idsOfArea[area];
        return inside.join(", ");
    }

    QString overlaps() const {
        QStringList others;
        const auto isInside = [&](std::uint32_t cell) { return std::ranges::binary_search(mCluster.cells, cell); };
        for (std::size_t other = 0; other < mResult.clusters.size(); ++other)
            if (other != mCol.row && std::ranges::any_of(mResult.clusters[other].cells, isInside))
                others << QString::number(other + 1);
        return others.isEmpty() ? QString("No Overlap") : others.join(", ");
    }

    /// Under the ordinal model, neighbouring categories with one ratio were pooled, and are reported as one.
    void addCategories(std::span<const WindowPart> parts) const {
        std::vector<WindowPart> pools;
        QStringList names;
        double total = 0;
        for (const WindowPart& part : parts) {
            const QString& name = mStudy.sets[part.set].categories.at(static_cast<int>(part.category));
            total += part.cases;
            if (mStudy.settings.model == ScanModel::Ordinal && !pools.empty() && pools.back().smr == part.smr) {
                pools.back().cases += part.cases;
                pools.back().expected += part.expected;
                names.last() += ", " + name;
            } else {
                pools.push_back(part);
                names << name;
            }
        }
        const auto addEach = [&](const QString& label, const auto& figure, int decimals, int digits) {
            QStringList words;
            for (const WindowPart& pool : pools)
                words << satscanNumber(std::invoke(figure, pool), decimals, digits);
            add(label, words.join(", "));
        };
        add("Total cases", satscanNumber(total, 0, 1));
        add("Category", '[' + names.join("], [") + ']');
        addEach("Number of cases", &WindowPart::cases, 0, 1);
        addEach("Expected cases", &WindowPart::expected, 2, 2);
        addEach("Observed / expected", &WindowPart::smr, 2, 2);
        addEach("Relative risk", &WindowPart::relativeRisk, 2, 2);
        addEach(
            "Percent cases in area", [&](const WindowPart& pool) { return 100 * pool.cases / total; }, 1, 1);
    }

    PrmReportLines& mLines;
    const PrmStudy& mStudy;
    const ScanResult& mResult;
    const ScanCluster& mCluster;
    ReportedRow mCol;
    QString mNumber;
};

} // namespace

void reportPrmCluster(PrmReportLines& lines, const PrmStudy& study, const ScanResult& result, std::size_t index,
                      const PrmScannedData& data, const Table& col, const Table& sci) {
    const ReportedCluster cluster(lines, study, result, index, col);
    cluster.addPlaceAndTime();
    if (study.namesSeveralSets)
        cluster.addTest();
    const auto& numbers = std::get<std::vector<std::int64_t>>(sci.column("CLUSTER").values);
    const auto firstRow = std::ranges::lower_bound(numbers, static_cast<std::int64_t>(index + 1)) - numbers.begin();
    const std::vector<WindowPart> parts = partsOf(result.clusters[index]);
    for (auto first = parts.begin(); first != parts.end();) {
        const auto end =
            std::find_if(first, parts.end(), [&](const WindowPart& part) { return part.set != first->set; });
        if (first->contributes || study.settings.sets != DataSets::Multivariate)
            cluster.addCounts({first, end}, {sci, static_cast<std::size_t>(firstRow + (first - parts.begin()))}, data);
        first = end;
    }
    if (!study.namesSeveralSets)
        cluster.addTest();
}

} // namespace clusterscope
