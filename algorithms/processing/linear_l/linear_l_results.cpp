#include "processing/linear_l/linear_l_results.h"

#include "processing/shared/envelopes/envelope_report.h"

namespace clusterscope {

Row linearSummaryRow(const LinearCurves& curves, double alpha) {
    const EllipseShape best = curves.ellipses[curves.strongest];
    return {{"num_used", curves.used.size()},
            {"buffer_used", curves.buffer},
            {"p_value", curves.envelope ? curves.envelope->pValue : nullNumber},
            {"pattern", patternOfCurve(curves.l, curves.envelope, alpha)},
            {"best_length", best.length},
            {"best_angle", best.angle},
            {"best_eccentricity", best.eccentricity},
            {"decay_used", std::isinf(curves.decay) ? nullNumber : curves.decay}};
}

Table combinationsTable(const QString& group, const LinearCurves& curves) {
    Table table;
    std::vector<double> scores(curves.l.size(), nullNumber);
    std::vector<QString> verdicts(curves.l.size());
    for (std::size_t index = 0; index < curves.l.size(); ++index) {
        const EllipseShape shape = curves.ellipses[index];
        table.addRow({{"group", group},
                      {"t", shape.length},
                      {"angle", shape.angle},
                      {"eccentricity", shape.eccentricity},
                      {"k", curves.k[index]},
                      {"l", curves.l[index]}});
        if (curves.envelope) {
            scores[index] = std::isfinite(curves.score(index)) ? curves.score(index) : nullNumber;
            verdicts[index] = patternName(curves.verdict(index));
        }
    }
    addEnvelopeColumns(table, curves.envelope);
    return table.add("z", scores).add("verdict", verdicts);
}

void logLinearL(Log& log, const PointSet& points, const LinearCurves& curves, const Simulation& simulation) {
    log.read(trn("Used %n point within %1 of the lines, and left out %2 farther away.",
                 "Used %n points within %1 of the lines, and left out %2 farther away.", curves.used.size(),
                 planeLengthText(points.plane(), curves.buffer), points.size() - curves.used.size()));
    if (curves.envelope && !curves.bonferroniResolved) {
        const std::size_t tests = curves.ellipses.size();
        log.warn(trn("Bonferroni bounds for %n combination need at least %1 simulations. With %2 they are only the "
                     "range of the simulations, so the verdicts use the global bounds. The p-value holds.",
                     "Bonferroni bounds for %n combinations need at least %1 simulations. With %2 they are only the "
                     "range of the simulations, so the verdicts use the global bounds. The p-value holds.",
                     tests, numberText(simulationsToResolve(simulation.alpha / static_cast<double>(tests))),
                     simulation.count));
    }
}

} // namespace clusterscope
