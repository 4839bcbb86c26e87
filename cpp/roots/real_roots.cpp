#include "roots/real_roots.hpp"

#include <algorithm>
#include <utility>

#include "integer/refusals.hpp"
#include "polynomial/evaluation.hpp"
#include "polynomial/square_free.hpp"
#include "roots/isolation.hpp"
#include "roots/tuning.hpp"
#include "support/errors.hpp"
#include "support/memory.hpp"
#include "support/task.hpp"

namespace sage_cf {
namespace {

void check_input(const Polynomial& f) {
    if (f.empty()) throw InvalidInput("every number is a root of the zero polynomial");
    require_degree(degree(f));
    require_bits(height_bits(f));
    constexpr double copies = 4;  // the square-free part, its mirror image and their Newton polygons
    require_memory(copies * bytes_of(f), "isolating the roots");
}

/// Whether the root is one of `factor`. The ends of an open interval are not roots, so signs tell.
bool has_root(const Polynomial& factor, const RootInterval& root) {
    const int at_low = sign_at(factor, root.low);
    return root.is_point() ? at_low == 0 : at_low != sign_at(factor, root.high);
}

/// The roots, if isolation itself shows their multiplicities.
std::optional<RealRoots> find_without_gcd(const Polynomial& f, const SearchRange& range) {
    const Int64 zeros = std::ranges::find_if(f, [](const Integer& c) { return c != 0; }) - f.begin();
    if (degree(f) - zeros < tuning::skip_gcd_degree) return std::nullopt;
    Polynomial g = primitive_part({f.begin() + std::max<Int64>(zeros - 1, 0), f.end()});
    std::optional<Isolated> found = isolate_without_gcd(g, range);
    if (!found) return std::nullopt;
    auto& [intervals, frames, repeated] = *found;
    repeated[0] = zeros;
    RealRoots roots{
        std::make_shared<const Polynomial>(std::move(g)), false, std::move(intervals), std::move(frames), {}};
    for (const RootInterval& root : roots.intervals)
        roots.multiplicities.push_back(root.is_point() && repeated.contains(root.low) ? repeated[root.low]
                                                                                      : 1);
    return roots;
}

}  // namespace

RealRoots find_real_roots(Polynomial f, const SearchRange& range) {
    check_input(f);
    if (std::optional<RealRoots> roots = find_without_gcd(f, range)) return std::move(*roots);
    std::vector<SquareFreeFactor> factors = square_free_decomposition(std::move(f));
    RealRoots roots;
    roots.polynomial = std::make_shared<const Polynomial>(factors.size() == 1 ? std::move(factors[0].factor)
                                                                              : square_free_part(factors));
    Isolated found = isolate_square_free(*roots.polynomial, range);
    roots.intervals = std::move(found.intervals);
    roots.frames = std::move(found.frames);

    // The longest factor is never evaluated: it has the roots that the others do not.
    std::ranges::sort(factors, {}, [](const SquareFreeFactor& part) { return part.factor.size(); });
    roots.multiplicities.reserve(roots.intervals.size());
    for (const RootInterval& root : roots.intervals) {
        checkpoint();
        const auto owns = [&root](const SquareFreeFactor& part) { return has_root(part.factor, root); };
        roots.multiplicities.push_back(std::find_if(factors.begin(), factors.end() - 1, owns)->multiplicity);
    }
    return roots;
}

}  // namespace sage_cf
