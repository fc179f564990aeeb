#include "processing/shared/points/case_study.h"

#include "io/layers/case_labels.h"
#include "methods/shared/geometry/distinct_places.h"
#include "processing/shared/points/point_maps.h"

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

CaseStudy::CaseStudy(const Run& run, std::size_t atLeast, Detail detail)
    : mRun(run), mSource(riskSourceOf(run)), mPoints(read(atLeast, detail)) {
    if (mSource == RiskSource::Controls)
        mPopulation = std::make_shared<Population>(Population::ofLabelled(mPoints.points(), mControls, mPoints.area()));
    if (run.has("LOCATION_ERROR") && (!hasPopulation() || !mPopulation->isSpread()))
        run.log().warn(run.title("LOCATION_ERROR"), " was not applied: only a raster or polygons can be blurred.");
    // Clusters in space and time are tested by shuffling the times.
    if (run.isRobust())
        mGeocoding = readGeocoding(run, mPoints, mPopulation.get(), !run.has("EPS_TIME"));
}

PointSet CaseStudy::read(std::size_t atLeast, Detail detail) {
    PointSet::Request request = mRun.pointRequest(atLeast);
    const bool isSpread = mSource == RiskSource::Raster || mSource == RiskSource::Polygons;
    if (isSpread && !request.area)
        request.area = groundOfPopulation(mRun, mSource);
    if (hasPopulation() && !isSpread) {
        if (request.repeats.action != RepeatRule::Action::Keep)
            mRun.log().warn(mRun.title("REPEATS"), " was not applied, because chance repeats these places too.");
        request.repeats = {.harm = RepeatRule::Harm::None};
    }
    if (mSource == RiskSource::Polygons && detail == Detail::Pieces)
        request.repeats.harm = RepeatRule::Harm::Households;
    if (mRun.isRobust())
        request.repeats.harm = RepeatRule::Harm::None;
    request.select = [this](PointSet& points) { select(points); };
    request.admit = [&](PointSet& points) {
        if (isSpread)
            admitAmongSpread(points);
        else if (mSource == RiskSource::Places)
            admitAtPlaces(points);
        else if (mSource == RiskSource::Controls)
            admitControls(points);
    };
    return mRun.points(request);
}

void CaseStudy::select(PointSet& points) {
    if (!mRun.has("CASE_FIELD") && !mRun.has("CASES"))
        return;
    CaseCounts counts;
    if (mRun.has("CASE_FIELD"))
        counts = readCaseLabels(points, mRun.text("CASE_FIELD"), mRun.text("CASE_VALUE"), mRun.log());
    if (mRun.has("CASES")) {
        if (mRun.has("CASE_FIELD"))
            refuse("Give either ", mRun.title("CASE_FIELD"), " or ", mRun.title("CASES"), ", not both.");
        counts.cases = readHeadCounts(points.source(), points.rows(), mRun.text("CASES"), mRun.log());
    }
    if (mRun.has("CONTROLS"))
        counts.controls = readHeadCounts(points.source(), points.rows(), mRun.text("CONTROLS"), mRun.log());
    for (std::size_t i = 0; i < counts.controls.size(); ++i) {
        mControls.insert(mControls.end(), counts.controls[i], points.points()[i]);
        mControlRows.resize(mControls.size(), points.rows()[i]);
    }
    points.multiply(counts.cases);
}

void CaseStudy::admitControls(PointSet& points) {
    if (mRun.has("CONTROL_POINTS")) {
        const PointSet controls(mRun.source("CONTROL_POINTS"), points, mRun.log(), mRun.reading().part(0.9, 1));
        mControls.assign(controls.points().begin(), controls.points().end());
        mControlRows.assign(controls.rows().begin(), controls.rows().end());
        if (controlsRepeatCases(points.points(), mControls))
            mRun.log().doubt(controls.source().title(),
                             " has a point at the place of every case. If it includes the cases, they count twice and "
                             "clusters are hidden: give only those who are not cases.");
        const Box spanned = boundsOf(mControls);
        const Box near = spanned.grown(spanned.width() + spanned.height());
        if (mControls.size() > 10 && std::ranges::none_of(points.points(), [&](Point at) { return near.contains(at); }))
            refuse(controls.source().title(),
                   " lies far from every case. Check that both cover the same place and that "
                   "each has the right CRS.");
    }
    if (mControls.empty())
        refuse(points.source().title(), " has no control in the study area. Check ", mRun.title("CONTROLS"), ".");
    points.frameWith(mControls);
    mRun.log().read("They are compared with ", countText(mControls.size(), "control"), ".");
}

void CaseStudy::dropUninhabited(PointSet& points, std::span<const std::size_t> isInhabited) const {
    const auto first = std::ranges::find(isInhabited, 0);
    const auto count = static_cast<std::size_t>(std::count(first, isInhabited.end(), 0));
    if (count == 0)
        return;
    if (count == points.size())
        refuse(points.source().title(), " has no case where anyone lives. Check that the population covers the same "
                                        "place, and that each has the right CRS.");
    mRun.log().doubt(points.source().where(points.rows()[first - isInhabited.begin()]),
                     " lies where the population has nobody. Left out ", countText(count, "such case"),
                     points.shareOfRead(count), ": check their places and the population there.");
    points.multiply(isInhabited);
}

void CaseStudy::admitAtPlaces(PointSet& points) {
    const PointSet places(mRun.source("POPULATION_AREAS"), points, mRun.log(), mRun.reading().part(0.9, 1));
    points.frameWith(places.points());
    const Region& area = points.area();
    const std::vector<double> people = peopleAt(places, populationField(mRun), mRun.log());
    mPopulation = std::make_shared<Population>(Population::atPlaces(places.points(), people, area));
    mRun.log().read("The population is ", countText(std::round(mPopulation->total()), "person", "people"), " at ",
                    countText(mPopulation->size(), "place"), ".");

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
        mRun.log().doubt(
            "Moved ", countText(moves.size(), "case"), " to the nearest place of the population, by up to ",
            planeLengthText(points.plane(), std::ranges::max(moves)),
            ". That may be another district's: polygons or a raster suit cases with addresses of their own.");
    points.moveTo(std::move(nearest));
    dropUninhabited(points, isInhabited);
}

void CaseStudy::admitAmongSpread(PointSet& points) {
    const Region& area = points.area();
    mPopulation = std::make_shared<Population>(readSpreadPopulation(mRun, mSource, points.plane(), area));
    const double total = mPopulation->total();
    mRun.log().read("The population is ", countText(std::round(total), "person", "people"), " in ",
                    countText(mPopulation->size(), mSource == RiskSource::Raster ? "cell" : "polygon"), ".");
    if (total < static_cast<double>(points.size()))
        mRun.log().warn("There are more cases than people. Only the population's proportions matter, but check that it "
                        "holds counts.");
    std::vector<std::size_t> isInhabited;
    for (const std::uint32_t piece : mPopulation->piecesAt(points.points(), area, mRun.reading().part(1, 1)))
        isInhabited.push_back(piece != Population::noPiece);
    dropUninhabited(points, isInhabited);

    // The robust test leaves those people out, unless the study area says that they belong.
    if (mRun.isRobust() && !mRun.has("AREA") && !mRun.has("EXTENT"))
        return;
    const Box spanned = boundsOf(points.points()).grown(mPopulation->pieceWidth());
    double beyond = 0;
    for (std::size_t piece = 0; piece < mPopulation->size(); ++piece)
        beyond += spanned.contains(mPopulation->centres()[piece]) ? 0 : mPopulation->people()[piece] / total;
    // By chance the box of n cases leaves out a share of about 4 / n.
    if (beyond > 0.1 + 12.0 / static_cast<double>(points.size()))
        mRun.log().doubt(percentText(beyond), " of the people live beyond the outermost cases. If no cases were "
                                              "collected there, give the area where they were as the study area.");
}

std::shared_ptr<const Population> CaseStudy::populationFor(std::span<const Point> cases) const {
    if (mSource != RiskSource::Controls || std::ranges::equal(cases, mPoints.points()))
        return mPopulation;
    return std::make_shared<Population>(Population::ofLabelled(cases, mControls, mPoints.area()));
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

QString CaseStudy::chanceText() const {
    if (!hasPopulation())
        return tr(
            "Chance here is an even spread over the study area. People do not live evenly, so cases of any disease "
            "cluster in this sense: to ask about risk, give a population or controls.");
    if (mSource == RiskSource::Controls)
        return tr("Chance here is that any %1 of the %2 cases and controls might have been the cases.")
            .arg(numberText(mPoints.size()), numberText(mPopulation->total()));
    return tr("Chance here is that everyone in the population has the same risk.");
}

QString CaseStudy::chanceCaveat() const {
    if (mSource == RiskSource::Places)
        return chanceText() + tr(" It is known only place by place, so nothing finer can show.");
    if (mSource != RiskSource::Raster && mSource != RiskSource::Polygons)
        return chanceText();
    return chanceText() + tr(" It is known only by %1, typically %2 across. People cluster within those too, so "
                             "clustering at shorter distances may be only villages or streets.")
                              .arg(mSource == RiskSource::Raster ? tr("cells") : tr("polygons"),
                                   roughLengthText(mPoints.plane(), mPopulation->pieceWidth()));
}

} // namespace clusterscope
