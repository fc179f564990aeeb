#include "methods/shared/control/message.h"

#include <atomic>

namespace clusterscope {
namespace {

std::atomic<Translator> currentTranslator = nullptr;

} // namespace

void setTranslator(Translator translator) {
    currentTranslator = translator;
}

std::string filledMessage(const char* text, std::initializer_list<std::string> values,
                          const std::optional<MessageCount>& count) {
    const Translator translate = currentTranslator;
    const std::optional<std::string> translation =
        translate != nullptr ? translate(text, count ? std::optional(count->count) : std::nullopt) : std::nullopt;
    const std::string form = translation.value_or(count && count->count != 1 ? count->plural : text);
    std::string filled;
    for (std::size_t at = 0; at < form.size(); ++at) {
        const char mark = form[at] == '%' ? form[at + 1] : ' ';
        const bool isValue = mark >= '1' && static_cast<std::size_t>(mark - '1') < values.size();
        const bool isCount = mark == 'n' && count;
        filled += isValue ? values.begin()[mark - '1'] : isCount ? count->text : std::string(1, form[at]);
        at += isValue || isCount ? 1 : 0;
    }
    return filled;
}

} // namespace clusterscope
