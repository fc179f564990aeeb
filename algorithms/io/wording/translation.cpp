#include "io/wording/translation.h"

#include <cmath>

namespace clusterscope {
namespace {

std::shared_ptr<const QTranslator>& currentCatalogue() {
    static std::shared_ptr<const QTranslator> current;
    return current;
}

} // namespace

QLocale messageLocale() {
    return currentCatalogue() ? QLocale(currentCatalogue()->language()) : QLocale::c();
}

void translateWith(std::shared_ptr<const QTranslator> catalogue) {
    currentCatalogue() = std::move(catalogue);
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
