"""Signs in number fields, and the lookup that takes an easy question straight to its answer."""

cimport cython
from cpython.dict cimport PyDict_GetItem
from cpython.long cimport PyLong_FromDouble
from cpython.ref cimport PyObject
from libc.math cimport ceil, floor
from libcpp.memory cimport shared_ptr
from libcpp.vector cimport vector

from sage_cf._core cimport sage_lock
from sage_cf._core.backend cimport Integer, NumberPtr, Polynomial, raise_python_error
from sage_cf._core.integers cimport from_integer, to_integer, to_polynomial
from sage_cf._core.number cimport Number
from sage_cf._core.task cimport Call


cdef extern from "real/field.hpp" namespace "sage_cf" nogil:
    cdef cppclass RoughValue:
        double low, high

    RoughValue rough_value(const vector[double]&, const vector[double]&)

    cdef cppclass FieldEmbedding:
        FieldEmbedding(const Polynomial&, NumberPtr) except +raise_python_error
        vector[double] rough_powers() except +raise_python_error
        int sign(const Polynomial&) except +raise_python_error
        Integer round_towards(Polynomial, const Integer&, int) except +raise_python_error


cdef int to_doubles(list coefficients, vector[double]& result) except -1:
    result.reserve(len(coefficients))
    for coefficient in coefficients:
        result.push_back(coefficient)
    return 0


cdef int sign_in(RoughValue value) noexcept:
    return (value.low > 0) - (value.high < 0)


@cython.auto_pickle(False)
@cython.final
cdef class Embedding:
    cdef shared_ptr[FieldEmbedding] pointer
    cdef vector[double] powers

    def __cinit__(self, modulus, Number generator not None):
        self.pointer.reset(new FieldEmbedding(to_polynomial(modulus), generator.pointer))

    cdef int prepare(self) except -1:
        cdef vector[double] powers
        if self.powers.empty():
            with Call(), nogil:
                powers = self.pointer.get().rough_powers()
            self.powers.swap(powers)
        return 0

    cdef RoughValue rough(self, list coefficients) except *:
        cdef vector[double] doubles
        to_doubles(coefficients, doubles)
        self.prepare()
        return rough_value(self.powers, doubles)

    def rough_sign(self, list coefficients not None):
        return sign_in(self.rough(coefficients))

    def rough_comparison(self, list first not None, list second not None):
        cdef RoughValue x = self.rough(first), y = self.rough(second)
        return (x.low > y.high) - (x.high < y.low)

    def rough_rounding(self, list coefficients not None, int direction):
        cdef RoughValue x = self.rough(coefficients)
        cdef double low = floor(x.low) if direction < 0 else ceil(x.low)
        cdef double high = floor(x.high) if direction < 0 else ceil(x.high)
        return PyLong_FromDouble(low) if low == high else None

    def sign(self, numerators):
        cdef Polynomial g = to_polynomial(numerators)
        cdef int result
        with Call(), nogil:
            result = self.pointer.get().sign(g)
        return result

    def round_towards(self, denominator, numerators, int direction):
        cdef Polynomial g = to_polynomial(numerators)
        cdef Integer q = to_integer(denominator), result
        with Call(), nogil:
            result = self.pointer.get().round_towards(g, q, direction)
        return from_integer(result)


def rough_signs(list embeddings not None, list coefficients not None, tuple values not None):
    cdef vector[double] doubles
    cdef Embedding embedding
    cdef int sign
    cdef list result = []
    to_doubles(coefficients, doubles)
    for item in embeddings:
        embedding = <Embedding?> item
        embedding.prepare()
        sign = sign_in(rough_value(embedding.powers, doubles))
        if sign == 0:
            return None
        result.append(values[sign])
    return result


@cython.auto_pickle(False)
@cython.final
cdef class OwnOrder:
    cdef object have_same_parent, otherwise
    cdef tuple values

    def __init__(self, have_same_parent, tuple values not None, otherwise):
        self.have_same_parent, self.values, self.otherwise = have_same_parent, values, otherwise

    cdef object sign(self, x):
        return self.values[<int> x.sign()]

    cdef object compare(self, x, y):
        if type(y) is not type(x) or not self.have_same_parent(x, y):
            return self.otherwise(x, y)
        return self.values[1 if x > y else -1 if x < y else 0]


# The parents that one lookup keeps alive.
cdef Py_ssize_t MOST_PARENTS = 256


@cython.auto_pickle(False)
@cython.final
cdef class Lookup:
    cdef object choose, by_parent, parent_of
    cdef dict types, parents
    cdef tuple last

    def __init__(self, choose, by_parent, parent_of):
        self.choose, self.by_parent, self.parent_of = choose, by_parent, parent_of
        self.types, self.parents, self.last = {}, {}, (None, None)

    cdef object function_for(self, x):
        cdef PyObject* found = PyDict_GetItem(self.types, type(x))
        if found == NULL:
            self.types[type(x)] = self if isinstance(x, self.by_parent) else self.choose(x)
            return self.function_for(x)
        if found != <PyObject*> self:
            return <object> found
        parent = self.parent_of(x)
        if parent is not self.last[1]:
            entry = self.parents.get(id(parent)) or (self.choose(x), parent)
            if len(self.parents) >= MOST_PARENTS:
                self.parents.clear()
            self.last = self.parents[id(parent)] = entry
            return entry[0]
        return self.last[0]

    cpdef of_one(self, x):
        cdef bint is_taken = sage_lock.acquire()
        try:
            function = self.function_for(x)
            if type(function) is OwnOrder:
                return (<OwnOrder> function).sign(x)
            return None if function is None else function(x)
        finally:
            if is_taken:
                sage_lock.release()

    def of_two(self, x, y, /):
        cdef bint is_taken = sage_lock.acquire()
        try:
            function = self.function_for(x)
            if type(function) is OwnOrder:
                return (<OwnOrder> function).compare(x, y)
            return None if function is None else function(x, y)
        finally:
            if is_taken:
                sage_lock.release()


@cython.auto_pickle(False)
cdef class Shortcut:
    cdef Lookup lookup
    cdef readonly object __wrapped__

    def __init__(self, Lookup lookup not None, general):
        self.lookup, self.__wrapped__ = lookup, general

    def __call__(self, *arguments, **keywords):
        if len(arguments) == 1 and not keywords:
            value = self.lookup.of_one(arguments[0])
            if value is not None:
                return value
        return self.__wrapped__(*arguments, **keywords)
