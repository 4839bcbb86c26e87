#include "integer/integer.hpp"

#include <algorithm>
#include <bit>
#include <climits>

#include "integer/passes.hpp"
#include "integer/tuning.hpp"
#include "support/abandon.hpp"
#include "support/errors.hpp"
#include "support/memory.hpp"
#include "support/scratch.hpp"
#include "support/task.hpp"

namespace sage_cf {
namespace {

constexpr std::size_t slow_call_limbs = tuning::uninterruptible_limbs / 10;

/// `operation(operands...)`, on a spare thread with copies of the operands if it is `slow`.
template <class Operation, class... Operands>
auto cancellable(bool slow, Operation operation, const Operands&... operands) {
    checkpoint();
    if (!slow) return operation(operands...);
    return compute_on_spare_thread(operation, operands...);
}

bool is_slow_division(const Integer& a, const Integer& b) {
    return limbs_of(a).size() >= tuning::uninterruptible_limbs && limbs_of(b).size() > 2;
}

std::size_t longer(const Integer& a, const Integer& b) {
    return std::max(limbs_of(a).size(), limbs_of(b).size());
}

}  // namespace

void check_room_for_limbs(std::size_t limbs) {
    if (limbs >= tuning::announced_limbs) check_room_for_integers(static_cast<double>(limbs * sizeof(Limb)));
}

Limb* reserve_limbs(Integer& a, std::size_t limbs) {
    if (limbs > INT_MAX - spare_limbs) throw OutOfMemory("an integer is too long for GMP");
    check_room_for_limbs(limbs);
    if (limbs >= tuning::announced_limbs && limbs > static_cast<std::size_t>(a.get_mpz_t()->_mp_alloc))
        limbs += spare_limbs;
    Limb* room = mpz_limbs_write(a.get_mpz_t(), static_cast<mp_size_t>(limbs));
    mpz_limbs_finish(a.get_mpz_t(), 0);
    advise_huge_pages(room, limbs * sizeof(Limb));
    return room;
}

Integer shifted(const Integer& a, Int64 bits) {
    Integer result;
    const Int64 limbs = std::ssize(limbs_of(a)) + bits / limb_bits + 2;
    if (a == 0 || limbs < static_cast<Int64>(tuning::announced_limbs)) {
        (bits >= 0 ? mpz_mul_2exp : mpz_fdiv_q_2exp)(result.get_mpz_t(), a.get_mpz_t(), std::abs(bits));
        return result;
    }
    result = shifted_magnitude(a, bits);
    if (a < 0 && static_cast<Int64>(mpz_scan1(a.get_mpz_t(), 0)) < -bits) --result;
    return result;
}

Integer from_limbs(Limbs limbs) {
    Integer result;
    if (limbs.empty()) return result;
    const auto size = static_cast<mp_size_t>(limbs.size());
    copy_limbs(limbs, reserve_limbs(result, size));
    mpz_limbs_finish(result.get_mpz_t(), size);
    return result;
}

Integer power(const Integer& base, Uint64 exponent) {
    if (base != 0 && mpz_even_p(base.get_mpz_t()) != 0) {  // the factors 2 need no product
        const auto twos = static_cast<Int64>(mpz_scan1(base.get_mpz_t(), 0));
        return shifted(power(shifted(base, -twos), exponent), twos * static_cast<Int64>(exponent));
    }
    Integer result = 1;
    for (int bit = static_cast<int>(std::bit_width(exponent)) - 1; bit >= 0; --bit) {
        result = multiply(result, result);
        if (((exponent >> bit) & 1) != 0) result = multiply(result, base);
    }
    return result;
}

Integer floor_quotient(const Integer& a, const Integer& b) {
    if (b == 0) throw DivisionByZero("division by zero");
    if (b > 0 && b.fits_ulong_p() && limbs_of(a).size() >= tuning::pass_limbs)
        return floor_quotient_by_limb(a, b.get_ui());
    const auto quotient = [](const Integer& x, const Integer& y) {
        Integer q;
        mpz_fdiv_q(q.get_mpz_t(), x.get_mpz_t(), y.get_mpz_t());
        return q;
    };
    check_room_for_limbs(limbs_of(a).size() * (limbs_of(b).size() > 2 ? gmp_copies : 1));
    return cancellable(is_slow_division(a, b), quotient, a, b);
}

bool divide_if_exact(Integer& a, const Integer& d) {
    if (longer(a, d) == 1 && d != 0) {
        if (mpz_get_ui(a.get_mpz_t()) % mpz_get_ui(d.get_mpz_t()) != 0) return false;
        mpz_divexact(a.get_mpz_t(), a.get_mpz_t(), d.get_mpz_t());
        return true;
    }
    const auto divide = [](const Integer& x, const Integer& y) {
        std::pair<Integer, Integer> result;
        mpz_tdiv_qr(result.first.get_mpz_t(), result.second.get_mpz_t(), x.get_mpz_t(), y.get_mpz_t());
        return result;
    };
    check_room_for_limbs(gmp_copies * limbs_of(a).size());
    auto [quotient, remainder] = cancellable(is_slow_division(a, d), divide, a, d);
    if (remainder == 0) a = std::move(quotient);
    return remainder == 0;
}

Integer common_divisor(const Integer& a, const Integer& b) {
    const auto divisor = [](const Integer& x, const Integer& y) { return Integer(gcd(x, y)); };
    check_room_for_limbs(gmp_copies * longer(a, b));
    return cancellable(longer(a, b) >= slow_call_limbs, divisor, a, b);
}

Rational make_rational(const Integer& numerator, const Integer& denominator) {
    if (denominator == 0) throw DivisionByZero("division by zero");
    if (longer(numerator, denominator) == 1) {
        Rational x(numerator, denominator);
        x.canonicalize();
        return x;
    }
    const Integer divisor = common_divisor(numerator, denominator) * sgn(denominator);
    return {floor_quotient(numerator, divisor), floor_quotient(denominator, divisor)};
}

std::string to_decimal(const Integer& a) {
    check_room_for_limbs(gmp_copies * limbs_of(a).size());
    return cancellable(
        limbs_of(a).size() >= slow_call_limbs, [](const Integer& x) { return x.get_str(); }, a);
}

Integer from_decimal(const std::string& digits) {
    const std::size_t start = digits.starts_with('-') ? 1 : 0;
    if (digits.size() == start || digits.find_first_not_of("0123456789", start) != std::string::npos) {
        throw InvalidInput("not a decimal integer: " + digits.substr(0, 40));
    }
    constexpr std::size_t digits_per_limb = 19;
    const auto read = [](const std::string& text) { return Integer(text, 10); };
    check_room_for_limbs(gmp_copies * digits.size() / digits_per_limb);
    return cancellable(digits.size() >= digits_per_limb * slow_call_limbs, read, digits);
}

}  // namespace sage_cf
