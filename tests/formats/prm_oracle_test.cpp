#include "io/formats/satscan/prm_results.h"
#include "methods/shared/scan/listing/p_values.h"
#include "tests/support/checks.h"
#include "tests/support/public_data.h"

#include <QDir>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

#include <set>

namespace clusterscope::test {
namespace {

/// A folder with case.prm, and in expected.json the first clusters that SaTScan 10.3.2 lists.
class SaTScanCase {
public:
    explicit SaTScanCase(const QString& folder)
        : mExpected(QJsonDocument::fromJson(readTextFile(folder + "/expected.json").toUtf8()).object()),
          mStudy(readPrmStudy({readTextFile(folder + "/case.prm")}, folderOfPrm(folder + "/case.prm", {}, ignoreNote))),
          mResult(scanPrmStudy(mStudy)), mColumns(prmResultTable("col", mStudy, mResult).value()) {}

    const ScanResult& result() const { return mResult; }
    const QJsonObject& expected() const { return mExpected; }

    /// Columns that are `spared` are those that SaTScan is known to get wrong.
    void expectSameClusters(int most = 1000, const QStringList& spared = {}) const {
        const QJsonArray clusters = mExpected["clusters"].toArray();
        ASSERT_FALSE(clusters.isEmpty());
        for (int index = 0; index < std::min<int>(most, static_cast<int>(clusters.size())); ++index) {
            SCOPED_TRACE(index + 1);
            const QJsonObject theirs = clusters[index].toObject();
            // Whether a cluster that nearly every replicate beats is listed depends on the replicates.
            if (std::cmp_greater_equal(index, mResult.clusters.size()) && theirs["p_value"].toDouble() > 0.9)
                return;
            ASSERT_LT(index, mResult.clusters.size());
            expectSameCluster(index, theirs, spared);
        }
    }

private:
    /// A null stands for a figure that SaTScan leaves empty. A key that is missing is a failure.
    static void expectNear(double ours, const QJsonValue& theirs, const char* what, double slack = 1e-9) {
        ASSERT_TRUE(theirs.isDouble() || theirs.isNull()) << what << " is missing";
        if (theirs.isNull())
            EXPECT_TRUE(std::isnan(ours)) << what;
        else
            EXPECT_NEAR(ours, theirs.toDouble(), 1e-6 * std::abs(theirs.toDouble()) + slack) << what;
    }

    /// Two p-values may differ by 3.5 standard errors of their difference, given the replicates behind each.
    void expectSameP(double ours, const QJsonValue& written, bool isGumbel, const char* what) const {
        if (!written.isDouble())
            return expectNear(ours, written, what);
        const double theirs = written.toDouble();
        const double asked = mStudy.settings.simulation.count;
        ASSERT_TRUE(mExpected["replicates_run"].isDouble());
        // Each round of an iterative scan stops when a twentieth of the replicates asked for have beaten its cluster.
        const auto behind = [&](double p, double run) {
            return mStudy.settings.listing.iterative ? std::min(asked, (asked + 1) / 20 / p) : run;
        };
        const double spread = std::sqrt(1 / behind(ours, static_cast<double>(mResult.maxima.size())) +
                                        1 / behind(theirs, mExpected["replicates_run"].toDouble()));
        const double mean = (ours + theirs) / 2;
        constexpr double errors = 3.5;
        // Gumbel's tail is exp((mode - statistic) / scale). From n replicates, the moments give the scale to within
        // 1.05 / sqrt(n) of itself, and the mode to within 1.08 / sqrt(n) of the scale.
        if (isGumbel && mean < 0.005) {
            // SaTScan's field holds nothing below 1e-17, and so few digits near that.
            const auto logOf = [](double p) { return std::log(std::max(p, 1e-16)); };
            EXPECT_NEAR(logOf(ours), logOf(theirs), errors * spread * std::hypot(1.05 * logOf(mean), 1.08)) << what;
        } else {
            EXPECT_NEAR(ours, theirs, errors * spread * std::sqrt(mean * (1 - mean)) + 1e-12) << what;
        }
    }

    QStringList idsOf(const ScanCluster& cluster) const {
        if (!cluster.outline)
            return {"All"};
        const std::size_t period = mStudy.counts.periodOf(cluster.cells.front());
        QStringList ids;
        for (std::size_t id = 0; id < mStudy.locations.ids.size(); ++id)
            if (std::ranges::binary_search(cluster.cells, mStudy.counts.cell(mStudy.locations.areaOfId[id], period)))
                ids << mStudy.locations.ids[id];
        return ids;
    }

    void expectSameCluster(std::size_t index, const QJsonObject& theirs, const QStringList& spared) const {
        const ScanCluster& ours = mResult.clusters[index];
        const auto written = [&](const QString& name) { return mColumns.column(name).at(index); };
        QStringList ids = theirs["locations"].toVariant().toStringList();
        ids.sort();
        EXPECT_EQ(idsOf(ours).join(' ').toStdString(), ids.join(' ').toStdString());
        EXPECT_EQ(written("START_DATE").toString().toStdString(), theirs["start"].toString().toStdString());
        EXPECT_EQ(written("END_DATE").toString().toStdString(), theirs["end"].toString().toStdString());
        expectNear(ours.llr, theirs["llr"], "llr");
        expectNear(ours.statistic, theirs[mStudy.windows.shapes.size() > 1 ? "test_statistic" : "llr"], "statistic");
        const std::vector<WindowPart> parts = partsOf(ours);
        for (int part = 0; part < std::ssize(parts); ++part) {
            const auto of = [&](const QJsonValue& value) { return value.isArray() ? value.toArray().at(part) : value; };
            // SaTScan leaves empty the figures of a data set that adds nothing to the cluster.
            const bool isLeftEmpty = !parts[part].contributes && mStudy.settings.sets == DataSets::Multivariate;
            expectNear(isLeftEmpty ? nullNumber : parts[part].cases, of(theirs["observed"]), "observed");
            if (!spared.contains("EXPECTED"))
                expectNear(isLeftEmpty || mStudy.settings.model == ScanModel::Normal ? nullNumber
                                                                                     : parts[part].expected,
                           of(theirs["expected"]), "expected");
        }
        if (!spared.contains("P_VALUE"))
            expectSameP(ours.pValue, theirs["p_value"], ours.pValue == ours.gumbelPValue, "p");
        const QJsonObject columns = theirs["col"].toObject();
        ASSERT_FALSE(columns.isEmpty());
        for (const QString& name : columns.keys()) {
            const QVariant value = written(name);
            if (spared.contains(name))
                continue;
            if (name == "GBL_PVALUE")
                expectSameP(value.toDouble(), columns[name], true, "Gumbel's p");
            else if (name == "RECURR_INT")
                expectSameRecurrence(theirs["p_value"].toDouble(), columns[name].toDouble());
            else if (columns[name].isString())
                EXPECT_EQ(value.toString(), columns[name].toString()) << name.toStdString();
            else
                expectNear(value.isValid() ? value.toDouble() : nullNumber, columns[name], qPrintable(name),
                           name == "POPULATION" ? 0.006 : 1e-9);
        }
    }

    /// Our rule must make SaTScan's interval of its p-value, where that was written with enough digits.
    void expectSameRecurrence(double p, double days) const {
        if (p > 1e-10) {
            const double ours = mStudy.daysBetweenAnalyses.value_or(0) *
                                recurrenceInterval(p, mStudy.windows.durations.earlierAnalyses + 1);
            EXPECT_NEAR(ours, days, 0.5 + 1e-5 * days) << "recurrence interval";
        }
    }

    QJsonObject mExpected;
    PrmStudy mStudy;
    ScanResult mResult;
    Table mColumns;
};

class SaTScanOracle : public PublicData {
protected:
    static QString folderOf(const QString& name) { return QString::fromStdString(dataPath("../satscan/")) + name; }
    static QString folderOf(int number) {
        const QDir cases(folderOf("oracle"));
        return cases.filePath(cases.entryList({QString("%1-*").arg(number, 2, 10, QChar('0'))}).value(0));
    }
};

TEST_F(SaTScanOracle, ListsTheSameClustersInEveryCaseThatIsSupported) {
    const std::map<int, QStringList> spared{
        {3, {"P_VALUE"}}, {19, {"NUMBER_LOC", "SPAN"}}, {27, {"EXPECTED", "ODE"}}, {30, {"RADIUS"}}};
    const std::set others{26, 29, 33, 35, 36, 37, 45, 50, 52};
    for (int number = 1; number <= 52; ++number) {
        SCOPED_TRACE(folderOf(number).toStdString());
        if (!others.contains(number))
            SaTScanCase(folderOf(number))
                .expectSameClusters(1000, spared.contains(number) ? spared.at(number) : QStringList());
    }
}

TEST_F(SaTScanOracle, FollowsTheDefinitionWhereSaTScanDoesNot) {
    const auto clusterAt = [](int number, std::size_t index) {
        return SaTScanCase(folderOf(number)).result().clusters.at(index);
    };
    EXPECT_NEAR(clusterAt(26, 0).llr, 21.344447, 1e-6);
    EXPECT_NEAR(clusterAt(27, 1).expected, 134.530285, 1e-6);
    EXPECT_NEAR(clusterAt(27, 2).expected, 116.409353, 1e-6);
    EXPECT_NEAR(clusterAt(29, 0).llr, 40.941293, 1e-6);
    EXPECT_NEAR(clusterAt(29, 1).llr, 4.057987, 1e-6);
    EXPECT_NEAR(clusterAt(33, 1).llr, 33.183130, 1e-6);
    SaTScanCase(folderOf(33)).expectSameClusters(1);
    SaTScanCase(folderOf(52)).expectSameClusters(1, {"GINI_CLUST"});
}

TEST_F(SaTScanOracle, HasTheSameGiniCoefficients) {
    for (const int number : {19, 20}) {
        const SaTScanCase study(folderOf(number));
        const QJsonObject theirs = study.expected()["gini_by_size_limit"].toObject();
        ASSERT_EQ(study.result().gini.size(), theirs.size());
        for (const GiniCoefficient& ours : study.result().gini)
            EXPECT_NEAR(ours.coefficient, theirs[QString::number(100 * ours.share)].toDouble(), 5e-5)
                << number << ' ' << ours.share;
    }
}

TEST_F(SaTScanOracle, RefusesTheOtherCasesByName) {
    for (const auto& [number, key] : {std::pair{35, "AnalysisType=7"},
                                      {36, "AnalysisType=7"},
                                      {37, "AnalysisType=5"},
                                      {45, "ModelType=6"},
                                      {50, "CalculateOliveira=y"}})
        EXPECT_THAT([folder = folderOf(number)] { SaTScanCase{folder}; }, refuses(key));
}

TEST_F(SaTScanOracle, GivesTheListsOfTwoPublishedStudies) {
    for (const QString name : {"nci-state-lung", "us-covid-counties"}) {
        SCOPED_TRACE(name.toStdString());
        const SaTScanCase study(folderOf("studies/" + name));
        study.expectSameClusters(1000, {"NUMBER_LOC", "SPAN"});
        EXPECT_EQ(study.result().clusters.size(), study.expected()["clusters_reported"].toInt());
    }
}

} // namespace
} // namespace clusterscope::test
