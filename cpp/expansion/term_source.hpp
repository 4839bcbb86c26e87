// What every method of expansion provides: the partial quotients of one number, in order.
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

    /// Appends the next proved terms to `out`: at least `count` unless the expansion ends, and perhaps
    /// some more. Returns false once the last term has been appended. The expansion is canonical.
    /// If it throws, the terms appended so far stand, and the next call goes on after them.
    virtual bool produce(Terms& out, std::size_t count) = 0;

    /// The share of the last expect() that has been produced, or a negative number if unknown.
    virtual double finished_share() const { return -1; }
};

}  // namespace sage_cf
