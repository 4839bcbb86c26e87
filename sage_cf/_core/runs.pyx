"""Long runs: statistics, packed blocks, verification and the batches of a survey."""

cimport cython
from libcpp cimport bool
from libcpp.atomic cimport atomic
from libcpp.memory cimport shared_ptr
from libcpp.string cimport string
from libcpp.utility cimport move, pair
from libcpp.vector cimport vector

from sage_cf._core.backend cimport CNumber, Integer, NumberPtr, raise_python_error
from sage_cf._core.expansion cimport CExpansion, Expansion, Terms, wrap_expansion
from sage_cf._core.integers cimport from_integer, to_integer
from sage_cf._core.number cimport Number
from sage_cf._core.task cimport Call, check_signals
from sage_cf._core.words cimport Uint64


cdef extern from "support/memory.hpp" namespace "sage_cf" nogil:
    void count_held_memory(double bytes) except +raise_python_error


cdef extern from "runs/claim.hpp" namespace "sage_cf" nogil:
    cdef cppclass CClaim "sage_cf::Claim":
        CClaim()
        CClaim(bool stays_packed)
        size_t size()
        double bytes()
        void push_back(const Integer&) except +raise_python_error
        void unpack(string code, size_t count) except +raise_python_error
        Terms take_terms() except +raise_python_error


cdef extern from "runs/verification.hpp" namespace "sage_cf" nogil:
    cdef cppclass CPrefix "sage_cf::Prefix":
        size_t count
        bool ended

    bool c_has_room "sage_cf::has_room_to_verify"(double count) except +raise_python_error
    CPrefix verify_claim(CNumber&, const CClaim&, size_t more) except +raise_python_error
    CPrefix verify_known_terms(CNumber&, CExpansion&, size_t stop) except +raise_python_error


cdef extern from "runs/statistics.hpp" namespace "sage_cf" nogil:
    cdef cppclass Record "sage_cf::Terms::Large":
        size_t index
        Integer value

    cdef cppclass Means:
        size_t count
        double log_geometric_mean, log_growth

    cdef cppclass TermClass:
        Uint64 least
        size_t observed
        double expected

    cdef cppclass Summary:
        Means means
        double chi_square
        size_t degrees_of_freedom
        vector[Record] records

    cdef cppclass CTally "sage_cf::Tally":
        Summary summary() except +raise_python_error
        vector[Means] history() except +raise_python_error
        vector[pair[Integer, size_t]] counts() except +raise_python_error
        vector[TermClass] classes() except +raise_python_error


cdef extern from "runs/survey.hpp" namespace "sage_cf" nogil:
    cdef cppclass Outcome:
        Summary summary
        string error

    vector[Outcome] survey_batch(
        const vector[NumberPtr]&, size_t, bool alone, atomic[bool]&
    ) except +raise_python_error


ctypedef int (*BlockWriter)(void*, size_t, size_t, const string&) except -1 nogil

cdef extern from "runs/stream.hpp" namespace "sage_cf" nogil:
    cdef cppclass RunSource:
        NumberPtr number
        shared_ptr[CExpansion] expansion
        bool extends

    cdef cppclass BlockSink:
        pass

    BlockSink sink_through(BlockWriter, void*) except +raise_python_error
    void pack_blocks(const RunSource&, CPrefix, size_t, size_t, const BlockSink&) except +raise_python_error
    CClaim packed_claim(const RunSource&, size_t stop) except +raise_python_error
    vector[Record] large_terms(const RunSource&, const Integer&, size_t stop) except +raise_python_error
    CTally tally_terms(const RunSource&, size_t stop, bool detailed) except +raise_python_error
    shared_ptr[CExpansion] resumed_expansion(NumberPtr, Terms, CPrefix) except +raise_python_error


BYTES_PER_TERM = 14


cdef tuple from_summary(Summary& summary):
    cdef size_t i
    records = [
        (summary.records[i].index, from_integer(summary.records[i].value))
        for i in range(summary.records.size())
    ]
    return (
        summary.means.count,
        summary.means.log_geometric_mean,
        summary.means.log_growth,
        summary.chi_square,
        summary.degrees_of_freedom,
        records,
    )


@cython.auto_pickle(False)
cdef class Prefix:
    cdef CPrefix value

    @property
    def count(self):
        return self.value.count

    @property
    def ended(self):
        return self.value.ended


@cython.auto_pickle(False)
cdef class Claim:
    cdef CClaim value

    def __cinit__(self, bool stays_packed=False):
        self.value = CClaim(stays_packed)

    def __len__(self):
        return self.value.size()

    def extend(self, terms):
        for term in terms:
            self.value.push_back(to_integer(term))

    def unpack(self, string code, size_t count):
        with Call(), nogil:
            self.value.unpack(code, count)

    def verify(self, Number number not None, size_t more=0):
        cdef Prefix prefix = Prefix()
        with Call(), nogil:
            count_held_memory(self.value.bytes())
            prefix.value = verify_claim(number.pointer.get()[0], self.value, more)
        return prefix

    def into_expansion(self, Number number not None, Prefix prefix not None):
        cdef Terms terms
        if prefix.value.count != self.value.size():
            raise ValueError("an expansion takes only proved terms")
        with Call(), nogil:
            terms = self.value.take_terms()
        return wrap_expansion(resumed_expansion(number.pointer, move(terms), move(prefix.value)))


def has_room_to_verify(count):
    cdef double terms = min(count, 1e300)
    with Call():
        return c_has_room(terms)


def verify_expansion(Number number not None, Expansion expansion not None, size_t stop):
    cdef Prefix prefix = Prefix()
    with Call(), nogil:
        prefix.value = verify_known_terms(number.pointer.get()[0], expansion.pointer.get()[0], stop)
    return prefix


@cython.auto_pickle(False)
cdef class Tally:
    cdef CTally value

    def summary(self):
        cdef Summary summary = self.value.summary()
        return from_summary(summary)

    def counts(self):
        cdef vector[pair[Integer, size_t]] counts = self.value.counts()
        return [(from_integer(entry.first), entry.second) for entry in counts]

    def classes(self):
        cdef vector[TermClass] classes = self.value.classes()
        return [(group.least, group.observed, group.expected) for group in classes]

    def history(self):
        cdef vector[Means] history = self.value.history()
        return [(means.count, means.log_geometric_mean, means.log_growth) for means in history]


cdef int call_writer(void* write, size_t first, size_t count, const string& code) except -1 with gil:
    (<object> write)(first, count, code.data()[: code.size()])
    return 0


@cython.auto_pickle(False)
cdef class Run:
    cdef RunSource supply

    def __cinit__(self, Number number, Expansion expansion not None, bool extends):
        if number is not None:
            self.supply.number = number.pointer
        elif not expansion.is_complete():
            raise ValueError("an expansion that goes on needs its number")
        self.supply.expansion = expansion.pointer
        self.supply.extends = extends

    def tally(self, size_t stop):
        cdef Tally tally = Tally()
        with Call(), nogil:
            tally.value = tally_terms(self.supply, stop, True)
        return tally

    def large(self, least, size_t stop, convert):
        cdef Integer bound = to_integer(least)
        cdef vector[Record] found
        cdef list pairs = []
        cdef size_t i
        with Call(), nogil:
            found = large_terms(self.supply, bound, stop)
        for i in range(found.size()):
            check_signals()
            pairs.append((convert(found[i].index), convert(from_integer(found[i].value))))
        return pairs

    def verify(self, Number number not None, size_t stop):
        cdef Prefix prefix = Prefix()
        cdef CClaim claim
        with Call(), nogil:
            claim = packed_claim(self.supply, stop)
            prefix.value = verify_claim(number.pointer.get()[0], claim, 0)
        return prefix, claim.size()

    def pack(self, Prefix done, size_t stop, size_t block_terms, write):
        cdef BlockSink sink = sink_through(call_writer, <void*> write)
        if done is None:
            done = Prefix()
        with Call(), nogil:
            pack_blocks(self.supply, move(done.value), stop, block_terms, sink)


@cython.auto_pickle(False)
cdef class Surveyor:
    cdef atomic[bool] cancelled

    def summarize(self, numbers, size_t stop, bool alone):
        cdef vector[NumberPtr] pointers
        cdef vector[Outcome] outcomes
        cdef Number number
        cdef size_t i
        for number in numbers:
            pointers.push_back(number.pointer)
        with Call(), nogil:
            outcomes = survey_batch(pointers, stop, alone, self.cancelled)
        return [
            outcomes[i].error.decode("utf-8", "replace") or from_summary(outcomes[i].summary)
            for i in range(outcomes.size())
        ]

    def cancel(self):
        self.cancelled.store(True)
