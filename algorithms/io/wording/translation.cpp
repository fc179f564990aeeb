#include "io/wording/translation.h"

#include <QTranslator>

#include <cmath>
#include <memory>

namespace clusterscope {
namespace {

std::unique_ptr<QTranslator>& currentCatalogue() {
    static std::unique_ptr<QTranslator> current;
    return current;
}

} // namespace

QLocale messageLocale() {
    return currentCatalogue() ? QLocale(currentCatalogue()->language()) : QLocale::c();
}

void useCatalogue(const QString& path) {
    auto catalogue = std::make_unique<QTranslator>();
    currentCatalogue() = !path.isEmpty() && catalogue->load(path) ? std::move(catalogue) : nullptr;
    setTranslator([](const char* text, std::optional<double> count) -> std::optional<std::string> {
        // Qt chooses among the plural forms by a whole number. A fraction takes the form for two.
        const double whole = !count ? -1 : *count == std::round(*count) ? std::fmod(std::abs(*count), 1e9) : 2;
        const auto& current = currentCatalogue();
        const QString translation =
            current ? current->translate("", text, nullptr, static_cast<int>(whole)) : QString();
        return translation.isEmpty() ? std::nullopt : std::optional(translation.toStdString());
    });
}

} // namespace clusterscope
