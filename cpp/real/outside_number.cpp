#include "real/outside_number.hpp"

#include <algorithm>
#include <memory>

#include "support/errors.hpp"
#include "support/task.hpp"

namespace sage_cf {
namespace {

class OutsideNumber final : public Number {
  public:
    explicit OutsideNumber(const Oracle& oracle) : oracle_(oracle) {}
    ~OutsideNumber() override { call_bindings(oracle_.release, oracle_.context); }
    OutsideNumber(const OutsideNumber&) = delete;
    OutsideNumber& operator=(const OutsideNumber&) = delete;

    Ball enclose(Int64 bits) const override {
        const Int64 unit = std::max<Int64>(bits, 0) + 1;
        Ball ball{0, -unit, Bound::power_of_two(-unit)};
        if (call_bindings(oracle_.approximate, oracle_.context, unit, ball.mid) != 0) throw Cancelled();
        return ball;
    }

    bool equals(const Rational& x) const override {
        bool answer = false;
        if (call_bindings(oracle_.equals, oracle_.context, x, answer) != 0) throw Cancelled();
        return answer;
    }

  private:
    Oracle oracle_;
};

}  // namespace

NumberPtr outside_number(const Oracle& oracle) { return std::make_shared<OutsideNumber>(oracle); }

}  // namespace sage_cf
