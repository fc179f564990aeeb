#include "io/formats/values/numbers.h"

#include "tests/support/checks.h"

namespace clusterscope::test {
namespace {

using testing::ElementsAre;
using testing::IsNan;

std::vector<double> numberColumn(const std::vector<QString>& cells, NumberHints hints = {}) {
    return parseNumberColumn(
        cells, [](std::size_t row) { return QStringLiteral("Row %1").arg(row + 1); }, hints);
}

TEST(NumberColumn, ReadsPlainNumbers) {
    EXPECT_THAT(numberColumn({" 12", "-0.5", "+3", "1e3", ".5", "5000000000"}),
                ElementsAre(12, -0.5, 3, 1000, 0.5, 5e9));
    EXPECT_THAT(numberColumn({"1.125", "2", "3.375"}), ElementsAre(1.125, 2, 3.375));
}

TEST(NumberColumn, ReadsGroupedThousands) {
    EXPECT_THAT(numberColumn({"1,234", "567"}), ElementsAre(1234, 567));
    EXPECT_THAT(numberColumn({"1,234", "1,234,567.5", "12,34,567"}), ElementsAre(1234, 1234567.5, 1234567));
    EXPECT_THAT(numberColumn({"1 234", "1\u00a0234", "1\u202f234", "1'234"}), ElementsAre(1234, 1234, 1234, 1234));
    EXPECT_THAT(numberColumn({"1.234", "1.234.567"}), ElementsAre(1234, 1234567));
}

TEST(NumberColumn, OneCellDecidesTheDecimalMarkForAll) {
    EXPECT_THAT(numberColumn({"1,234", "12,5", "1.234,5", "1,5E3"}), ElementsAre(1.234, 12.5, 1234.5, 1500));
    EXPECT_THAT(numberColumn({"1,234", "0,123"}), ElementsAre(1.234, 0.123));
}

TEST(NumberColumn, ReadsFullWidthDigitsAndTypesetSigns) {
    EXPECT_THAT(numberColumn({"１２３", "−4"}), ElementsAre(123, -4));
}

TEST(NumberColumn, MissingIsNeverZero) {
    EXPECT_THAT(numberColumn({"", QString(), "NA", "-", "—", "null", "#N/A", "."}), testing::Each(IsNan()));
}

TEST(NumberColumn, RefusesWhatCouldBeThousandsOrDecimals) {
    EXPECT_THAT([] { numberColumn({"1,234", "5,678"}); }, refuses("Row 1: \"1,234\" is ambiguous"));
    EXPECT_THAT([] { numberColumn({"487", "1.091"}); }, refuses("Row 2: \"1.091\" is ambiguous"));
    EXPECT_THAT([] { numberColumn({"1.091", "2.345"}, {.counts = true}); }, refuses("ambiguous"));
    EXPECT_THAT([] { numberColumn({"1.5", "2,5"}); }, refuses("Row 2: \"2,5\" and the earlier \"1.5\""));
}

TEST(NumberColumn, HintsDecideOnlyWhatTheColumnLeavesOpen) {
    EXPECT_THAT(numberColumn({"1,234", "5,678"}, {.counts = true}), ElementsAre(1234, 5678));
    EXPECT_THAT(numberColumn({"1,234", "5,678"}, {.mark = DecimalMark::Comma}), ElementsAre(1.234, 5.678));
    EXPECT_THAT(numberColumn({"1.091", "487"}, {.mark = DecimalMark::Comma}), ElementsAre(1091, 487));
    EXPECT_THAT(numberColumn({"1.091", "487"}, {.counts = true, .chosen = DecimalMark::Point}),
                ElementsAre(1.091, 487));
    EXPECT_THAT(numberColumn({"1.125"}, {.typed = true, .chosen = DecimalMark::Comma}), ElementsAre(1.125));
    EXPECT_THAT(numberColumn({"1.5"}, {.mark = DecimalMark::Comma}), ElementsAre(1.5));
}

TEST(NumberColumn, NamesSuppressedAndUnreadableCells) {
    for (const char* cell : {"<5", "< 10", "≤4", "*", "1-4", "Suppressed"})
        EXPECT_THAT(
            [&] {
                numberColumn({"7", cell});
            },
            refuses("Row 2: \"" + std::string(cell) + "\" is a suppressed"));
    for (const char* cell : {"abc", "1 2", "1,2,3", "inf", "1e999", "12%", "0x10", "12²", "1 234,567.5"})
        EXPECT_THAT([&] { numberColumn({cell}); }, refuses("is not a number")) << cell;
}

TEST(NumberList, ReadsTheUsualSpellings) {
    for (const char* text : {"0.5,45,90", " 0.5, 45 , 90,", "0.5 45 90", "0,5; 45; 90", "[0.5, 45, 90]", "0.5，45，90"})
        EXPECT_THAT(parseNumberList(text, "Angles"), ElementsAre(0.5, 45, 90)) << text;
    EXPECT_THAT(parseNumberList("100,200", "Sizes"), ElementsAre(100, 200));
    EXPECT_THAT(parseNumberList(" ", "Angles"), testing::IsEmpty());
}

TEST(NumberList, RefusesMalformedLists) {
    for (const char* text : {"1,,2", "1,a", ",", "nan", "0,3 0,6", "500, 1,500", "1,000", "1,500; 2,500"})
        EXPECT_THAT([&] { parseNumberList(text, "Angles"); }, refuses("Angles: ")) << text;
}

} // namespace
} // namespace clusterscope::test
