// One batch of a survey: the statistics of several numbers, in a single call that needs no interpreter.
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
    std::string error;  ///< empty unless the number was refused
};

/// The outcome for the first `stop` terms of each number, in order. If `alone`, no other thread helps.
/// Polls only `cancelled`; once that is set, it returns the outcomes so far.
std::vector<Outcome> survey_batch(const std::vector<NumberPtr>& numbers, std::size_t stop, bool alone,
                                  const std::atomic<bool>& cancelled);

}  // namespace sage_cf
