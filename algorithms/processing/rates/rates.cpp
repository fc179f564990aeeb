#include "processing/rates/rates_report.h"
#include "processing/shared/algorithm/algorithm.h"
#include "processing/shared/areas/area_methods.h"
#include "processing/shared/areas/count_parameters.h"
#include "processing/shared/privacy/small_counts.h"
#include "ui/styles/period_styles.h"
#include "ui/styles/vector_styles.h"

#include <numeric>

namespace clusterscope {
namespace {

class Rates final : public Algorithm {
public:
    static About about() {
        return {
            .id = "rates",
            .name = tr("Disease map (SMR and empirical Bayes)"),
            .family = Family::Start,
            .questions = {{Holding::Areas, 1, tr("Where is the risk high or low?")},
                          {Holding::Areas,
                           2,
                           tr("Where is it high or low, once smoothed over neighbours?"),
                           {{"SPATIAL_MODEL", true}}}},
            .tags = tr(
                "smr, sir, ebsmr, standardised, mortality, incidence, relative risk, smoothing, choropleth, "
                "crude rate, age-standardised, per 100000, cancer, registry, adjust, adjusted, age, "
                "standardized, standardize, bym, bym2, besag, inla, car, spatial smoothing, covariates, deprivation"),
            .purpose = tr("Maps the risk of disease in each area against what its population would lead you to expect. "
                          "It allows for age and other strata, and steadies the ratios of small areas."),
            .definition =
                tr("The SMR is cases d over expected cases e, with its exact Poisson interval. Unless they are given, "
                   "expected cases apply each stratum's rate, over all areas and periods or from a reference, to the "
                   "area's population.\n\nThe empirical Bayes SMR (EBSMR) is (beta + d) / (alpha + e), the mean risk "
                   "given the count when "
                   "risks follow a gamma distribution of shape beta and rate alpha, fitted to all areas. Where the "
                   "counts vary no more than chance would make them, every area gets the overall ratio.\n\n"
                   "The spatial model (BYM2) also draws each risk towards those of its neighbours, as far as the data "
                   "bear that out. It is fitted by Laplace's approximation, so there are no chains to watch.\n\n"
                   "The crude rate is cases over people. The directly standardised rate is that of a standard "
                   "population with the area's rate in each stratum, and has the gamma interval of Fay and Feuer."),
            .reference = referencesTo({Work::Clayton1987, Work::Riebler2016}),
            .example = {{"INPUT", "districts.shp"},
                        {"CASES", "cases"},
                        {"POPULATION", "population"},
                        {"NAME_FIELD", "name"}},
        };
    }

private:
    enum class MapIndex { Ebsmr, Smr, Crude, Direct };

    void declare(ParameterSchema& schema) override {
        schema.layer(mainInputName, tr("Areas"), LayerKind::Areas).help(tr("Polygons, or points that stand for them."));
        mCounts.declare(schema, {.binning = TimeBinning::OnRequest});
        mCounts.periods.field.advanced();
        mCounts.names.name.advanced();
        mIsSpatial = schema.flag("SPATIAL_MODEL", tr("Smooth over neighbours (BYM2)"), false)
                         .section(Section::Data)
                         .notKept()
                         .help(tr("Adds bym, the median risk under the BYM2 model, with its interval and "
                                  "bym_p_above_1. It then takes the EBSMR's place on the map and in the verdict."));
        mNeighbours.declare(schema);
        mNeighbours.kind.advanced();
        allOnlyWith(mIsSpatial.is(true),
                    {mNeighbours.kind, mNeighbours.tolerance, mNeighbours.distance, mNeighbours.count, mNeighbours.file,
                     mNeighbours.links, mNeighbours.linksIslands});
        mPer = schema.number("PER", tr("Rates are per"), 100'000)
                   .positive()
                   .advanced()
                   .section(Section::Rates)
                   .help(tr("The number of people that the crude and the directly standardised rate are given for."));
        mCounts.declareStandardPopulation(schema);
        mEstimator = schema
                         .choice<PriorEstimator>("ESTIMATOR", tr("Estimator of the prior"),
                                                 {tr("Maximum likelihood"), tr("Moments")})
                         .advanced()
                         .help(tr("Moments match the unweighted mean and variance of the SMRs, and smooth less."));
        mAlpha = schema.number("ALPHA", tr("Share outside the intervals"), 0.05)
                     .between(1e-6, 0.5)
                     .advanced()
                     .section(Section::Chance)
                     .help(tr("0.05 gives 95% intervals."));
        mMapIndex = schema
                        .choice<MapIndex>("MAP_INDEX", tr("Map"),
                                          {tr("EBSMR"), tr("SMR"), tr("Crude rate"), tr("Directly standardised rate")})
                        .section(Section::MapAndReport)
                        .help(tr("The field by which the result is coloured."));
        mClassification =
            schema
                .choice("CLASSIFICATION", tr("Classes"),
                        {tr("Quantile"), tr("Equal intervals"), tr("Natural breaks"), tr("Pretty breaks"),
                         tr("Symmetric about 1")},
                        ClassMethod::AboutOne)
                .advanced()
                .section(Section::MapAndReport)
                .help(tr("How the values are divided into colours. Symmetric classes show half the risk as strongly as "
                         "double, are the same on every map, and mark the areas whose interval excludes 1."));
        mClasses = schema.integer("CLASSES", tr("Number of classes"), 7)
                       .between(3, 10)
                       .advanced()
                       .section(Section::MapAndReport)
                       .help(tr("Ties can leave fewer. Symmetric classes round it up to an odd number."));
        mSuppression.declare(schema);
        mOutput =
            schema.layerOutput("OUTPUT", tr("Disease map"), LayerKind::Areas)
                .optional()
                .help(
                    tr("The areas with cases, population, expected, smr and ebsmr, each ratio's interval (_low, _high) "
                       "and p_above_1, the probability that the risk is above 1; also the crude rate and the directly "
                       "standardised rate (dsr), with their intervals. With periods, each area once for each period."));
        mCounts.privacy.declareWithReport(schema);
        schema.numberOutput("PRIOR_ALPHA", tr("Prior alpha (rate)"));
        schema.numberOutput("PRIOR_BETA", tr("Prior beta (shape)"));
        schema.numberOutput("OVERALL_SMR", tr("Overall ratio"));
        schema.numberOutput("TOTAL_CASES", tr("Total cases"));
        schema.numberOutput("CRUDE_RATE", tr("Crude rate of the whole map"));
        schema.numberOutput("BYM_SIGMA", tr("Standard deviation of the log risks (sigma)"));
        schema.numberOutput("BYM_RHO", tr("Spatial share of their variance (rho)"));
        schema.numberOutput("BYM_SCALING", tr("Scaling factor of the spatial field"));
    }

    void analyse(Run& run) const override {
        const AreaSet places = readAreas(run.source(), run.log(), run.reading(), Plane::Measuring::OnGlobe);
        const CountData data = mSuppression.read(run, mCounts, places, Baseline::Expected);
        const AreaCounts& counts = data.counts;
        const double totalCases = std::accumulate(counts.cases.begin(), counts.cases.end(), 0.0);
        if (totalCases == 0 && std::ranges::max(counts.expected) == 0)
            refuse(tr("%1 has no cases, so there are no rates to compare. Check %2 or the table of cases.",
                      run.source().title(), mCounts.cases.title()));
        const RateSettings settings{run[mEstimator], run[mAlpha]};
        const std::vector<bool> isBlank = mSuppression.blanksIn(run, counts);
        const double ratesEnd = run[mIsSpatial] ? 0.05 : 0.7;
        DiseaseRates rates = estimateRates(counts.cases, counts.expected, settings, run.progress().part(0, ratesEnd));
        std::optional<SpatialSmoothing> spatial;
        if (run[mIsSpatial])
            spatial.emplace(run, mNeighbours, places, data, settings.alpha, rates, run.progress().part(ratesEnd, 1));
        AbsoluteRates absolute(run, mCounts, data, run[mPer], settings.alpha);
        for (std::size_t cell = 0; cell < isBlank.size(); ++cell) {
            if (isBlank[cell]) {
                rates.areas[cell] = {};
                absolute.crude[cell] = absolute.direct[cell] = {};
            }
        }
        const RateAnswer answer{places,
                                data,
                                rates,
                                absolute,
                                isBlank,
                                settings,
                                run[mClassification],
                                run[mClasses],
                                spatial ? &*spatial : nullptr};
        explainGaps(run.log(), answer);

        std::vector<std::size_t> cells(counts.cellCount());
        std::iota(cells.begin(), cells.end(), 0);
        run.write(mOutput,
                  mSuppression.withoutOwnCounts(run, mCounts, data,
                                                inputWith(run.source(), data.rowsOfCells(), answer.table(cells))),
                  periodStyle(styleOf(answer, run[mMapIndex]), "period", data.periods));
        run.logVerdict(ratesVerdict(answer));
        run.writeReport([&](Report& report) {
            describe(report, run, answer);
            report.method(mSuppression.method(run));
            reportRates(report, answer);
        });
        run.result("PRIOR_ALPHA", rates.prior ? rates.prior->alpha : nullNumber);
        run.result("PRIOR_BETA", rates.prior ? rates.prior->beta : nullNumber);
        run.result("OVERALL_SMR", rates.overall.value);
        run.result("TOTAL_CASES", totalCases);
        run.result("CRUDE_RATE", absolute.overall.value);
        run.result("BYM_SIGMA", spatial ? spatial->model.sigma : nullNumber);
        run.result("BYM_RHO", spatial ? spatial->model.rho : nullNumber);
        run.result("BYM_SCALING", spatial ? spatial->model.scalingFactor : nullNumber);
    }

    void describe(Report& report, const Run& run, const RateAnswer& answer) const {
        const QString level = percentText(1 - answer.settings.alpha);
        report.method(countsMethod(answer.data))
            .method(expectedCasesMethod(run, mCounts, answer.data))
            .method(tr("Each standardised morbidity ratio (SMR) was observed over expected cases, with an exact "
                       "Poisson %1 interval.",
                       level));
        if (!answer.rates.prior)
            report.method(tr("The counts showed no overdispersion, so empirical Bayes smoothing (%1) gave every area "
                             "the overall ratio.",
                             cite(report, Work::Clayton1987)));
        else if (answer.settings.estimator == PriorEstimator::Moments)
            report.method(tr("The ratios were smoothed by empirical Bayes with a gamma prior fitted by moments (%1), "
                             "and given %2 credible intervals.",
                             cite(report, Work::Clayton1987), level));
        else
            report.method(tr("The ratios were smoothed by empirical Bayes with a gamma prior fitted by maximum "
                             "likelihood (%1), and given %2 credible intervals.",
                             cite(report, Work::Clayton1987), level));
        if (answer.spatial != nullptr)
            report.method(spatialModelMethod(report, *answer.spatial, answer.settings.alpha));
        if (answer.absolute.hasDirect)
            report.method(
                answer.absolute.hasOwnStandard
                    ? tr("Rates were directly standardised to the population of the whole map, with gamma intervals "
                         "(%1).",
                         cite(report, Work::Fay1997))
                    : tr("Rates were directly standardised to a given standard population, with gamma intervals (%1).",
                         cite(report, Work::Fay1997)));
    }

    VectorStyle styleOf(const RateAnswer& answer, MapIndex index) const {
        const AbsoluteRates& absolute = answer.absolute;
        if ((index == MapIndex::Crude && std::isnan(absolute.overall.value)) ||
            (index == MapIndex::Direct && !absolute.hasDirect))
            refuse(index == MapIndex::Direct
                       ? tr("That rate needs a population, and both it and the cases by stratum. Give that, or set "
                            "%1 to the EBSMR.",
                            mMapIndex.name())
                       : tr("That rate needs a population. Give that, or set %1 to the EBSMR.", mMapIndex.name()));
        if (index >= MapIndex::Crude)
            return index == MapIndex::Crude ? graduatedStyle("crude", answer.colours(absolute.crude))
                                            : graduatedStyle("dsr", answer.colours(absolute.direct));
        const bool raw = index == MapIndex::Smr;
        const QString field = raw ? "smr" : answer.spatial != nullptr ? "bym" : "ebsmr";
        const ColourClasses colours = answer.colours(raw ? &AreaRate::smr : answer.smoothed());
        if (answer.classification != ClassMethod::AboutOne)
            return graduatedStyle(field, colours);
        return ratioStyle(field, colours,
                          raw ? tr("Cases ÷ expected (SMR)")
                              : tr("Cases ÷ expected, smoothed (%1)", answer.smoothedName()),
                          answer.markLabel());
    }

    static void explainGaps(Log& log, const RateAnswer& answer) {
        const CountData& data = answer.data;
        QStringList empty;
        for (std::size_t cell = 0; cell < data.counts.cellCount(); ++cell)
            if (data.counts.expected[cell] == 0 && !data.counts.missing[cell])
                empty << data.spokenNames[data.counts.areaOf(cell)];
        empty.removeDuplicates();
        if (!empty.isEmpty())
            log.warn(trn("The rates are NULL in %n area with no population or no expected cases: %1.",
                         "The rates are NULL in %n areas with no population or no expected cases: %1.", empty.size(),
                         listInQuotes(empty)));
        if (!answer.rates.prior)
            log.warn(tr("The counts show no overdispersion: they vary no more than chance would make them, and the "
                        "prior has no finite fit. Every area has the overall ratio as its EBSMR; PRIOR_ALPHA, "
                        "PRIOR_BETA and p_above_1 are NULL."));
        if (data.periods.size() > 1)
            log.info(
                tr("The result holds each area once for each period. The Temporal Controller shows one at a time."));
    }

    CountInputs mCounts;
    Input<bool> mIsSpatial;
    NeighbourInputs mNeighbours{mCounts.names, mCounts.tables};
    SuppressionInputs mSuppression;
    Input<double> mPer;
    Input<PriorEstimator> mEstimator;
    Input<double> mAlpha;
    Input<MapIndex> mMapIndex;
    Input<ClassMethod> mClassification;
    Input<int> mClasses;
    Output mOutput;
};

const Registered<Rates> ratesEntry;

} // namespace
} // namespace clusterscope
