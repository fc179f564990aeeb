#include "processing/case_control_k/case_control_k_report.h"
#include "processing/shared/algorithm/algorithm.h"
#include "processing/shared/points/envelope_results.h"

namespace clusterscope {
namespace {

class CaseControlKAlgorithm final : public Algorithm {
public:
    static About about() {
        return {
            .id = "casecontrolk",
            .name = tr("Case-control K"),
            .family = Family::PointStatistics,
            .questions = {{Holding::Points, 13, tr("Do they cluster more than the controls?")}},
            .tags = tr("diggle, chetwynd, k difference, cross k, bivariate, random labelling, controls"),
            .purpose =
                tr("Tests whether cases cluster more than controls do, and at which distances. The controls stand "
                   "for where people live, so towns are allowed for."),
            .definition =
                tr("D(r) is Ripley's K of the cases less that of the controls, both with the isotropic correction. The "
                   "cross K is A / (n1 n0) times the controls within r of each case; by chance it is the K of all the "
                   "points, not pi r².\n\n"
                   "Chance is random labelling: the places stay, and who is a case is shuffled. The p-value is that of "
                   "the global extreme-rank-length test. A second, one-sided, is for the sum over r of D over its "
                   "standard deviation."),
            .reference = tr("Diggle, P. J. and Chetwynd, A. G. (1991). Second-order analysis of spatial clustering for "
                            "inhomogeneous populations. Biometrics 47(3)."),
            .example = {{"INPUT", "cases.gpkg"},
                        {"CONTROL_POINTS", "controls.gpkg"},
                        {"AREA", "town.gpkg"},
                        {"MAX_DISTANCE", 1000},
                        {"SIMULATIONS", 99}},
        };
    }

private:
    void declare(ParameterSchema& schema) const override {
        schema.layer("INPUT", tr("Cases"), LayerKind::Points)
            .help(tr("The cases, or cases and controls in one layer."));
        declareControlPoints(schema).unless(tr("or the field below"));
        declareCaseField(schema, true);
        declareHeadCounts(schema, false);
        schema.studyArea();
        schema.distanceSteps();
        schema.choice("STATISTIC", tr("Statistic"), {tr("D: K of cases less K of controls"), tr("Cross K")})
            .help(tr("The cross K asks instead whether controls lie near cases, as for two species."));
        schema.simulation();

        schema.layerOutput("OUTPUT", tr("Case-control K"), LayerKind::Table)
            .optional()
            .help(tr("For each distance r: the value, its simulated mean, its pointwise bounds (lower, upper) and its "
                     "global bounds (glob_lower, glob_upper)."));
        schema.reportOutputWithPlaces();
        schema.numberOutput("P_VALUE", tr("P-value of the global test"));
        schema.numberOutput("SUM_P_VALUE", tr("One-sided p-value of the sum of D over its deviation"));
        schema.numberOutput("NUM_CASES", tr("Number of cases"));
        schema.numberOutput("NUM_CONTROLS", tr("Number of controls"));
    }

    void analyse(Run& run) const override {
        if (riskSourceOf(run) == RiskSource::None)
            refuse("There are no controls. Give ", run.title("CONTROL_POINTS"), ", or ", run.title("CASE_FIELD"),
                   " if one layer holds both.");
        const CaseStudy study(run, 2);
        const CaseControlSettings settings{run.optionalNumber("MAX_DISTANCE"), run.integer("STEPS"),
                                           run.choice<CaseControlStatistic>("STATISTIC"), run.checkedSimulation()};
        const CaseControlCurve curve =
            caseControlK(study.points().points(), study.controls(), study.points().area(), settings, run.progress());

        Table table;
        addEnvelopeColumns(table.add("r", curve.distances).add("value", curve.values), curve.envelope);
        run.write("OUTPUT", tableOf(table));
        run.results({{"p_value", curve.envelope ? curve.envelope->pValue : nullNumber},
                     {"sum_p_value", curve.sumPValue},
                     {"num_cases", study.points().size()},
                     {"num_controls", study.controls().size()}});
        run.writeReport([&](Report& report) { reportCaseControlK(report, study, curve, settings); });
    }
};

const Registered<CaseControlKAlgorithm> caseControlKEntry;

} // namespace
} // namespace clusterscope
