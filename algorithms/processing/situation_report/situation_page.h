#pragma once

#include "processing/situation_report/situation.h"
#include "ui/report/report.h"

namespace clusterscope {

/// The parts of a situation report. Its arguments must outlive it.
class SituationPage {
public:
    /// `watched` is null where no signals were sought.
    SituationPage(const Situation& situation, const Signals* watched, PlacePrivacy privacy)
        : mSituation(situation), mWatched(watched), mPrivacy(std::move(privacy)) {}

    QStringList verdict() const;
    /// The one page that is handed over.
    Chart sheet(const QString& title, const QStringList& doubts, const Provenance& provenance) const;
    /// Adds the same in words and tables, and the method.
    void addTo(Report& report) const;

private:
    QStringList headlines() const;
    /// Names the area with most cases. It is empty if none may be named, or if the cases without an area could
    /// outnumber it.
    QString whereCasesAre() const;
    QString newlyAffectedText() const;
    QString noSignalText() const;
    Table areaTable() const;
    Table signalTable() const;

    const Situation& mSituation;
    const Signals* mWatched;
    PlacePrivacy mPrivacy;
};

} // namespace clusterscope
