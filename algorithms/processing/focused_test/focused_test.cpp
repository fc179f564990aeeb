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
                "Each ring reaches from the one before it out to a distance D from a site. The expected cases are "
                "scaled to all the cases. With c cases, e expected and g = exp(-d / D) at the distance d, its score is "
                "z = sum g "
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
        mOutput =
            schema.layerOutput("OUTPUT", tr("Rings"), LayerKind::Polygons)
                .optional()
                .help(
                    tr("A ring out to each distance from each site, and from any site: its own cases, expected, ratio "
                       "with its exact interval (_low, _high), z, p-values that allow for all the rings, and "
                       "detectable, the least risk within the distance that the test would usually find."));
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
        for (std::size_t site = 0; site < enquiry.sites->size(); ++site) {
            run.writing().check();
            std::ranges::move(enquiry.sites->groundOfRings(site, enquiry.bands), std::back_inserter(answer.grounds));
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
            unpeopled += answer.ringsOf(site).back().within.expected > 0 ? 0 : 1;
            for (const FocusRing& ring : answer.ringsOf(site))
                if (!(ring.own.expected > 0))
                    empty << tr(
                        "%1 from %2",
                        rangeText(numberText(ring.innerDistance), planeLengthText(enquiry.plane(), ring.distance)),
                        inQuotes(enquiry.siteNames[static_cast<int>(site)]));
        }
        if (unpeopled == enquiry.sites->ownCount())
            refuse(tr("Nobody in the data lives within %1 of a site. Give greater distances in %2, which are in "
                      "metres, or leave it empty.",
                      planeLengthText(enquiry.plane(), enquiry.bands.back()), mInputs.bands.title()));
        if (!empty.isEmpty())
            run.log().warn(enquiry.study
                               ? trn("%n ring has no ratio, as nobody lives in it: %1.",
                                     "%n rings have no ratio, as nobody lives in them: %1.", empty.size(),
                                     listText(empty))
                               : trn("%n ring has no ratio, as it holds no centroid of an area with people: %1.",
                                     "%n rings have no ratio, as they hold no centroid of an area with people: %1.",
                                     empty.size(), listText(empty)));
        if (const FocusRing& least = answer.test.rings.front(); least.within.expected > totalOf(enquiry.map.cases) / 2)
            run.log().doubt(
                tr("Most of the people live within the least distance, so few are left to compare with. Use a "
                   "larger map, or smaller distances."));
    }

    static Table tableOfRings(const FocusedAnswer& answer) {
        const std::vector<FocusRing>& rings = answer.test.rings;
        const auto own = [](double RingCounts::*count) {
            return [=](const FocusRing& ring) { return ring.own.*count; };
        };
        const auto ratio = [](double RiskEstimate::*part) {
            return [=](const FocusRing& ring) { return ring.own.ratio.*part; };
        };
        Table table;
        table
            .add("site", rings,
                 [&](const FocusRing& ring) { return answer.enquiry.siteNames[static_cast<int>(ring.site)]; })
            .add("inner", rings, &FocusRing::innerDistance)
            .add("distance", rings, &FocusRing::distance)
            .add("cases", rings, own(&RingCounts::cases));
        if (!answer.enquiry.map.controls.empty())
            table.add("controls", rings, own(&RingCounts::controls));
        table.add("expected", rings, own(&RingCounts::expected))
            .add("ratio", rings, ratio(&RiskEstimate::value))
            .add("ratio_low", rings, ratio(&RiskEstimate::lower))
            .add("ratio_high", rings, ratio(&RiskEstimate::upper))
            .add("z", rings, &FocusRing::z)
            .add("p_value", rings, &FocusRing::pValue)
            .add("p_robust", rings, &FocusRing::pRobust)
            .add("detectable", rings,
                 [](const FocusRing& ring) { return std::isfinite(ring.detectable) ? ring.detectable : nullNumber; })
            .add("any_site", rings,
                 [&](const FocusRing& ring) { return ring.site == answer.enquiry.sites->ownCount(); })
            .add("label", rings, [&](const FocusRing& ring) {
                const bool isLabelled = ring.site < answer.enquiry.sites->ownCount() && ring.within.expected > 0 &&
                                        &ring == &answer.tellingOf(ring.site);
                return isLabelled ? tr("%1: %2", answer.enquiry.siteNames[static_cast<int>(ring.site)],
                                       ratioText(ring.within.ratio.value) + QChar(0xD7))
                                  : QString();
            });
        return table;
    }

    static VectorStyle styleOfRings(const FocusedAnswer& answer) {
        const QString rule = QString("if({any_site} > %1, 2, if(coalesce({p_robust}, {p_value}, 1) <= %2, 1, 0))")
                                 .arg(answer.isOnlySignificantTogether() ? 1 : 0)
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
