#pragma once

namespace clusterscope {

/// The probability model of a scan. Saved models and scripts depend on this order.
enum class ScanModel { Poisson, Bernoulli, Permutation, Ordinal, Multinomial, Exponential, Normal };

/// What a model takes and what it can do. Ask this rather than name the models that have an ability.
struct ScanAbilities {
    /// It compares counts of cases. Each model does exactly one of this and the next two.
    bool comparesCounts = false;
    /// It compares cases by category, which are the parts of the counts, in order.
    bool takesCategories = false;
    /// It compares a measurement of each case: a value or a survival time.
    bool takesValues = false;

    /// It needs expected counts, or a population that gives them.
    bool takesExpected = false;
    /// It needs a population that includes the cases, of whom the rest are the controls.
    bool hasControls = false;
    /// It needs only cases, as it conditions on each area's total and each period's. Any parts are covariates.
    bool keepsMargins = false;

    /// Its clusters are either high or low.
    bool hasDirection = true;
    /// Its clusters have observed and expected cases, where the normal model's have means.
    bool hasExpectedCases = true;
    /// A window's risk is that inside over that outside. Otherwise any risk is its cases over its expected cases.
    bool hasRelativeRisk = false;

    /// It can be adjusted for any trend in time, for each area's total and for known risks.
    bool hasAdjustments = false;
    /// It can be asked to compare a cylinder only with the map during it, which is TimeTrend::Stratified.
    bool stratifiesByPeriod = false;
};

constexpr ScanAbilities abilitiesOf(ScanModel model) {
    switch (model) {
    case ScanModel::Poisson:
        return {.comparesCounts = true,
                .takesExpected = true,
                .hasRelativeRisk = true,
                .hasAdjustments = true,
                .stratifiesByPeriod = true};
    case ScanModel::Bernoulli:
        return {.comparesCounts = true, .hasControls = true, .hasRelativeRisk = true, .stratifiesByPeriod = true};
    case ScanModel::Permutation:
        return {.comparesCounts = true, .keepsMargins = true};
    case ScanModel::Ordinal:
        return {.takesCategories = true};
    case ScanModel::Multinomial:
        return {.takesCategories = true, .hasDirection = false};
    case ScanModel::Exponential:
        return {.takesValues = true};
    case ScanModel::Normal:
        return {.takesValues = true, .hasExpectedCases = false};
    }
    return {};
}

constexpr bool comparesCounts(ScanModel model) {
    return abilitiesOf(model).comparesCounts;
}

} // namespace clusterscope
