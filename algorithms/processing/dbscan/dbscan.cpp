#include "io/wording/time_text.h"
#include "processing/dbscan/dbscan_report.h"
#include "processing/shared/algorithm/algorithm.h"
#include "processing/shared/clusters/cluster_layers.h"
#include "processing/shared/clusters/cluster_report.h"
#include "processing/shared/points/groups.h"
#include "processing/shared/points/point_maps.h"
#include "processing/shared/points/point_methods.h"

namespace clusterscope {
namespace {

class Dbscan final : public Algorithm {
public:
    static About about() {
        return {
            .id = "dbscan",
            .name = tr("DBSCAN clusters"),
            .family = Family::Density,
            .questions = {{Holding::Points, 7, tr("Which of them belong together?")}},
            .tags = tr("dbscan, cluster, density, noise, group, outbreak, eps, st-dbscan, time"),
            .purpose = tr("Groups points that lie densely together into clusters of any shape. It tells which cases "
                          "belong together and which are isolated, with no distance to guess. Random points form "
                          "clusters too: with simulations, each gets a p-value."),
            .definition =
                tr("A core point has at least the minimum number of points, itself included, at or within the "
                   "distance. Core points within that distance of each other are in one cluster. Any other point "
                   "within it of a core point is a border point and joins the nearest; the rest are noise. The order "
                   "of the rows changes nothing.\n\n"
                   "Without a distance, the radius at the critical scale is used.\n\n"
                   "A cluster's statistic is the likelihood ratio of its points against those expected within the "
                   "distance of its core points: from a population, from controls, or else from an even spread. Its "
                   "p-value ranks that among the best clusters of random patterns, each with its own automatic "
                   "distance, so it allows for the whole search.\n\n"
                   "With a time, neighbours must be within both limits, and the test shuffles the times among the "
                   "points."),
            .reference = referencesTo({Work::Ester1996, Work::Chin2023}),
            .example = {{"INPUT", "cases.gpkg"}, {"AREA", "town.gpkg"}},
        };
    }

private:
    void declare(ParameterSchema& schema) override {
        declarePointLayer(schema, tr("Points")).help(tr("Cases or other events."));
        mPoints.declareStudyArea(schema);
        mSearch.eps = schema.distance("EPS", tr("Distance between neighbours (eps)"))
                          .optional()
                          .section(Section::Distances)
                          .help(tr("Points this close are neighbours. If empty, the radius at the critical scale."));
        mSearch.minPoints =
            schema.integer("MIN_POINTS", tr("Minimum points"), 3)
                .atLeast(1)
                .section(Section::Distances)
                .help(tr("How many points, itself included, a point needs within that distance to be a core point."));
        mSearch.times.declareField(schema).optional().advanced().help(
            tr("For clusters in space and time: a date, or a number such as a day."));
        mSearch.epsTime =
            schema.number("EPS_TIME", tr("Time between neighbours"))
                .optional()
                .advanced()
                .atLeast(0)
                .section(Section::Distances)
                .changesData()
                .help(tr("For clusters in space and time: in days, or in the field's own unit if it holds numbers."));
        // A time that the panel kept from another question changes nothing until it is given a length.
        allOnlyWith(mSearch.epsTime.isGiven(), {mSearch.times.field, mSearch.times.dateOrder});
        mPoints.declareGroups(schema);
        mPeople.declare(schema);
        mPeople.declareCaseField(schema, false);
        mSearch.levelOffset = declareLevelOffset(schema).onlyWith(!mSearch.eps.isGiven());
        mPoints.declareRepeats(schema);
        mSimulation.declare(schema, 199);
        mPoints.shareSeed(mSimulation);
        mOutputs.declare(schema, mPoints.privacy, mSimulation,
                         tr("Each cluster's convex hull, grown by half the distance, with its size, core points and "
                            "area; with a population or simulations its expected points, llr, p_value, significant and "
                            "p_robust, and the interval of its points over those expected (ratio_low, ratio_high). The "
                            "first ten have a label. With a time, also its start and end."));
        schema.numberOutput("EPS_USED", tr("Distance used"));
    }

    void analyse(Run& run) const override {
        const CaseStudy study(run, {mPoints, mPeople, mSimulation}, 1,
                              {.shufflesTimes = run.has(mSearch.epsTime) || run.has(mSearch.times.field)});
        const PointSet& points = study.points();
        const ClusterFinder finder(run, mSearch, study);
        const Progress progress = run.progress();
        DbscanAnswer found = finder.ofAll(progress.part(0, 0.5));
        run.log().info(
            tr("The distance is %1, %2.", planeLengthText(points.plane(), found.eps.value), found.eps.origin));
        found.summary =
            summariseGroups(run, points, headline(found), progress.part(0.5, 0.8), [&](auto& group, auto& part) {
                return headline(finder.of(group.points, group.rows, part));
            });
        mOutputs.addOutlines(run, points, found, std::vector(found.clusters.sizes.size(), found.eps.value),
                             progress.part(0.8, 1));
        mOutputs.write(run, points, found);
        run.writeReport([&](Report& report) {
            describe(report, run, study, found);
            reportDbscan(report, study, found, run.writing());
        });
        run.results(headline(found));
    }

    void describe(Report& report, const Run& run, const CaseStudy& study, const DbscanAnswer& found) const {
        const QString eps = planeLengthText(study.points().plane(), found.eps.value);
        const QString source = cite(report, Work::Ester1996);
        report.method(pointsMethod(run, study))
            .method(
                found.epsTime
                    ? trn("Clusters were found by DBSCAN (%1), in which a core point had at least %n point within %2 "
                          "and %3.",
                          "Clusters were found by DBSCAN (%1), in which a core point had at least %n points within %2 "
                          "and %3.",
                          found.minPoints, source, eps, timeGapText(*found.epsTime, found.starts.areDates))
                    : trn("Clusters were found by DBSCAN (%1), in which a core point had at least %n point within %2.",
                          "Clusters were found by DBSCAN (%1), in which a core point had at least %n points within %2.",
                          found.minPoints, source, eps));
        if (!run.has(mSearch.eps))
            report.method(tr("That distance was taken %1 (%2).", found.eps.origin, cite(report, Work::Chin2023)));
        report.method(denseTestMethod(found))
            .method(found.epsTime ? shuffledTimesMethod(found.simulation, found.robustP.has_value())
                                  : nullMethod(run, study, found.simulation));
    }

    static Row headline(const DbscanAnswer& found) {
        Row row = clusterHeadline(found);
        row.insert(row.begin(), {"eps_used", found.eps.value});
        return row;
    }

    PointInputs mPoints;
    PopulationInputs mPeople;
    DbscanInputs mSearch;
    SimulationInputs mSimulation;
    ClusterOutputs mOutputs;
};

const Registered<Dbscan> dbscanEntry;

} // namespace
} // namespace clusterscope
