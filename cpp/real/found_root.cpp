#include "real/found_root.hpp"

#include <algorithm>
#include <utility>

#include "real/root.hpp"

namespace sage_cf {
namespace {

class MappedRoot final : public Number {
  public:
    MappedRoot(const Frame& frame, const RootInterval& interval)
        : map_(frame.map), root_(frame.polynomial, map_.preimage(interval)) {}

    Ball enclose(Int64 bits) const override {
        // The divisor is at least 1 in size, so each of the two parts is off by under 2^-(bits + 2).
        const Ball y = root_.enclose(bits + 3);
        const Ball offset = RationalNumber(map_.offset).enclose(bits + 2);
        const Int64 size = (y.upper_magnitude() + offset.upper_magnitude()).exponent();
        const Int64 precision = std::max<Int64>(bits + size, 0) + limb_bits;
        return add(offset, divide(y, {map_.divisor}, precision), precision);
    }

    bool equals(const Rational& x) const override { return root_.equals(map_.preimage(x)); }

  private:
    AffineMap map_;
    RootNumber root_;
};

}  // namespace

NumberPtr found_root(const RealRoots& roots, std::size_t place) {
    const RootInterval& interval = roots.intervals.at(place);
    const auto frame = std::ranges::find_if(roots.frames, [&interval](const Frame& candidate) {
        return candidate.cell.low <= interval.low && interval.high <= candidate.cell.high;
    });
    if (interval.is_point() || frame == roots.frames.end())
        return std::make_shared<RootNumber>(roots.polynomial, interval);
    return std::make_shared<MappedRoot>(*frame, interval);
}

}  // namespace sage_cf
