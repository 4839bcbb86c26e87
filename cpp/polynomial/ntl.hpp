// Converts to and from NTL's types, and runs NTL's algorithms for polynomials and lattices safely, through
// `run_ntl`.
//
// NTL cannot be cancelled, aborts on any error, and may share its current modulus with Sage. So:
//
// - A long call runs in a child process, which can be killed.
// - A short call runs in this process, and NTL's moduli are saved before it and restored after it.
// - If NTL was built without thread support, as conda-forge's is, no other thread may use it during a short
//   call. The Python bindings ensure that (Settings::exclusively). Without them, short calls run in a child
//   process too.
#pragma once

#include <NTL/ZZX.h>

#include <functional>
#include <string>
#include <vector>

#include "polynomial/polynomial.hpp"

namespace sage_cf {

/// These conversions use no modulus and no shared state, so they can be called anywhere. So can NTL's
/// functions on single words. Any other call of NTL must be inside the `work` that is passed to run_ntl.
NTL::ZZ to_ntl(const Integer& a);
NTL::ZZX to_ntl(const Polynomial& f);
Integer from_ntl(const NTL::ZZ& a);
Polynomial from_ntl(const NTL::ZZX& f);

/// Returns the result of `work`, which may call NTL. Pass `surely_quick` only if the work takes well under a
/// second on any input of this size. Otherwise the work runs in a child process, so its side effects are
/// lost. `what` names the work in an error message.
std::vector<Polynomial> run_ntl(const std::function<std::vector<Polynomial>()>& work, bool surely_quick,
                                const std::string& what);

}  // namespace sage_cf
