"""Handles on the backend's definitions, and on its builder of them."""

cimport cython
from libcpp.string cimport string
from libcpp.utility cimport move
from libcpp.vector cimport vector

from sage_cf._core cimport sage_lock
from sage_cf._core.backend cimport Matrix2, NumberPtr, raise_python_error
from sage_cf._core.integers cimport from_integer, to_integer, to_matrix
from sage_cf._core.number cimport wrap_number
from sage_cf._core.task cimport Call, check_signals

from sage_cf._core.nodes import Node


cdef extern from "definition/definition.hpp" namespace "sage_cf" nogil:
    cdef cppclass DefinitionBuilder:
        DefinitionBuilder()
        DefinitionBuilder(const CDefinition&) except +raise_python_error
        size_t add(DefinitionNode) except +raise_python_error
        size_t add_built(DefinitionNode) except +raise_python_error
        size_t include_ "include"(const CDefinition&) except +raise_python_error
        const vector[DefinitionNode]& nodes()
        AlgebraicPtr real_value(size_t) except +raise_python_error
        CDefinition finish(size_t) except +raise_python_error
        CDefinition whole() except +raise_python_error

    CDefinition applied "sage_cf::Definition::applied"(
        DefinitionNode, vector[CDefinition]
    ) except +raise_python_error
    void require_well_formed(const vector[DefinitionNode]&) except +raise_python_error
    string describe(const vector[DefinitionNode]&, size_t) except +raise_python_error
    bint are_alike "std::equal_to<sage_cf::DefinitionNodes>()"(
        const vector[DefinitionNode]&, const vector[DefinitionNode]&
    )
    NumberPtr as_number(AlgebraicPtr) except +raise_python_error


cdef extern from "definition/calls.hpp" namespace "sage_cf" nogil:
    bint c_is_call "sage_cf::is_call"(const string&, size_t)
    size_t add_call(
        DefinitionBuilder&, const string&, vector[size_t], const ConstantSigns&
    ) except +raise_python_error
    size_t add_power(DefinitionBuilder&, size_t, size_t, const ConstantSigns&) except +raise_python_error


cdef extern from "algebraic/operations.hpp" namespace "sage_cf::graph" nogil:
    bint vanishes(CAlgebraic&) except +raise_python_error
    bint is_real(AlgebraicPtr) except +raise_python_error
    int compare(AlgebraicPtr, AlgebraicPtr) except +raise_python_error


cdef int to_node(DefinitionNode& node, str operation, operands, parameters) except -1:
    node.operation = <bytes> operation.encode("ascii", "replace")
    for operand in operands:
        node.operands.push_back(operand)
    for parameter in parameters:
        node.parameters.push_back(to_integer(parameter))
    return 0


cdef object from_node(const DefinitionNode& node):
    cdef size_t i
    operands = tuple([node.operands[i] for i in range(node.operands.size())])
    parameters = tuple([from_integer(node.parameters[i]) for i in range(node.parameters.size())])
    return tuple.__new__(Node, (node.operation.decode("ascii"), operands, parameters))


cdef int require(bint condition, str fault) except -1:
    if not condition:
        raise ValueError(f"malformed definition of a number: {fault}")
    return 0


@cython.auto_pickle(False)
cdef class Definition:
    def __init__(self, nodes):
        cdef vector[DefinitionNode] own
        require(isinstance(nodes, (tuple, list)), "it is not a sequence of nodes")
        own.resize(len(nodes))
        for index, node in enumerate(nodes):
            check_signals()
            require(isinstance(node, (tuple, list)) and len(node) == 3, "a node is not a triple")
            operation, operands, parameters = node
            require(type(operation) is str, "an operation is unknown")
            for items in (operands, parameters):
                are_integers = isinstance(items, (tuple, list)) and all([type(n) is int for n in items])
                require(are_integers, "an operand or parameter is not an integer")
            require(all([0 <= n < index for n in operands]), "an operand is not an earlier node")
            to_node(own[index], operation, operands, parameters)
        with Call(), nogil:
            require_well_formed(own)
            self.own = CDefinition(move(own))

    @staticmethod
    def of_node(operation, parameters):
        cdef vector[DefinitionNode] own = vector[DefinitionNode](1)
        to_node(own[0], operation, (), parameters)
        return wrap_definition(CDefinition(move(own)))

    @property
    def nodes(self):
        cdef SharedNodes own
        cdef size_t i
        if self.listed is None:
            with Call(), nogil:
                own = self.own.nodes()
            nodes = []
            for i in range(own.get().size()):
                check_signals()
                nodes.append(from_node(own.get()[0][i]))
            self.listed = tuple(nodes)
        return self.listed

    @property
    def is_constant(self):
        return self.own.is_constant()

    def plain_rational(self):
        cdef const DefinitionNode* last = &self.own.last()
        if last.parameters.size() != 2 or last.operation.compare(b"rational") != 0:
            return None
        return from_integer(last.parameters[0]), from_integer(last.parameters[1])

    def __eq__(self, other):
        cdef bint result
        if not isinstance(other, Definition):
            return NotImplemented
        with Call(), nogil:
            result = are_alike(self.own.nodes().get()[0], (<Definition> other).own.nodes().get()[0])
        return result

    def __reduce__(self):
        return Definition, (self.nodes,)

    def applied(self, operation, parameters=(), Definition second=None):
        cdef DefinitionNode node
        cdef vector[CDefinition] operands
        cdef CDefinition result
        to_node(node, operation, (), parameters)
        operands.push_back(self.own)
        if second is not None:
            operands.push_back(second.own)
        with Call(), nogil:
            result = applied(move(node), move(operands))
        return wrap_definition(result)

    def mapped(self, entries):
        cdef Matrix2 matrix = to_matrix(entries)
        cdef CDefinition result
        with Call(), nogil:
            result = self.own.mapped(move(matrix))
        return wrap_definition(result)

    def number(self, bint trust_roots=True, bint may_be_complex=False):
        cdef AlgebraicPtr x
        with Call(), nogil:
            x = self.own.value(trust_roots) if may_be_complex else self.own.real_value(trust_roots)
        return wrap_number(as_number(x))

    def is_real(self, bint trust_roots=True):
        cdef bint result
        with Call(), nogil:
            result = is_real(self.own.value(trust_roots))
        return result

    def is_zero(self):
        cdef bint result
        with Call(), nogil:
            result = vanishes(self.own.value(True).get()[0])
        return result

    def compare(self, Definition other not None):
        cdef int result
        with Call(), nogil:
            result = compare(self.own.real_value(True), other.own.real_value(True))
        return result


cdef Definition wrap_definition(const CDefinition& definition):
    cdef Definition result = Definition.__new__(Definition)
    result.own = definition
    return result


cdef int ask_sign(void* function, const CDefinition& x, int& sign) except -1 with gil:
    (&sign)[0] = sage_lock.call(<object> function, wrap_definition(x))
    return 0


cdef ConstantSigns signs_from(function) noexcept:
    cdef ConstantSigns signs
    signs.find = ask_sign
    signs.context = <void*> function
    return signs


def is_call(str name, size_t count):
    return c_is_call(name.encode("ascii", "replace"), count)


@cython.auto_pickle(False)
cdef class Builder:
    cdef DefinitionBuilder own
    cdef list listed

    def __init__(self, start=None):
        self.listed = [] if start is None else list(start.nodes)
        if isinstance(start, Builder):
            self.own = (<Builder> start).own
        elif start is not None:
            self.own = DefinitionBuilder((<Definition?> start).own)

    def __len__(self):
        return self.own.nodes().size()

    @property
    def nodes(self):
        cdef size_t count = len(self.listed)
        cdef size_t i, size = self.own.nodes().size()
        if count < size:
            self.listed[count:size] = [from_node(self.own.nodes()[i]) for i in range(count, size)]
        return self.listed

    def add(self, operation, operands=(), parameters=()):
        cdef DefinitionNode node
        to_node(node, operation, operands, parameters)
        return self.own.add(move(node))

    def add_built(self, operation, operands, parameters):
        cdef DefinitionNode node
        cdef size_t index
        to_node(node, operation, operands, parameters)
        with Call(), nogil:
            index = self.own.add_built(move(node))
        return index

    def add_call(self, str name, vector[size_t] arguments, signs):
        cdef string word = name.encode("ascii", "replace")
        with Call():
            return add_call(self.own, word, move(arguments), signs_from(signs))

    def add_power(self, size_t base, size_t exponent, signs):
        with Call():
            return add_power(self.own, base, exponent, signs_from(signs))

    def add_all(self, Definition definition not None):
        cdef size_t index
        with Call(), nogil:
            index = self.own.include_(definition.own)
        return index

    def number(self, size_t index):
        cdef AlgebraicPtr x
        with Call(), nogil:
            x = self.own.real_value(index)
        return wrap_number(as_number(x))

    def finish(self, size_t index, bint may_keep_all=False):
        if may_keep_all and index + 1 == self.own.nodes().size():
            return wrap_definition(self.own.whole())
        return wrap_definition(self.own.finish(index))

    def describe(self, size_t index):
        return describe(self.own.nodes(), index).decode("ascii")
