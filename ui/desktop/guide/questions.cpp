#include "ui/desktop/guide/questions.h"

#include <QObject>

namespace clusterscope {

const std::vector<DataKind>& dataKinds() {
    const auto tr = [](const char* text) { return QObject::tr(text); };
    static const std::vector<DataKind> kinds{
        {tr("Cases as points"),
         {{"analysecases", tr("Are they clustered? Where, and when?")},
          {"surveillance", tr("Is an outbreak going on now?")},
          {"knox", tr("Do cases follow one another closely, in space and time?")},
          {"temporalquadrat", tr("Do they come in bursts over time?")},
          {"relativerisk", tr("How does the risk vary over the map?")},
          {"kde", tr("Where are they densest?")},
          {"dbscan", tr("Which of them belong together?")},
          {"hdbscan", tr("Which belong together, where the density varies?")},
          {"hotspots", tr("Which cells of a grid are hot spots (Gi*)?")},
          {"emerginghotspots", tr("Which hot spots are new, and which last?")},
          {"criticalscale", tr("At what distance should I look?")},
          {"ripley", tr("At which distances do they cluster?")},
          {"casecontrolk", tr("Do they cluster more than the controls?")},
          {"nearestneighbour", tr("Are neighbours closer than by chance?")},
          {"quadrat", tr("Do counts in a grid vary more than by chance?")},
          {"linearl", tr("Do clusters follow streams or roads?")},
          {"centrography", tr("Where is their centre, and how do they spread?")}}},
        {tr("Counts by area"),
         {{"rates", tr("Where is the risk high or low?")},
          {"echelonscan", tr("Is there a hotspot of any shape?")},
          {"circularscan", tr("Is there a compact hotspot?")},
          {"flexiblescan", tr("Is there a small hotspot of any shape?")},
          {"spacetimescan", tr("Was there an outbreak, and when?")},
          {"surveillance", tr("Is an outbreak going on now?")},
          {"hotspots", tr("Where are the hot and cold spots (Gi*, local Moran)?")},
          {"emerginghotspots", tr("Which hot spots are new, and which last?")},
          {"moran", tr("Are neighbours more alike than by chance?")},
          {"echelon", tr("Which peaks has the map, and how do they join?")},
          {"echelonseries", tr("Has the map grown simpler or more complex?")},
          {"neighbours", tr("Which areas are neighbours?")},
          {"preparecounts", tr("How many cases has each area?")}}},
        {tr("Points along streets or streams"),
         {{"networkkde", tr("Which stretches have the most?")},
          {"networkk", tr("Are they clustered along the lines?")}}},
        {tr("A surface, as a raster"), {{"echelonraster", tr("Which peaks has it, and how do they join?")}}},
        {tr("A list of cases in a CSV file or spreadsheet"),
         {{"importcases", tr("Put them on the map, to analyse next")}}},
        {tr("A SaTScan parameter file"), {{"runsatscan", tr("Which clusters does that study find?")}}}};
    return kinds;
}

} // namespace clusterscope
