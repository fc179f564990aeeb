#pragma once

#include "processing/shared/algorithm/parameter_schema.h"
#include "processing/shared/algorithm/references.h"
#include "processing/shared/algorithm/run.h"

namespace clusterscope {

/// What all our algorithms share: metadata from an About, checked parameters, and errors and cancels that reach
/// Processing as its own exception with nothing written. Derive from AlgorithmOf.
class Algorithm : public QgsProcessingAlgorithm {
public:
    virtual const About& description() const = 0;
    /// The example's inputs, with the sample's files as full paths.
    QVariantMap exampleParameters() const;

    QString name() const final { return description().id; }
    QString displayName() const final { return description().name; }
    QString group() const final { return familyName(description().family); }
    QString groupId() const final { return familyId(description().family); }
    QStringList tags() const final;
    QString shortDescription() const final;
    QString shortHelpString() const final { return helpHtml(description()); }
    QString helpUrl() const final { return helpPageOf(description()); }
    QIcon icon() const final;
    QString svgIconPath() const final;
    bool checkParameterValues(const QVariantMap& values, QString* message) const final;

private:
    virtual void declare(ParameterSchema& schema) const = 0;
    virtual void analyse(Run& run) const = 0;

    void initAlgorithm(const QVariantMap& configuration) final;
    bool prepareAlgorithm(const QVariantMap& values,
                          QgsProcessingFeedback* feedback) final;
    QVariantMap processAlgorithm(const QVariantMap& values,
                                 QgsProcessingFeedback* feedback) final;

    std::unique_ptr<OpenInputs> mInputs;
};

/// The base of an algorithm `Self`, which has `static About about()` and overrides declare() and analyse().
template <typename Self>
class AlgorithmOf : public Algorithm {
public:
    const About& description() const final {
        static const About about = Self::about();
        return about;
    }

private:
    QgsProcessingAlgorithm* createInstance() const final { return new Self; }
};

using AlgorithmMaker = std::unique_ptr<Algorithm> (*)();

/// Every algorithm that the provider offers.
std::vector<AlgorithmMaker>& registeredAlgorithms();

/// One of these, at the end of an algorithm's file, is all that puts it in the provider.
template <typename Self>
struct Registered {
    Registered() {
        registeredAlgorithms().push_back([]() -> std::unique_ptr<Algorithm> { return std::make_unique<Self>(); });
    }
};

} // namespace clusterscope
