#pragma once

#include "processing/shared/privacy/place_privacy.h"
#include "ui/charts/map_picture.h"

/// Cases on the maps of a report: as dots where they may be shown, and otherwise in squares that hold a crowd.
namespace clusterscope {

/// What a legend says that it counts.
enum class LegendCounts { Points, Cases };

/// Draws dots with that look, or else the count of the points in each square.
void drawCases(MapPicture& map, const PlacePrivacy& privacy, std::span<const Point> points, const MapLook& look,
               LegendCounts counted = LegendCounts::Points);

/// Draws dots in their colours, or else each square in the commonest colour that a crowd of its points has, where
/// silver counts only if no other does.
void drawCasesByColour(MapPicture& map, const PlacePrivacy& privacy, std::span<const Point> points,
                       const MapPicture::ColourOf& colourOf, double radius = 0);

/// Draws cells in classes of their values, without those that have no crowd near them.
void drawCrowdedCells(MapPicture& map, const PlacePrivacy& privacy, std::span<const MultiPolygon> cells,
                      std::span<const double> values, const ColourClasses& classes);

/// Erases what has been drawn of a density where no crowd is near, as the peak of a lone case would be its dot.
void eraseLoneDensities(MapPicture& map, const PlacePrivacy& privacy, double bandwidth);

/// A surface of risk in rows from the top, with a raised risk lowered to 1 where no crowd is near.
std::vector<float> withoutLoneRisks(std::vector<float> ratios, std::size_t columns, const Box& extent,
                                    const PlacePrivacy& privacy, double bandwidth);

/// Names the areas that hold most of a cluster's places, before any others.
void nameAreasAt(MapPicture& map, const PlacePrivacy& privacy, std::span<const Point> places);

/// Says in the legend why parts of the map are blank.
void explainBlanks(MapPicture& map, const PlacePrivacy& privacy);

} // namespace clusterscope
