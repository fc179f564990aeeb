#include "io/formats/tables/coordinates.h"
#include "io/formats/values/angles.h"
#include "tests/support/checks.h"

namespace clusterscope::test {
namespace {

TEST(Angles, AreReadInEveryUsualSpelling) {
    for (const char* text : {"12°30'15\"S", "12° 30′ 15″ S", "S 12 30 15", "12:30:15S", "-12°30.25'", "12º30'15''S",
                             "12d30m15sS", "12.5041667 S", "S12,5041667°", "南緯12度30分15秒"})
        EXPECT_NEAR(parseAngle(text).value_or(0), -12.5041667, 1e-6) << text;
    for (const char* text : {"12.5", "12°75'N", "north", "12°30'15\"Q", ""})
        EXPECT_FALSE(parseAngle(text)) << text;
}

Point firstPlaceIn(const QString& text) {
    const TextTable table = parseDelimitedText(text, "File");
    const CoordinateColumns columns = findCoordinateColumns(table).value_or(CoordinateColumns());
    return columns.x != nullptr ? readCoordinates(table, columns, {columns.saysDegrees}, ignoreNote).at(0) : Point{};
}

TEST(Places, MayBeInOneColumn) {
    for (const char* text :
         {"id;geom\n1;POINT (121.5 25.25)", "id,shape\n1,SRID=4326;point z(121.5 25.25 7)",
          "id;location\n1;25.25, 121.5", "id;lon_lat\n1;121.5, 25.25", "id;gps\n1;25.25 121.5 12.0 4.5",
          "id;where\n1;25°15'N 121°30'E", "id;location\n1;(25.25, 121.5)", "id;geometry\n1;c(121.5, 25.25)",
          "id;g\n1;MULTIPOINT ((121.5 25.25))", "id;g\n1;{\"type\": \"Point\", \"coordinates\": [121.5, 25.25]}"}) {
        const Point place = firstPlaceIn(text);
        EXPECT_EQ(place.x, 121.5) << text;
        EXPECT_EQ(place.y, 25.25) << text;
    }
}

TEST(Places, MayBeSpreadOverColumns) {
    for (const char* text :
         {"lat,ns,lon,ew\n12.5,S,64.25,W", "南緯,西經\n12.5,64.25", "lat,lon\n12.5 S,64.25 O",
          "lat_deg,lat_min,lat_sec,lon_deg,lon_min,lon_sec\n-12,30,0,-64,15,0.0",
          "lat_d,lat_m,lat_h,lon_d,lon_m,lon_h\n12,30,south,64,15,west", "lat,smoker,lon\n-12.5,N,-64.25"}) {
        const Point place = firstPlaceIn(text);
        EXPECT_DOUBLE_EQ(place.x, -64.25) << text;
        EXPECT_DOUBLE_EQ(place.y, -12.5) << text;
    }
}

} // namespace
} // namespace clusterscope::test
