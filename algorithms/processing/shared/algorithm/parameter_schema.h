#pragma once

#include "processing/shared/algorithm/about.h"
#include "processing/shared/algorithm/parameter.h"

#include <deque>

namespace clusterscope {

/// A parameter just declared, for saying more about it: schema.distance(...).optional().advanced().help(...).
class Declared {
public:
    explicit Declared(Parameter& parameter) : mParameter(&parameter) {}

    /// An optional output is still created by default.
    Declared& optional();
    /// An optional output that is made only on request.
    Declared& extra();
    /// Optional for QGIS, but needed unless something else is given. The label says so: "or a table of cases".
    Declared& unless(const QString& otherwise);
    /// Where a dialog starts. Scripts and saved models keep the default.
    Declared& inDialogs(const QVariant& value);
    Declared& advanced();
    Declared& help(const QString& text);
    /// Bounds of a number, themselves allowed. On a distance, atLeast(0) allows zero.
    Declared& atLeast(double least);
    Declared& between(double least, double most);
    /// A number that must be more than zero.
    Declared& positive();
    /// A layer or file that readTableParameter() reads, past titles and in its own encoding.
    Declared& holdsTable();

private:
    Parameter* mParameter;
};

/// Collects an algorithm's parameters and outputs, in the order of its dialog.
class ParameterSchema {
public:
    /// Points also takes polygons and lines, for their centroids; Areas is polygons or points.
    Declared layer(const QString& name, const QString& label, LayerKind kind);
    Declared raster(const QString& name, const QString& label);
    Declared band(const QString& name, const QString& label, const QString& parent = "INPUT");
    /// Of any type, because numbers are often stored as text.
    Declared field(const QString& name, const QString& label, const QString& parent = "INPUT");
    Declared fields(const QString& name, const QString& label, const QString& parent = "INPUT");
    /// `filter` is as for a file dialog: "GAL files (*.gal)".
    Declared file(const QString& name, const QString& label, const QString& filter = {});
    Declared number(const QString& name, const QString& label, const QVariant& byDefault = {});
    Declared integer(const QString& name, const QString& label, const QVariant& byDefault = {});
    /// In ground metres, and more than zero.
    Declared distance(const QString& name, const QString& label, const QVariant& byDefault = {});
    Declared choice(const QString& name, const QString& label, const QStringList& options, int byDefault = 0);
    Declared flag(const QString& name, const QString& label, bool byDefault);
    Declared text(const QString& name, const QString& label, const QVariant& byDefault = {});
    Declared crs(const QString& name, const QString& label, const QVariant& byDefault = {});
    Declared add(Parameter parameter);

    /// AREA and EXTENT; WEIGHT_FIELD; GROUP_FIELD. Run::points() reads them all. This returns AREA.
    Declared studyArea();
    /// REPEATS, SCATTER_RADIUS and SCATTER_AREAS. Declare SEED too.
    void repeats();
    /// MAX_DISTANCE, which it returns, and STEPS, of a K function.
    Declared distanceSteps();
    /// DATE_ORDER.
    void dateOrder();
    void weights();
    Declared groups();
    /// NAME_FIELD, and ID_FIELD, which it returns.
    Declared areaNames();
    /// SIMULATIONS, SEED and ALPHA, read by Run::simulation(). Returns the first.
    Declared simulation(int count = 999);
    /// ROBUST, read by Run::isRobust().
    Declared robust();
    /// The same without ALPHA.
    Declared replicates(int count = 999);
    void seed();

    Declared layerOutput(const QString& name, const QString& label, LayerKind kind);
    Declared rasterOutput(const QString& name, const QString& label);
    Declared fileOutput(const QString& name, const QString& label, const QString& filter);
    Declared folderOutput(const QString& name, const QString& label);
    /// SUMMARY, the table with a row for each group.
    void summaryOutput();
    /// REPORT.
    void reportOutput();
    /// SHOW_POINTS and REPORT, for a report that could show where cases are.
    void reportOutputWithPlaces();
    /// SHOW_POINTS alone.
    void showPoints();
    void numberOutput(const QString& name, const QString& label);
    void textOutput(const QString& name, const QString& label);

    const std::deque<Parameter>& parameters() const { return mParameters; }
    const std::vector<ResultValue>& results() const { return mResults; }
    /// Null if there is none of that name.
    const Parameter* find(const QString& name) const;

private:
    std::deque<Parameter> mParameters;
    std::vector<ResultValue> mResults;
};

} // namespace clusterscope
