// A sieve for the search in a Thue equation F(x, y) = m (thue.hpp). It rejects a value of y (a *row*) if the
// equation has no solution x modulo some small prime.
//
// Most primes reject about a third of the rows. The test is a lookup in a table, which costs a thousandth as
// much as searching the row for x.
#pragma once

#include <algorithm>
#include <bitset>
#include <cstdint>
#include <vector>

#include "polynomial/polynomial.hpp"
#include "support/words.hpp"

namespace sage_cf {

class RowFilter {
  public:
    /// F is f made homogeneous. `rows` is the number of values of y to be tested, which decides how many
    /// primes are worth a table.
    RowFilter(const Polynomial& f, const Integer& m, Uint64 rows);

    /// False proves that no x gives F(x, y) = m.
    bool admits(std::uint32_t y) const {
        return std::ranges::all_of(tables_, [y](const Table& t) { return t.admitted[y % t.prime]; });
    }

  private:
    static constexpr std::uint32_t prime_limit = 512;

    struct Table {
        std::uint32_t prime;
        std::bitset<prime_limit> admitted;
    };

    std::vector<Table> tables_;
};

}  // namespace sage_cf
