// The complete quotients (p + sqrt D) / q of a quadratic irrational, and Lagrange's recurrence between them.
//
// If a is the floor of one complete quotient, then the next has
//
//     p' = a q - p   and   q' = previous_q + a (p - p'),
//
// where previous_q = (D - p^2) / q. All of these are integers.
#pragma once

#include <cassert>
#include <utility>

#include "integer/integer.hpp"
#include "support/words.hpp"

namespace sage_cf {

/// The root (-b + sqrt(b^2 - 4ac)) / 2a of a x^2 + b x + c. Negating all three gives the other root.
struct QuadraticRoot {
    Integer a, b, c;
};

/// Steps on machine words between two checkpoints: well under a millisecond.
inline constexpr Uint64 word_steps_between_checkpoints = 1U << 14U;

/// The complete quotient (p + sqrt D) / q, with D = p^2 + q * previous_q and root = floor(sqrt D).
struct Surd {
    Integer p, q, previous_q, root;

    /// Throws InvalidInput unless the root is real and irrational.
    explicit Surd(const QuadraticRoot& x);

    /// Whether 0 < sqrt D - p < q < sqrt D + p. Every later complete quotient is then reduced too.
    bool is_reduced() const { return p <= root && root - p < q && q <= root + p; }

    /// Whether this and all later complete quotients fit a WordSurd.
    bool fits_words() const { return bit_length(root) < limb_bits && is_reduced(); }

    /// The floor of the complete quotient. Its numerator p + sqrt D lies strictly between the consecutive
    /// integers p + root and p + root + 1, and no multiple of q does. So the floor is that of the smaller of
    /// (p + root) / q and (p + root + 1) / q.
    Integer term() const { return floor_quotient(q > 0 ? Integer(p + root) : Integer(p + root + 1), q); }

    /// Replaces this complete quotient x by 1 / (x - term). Changes nothing if it throws.
    void advance(const Integer& term) {
        Integer next_p = multiply(term, q) - p;
        Integer next_q = previous_q + multiply(term, p - next_p);
        p = std::move(next_p);
        previous_q = std::exchange(q, std::move(next_q));
    }
};

/// A reduced Surd with root < 2^63, in machine words. At every step 0 < p <= root and 0 < q <= 2 root. So
/// p + root fits a word, and so do the next p and q. Arithmetic modulo 2^64 therefore gives them exactly,
/// even if an intermediate value wraps around.
struct WordSurd {
    Uint64 p, q, previous_q, root;

    // A reduced surd has 0 < previous_q = (D - p^2) / q < sqrt D + p, so it too fits.
    explicit WordSurd(const Surd& x)
        : p(x.p.get_ui()), q(x.q.get_ui()), previous_q(x.previous_q.get_ui()), root(x.root.get_ui()) {
        assert(x.fits_words());
    }

    /// Returns the term, and moves to the next complete quotient.
    Uint64 step() {
        const Uint64 term = (p + root) / q;
        const Uint64 next_p = term * q - p;
        previous_q = std::exchange(q, previous_q + term * (p - next_p));
        p = next_p;
        return term;
    }
};

}  // namespace sage_cf
