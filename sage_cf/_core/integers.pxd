from sage_cf._core.backend cimport Integer, Matrix2, Polynomial, Rational


cdef Integer to_integer(object value) except *
cdef object from_integer(const Integer& value)
# A rational crosses as a pair (numerator, denominator) in lowest terms, with denominator > 0.
cdef Rational to_rational(object pair) except *
cdef tuple from_rational(const Rational& value)
# A polynomial crosses as its coefficients, constant first.
cdef Polynomial to_polynomial(object coefficients) except *
cdef list from_polynomial(const Polynomial& f)
# A matrix crosses as (a, b, c, d).
cdef Matrix2 to_matrix(object entries) except *
cdef tuple from_matrix(const Matrix2& matrix)
