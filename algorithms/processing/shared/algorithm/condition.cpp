#include "processing/shared/algorithm/condition.h"

namespace clusterscope {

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

} // namespace clusterscope
