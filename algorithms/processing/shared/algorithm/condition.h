#pragma once

#include <QVariantMap>

namespace clusterscope {

/// Something that holds or not of the values of an algorithm's parameters. It is data, which the guided panel
/// evaluates. Handles make the simple ones: `model.is(ScanModel::Normal) && !weight.isGiven()`.
class Condition {
public:
    /// Always, or never.
    Condition(bool holds = true) : mTree{{holds ? "all" : "any", QVariantList()}} {}
    static Condition given(const QString& parameter);
    static Condition equals(const QString& parameter, int value);

    /// The tree has the form that docs/engine.md describes.
    const QVariantMap& tree() const { return mTree; }
    /// Whether it holds of these values, which are by the names of their parameters. One that is absent counts as 0.
    bool holds(const QVariantMap& values) const;

    friend bool operator==(const Condition&, const Condition&) = default;
    friend Condition operator!(const Condition& condition);
    friend Condition operator&&(const Condition& a, const Condition& b) { return joined(true, a, b); }
    friend Condition operator||(const Condition& a, const Condition& b) { return joined(false, a, b); }

private:
    Condition(const char* kind, const QVariant& operands) : mTree{{kind, operands}} {}
    static Condition joined(bool needsBoth, const Condition& a, const Condition& b);

    QVariantMap mTree;
};

} // namespace clusterscope
