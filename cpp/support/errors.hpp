// The exceptions that the backend throws.
//
// Each becomes one Python exception, named below in brackets. The user sees the message unchanged, so a
// message names the cause and, where there is one, the remedy.
//
// Each class is exported, and its destructor is defined in the shared library. Otherwise every extension
// module would have its own copy of the type. libc++ compares types by address, so a module could then not
// catch what the library throws.
#pragma once

#include <stdexcept>

namespace sage_cf {

// Each is exported, and has its destructor in the library. Otherwise every extension module would have a type
// of its own, and libc++, which compares types by address, would not catch what the library throws.

/// The input has no answer (ValueError).
struct [[gnu::visibility("default")]] InvalidInput : std::runtime_error {
    using std::runtime_error::runtime_error;
    ~InvalidInput() override;
};

/// The input, or the work that it needs, is past a stated limit (ValueError).
struct [[gnu::visibility("default")]] PastLimit : InvalidInput {
    using InvalidInput::InvalidInput;
    ~PastLimit() override;
};

/// A number that must be real is not (NotReal).
struct [[gnu::visibility("default")]] NotReal : InvalidInput {
    using InvalidInput::InvalidInput;
    ~NotReal() override;
};

/// The input is not a number of a kind that can be read (NotAlgebraic).
struct [[gnu::visibility("default")]] NotAlgebraic : InvalidInput {
    using InvalidInput::InvalidInput;
    ~NotAlgebraic() override;
};

/// A divisor is exactly zero, however it was written (ZeroDivisionError).
struct [[gnu::visibility("default")]] DivisionByZero : std::runtime_error {
    using std::runtime_error::runtime_error;
    ~DivisionByZero() override;
};

/// The work would not fit in memory (MemoryError).
struct [[gnu::visibility("default")]] OutOfMemory : std::runtime_error {
    using std::runtime_error::runtime_error;
    ~OutOfMemory() override;
};

/// The caller asked the work to stop. Every object stays usable.
struct [[gnu::visibility("default")]] Cancelled : std::runtime_error {
    Cancelled() : std::runtime_error("the computation was cancelled") {}
    ~Cancelled() override;
};

}  // namespace sage_cf
