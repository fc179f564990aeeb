#include "ui/styles/class_breaks.h"

#include <gtest/gtest.h>

#include <cmath>
#include <limits>

// The expected breaks are those that the classifiers of QGIS 3.22 give.
namespace clusterscope::test {
namespace {

using Breaks = std::vector<double>;

const Breaks skewedValues{21, 1, 2, 3, 4, 10, 11, 12, 13, 20, 22, 50, 97};

TEST(ClassBreaks, EqualIntervalsDivideTheRange) {
    EXPECT_EQ(classBreaks(skewedValues, ClassMethod::Equal, 4), (Breaks{1, 25, 49, 73, 97}));
}

TEST(ClassBreaks, QuantilesAreInterpolated) {
    EXPECT_EQ(classBreaks(skewedValues, ClassMethod::Quantile, 4), (Breaks{1, 4, 12, 21, 97}));
    EXPECT_EQ(classBreaks(Breaks{0, 4, 12}, ClassMethod::Quantile, 4), (Breaks{0, 2, 4, 8, 12}));
}

TEST(ClassBreaks, NaturalBreaksAreThoseOfQgis) {
    EXPECT_EQ(classBreaks(skewedValues, ClassMethod::NaturalBreaks, 5), (Breaks{1, 1, 4, 13, 50, 97}));
    EXPECT_EQ(classBreaks(Breaks{1, 2, 5}, ClassMethod::NaturalBreaks, 5), (Breaks{1, 1, 2, 5}));
    EXPECT_EQ(classBreaks(Breaks{0, 1, 1, 2, 3, 4, 5, 6}, ClassMethod::NaturalBreaks, 7), (Breaks{0, 0, 1, 3, 5, 6}));
}

TEST(ClassBreaks, PrettyBreaksAreRoundWithinTheRange) {
    EXPECT_EQ(classBreaks(skewedValues, ClassMethod::Pretty, 5), (Breaks{1, 20, 40, 60, 80, 97}));
    EXPECT_EQ(classBreaks(Breaks{-7, 12}, ClassMethod::Pretty, 4), (Breaks{-7, -5, 0, 5, 10, 12}));
}

TEST(ClassBreaks, ManyZerosGetAClassOfTheirOwn) {
    EXPECT_EQ(classBreaks(Breaks{0, 0, 0, 0, 0, 0, 3, 5, 9}, ClassMethod::Quantile, 4), (Breaks{0, 0, 3, 9}));
}

TEST(ClassBreaks, ValuesThatAreNotFiniteAreLeftOut) {
    constexpr double endless = std::numeric_limits<double>::infinity();
    for (const auto method :
         {ClassMethod::Equal, ClassMethod::Quantile, ClassMethod::NaturalBreaks, ClassMethod::Pretty}) {
        EXPECT_EQ(classBreaks(Breaks{std::nan(""), endless}, method, 5), Breaks{});
        EXPECT_EQ(classBreaks(Breaks{2, -endless, 2}, method, 5), (Breaks{2, 2}));
    }
}

} // namespace
} // namespace clusterscope::test
