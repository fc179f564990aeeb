#include "processing/shared/algorithm/processing_step.h"

#include "processing/shared/algorithm/about.h"


namespace clusterscope {

void asProcessingStep(const std::function<void()>& work) {
    try {
        work();
    } catch (const InputError& error) {
        throw QgsProcessingException(withoutPasswords(QString::fromUtf8(error.what())));
    } catch (const Cancelled&) {
        throw QgsProcessingException(tr("Cancelled. Nothing was written."));
    } catch (const std::bad_alloc&) {
        throw QgsProcessingException(tr("There is not enough memory for this. Close other programs, or use fewer "
                                        "features, larger cells or fewer simulations."));
    } catch (const QgsException& error) {
        throw QgsProcessingException(error.what());
    } catch (const std::exception& error) {
        throw QgsProcessingException(tr("ClusterScope met a fault of its own; please report it: %1").arg(error.what()));
    }
}

std::vector<Destination> destinationsOf(const QgsProcessingAlgorithm& algorithm, const QVariantMap& values) {
    std::vector<Destination> destinations;
    for (const QgsProcessingParameterDefinition* definition : algorithm.destinationParameterDefinitions())
        if (auto destination = Destination::of(dynamic_cast<const QgsProcessingDestinationParameter&>(*definition),
                                               values.value(definition->name()), context))
            destinations.push_back(std::move(*destination));
    return destinations;
}

void doubtUnknownParameters(const QgsProcessingAlgorithm& algorithm, const QVariantMap& values, Log& log) {
    const QgsProcessingParameterDefinitions known = algorithm.parameterDefinitions();
    for (const QString& name : values.keys()) {
        // QGIS finds a definition in any letter case, but a value only in its own.
        if (std::ranges::count(known, name, &QgsProcessingParameterDefinition::name) > 0)
            continue;
        const auto* nearest = std::ranges::min(
            known, {}, [&](const auto* one) { return QgsStringUtils::levenshteinDistance(name, one->name()); });
        log.doubt(name, " is not a parameter of this tool, and was ignored. The nearest is ", nearest->name(), ".");
    }
}

} // namespace clusterscope
