#pragma once

#include "io/formats/counts/count_tally.h"
#include "io/formats/places/place_join.h"
#include "tests/support/checks.h"

#include <list>

namespace clusterscope::test {

/// Counts for the areas a, b and c.
class CountTables : public testing::Test {
protected:
    CountTables() {
        request.areaNames = ids.ids;
        request.notify = [this](const Finding& note) {
            if (note.weight != Finding::Weight::Reading)
                warnings += note.text.toStdString() + '\n';
        };
    }

    CountTable* table(const QString& text) {
        return &mTables.emplace_back(joinToAreas(parseDelimitedText(text, "File"), {}, ids, request.notify));
    }
    /// A table whose columns are to be recognised.
    CountColumns wide(const QString& text) { return {table(text), {}, true}; }
    /// One table with the columns d and n.
    void both(const QString& text) {
        request.cases = {table(text), {"d"}};
        request.population = {request.cases.table, {"n"}};
    }
    TalliedCounts tallied() const { return tallyCounts(request); }
    AreaCounts counts() const { return tallied().counts; }
    static auto areNear(const std::vector<double>& values) {
        return testing::Pointwise(testing::DoubleNear(1e-9), values);
    }

    AreaIds ids{"Layer", "code", {"a", "b", "c"}};
    CountRequest request;
    std::string warnings;

private:
    std::list<CountTable> mTables;
};

} // namespace clusterscope::test
