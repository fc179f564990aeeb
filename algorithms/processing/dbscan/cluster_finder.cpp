#include "processing/dbscan/cluster_finder.h"

#include "methods/shared/sorting/items_at.h"

namespace clusterscope {

ClusterFinder::ClusterFinder(const Run& run, const DbscanInputs& inputs, const CaseStudy& study)
    : mRun(run), mInputs(inputs), mStudy(study),
      mSimulation(run.has(inputs.times.field) ? study.inputs().simulation.readChecked(run)
                                              : clusterSimulation(run, study)) {
    const PointSet& points = study.points();
    if (!run.has(inputs.eps))
        mAutomatic.emplace(points, run[study.inputs().simulation.seed], run[inputs.levelOffset]);
    if (run.has(inputs.times.field) != run.has(inputs.epsTime))
        refuse(tr("Clusters in space and time need both %1 and %2. Give both, or neither.", inputs.times.field.title(),
                  inputs.epsTime.title()));
    if (run.has(inputs.times.field))
        mTimes.emplace(run, inputs.times, points.rows(), tr("Such cases count as noise."));
    if (mTimes && study.hasPopulation())
        run.log().warn(tr(
            "With a time, chance shuffles the times among the cases, so the people at risk play no part in the test."));
}

DbscanAnswer ClusterFinder::ofAll(const Progress& progress) const {
    const PointSet& all = mStudy.points();
    return mAutomatic ? find(all.points(), all.rows(), mAutomatic->ofAll(mRun, all, progress.part(0, 0.1)), progress)
                      : of(all.points(), all.rows(), progress);
}

DbscanAnswer ClusterFinder::of(std::span<const Point> points, std::span<const std::uint32_t> rows,
                               const Progress& progress) const {
    return find(points, rows, distanceFor(points, progress.part(0, 0.1)), progress);
}

ChosenDistance ClusterFinder::distanceFor(std::span<const Point> points, const Progress& progress) const {
    return mAutomatic ? mAutomatic->of(points, progress)
                      : ChosenDistance{mRun[mInputs.eps].value_or(0), tr("as given")};
}

DbscanAnswer ClusterFinder::find(std::span<const Point> points, std::span<const std::uint32_t> rows, ChosenDistance eps,
                                 const Progress& progress) const {
    DbscanAnswer found = findOnce(points, rows, std::move(eps), mStudy.populationFor(points), DistrictRisks::Equal,
                                  progress.part(0, 0.8));
    addRobustTest(found, mStudy, points, mTimes ? mTimes->of(rows).values : std::vector<double>(),
                  [&](std::span<const std::uint32_t> counted) -> ClusterAnswer {
                      const std::vector<Point> places = itemsAt(points, counted);
                      return findOnce(places, itemsAt(rows, counted), distanceFor(places, progress.part(0.8, 0.8)),
                                      mStudy.robustPopulationFor(places), mStudy.robustRisks(), progress.part(0.8, 1));
                  });
    return found;
}

DbscanAnswer ClusterFinder::findOnce(std::span<const Point> points, std::span<const std::uint32_t> rows,
                                     ChosenDistance eps, std::shared_ptr<const Population> people, DistrictRisks risks,
                                     const Progress& progress) const {
    DbscanAnswer found{{mSimulation}, std::move(eps), mRun[mInputs.minPoints]};
    if (mTimes) {
        findInTime(found, mTimes->dated(points, rows), points.size(), progress.part(0.1, 1));
        return found;
    }
    const double split = found.isTested() ? 0.15 : 1;
    found.clusters = findDensityClusters(points, found.eps.value, found.minPoints, progress.part(0.1, split));
    if (!found.isTested() && !mStudy.hasPopulation())
        return found;

    const Region& area = mStudy.points().area();
    const Progress quiet = progress.part(split, split);
    const std::shared_ptr<const Population> population = populationOrEven(mStudy, std::move(people), quiet);
    ClusterTestSettings settings{found.eps.value, found.minPoints, mSimulation, {}, risks};
    if (mAutomatic)
        settings.epsOf = [&](std::span<const Point> drawn) { return mAutomatic->of(drawn, quiet).value; };
    found.tests = testDensityClusters(points, found.clusters, *population, area, settings, progress.part(split, 1));
    return found;
}

void ClusterFinder::findInTime(DbscanAnswer& found, const DatedPoints& dated, std::size_t all,
                               const Progress& progress) const {
    const double gap = found.epsTime.emplace(mRun[mInputs.epsTime].value_or(0));
    const double split = found.isTested() ? 0.05 : 0.8;
    const DensityClusters clusters =
        findSpaceTimeClusters(dated.events(), found.eps.value, gap, found.minPoints, progress.part(0, split));
    if (found.isTested())
        found.tests = testSpaceTimeClusters(dated.events(), clusters, gap,
                                            {found.eps.value, found.minPoints, mSimulation}, progress.part(split, 1));
    found.starts = found.ends = {std::vector(clusters.sizes.size(), nullNumber), mTimes && mTimes->areDates()};
    found.clusters = clusters;
    found.clusters.clusterOf.assign(all, 0);
    found.clusters.roles.assign(all, PointRole::Noise);
    found.clusters.noiseCount += static_cast<std::int64_t>(all - dated.indices.size());
    for (std::size_t i = 0; i < dated.indices.size(); ++i) {
        found.clusters.roles[dated.indices[i]] = clusters.roles[i];
        if (const std::uint32_t id = found.clusters.clusterOf[dated.indices[i]] = clusters.clusterOf[i]; id > 0) {
            found.starts.values[id - 1] = std::fmin(found.starts.values[id - 1], dated.times[i]);
            found.ends.values[id - 1] = std::fmax(found.ends.values[id - 1], dated.times[i]);
        }
    }
}

} // namespace clusterscope
