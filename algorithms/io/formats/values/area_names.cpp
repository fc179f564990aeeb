#include "io/formats/values/area_names.h"

#include "io/formats/values/column_names.h"

#include <QRegularExpression>
#include <QSet>

#include <algorithm>

namespace clusterscope {
namespace {

double distinctShare(const std::vector<QString>& values) {
    QSet<QString> distinct(values.begin(), values.end());
    distinct.remove({});
    return values.empty() ? 0 : static_cast<double>(distinct.size()) / static_cast<double>(values.size());
}

/// Short, and mostly without digits: neither codes nor remarks.
bool areLikeNames(const std::vector<QString>& values) {
    static const QRegularExpression words(QStringLiteral("^\\D{2,50}$"));
    return 10 * std::ranges::count_if(values, [](const QString& one) { return one.contains(words); }) >
           8 * std::ssize(values);
}

} // namespace

QString likeliestNameColumn(const QStringList& columns,
                            const std::function<std::vector<QString>(const QString&)>& valuesOf, bool orCode) {
    using enum ColumnMeaning;
    constexpr int mostTried = 6;
    for (const auto& [meaning, leastShare] : {std::pair{Name, 0.5}, {Unknown, 0.8}, {Code, 0.999}}) {
        QString best;
        double bestShare = leastShare;
        int tried = 0;
        for (const QString& column : columns) {
            if ((meaning == Code && !orCode) || meaningOfName(column) != meaning || ++tried > mostTried)
                continue;
            const std::vector<QString> values = valuesOf(column);
            const double share = meaning == Unknown && !areLikeNames(values) ? 0 : distinctShare(values);
            if (share > bestShare || (share == bestShare && column.size() < best.size()))
                std::tie(best, bestShare) = std::pair(column, share);
        }
        if (!best.isEmpty())
            return best;
    }
    return {};
}

} // namespace clusterscope
