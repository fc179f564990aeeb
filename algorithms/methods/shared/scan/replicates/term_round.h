#pragma once

#include "methods/shared/scan/replicates/round.h"

namespace clusterscope {

/// Replicates of the evidence's terms, judged one at a time.
class TermRound final : public ReplicateRound {
public:
    static constexpr std::size_t batchSize = 16;
    static std::size_t bytesPerCell(const RoundSetting& setting) {
        return 2 * batchSize * sizeof(double) * setting.null.baseline().evidence->width();
    }

    TermRound(const RoundSetting& setting, std::size_t count)
        : mSetting(setting), mMaxima(count), mTerms(count, {{}, 0}) {}

    void draw(std::size_t firstReplicate, const Progress& progress);
    void judge(const WindowList& windows, const Progress& progress) override;
    std::span<const std::atomic<double>> maxima() const { return mMaxima; }

private:
    const RoundSetting& mSetting;
    std::vector<std::atomic<double>> mMaxima;
    std::vector<RunningTotals> mTerms;
};

} // namespace clusterscope
