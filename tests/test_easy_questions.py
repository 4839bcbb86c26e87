"""The shortcuts for easy signs, floors and comparisons give what the general way gives."""

import inspect
from random import Random

import pytest

from sage_cf import ceil, compare, floor, sign, signs
from sage_cf._support.sage import namespace as sage

AA, QQ, ZZ = sage.AA, sage.QQ, sage.ZZ
y = sage.polygen(QQ, "y")
REALS = sage.RealIntervalField(20_000)

POLYNOMIALS = [y**2 - y - 1, 3 * y**2 - 7 * y + 1, y**3 - 7 * y + 7, y**4 - y - 1, y**12 - 10**200 * y - 1]


def elements(field, root, random):
    """Yield ordinary elements, rational ones, and some that are within a rounding error of an integer."""
    a, n = field.gen(), field.degree()
    for bits in (3, 32, 60, 700, 1500):
        x = field([QQ((random.randrange(-(2**bits), 2**bits), random.choice([1, 1, 6]))) for _ in range(n)])
        yield from (x, x / 2**1200, field(x[0]))
        for digits in (10, 15, 16, 17, 100):
            near = (x.polynomial()(root) * 10**digits).center().round() / ZZ(10) ** digits
            yield x - near + random.choice([0, 5])
    yield from (field(0), (a - root.center().round()) ** 30)


@pytest.mark.parametrize("f", POLYNOMIALS, ids=lambda f: f"degree {f.degree()}")
@pytest.mark.parametrize("place", [0, -1])
def test_elements_of_a_field_agree_with_long_intervals(f, place):
    roots = f.roots(AA, False)
    field, root = sage.NumberField(f, "a", embedding=roots[place]), roots[place].interval(REALS)
    previous = field(1)
    for x in elements(field, root, Random(int(f.degree()))):
        if x.is_rational():
            expected = QQ(x).sign(), QQ(x).floor(), QQ(x).ceil()
        else:
            value = x.polynomial()(root)
            expected = value.unique_sign(), value.unique_floor(), value.unique_ceil()
        answers = sign(x), floor(x), ceil(x)
        assert answers == expected and {type(answer) for answer in answers} == {sage.Integer}
        assert signs(x)[place] == compare(x, 0) == -compare(QQ(0), x) == expected[0]
        assert compare(x + previous, previous) == expected[0]
        assert compare(x, expected[1]) == (expected[1] != expected[2])
        previous = x


def test_equal_fields_with_other_embeddings_are_kept_apart():
    for f in (y**2 - 2, y**4 - 2):
        low, high = (sage.NumberField(f, "a", embedding=r).gen() for r in f.roots(AA, False))
        for _ in range(2):
            assert (sign(low), sign(high), floor(low), floor(high)) == (-1, 1, -2, 1)
            assert (compare(low, high), compare(high, low), compare(low, low)) == (-1, 1, 0)


def test_a_field_with_no_embedding_is_not_left_to_sages_order():
    a = sage.NumberField(y**3 + 2, "a").gen()
    assert (sign(a), compare(a, a * a), floor(a), sign(a.parent().order(a)(a))) == (-1, -1, -2, -1)
    with pytest.raises(ValueError, match="none is chosen"):
        compare(sage.NumberField(y**3 - 7 * y + 7, "b").gen(), 1)


def test_more_fields_than_are_kept_stay_right():
    generators = [sage.QuadraticField(n * n + 1, "a").gen() for n in range(1, 270)]
    assert [floor(a) for a in generators * 2] == [*range(1, 270)] * 2


def test_an_interval_of_aa_answers_only_if_it_can():
    s = AA(2).sqrt()
    one, tiny = s * s / 2, s / 10**40
    assert [(sign(x - 1), floor(x), ceil(x)) for x in (one - tiny, one, one + tiny)] == [
        (-1, 0, 1),
        (0, 1, 1),
        (1, 1, 2),
    ]
    assert [compare(x, z) for x, z in ((one, 1), (one + tiny, one), (1, one + tiny), (s, one))] == [
        0,
        1,
        -1,
        1,
    ]
    assert floor(s * 10**400) == ZZ(2 * 10**800).isqrt()


def test_the_drop_ins_show_their_arguments():
    from sage.misc.sageinspect import sage_getargspec

    for function in (sign, floor, ceil):
        assert "embedding" in inspect.signature(function).parameters
        assert "embedding" in sage_getargspec(function).kwonlyargs
    assert floor(x=QQ((7, 2))) == 3


def test_the_variable_of_an_indexed_root_does_not_make_it_sages():
    x = sage.SR.var("x")
    r = sage.complex_root_of(x**3 - x - 1, 0)
    for zero in (r**3 - r - 1, sage.sqrt(r**3) - sage.sqrt(r + 1), 1 / r - r**2 + 1):
        assert (sign(zero), floor(zero), ceil(zero), floor(zero - QQ((1, 10**100)))) == (0, 0, 0, -1)
    assert str(sign(r + sage.SR.var("z"))) == str(sage.sign(r + sage.SR.var("z")))
