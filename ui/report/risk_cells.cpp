#include "ui/report/risk_cells.h"

#include "io/wording/cluster_label.h"
#include "io/wording/number_text.h"
#include "io/wording/translation.h"

#include <cmath>

namespace clusterscope {

QString ratioWithInterval(double ratio, const RatioInterval& interval) {
    return tr("%1\u00a0(%2)", ratioText(ratio), intervalText(interval));
}

Entry ratioEntry(double ratio, const std::optional<RatioInterval>& interval) {
    if (!interval)
        return {tr("Times expected"), ratioText(ratio)};
    return {tr("Times expected (95% interval)"), ratioWithInterval(ratio, *interval)};
}

QString briefPValue(double p) {
    return p < 1e-4 ? tr("<\u00a00.0001") : numberText(p, p < 0.001 ? 2 : 3);
}

double roundedToTenths(double expected) {
    return expected < 1 ? roughly(expected) : std::round(10 * expected) / 10;
}

} // namespace clusterscope
