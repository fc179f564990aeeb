#include "processing/quadrat/quadrat_results.h"

namespace clusterscope {

QString patternName(QuadratPattern pattern) {
    return std::array{"random", "clustered", "dispersed"}[static_cast<int>(pattern)];
}

ColourClasses residualClasses() {
    constexpr double endless = std::numeric_limits<double>::infinity();
    return divergingClasses({-endless, -2, -1, 1, 2, 4, endless}, 0);
}

void warnOfQuadratLimits(Log& log, const QuadratTest& test, double alpha) {
    const bool isConfirmed = !test.simulated.empty() && (test.monteCarloP <= alpha) == (test.pooledPValue <= alpha);
    if (test.slivers > 0 && ((test.pValue <= alpha) != (test.pooledPValue <= alpha) ||
                             (test.pValue <= alpha && (test.vmr > 1) != (test.pooledVmr > 1))))
        log.warn(trn("The pattern is that of the cells with %n sliver at the edge added to their neighbours. As they "
                     "are, points in slivers sway the test (VMR %1, %2).",
                     "The pattern is that of the cells with %n slivers at the edge added to their neighbours. As they "
                     "are, points in slivers sway the test (VMR %1, %2).",
                     test.slivers, numberText(test.vmr, 3), pValueText(test.pValue)));
    else if (test.isSparse() && !isConfirmed)
        log.doubt(tr("Some cells expect very few points, so the chi-square and t p-values are rough. Rely on the Monte "
                     "Carlo p-value, or use larger cells."));
    if (test.frequencies.classes.empty())
        log.info(tr("The frequency test is left out: there are too few whole cells for three classes that expect 5."));
}

Row quadratHeadline(const QuadratTest& test) {
    return {{"pattern", patternName(test.pattern)},
            {"num_cells", test.counts.size()},
            {"vmr", test.vmr},
            {"chi2", test.chiSquare},
            {"df", test.degreesOfFreedom},
            {"p_value", test.pValue},
            {"p_clustered", test.pClustered},
            {"p_dispersed", test.pDispersed},
            {"mc_p_value", test.monteCarloP},
            {"t", test.t},
            {"t_p_value", test.tPValue},
            {"frequency_chi2", test.frequencies.chiSquare},
            {"frequency_p_value", test.frequencies.pValue},
            {"pooled_vmr", test.pooledVmr},
            {"pooled_p_value", test.pooledPValue},
            {"nb_k", test.negativeBinomial.k},
            {"nb_chi2", test.negativeBinomial.frequencies.chiSquare},
            {"nb_p_value", test.negativeBinomial.frequencies.pValue}};
}

Table quadratSizeResults(const QuadratAnswer& found) {
    Table table;
    const auto add = [&](double size, const QuadratTest& test) {
        Row row = quadratHeadline(test);
        row.insert(row.begin(), Entry("cell_size", size));
        table.addRow(row);
    };
    for (const auto& [size, test] : found.bySize)
        add(size, test);
    if (found.bySize.empty())
        add(std::sqrt(found.grid.cellWidth() * found.grid.cellHeight()), found.test);
    return table;
}

} // namespace clusterscope
