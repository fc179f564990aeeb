#include "io/layers/shapes.h"
#include "methods/shared/counts/area_counts.h"
#include "processing/association/association_report.h"
#include "processing/shared/algorithm/algorithm.h"
#include "processing/shared/envelopes/distance_inputs.h"
#include "processing/shared/envelopes/envelope_report.h"
#include "processing/shared/points/point_methods.h"
#include "ui/styles/class_breaks.h"
#include "ui/styles/vector_styles.h"

namespace clusterscope {
namespace {

class AssociationAlgorithm final : public Algorithm {
public:
    static About about() {
        return {
            .id = "association",
            .name = tr("Association (cross K, distance to features)"),
            .family = Family::Whether,
            .questions = {{Holding::Points, 18, tr("Do two kinds go together, or keep to streams or other features?")}},
            .tags = tr("species, cross k, bivariate, multitype, attraction, segregation, independence, habitat, "
                       "streams, torus shift, toroidal"),
            .purpose = tr("Tests whether points keep close to other points, lines or polygons, or keep away from them. "
                          "It also compares every pair of species in one layer. Clumps are allowed for."),
            .definition =
                tr("Against points, the cross K(r) is A / (n m) times the others within r of each point, with Ripley's "
                   "isotropic correction. It is about pi r² for independent patterns. Against lines or polygons, the "
                   "curve is the share of the points within r of one.\n\n"
                   "Chance shifts the points as a whole, so that their clumps stay: round a torus in an upright "
                   "rectangle, and with a variance correction in any other area. The p-value is that of the global "
                   "extreme-rank-length test. Among several comparisons, Benjamini and Hochberg's q-value decides."),
            .reference = referencesTo({Work::Lotwick1982, Work::Mrkvicka2021, Work::Myllymaki2017}),
            .example = {{"INPUT", "larvae.gpkg"},
                        {"OTHER", "streams.gpkg"},
                        {"AREA", "town.gpkg"},
                        {"SIMULATIONS", 99}},
        };
    }

private:
    void declare(ParameterSchema& schema) override {
        declarePointLayer(schema, tr("Points"))
            .help(tr("Trees, nests, cases or other points, of one kind or of several."));
        mOther = schema.layer("OTHER", tr("Other points, lines or polygons"), LayerKind::Any)
                     .unless(tr("or the field below"))
                     .section(Section::Data)
                     .notKept()
                     .help(tr("What the points may keep to: another species, streams, or a habitat."));
        mPoints.groupField = schema.field("GROUP_FIELD", tr("Species or other groups"))
                                 .optional()
                                 .section(Section::Data)
                                 .help(tr("Every pair of its values is compared, or with other features each value "
                                          "with those. A group needs %1 points.",
                                          fewestAssociatedPoints));
        mPoints.declareStudyArea(schema);
        mDistances.declare(schema);
        mDistances.greatest.help(tr("If empty, a quarter of the study area's shorter side. For lines or polygons it is "
                                    "then about the distance from them within which 95% of the study area lies."));
        mSimulation.declare(schema);
        mPoints.shareSeed(mSimulation);
        mOutput = schema.layerOutput("OUTPUT", tr("Association by distance"), LayerKind::Table)
                      .optional()
                      .help(tr("For each group, other and distance r: k, or against lines and polygons the share "
                               "within r; its simulated mean; its pointwise bounds (lower, upper); its global bounds "
                               "(glob_lower, glob_upper); and the verdict by those, for that comparison alone."));
        mSummary = schema.layerOutput("SUMMARY", tr("Summary by comparison"), LayerKind::Table)
                       .optional()
                       .help(tr("For each group and other: points; the mean distance to the nearest of the other from "
                                "the points (mean_distance) and from anywhere in the study area (area_distance); "
                                "p_value; q_value; and the pattern, which goes by the q-value."));
        mNearest = schema.layerOutput("NEAREST", tr("Points by distance"), LayerKind::Points)
                       .optional()
                       .help(tr("The points that were compared, each with its distance to the nearest of the other "
                                "features, or else to the nearest point of another group."));
        mPoints.privacy.declareWithReport(schema);
        schema.numberOutput("P_VALUE", tr("P-value of the global test; of several comparisons, the least q-value"));
        schema.textOutput("PATTERN", tr("Pattern of the clearest comparison: together, apart, mixed or independent"));
        schema.numberOutput("MEAN_DISTANCE",
                            tr("Mean distance to the nearest of the other features, or of the second of two groups"));
        schema.numberOutput("NUM_PAIRS", tr("Number of comparisons"));
        schema.numberOutput("NUM_SIGNIFICANT", tr("Number of significant comparisons"));
    }

    void analyse(Run& run) const override {
        const AssociationStudy study(run, mPoints, mOther);
        const AssociationSettings settings{run[mDistances.greatest], run[mDistances.steps],
                                           mSimulation.readChecked(run)};
        const AssociationAnswer answer{study, settings.simulation, study.test(settings, run.progress())};
        doubtTooFewShifts(run, answer);

        if (run.wants(mOutput))
            run.write(mOutput, tableOf(answer.curves()));
        run.write(mSummary, tableOf(answer.summary()));
        std::vector<double> distances;
        for (const std::vector<double>& ofPattern : answer.found.nearest)
            distances.insert(distances.end(), ofPattern.begin(), ofPattern.end());
        writeNearest(run, study, distances);
        const std::vector<const Association*> significant = answer.significant();
        run.results({{"p_value", answer.leastQ()},
                     {"pattern", relationName(answer.relationOf(significant.empty() ? answer.found.pairs.front()
                                                                                    : *significant.front()))},
                     {"mean_distance", meanDistanceOf(answer, distances)},
                     {"num_pairs", answer.found.pairs.size()},
                     {"num_significant", significant.size()}});
        run.logVerdict(associationVerdict(answer));
        run.writeReport([&](Report& report) {
            describe(report, run, answer);
            reportAssociation(report, answer);
        });
    }

    /// Among more than two groups, only the summary has mean distances.
    static double meanDistanceOf(const AssociationAnswer& answer, std::span<const double> distances) {
        if (answer.study.against != AssociationStudy::Against::OneAnother)
            return totalOf(distances) / static_cast<double>(distances.size());
        return answer.found.pairs.size() == 1 ? answer.found.pairs.front().meanDistance : nullNumber;
    }

    /// `distances` are those of the patterns' points, one pattern after another.
    void writeNearest(Run& run, const AssociationStudy& study, std::span<const double> distances) const {
        if (!run.wants(mNearest))
            return;
        std::vector<std::uint32_t> rows;
        std::vector<Point> places;
        for (const PointGroup& pattern : study.patterns) {
            rows.insert(rows.end(), pattern.rows.begin(), pattern.rows.end());
            places.insert(places.end(), pattern.points.begin(), pattern.points.end());
        }
        const Plane& plane = study.points.plane();
        const ColourClasses classes =
            sequentialClasses(classBreaks(distances, ClassMethod::Quantile, 5), Ramp::Viridis);
        run.write(mNearest,
                  withShapes(inputWith(study.points.source(), rows, Table().add("distance", distances)), wkbPoint,
                             [&](std::size_t point) { return geometryOf(places[point], plane); }),
                  graduatedStyle("distance", classes));
    }

    /// Among many comparisons, even a p-value that beats every shift can be too large to stand out.
    void doubtTooFewShifts(const Run& run, const AssociationAnswer& answer) const {
        const std::vector<Association>& pairs = answer.found.pairs;
        const double alpha = answer.simulation.alpha;
        const double least = 1.0 / (answer.simulation.count + 1);
        const auto held = static_cast<double>(std::ranges::count_if(pairs, [&](const Association& pair) {
            return pair.pValue <= least * 1.001 && answer.relationOf(pair) == Relation::Independent;
        }));
        if (pairs.size() > 1 && held > 0)
            run.log().doubt(
                trn("%n comparison beat every shift, but among so many that is not enough. Set %1 to %2 to see whether "
                    "it is significant.",
                    "%n comparisons beat every shift, but among so many that is not enough. Set %1 to %2 to see "
                    "whether they are significant.",
                    held, mSimulation.count.name(),
                    QString::number(
                        std::pow(10, std::ceil(std::log10(static_cast<double>(pairs.size()) / held / alpha))) - 1, 'f',
                        0)));
    }

    void describe(Report& report, const Run& run, const AssociationAnswer& answer) const {
        const AssociationStudy& study = answer.study;
        const QString farthest = planeLengthText(study.points.plane(), answer.found.distances.back());
        const QString other = inQuotes(study.otherName);
        report.method(pointsMethod(run, mPoints, study.points));
        if (study.against == AssociationStudy::Against::OneAnother)
            report.method(tr("The cross K-function of each pair of them was estimated up to %1, with the isotropic "
                             "edge correction (%2).",
                             farthest, cite(report, Work::Ripley1976)));
        else if (study.otherPoints)
            report.method(tr("Their cross K-function with the %1 points of %2 was estimated up to %3, with the "
                             "isotropic edge correction (%4).",
                             study.otherPoints->size(), other, farthest, cite(report, Work::Ripley1976)));
        else
            report.method(tr("The distribution of their distances to the nearest feature of %1 was estimated up to %2.",
                             other, farthest));
        if (answer.simulation.count > 0)
            report.method(study.points.area().isBox()
                              ? tr("The null hypothesis was independence, under which the points were shifted as a "
                                   "whole round a torus (%1).",
                                   cite(report, Work::Lotwick1982))
                              : tr("The null hypothesis was independence, under which the points were shifted as a "
                                   "whole. The curve of those that stayed in the study area, at least a third, was "
                                   "centred on the overlap and corrected for its greater variance (%1).",
                                   cite(report, Work::Mrkvicka2021)));
        report.method(envelopeMethod(report, answer.simulation)).method(simulationsMethod(answer.simulation));
        if (answer.simulation.count > 0 && answer.found.pairs.size() > 1)
            report.method(tr("The false discovery rate among the %1 comparisons was controlled at %2 (%3).",
                             answer.found.pairs.size(), percentText(answer.simulation.alpha),
                             cite(report, Work::Benjamini1995)));
    }

    PointInputs mPoints;
    Input<Source> mOther;
    DistanceInputs mDistances;
    SimulationInputs mSimulation;
    Output mOutput;
    Output mSummary;
    Output mNearest;
};

const Registered<AssociationAlgorithm> associationEntry;

} // namespace
} // namespace clusterscope
