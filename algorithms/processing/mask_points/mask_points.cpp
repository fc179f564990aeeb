#include "methods/mask_points/mask_points.h"
#include "io/layers/shapes.h"
#include "processing/shared/algorithm/algorithm.h"
#include "processing/shared/points/point_maps.h"
#include "processing/shared/points/population_parameters.h"
#include "ui/styles/vector_styles.h"

#include <numeric>
#include <random>

namespace clusterscope {
namespace {

class MaskPoints final : public Algorithm {
public:
    static About about() {
        return {
            .id = "maskpoints",
            .name = tr("Mask points for sharing"),
            .family = Family::Prepare,
            .questions = {{Holding::Points, 30, tr("How can I share the cases without giving their homes away?")}},
            .tags = tr("privacy, anonymise, confidential, geomasking, donut, jitter, displace, share, publish"),
            .purpose = tr("Moves each case to a random place nearby, so that the layer can be shared without giving "
                          "homes away. It keeps only the fields that you choose."),
            .definition =
                tr("With a population, a case takes the place of a random person in a ring about it that holds the "
                   "number of people asked for, so it moves little in a town and far in the country. Without one, it "
                   "goes anywhere between two distances.\n\n"
                   "Cases at one address move together, and the rows are shuffled. There is no seed, since anyone who "
                   "knew it could undo the moves. Share one masked copy only: several could be averaged."),
            .reference = tr("Hampton, K. H., Fitch, M. K., Allshouse, W. B. and others (2010). Mapping health data: "
                            "improved privacy protection with donut method geomasking. American Journal of "
                            "Epidemiology 172(9), 1062-1069."),
            .example = {{"INPUT", "cases.gpkg"}, {"POPULATION_AREAS", "districts.shp"}, {"FIELDS", "strain"}},
        };
    }

private:
    void declare(ParameterSchema& schema) override {
        declarePointLayer(schema, tr("Cases")).help(tr("The points to mask."));
        mFields = schema.fields("FIELDS", tr("Fields to keep"))
                      .optional()
                      .section(Section::Data)
                      .notKept()
                      .help(tr("All others are left out. A name, an ID or a rare mix of values can still identify "
                               "someone."));
        mPeople.declareRasterAndAreas(schema);
        mPeople.raster.help(tr("People per cell, in any CRS. With a population, cases go only where people live."));
        mPeople.areas.help(tr("Instead of a raster: polygons, the finer the better, or points such as villages."));
        makeRivals({mPeople.raster, mPeople.areas});
        mMinPeople = schema.integer("MIN_PEOPLE", tr("Fewest people to hide each case among"))
                         .optional()
                         .atLeast(2)
                         .section(Section::Distances)
                         .onlyWith(anyGiven({mPeople.raster, mPeople.areas}))
                         .help(tr("The ring about each case grows until it holds so many. If empty, 500."));
        mMinDistance = schema.distance("MIN_DISTANCE", tr("Move at least"))
                           .optional()
                           .section(Section::Distances)
                           .help(tr("If empty, past a tenth of those people, or without a population a fifth of the "
                                    "greatest distance."));
        mMaxDistance = schema.distance("MAX_DISTANCE", tr("Move at most"))
                           .unless(tr("or a population"))
                           .section(Section::Distances)
                           .help(tr("With a population, a case that has too few people within it is left out."));
        mPoints.declareStudyArea(schema).advanced().help(
            tr("Cases stay inside it, and those outside it are left out. Use it to keep them out of the sea."));
        mOutput = schema.layerOutput("OUTPUT", tr("Masked cases"), LayerKind::Points)
                      .help(tr("The moved points in random order, with the chosen fields and a new point_id."));
        schema.numberOutput("NUM_POINTS", tr("Number of points"));
        schema.numberOutput("LOCATION_ERROR", tr("The location error to analyse them with"));
    }

    void analyse(Run& run) const override {
        const RiskSource source = mPeople.riskSource(run);
        const MaskRing ring = ringOf(run, source);
        const std::vector<int> fields = keptFields(run);
        // Each row is masked whatever it stands for, so nothing is asked about the rows.
        const PointSet cases(
            run.source(),
            {.area = mPoints.givenArea(run, run.source().crs()), .repeats = {.harm = RepeatRule::Harm::None}},
            run.log(), run.reading());

        std::random_device system;
        std::uniform_int_distribution<std::uint64_t> anyKey;
        Random random(anyKey(system), anyKey(system));
        const std::vector<MaskedPoint> masked =
            source == RiskSource::None
                ? maskByDistance(cases.points(), ring, cases.hasGivenArea() ? &cases.area() : nullptr, random,
                                 run.progress())
                : amongPeople(run, source, cases, ring, random);

        std::vector<std::uint32_t> order(masked.size());
        std::iota(order.begin(), order.end(), 0);
        std::erase_if(order, [&](std::uint32_t point) { return !isFinite(masked[point].place); });
        explainUnmasked(run, source, masked.size() - order.size(), masked.size());
        std::ranges::sort(order, {}, [&](std::uint32_t point) { return masked[point].reach; });
        const double typical = masked[order[order.size() / 2]].reach;
        const double error = source == RiskSource::None ? typical : roughly(typical);
        random.shuffle(std::span(order));

        write(run, cases, masked, order, fields);
        run.logVerdict({trn("%n case was masked. To analyse the result, set LOCATION_ERROR to %1.",
                            "%n cases were masked. To analyse the result, set LOCATION_ERROR to %1.", order.size(),
                            planeLengthText(cases.plane(), error))});
        run.result("NUM_POINTS", order.size());
        run.result("LOCATION_ERROR", error);
    }

    MaskRing ringOf(const Run& run, RiskSource source) const {
        MaskRing ring{.inner = run[mMinDistance], .people = static_cast<double>(run[mMinPeople].value_or(500))};
        ring.outer = run[mMaxDistance].value_or(ring.outer);
        if (ring.inner.value_or(0) >= ring.outer)
            refuse(tr("%1 must be less than %2.", mMinDistance.title(), mMaxDistance.title()));
        if (source != RiskSource::None)
            return ring;
        if (run.has(mMinPeople))
            refuse(tr("%1 needs a population. Give %2 or %3.", mMinPeople.title(), mPeople.raster.title(),
                      mPeople.areas.title()));
        if (!run.has(mMaxDistance))
            refuse(tr("Nothing says how far to move the cases. Give %1, %2 or %3.", mPeople.raster.title(),
                      mPeople.areas.title(), mMaxDistance.title()));
        run.log().warn(tr("Without a population, a case in open country may still be the only home in its ring."));
        ring.inner = ring.inner.value_or(ring.outer / 5);
        return ring;
    }

    std::vector<int> keptFields(const Run& run) const {
        std::vector<int> fields;
        QStringList telling;
        for (const QString& name : run[mFields]) {
            const int field = run.source().fieldIndex(name);
            const ColumnMeaning meaning = meaningOfName(name);
            if (meaning == ColumnMeaning::Coordinate)
                refuse(tr("The field %1 seems to hold the true coordinates. Take it out of %2.", inQuotes(name),
                          mFields.title()));
            if (meaning == ColumnMeaning::Code || meaning == ColumnMeaning::Name || run.source().isKey(field))
                telling << name;
            if (std::ranges::count(fields, field) == 0)
                fields.push_back(field);
        }
        if (!telling.isEmpty())
            run.log().doubt(tr("A name or an ID can lead back to a person. Check %1 before you share the layer.",
                               listInQuotes(telling)));
        return fields;
    }

    std::vector<MaskedPoint> amongPeople(Run& run, RiskSource source, const PointSet& cases, const MaskRing& ring,
                                         Random& random) const {
        const auto maskAmong = [&](const Population& people) {
            return maskAmongPeople(cases.points(), people, ring, random, run.progress());
        };
        if (source == RiskSource::Places) {
            const PointSet places(run[mPeople.areas], cases, run.log(), run.reading());
            return maskAmong(Population::atPlaces(places.points(),
                                                  peopleAt(places, mPeople.fieldOfPeople(run), run.log()),
                                                  Region(boundsOf(places.points()).grown(1))));
        }
        const Region area =
            cases.hasGivenArea() ? cases.area() : regionOf(mPeople.ground(run, source), cases.plane(), run.log());
        return maskAmong(mPeople.readSpread(run, source, {cases.plane(), area, cases.hasGivenArea()}));
    }

    void explainUnmasked(const Run& run, RiskSource source, std::size_t lost, std::size_t all) const {
        const QString remedy = source == RiskSource::None
                                   ? tr("Lower %1, or widen the study area.", mMinDistance.title())
                                   : tr("Lower %1, or allow a longer move.", mMinPeople.title());
        if (lost == all)
            refuse(tr("No case has a ring that could hide it.") + ' ' + remedy);
        if (lost > 0)
            run.log().doubt(trn("%n case was left out, as no ring could hide it.",
                                "%n cases were left out, as no ring could hide them.", lost) +
                            ' ' + remedy);
    }

    /// The rows are written in `order`, and nothing of the input's own order or keys is left.
    void write(Run& run, const PointSet& cases, std::span<const MaskedPoint> masked,
               std::span<const std::uint32_t> order, const std::vector<int>& fields) const {
        const Source& source = run.source();
        std::vector<std::int64_t> ids(order.size());
        std::iota(ids.begin(), ids.end(), 1);
        Table table;
        table.add({"point_id", std::move(ids)});
        Features features{.results = &table, .type = wkbPoint, .crs = cases.plane().layerCrs()};
        std::vector<std::vector<QVariant>> values;
        for (const int field : fields) {
            features.inputFields.push_back(source.fields()[field]);
            values.push_back(source.values(source.fields()[field].name));
        }
        features.forEach = [&](const Features::Visit& visit, const Progress& progress) {
            Attributes attributes(values.size());
            for (std::size_t row = 0; row < order.size(); ++row) {
                progress.step(row, order.size());
                for (std::size_t field = 0; field < values.size(); ++field)
                    attributes[field] = values[field][cases.rows()[order[row]]];
                visit(geometryOf(masked[order[row]].place, cases.plane()), attributes, row);
            }
        };
        run.write(mOutput, features, singleStyle(palette::purple));
    }

    PointInputs mPoints;
    PopulationInputs mPeople;
    Input<QStringList> mFields;
    Input<std::optional<int>> mMinPeople;
    Input<std::optional<double>> mMinDistance;
    Input<std::optional<double>> mMaxDistance;
    Output mOutput;
};

const Registered<MaskPoints> maskPointsEntry;

} // namespace
} // namespace clusterscope
