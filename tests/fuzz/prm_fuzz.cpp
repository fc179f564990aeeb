#include "io/formats/satscan/prm_report.h"
#include "io/formats/satscan/prm_results.h"
#include "io/formats/satscan/result_files.h"
#include "tests/fuzz/fuzz.h"

using namespace clusterscope;

// A parameter file, and then the files that it may name as 1, 2 and so on, with "~" between them.
int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const QStringList files = fuzz::textOf(data, size).split('~');
    const PrmFolder folder{[](const QString& written) { return written.toInt() > 0 ? written : QString(); },
                           [&](const QString& path) { return files.value(path.toInt()); }};
    fuzz::parsesOrRefuses([&] {
        PrmStudy study = readPrmStudy({files.front()}, folder);
        const QString name = PrmResultNames(PrmFile({files.front()}), "no such folder/a.prm").main();
        fuzz::require(!name.contains('/') && !name.contains('\\') && !name.startsWith('.'),
                      "results stay in their folder");
        if (study.counts.cellCount() * study.windows.shapes.size() > 300 || totalOf(study.counts.cases) > 1e4)
            return;
        study.settings.simulation.count = std::min(study.settings.simulation.count, 3);
        const ScanResult result = scanPrmStudy(study);
        for (const ScanCluster& cluster : result.clusters)
            fuzz::require(!cluster.cells.empty() && cluster.statistic > 0, "a cluster has cells and evidence");
        for (const char* kind : {"col", "gis", "rr", "sci"})
            if (const std::optional<Table> table = prmResultTable(kind, study, result))
                fuzz::require(std::cmp_equal(satscanText(*table, false).count('\n'), table->rowCount()),
                              "a row is a line");
        const QString report = prmReportText(study, result, prmResultTable("col", study, result).value_or(Table()),
                                             prmResultTable("sci", study, result).value_or(Table()), {});
        fuzz::require(report.count("Location IDs included.: ") >= std::ssize(result.clusters),
                      "each cluster is reported");
    });
    return 0;
}
