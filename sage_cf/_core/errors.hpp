// Turns the C++ exception in flight into the Python exception that stands for it.
#pragma once

#include <Python.h>

#include <new>
#include <stdexcept>

#include "support/errors.hpp"

namespace sage_cf {

inline void raise_python_error() {
    if (PyErr_Occurred() != nullptr) return;  // what cancelled the work: Ctrl-C, an alarm, a callback
    try {
        throw;
    } catch (const InvalidInput& error) {
        PyErr_SetString(PyExc_ValueError, error.what());
    } catch (const DivisionByZero& error) {
        PyErr_SetString(PyExc_ZeroDivisionError, error.what());
    } catch (const OutOfMemory& error) {
        PyErr_SetString(PyExc_MemoryError, error.what());
    } catch (const std::bad_alloc&) {
        PyErr_SetString(PyExc_MemoryError, "out of memory");
    } catch (const std::length_error&) {
        PyErr_SetString(PyExc_MemoryError, "out of memory");
    } catch (const std::exception& error) {
        PyErr_Format(PyExc_RuntimeError, "internal error in sage_cf: %s", error.what());
    }
}

}  // namespace sage_cf
