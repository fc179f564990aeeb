#include "processing/shared/points/case_strata.h"

#include "io/formats/values/numbers.h"
#include "methods/shared/sorting/items_at.h"
#include "processing/shared/algorithm/value_checks.h"

#include <map>

namespace clusterscope {
namespace {

/// The values of each row, or none where one is missing.
std::vector<QStringList> stratumKeysOf(const Source& source, const QStringList& fields, const Progress& progress) {
    std::vector<QStringList> keys(source.rowCount());
    for (const QString& field : fields) {
        const std::vector<QString> texts = source.texts(field, progress);
        for (std::size_t row = 0; row < keys.size(); ++row)
            if (!isMissingValue(texts[row]))
                keys[row] << texts[row].toCaseFolded();
    }
    std::ranges::replace_if(
        keys, [&](const QStringList& key) { return key.size() < fields.size(); }, QStringList());
    return keys;
}

} // namespace

StrataReader::StrataReader(const Run& run, const PopulationInputs& inputs)
    : mRun(run), mInputs(inputs), mControls(run.has(inputs.controls) ? run[inputs.controls] : run.source()) {
    const QStringList fields = namesInList(run[inputs.strata]);
    const std::vector<QStringList> ofCases = stratumKeysOf(run.source(), fields, run.reading().part(1, 1));
    const std::vector<QStringList> ofControls =
        run.has(inputs.controls) ? stratumKeysOf(mControls, fields, run.reading().part(1, 1)) : ofCases;
    // They are numbered in the order of their values, so that the order of the rows changes nothing.
    std::map<QStringList, std::uint32_t> numbers;
    for (const std::vector<QStringList>* keys : {&ofCases, &ofControls})
        for (const QStringList& key : *keys)
            numbers.try_emplace(key, unknown);
    for (std::uint32_t next = 0; auto& [key, number] : numbers)
        if (!key.isEmpty())
            number = next++;
    const auto numberOf = [&](const QStringList& key) { return numbers.at(key); };
    std::ranges::transform(ofCases, std::back_inserter(mOfCaseRow), numberOf);
    std::ranges::transform(ofControls, std::back_inserter(mOfControlRow), numberOf);
}

std::vector<std::uint32_t> StrataReader::ofCases(std::span<const std::uint32_t> rows) const {
    return itemsAt(mOfCaseRow, rows);
}

std::vector<std::uint32_t> StrataReader::ofControls(std::span<const std::uint32_t> rows) const {
    return itemsAt(mOfControlRow, rows);
}

void StrataReader::doubtUnknown(std::span<const std::uint32_t> caseRows,
                                std::span<const std::uint32_t> controlRows) const {
    const QString fields = strataFieldsText(mRun, mInputs);
    const std::vector<std::uint32_t> cases = ofCases(caseRows);
    const std::vector<std::uint32_t> controls = ofControls(controlRows);
    const auto lostCases = std::ranges::count(cases, unknown);
    const auto lostControls = std::ranges::count(controls, unknown);
    if (lostCases == std::ssize(cases))
        refuse(tr("No case has a value in %1. Fill it in, or change %2.", fields, mInputs.strata.title()));
    if (lostControls == std::ssize(controls))
        refuse(tr("No control has a value in %1. Fill it in, or change %2.", fields, mInputs.strata.title()));
    if (lostCases > 0)
        mRun.log().doubt(
            trn("Left out %n case with a value missing in %1 (%2). Fill it in, if need be with a stratum of its own.",
                "Left out %n cases with a value missing in %1 (the first is %2). Fill them in, if need be with a "
                "stratum of their own.",
                lostCases, fields, mRun.source().where(caseRows[std::ranges::find(cases, unknown) - cases.begin()])));
    if (lostControls > 0)
        mRun.log().doubt(trn(
            "Left out %n control with a value missing in %1 (%2). Fill it in, if need be with a stratum of its own.",
            "Left out %n controls with a value missing in %1 (the first is %2). Fill them in, if need be with a "
            "stratum of their own.",
            lostControls, fields,
            mControls.where(controlRows[std::ranges::find(controls, unknown) - controls.begin()])));
}

void StrataReader::check(const CaseStrata& strata) const {
    const Relabelling relabelling({}, strata.ofEveryone(), strata.ofCases.size());
    std::size_t used = 0;
    std::size_t aloneCases = 0;
    std::size_t aloneControls = 0;
    for (const auto& [key, pool] : relabelling.pools()) {
        used += pool.cases > 0 ? 1 : 0;
        aloneCases += pool.cases == pool.people.size() ? pool.cases : 0;
        aloneControls += pool.cases == 0 ? pool.people.size() : 0;
    }
    // The values are not quoted, since those of a lone case may tell who it is.
    const QString fields = strataFieldsText(mRun, mInputs);
    if (2 * aloneCases > strata.ofCases.size())
        refuse(tr("Of the %1 cases, %2 have no control with the same %3, so most cannot be compared. Group numbers "
                  "such as ages into bands, and check that cases and controls write the values alike.",
                  strata.ofCases.size(), aloneCases, fields));
    mRun.log().read(trn("The cases are in %n stratum of %1, and are compared only with its controls.",
                        "The cases are in %n strata of %1, and are compared only with the controls of their own.", used,
                        fields));
    if (aloneCases > 0)
        mRun.log().doubt(
            trn("%n case has no control with the same %1, and so can show no cluster. Wider strata would use it.",
                "%n cases have no control with the same %1, and so can show no cluster. Wider strata would use them.",
                aloneCases, fields));
    if (aloneControls > 0)
        mRun.log().warn(trn("%n control has no case with the same %1, and takes no part.",
                            "%n controls have no case with the same %1, and take no part.", aloneControls, fields));
}

QString strataFieldsText(const Run& run, const PopulationInputs& inputs) {
    return listInQuotes(namesInList(run[inputs.strata]));
}

} // namespace clusterscope
