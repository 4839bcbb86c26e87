"""Iteration over a sequence that arrives in runs.

A generator would do, but one that is interrupted reports ever after that its sequence has ended.
"""


cdef class RunIterator:
    cdef object fetch
    cdef list run
    cdef Py_ssize_t start, offset

    def __init__(self, fetch):
        self.fetch = fetch
        self.run = []

    def __iter__(self):
        return self

    def __next__(self):
        cdef Py_ssize_t position
        while self.offset == len(self.run):
            position = self.start + self.offset
            run = self.fetch(position)
            if not run:
                raise StopIteration
            if position == self.start + self.offset:  # else another thread has moved on meanwhile
                self.run, self.start, self.offset = run, position, 0
        self.offset += 1
        return self.run[self.offset - 1]
