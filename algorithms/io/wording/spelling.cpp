#include "io/wording/spelling.h"

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

namespace clusterscope {

int editsBetween(const QString& one, const QString& other) {
    std::vector<int> row(other.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const QChar letter : one) {
        int diagonal = row[0]++;
        for (int at = 1; at <= other.size(); ++at)
            diagonal =
                std::exchange(row[at], std::min({row[at] + 1, row[at - 1] + 1,
                                                 diagonal + (letter.toUpper() == other[at - 1].toUpper() ? 0 : 1)}));
    }
    return row.back();
}

QString nearestName(const QString& name, const QStringList& names) {
    return *std::ranges::min_element(names, {}, [&](const QString& other) { return editsBetween(name, other); });
}

} // namespace clusterscope
