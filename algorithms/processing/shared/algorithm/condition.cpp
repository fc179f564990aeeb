#include "processing/shared/algorithm/condition.h"

#include "processing/shared/algorithm/value_checks.h"

#include <algorithm>

namespace clusterscope {
namespace {

bool treeHolds(const QVariantMap& tree, const QVariantMap& values) {
    const QString& kind = tree.firstKey();
    if (kind == "given")
        return !isUnset(values[tree.first().toString()]);
    if (kind == "not")
        return !treeHolds(tree.first().toMap(), values);
    const QVariantList operands = tree.first().toList();
    if (kind == "equals") {
        const QVariant value = values[operands[0].toString()];
        return (truthOf(value).value_or(false) ? 1 : value.toDouble()) == operands[1].toInt();
    }
    const auto partHolds = [&](const QVariant& part) { return treeHolds(part.toMap(), values); };
    return kind == "all" ? std::ranges::all_of(operands, partHolds) : std::ranges::any_of(operands, partHolds);
}

} // namespace

Condition Condition::given(const QString& parameter) {
    return {"given", parameter};
}

Condition Condition::equals(const QString& parameter, int value) {
    return {"equals", QVariantList{parameter, value}};
}

Condition operator!(const Condition& condition) {
    if (condition == Condition(true) || condition == Condition(false))
        return condition == Condition(false);
    return {"not", condition.mTree};
}

Condition Condition::joined(bool needsBoth, const Condition& a, const Condition& b) {
    // A part that always or never holds either drops out or decides the whole.
    if (a == Condition(needsBoth) || b == Condition(!needsBoth))
        return b;
    if (b == Condition(needsBoth) || a == Condition(!needsBoth))
        return a;
    return {needsBoth ? "all" : "any", QVariantList{a.mTree, b.mTree}};
}

bool Condition::holds(const QVariantMap& values) const {
    return treeHolds(mTree, values);
}

} // namespace clusterscope
