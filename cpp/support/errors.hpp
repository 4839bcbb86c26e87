// The exceptions that the backend throws. Each maps to one Python exception, and its message is
// shown to the user as it stands: it names the cause and, where there is one, the way out.
#pragma once

#include <stdexcept>

namespace sage_cf {

/// The input has no answer, or is past a stated limit (ValueError).
struct InvalidInput : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// A divisor is exactly zero, however it was written (ZeroDivisionError).
struct DivisionByZero : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// The work would not fit in memory (MemoryError).
struct OutOfMemory : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// The caller asked the work to stop. Every object stays usable.
struct Cancelled : std::runtime_error {
    Cancelled() : std::runtime_error("the computation was cancelled") {}
};

}  // namespace sage_cf
