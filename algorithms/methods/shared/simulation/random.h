#pragma once

#include <array>
#include <cstdint>
#include <limits>
#include <span>
#include <utility>

namespace clusterscope {

/// A stream of random numbers that depends on its seed and number alone (Random123's Philox), so a replicate draws
/// the same whichever thread runs it. The standard library's distributions differ between platforms: use these
/// members, or Boost.Random's distributions, which accept this class.
class Random {
public:
    using result_type = std::uint64_t;

    explicit Random(std::uint64_t seed, std::uint64_t stream = 0) : mKey{seed, stream} {}

    static constexpr result_type min() { return 0; }
    static constexpr result_type max() { return std::numeric_limits<result_type>::max(); }
    result_type operator()() {
        if (mNext == mBuffer.size())
            refill();
        return mBuffer[mNext++];
    }

    /// In [0, 1).
    double uniform() { return static_cast<double>((*this)() >> 11) * 0x1p-53; }
    double uniform(double from, double to) { return from + (to - from) * uniform(); }
    /// A whole number from 0 to bound - 1, without bias.
    std::uint32_t below(std::uint32_t bound);
    double normal();
    std::int64_t poisson(double mean);
    std::int64_t binomial(std::int64_t trials, double probability);

    template <typename T>
    void shuffle(std::span<T> values) {
        for (auto left = static_cast<std::uint32_t>(values.size()); left > 1; --left)
            std::swap(values[left - 1], values[below(left)]);
    }

private:
    void refill();

    std::array<std::uint64_t, 2> mKey;
    std::array<std::uint64_t, 16> mBuffer{};
    std::size_t mNext = mBuffer.size();
    std::uint64_t mCounter = 0;
};

inline std::uint32_t Random::below(std::uint32_t bound) {
    // Lemire's method: multiply, and reject the few products that would favour some results.
    for (;;) {
        const std::uint64_t product = ((*this)() >> 32) * bound;
        const auto low = static_cast<std::uint32_t>(product);
        if (low >= bound || low >= (0U - bound) % bound)
            return static_cast<std::uint32_t>(product >> 32);
    }
}

} // namespace clusterscope
