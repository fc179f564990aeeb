#include "io/wording/cluster_label.h"
#include "processing/focused_test/focused_report.h"
#include "processing/shared/algorithm/algorithm.h"
#include "processing/shared/areas/area_methods.h"
#include "processing/shared/points/point_maps.h"
#include "processing/shared/points/point_methods.h"
#include "ui/styles/vector_styles.h"

namespace clusterscope {
namespace {

class FocusedTestAlgorithm final : public Algorithm {
public:
    static About about() {
        return {
            .id = "focusedtest",
            .name = tr("Excess near a site (focused test)"),
            .family = Family::Whether,
            .questions = {{Holding::Areas, 4, tr("Is there an excess near this site?")},
                          {Holding::Points, 4, tr("Is there an excess near this site?")}},
            .tags =
                tr("site, source, point source, near, around, factory, incinerator, landfill, road, pollution, "
                   "cancer, enquiry, inquiry, rings, buffer, score test, stone, waller, lawson, tango, deprivation"),
            .purpose =
                tr("Tests whether there are more cases than expected near sites that were named beforehand, such "
                   "as a factory or a road. It counts the cases within each distance, and says how large an "
                   "excess could have been missed."),
            .definition = tr(
                "Each ring is the ground within a distance D of a site, with its cases c and its expected cases e, "
                "which are scaled to all the cases. With g = exp(-d / D) at the distance d, its score is z = sum g "
                "(c - e) / sqrt(sum g² e - (sum g e)² / sum e), over the whole map.\n\nThe p-value ranks the largest "
                "z of all sites and distances among those of simulated maps, so it allows for trying several. The "
                "robust test, which decides the verdict, lets districts differ as much as neighbours show that they "
                "do."),
            .reference = referencesTo({Work::Waller1992, Work::Tango1995}),
            .example = {{"INPUT", "districts.shp"},
                        {"SITES", "sites.gpkg"},
                        {"CASES", "cases"},
                        {"POPULATION", "population"}},
        };
    }

private:
    void declare(ParameterSchema& schema) override {
        mInputs.declare(schema);
        mOutput = schema.layerOutput("OUTPUT", tr("Rings"), LayerKind::Polygons)
                      .optional()
                      .help(tr("The ground within each distance of each site, and of any site: cases, expected, ratio "
                               "with its exact interval (_low, _high), z, p-values that allow for all the rings, and "
                               "detectable, the least risk there that the test would usually find."));
        mInputs.counts.privacy.declareWithReport(schema);
        schema.numberOutput("P_VALUE", tr("P-value of the classical test"));
        schema.numberOutput("P_ROBUST", tr("P-value of the robust test"));
        schema.textOutput("SITE", tr("The site with the most evidence of an excess"));
    }

    void analyse(Run& run) const override {
        const Enquiry enquiry(run, mInputs);
        const Simulation simulation = mInputs.cases.simulation.readChecked(run);
        const std::optional<FocusedMap> robust = enquiry.robustMap(run.progress().part(0, 0.05));
        const FocusedTest test =
            focusedTest(enquiry.map, robust, *enquiry.sites, enquiry.bands, simulation, run.progress().part(0.05, 1));
        FocusedAnswer answer{enquiry, test, simulation.alpha};
        explainEmptyRings(run, answer);
        for (const FocusRing& ring : test.rings) {
            run.writing().check();
            answer.grounds.push_back(enquiry.sites->groundWithin(ring.site, ring.distance));
        }

        run.write(mOutput, layerOf(answer.grounds, enquiry.plane(), tableOfRings(answer)), styleOfRings(answer));
        run.logVerdict(focusedVerdict(answer));
        run.writeReport([&](Report& report) {
            describe(report, run, enquiry, simulation);
            reportFocusedTest(report, answer);
        });
        run.result("P_VALUE", test.pValue);
        run.result("P_ROBUST", test.pRobust);
        run.result("SITE", enquiry.siteNames[static_cast<int>(answer.sitesByEvidence().front())]);
    }

    void explainEmptyRings(Run& run, const FocusedAnswer& answer) const {
        const Enquiry& enquiry = answer.enquiry;
        if (std::ranges::all_of(answer.test.rings, [](const FocusRing& ring) { return std::isnan(ring.z); }))
            refuse(tr("Everyone is equally far from the sites, or on them, so there is nobody to compare with. The map "
                      "must reach well beyond the sites."));
        QStringList empty;
        std::size_t unpeopled = 0;
        for (std::size_t site = 0; site < enquiry.sites->ownCount(); ++site) {
            const std::span<const FocusRing> rings = answer.ringsOf(site);
            const auto peopled = std::ranges::find_if(rings, [](const FocusRing& ring) { return ring.expected > 0; });
            unpeopled += peopled == rings.end() ? 1 : 0;
            if (peopled != rings.begin())
                empty << tr("%1 of %2", planeLengthText(enquiry.plane(), std::prev(peopled)->distance),
                            inQuotes(enquiry.siteNames[static_cast<int>(site)]));
        }
        if (unpeopled == enquiry.sites->ownCount())
            refuse(
                tr("Nobody in the data lives within %1. Give greater distances in %2, which are in metres, or leave it "
                   "empty.",
                   listText(empty), mInputs.bands.title()));
        if (!empty.isEmpty())
            run.log().warn(enquiry.study ? tr("Nobody lives within %1, so those rings have no ratio.", listText(empty))
                                         : tr("No area with people has its centroid within %1, so those rings have no "
                                              "ratio.",
                                              listText(empty)));
        if (const FocusRing& least = answer.test.rings.front(); least.expected > totalOf(enquiry.map.cases) / 2)
            run.log().doubt(
                tr("Most of the people live within the least distance, so few are left to compare with. Use a "
                   "larger map, or smaller distances."));
    }

    static Table tableOfRings(const FocusedAnswer& answer) {
        const std::vector<FocusRing>& rings = answer.test.rings;
        const auto ofRatio = [](double RiskEstimate::*part) {
            return [=](const FocusRing& ring) { return ring.ratio.*part; };
        };
        Table table;
        table
            .add("site", rings,
                 [&](const FocusRing& ring) { return answer.enquiry.siteNames[static_cast<int>(ring.site)]; })
            .add("distance", rings, &FocusRing::distance)
            .add("cases", rings, &FocusRing::cases);
        if (!answer.enquiry.map.controls.empty())
            table.add("controls", rings, &FocusRing::controls);
        table.add("expected", rings, &FocusRing::expected)
            .add("ratio", rings, ofRatio(&RiskEstimate::value))
            .add("ratio_low", rings, ofRatio(&RiskEstimate::lower))
            .add("ratio_high", rings, ofRatio(&RiskEstimate::upper))
            .add("z", rings, &FocusRing::z)
            .add("p_value", rings, &FocusRing::pValue)
            .add("p_robust", rings, &FocusRing::pRobust)
            .add("detectable", rings,
                 [](const FocusRing& ring) { return std::isfinite(ring.detectable) ? ring.detectable : nullNumber; })
            .add("any_site", rings,
                 [&](const FocusRing& ring) { return ring.site == answer.enquiry.sites->ownCount(); })
            .add("label", rings, [&](const FocusRing& ring) {
                const bool isLabelled = ring.site < answer.enquiry.sites->ownCount() && ring.expected > 0 &&
                                        &ring == &answer.tellingOf(ring.site);
                return isLabelled ? tr("%1: %2 within %3", answer.enquiry.siteNames[static_cast<int>(ring.site)],
                                       ratioText(ring.ratio.value) + QChar(0xD7),
                                       planeLengthText(answer.enquiry.plane(), ring.distance))
                                  : QString();
            });
        return table;
    }

    /// The rings of any site lie on those of the sites, so they are not drawn.
    static VectorStyle styleOfRings(const FocusedAnswer& answer) {
        const QString rule = QString("if({any_site} = 1, 2, if(coalesce({p_robust}, {p_value}, 1) <= %1, 1, 0))")
                                 .arg(answer.alpha, 0, 'g', 15);
        return labelledStyle(
            categoryStyle(rule, {{1, tr("Significant excess"), palette::red, 0.9, true},
                                 {0, std::isnan(answer.test.pValue) ? tr("Not tested") : tr("No clear excess"),
                                  palette::grey, 0.35, true, true}}),
            "label");
    }

    void describe(Report& report, const Run& run, const Enquiry& enquiry, const Simulation& simulation) const {
        if (enquiry.study)
            report.method(pointsMethod(run, *enquiry.study));
        else
            report.method(countsMethod(enquiry.data))
                .method(expectedCasesMethod(run, mInputs.counts, enquiry.data))
                .method(tr("Each area was placed at its centroid."));
        report.method(
            tr("An excess near the sites was tested with a score test (%1) of a risk that falls exponentially "
               "with distance (%2), taking the largest score over all sites and distances. Ratios of observed "
               "to expected cases have exact Poisson intervals.",
               cite(report, Work::Waller1992), cite(report, Work::Tango1995)));
        if (enquiry.areBandsChosen)
            report.method(tr("The distances were chosen from the population alone."));
        report.method(enquiry.study ? nullMethod(run, *enquiry.study, simulation) : simulationsMethod(simulation));
        if (enquiry.isRobust && !enquiry.study)
            report.method(tr("Significance was decided by ClusterScope's robust test, whose simulations let the areas' "
                             "risks vary as much as those of neighbours do."));
    }

    EnquiryInputs mInputs;
    Output mOutput;
};

const Registered<FocusedTestAlgorithm> focusedTestEntry;

} // namespace
} // namespace clusterscope
