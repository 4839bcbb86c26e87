// The common interface of the papers' methods of expansion. Each method finds one partial quotient a at a
// time, and then passes from the current polynomial f to its *successor* x^n f(a + 1 / x), of which the next
// complete quotient is a root.
#pragma once

#include <cstddef>
#include <optional>

#include "classical/bracket.hpp"
#include "expansion/term_source.hpp"

namespace sage_cf::classical {

struct Step {
    Floor term;        ///< exact for the last term of a rational
    const char* rule;  ///< how it was found: "interval", "guess", "formula" or "search"
};

class Method : public TermSource {
  public:
    /// Finds the next term and moves past it, or throws and changes nothing. Requires that there is one.
    virtual Step step() = 0;

    /// The polynomial of the next complete quotient, up to a constant factor.
    virtual Polynomial polynomial() const = 0;

    void expect(std::size_t count) final;
    bool produce(Terms& out, std::size_t count) final;
    double finished_share() const final;

  protected:
    /// The time for N terms grows as N^growth. This is used only to report progress.
    Method(const Polynomial& f, int growth) : degree_(degree(f)), growth_(growth) {}

    /// Appends many terms at once, none of them the last of the expansion, or returns false. If it fails, it
    /// changes nothing. `wanted` is about the number of terms that will still be asked for.
    virtual bool leap(Terms& /*out*/, double /*wanted*/) { return false; }

  private:
    Int64 degree_;
    int growth_;
    std::optional<Floor> found_;  ///< a term that step() has returned, but that is not yet in the output
    bool ended_ = false;
    double produced_ = 0, start_ = 0, goal_ = 0;
};

}  // namespace sage_cf::classical
