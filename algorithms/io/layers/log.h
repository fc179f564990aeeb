#pragma once

#include "io/table/ledger.h"
#include "io/wording/messages.h"

#include <QStringList>

#include <deque>
#include <functional>
#include <memory>
#include <vector>

namespace clusterscope {

class PlaceReview;

/// What a run tells the user on the way. All but info() are findings, which are kept for the report, each once. Not for
/// use from parallel loops.
class Log {
public:
    /// It hears each line at once, and may be null.
    using Listener = std::function<void(const QString& text, bool isWarning)>;
    explicit Log(Listener listener) : mListener(std::move(listener)) {}

    void info(const QString& text);
    void read(const QString& text) { add(Finding::reading(text)); }
    /// What was analysed in the end: the reading that the data check begins with.
    void summarise(const QString& text);
    void warn(const QString& text) { add(text); }
    void doubt(const QString& text) { add(Finding::doubt(text)); }
    void add(const Finding& given);
    /// Gives a parser a way to add its findings. The log must outlive it.
    Notify notify() { return std::bind_front(&Log::add, this); }

    const std::vector<Finding>& findings() const { return mFindings; }
    /// The texts of the warnings and the doubts.
    QStringList warnings() const;
    QStringList doubts() const;

    /// Keeps a ledger for the report. The reference stays valid, so that later steps can leave out more rows.
    Ledger& keep(Ledger ledger) { return mLedgers.emplace_back(std::move(ledger)); }
    /// That of the cases, which is kept first. Null if there is none.
    Ledger* mainLedger() { return mLedgers.empty() ? nullptr : &mLedgers.front(); }
    const std::deque<Ledger>& ledgers() const { return mLedgers; }
    /// A table that a reader made on the way, such as the effects of covariates. The report has it among its results.
    struct Exhibit {
        QString heading;
        Table table;
        QString caption;
    };
    void keep(Exhibit exhibit) { mExhibits.push_back(std::move(exhibit)); }
    const std::vector<Exhibit>& exhibits() const { return mExhibits; }

    /// The place names that match no area, for the guided panel. Null unless a table was joined.
    void keep(std::shared_ptr<const PlaceReview> review) { mReview = std::move(review); }
    const PlaceReview* review() const { return mReview.get(); }

private:
    Listener mListener;
    std::vector<Finding> mFindings;
    std::deque<Ledger> mLedgers;
    std::vector<Exhibit> mExhibits;
    std::shared_ptr<const PlaceReview> mReview;
};

} // namespace clusterscope
