#include "processing/case_control_k/case_control_k_report.h"
#include "processing/shared/algorithm/algorithm.h"
#include "processing/shared/envelopes/distance_inputs.h"
#include "processing/shared/envelopes/envelope_report.h"
#include "processing/shared/envelopes/envelope_results.h"
#include "processing/shared/points/point_maps.h"
#include "processing/shared/points/point_methods.h"

namespace clusterscope {
namespace {

class CaseControlKAlgorithm final : public Algorithm {
public:
    static About about() {
        return {
            .id = "casecontrolk",
            .name = tr("Case-control K"),
            .family = Family::Whether,
            .questions = {{Holding::Points, 13, tr("Do they cluster more than the controls?")}},
            .tags = tr("diggle, chetwynd, k difference, random labelling, controls"),
            .purpose =
                tr("Tests whether cases cluster more than controls do, and at which distances. The controls stand "
                   "for where people live, so towns are allowed for. For two species or other separate patterns, use "
                   "Association."),
            .definition =
                tr("D(r) is Ripley's K of the cases less that of the controls, both with the isotropic correction. The "
                   "cross K is A / (n1 n0) times the controls within r of each case; by chance it is the K of all the "
                   "points, not pi r².\n\n"
                   "Chance is random labelling: the places stay, and who is a case is shuffled. The p-value is that of "
                   "the global extreme-rank-length test. A second, one-sided, is for the sum over r of D over its "
                   "standard deviation."),
            .reference = referencesTo({Work::Diggle1991}),
            .example = {{"INPUT", "cases.gpkg"},
                        {"CONTROL_POINTS", "controls.gpkg"},
                        {"AREA", "town.gpkg"},
                        {"MAX_DISTANCE", 1000},
                        {"SIMULATIONS", 99}},
        };
    }

private:
    void declare(ParameterSchema& schema) override {
        declarePointLayer(schema, tr("Cases")).help(tr("The cases, or cases and controls in one layer."));
        mPeople.declareControls(schema).unless(tr("or the field below"));
        mPeople.declareCaseField(schema, true);
        mPeople.declareHeadCounts(schema, false);
        mPoints.declareStudyArea(schema);
        mDistances.declare(schema);
        mStatistic = schema
                         .choice<CaseControlStatistic>("STATISTIC", tr("Statistic"),
                                                       {tr("D: K of cases less K of controls"), tr("Cross K")})
                         .help(tr("The cross K asks instead whether controls lie near cases. Species are not labels on "
                                  "the same people: compare them with Association."));
        mSimulation.declare(schema);
        mPoints.shareSeed(mSimulation);

        mOutput =
            schema.layerOutput("OUTPUT", tr("Case-control K"), LayerKind::Table)
                .optional()
                .help(tr(
                    "For each distance r: the value, its simulated mean, its pointwise bounds (lower, upper) and its "
                    "global bounds (glob_lower, glob_upper)."));
        mPoints.privacy.declareWithReport(schema);
        schema.numberOutput("P_VALUE", tr("P-value of the global test"));
        schema.numberOutput("SUM_P_VALUE", tr("One-sided p-value of the sum of D over its deviation"));
        schema.numberOutput("NUM_CASES", tr("Number of cases"));
        schema.numberOutput("NUM_CONTROLS", tr("Number of controls"));
    }

    void analyse(Run& run) const override {
        if (mPeople.riskSource(run) == RiskSource::None)
            refuse(tr("There are no controls. Give %1, or %2 if one layer holds both.", mPeople.controls.title(),
                      mPeople.caseField.title()));
        const CaseStudy study(run, {mPoints, mPeople, mSimulation}, 2);
        const CaseControlSettings settings{run[mDistances.greatest], run[mDistances.steps], run[mStatistic],
                                           mSimulation.readChecked(run), study.strata()};
        const CaseControlCurve curve =
            caseControlK(study.points().points(), study.controls(), study.points().area(), settings, run.progress());

        Table table;
        addEnvelopeColumns(table.add("r", curve.distances).add("value", curve.values), curve.envelope);
        run.write(mOutput, tableOf(table));
        run.results({{"p_value", curve.envelope ? curve.envelope->pValue : nullNumber},
                     {"sum_p_value", curve.sumPValue},
                     {"num_cases", study.points().size()},
                     {"num_controls", study.controls().size()}});
        run.writeReport([&](Report& report) {
            describe(report, run, study, curve, settings);
            reportCaseControlK(report, study, curve, settings);
        });
    }

    void describe(Report& report, const Run& run, const CaseStudy& study, const CaseControlCurve& curve,
                  const CaseControlSettings& settings) const {
        const QString farthest = planeLengthText(study.points().plane(), curve.distances.back());
        const QString source = cite(report, Work::Diggle1991);
        report.method(pointsMethod(run, study))
            .method(settings.statistic == CaseControlStatistic::Cross
                        ? tr("The cross K-function of cases and controls was estimated up to %1, with the isotropic "
                             "edge correction (%2).",
                             farthest, source)
                        : tr("The K-function of the cases less that of the controls was estimated up to %1, with the "
                             "isotropic edge correction (%2).",
                             farthest, source))
            .method(envelopeMethod(report, settings.simulation))
            .method(nullMethod(run, study, settings.simulation));
    }

    PointInputs mPoints;
    PopulationInputs mPeople;
    DistanceInputs mDistances;
    SimulationInputs mSimulation;
    Input<CaseControlStatistic> mStatistic;
    Output mOutput;
};

const Registered<CaseControlKAlgorithm> caseControlKEntry;

} // namespace
} // namespace clusterscope
