"""With ``accelerate_qqbar``, Sage's own AA and QQbar give Sage's answers, and need no number field."""

import gc
import inspect
import operator
import pickle
import random

import pytest
from interrupting import interrupt
from switch_jobs import JOBS, prepared

from sage_cf import accelerate_qqbar, options
from sage_cf._core import graph
from sage_cf._support import sage as names
from sage_cf._support.sage import namespace as sage
from sage_cf._switch import learning

AA, QQ, ZZ, QQbar, qqbar = sage.AA, sage.QQ, sage.ZZ, sage.QQbar, names.qqbar
y = sage.polygen(QQ)
CLASSES = [
    kind for kind in vars(qqbar).values() if isinstance(kind, type) and kind.__module__ == qqbar.__name__
]
TINY = QQ((1, 10**200))


@pytest.fixture
def on(monkeypatch):
    """The switch is on, and Sage may build no field."""

    def forbidden(*arguments):
        raise AssertionError("Sage's exact arithmetic was asked")

    with accelerate_qqbar():
        monkeypatch.setattr(qqbar.ANRoot, "exactify", forbidden)
        yield


def hidden_zero():
    a, b = AA(2).nth_root(5) + AA(3).nth_root(7), AA(5).nth_root(3)
    return (a + b) ** 2 - a * a - 2 * a * b - b * b


def methods():
    return [dict(vars(kind)) for kind in CLASSES]


@pytest.mark.parametrize("name", [*JOBS["hard"], *JOBS["polyhedra"]])
def test_a_job_that_sage_does_not_finish_holds(on, name):
    if name in JOBS["polyhedra"] and not hasattr(sage, "Polyhedron"):
        pytest.skip("this Sage has no polyhedra")
    assert prepared(JOBS["hard"].get(name) or JOBS["polyhedra"][name])() is True


LEAVES = [
    lambda: AA(2).sqrt(),
    lambda: AA(QQ((-3, 2))).nth_root(3),
    lambda: (1 + AA(5).sqrt()) / 2,
    lambda: QQbar.gen(),
    lambda: QQbar(-3).sqrt(),
    lambda: QQbar.zeta(3) / 2,
    lambda: ((y**2 + y + 2) * (2 * y - 1) * (y**2 - 3)).roots(QQbar, False)[-1],
    lambda: ((y**3 - y - 1) * (2 * y - 1)).roots(AA, False)[0],
    lambda: AA.polynomial_root((y**2 - 3) ** 2, sage.RIF(1, 2), 2),
    lambda: QQbar(sage.QuadraticField(7).gen() + 1),
]
STEPS = [
    operator.add,
    operator.sub,
    operator.mul,
    lambda a, b: a / b if b else a,
    lambda a, b: (a + b) - b,
    lambda a, b: (a + b) * (a - b) - a * a + b * b + QQ((3, 2)),
    lambda a, b: a.conjugate() + a - b * 0,
    lambda a, b: a.real() - QQbar(b).norm(),
    lambda a, b: -a.imag(),
    lambda a, b: abs(a.real()) - 1,
    lambda a, b: (a.real() * a.real()).sqrt(),
    lambda a, b: QQbar(a) * b * ~b if b else b,
]
QUESTIONS = [
    *(getattr(operator, name) for name in ("eq", "ne", "lt", "le", "gt", "ge")),
    *(lambda a, b, name=name: getattr(a.real(), name)() for name in ("floor", "ceil", "trunc")),
    lambda a, b: (a.real() + QQ((1, 7))).round(),  # how Sage rounds a half depends on how much it knows
    *(lambda a, b, name=name: getattr(a, name)() for name in ("minpoly", "degree", "is_integer")),
    *(lambda a, b, ring=ring: a in ring for ring in (ZZ, QQ, AA)),
    *(lambda a, b, function=function: function(a) for function in (bool, hash, ZZ, QQ)),
    lambda a, b: int((a - b).real().sign()),  # Sage gives an int or an Integer, by how much it knows
    lambda a, b: a.imag().interval_exact(sage.RealIntervalField(70)).endpoints(),
]


def answers_of(seed):
    generator = random.Random(seed)
    numbers = [leaf() for leaf in generator.sample(LEAVES, 2)] + [AA(QQ((1, 2)))]
    for _ in range(8):
        a, b = generator.choices(numbers, k=2)
        numbers.append(generator.choice(STEPS)(a, b))
        for question in generator.sample(QUESTIONS, 2):
            try:
                answer = question(numbers[-1], generator.choice([a, *numbers]))
            except (TypeError, ValueError) as error:
                answer = type(error)
            yield type(answer), getattr(answer, "parent", lambda: None)(), answer


@pytest.mark.parametrize("seed", range(40))
def test_a_random_program_has_the_same_answers_with_the_switch_on_and_off(seed):
    with accelerate_qqbar():
        ours = list(answers_of(seed))
    assert ours == list(answers_of(seed))


@pytest.mark.parametrize("point", [0, 3, -3, QQ((5, 2)), QQ((-5, 2)), QQ((1, 3)), QQ((-1, 123456789))])
@pytest.mark.parametrize("miss", [0, TINY, -TINY])
def test_a_hidden_rational_answers_as_the_plain_one(on, point, miss):
    questions = [bool, hash, QQ, lambda x: x in ZZ, lambda x: (x < point, x <= point, x == point)]
    questions += map(operator.methodcaller, ["sign", "floor", "ceil", "trunc", "minpoly"])
    questions += [lambda x: x.real_exact(sage.RealField(30, rnd="RNDD")), lambda x: hash(QQbar(x))]
    for question in questions:
        assert question(hidden_zero() + point + miss) == question(AA(point + miss))
    assert (hidden_zero() + point + miss).round() == QQ(point + miss).round()


def test_what_is_not_rational_or_not_real_is_refused_as_sage_does(on):
    near = hidden_zero() + 2 + TINY * AA(2).sqrt()
    with pytest.raises(ValueError, match="Cannot coerce irrational Algebraic Real 2.* to Rational"):
        QQ(near)
    with pytest.raises(ValueError, match="Cannot coerce non-integral Algebraic Real 2.* to Integer"):
        ZZ(near)
    with pytest.raises(ValueError, match="imaginary part"):
        AA(1 + (hidden_zero() + TINY) * QQbar.gen())
    with pytest.raises(ZeroDivisionError):
        1 / hidden_zero()
    assert AA(1 + hidden_zero() * QQbar.gen()) == 1 and 1 / (hidden_zero() + TINY) == 1 / TINY


def test_complex_numbers_are_ordered_by_real_and_then_imaginary_parts(on):
    centre = AA(2).nth_root(3)
    parts = [(a, b) for a in (-TINY, 0, TINY) for b in (-1, 0, TINY, 1)]
    numbers = [hidden_zero() + centre + a + (b + hidden_zero()) * QQbar.gen() for a, b in parts]
    shuffled = random.Random(1).sample(numbers, len(numbers))
    assert list(map(id, sorted(shuffled))) == list(map(id, numbers))


def test_the_entries_of_an_inverse_have_the_polynomials_that_a_number_field_gives(on):
    def inverse(a):
        return (
            sage.matrix(a.parent(), 5, 5, lambda i, j: (i * j + 1) % 7 + a * ((i + j * j) % 3))
            .inverse()
            .list()
        )

    f = y**5 - y - 1
    wanted = [c.minpoly() for c in inverse(sage.NumberField(f, "a").gen())]
    real, other = f.roots(QQbar, False)[:2]
    assert [c.minpoly() for c in inverse(other)] == wanted
    assert [c in QQ for c in inverse(real)] == [g.degree() == 1 for g in wanted]


def test_an_answer_is_not_proved_twice(on, monkeypatch):
    x, same, near = (hidden_zero() + AA(2).sqrt() + miss for miss in (0, 0, TINY))
    assert x == same and same != near and x not in QQ
    assert x != near
    monkeypatch.setattr(learning, "_answer", None)
    assert same == x and x not in QQ


def test_what_is_learnt_is_written_into_the_element(on):
    zero, tiny = hidden_zero(), hidden_zero() + TINY
    two = zero + 2
    assert two == 2 and not zero and tiny
    assert repr((zero, two)) == "(0, 2)" and not tiny._value.contains_zero()


def test_a_long_chain_in_a_small_field_goes_to_sage_and_one_in_a_large_field_does_not():
    for radicand, index, is_sages in ((19, 2, True), (2, 11, False)):
        x = AA(radicand).nth_root(index)
        terms = []
        with accelerate_qqbar():
            for _ in range(400):
                terms.append(x.floor())
                x = 1 / (x - terms[-1])
            assert 1 < x.n(500) < 10**6
        near = sage.RealField(3000)(radicand).nth_root(index).exact_rational()
        assert terms == near.continued_fraction_list()[:400]
        assert isinstance(x._descr, qqbar.ANExtensionElement) == is_sages


@pytest.mark.parametrize("error", [ValueError, MemoryError])
def test_sage_gets_a_question_that_the_backend_refuses(monkeypatch, error):
    def refuse(*arguments):
        raise error

    def number():
        return (AA(2).sqrt() + 1) ** 2 - 2 * AA(2).sqrt()

    with accelerate_qqbar():
        monkeypatch.setattr(learning, "value_of", refuse)
        assert number() == 3 and not number() - 3 and number() >= number() and QQbar(number()) <= number()
        assert (number().floor(), ZZ(number()), QQ(number()), number().degree()) == (3, 3, 3, 1)
        assert number().interval_exact(sage.RIF).is_exact()


def test_a_question_past_a_limit_of_the_backend_is_sages():
    with accelerate_qqbar(), options(memory_limit=2**20):
        root = AA(2).sqrt()
        assert (root + QQ(2) ** (2**23)) - QQ(2) ** (2**23) == root


def test_turning_it_off_restores_every_method_and_blocks_nest():
    before = methods()
    with accelerate_qqbar():
        during = methods()
        with accelerate_qqbar(False):
            assert methods() == before
        with accelerate_qqbar():
            assert methods() == during != before
        assert methods() == during and "EXAMPLES" in AA(1).minpoly.__doc__
    assert methods() == before
    with pytest.raises(TypeError, match="True or False"):
        accelerate_qqbar("off")


def renaming(kind, name):
    """Return an __init__ after which an attribute has another name."""
    original = kind.__init__

    def initialise(self, *arguments):
        original(self, *arguments)
        self.other = vars(self).pop(name)

    return initialise


@pytest.mark.parametrize(
    "change",
    [
        lambda patch: patch.delattr(qqbar.AlgebraicReal, "_floor_ceil"),
        lambda patch: patch.setattr(qqbar.AlgebraicReal, "sign", lambda self, more: 0),
        lambda patch: patch.setattr(qqbar, "ANUnaryExpr", type("ANOther", (qqbar.ANUnaryExpr,), {})),
        lambda patch: patch.setattr(qqbar.ANBinaryExpr, "__init__", renaming(qqbar.ANBinaryExpr, "_left")),
    ],
)
def test_a_sage_with_other_internals_is_refused_and_left_alone(monkeypatch, change):
    change(monkeypatch)
    before = methods()
    with pytest.raises(RuntimeError, match="internals are not as expected"):
        accelerate_qqbar()
    assert methods() == before


def test_importing_changes_nothing():
    codes = [
        method.__code__ for table in methods() for method in table.values() if inspect.isfunction(method)
    ]
    assert codes and not any("_switch" in code.co_filename for code in codes)


def test_a_pickle_has_nothing_of_ours():
    with accelerate_qqbar():
        x = (y**3 - y - 1).roots(QQbar, False)[1] + AA(2).sqrt()
        assert (x + 1) * x == x * x + x and x.degree() == 6
        data = pickle.dumps((x, x.minpoly))
    assert b"sage_cf" not in data and pickle.loads(data)[1]() == x.minpoly()


@pytest.mark.parametrize("by_alarm", [True, False])
def test_an_interrupt_leaves_the_numbers_usable(on, by_alarm):
    r = (y**11 - y - 1).roots(QQbar, False)
    interrupt(lambda: sage.prod(a - b for a, b in sage.Combinations(r, 2)) ** 2 in ZZ, 0.2, by_alarm)
    assert sum(r) == 0 and sage.prod(r) == 1


def test_an_interrupt_inside_the_sig_on_of_the_symbolic_ring_does_not_jump_out_of_the_backend(
    on, monkeypatch
):
    r = (y**11 - y - 1).roots(QQbar, False)
    differences = [a - b for a, b in sage.Combinations(r, 2)]
    t, square = sage.SR.var("t"), sage.prod(differences) ** 2
    product = (square * r[1] * t - (y**11 - y - 1).discriminant() * r[1]) * (t + 1)
    question, unwound = learning.separate_from_zero, []

    def watched(x):
        try:
            question(x)
        finally:
            unwound.append(x)

    monkeypatch.setattr(learning, "separate_from_zero", watched)
    interrupt(product.expand, 0.3)
    assert unwound and ((t + r[0]) * (t - r[0])).expand().coefficient(t, 1).is_trivial_zero()


def test_no_value_outlives_its_number(on):
    def values():
        gc.collect()
        return sum(
            type(item) is graph.Value for holder in gc.get_objects() for item in gc.get_referents(holder)
        )

    root = AA(2).sqrt()
    assert root * root == 2
    before = values()
    assert all((k + root) * (k - root) == k * k - 2 for k in range(100))
    assert values() == before > 0


def test_the_workers_of_parallel_have_it_on(on):
    results = sage.parallel(ncpus=2)(lambda k: (hidden_zero() + k).floor())([1, 2, 3])
    assert sorted(value for _, value in results) == [1, 2, 3]


@pytest.mark.parametrize("field", [AA, QQbar])
@pytest.mark.parametrize("learn", [hash, lambda x: (x.exactify(), x.minpoly())])
def test_close_numbers_of_one_field_are_in_order_though_sage_alone_may_err(field, learn):
    with accelerate_qqbar():
        for order, expected in [(operator.lt, True), (operator.le, True), (operator.ge, False)]:
            a = field(2).sqrt()
            b = a + TINY / a
            learn(a), learn(b)
            assert order(a, b) == expected != order(b, a)
