#pragma once

#include "processing/shared/algorithm/about.h"
#include "processing/shared/algorithm/input.h"

#include <deque>

namespace clusterscope {

class Crs;
class RasterSource;
class Source;
/// What Parameters::extent() reads.
struct ExtentValue {};

/// The name of the layer or raster that an algorithm is about. Fields are of that layer unless another is given.
inline constexpr auto mainInputName = "INPUT";

/// The parameters that say which rows are cases. Any may be undeclared.
struct RowInputs {
    Input<QString> filter;
    Input<QString> countAll;
    Input<bool> rowIsCase;
};

/// The parameters that settle what a text file or a workbook leaves open, whichever input it is. Any may be undeclared.
struct TextFileInputs {
    Handle encoding;
    Handle mark;
    Handle dateOrder;
    Handle headerRow;
};

/// The parameters that make one area of several features of the main layer. Any may be undeclared.
struct AreaPartInputs {
    Handle rule;
    Handle withinFields;
    Handle idField;
};

/// Collects an algorithm's parameters and results, in the order of its dialog. The handles that it returns refer into
/// it.
class ParameterSchema {
public:
    ParameterSchema() = default;
    ParameterSchema(ParameterSchema&&) = default;
    ParameterSchema& operator=(ParameterSchema&&) = default;

    /// Points also takes polygons and lines, for their centroids; Areas is polygons or points. The main input is in
    /// Section::Data, and names the run unless a parameter with a rank under 10 does.
    Input<Source> layer(const QString& name, const QString& label, LayerKind kind);
    Input<RasterSource> raster(const QString& name, const QString& label);
    Input<int> band(const QString& name, const QString& label, const Handle& raster = {});
    /// The field may be of any type, because numbers are often stored as text.
    Input<QString> field(const QString& name, const QString& label, const Handle& layer = {});
    Input<QStringList> fields(const QString& name, const QString& label, const Handle& layer = {});
    /// It is read as its path. `filter` is as for a file dialog: "GAL files (*.gal)".
    Input<QString> file(const QString& name, const QString& label, const QString& filter = {});
    Input<double> number(const QString& name, const QString& label, const QVariant& byDefault = {});
    Input<int> integer(const QString& name, const QString& label, const QVariant& byDefault = {});
    /// A distance is in ground metres, and must be more than zero.
    Input<double> distance(const QString& name, const QString& label, const QVariant& byDefault = {});
    template <typename Enum>
    Input<Enum> choice(const QString& name, const QString& label, const QStringList& options, Enum byDefault = {}) {
        return Input<Enum>(add({.type = Parameter::Type::Choice,
                                .name = name,
                                .label = label,
                                .byDefault = static_cast<int>(byDefault),
                                .options = options}));
    }
    Input<bool> flag(const QString& name, const QString& label, bool byDefault);
    Input<QString> text(const QString& name, const QString& label, const QVariant& byDefault = {});
    Input<Crs> crs(const QString& name, const QString& label, const QVariant& byDefault = {});
    Input<ExtentValue> extent(const QString& name, const QString& label);

    /// Declares FILTER, for the first of these inputs that is given. The engine does so for a main layer that has none.
    void declareFilter(std::initializer_list<Handle> tables);
    /// Declares COUNT_ALL and ROW_IS_CASE. The engine does so for a main layer that suggests cases.
    void declareCaseRows(bool areAlwaysCases = false);

    Output layerOutput(const QString& name, const QString& label, LayerKind kind);
    Output rasterOutput(const QString& name, const QString& label);
    Output fileOutput(const QString& name, const QString& label, const QString& filter);
    Output folderOutput(const QString& name, const QString& label);
    /// REPORT and FIGURES, which Run::writeReport() writes. An algorithm without them makes data for others, and gives
    /// no answer.
    void reportOutput();
    void numberOutput(const QString& name, const QString& label);
    void textOutput(const QString& name, const QString& label);

    /// What a long run advises besides what its parameters do, as the end of "To be quicker, ...".
    void adviseToBeQuicker(const QString& advice) { mQuickerAdvice = advice; }
    Parameter& add(Parameter parameter);

    /// Each refers to nothing if the algorithm has none.
    Input<Source> mainLayer() const { return mMain ? Input<Source>(*mMain) : Input<Source>(); }
    Output report() const { return mReport; }
    const RowInputs& rows() const { return mRows; }
    Output figures() const { return mFigures; }
    const QString& quickerAdvice() const { return mQuickerAdvice; }
    const std::deque<Parameter>& parameters() const { return mParameters; }
    const std::vector<ResultValue>& results() const { return mResults; }
    /// For the engine and the command, which get names from outside. Null if there is none of that name.
    const Parameter* find(const QString& name) const;

    TextFileInputs textFiles;
    AreaPartInputs areaParts;

private:
    std::deque<Parameter> mParameters;
    std::vector<ResultValue> mResults;
    Parameter* mMain = nullptr;
    Output mReport;
    RowInputs mRows;
    Output mFigures;
    QString mQuickerAdvice;
};

} // namespace clusterscope
