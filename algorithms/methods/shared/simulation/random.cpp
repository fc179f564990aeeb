#include "methods/shared/simulation/random.h"

#if defined(_MSC_VER) && defined(_M_ARM64)
// Random123 refuses MSVC on other processors than x86, for which it has no 64-bit multiply. Its plain C serves.
#include <intrin.h>
#define R123_USE_MULHILO64_C99 1
#define R123_USE_MULHILO64_MSVC_INTRIN 0
#define R123_USE_PHILOX_64BIT 1
#define R123_USE_SSE 0
#define _M_IX86 600
#include <Random123/features/compilerfeatures.h>
#undef _M_IX86
#endif
#include <Random123/philox.h>
#include <boost/random/binomial_distribution.hpp>
#include <boost/random/normal_distribution.hpp>
#include <boost/random/poisson_distribution.hpp>

#include <algorithm>

namespace clusterscope {

void Random::refill() {
    const r123::Philox4x64::key_type key{{mKey[0], mKey[1]}};
    for (std::size_t at = 0; at < mBuffer.size(); at += 4) {
        const r123::Philox4x64::ctr_type words = r123::Philox4x64()({{mCounter++, 0, 0, 0}}, key);
        std::copy(words.begin(), words.end(), &mBuffer[at]);
    }
    mNext = 0;
}

double Random::normal() {
    return boost::random::normal_distribution<double>()(*this);
}

std::int64_t Random::poisson(double mean) {
    return mean > 0 ? boost::random::poisson_distribution<std::int64_t>(mean)(*this) : 0;
}

std::int64_t Random::binomial(std::int64_t trials, double probability) {
    if (trials <= 0 || probability <= 0)
        return 0;
    return probability >= 1 ? trials : boost::random::binomial_distribution<std::int64_t>(trials, probability)(*this);
}

} // namespace clusterscope
