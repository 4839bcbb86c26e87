#include "support/errors.hpp"

namespace sage_cf {

InvalidInput::~InvalidInput() = default;
PastLimit::~PastLimit() = default;
NotReal::~NotReal() = default;
NotAlgebraic::~NotAlgebraic() = default;
DivisionByZero::~DivisionByZero() = default;
OutOfMemory::~OutOfMemory() = default;
Cancelled::~Cancelled() = default;

}  // namespace sage_cf
