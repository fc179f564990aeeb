#include "processing/shared/points/case_study.h"

#include "io/layers/points/case_labels.h"
#include "io/wording/counted_nouns.h"
#include "methods/shared/counts/area_counts.h"
#include "methods/shared/places/distinct_places.h"
#include "methods/shared/sorting/items_at.h"
#include "processing/shared/points/case_strata.h"
#include "processing/shared/points/point_maps.h"

#include <map>

namespace clusterscope {
namespace {

/// Whether every case has a control at its very place, and not because everyone is geocoded to a few places.
bool controlsRepeatCases(std::span<const Point> cases, std::span<const Point> controls) {
    const DistinctPlaces distinct(controls);
    return cases.size() >= 10 && 2 * distinct.places().size() > controls.size() &&
           std::ranges::all_of(cases,
                               [&](Point place) { return std::ranges::binary_search(distinct.places(), place); });
}

} // namespace

CaseStudy::CaseStudy(const Run& run, const CaseInputs& inputs, std::size_t atLeast, const CaseStudyOptions& options)
    : mRun(run), mInputs(inputs), mSource(inputs.people.riskSource(run)), mPoints(read(atLeast, options)) {
    if (mSource == RiskSource::Controls)
        mPopulation =
            std::make_shared<Population>(Population::ofLabelled(mPoints.points(), mControls, mPoints.area(), mStrata));
    if (run.has(mInputs.people.locationError) && (!hasPopulation() || !mPopulation->isSpread()))
        run.log().warn(
            tr("%1 was not applied: only a raster or polygons can be blurred.", mInputs.people.locationError.title()));
    if (inputs.simulation.isRobust(run))
        mGeocoding = options.shufflesTimes
                         ? readGeocodingOfCases(mPoints)
                         : readGeocoding(run, inputs.points, inputs.people, mPoints, mPopulation.get());
}

PointSet CaseStudy::read(std::size_t atLeast, const CaseStudyOptions& options) {
    PointSet::Request request = mInputs.points.request(mRun, atLeast);
    const bool isSpread = mSource == RiskSource::Raster || mSource == RiskSource::Polygons;
    if (isSpread && !request.area)
        request.area = mInputs.people.ground(mRun, mSource);
    if (hasPopulation() && !isSpread) {
        if (request.repeats.action != RepeatRule::Action::Keep)
            mRun.log().warn(
                tr("%1 was not applied, because chance repeats these places too.", mInputs.points.repeats.title()));
        request.repeats = {.harm = RepeatRule::Harm::None};
    }
    if (mSource == RiskSource::Polygons && options.countsWholePieces)
        request.repeats.harm = RepeatRule::Harm::Households;
    if (mInputs.simulation.isRobust(mRun))
        request.repeats.harm = RepeatRule::Harm::None;
    if (options.countsWholePieces && hasTooManyToList(request.repeats))
        request.weightField = mRun[mInputs.people.caseCounts];
    request.select = [this](PointSet& points) { select(points); };
    request.admit = [&](PointSet& points) {
        if (isSpread)
            admitAmongSpread(points, options);
        else if (mSource == RiskSource::Places)
            admitAtPlaces(points);
        else if (mSource == RiskSource::Controls)
            admitControls(points);
    };
    return mInputs.points.read(mRun, request, {mInputs.people.caseField, mInputs.people.caseCounts});
}

/// Whether the points count so many cases that they had better stay one point each, and nothing needs them singly.
bool CaseStudy::hasTooManyToList(const RepeatRule& repeats) const {
    constexpr double mostListed = 200'000;
    if (!mRun.has(mInputs.people.caseCounts) || mSource == RiskSource::Controls ||
        repeats.action != RepeatRule::Action::Keep || repeats.harm != RepeatRule::Harm::None)
        return false;
    double cases = 0;
    for (const double count : mRun.source().numbers(mRun[mInputs.people.caseCounts]))
        cases += std::fmax(count, 0);
    return cases > mostListed;
}

std::size_t CaseStudy::caseCount() const {
    return mPoints.weights().empty() ? mPoints.size() : static_cast<std::size_t>(totalOf(mPoints.weights()));
}

void CaseStudy::select(PointSet& points) {
    if (!mRun.has(mInputs.people.caseField) && !mRun.has(mInputs.people.caseCounts))
        return;
    CaseCounts counts;
    if (mRun.has(mInputs.people.caseField))
        counts = readCaseLabels(points, mRun[mInputs.people.caseField], mRun[mInputs.people.caseValue], mRun.log());
    if (mRun.has(mInputs.people.caseCounts)) {
        refuseBothWays(mRun, mInputs.people.caseField, mInputs.people.caseCounts);
        counts.cases = readHeadCounts(points.source(), points.rows(), mRun[mInputs.people.caseCounts], mRun.log());
    }
    if (mRun.has(mInputs.people.controlCounts))
        counts.controls =
            readHeadCounts(points.source(), points.rows(), mRun[mInputs.people.controlCounts], mRun.log());
    for (std::size_t i = 0; i < counts.controls.size(); ++i) {
        mControls.insert(mControls.end(), counts.controls[i], points.points()[i]);
        mControlRows.resize(mControls.size(), points.rows()[i]);
    }
    if (!points.weights().empty())
        std::ranges::replace_if(
            counts.cases, [](std::size_t count) { return count > 1; }, 1);
    points.multiply(counts.cases, mControls.empty() ? tr("no cases") : tr("no cases, but any controls were used"));
}

void CaseStudy::admitControls(PointSet& points) {
    if (mRun.has(mInputs.people.controls)) {
        const PointSet controls(mRun[mInputs.people.controls], points, mRun.log(), mRun.reading().part(0.9, 1));
        mControls.assign(controls.points().begin(), controls.points().end());
        mControlRows.assign(controls.rows().begin(), controls.rows().end());
        if (controlsRepeatCases(points.points(), mControls))
            mRun.log().doubt(tr("%1 has a point at the place of every case. If it includes the cases, they count twice "
                                "and clusters are hidden: give only those who are not cases.",
                                controls.source().title()));
        const Box spanned = boundsOf(mControls);
        const Box near = spanned.grown(spanned.width() + spanned.height());
        if (mControls.size() > 10 && std::ranges::none_of(points.points(), [&](Point at) { return near.contains(at); }))
            refuse(
                tr("%1 lies far from every case. Check that both cover the same place and that each has the right CRS.",
                   controls.source().title()));
    }
    if (mControls.empty())
        refuse(tr("%1 has no control in the study area. Check %2.", points.source().title(),
                  mInputs.people.controlCounts.title()));
    if (mRun.has(mInputs.people.strata))
        admitStrata(points);
    points.frameWith(mControls);
    mRun.log().read(trn("They are compared with %n control.", "They are compared with %n controls.", mControls.size()));
}

void CaseStudy::admitStrata(PointSet& points) {
    const StrataReader reader(mRun, mInputs.people);
    reader.doubtUnknown(points.rows(), mControlRows);
    std::vector<std::size_t> isKnown;
    for (const std::uint32_t stratum : reader.ofCases(points.rows()))
        isKnown.push_back(stratum != StrataReader::unknown);
    points.multiply(isKnown, tr("no stratum"));
    std::vector<std::uint32_t> known;
    for (std::uint32_t control = 0; const std::uint32_t stratum : reader.ofControls(mControlRows)) {
        if (stratum != StrataReader::unknown)
            known.push_back(control);
        ++control;
    }
    mControls = itemsAt(mControls, known);
    mControlRows = itemsAt(mControlRows, known);
    mStrata = {reader.ofCases(points.rows()), reader.ofControls(mControlRows)};
    reader.check(mStrata);
}

CaseStrata CaseStudy::strataFor(std::span<const Point> cases) const {
    if (mStrata.isEmpty())
        return {};
    // Cases at one place may be of different groups and strata, so they are sought in the least group that has them
    // all.
    const auto sorted = [](std::span<const Point> places) {
        std::vector<Point> copy(places.begin(), places.end());
        std::ranges::sort(copy);
        return copy;
    };
    const std::vector<Point> wanted = sorted(cases);
    std::span<const Point> places = mPoints.points();
    std::span<const std::uint32_t> rows = mPoints.rows();
    for (const PointGroup& group : mPoints.groups())
        if (group.points.size() >= cases.size() &&
            (std::ranges::equal(group.points, cases) ||
             (group.points.size() < places.size() && std::ranges::includes(sorted(group.points), wanted))))
            std::tie(places, rows) = std::tuple(std::span(group.points), std::span(group.rows));
    std::multimap<Point, std::uint32_t> strataAt;
    for (std::size_t i = 0; i < places.size(); ++i)
        strataAt.emplace(places[i],
                         mStrata.ofCases[std::ranges::lower_bound(mPoints.rows(), rows[i]) - mPoints.rows().begin()]);
    CaseStrata strata{.ofControls = mStrata.ofControls};
    for (const Point place : cases) {
        const auto found = strataAt.lower_bound(place);
        if (found == strataAt.end() || found->first != place)
            throw std::logic_error("Strata were asked for a place that is no case's.");
        strata.ofCases.push_back(strataAt.extract(found).mapped());
    }
    return strata;
}

void CaseStudy::dropUninhabited(PointSet& points, std::span<const std::size_t> isInhabited) const {
    const auto first = std::ranges::find(isInhabited, 0);
    const auto count = static_cast<std::size_t>(std::count(first, isInhabited.end(), 0));
    if (count == 0)
        return;
    if (count == points.size())
        refuse(tr("%1 has no case where anyone lives. Check that the population covers the same place, and that each "
                  "has the right CRS.",
                  points.source().title()));
    double lost = 0;
    for (std::size_t index = 0; index < points.weights().size(); ++index)
        lost += isInhabited[index] == 0 ? points.weights()[index] : 0;
    mRun.log().doubt(trn("%1 lies where the population has nobody. Left out %n such case (%2 of all): check their "
                         "places and the population there.",
                         "%1 lies where the population has nobody. Left out %n such cases (%2 of all): check their "
                         "places and the population there.",
                         lost > 0 ? static_cast<std::size_t>(lost) : count,
                         points.source().where(points.rows()[first - isInhabited.begin()]),
                         lost > 0 ? percentText(lost / totalOf(points.weights())) : points.shareOfRead(count)));
    points.multiply(isInhabited, tr("where nobody lives"));
}

void CaseStudy::admitAtPlaces(PointSet& points) {
    const PointSet places(mRun[mInputs.people.areas], points, mRun.log(), mRun.reading().part(0.9, 1));
    points.frameWith(places.points());
    const Region& area = points.area();
    const std::vector<double> people = peopleAt(places, mInputs.people.fieldOfPeople(mRun), mRun.log());
    mPopulation = std::make_shared<Population>(Population::atPlaces(places.points(), people, area));
    mRun.log().read(trn("The population is %1 at %n place.", "The population is %1 at %n places.", mPopulation->size(),
                        peopleText(std::round(mPopulation->total()))));

    // Chance puts cases at these places alone, so the real ones must be there too.
    const Population all = Population::atPlaces(places.points(), {}, area);
    std::vector<Point> nearest;
    std::vector<std::size_t> isInhabited;
    std::vector<double> moves;
    for (const std::uint32_t place : all.piecesAt(points.points(), area, mRun.reading().part(1, 1))) {
        const double move = distance(points.points()[nearest.size()], all.centres()[place]);
        if (move > 1e-4 * std::sqrt(area.area()))
            moves.push_back(move);
        isInhabited.push_back(
            std::ranges::binary_search(mPopulation->centres(), nearest.emplace_back(all.centres()[place])));
    }
    if (!moves.empty())
        mRun.log().doubt(trn("Moved %n case to the nearest place of the population, by up to %1. That may be another "
                             "district's: polygons or a raster suit cases with addresses of their own.",
                             "Moved %n cases to the nearest place of the population, by up to %1. That may be another "
                             "district's: polygons or a raster suit cases with addresses of their own.",
                             moves.size(), planeLengthText(points.plane(), std::ranges::max(moves))));
    points.moveTo(std::move(nearest));
    dropUninhabited(points, isInhabited);
}

void CaseStudy::admitAmongSpread(PointSet& points, const CaseStudyOptions& options) {
    const bool hasStudyArea = mInputs.points.hasStudyArea(mRun);
    const Region& area = points.area();
    PopulationSite site{points.plane(), area, hasStudyArea};
    if (options.countsWholePieces && !mRun.has(mInputs.people.locationError))
        site.casesCountedInZones = points.points();
    mPopulation = std::make_shared<Population>(mInputs.people.readSpread(mRun, mSource, site));
    const double total = mPopulation->total();
    const QString people = peopleText(std::round(total));
    mRun.log().read(
        mSource == RiskSource::Raster
            ? trn("The population is %1 in %n cell.", "The population is %1 in %n cells.", mPopulation->size(), people)
            : trn("The population is %1 in %n polygon.", "The population is %1 in %n polygons.", mPopulation->size(),
                  people));
    if (total < std::max(static_cast<double>(points.size()), totalOf(points.weights())))
        mRun.log().warn(tr("There are more cases than people. Only the population's proportions matter, but check that "
                           "it holds counts."));
    std::vector<std::size_t> isInhabited;
    for (const std::uint32_t piece : mPopulation->piecesAt(points.points(), area, mRun.reading().part(1, 1)))
        isInhabited.push_back(piece != Population::noPiece);
    dropUninhabited(points, isInhabited);

    // The robust test leaves those people out, unless the study area says that they belong.
    if (mInputs.simulation.isRobust(mRun) && !hasStudyArea)
        return;
    const Box spanned = boundsOf(points.points()).grown(mPopulation->pieceWidth());
    double beyond = 0;
    for (std::size_t piece = 0; piece < mPopulation->size(); ++piece)
        beyond += spanned.contains(mPopulation->centres()[piece]) ? 0 : mPopulation->people()[piece] / total;
    // By chance the box of n cases leaves out a share of about 4 / n.
    if (beyond > 0.1 + 12.0 / static_cast<double>(points.size()))
        mRun.log().doubt(tr("%1 of the people live beyond the outermost cases. If no cases were collected there, give "
                            "the area where they were as the study area.",
                            percentText(beyond)));
}

std::shared_ptr<const Population> CaseStudy::populationFor(std::span<const Point> cases) const {
    if (mSource != RiskSource::Controls || std::ranges::equal(cases, mPoints.points()))
        return mPopulation;
    return std::make_shared<Population>(Population::ofLabelled(cases, mControls, mPoints.area(), strataFor(cases)));
}

std::vector<std::uint32_t> CaseStudy::counted(std::span<const Point> cases, std::span<const double> times) const {
    return mGeocoding.value_or(Geocoding{.countsOnce = false}).counted(cases, times);
}

std::shared_ptr<const Population> CaseStudy::robustPopulationFor(std::span<const Point> counted) const {
    return mGeocoding && mGeocoding->population ? mGeocoding->population : populationFor(counted);
}

QString CaseStudy::addressesText() const {
    return mGeocoding ? clusterscope::addressesText(mPoints, *mGeocoding) : QString();
}

QString CaseStudy::chanceName() const {
    if (!hasPopulation())
        return tr("an even spread");
    return mSource == RiskSource::Controls ? tr("the controls") : tr("the population");
}

QString CaseStudy::shuffledLabelsText(double cases, double everyone) const {
    if (!mStrata.isEmpty())
        return tr("This allows for %1: chance here is that each case might have been any of the cases and controls "
                  "with the same values.",
                  strataFieldsText(mRun, mInputs.people));
    return tr("Chance here is that any %1 of the %2 cases and controls might have been the cases.", numberText(cases),
              numberText(everyone));
}

QString CaseStudy::chanceText() const {
    if (!hasPopulation())
        return tr(
            "Chance here is an even spread over the study area. People do not live evenly, so cases of any disease "
            "cluster in this sense: to ask about risk, give a population or controls.");
    if (mSource == RiskSource::Controls)
        return shuffledLabelsText(static_cast<double>(mPoints.size()), mPopulation->total());
    return tr("Chance here is that everyone in the population has the same risk.");
}

QString CaseStudy::chanceCaveat() const {
    if (mSource == RiskSource::Places)
        return chanceText() + ' ' + tr("It is known only place by place, so nothing finer can show.");
    if (mSource != RiskSource::Raster && mSource != RiskSource::Polygons)
        return chanceText();
    const QString width = roughLengthText(mPoints.plane(), mPopulation->pieceWidth());
    return chanceText() + ' ' +
           (mSource == RiskSource::Raster ? tr("It is known only by cells, typically %1 across.", width)
                                          : tr("It is known only by polygons, typically %1 across.", width)) +
           ' ' +
           tr("People cluster within those too, so clustering at shorter distances may be only villages or streets.");
}

QString withChanceNote(const QString& caption, const CaseStudy& study) {
    return study.hasPopulation()
               ? caption
               : caption + ' ' + tr("People do not live evenly, so more points may only mean more people.");
}

} // namespace clusterscope
