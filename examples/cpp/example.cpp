#include <exception>
#include <iostream>
#include <sage_cf/sage_cf.hpp>

int main() try {
    using sage_cf::Real;

    // An identity of Ramanujan's.
    const Real a("2^(1/3)");
    const Real b = (1 - a + a * a) / cbrt(Real(9));
    std::cout << std::boolalpha << (cbrt(a - 1) == b) << '\n';

    // Its polynomial has one real root.
    const NTL::ZZX f = minimal_polynomial(b);
    std::cout << f << '\n';
    const sage_cf::ContinuedFraction cf(sage_cf::real_roots(f).at(0));
    for (const mpz_class& term : cf.terms(8)) std::cout << term << ' ';
    std::cout << "and then " << cf.convergent(7) << '\n';

    // This divisor is a hidden zero.
    std::cout << floor(1 / (b * b * b + 1 - a)) << '\n';
} catch (const std::exception& error) {
    std::cout << error.what() << '\n';
}
