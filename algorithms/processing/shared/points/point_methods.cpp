#include "processing/shared/points/point_methods.h"

#include "processing/shared/points/case_strata.h"
#include "processing/shared/points/point_maps.h"

namespace clusterscope {
namespace {

QString repeatsMethod(const Run& run, const PointInputs& inputs, const Plane& plane) {
    if (run[inputs.repeats] == RepeatRule::Action::CountOnce)
        return tr("Points that shared a place were counted once.");
    if (run[inputs.repeats] != RepeatRule::Action::Scatter)
        return {};
    const QString seed = QString::number(run[inputs.seed]);
    return run.has(inputs.scatterAreas)
               ? tr("Points that shared a place were scattered within its polygon, with the random seed %1.", seed)
               : tr("Points that shared a place were scattered within %1, with the random seed %2.",
                    planeLengthText(plane, run[inputs.scatterRadius].value_or(0)), seed);
}

QString nullHypothesisOf(const CaseStudy& study) {
    switch (study.source()) {
    case RiskSource::Controls:
        return trn("The null hypothesis was random labelling of the cases and their %n control.",
                   "The null hypothesis was random labelling of the cases and their %n controls.",
                   study.controls().size());
    case RiskSource::Raster:
        return tr("Under the null hypothesis, cases fell at random on the population, which was known by the cells of "
                  "a raster.");
    case RiskSource::Polygons:
        return tr("Under the null hypothesis, cases fell at random on the population, which was known by polygons.");
    case RiskSource::Places:
        return tr("Under the null hypothesis, cases fell at random on the population, which was known at points.");
    case RiskSource::None:
        break;
    }
    return tr("The null hypothesis was complete spatial randomness, with no allowance for where people live.");
}

QString addressesMethod() {
    return tr("Significance was decided by ClusterScope's robust test, in which cases at one address count once.");
}

QString robustPointsMethod(const CaseStudy& study) {
    const std::optional<Geocoding>& geocoding = study.geocoding();
    if (!geocoding)
        return {};
    QStringList sentences{geocoding->countsOnce ? addressesMethod()
                                                : tr("Significance was decided by ClusterScope's robust test.")};
    if (geocoding->population)
        sentences << tr("In it, the population was made to match how the cases were geocoded and collected.");
    if (study.robustRisks() == DistrictRisks::Uneven)
        sentences << tr("Its simulations let the risk differ from district to district.");
    return sentences.join(' ');
}

} // namespace

QString pointsMethod(const Run& run, const PointInputs& inputs, const PointSet& points, bool appliesRepeats) {
    QStringList sentences{points.hasGivenArea()
                              ? trn("The data were %n point in a study area of %1.",
                                    "The data were %n points in a study area of %1.", points.size(),
                                    planeAreaText(points.plane(), points.area().area()))
                              : trn("The data were %n point, with no study area given.",
                                    "The data were %n points, with no study area given.", points.size())};
    if (!points.weights().empty())
        sentences << tr("They were weighted by the field %1.", inQuotes(run[inputs.weightField]));
    if (!points.groups().empty())
        sentences << tr("Each value of the field %1 was also analysed by itself.", inQuotes(run[inputs.groupField]));
    if (const QString repeats = repeatsMethod(run, inputs, points.plane()); appliesRepeats && !repeats.isEmpty())
        sentences << repeats;
    return sentences.join(' ');
}

QString pointsMethod(const Run& run, const CaseStudy& study) {
    return pointsMethod(run, study.inputs().points, study.points(),
                        study.source() != RiskSource::Controls && study.source() != RiskSource::Places);
}

QString nullMethod(const Run& run, const CaseStudy& study, const Simulation& simulation) {
    QStringList sentences{simulation.count > 0 || study.hasPopulation() ? nullHypothesisOf(study) : QString()};
    if (!study.strata().isEmpty())
        sentences << tr("The labels were shuffled, and expected cases computed, within strata of %1.",
                        strataFieldsText(run, study.inputs().people));
    if (const std::optional<double> error = run[study.inputs().people.locationError];
        error && study.hasPopulation() && study.population()->isSpread())
        sentences << tr("The population was blurred over %1, to allow for errors of location.",
                        planeLengthText(study.points().plane(), *error));
    sentences << simulationsMethod(simulation) << robustPointsMethod(study);
    sentences.removeAll(QString());
    return sentences.join(' ');
}

QString shuffledTimesMethod(const Simulation& simulation, bool isRobust) {
    if (simulation.count == 0)
        return simulationsMethod(simulation);
    const QString test =
        tr("Under the null hypothesis, the times were shuffled among the cases.") + ' ' + simulationsMethod(simulation);
    return isRobust ? test + ' ' + addressesMethod() : test;
}

} // namespace clusterscope
