// A *survey* gathers the statistics of the expansions of many numbers. This file computes one batch of a
// survey, in a single call that never calls back into Python.
#pragma once

#include <atomic>
#include <cstddef>
#include <string>
#include <vector>

#include "real/number.hpp"
#include "runs/statistics.hpp"

namespace sage_cf {

struct Outcome {
    Summary summary;
    std::string error;  ///< the message, if expanding the number failed; else empty
};

/// The statistics of the first `stop` terms of each number, in order. If `alone`, no worker threads are used.
/// The call does not check for signals. Another thread stops it by setting `cancelled`, and it then returns
/// the outcomes that are finished.
std::vector<Outcome> survey_batch(const std::vector<NumberPtr>& numbers, std::size_t stop, bool alone,
                                  const std::atomic<bool>& cancelled);

}  // namespace sage_cf
