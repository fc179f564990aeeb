#pragma once

#include "methods/shared/scan/replicates/round.h"
#include "methods/shared/scan/replicates/term_sieve.h"

namespace clusterscope {

/// What rounds of the evidence's terms share. The cells that it keeps are only those that have anything.
struct TermSetting : RoundSetting {
    TermCells cells;
    std::vector<TermBound::Slot> slots;

    explicit TermSetting(const RoundSetting& shared);
};

/// Replicates of the evidence's terms, in vector lanes.
class TermRound final : public ReplicateRound {
public:
    static constexpr std::size_t batchSize = laneCount<double>;
    static std::size_t bytesPerCell(const TermSetting& setting) { return sizeof(Lanes<double>) * setting.slots.size(); }

    TermRound(const TermSetting& setting, std::size_t count)
        : mSetting(setting), mMaxima(count), mTerms((count + batchSize - 1) / batchSize), mRounded(mTerms.size()) {}

    void draw(std::size_t firstReplicate, const Progress& progress);
    void judge(const WindowList& windows, const Progress& progress) override;
    std::span<const std::atomic<double>> maxima() const { return mMaxima; }

private:
    const TermSetting& mSetting;
    std::vector<std::atomic<double>> mMaxima;
    /// For each batch, its terms as TermBatch has them.
    std::vector<std::vector<Lanes<double>>> mTerms;
    std::vector<RoundedSlots> mRounded;
};

} // namespace clusterscope
