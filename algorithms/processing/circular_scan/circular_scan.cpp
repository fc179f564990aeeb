#include "methods/circular_scan/circular_scan.h"
#include "processing/shared/algorithm/algorithm.h"
#include "processing/shared/scan/robust_scan.h"
#include "processing/shared/scan/scan_outputs.h"

namespace clusterscope {
namespace {

class CircularScanAlgorithm final : public Algorithm {
public:
    static About about() {
        return {
            .id = "circularscan",
            .name = tr("Circular scan"),
            .family = Family::Start,
            .questions = {{Holding::Areas, 3, tr("Is there a compact hotspot?")},
                          {Holding::Areas,
                           4,
                           tr("Is one still there after allowing for deprivation, say?"),
                           {},
                           {"COVARIATES"}}},
            .tags = tr("kulldorff, satscan, hotspot, cluster, spatial scan statistic, ellipse, poisson, bernoulli, "
                       "cancer, registry, adjust, age, adjusted, covariates, deprivation"),
            .purpose = tr("Finds compact clusters of high or low rates, and tests whether chance could explain them. "
                          "This is the spatial scan statistic of SaTScan."),
            .definition =
                tr("Circles of every radius are tried about each area's centroid. The one with the largest log "
                   "likelihood ratio is the most likely cluster; secondary clusters are the other centres' best "
                   "circles that share no area with a better one. Equally distant areas enter together, and a high "
                   "cluster needs two cases. Each p-value ranks the cluster among the best circles of simulated maps "
                   "with the same total of cases.\n\nWith ellipses, five elongations s up to 5 are tried in several "
                   "directions too, and each ratio is "
                   "multiplied by 4s / (s + 1)² to the power of the penalty."),
            .reference = referencesTo({Work::Kulldorff1997, Work::Kulldorff2006}),
            .example = {{"INPUT", "districts.shp"},
                        {"CASES", "cases"},
                        {"POPULATION", "population"},
                        {"NAME_FIELD", "name"}},
        };
    }

private:
    enum class Shape { Circle, Ellipse };
    enum class Listing { MostLikely, Gini, Both, Iterative };

    void declare(ParameterSchema& schema) override {
        mScan.declare(schema, {.maxAreasHelp = tr("If empty, only the share of the population limits a cluster."),
                               .maxRadiusHelp = tr("For an ellipse, half its shorter axis.")});
        mShape =
            schema.choice<Shape>("SHAPE", tr("Shape"), {tr("Circle"), tr("Ellipse")})
                .section(Section::ClustersSought)
                .help(tr("Ellipses suit long clusters. They include the circles, and take about 50 times as long."));
        mPenalty = schema.number("PENALTY", tr("Penalty on long ellipses"), CircleOptions().penaltyPower)
                       .between(0, 10)
                       .advanced()
                       .section(Section::ClustersSought)
                       .onlyWith(mShape.is(Shape::Ellipse))
                       .help(tr("0 is none, 0.5 is SaTScan's medium penalty and 1 its strong one."));
        mListing =
            schema
                .choice<Listing>("LISTING", tr("Clusters listed"),
                                 {tr("The most likely"), tr("Gini clusters"), tr("Both of those"), tr("Iterative")})
                .advanced()
                .section(Section::ClustersListed)
                .help(tr(
                    "Gini clusters are those of the size that best sets high risks apart from low ones, often several "
                    "where the most likely is one wide cluster. An iterative scan removes each cluster's areas and "
                    "scans again, so that one strong cluster does not hide others."));
        mScan.declareIterativeCircles(schema, mListing.is(Listing::Iterative));
        mScan.network.lines.onlyWith(mShape.is(Shape::Circle));
        mScan.declareOwnCoordinates(schema);
        mScan.declareTestAndOutputs(schema);
    }

    void analyse(Run& run) const override {
        const CircleOptions circles{.ellipses = run[mShape] == Shape::Ellipse, .penaltyPower = run[mPenalty]};
        const auto measuring = circles.ellipses ? Plane::Measuring::InPlane : Plane::Measuring::OnGlobe;
        ScanStudy study = readScanStudy(run, mScan, readScanMap(run, mScan, measuring),
                                        circles.ellipses ? ScanWindows::Ellipses : ScanWindows::Circles);
        ScanListing& listing = study.settings.listing;
        const auto asked = run[mListing];
        listing.isHierarchical = asked != Listing::Gini;
        if (asked == Listing::Gini || asked == Listing::Both)
            listing.gini = {.cutOff = std::nextafter(study.settings.simulation.alpha, 1.0)};
        if (asked == Listing::Iterative)
            listing.iterative = {static_cast<std::size_t>(run[mScan.iterations]), study.settings.simulation.alpha};
        const Scan scan = [&](const AreaCounts& counts, const ScanSettings& settings, const Progress& progress) {
            return circularScan(counts, study.places, settings, circles, progress);
        };
        const ScanResult result = scanTwice(run, study, scan, run.progress());
        const auto describe = [&](Report& report) {
            if (circles.ellipses)
                report.method(
                    tr("Ellipses were up to 5 times as long as wide, with a penalty on long ones of the power %1.",
                       numberText(circles.penaltyPower)));
        };
        writeScan(run, {run, mScan.outputs, study, result}, {.method = describe});
    }

    ScanInputs mScan;
    Input<Shape> mShape;
    Input<double> mPenalty;
    Input<Listing> mListing;
};

const Registered<CircularScanAlgorithm> circularScanEntry;

} // namespace
} // namespace clusterscope
