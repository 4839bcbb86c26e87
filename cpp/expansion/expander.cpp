// Works in rounds. A round encloses the number, applies the inverse of the matrix so far, and runs the
// half-gcd on the resulting column for as long as terms are wanted. Each round has twice the precision
// of the last, so many small requests, or one enormous term, cost a constant times one right guess.
//
// If memory is short, a round forgets its matrix (round.hpp). Should more terms be wanted after it, the next
// round *rewinds*: it starts from term 0, and passes over those that were delivered.
#include "expansion/expander.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <optional>
#include <string>
#include <utility>

#include "expansion/convergents.hpp"
#include "expansion/lehmer.hpp"
#include "expansion/round.hpp"
#include "integer/blocks.hpp"
#include "integer/passes.hpp"
#include "support/errors.hpp"
#include "support/limits.hpp"
#include "support/memory.hpp"
#include "support/present.hpp"
#include "support/task.hpp"

namespace sage_cf {
namespace {

/// Almost every number needs pi^2 / (6 log^2 2) bits a term (Lochs 1964), with a standard deviation of
/// 2.7 sqrt(terms). The margin is five of those, or three where a second round is cheap, and the limbs that
/// error bounds cost.
double bits_for(double terms) {
    return 3.42372 * terms + (terms < 1e4 ? 8 : 14) * std::sqrt(terms) + std::min(terms / 8, 2048.0) + 96;
}

/// Before a request of more terms than this is planned, a short trial looks for an early end.
constexpr std::size_t trial_threshold = 50'000;
constexpr std::size_t trial_terms = 100;

/// The least memory for each bit of accuracy: the column, and the work on a short part of it.
constexpr double least_bytes_per_bit = 0.35;

/// Terms that are made again at a time.
constexpr std::size_t rewound_terms = 1 << 16;

class Expander final : public TermSource {
  public:
    Expander(NumberPtr number, Prefix known, bool may_forget)
        : number_(std::move(number)),
          known_(known.count),
          matrix_(std::move(known.matrix)),
          may_forget_(may_forget) {
        assert(!matrix_ || (abs(matrix_->a * matrix_->d - matrix_->b * matrix_->c) == 1 &&
                            (known_ == 0) == (matrix_->c == 0)));
        if (const auto value = number_->known_rational()) ends_by(bit_length(value->get_den()));
        if (known.rest) {
            round_.emplace(std::move(*known.rest), true);
        } else if (!matrix_) {
            rewind();
        }
    }

    void expect(std::size_t count) override {
        if (count > trial_threshold && count > produced() && std::isinf(enough_bits_)) look_for_early_end();
        if (const double bits = planned_bits(count); bits > bits_ && matrix_)
            require_room(bits, std::to_string(produced() + count) + " terms");
        start_ = produced();
        goal_ = start_ + count;
    }

    bool produce(Terms& out, std::size_t count) override {
        if (produced() + count > goal_) expect(count);
        const std::size_t size = out.size() + count;
        while (out.size() < size && !ended_) {
            if (!again_.empty()) {
                const std::size_t new_terms = position() - std::min(position(), delivered_);
                out.append(again_, again_.size() - new_terms, again_.size());
                again_.truncate(0);
            } else if (position() < delivered_) {
                const IndeterminateProgress phase("catching up");
                step(again_, std::min(delivered_ - position(), rewound_terms));
            } else {
                step(out, size);
            }
        }
        if (round_ && produced() >= goal_) round_->release_caches();
        return !ended_;
    }

    double finished_share() const override {
        if (goal_ <= start_) return -1;
        const auto share = [this](std::size_t index) {
            return static_cast<double>(std::clamp(index, start_, goal_) - start_) / (goal_ - start_);
        };
        if (!round_) return share(produced());
        return share_of_time(share(produced()), share(known_ + round_->peeled()), round_->parts());
    }

  private:
    std::size_t position() const { return known_ + (round_ ? round_->count() : 0); }
    std::size_t produced() const { return again_.empty() ? std::max(position(), delivered_) : delivered_; }

    void step(Terms& out, std::size_t size) {
        if (!round_) {
            begin_round(out);
        } else if (round_->is_over()) {
            end_round();
        } else {
            round_->advance(out, size);
        }
    }

    void rewind() {
        delivered_ = produced();
        round_.reset();
        known_ = 0;
        matrix_ = Matrix2{};
    }

    void end_round() {
        if (present(round_).was_interrupted()) {
            bits_ = 0;
            return rewind();
        }
        if (const Matrix2* found = present(round_).matrix(); found != nullptr && matrix_) {
            matrix_ = multiply(*matrix_, *found);
        } else if (position() > delivered_) {
            needs_matrix_ = false;
            return rewind();
        } else {
            // More bits gave no more terms. The number ends here, or has a quotient too long for a part.
            Expander first(number_, {}, false);
            Terms terms;
            first.produce(terms, position());
            matrix_ = convergent_matrix(terms, 0, position());
            needs_matrix_ = true;
        }
        known_ = position();
        round_.reset();
    }

    /// Notes that the number is a rational whose denominator has at most this many bits.
    void ends_by(Int64 denominator_bits) {
        enough_bits_ = 2.0 * denominator_bits + bits_for(denominator_bits / 64.0);
        may_forget_ = false;  // to name its last term takes the matrix
    }

    void look_for_early_end() {
        Expander trial(number_, {}, false);
        Terms terms;
        if (trial.produce(terms, trial_terms)) return;
        const Matrix2& matrix = present(trial.matrix_);
        ends_by(bit_length(matrix.c + matrix.d) + bit_length(terms[terms.size() - 1]));
    }

    /// The precision that is likely to give `count` terms after those produced.
    double planned_bits(std::size_t count) const {
        const std::size_t before = matrix_ ? known_ : 0;
        const double terms = static_cast<double>(produced() - before) + count;
        return std::min(bits_for_terms(matrix_ ? bit_length(matrix_->c) : 0, terms), enough_bits_);
    }

    void require_room(double bits, const std::string& work) const {
        if (!may_forget_) require_memory(half_gcd_bytes_per_bit * bits, work);
        require_column(bits, work);
    }

    /// Twice the last precision, unless a smaller step spares much memory or time.
    Int64 next_bits() const {
        const double planned = planned_bits(goal_ - produced());
        const double least = std::max(planned, 1.125 * bits_);
        double bits = std::max(planned, 2.0 * bits_);
        if (bits > least && bits > 1e7) {
            const double room = working_room(half_gcd_bytes_per_bit * bits);
            const bool is_enough = room >= half_gcd_bytes_per_bit * bits;
            const bool must_peel = may_forget_ && room < half_gcd_bytes_per_bit * least;
            if (must_peel ? room < 2 * least_bytes_per_bit * bits : !is_enough) bits = least;
        }
        require_room(bits, "term " + std::to_string(produced()));
        return static_cast<Int64>(bits);
    }

    /// (x, y) with errors under 2, where x / y is the next complete quotient and y > 0 in truth.
    Column complete_quotient(Int64 bits) const {
        const IndeterminateProgress phase("refining");
        Column column = scaled_column(*number_, bits);
        if (known_ == 0) return column;
        const Integer scaled = std::exchange(column, {}).x;
        // The column is M^-1 (scaled, 2^bits), in which only `scaled` is off, by under 2. It is multiplied by
        // d or by c, and d <= c. So each entry is off by under 2c < 2^error_bits. Cutting that many bits off
        // leaves an error under 1, and adds under 1.
        const auto& [a, b, c, d] = present(matrix_);
        const int determinant = known_ % 2 == 0 ? 1 : -1;
        const auto entry = [error_bits = bit_length(c) + 1](const Integer& exact) {
            return exact < 0 ? Integer(0) : shifted(exact, -error_bits);
        };
        return {entry(determinant * (multiply(d, scaled) - shifted(b, bits))),
                entry(determinant * (shifted(a, bits) - multiply(c, scaled)))};
    }

    /// The integer that the column pins down but cannot exclude, if there is one.
    static std::optional<Integer> straddled_integer(const Column& column) {
        const auto& [x, y] = column;
        if (2 * bit_length(y) < bit_length(x) + limb_bits || y == 0) return std::nullopt;
        constexpr std::size_t glance_limbs = 4;
        if (const std::size_t size = size_of(column); size > glance_limbs) {
            if (first_quotient(without_low_limbs(column, size - glance_limbs)) != 0) return std::nullopt;
        }
        Integer nearest = floor_quotient(x + (y >> 1), y);
        if (abs(x - multiply(nearest, y)) > 16 * (abs(nearest) + 1)) return std::nullopt;
        return nearest;
    }

    /// Asks the exact question: is `last` the last term?
    bool is_last_term(const Integer& last) {
        if (refuted_ == std::pair(known_, last)) return false;
        const Column value = multiply(present(matrix_), Column{last, 1});
        if (value.y > 0 && number_->equals(Rational(value.x, value.y))) return true;
        refuted_ = {known_, last};
        return false;
    }

    void begin_round(Terms& out) {
        const Int64 bits = next_bits();
        const bool may_peel =
            may_forget_ && (bits > longest_part_bits || !has_room(half_gcd_bytes_per_bit * bits));
        if (may_peel && known_ != 0 && !needs_matrix_) return rewind();  // the matrix would take the room
        Column column = complete_quotient(bits);
        if (known_ == 0) {
            // Here y is exactly 2^bits, and x is within 2 of y times the number. Let x = floor * y + r. If
            // 2 <= r <= y - 2, then y times the number lies strictly between floor * y and (floor + 1) * y.
            Integer floor = shifted(column.x, -bits);
            add_shifted(column.x, floor, bits, -1);
            const bool is_all_ones = static_cast<Int64>(mpz_scan0(column.x.get_mpz_t(), 0)) >= bits;
            if (column.x >= 2 && !is_all_ones) {
                out.push_back(floor);
                known_ = 1;
                matrix_ = Matrix2{std::move(floor), 1, 1, 0};
                round_.emplace(Column{std::move(column.y), std::move(column.x)}, may_peel);
            } else {
                end_if_last(column.x < 2 ? floor : floor + 1, out);
            }
        } else if (const auto nearest = straddled_integer(column)) {
            end_if_last(*nearest, out);
        } else {
            round_.emplace(std::move(column), may_peel);
        }
        bits_ = bits;
    }

    void end_if_last(const Integer& term, Terms& out) {
        if (!is_last_term(term)) return;
        out.push_back(term);
        ++known_;
        ended_ = true;
    }

    NumberPtr number_;
    std::size_t known_;              ///< the terms before this round
    std::optional<Matrix2> matrix_;  ///< of those terms; none only during a round
    std::optional<Round> round_;
    bool may_forget_;
    bool needs_matrix_ = false;  ///< whether a round without it has stopped here
    std::size_t delivered_ = 0;  ///< the terms before the latest rewinding
    Terms again_;                ///< the latest terms, if they begin with some of those
    bool ended_ = false;
    Int64 bits_ = 0;                    ///< the precision of the latest round
    double enough_bits_ = HUGE_VAL;     ///< a precision that reaches the end of a rational
    std::size_t start_ = 0, goal_ = 0;  ///< the terms before and after the announced request
    std::optional<std::pair<std::size_t, Integer>> refuted_;  ///< a term known not to be the last
};

}  // namespace

Prefix extended(const Prefix& done, const Terms& terms, std::size_t stop) {
    if (stop == done.count) return done;
    if (!done.matrix || !has_room(convergent_bytes_per_term * static_cast<double>(stop)))
        return {stop, false, std::nullopt};
    Matrix2 step = convergent_matrix(terms, done.count, stop);
    return {stop, false, done.count == 0 ? std::move(step) : multiply(*done.matrix, step)};
}

double bits_for_terms(double denominator_bits, double count) {
    return 2 * denominator_bits + bits_for(count);
}

void require_column(double bits, const std::string& work) {
    require_memory(least_bytes_per_bit * bits + spare_for_integers(bits / 8), work);
    if (bits > limits::expansion_bits)
        throw OutOfMemory(work + " would need a longer integer than GMP can hold");
}

Column scaled_column(const Number& number, Int64 bits) {
    Ball ball = number.enclose(bits);
    assert(ball.is_within(bits));
    ball.mid = shifted(ball.mid, ball.exponent + bits);
    return {std::move(ball.mid), shifted(1, bits)};
}

std::unique_ptr<TermSource> make_expander(NumberPtr number, Prefix known) {
    assert(!known.ended);
    return std::make_unique<Expander>(std::move(number), std::move(known), true);
}

std::shared_ptr<Expansion> expand(NumberPtr number, Terms known) {
    return std::make_shared<Expansion>(std::move(known), false,
                                       [number = std::move(number)](const Terms& terms) {
                                           return make_expander(number, extended({}, terms, terms.size()));
                                       });
}

}  // namespace sage_cf
