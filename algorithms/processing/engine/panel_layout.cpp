#include "processing/engine/panel_layout.h"

namespace clusterscope {
namespace {

QString sectionId(Section section) {
    return QString::number(static_cast<int>(section));
}

bool isAboutTheData(Section section) {
    return section <= Section::MoreData;
}

} // namespace

QString holdingId(Holding holding) {
    return QStringList{"points", "areas", "pointsOnLines", "surface", "caseList", "parameterFile"}.at(
        static_cast<int>(holding));
}

QVariantList describeHoldings() {
    const auto holding = [](Holding kind, const QString& name, const QString& menu = "", const QString& icon = "") {
        return QVariantMap{{"id", holdingId(kind)}, {"name", name}, {"menu", menu}, {"icon", icon}};
    };
    return {holding(Holding::Points, tr("Cases as points"), tr("&Analyse Cases…"), "analysecases.svg"),
            holding(Holding::Areas, tr("Counts by area"), tr("Analyse &Counts by Area…"), "rates.svg"),
            holding(Holding::PointsOnLines, tr("Points along streets or streams")),
            holding(Holding::Surface, tr("A surface, as a raster")),
            holding(Holding::CaseList, tr("A list of cases in a CSV file or spreadsheet")),
            holding(Holding::ParameterFile, tr("A SaTScan parameter file"))};
}

QVariantList describeSections() {
    const auto section = [](Section kind, const QString& title, bool startsOpen = false) {
        return QVariantMap{
            {"id", sectionId(kind)}, {"title", title}, {"isData", isAboutTheData(kind)}, {"startsOpen", startsOpen}};
    };
    return {section(Section::Data, "", true),
            section(Section::TableColumns, tr("Columns of the tables")),
            section(Section::Network, tr("Network"), true),
            section(Section::Periods, tr("Periods"), true),
            section(Section::MoreData, tr("More about the data")),
            section(Section::Distances, tr("Distances"), true),
            section(Section::ClustersSought, tr("Clusters sought"), true),
            section(Section::ClusterLimits, tr("More limits on a cluster")),
            section(Section::Circles, tr("How circles grow")),
            section(Section::ClustersListed, tr("Clusters listed")),
            section(Section::Adjustments, tr("Allow for")),
            section(Section::Neighbours, tr("Neighbours")),
            section(Section::ReferenceRates, tr("Reference rates")),
            section(Section::Rates, tr("Rates")),
            section(Section::Chance, tr("Chance")),
            section(Section::MapAndReport, tr("Map and report")),
            section(Section::Method, tr("Method"))};
}

QVariantMap placeInPanel(const Parameter& parameter, const ParameterSchema& schema) {
    if (parameter.isOutput())
        return {{"isReport", schema.report() && schema.report().name() == parameter.name}};
    const bool isData = isAboutTheData(parameter.section);
    QVariantMap place{{"section", sectionId(parameter.section)},
                      {"label", parameter.panelLabel.isEmpty() ? parameter.label : parameter.panelLabel},
                      {"isData", isData || parameter.changesData},
                      {"isKept", isData && parameter.isKept},
                      {"isTable", parameter.holdsTable}};
    if (parameter.condition != Condition(true))
        place["condition"] = parameter.condition.tree();
    if (!parameter.unless.isEmpty())
        place["unless"] = parameter.unless;
    if (!parameter.columnsOf.isEmpty())
        place.insert({{"columnsOf", parameter.columnsOf}, {"severalColumns", parameter.takesSeveral}});
    return place;
}

} // namespace clusterscope
