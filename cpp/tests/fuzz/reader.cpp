// The reader under libFuzzer: `bash .ci/run fuzz_reader`.
//
// Any text is read or refused with a message of ours. What is read is well formed, and is read alike again.
#include "text/reader.hpp"

#include <cstdint>
#include <cstdlib>
#include <string_view>

#include "support/errors.hpp"
#include "support/task.hpp"

namespace {

using namespace sage_cf;

void check(bool condition) {
    if (!condition) std::abort();
}

/// Python would enclose the constant. Here any sign will do, as long as it is always the same.
int any_sign(void* /*context*/, const Definition& x, int& sign) {
    sign = static_cast<int>(x.nodes()->size() % 3) - 1;
    return 0;
}

template <class Work>
void attempt(const Work& work) {
    try {
        // The first poll ends the work, so that slow input does not hold up the search.
        const Task task({.threads = 1}, [](const char*, double) { return false; });
        work();
    } catch (const InvalidInput& error) {
        check(*error.what() != 0);
    } catch (const DivisionByZero& error) {
        check(*error.what() != 0);
    } catch (const OutOfMemory&) {  // NOLINT(bugprone-empty-catch)
    } catch (const Cancelled&) {    // NOLINT(bugprone-empty-catch)
    }
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const text::Text input = text::from_utf8({reinterpret_cast<const char*>(data), size});
    const ConstantSigns signs{any_sign};
    text::Warnings warnings;
    attempt([&] {
        const Definition x = text::read_number(input, &signs, warnings);
        check(*text::read_number(input, &signs, warnings).nodes() == *x.nodes());
        if (!x.is_constant()) x.value();
    });
    attempt([&] {
        text::is_polynomial(input);
        text::is_equation(input);
        for (const text::ReadPolynomial& f : text::read_polynomial(input, true, warnings))
            check(f.terms.empty() ? f.denominator > 0 : f.numerators.empty());
    });
    return 0;
}
