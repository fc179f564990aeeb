#include "processing/rates/spatial_smoothing.h"

#include "processing/shared/algorithm/references.h"
#include "processing/shared/areas/area_methods.h"
#include "processing/shared/areas/covariate_adjustment.h"
#include "ui/report/risk_cells.h"

namespace clusterscope {
namespace {

/// The expected cases already hold the regression's effects, so the model's coefficients are what it adds to those.
Table effectsUnderSpatialModel(const CovariateAdjustment& adjustment, const SpatialModel& model, double alpha) {
    Table table;
    for (std::size_t index = 0; index < adjustment.fit.effects.size(); ++index) {
        const CovariateEffect& effect = adjustment.fit.effects[index];
        const auto ratio = [&](double added) {
            return std::exp((effect.coefficient + added / effect.spread) * adjustment.stepOf(effect));
        };
        const auto [median, lower, upper] = model.coefficients[index + 1];
        table.addRow({{tr("Covariate"), adjustment.nameOf(effect)},
                      {tr("Risk ratio (%1 interval)", percentText(1 - alpha)),
                       ratioWithInterval(ratio(median), {ratio(lower), ratio(upper)})}});
    }
    return table;
}

} // namespace

SpatialSmoothing::SpatialSmoothing(Run& run, const NeighbourInputs& neighbours, const AreaSet& places,
                                   const CountData& data, double alpha, DiseaseRates& rates, const Progress& progress)
    : neighboursText(neighboursMethod(run, neighbours, places)) {
    const AreaCounts& counts = data.counts;
    const Graph graph = neighbours.read(run, places, data.firstRows, progress.part(0, 0.1));
    if (graph.linkCount() == 0)
        refuse(tr("No area of %1 has a neighbour, so there is nothing to smooth over. Choose another rule as %2.",
                  run.source().title(), neighbours.kind.title()));
    if (!islandsOf(graph).empty())
        run.log().read(tr("The spatial model draws an island towards the whole map, and towards no neighbour."));
    const bool fitsCovariates = data.covariates && counts.periods == 1;
    const auto periods = static_cast<double>(counts.periods);
    QStringList empty;
    for (std::size_t period = 0; period < counts.periods; ++period) {
        const auto ofPeriod = [&](auto& cells) {
            return std::span(cells).subspan(counts.cell(0, period), counts.areas);
        };
        if (totalOf(ofPeriod(counts.cases)) == 0 && totalOf(counts.cases) > 0) {
            empty << data.periods[period].label();
            continue;
        }
        const auto done = static_cast<double>(period);
        model = fitSpatialModel(ofPeriod(counts.cases), ofPeriod(counts.expected), graph, ofPeriod(rates.areas),
                                fitsCovariates ? &data.covariates->fit.design : nullptr, alpha,
                                progress.part(0.1, 1).part(done / periods, (done + 1) / periods));
        Row row{{tr("Sigma"), numberText(model.sigma, 3)},
                {tr("Rho"), numberText(model.rho, 2)},
                {tr("Scaling factor"), numberText(model.scalingFactor)}};
        if (!data.periods.empty())
            row.insert(row.begin(), {tr("Period"), data.periods[period].label()});
        hyperparameters.addRow(row);
    }
    if (!empty.isEmpty())
        run.log().warn(trn("The spatial model's risks are NULL in %n period without cases: %1.",
                           "The spatial model's risks are NULL in %n periods without cases: %1.", empty.size(),
                           listText(empty)));
    if (fitsCovariates)
        effects = effectsUnderSpatialModel(*data.covariates, model, alpha);
}

QString spatialVariationText(const SpatialModel& model) {
    return tr("An area's risk typically differs from the map's by a factor of %1, and about %2 of that variation is "
              "shared with its neighbours.",
              numberText(std::exp(model.sigma), 3), percentText(std::round(10 * model.rho) / 10));
}

QString spatialModelMethod(Report& report, const SpatialSmoothing& smoothing, double alpha) {
    QStringList sentences{tr("Risks were also smoothed with the BYM2 model (%1), with flat priors on the coefficients, "
                             "a uniform prior on "
                             "rho and an exponential prior on sigma with P(sigma > 1) = 0.01. Posterior medians and %2 "
                             "credible intervals "
                             "came from Laplace's approximation, integrated over sigma and rho.",
                             cite(report, Work::Riebler2016), percentText(1 - alpha)),
                          smoothing.neighboursText};
    if (smoothing.hyperparameters.rowCount() > 1)
        sentences << tr("Each period was fitted by itself.");
    return sentences.join(' ');
}

void reportSpatialModel(Report& report, const SpatialSmoothing& smoothing) {
    report.heading(tr("The spatial model"))
        .table(smoothing.hyperparameters,
               tr("Posterior medians. Sigma is the standard deviation of the log risks, and rho the share of their "
                  "variance that is spatial."));
    if (smoothing.effects.rowCount() > 0)
        report.table(smoothing.effects,
                     tr("The effects of the covariates under the spatial model, whose intervals allow "
                        "for neighbours being alike."));
}

} // namespace clusterscope
