#include "processing/shared/signals/signal_layers.h"

#include "io/layers/shapes.h"
#include "processing/shared/scan/cluster_layer.h"
#include "processing/shared/scan/scan_outputs.h"
#include "ui/styles/period_styles.h"

#include <map>

namespace clusterscope {
namespace {

/// A column with the name and type of `model`, whose values `valueAt` gives. An invalid one is NULL.
Column columnLike(const Column& model, std::size_t rows, const std::function<QVariant(std::size_t)>& valueAt) {
    return std::visit(
        [&]<typename Value>(const std::vector<Value>&) {
            std::vector<Value> values;
            for (std::size_t row = 0; row < rows; ++row) {
                const QVariant value = valueAt(row);
                if constexpr (std::is_same_v<Value, std::int64_t>)
                    values.push_back(value.isValid() ? value.toLongLong() : nullInteger);
                else if constexpr (std::is_same_v<Value, double>)
                    values.push_back(value.isValid() ? value.toDouble() : nullNumber);
                else
                    values.push_back(value.value<Value>());
            }
            return Column{model.name, std::move(values)};
        },
        model.values);
}

std::vector<Signal> mappedSignals(const Signals& watched) {
    std::vector<Signal> mapped;
    std::ranges::copy_if(watched.all(), std::back_inserter(mapped), &Signal::isMapped);
    return mapped;
}

std::vector<RankedCluster> ranksOfSignals(std::span<const Signal> mapped) {
    std::vector<RankedCluster> ranks;
    for (const Signal& signal : mapped)
        ranks.emplace_back(signal.answer().ranked()[signal.index]).number = signal.number;
    return ranks;
}

VectorStyle signalStatusStyle() {
    return labelledStyle(categoryStyle("status", {{"new", tr("New signal"), palette::red, 0.8, true},
                                                  {"continuing", tr("Continuing signal"), palette::violet, 0.7, true},
                                                  {"ended", tr("Ended"), palette::grey, 0.4, true, true}}),
                         "if({status} = 'ended', {cluster}, {cluster} || ': ' || {label})");
}

Table signalAttributes(const Signals& watched, std::span<const Signal> mapped) {
    std::map<const WatchedGroup*, Table> ofGroups;
    for (const WatchedGroup& group : watched.groups())
        ofGroups[&group] = clusterAttributes(*group.answer);
    const std::span<const FormerSignal> ended = watched.ended();
    const Source* const previous = watched.rules().previous;
    Table table;
    const auto add = [&](const Column& model, const std::function<QVariant(const Signal&)>& valueOf,
                         const QVariant& ofEnded = {}) {
        const std::vector<QVariant> former =
            !ended.empty() && !ofEnded.isValid() && previous->fields().contains(model.name)
                ? previous->values(model.name)
                : std::vector<QVariant>();
        table.add(columnLike(model, mapped.size() + ended.size(), [&](std::size_t row) {
            return row < mapped.size() ? valueOf(mapped[row])
                   : former.empty()    ? ofEnded
                                       : former[ended[row - mapped.size()].row];
        }));
    };
    for (const Column& model : ofGroups.begin()->second.columns())
        add(model, [&](const Signal& one) {
            const QVariant value = ofGroups[one.group].column(model.name).at(one.index);
            return model.name == "cluster"                        ? QVariant::fromValue<qlonglong>(one.number)
                   : model.name == "label" && watched.isGrouped() ? one.group->name + ", " + value.toString()
                                                                  : value;
        });
    if (watched.isGrouped())
        add({"group", std::vector<QString>()}, [](const Signal& one) { return one.group->name; });
    add(
        {"status", std::vector<QString>()},
        [](const Signal& one) {
            return one.status == Signal::Status::Candidate
                       ? QVariant()
                       : QString(one.status == Signal::Status::New ? "new" : "continuing");
        },
        QString("ended"));
    const auto issued = QVariant::fromValue<qlonglong>(watched.lastNumber());
    add(
        {"issued", std::vector<std::int64_t>()}, [&](const Signal&) { return QVariant(issued); }, issued);
    return table;
}

} // namespace

void writeSignalLayer(Run& run, const Output& output, const Signals& watched) {
    if (!run.wants(output))
        return;
    const ScanStudy& study = watched.study();
    const std::vector<Signal> mapped = mappedSignals(watched);
    const Table attributes = signalAttributes(watched, mapped);
    std::vector<Geometry> geometries;
    for (const Signal& signal : mapped) {
        run.writing().check();
        geometries.push_back(clusterGeometry(signal.answer(), signal.cluster()));
    }
    for (const FormerSignal& former : watched.ended())
        geometries.push_back(geometryOf(former.shape, study.map.plane));
    const bool arePoints = !study.map.arePolygons && !study.isRound();
    run.write(output,
              layerOf(geometries, arePoints ? wkbMultiPoint : wkbMultiPolygon, study.map.plane.layerCrs(), attributes),
              lastingStyle(watched.rules().previous != nullptr
                               ? signalStatusStyle()
                               : clusterOutlineStyle(ranksOfSignals(mapped), palette::violet),
                           study.data.periods));
}

void writeSignalMembers(Run& run, const Signals& watched, const QString& groupField) {
    const ScanAnswer& first = *watched.groups().front().answer;
    if (!run.wants(first.outputs.areas))
        return;
    std::map<const WatchedGroup*, Table> ofGroups;
    for (const WatchedGroup& group : watched.groups())
        ofGroups[&group] = scannedRowColumns(*group.answer);
    const std::size_t rows = ofGroups.begin()->second.rowCount();
    const std::vector<QString> groupOfRow =
        watched.study().data.layerIsLong && run.source().fields().contains(groupField) ? run.source().texts(groupField)
                                                                                       : std::vector<QString>();
    const auto isOfRow = [&](const WatchedGroup& group, std::size_t row) {
        return groupOfRow.empty() || groupOfRow[row].compare(group.name, Qt::CaseInsensitive) == 0;
    };

    // A row takes the values of the strongest signal that holds it, or else those of its own group.
    const std::vector<Signal> mapped = mappedSignals(watched);
    std::vector<const Signal*> signalOf(rows);
    for (const Signal& signal : mapped) {
        const auto& numbers = std::get<std::vector<std::int64_t>>(ofGroups[signal.group].column("cluster").values);
        for (std::size_t row = 0; row < rows; ++row)
            if (signalOf[row] == nullptr && std::cmp_equal(numbers[row], signal.index + 1) &&
                isOfRow(*signal.group, row))
                signalOf[row] = &signal;
    }
    const auto tableOfRow = [&](std::size_t row) -> const Table& {
        const auto own = std::ranges::find_if(watched.groups(), [&](const auto& group) { return isOfRow(group, row); });
        return ofGroups[signalOf[row] != nullptr        ? signalOf[row]->group
                        : own != watched.groups().end() ? &*own
                                                        : &watched.groups().front()];
    };
    Table table;
    for (const Column& model : ofGroups.begin()->second.columns())
        table.add(columnLike(model, rows, [&](std::size_t row) {
            if (model.name == "cluster")
                return signalOf[row] != nullptr ? QVariant::fromValue<qlonglong>(signalOf[row]->number) : QVariant();
            return signalOf[row] == nullptr && model.name == "p_value" ? QVariant()
                                                                       : tableOfRow(row).column(model.name).at(row);
        }));
    if (watched.isGrouped())
        table.add("signal_of", signalOf,
                  [](const Signal* one) { return one != nullptr ? one->group->name : QString(); });
    const bool hasCertainty =
        std::ranges::any_of(mapped, [](const Signal& one) { return !one.answer().result.certainty.empty(); });
    writeScannedRows(run, first, table, clusterMemberStyle(ranksOfSignals(mapped), hasCertainty));
}

} // namespace clusterscope
