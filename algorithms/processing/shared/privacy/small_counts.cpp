#include "processing/shared/privacy/small_counts.h"

#include "methods/shared/counts/suppression.h"
#include "methods/shared/sorting/items_at.h"

namespace clusterscope {

void SuppressionInputs::declare(ParameterSchema& schema) {
    least = schema.integer("SUPPRESS_BELOW", tr("Blank counts below"))
                .optional()
                .atLeast(2)
                .advanced()
                .section(Section::MapAndReport)
                .help(tr("For publishing, such as 5. Their rates are blanked too, and so are counts that would give "
                         "them away. Zeros stay. The layer keeps only the ID and the name of the areas."));
}

CountData SuppressionInputs::read(Run& run, const CountInputs& counts, const AreaSet& places, Baseline baseline) const {
    if (!run.has(least))
        return counts.read(run, places, baseline);
    if (run.has(counts.covariates))
        refuse(
            tr("%1 cannot be used with %2: expected cases that are fitted to the counts could give a blank one away. "
               "Leave one of them out.",
               least.title(), counts.covariates.title()));
    Log own([&](const QString& text, bool isWarning) {
        if (isWarning)
            run.log().info(text);
    });
    Run reading = run.aside(own);
    CountData data = counts.read(reading, places, baseline);
    for (const Ledger& ledger : data.ledgers)
        run.log().keep(ledger);
    run.log().keep(std::make_shared<const PlaceReview>(data.review));
    // The first reading is the summary.
    for (const Finding& finding : own.findings())
        if (&finding == own.findings().data())
            run.log().summarise(finding.text);
        else if (finding.weight == Finding::Weight::Reading)
            run.log().add(finding);
    if (const auto warnings = own.warnings().size(); warnings > 0)
        run.log().add({trn("%n warning about the data is only in the log, as it may quote a small count.",
                           "%n warnings about the data are only in the log, as they may quote small counts.", warnings),
                       own.doubts().isEmpty() ? Finding::Weight::Warning : Finding::Weight::Doubt});
    return data;
}

std::vector<bool> SuppressionInputs::blanksIn(const Run& run, const AreaCounts& counts) const {
    const std::optional<int> below = run[least];
    if (!below)
        return std::vector<bool>(counts.cellCount());
    std::vector<bool> isBlank = cellsToSuppress(counts, *below);
    const auto blanks = std::count(isBlank.begin(), isBlank.end(), true);
    bool showsCases = false;
    for (std::size_t cell = 0; cell < isBlank.size(); ++cell)
        showsCases = showsCases || (!isBlank[cell] && counts.cases[cell] > 0);
    if (blanks > 0 && !showsCases)
        refuse(tr("%1 would blank every count of cases. Use larger areas or longer periods.", least.title()));
    if (blanks > 0)
        run.log().doubt(trn("%n count is blank, being under %1 or giving such a count away. Nothing here speaks of it "
                            "but the totals.",
                            "%n counts are blank, being under %1 or giving such a count away. Nothing here speaks of "
                            "them but the totals.",
                            blanks, *below));
    return isBlank;
}

Features SuppressionInputs::withoutOwnCounts(const Run& run, const CountInputs& counts, const CountData& data,
                                             Features features) const {
    if (!run.has(least))
        return features;
    const Fields all = std::exchange(features.inputFields, {});
    std::vector<std::uint32_t> kept;
    for (int field = 0; field < std::ssize(all); ++field) {
        const ColumnMeaning meaning = meaningOfName(all[field].name);
        // In a list of cases, the names and codes are people's.
        const bool looksLikeLabel = !data.layerIsLong && !data.hidesPlaces && all[field].isText() &&
                                    (meaning == ColumnMeaning::Name || meaning == ColumnMeaning::Code);
        if (looksLikeLabel || field == all.indexOf(run[counts.names.id]) ||
            field == all.indexOf(run[counts.names.name])) {
            kept.push_back(field);
            features.inputFields.push_back(all[field]);
        }
    }
    features.keepsKey = false;
    features.forEach = [kept, whole = std::move(features.forEach)](const Features::Visit& visit,
                                                                   const Progress& progress) {
        whole([&](const Geometry& shape, const Attributes& attributes,
                  std::size_t row) { visit(shape, itemsAt(attributes, kept), row); },
              progress);
    };
    return features;
}

QString SuppressionInputs::method(const Run& run) const {
    const std::optional<int> below = run[least];
    return below ? tr("Counts from 1 to %1 were suppressed, with the next smallest where a total would have given them "
                      "away.",
                      *below - 1)
                 : QString();
}

} // namespace clusterscope
