#include "io/wording/counted_nouns.h"
#include "processing/shared/algorithm/algorithm.h"
#include "processing/shared/areas/count_parameters.h"

#include <numeric>

namespace clusterscope {
namespace {

class MatchPlaces final : public Algorithm {
public:
    static About about() {
        return {
            .id = "matchplaces",
            .name = tr("Match place names"),
            .family = Family::Import,
            .questions = {{Holding::Areas, 14, tr("Which place names in the table match no area?")}},
            .tags = tr("names, spelling, join, unmatched, fuzzy, gazetteer, district, village, clean, review"),
            .purpose = tr("Lists the place names in a table that match no area or several, with their cases and the "
                          "areas that they may mean. "
                          "Fill in its column “area”, and give it to any method as its reviewed place names."),
            .definition = tr("Accents, letter case, spaces and hyphens never matter where one area fits. A near "
                             "spelling is only ever a "
                             "suggestion, as it may well be another place.\n\nWrite an area's ID in “area”, or a dash "
                             "for a place that is not on the map. "
                             "Given the reviewed names, next week's table needs only its new ones."),
            .reference = tr("Levenshtein, V. I. (1966). Binary codes capable of correcting deletions, insertions, and "
                            "reversals. Soviet Physics Doklady 10, 707-710."),
            .example = {{"INPUT", "districts.shp"}, {"ID_FIELD", "id"}, {"CASES_TABLE", "cases_by_age.csv"}},
        };
    }

private:
    void declare(ParameterSchema& schema) override {
        schema.layer(mainInputName, tr("Areas"), LayerKind::Areas)
            .help(tr("The layer whose names or codes are the right ones."));
        mCounts.declare(schema, {.tableAlone = true});
        mOutput = schema.layerOutput("OUTPUT", tr("Names to review"), LayerKind::Table)
                      .help(tr("A row for each name that matches no area or several, those with the most cases first: "
                               "name, cases, area and candidates."));
        mAll =
            schema.layerOutput("ALL_NAMES", tr("Names to review, and those reviewed"), LayerKind::Table)
                .extra()
                .help(tr("The same, followed by the names that were reviewed before: the table to fill in and keep."));
        schema.numberOutput("NUM_NAMES", tr("Number of names to review"));
        schema.numberOutput("UNMATCHED_CASES", tr("Cases under those names"));
    }

    void analyse(Run& run) const override {
        const PlaceReview review = mCounts.reviewNames(run);
        const std::vector<PlaceReview::Name>& names = review.names();
        const double cases =
            std::accumulate(names.begin(), names.end(), 0.0,
                            [](double sum, const PlaceReview::Name& name) { return sum + name.cases; });
        const Table table = review.table(names.size(), run.progress());
        run.log().summarise(names.empty() ? tr("Every name matches one area.")
                                          : trn("%n name, with %1, is to be reviewed: %2.",
                                                "%n names, with %1, are to be reviewed: %2.", names.size(),
                                                casesText(cases), review.text()));
        run.log().keep(std::make_shared<const PlaceReview>(review));
        run.write(mOutput, tableOf(table));
        run.write(mAll, tableOf(Table(table).append(review.reviewedTable())));
        run.result("NUM_NAMES", names.size());
        run.result("UNMATCHED_CASES", cases);
    }

    CountInputs mCounts;
    Output mOutput;
    Output mAll;
};

const Registered<MatchPlaces> matchPlacesEntry;

} // namespace
} // namespace clusterscope
