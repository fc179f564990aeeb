#pragma once

#include "io/output/features.h"
#include "io/output/raster_writer.h"
#include "processing/shared/algorithm/forecast.h"
#include "processing/shared/algorithm/run_record.h"
#include "ui/report/report.h"
#include "ui/styles/style.h"

class QDir;

namespace clusterscope {

class HeldOutputs;
class Outputs;

/// One run of an algorithm: its parameters, its log and progress, and its results.
/// Every write does nothing if its output was not asked for, and nothing is in place until the run has succeeded.
class Run : public Parameters {
public:
    /// The `subject` goes in its title: see subjectOf().
    Run(const Parameters& parameters, const About& about, const QString& subject, Outputs& outputs, Log& log,
        Progress progress);

    Log& log() const { return mLog; }
    /// A run for reading the input with another log, and with some values changed. It must not write.
    Run aside(Log& log, const QVariantMap& changes = {}) const;
    /// The ledger of the cases. If no reader has opened one, it is that of the main layer, with every row counted.
    Ledger& mainLedger() const;
    /// Those of all the tables that were read.
    const std::deque<Ledger>& ledgers() const;
    /// The stretches of the progress bar for reading, for the method, and for writing.
    Progress reading() const { return mProgress.part(0, methodStart); }
    Progress progress() const;
    Progress writing() const { return mProgress.part(methodEnd, 1); }

    /// From now on, asking for the method's progress() throws Stopped. An algorithm without a report only reads, and
    /// is not stopped.
    void stopBeforeMethod() { mStopsBeforeMethod = static_cast<bool>(schema().report()); }
    struct Stopped : std::exception {};

    /// Whether an output was asked for. Ask before work that only it needs.
    bool wants(const Output& output) const;
    /// Whether the report or its figures were.
    bool wantsReport() const { return wants(schema().report()) || wants(schema().figures()); }
    /// Take `features` from tableOf(), layerOf() or inputWith().
    void write(const Output& output, const Features& features, const VectorStyle& style = {});
    void write(const Output& output, const RasterContent& raster, const RasterStyle& style);
    void writeChart(const Output& output, const Chart& chart);
    void writeText(const Output& output, const QString& text);
    /// `write` makes files in the folder that it is given. `earlier` names the files of earlier runs in the output's
    /// folder, which go when this run's are published.
    void writeInFolder(const Output& output, const std::function<void(const QDir&)>& write,
                       const std::function<QStringList(const QDir&)>& earlier = {});
    /// Refuses an output that would overwrite one of these files, which were read besides the parameters.
    void protect(const QStringList& paths);
    /// The same for files that were not read.
    void spare(const QStringList& paths) const;
    /// Says, before the method runs, which files a folder output will get. Refuses one that is an input or an output.
    void announceFiles(const Output& output, const QStringList& names) const;
    /// Writes the report and its figures. `fill` adds the answer and the method. The title, the findings so far, the
    /// settings and the provenance are added for it.
    void writeReport(const std::function<void(Report&)>& fill);
    /// A report puts its verdict in the log. This does so, with the doubts, where none was asked for.
    void logVerdict(const QStringList& verdict);

    /// A numeric or text output. NaN and nullInteger become NULL.
    template <typename Value>
    void result(const QString& name, const Value& value) {
        mResults[name] = Table().addRow({{name, value}}).column(name).at(0);
    }

    /// Makes each entry the output of its name in capitals.
    void results(const Row& headline);

    /// Hands over the outputs, and returns the "results" and the "layers" of docs/engine.md.
    QVariantMap finish(HeldOutputs& held);
    /// Complete once the run has finished.
    const RunRecord& record() const { return mRecord; }

private:
    /// The id that a layer has in QGIS, if any.
    QString layerIdOf(const Parameter& parameter) const;

    const About& mAbout;
    Outputs& mOutputs;
    Log& mLog;
    Progress mProgress;
    QVariantMap mResults;
    /// What a provider needs to load each layer, by the name of its output.
    QMap<QString, QVariantMap> mLayers;
    RunRecord mRecord;
    QStringList mOtherFiles;
    bool mStopsBeforeMethod = false;
};

} // namespace clusterscope
