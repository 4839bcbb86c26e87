// The interface that every method of expansion implements. A TermSource produces the partial quotients of one
// number, in order.
#pragma once

#include <cstddef>

#include "expansion/terms.hpp"

namespace sage_cf {

class TermSource {
  public:
    virtual ~TermSource() = default;

    /// Announces that about `count` more terms will be asked for, perhaps in many calls of produce().
    /// Throws OutOfMemory at once if the work cannot fit.
    virtual void expect(std::size_t /*count*/) {}

    /// Appends the next proved terms to `out`: at least `count` unless the expansion ends, and perhaps some
    /// more. Returns false once the last term has been appended. A rational gets its canonical expansion,
    /// such as [2, 3] and not [2, 2, 1]. If this throws, the terms appended so far are valid, and the next
    /// call continues after them.
    virtual bool produce(Terms& out, std::size_t count) = 0;

    /// The finished fraction of the work that the last expect() announced, or a negative number if unknown.
    virtual double finished_share() const { return -1; }
};

}  // namespace sage_cf
