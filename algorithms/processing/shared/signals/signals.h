#pragma once

#include "methods/surveillance/surveillance.h"
#include "processing/shared/scan/scan_answer.h"

#include <deque>

/// What is going on now, for each disease by itself and against what the last run found.
namespace clusterscope {

/// The scan of one disease, or of all the cases.
struct WatchedGroup {
    /// It is empty for all the cases.
    QString name;
    /// This is what was scanned in the end.
    ScanStudy study;
    Watch watch;
    /// A sentence on the addresses that have had several cases of late, if any.
    QString addresses;
    std::unique_ptr<ScanAnswer> answer;
};

/// A cluster of this run.
struct Signal {
    /// A candidate is too weak to be a signal.
    enum class Status { New, Continuing, Candidate };

    const ScanAnswer& answer() const { return *group->answer; }
    const ScanCluster& cluster() const { return group->watch.result.clusters[index]; }
    bool isMapped() const { return index < answer().mapped.size(); }

    const WatchedGroup* group = nullptr;
    /// Its place among the clusters of its group.
    std::size_t index = 0;
    Status status = Status::New;
    std::size_t number = 0;
};

/// A signal of the last run.
struct FormerSignal {
    /// Its row in that run's layer.
    std::size_t row = 0;
    std::size_t number = 0;
    QString group;
    double cases = 0;
    /// It is invalid where the periods were labels.
    QDate end;
    /// This is in working coordinates.
    MultiPolygon shape;
    /// The rows of today's map that lie in it, in ascending order.
    std::vector<std::uint32_t> mapRows;
};

struct WatchRules {
    /// The recurrence interval of a signal, in days.
    double recurrence = 365;
    /// The longest cluster, in periods. It is at most half of them.
    std::size_t longest = 0;
    /// The last run's layer of signals, or null.
    const Source* previous = nullptr;
    /// See watchForOutbreaks().
    bool seeksGaps = true;
    /// The field of the main layer that tells the diseases apart, if there is one.
    QString groupField;
};

/// The longest cluster that is usually sought, in periods of that many days.
int usualLongestSignal(double daysInPeriod);

/// Declares PREVIOUS.
Input<Source> declarePreviousSignals(ParameterSchema& schema);

class Signals {
public:
    /// The study has a repetition. If it `isGrouped`, each part of its counts is scanned by itself.
    Signals(Run& run, const ScanOutputs& outputs, ScanStudy study, bool isGrouped, const WatchRules& rules);
    Signals(const Signals&) = delete;
    Signals& operator=(const Signals&) = delete;

    const WatchRules& rules() const { return mRules; }
    bool isGrouped() const { return mWhole.has_value(); }
    /// The study of all the groups together.
    const ScanStudy& study() const { return mWhole ? *mWhole : mGroups.front().study; }
    /// A group without cases is not among them. There is at least one.
    const std::deque<WatchedGroup>& groups() const { return mGroups; }
    /// The signals from the strongest, and then the candidates likewise.
    std::span<const Signal> all() const { return mAll; }
    std::span<const Signal> current() const { return all().first(mCurrent); }
    /// The last run's signals that none of this run continues.
    std::span<const FormerSignal> ended() const { return mEnded; }
    /// The highest number that a signal has had so far.
    std::size_t lastNumber() const { return mLastNumber; }
    QDate lastDay() const { return study().data.periods.back().days.second; }

private:
    void watch(Run& run, const ScanOutputs& outputs, const QString& name, ScanStudy given, const Progress& progress);
    void rank();
    void number(std::vector<FormerSignal> former);

    WatchRules mRules;
    std::optional<ScanStudy> mWhole;
    std::deque<WatchedGroup> mGroups;
    std::vector<Signal> mAll;
    std::size_t mCurrent = 0;
    std::vector<FormerSignal> mEnded;
    std::size_t mLastNumber = 0;
};

} // namespace clusterscope
