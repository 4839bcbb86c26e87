// Times the C++ library: signs of geometric predicates beside CGAL's CORE::Expr, and a sum that is compared
// with its closed form after each term.
//
// Both libraries run the same template on the same input, and build each number inside the clock. Their signs
// must agree. A degenerate input has the sign 0 by construction, and a general one has random coordinates.
#include <CGAL/CORE_Expr.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <functional>
#include <random>
#include <sage_cf/sage_cf.hpp>
#include <stdexcept>
#include <vector>

namespace {

/// Seconds after which the program is ended, as a peer may never return.
constexpr unsigned time_limit = 600;

/// CORE::Expr takes an int as quickly as a double, and a long far more slowly.
using Input = std::array<int, 12>;

template <class T>
struct Point {
    T x, y;
};

template <class T>
T orientation(const Point<T>& a, const Point<T>& b, const Point<T>& c) {
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

template <class T>
T length(const T& x, const T& y) {
    return sqrt(x * x + y * y);
}

/// The order of two events in Fortune's sweep, each of the form (a + sqrt(b)) / c.
struct Sweep {
    static constexpr const char* name = "two events of Fortune's sweep";
    static void degenerate(Input& v) {
        const int k = 2 + v[6] % 40;
        v = {v[0], v[1], v[2], v[0] * k, v[1] * k * k, v[2] * k};
    }

    template <class T>
    static T value(const Input& v) {
        return (T(v[0]) + sqrt(T(v[1]))) / T(v[2]) - (T(v[3]) + sqrt(T(v[4]))) / T(v[5]);
    }
};

/// Two paths from the origin, each of two segments.
struct Paths {
    static constexpr const char* name = "lengths of two paths";
    static void degenerate(Input& v) {
        v = {2 * v[0], 2 * v[1], 3 * v[0], 3 * v[1], 4 * v[0], 4 * v[1], v[0], v[1]};
    }

    template <class T>
    static T value(const Input& v) {
        const auto segment = [&v](int k) { return length(T(v[k]), T(v[k + 1])); };
        return segment(0) + segment(2) - (segment(4) + segment(6));
    }
};

/// Whether the point where a line meets a circle around the origin lies inside a second circle.
struct Circles {
    static constexpr const char* name = "a line meets a circle, inside another";
    /// The second circle is the mirror image of the first in the line y = v[0].
    static void degenerate(Input& v) { v = {v[0], v[1], 0, 2 * v[0], v[1]}; }

    template <class T>
    static T value(const Input& v) {
        const T y(v[0]);
        const T x = sqrt(T(v[1]) * T(v[1]) + T(v[0]) * T(v[0]) + T(1) - y * y);
        const T dx = x - T(v[2]);
        const T dy = y - T(v[3]);
        return length(dx, dy) - sqrt(T(v[4]) * T(v[4]) + y * y + T(1));
    }
};

/// Three points of a line, each moved by a unit along the normal of a segment. That is how offsets are made.
struct Offsets {
    static constexpr const char* name = "orientation of three offset points";
    static void degenerate(Input& v) { v = {v[0], v[1], 2 * v[0], 2 * v[1], 5 * v[0], 5 * v[1]}; }

    template <class T>
    static T value(const Input& v) {
        const auto offset = [&v](int k) {
            const T x(v[k]);
            const T y(v[k + 1]);
            const T size = length(x, y);
            return Point<T>{x - y / size, y + x / size};
        };
        return orientation(offset(0), offset(2), offset(4));
    }
};

/// Four points of the unit circle, or for general input of four circles, in the in-circle test.
struct InCircle {
    static constexpr const char* name = "in-circle test of four normalised points";
    static void degenerate(Input& v) { v[8] = v[9] = v[10] = v[11] = 1; }

    template <class T>
    static T value(const Input& v) {
        std::vector<Point<T>> p;
        for (int k = 0; k < 4; ++k) {
            const T scale = T(v[8 + k]) / length(T(v[2 * k]), T(v[2 * k + 1]));
            p.push_back({T(v[2 * k]) * scale, T(v[2 * k + 1]) * scale});
        }
        const auto lifted = [&p](int k) { return p[k].x * p[k].x + p[k].y * p[k].y; };
        return lifted(0) * orientation(p[1], p[2], p[3]) - lifted(1) * orientation(p[0], p[2], p[3]) +
               lifted(2) * orientation(p[0], p[1], p[3]) - lifted(3) * orientation(p[0], p[1], p[2]);
    }
};

/// Whether the incentre of a triangle is as far from one side as from another. General input moves it.
struct Incentre {
    static constexpr const char* name = "distances of an incentre from two sides";
    static void degenerate(Input& v) { v[6] = 0; }

    template <class T>
    static T value(const Input& v) {
        const Point<T> a{T(v[0]), T(v[1])};
        const Point<T> b{T(v[2]), T(v[3])};
        const Point<T> c{T(v[4]), T(v[5])};
        const auto side = [](const Point<T>& p, const Point<T>& q) { return length(p.x - q.x, p.y - q.y); };
        const T u = side(b, c);
        const T w = side(c, a);
        const T z = side(a, b);
        const Point<T> centre{(u * a.x + w * b.x + z * c.x) / (u + w + z) + T(v[6]),
                              (u * a.y + w * b.y + z * c.y) / (u + w + z)};
        return orientation(a, b, centre) / z - orientation(b, c, centre) / u;
    }
};

double seconds_of(const std::function<void()>& work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// Prints a row, and returns the ratio.
template <class Predicate>
double row(bool is_degenerate) {
    std::mt19937 generator(1);
    std::vector<Input> inputs(is_degenerate ? 50 : 2000);
    for (Input& v : inputs) {
        for (int& coordinate : v) coordinate = 1 + static_cast<int>(generator() % (1 << 20));
        if (is_degenerate) Predicate::degenerate(v);
    }
    std::vector<int> our_signs(inputs.size());
    std::vector<int> their_signs(inputs.size());
    double ours = HUGE_VAL;
    double theirs = HUGE_VAL;
    for (int turn = 0; turn < 15 && (turn == 0 || theirs < 1); ++turn) {
        ours = std::min(ours, seconds_of([&] {
                            std::ranges::transform(inputs, our_signs.begin(), [](const Input& v) {
                                return sign(Predicate::template value<sage_cf::Real>(v));
                            });
                        }));
        theirs = std::min(theirs, seconds_of([&] {
                              std::ranges::transform(inputs, their_signs.begin(), [](const Input& v) {
                                  return sign(Predicate::template value<CORE::Expr>(v));
                              });
                          }));
    }
    if (our_signs != their_signs ||
        std::ranges::count(our_signs, 0) != (is_degenerate ? std::ssize(inputs) : 0))
        throw std::runtime_error("a sign is not what it should be");
    const double scale = 1e6 / static_cast<double>(inputs.size());
    std::printf("| %s | %s | %.3g us | %.3g us | %.1f |\n", Predicate::name,
                is_degenerate ? "degenerate" : "general", ours * scale, theirs * scale, theirs / ours);
    return theirs / ours;
}

template <class... Predicates>
void table() {
    std::printf("| predicate | input | sage_cf | CORE::Expr | ratio |\n|---|---|---|---|---|\n");
    std::array<double, 2> logarithms{};
    for (const int is_degenerate : {0, 1})
        ((logarithms.at(is_degenerate) += std::log(row<Predicates>(is_degenerate != 0))), ...);
    std::printf("\nIn geometric mean the ratio is %.2g on general input, and %.2g on degenerate input.\n\n",
                std::exp(logarithms[0] / sizeof...(Predicates)),
                std::exp(logarithms[1] / sizeof...(Predicates)));
}

void telescope(long count) {
    using sage_cf::Real;
    Real sum;
    for (long k = 1; k <= count; ++k) {
        sum += 1 / (sqrt(Real(k)) + sqrt(Real(k + 1)));
        if (sum != sqrt(Real(k + 1)) - 1) throw std::runtime_error("the sum is not its closed form");
    }
}

}  // namespace

int main() try {
    alarm(time_limit);
    table<Sweep, Paths, Circles, Offsets, InCircle, Incentre>();
    std::printf("| terms of the sum | time | for each term |\n|---|---|---|\n");
    for (const long count : {1'000, 10'000, 100'000}) {
        const double time = seconds_of([count] { telescope(count); });
        std::printf("| %ld | %.3g s | %.3g us |\n", count, time, 1e6 * time / static_cast<double>(count));
    }
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
