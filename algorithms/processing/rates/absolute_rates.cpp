#include "processing/rates/absolute_rates.h"

#include "methods/shared/control/parallel.h"

namespace clusterscope {

AbsoluteRates::AbsoluteRates(const Run& run, const CountInputs& inputs, const CountData& data, double per, double alpha)
    : per(per), hasOwnStandard(!run.has(inputs.standardPopulation) && !run.has(inputs.standardTable)),
      crude(data.counts.cellCount()), direct(crude.size()), hasDirect(data.direct.has_value()) {
    if (!hasDirect && !hasOwnStandard)
        refuse(tr("A standard population needs both cases and population by stratum, such as age group. Give those, or "
                  "leave it empty."));
    const AreaCounts& counts = data.counts;
    if (counts.population.empty())
        return;
    const auto scaled = [&](RiskEstimate rate) {
        return RiskEstimate{rate.value * per, rate.lower * per, rate.upper * per};
    };
    overall = scaled(crudeRate(totalOf(counts.cases), totalOf(counts.population), alpha));
    std::vector<std::uint8_t> lacksStratum(crude.size());
    parallelFor(crude.size(), run.progress().part(0.7, 1), [&](std::size_t cell) {
        crude[cell] = scaled(crudeRate(counts.cases[cell], counts.population[cell], alpha));
        if (!data.direct || counts.population[cell] == 0)
            return;
        std::vector<double> cases;
        std::vector<double> people;
        for (std::size_t stratum = 0; stratum < data.direct->standard.size(); ++stratum) {
            cases.push_back(data.direct->cases[stratum][cell]);
            lacksStratum[cell] |=
                people.emplace_back(data.direct->population[stratum][cell]) == 0 && data.direct->standard[stratum] > 0
                    ? 1
                    : 0;
        }
        direct[cell] = scaled(directRate(cases, people, data.direct->standard, alpha));
    });
    if (const auto lacking = std::ranges::count(lacksStratum, 1); lacking > 0)
        run.log().warn(data.periods.empty()
                           ? trn("In %n area some stratum has nobody. It adds nothing to the directly standardised "
                                 "rate, which is then too low, or NULL if it has cases.",
                                 "In %n areas some stratum has nobody. It adds nothing to the directly standardised "
                                 "rate, which is then too low, or NULL if it has cases.",
                                 lacking)
                           : trn("In %n area-period some stratum has nobody. It adds nothing to the directly "
                                 "standardised rate, which is then too low, or NULL if it has cases.",
                                 "In %n area-periods some stratum has nobody. It adds nothing to the directly "
                                 "standardised rate, which is then too low, or NULL if it has cases.",
                                 lacking));
}

} // namespace clusterscope
